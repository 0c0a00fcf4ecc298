//! `min` against foma, `subset` against foma's time for the largest `min`, and `grade` against `cat`.

use std::fs;
use std::path::Path;

use crate::measure::{Job, side_by_side};
use crate::{Bench, Result, table};

pub fn minimize(file: &Path) -> Job {
    Job::regyard("min").arg(file).args(["--to", "stats"])
}

pub fn grade_folder(folder: &Path) -> Job {
    Job::regyard("grade").args(["--csv", "--answer", "(a|b)*abb"]).arg(folder)
}

fn foma(file: &Path) -> Job {
    let read = format!("read att {}", file.display());
    let steps = [&read, "determinize net", "minimize net", "print size"];
    Job::peer("foma").arg("-q").args(steps.into_iter().flat_map(|step| ["-e", step])).arg("-s")
}

pub fn min(bench: &Bench) -> Result {
    let columns =
        ["NFA", "Minimal states", "foma, ms", "regyard, ms", "Speed", "foma, MB", "regyard, MB"];
    table::start("Determinizing and minimizing", &columns);
    let mut speeds = Vec::new();
    for name in ["blowup.att", "both-ways.att", "words.att", "random.att", "armc.att"] {
        let Some(file) = bench.inputs.optional(name)?.filter(|_| bench.wants(name)) else {
            continue;
        };
        let [peer, ours] = side_by_side([foma(&file), minimize(&file)], bench.runs)?;
        let stats = ours.text();
        let states =
            stats.lines().find_map(|line| line.strip_prefix("states: ")).ok_or("no stats")?;
        if !peer
            .text()
            .lines()
            .last()
            .is_some_and(|size| size.contains(&format!(" {states} state")))
        {
            return Err(format!("answers differ on {name}: {stats}{}", peer.text()).into());
        }
        table::row(name, [states.to_owned()].into_iter().chain(ours.beside(&peer)));
        speeds.push(ours.speed_over(&peer));
    }
    let mut cells = vec![String::new(); columns.len() - 1];
    cells[3] = table::geometric_mean(speeds.into_iter());
    table::row("**Geometric mean**", cells);
    Ok(())
}

pub fn subset(bench: &Bench) -> Result {
    let Some(list) = bench.inputs.corpus("relations.tsv") else {
        eprintln!("skipped: subset needs REGYARD_CORPUS");
        return Ok(());
    };
    let [yardstick] = side_by_side([foma(&bench.inputs.file("blowup.att")?)], bench.runs)?;
    let title =
        format!("Inclusion, beside the {} ms of foma on blowup.att", yardstick.milliseconds());
    table::start(
        &title,
        &["Pair", "Included", "regyard, ms", "Share of foma's time", "regyard, MB"],
    );
    for line in fs::read_to_string(&list)?.lines().filter(|line| bench.wants(line)) {
        let ["subset", first, second, holds, ..] = Vec::from_iter(line.split('\t'))[..] else {
            continue;
        };
        let files = [first, second].map(|path| list.with_file_name(path));
        let [ours] = side_by_side([Job::regyard("subset").args(files)], bench.runs)?;
        if (ours.code == 0) != (holds == "yes") {
            return Err(format!("the wrong answer for {first}: {}", ours.text()).into());
        }
        let share = format!("{}%", table::figure(100.0 * yardstick.speed_over(&ours)));
        let name = first.trim_start_matches("mata/").trim_end_matches("-lhs.mata");
        table::row(name, [holds.to_owned(), ours.milliseconds(), share, ours.megabytes()]);
    }
    Ok(())
}

pub fn grade(bench: &Bench) -> Result {
    let (folder, files) = bench.inputs.class_of(1000)?;
    let [cat, ours] =
        side_by_side([Job::new("cat").args(files), grade_folder(&folder)], 3 * bench.runs)?;
    let verdicts = [",correct,", ",wrong,"].map(|verdict| ours.text().matches(verdict).count());
    if verdicts != [750, 250] {
        return Err(format!("{verdicts:?} are correct and wrong, instead of 750 and 250").into());
    }
    table::start("Grading", &["Files", "cat, ms", "regyard, ms", "Time over cat's", "regyard, MB"]);
    let slowdown = table::ratio(cat.speed_over(&ours));
    table::row(
        "1,000 JFLAP files",
        [cat.milliseconds(), ours.milliseconds(), slowdown, ours.megabytes()],
    );
    Ok(())
}
