//! Times regyard against its peers, checks that their answers agree, and prints
//! Markdown tables. `docs/performance.md` says how to read them.

mod assignment;
mod automata;
mod check;
mod flavours;
mod growth;
mod inputs;
mod measure;
mod search;
mod table;

use std::path::PathBuf;
use std::process::ExitCode;

use argh::FromArgs;

use inputs::Inputs;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;
type Section = fn(&Bench) -> Result;

const SECTIONS: [(&str, Section); 14] = [
    ("automaton", search::automaton_bound),
    ("literal", search::literal_bound),
    ("varied", search::varied),
    ("start-up", search::start_up),
    ("pipe", search::pipe),
    ("tree", search::tree),
    ("run", search::words),
    ("min", automata::min),
    ("subset", automata::subset),
    ("grade", automata::grade),
    ("assignment", assignment::run),
    ("flavours", flavours::run),
    ("check", check::run),
    ("growth", growth::tenfold),
];

/// Compare regyard with its peers. The variables RG and FOMA name their programs, and
/// REGYARD_CORPUS a folder of real texts, patterns and automata.
#[derive(FromArgs)]
struct Arguments {
    /// any of automaton, literal, varied, start-up, pipe, tree, run, min, subset, grade, assignment, flavours, check, growth; all by default
    #[argh(positional)]
    sections: Vec<String>,
    /// a folder for the inputs: those in it (en.txt, blowup.att, ...) are used, the rest are made
    #[argh(option)]
    inputs: Option<PathBuf>,
    /// only the rows whose name holds this text
    #[argh(option, default = "String::new()")]
    rows: String,
    /// how often each command is timed (7); slow ones get fewer runs
    #[argh(option, default = "7")]
    runs: usize,
}

struct Bench {
    inputs: Inputs,
    rows: String,
    runs: usize,
}

impl Bench {
    fn wants(&self, row: &str) -> bool {
        row.contains(&self.rows)
    }
}

fn run(Arguments { sections, inputs, rows, runs }: Arguments) -> Result<bool> {
    if let Some(unknown) = sections.iter().find(|name| !SECTIONS.iter().any(|s| s.0 == *name)) {
        return Err(format!("there is no section {unknown}; see --help").into());
    }
    let bench = Bench { inputs: Inputs::new(inputs)?, rows, runs };
    let mut all_ran = true;
    for (name, section) in SECTIONS {
        if (sections.is_empty() || sections.iter().any(|wanted| wanted == name))
            && let Err(error) = section(&bench)
        {
            eprintln!("error: {name}: {error}");
            all_ran = false;
        }
    }
    Ok(all_ran)
}

fn main() -> ExitCode {
    let given: Vec<String> = std::env::args().skip(1).collect();
    // `cargo test --all-targets` runs this too, on a binary that is not worth timing.
    if !given.iter().any(|word| word == "--bench") {
        return ExitCode::SUCCESS;
    }
    // Cargo puts `--bench` last, and argh takes nothing after `--help`.
    let words: Vec<&str> = given.iter().map(String::as_str).filter(|w| *w != "--bench").collect();
    let arguments = match Arguments::from_args(&["cargo bench --"], &words) {
        Ok(arguments) => arguments,
        Err(exit) => {
            println!("{}", exit.output);
            return if exit.status.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE };
        }
    };
    match run(arguments).inspect_err(|error| eprintln!("error: {error}")) {
        Ok(true) => ExitCode::SUCCESS,
        _ => ExitCode::FAILURE,
    }
}
