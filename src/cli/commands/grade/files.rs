//! A row for each file, when one exercise is graded.

use std::io::{self, Write};

use regyard::grading::{Mark, Report, Verdict};
use regyard::{Warning, quote};

use super::cells::{self, Cell, Style};

pub fn write(
    reports: &[Report],
    key_doubts: &[Warning],
    style: Style,
    out: &mut impl Write,
) -> io::Result<()> {
    let marks: Vec<_> = reports.iter().flat_map(Report::marks).collect();
    match style {
        Style::Table => write_table(&marks, out),
        Style::Csv => write_csv(&marks, out),
        Style::Json => {
            for mark in marks {
                cells::write_json(cells::members(mark, key_doubts), out)?;
            }
            Ok(())
        }
    }
}

fn write_table(marks: &[&Mark], out: &mut impl Write) -> io::Result<()> {
    let header = ["file", "verdict", "score", "wrongly accepts", "wrongly rejects"];
    let mut rows = vec![Vec::from(header.map(Cell::from))];
    for mark in marks {
        let grade = mark.grade();
        let notes = cells::problem(grade).into_iter().chain(cells::fix(grade));
        rows.push(vec![
            cells::printable(mark.file().unwrap_or_default()).into(),
            Cell(grade.verdict().to_string(), Some(grade.verdict())),
            format!("{:.2}", grade.score()).into(),
            grade.wrongly_accepts().map(quote).unwrap_or_default().into(),
            grade.wrongly_rejects().map(quote).unwrap_or_default().into(),
            cells::joined(notes.chain(cells::doubts(grade))).into(),
        ]);
    }
    if rows[1..].iter().filter_map(|row| row.last()).any(|note| !note.0.is_empty()) {
        rows[0].push("note".into());
    }
    cells::write_table(&rows, out)?;
    let correct = marks.iter().filter(|mark| mark.grade().verdict() == Verdict::Correct).count();
    writeln!(out, "\n{correct} of {} correct", marks.len())
}

fn write_csv(marks: &[&Mark], out: &mut impl Write) -> io::Result<()> {
    let header = ["file", "verdict", "wrongly_accepts", "wrongly_rejects", "score", "note"];
    let mut rows = vec![Vec::from(header.map(String::from))];
    for mark in marks {
        let grade = mark.grade();
        rows.push(vec![
            mark.file().unwrap_or_default().to_owned(),
            grade.verdict().to_string(),
            cells::word_cell(grade.wrongly_accepts()),
            cells::word_cell(grade.wrongly_rejects()),
            format!("{:.2}", grade.score()),
            cells::joined(cells::problem(grade).into_iter().chain(cells::doubts(grade))),
        ]);
    }
    cells::write_csv(&rows, out)
}
