//! Tells a file's format. Each has to be earned: by a signature, or by the shape of most lines. The
//! extension only breaks ties, and a file that earns none is refused.

pub(super) use super::one_line::is_title;
use std::cell::LazyCell;

use super::sheet::Votes;
use super::source::{Source, filled_lines, is_comment, is_number, offset_in, shown};
use super::{Format, ReadOptions, dot, one_line, table};
use crate::error::{Error, Result};
use crate::remedy::{Remedy, Setting};

/// This many lines are looked at, at each end of the file.
const LINES_LOOKED_AT: usize = 200;
const MAX_TITLE_LINES: usize = 3;

pub(super) fn detect(source: &Source, options: &ReadOptions) -> Result<Format> {
    let by_extension = options.format_by_extension();
    let lines: Vec<_> = filled_lines(source.body).take(LINES_LOOKED_AT).collect();
    let is_preamble = |line: &&str| is_title(line) || is_comment(line);
    let content = &lines[lines
        .iter()
        .take_while(|line| is_preamble(line))
        .count()
        .min(lines.len().saturating_sub(1))..];
    // A file with a signature needs no vote, which takes longer than reading a small one.
    let voters = || lines.iter().copied().chain(last_lines(source.body, &lines));
    let votes = LazyCell::new(|| Votes::of(voters()));
    if let [only] = content
        && !votes.has_marks()
        && let Some(format) = one_line::format(only, lines.len() == 1, by_extension)
    {
        // What looks like a title may be the header of a table with one row.
        let is_open = format == Format::Regex && by_extension.is_none() && lines.len() > 1;
        let table = if is_open { table::find(source, &options.limits)? } else { None };
        let format = table.filter(|it| it.is_sure && it.is_marked).map_or(format, |it| it.format);
        // Nearly any line is a regex, but a spreadsheet or a graph does not hold one.
        let is_row = is_frame(only) && options.is_named_as(&["md", "tex"]);
        let holds_no_regex = is_row || options.is_named_as(&["csv", "tsv", "dot", "gv"]);
        if format == Format::Regex && holds_no_regex {
            return Err(Error::invalid("the file has one line, which is no table and no graph")
                .with_remedy("if it is a regex", Remedy::set(Setting::InputFormat, format)));
        }
        return Ok(format);
    }
    if let Some(format) = by_signature(source, &lines)? {
        return Ok(format);
    }
    let statements = content.iter().copied().filter(|line| !is_comment(line));
    let numbered = statements.clone().next().and_then(|first| by_numbers(first, by_extension));
    let starts_with_number = |line: &str| line.split_whitespace().next().is_some_and(is_number);
    let has_marks = || Votes::of(voters().filter(|line| has_word_or_sign(line))).has_marks();
    if let Some(format) =
        numbered.filter(|_| statements.clone().all(starts_with_number) && !has_marks())
    {
        return Ok(format);
    }
    let has_frame = lines.iter().copied().any(is_frame);
    let is_sheet = 2 * votes.statements() > lines.len() && !has_frame;
    let table = if is_sheet { None } else { table::find(source, &options.limits)? };
    let table = table.filter(|table| table.is_marked || !votes.has_plain_sign());
    let table_if =
        |test: fn(&table::Table) -> bool| table.as_ref().filter(|it| test(it)).map(|it| it.format);
    let numbered = numbered.filter(|_| !votes.has_marks() && votes.statements() == 0);
    table_if(|table| table.is_sure)
        .or_else(|| table_if(|table| table.is_marked).filter(|_| votes.statements() == 0))
        .or(numbered)
        .or_else(|| votes.format())
        .or_else(|| table_if(|_| true))
        .or(by_extension.filter(|&format| format != Format::Numeric))
        .ok_or_else(|| unknown(has_frame))
}

/// Whether `line` has more than numbers and lone letters, as it must to name a start or a final state.
fn has_word_or_sign(line: &str) -> bool {
    let is_letter = |field: &str| matches!(field.as_bytes(), [byte] if byte.is_ascii_alphabetic());
    !line.split_whitespace().all(|field| is_number(field) || is_letter(field))
}

/// Whether `line` belongs to the markup of a table.
fn is_frame(line: &str) -> bool {
    let is_row = line.starts_with('|') && line.ends_with('|');
    is_row || line.starts_with('─') || line.contains("\\begin{")
}

/// The last lines of a long file, where the final states may stand.
fn last_lines<'t>(text: &'t str, first: &[&str]) -> impl Iterator<Item = &'t str> {
    let end = first.last().map_or(0, |line| offset_in(text, line) + line.len());
    text[end..].rsplit('\n').map(str::trim).take(LINES_LOOKED_AT)
}

fn unknown(has_frame: bool) -> Error {
    if has_frame {
        return Error::invalid("the file holds no transition table")
            .with_hint("a table has a header that names the symbols, and a row for each state");
    }
    Error::invalid("cannot tell the format: this is no automaton, grammar or one-line regex")
        .with_remedy("to be told what a reader finds wrong", Remedy::Choose(Setting::InputFormat))
}

/// The formats that open with a mark of their own, at most a few lines of title down.
fn by_signature(source: &Source, lines: &[&str]) -> Result<Option<Format>> {
    if dot::is_graph(source.body) {
        return Ok(Some(Format::Dot));
    }
    let lines: Vec<_> = lines.iter().copied().filter(|line| !is_comment(line)).collect();
    for line in lines.iter().take(MAX_TITLE_LINES + 1) {
        let rest = &source.body[offset_in(source.body, line)..];
        if let Some(format) = one_line::signature(rest) {
            return Ok(Some(format));
        }
        if ["flowchart ", "stateDiagram", "graph LR", "graph TD"]
            .iter()
            .any(|it| line.starts_with(it))
        {
            return Err(only_written(Format::Mermaid, source, line));
        }
        if !line.starts_with(char::is_alphabetic) {
            break;
        }
    }
    // In a file where no line opens with a command, that is only the name of a symbol or a state.
    let is_latex = lines.iter().any(|line| line.starts_with('\\'));
    let has_table =
        || ["{tabular", "{array}", "{longtable}"].iter().any(|it| source.body.contains(it));
    let picture = lines.iter().find(|line| line.contains("\\begin{tikzpicture}"));
    match picture.filter(|_| is_latex && !has_table()) {
        Some(line) => Err(only_written(Format::Tikz, source, line)),
        None => Ok(None),
    }
}

fn only_written(format: Format, source: &Source, line: &str) -> Error {
    let error = Error::unsupported(format!(
        "this is a picture in the {format} format, which is written but not read"
    ));
    error
        .at_line(source.line_of(line))
        .with_hint("type it as a table, or as F = {q1} and δ(q0, a) = q1")
}

/// The formats whose first line is one number or starts with two.
fn by_numbers(first: &str, by_extension: Option<Format>) -> Option<Format> {
    let mut fields = first.split_whitespace().map(is_number);
    match (fields.next()?, fields.next(), by_extension) {
        (true, None | Some(true), Some(Format::Numeric)) => Some(Format::Numeric),
        // A lone number is a count of states, or a start state that is final and has no arcs.
        (true, None, _) if first != "0" && by_extension != Some(Format::Att) => {
            Some(Format::Numeric)
        }
        (true, None | Some(true), _) => Some(Format::Att),
        (true, _, _) if first.ends_with("Infinity") => Some(Format::Att),
        _ => None,
    }
}

/// Passes over comments and, with a warning, a title, in a format that has no place for one.
pub(super) fn skip_title(source: &mut Source) {
    let could_be_arc = |line: &str| {
        let fields: Vec<_> = line.split_whitespace().take(3).collect();
        line.contains('\t') || (fields.len() == 3 && fields[0].len() <= 2 && is_number(fields[1]))
    };
    let mut titles = Vec::new();
    for line in filled_lines(source.body).filter(|line| !is_comment(line)) {
        let rest = &source.body[offset_in(source.body, line)..];
        if !line.starts_with(char::is_alphabetic) || could_be_arc(line) || dot::is_graph(rest) {
            for title in titles {
                warn_of_title(source, title);
            }
            source.body = rest;
            return;
        }
        if titles.len() == MAX_TITLE_LINES {
            return;
        }
        titles.push(line);
    }
}

pub(super) fn warn_of_title(source: &mut Source, title: &str) {
    source.warn(title, format!("{} is taken as a title, and left out", shown(title)), None);
}
