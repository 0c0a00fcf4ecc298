//! Hostile sizes, on every command that they apply to. Each run is capped at 1.5 GiB and 20
//! seconds of processor time, and must give an answer or a short refusal that names a flag.
//!
//! The large cases need an optimised build: `cargo test --release -- --ignored`.

use crate::{BINARY, Folder, Ran};

/// Every command that takes a language, with `L` in its place.
const COMMANDS: [&str; 33] = [
    "run L -s aab",
    "run L -s aab --engine nfa --trace",
    "run L -s aab --engine min",
    "postfix L",
    "postfix L --tree",
    "nfa L --to stats",
    "nfa L --method glushkov --to stats",
    "nfa L --method dragon --to stats",
    "nfa L --method sipser --to stats",
    "dfa L --to stats",
    "dfa L --method followpos --to stats",
    "dfa L --method derivatives --to stats",
    "dfa L --steps",
    "min L --to stats",
    "min L --method partition --to stats",
    "min L --method table --to stats",
    "regex L",
    "regex L --method arden",
    "grammar L -o out.grammar",
    "convert L -o out.json",
    "convert L --to dot",
    "explain L",
    "equiv L L",
    "subset a L",
    "overlap L L",
    "info L",
    "words L --limit 3",
    "words L --count",
    "words L --sample 1 --length 50",
    "words L --cases",
    "combine complement L",
    "combine intersect L L --to stats",
    "grade --answer L small.regex",
];

impl Folder {
    /// `line` is shell text, so it may redirect.
    fn capped(&self, line: &str) -> Ran {
        let script = format!("ulimit -v 1572864 -t 20; set -o pipefail; \"$0\" {line}");
        Ran::of(self.command("bash").args(["-c", &script, BINARY]))
    }
}

fn with_pattern(pattern: &str) -> Folder {
    Folder::new().with("large.regex", pattern).with("small.regex", "a").with("text", "aab\n")
}

/// Runs every command on `pattern`. The `answers` must be given, and start with the text beside them.
fn survives(pattern: &str, answers: &[(&str, &str)]) {
    let folder = with_pattern(pattern);
    let mut faults = Vec::new();
    for command in COMMANDS.into_iter().chain(["grep -c -f L text"]) {
        let ran = folder.capped(&command.replace('L', "large.regex"));
        let fine = match answers.iter().find(|answer| answer.0 == command) {
            Some((_, part)) => ran.out.starts_with(part),
            None if ran.err.starts_with("error: there is no word of length 50") => true,
            None if ran.code == 2 => ran.err.contains("--max-") && ran.err.len() < 500,
            None => matches!(ran.code, 0 | 1) && ran.err.len() < 500,
        };
        let start = |text: &str| text.chars().take(200).collect::<String>();
        faults.extend((!fine).then(|| {
            format!("{command}: exit {}: {} {}", ran.code, start(&ran.out), start(&ran.err))
        }));
    }
    assert!(
        faults.is_empty() && answers.iter().all(|answer| COMMANDS.contains(&answer.0)),
        "{faults:#?}"
    );
}

#[test]
#[ignore = "needs an optimised build"]
fn deep_brackets() {
    let pattern = format!("{}aab{}", "(".repeat(200_000), ")".repeat(200_000));
    survives(
        &pattern,
        &[("run L -s aab", "match "), ("min L --to stats", "states: 4\n"), ("regex L", "aab\n")],
    );
}

#[test]
#[ignore = "needs an optimised build"]
fn deep_stars() {
    let pattern = format!("{}a|b{}", "(".repeat(200_000), ")*".repeat(200_000));
    survives(
        &pattern,
        &[("min L --to stats", "states: 1\n"), ("regex L", "[ab]*\n"), ("equiv L L", "equivalent")],
    );
}

#[test]
#[ignore = "needs an optimised build"]
fn deep_options() {
    let pattern = format!("{}{}", "(a(b".repeat(50_000), ")?)?".repeat(50_000));
    survives(&pattern, &[("min L --to stats", "states: 100001\n")]);
}

#[test]
#[ignore = "needs an optimised build"]
fn a_long_pattern() {
    let mut random = fastrand::Rng::with_seed(1);
    let pattern: String = (0..900_000).map(|_| random.lowercase()).collect();
    survives(
        &pattern,
        &[
            ("min L --to stats", "states: 900001\n"),
            ("words L --count", "1\n"),
            ("words L --limit 3", &pattern),
        ],
    );
}

#[test]
#[ignore = "needs an optimised build"]
fn a_wide_union() {
    let words: Vec<_> = (0..100_000).map(|number| format!("{}", number * 7919)).collect();
    survives(&words.join("|"), &[("words L --count", "100000\n"), ("equiv L L", "equivalent")]);
}

#[test]
fn a_huge_repeat() {
    survives("((a{1000}){1000}){1000}", &[("postfix L", "a{1000}{1000}{1000}\n")]);
}

#[test]
#[ignore = "needs an optimised build"]
fn repeats_within_the_limit() {
    survives("(a{1000}){1000}", &[("min L --to stats", "states: 1000001\n")]);
    Folder::new().capped("min '(a{1000}){1990}' --to stats").mentions(0, "states: 1990001\n");
}

#[test]
#[ignore = "needs an optimised build"]
fn many_subsets() {
    survives(
        "(a|b)*a(a|b){40}",
        &[
            ("equiv L L", "equivalent"),
            ("regex L", "[ab]*a[ab]{40}\n"),
            ("words L --count", "infinite"),
        ],
    );
}

#[test]
#[ignore = "needs an optimised build"]
fn a_million_states() {
    survives(
        "(a|b)*a(a|b){19}",
        &[
            ("min L --to stats", "states: 1048576\n"),
            ("min L --method partition --to stats", "states: 1048576\n"),
        ],
    );
}

#[test]
#[ignore = "needs an optimised build"]
fn large_subsets() {
    survives("(a?){100000}b", &[("run L -s aab", "match ")]);
}

#[test]
#[ignore = "needs an optimised build"]
fn many_large_subsets() {
    survives("((a|b)(){20000})*a(a|b){40}", &[("run L -s aab", "no match")]);
}

#[test]
#[ignore = "needs an optimised build"]
fn many_symbols() {
    let distinct: String = ('一'..).take(20_000).collect();
    survives(&format!("[^x]{{20000}}{distinct}"), &[("run L -s aab", "no match")]);
}

#[test]
#[ignore = "needs an optimised build"]
fn a_word_of_20_megabytes() {
    let folder = Folder::new().with("word", "x".repeat(20_000_000));
    for engine in ["nfa", "lazy", "dfa", "min"] {
        folder.capped(&format!("run '(x*)*y' --engine {engine} < word")).mentions(1, "no match");
    }
    folder.capped("run '(xx)*' --json < word").mentions(0, "\"match\":true}");
    folder.capped("grep -c '(x*)*y' word").gives(1, "0\n");
    folder.capped("run x < /dev/zero").fails_with("--max-memory");
    folder.capped("min @/dev/zero").fails_with("--max-memory");
}

#[test]
#[ignore = "needs an optimised build"]
fn words_of_absurd_length() {
    for options in ["", "--count", "--sample 1"] {
        Folder::new()
            .capped(&format!("words '(a|b)*' --length 1000000000000 {options}"))
            .fails_with("--max-");
    }
}

#[test]
fn hostile_files_get_a_short_refusal_from_every_command() {
    let entities =
        r#"<!DOCTYPE s [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><structure>&b;</structure>"#;
    let files = [
        ("billions.nfa", b"4000000000\n1\n0 a 1\n".to_vec(), "--max-states"),
        ("deep.jff", format!("<structure>{}", "<a>".repeat(200_000)).into(), "cut short"),
        ("deep.json", format!("{{\"states\":{}", "[".repeat(200_000)).into(), "JSON"),
        ("entities.jff", entities.into(), "DOCTYPE"),
        ("binary.fa", (0..=u8::MAX).cycle().take(100_000).collect(), "binary"),
    ];
    for (name, content, cause) in files {
        let folder = with_pattern("a").with(name, content);
        for command in COMMANDS {
            let ran = folder.capped(&command.replace('L', name));
            ran.fails_with(cause);
            assert!(ran.err.contains(name) && ran.err.len() < 500, "{command}: {}", ran.err);
        }
    }
}

#[test]
fn a_full_disk_is_an_error() {
    let folder = with_pattern("a*b").with("cases.txt", "a:a\n");
    for command in COMMANDS.into_iter().filter(|command| !command.contains("-o ")).chain([
        "grep a text",
        "test cases.txt",
        "--help",
    ]) {
        folder
            .capped(&format!("{} > /dev/full", command.replace('L', "large.regex")))
            .fails_with("No space left");
    }
    folder.capped("min a --to json -o /dev/full").fails_with("No space left");
}

#[test]
fn a_write_that_fails_halfway_leaves_the_old_file() {
    let folder = Folder::new().with("out.json", "precious");
    let script = "trap '' XFSZ; ulimit -f 1; \"$0\" min 'a{500}' -o out.json";
    Ran::of(folder.command("bash").args(["-c", script, BINARY]))
        .fails_with("cannot write out.json");
    assert_eq!(folder.read("out.json"), "precious");
    assert_eq!(std::fs::read_dir(folder.0.path()).unwrap().count(), 1);
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = Folder::new().with("text", "a\n".repeat(500_000));
    for command in [
        "words 'a*b*' --limit 1000000000",
        "run a < text",
        "grep a text",
        "min 'a{50000}'",
        "< text",
    ] {
        let ran = folder.capped(&format!("{command} | head -n 1"));
        assert_eq!((ran.code, ran.out.lines().count(), ran.err.as_str()), (0, 1, ""), "{command}");
    }
}
