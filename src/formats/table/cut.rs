//! Cuts lines into cells: at bars, tabs, semicolons, commas, or gaps.

use super::marks;
use crate::formats::Format;
use crate::formats::markup::markdown;
use crate::formats::remarks::words;
use crate::formats::roles::{Role, is_usual_start};
use crate::formats::signs::{arrow_at, outer_chars, split_outside};
use crate::formats::source::{after_spaces, offset_in, spanning};

#[derive(Clone)]
pub(super) struct Cell<'t> {
    /// Trimmed, and without markup.
    pub text: String,
    pub place: &'t str,
}

impl<'t> Cell<'t> {
    pub fn plain(place: &'t str) -> Self {
        Self { text: place.trim().replace('\u{A0}', " "), place: place.trim() }
    }
}

#[derive(Clone)]
pub(super) struct Row<'t> {
    pub cells: Vec<Cell<'t>>,
    pub line: &'t str,
}

/// Rows in a run, which may hold a table.
pub(super) struct Block<'t> {
    pub rows: Vec<Row<'t>>,
    pub format: Format,
    /// Whether only gaps set the cells apart, so that an empty cell leaves no trace.
    pub is_aligned: bool,
    /// All the text of a table that has a beginning and an end of its own.
    pub frame: Option<&'t str>,
}

impl Block<'_> {
    /// Whether markup shows that this is a table of some kind.
    pub fn is_framed(&self) -> bool {
        self.frame.is_some() || self.format == Format::Markdown
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    Bar,
    Character(char),
    /// Two blanks or more.
    WideGap,
    Gap,
}

pub(super) const SEPARATORS: [Separator; 6] = [
    Separator::Bar,
    Separator::Character('\t'),
    Separator::Character(';'),
    Separator::Character(','),
    Separator::WideGap,
    Separator::Gap,
];

pub(super) const BARS: [char; 5] = ['|', '│', '║', '┃', '‖'];

/// The runs of lines that `separator` cuts in several cells. Blank lines and rules end no run.
pub(super) fn blocks(text: &str, separator: Separator) -> Vec<Block<'_>> {
    let is_aligned = matches!(separator, Separator::WideGap | Separator::Gap);
    let format =
        if matches!(separator, Separator::Character(_)) { Format::Csv } else { Format::Table };
    let empty = || Block { rows: Vec::new(), format, is_aligned, frame: None };
    let (mut blocks, mut block) = (Vec::new(), empty());
    for line in text.split('\n').filter(|line| !line.trim().is_empty()) {
        if is_rule(line) {
            let is_markdown =
                separator == Separator::Bar && line.contains('|') && !line.contains('+');
            block.format = if is_markdown { Format::Markdown } else { block.format };
            continue;
        }
        let cells = cells(line, separator);
        let is_lone_state =
            is_aligned && cells.len() == 1 && !block.rows.is_empty() && is_short(line);
        if (cells.len() < 2 && !is_lone_state) || is_statement(line, separator) {
            blocks.push(std::mem::replace(&mut block, empty()));
        } else if cells.iter().any(|cell| !cell.text.is_empty()) {
            block.rows.push(Row { cells, line });
        }
        blocks.pop_if(|block| block.rows.len() < 2);
    }
    blocks.push(block);
    blocks
}

fn is_short(line: &str) -> bool {
    marks::split(line).name.chars().all(char::is_alphanumeric)
}

/// A line of dashes or of box drawing. A row of `-` for "no target" has a name too.
pub(super) fn is_rule(line: &str) -> bool {
    let is_stroke = |c: char| "-=_—─━═".contains(c);
    let is_joint = |c: char| c.is_whitespace() || "|+:,;".contains(c) || matches!(c, '─'..='╿');
    line.contains(is_stroke) && line.chars().all(|c| is_stroke(c) || is_joint(c))
}

/// Whether `line` is like `Final: q1, q2` or `q0 -> q1`, whatever separators it holds.
fn is_statement(line: &str, separator: Separator) -> bool {
    let head = match separator {
        Separator::Bar => line.split(BARS).next().unwrap_or(line),
        _ => line,
    };
    let sign = outer_chars(head).find(|&(_, c)| c == ':' || c == '=');
    let is_definition = sign.is_some_and(|(at, sign)| {
        let name = head[..at].trim_matches(|c: char| !c.is_alphanumeric() && c != ')');
        let is_function = sign == '=' && head[..at].trim_end().ends_with(')');
        is_function || (Role::of(name).is_some() && !(sign == ':' && is_usual_start(name)))
    });
    // An arrow before the first name is a mark, and one far into the row is part of a note.
    let follows_few_names = |at: usize| (1..4).contains(&words(&head[..at]).take(4).count());
    let mut in_first_cell = outer_chars(head).take_while(|&(_, c)| c != '\t' && c != ';');
    let arrow = in_first_cell.find(|&(at, _)| arrow_at(&head[at..]).is_some());
    is_definition || arrow.is_some_and(|(at, _)| follows_few_names(at))
}

pub(super) fn cells(line: &str, separator: Separator) -> Vec<Cell<'_>> {
    match separator {
        Separator::Bar => between_bars(line),
        Separator::Character(separator) if line.contains(separator) => fields(line, separator),
        Separator::Character(_) => Vec::new(),
        Separator::WideGap | Separator::Gap => between_gaps(line, separator == Separator::WideGap),
    }
}

fn between_bars(line: &str) -> Vec<Cell<'_>> {
    let (mut places, mut start, mut chars) = (Vec::new(), 0, line.char_indices());
    while let Some((at, c)) = chars.next() {
        if c == '\\' && line[at + 1..].starts_with(['|', '\\']) {
            chars.next();
        } else if BARS.contains(&c) {
            places.push(&line[start..at]);
            start = at + c.len_utf8();
        }
    }
    if places.is_empty() {
        return Vec::new();
    }
    places.push(&line[start..]);
    let cell = |place| {
        let cell = Cell::plain(place);
        Cell { text: markdown::plain(&cell.text).replace('\n', " "), ..cell }
    };
    places.into_iter().map(cell).collect()
}

/// The fields of a CSV line. People also put blanks around quotes, and commas inside braces.
fn fields(line: &str, separator: char) -> Vec<Cell<'_>> {
    let (mut cells, mut rest) = (Vec::new(), line);
    loop {
        let start = rest.trim_start_matches(|c: char| c.is_whitespace() && c != separator);
        let quoted = csv_quoted(start).filter(|(_, after)| {
            after.starts_with(separator)
                || after_spaces(after).chars().next().is_none_or(|c| c == separator)
        });
        let after = quoted.as_ref().map_or(start, |(_, after)| after);
        let end = outer_chars(after).find(|&(_, c)| c == separator).map_or(after.len(), |it| it.0);
        let cell = Cell::plain(&rest[..offset_in(rest, after) + end]);
        cells.push(match quoted {
            Some((text, _)) => Cell { text: text.trim().to_owned(), ..cell },
            None => cell,
        });
        match after[end..].strip_prefix(separator) {
            Some(next) => rest = next,
            None => return cells,
        }
    }
}

/// The content of the quoted field that `text` starts with, and what follows it.
fn csv_quoted(text: &str) -> Option<(String, &str)> {
    let (mut content, mut rest) = (String::new(), text.strip_prefix('"')?);
    loop {
        let (piece, after) = rest.split_once('"')?;
        content += piece;
        let Some(more) = after.strip_prefix('"') else { return Some((content, after)) };
        content.push('"');
        rest = more;
    }
}

/// The pieces between blanks. Marks go with their state, and the members of `p, q` stay together.
fn between_gaps(line: &str, needs_wide_gap: bool) -> Vec<Cell<'_>> {
    // In `δ | a  b`, one bar only sets the states apart.
    let has_one_bar = line.split(BARS).filter(|piece| !piece.is_empty()).count() == 2;
    let is_gap = |c: char| c.is_whitespace() || (has_one_bar && BARS.contains(&c));
    let mut places: Vec<&str> = Vec::new();
    for piece in split_outside(line, is_gap).into_iter().filter(|piece| !piece.is_empty()) {
        let is_first = places.len() == 1;
        let belongs = |last: &&mut &str| {
            let gap = &line[offset_in(line, last) + last.len()..offset_in(line, piece)];
            let is_narrow = matches!(gap, " " | "\u{A0}");
            (is_first && last.len() < 20 && marks::split(last).name.is_empty())
                || (is_narrow && (needs_wide_gap || last.ends_with(',') || piece.starts_with(',')))
        };
        match places.last_mut().filter(belongs) {
            Some(last) => *last = spanning(line, last, piece),
            None => places.push(piece),
        }
    }
    places.into_iter().map(Cell::plain).collect()
}
