//! Writes a transition table as aligned text, Markdown, LaTeX or CSV.

use super::cut::BARS;
use super::layout::Layout;
use crate::automata::Automaton;
use crate::error::Result;
use crate::formats::markup::{latex, markdown};
use crate::formats::{Format, Output};
use crate::limits::Limits;
use crate::text::{Grid, escaped_unless};

/// A long table is aligned in pages, each under its own header, so that few cells are held at once.
const PAGE: usize = 10_000;

/// With more rows than this, a LaTeX table may run over pages.
const MAX_ROWS_ON_A_PAGE: usize = 40;

pub(in crate::formats) fn write(automaton: &Automaton, out: &mut Output) -> Result<()> {
    let mut layout = Layout::new(automaton, out.format);
    // Without a mark, a reader could not tell that none was forgotten.
    let has_finals = automaton.arena.accepting_states().next().is_some();
    let note = |text: &'static str| if has_finals { "" } else { text };
    match out.format {
        Format::Markdown => {
            write_markdown(&mut layout, out)?;
            write!(out, "{}", note("\nF = {}\n"))
        }
        Format::Csv => {
            write_csv(&mut layout, out)?;
            write!(out, "{}", note("\nF = {}\n"))
        }
        Format::Latex => {
            write!(out, "{}", latex::OPENING)?;
            write_tabular(&mut layout, out)?;
            write!(out, "{}{}", note("\n$F = \\{\\}$\n"), latex::CLOSING)
        }
        _ => write_text(&mut layout, out),
    }
}

/// The LaTeX table of `automaton`, without a document around it.
pub(crate) fn latex_table(automaton: &Automaton, limits: &Limits) -> Result<String> {
    let mut out = Output::new(Format::Latex, limits);
    write_tabular(&mut Layout::new(automaton, Format::Latex), &mut out)?;
    Ok(out.into_text())
}

fn write_text(layout: &mut Layout, out: &mut Output) -> Result<()> {
    let states: Vec<_> = layout.states().collect();
    for (number, page) in states.chunks(PAGE).enumerate() {
        let mut grid = Grid::new(layout.header());
        let (mut rows, mut widest) = (0, 0);
        for &state in page {
            for row in layout.rows(state) {
                rows += 1;
                widest = widest.max(row.iter().map(String::len).sum());
                out.limits.check_memory("the table", rows * widest)?;
                grid.row(row);
            }
        }
        let gap = if number == 0 { "" } else { "\n" };
        write!(out, "{gap}{}", Layout::wrapped(grid))?;
    }
    Ok(())
}

fn write_markdown(layout: &mut Layout, out: &mut Output) -> Result<()> {
    let line = |cells: &[String]| {
        let cells: Vec<_> = cells.iter().map(|cell| markdown_cell(cell)).collect();
        format!("| {} |", cells.join(" | "))
    };
    let header = layout.header();
    writeln!(out, "{}\n|{}", line(&header), "---|".repeat(header.len()))?;
    for state in layout.states() {
        for row in layout.rows(state) {
            writeln!(out, "{}", line(&row))?;
        }
    }
    Ok(())
}

/// A reader cuts at the bars of box drawing too, and Markdown has no backslash for those.
fn markdown_cell(cell: &str) -> String {
    let mut out = String::with_capacity(cell.len());
    for c in markdown::escape(cell).chars() {
        if BARS.contains(&c) && !c.is_ascii() {
            out += &format!("&#x{:X};", u32::from(c));
        } else {
            out.push(c);
        }
    }
    out
}

fn write_csv(layout: &mut Layout, out: &mut Output) -> Result<()> {
    let line = |cells: &[String]| cells.iter().map(|c| csv_field(c)).collect::<Vec<_>>().join(",");
    writeln!(out, "{}", line(&layout.header()))?;
    for state in layout.states() {
        for row in layout.rows(state) {
            writeln!(out, "{}", line(&row))?;
        }
    }
    Ok(())
}

fn csv_field(cell: &str) -> String {
    if cell.contains([',', '"', '\'', ';', '|', '(', '[', '{']) {
        format!("\"{}\"", cell.replace('"', "\"\""))
    } else {
        cell.to_owned()
    }
}

fn write_tabular(layout: &mut Layout, out: &mut Output) -> Result<()> {
    let line = |cells: &[String]| {
        let cells: Vec<_> = cells.iter().map(|cell| latex_cell(cell)).collect();
        format!(r"{} \\", cells.join(" & "))
    };
    let header = layout.header();
    let is_long = layout.row_count() > MAX_ROWS_ON_A_PAGE;
    let environment = if is_long { "longtable" } else { "tabular" };
    writeln!(out, r"\begin{{{environment}}}{{r|{}}}", "c".repeat(header.len() - 1))?;
    writeln!(out, r"{} \hline", line(&header))?;
    for state in layout.states() {
        for row in layout.rows(state) {
            writeln!(out, "{}", line(&row))?;
        }
    }
    writeln!(out, r"\end{{{environment}}}")
}

/// In prose a look-alike will do, such as `---` for `—`. In a cell it would read as another symbol.
fn latex_cell(cell: &str) -> String {
    latex::escape_with_indices(&escaped_unless(cell, latex::can_set))
}
