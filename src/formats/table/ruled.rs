//! Cuts the aligned table that regyard writes. Its rule gives the columns, a cell may be wrapped,
//! and the header comes again on each page.

use std::ops::Range;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::cut::{Block, Cell, Row};
use super::headings::{GOES_TO, STATE};
use crate::formats::Format;
use crate::formats::source::{offset_in, spanning};

const RULE: char = '─';

pub(super) fn block(text: &str) -> Option<Block<'_>> {
    let mut lines = text.split('\n').filter(|line| !line.trim().is_empty()).peekable();
    let (mut rows, mut spans): (Vec<Row>, _) = (Vec::new(), Vec::new());
    let mut last = text;
    while let Some(line) = lines.next() {
        let is_header = line.split_whitespace().next() == Some(STATE);
        if let Some(rule) = lines.next_if(|next| is_header && is_rule(next)) {
            spans = rule_spans(rule);
            let header = Row { cells: header_cells(line, &spans)?, line };
            match rows.first() {
                None => rows.push(header),
                Some(first)
                    if first
                        .cells
                        .iter()
                        .map(|it| &it.text)
                        .eq(header.cells.iter().map(|it| &it.text)) => {}
                Some(_) => break,
            }
            continue;
        }
        let Some(header) = rows.first() else { continue };
        let Some(pieces) = cut(line, &spans) else { break };
        let is_filled = |piece: &&str| !piece.trim().is_empty();
        let has_target = pieces.last().is_some_and(is_filled);
        let is_new_edge = header.cells.last()?.text == GOES_TO && has_target;
        if is_filled(&pieces[0]) && !has_target {
            break;
        } else if is_filled(&pieces[0]) || is_new_edge || rows.len() == 1 {
            rows.push(Row { cells: pieces.into_iter().map(Cell::plain).collect(), line });
        } else {
            continue_row(rows.last_mut()?, &pieces);
        }
        last = line;
    }
    let header = rows.first().filter(|_| rows.len() > 1)?.line;
    let frame = Some(spanning(text, header, last));
    Some(Block { rows, format: Format::Table, is_aligned: false, frame })
}

fn is_rule(line: &str) -> bool {
    line.contains(RULE) && line.chars().all(|c| c == RULE || c.is_whitespace())
}

/// The terminal columns under each stroke of the rule.
fn rule_spans(rule: &str) -> Vec<Range<usize>> {
    let mut spans: Vec<Range<usize>> = Vec::new();
    for (at, _) in rule.chars().enumerate().filter(|&(_, c)| c == RULE) {
        match spans.last_mut().filter(|span| span.end == at) {
            Some(span) => span.end += 1,
            None => spans.push(at..at + 1),
        }
    }
    spans
}

/// A header that was copied may have lost its indent.
fn header_cells<'t>(line: &'t str, spans: &[Range<usize>]) -> Option<Vec<Cell<'t>>> {
    let by_gaps: Vec<_> = line.split("  ").filter(|piece| !piece.trim().is_empty()).collect();
    let pieces = if by_gaps.len() == spans.len() { by_gaps } else { cut(line, spans)? };
    Some(pieces.into_iter().map(Cell::plain).collect())
}

/// The text above each span; `None` if there is text between two.
fn cut<'t>(line: &'t str, spans: &[Range<usize>]) -> Option<Vec<&'t str>> {
    let (mut pieces, mut rest, mut column) = (Vec::new(), line, 0);
    let mut take_up_to = |end: usize| {
        let (length, width) = measure(rest, end.saturating_sub(column));
        column += width;
        let taken;
        (taken, rest) = rest.split_at(length);
        taken
    };
    for span in spans {
        take_up_to(span.start).trim().is_empty().then_some(())?;
        pieces.push(take_up_to(span.end));
    }
    let last = pieces.pop()?;
    pieces.push(&line[offset_in(line, last)..]);
    Some(pieces)
}

/// The length and the width of the start of `text` that fills `room` terminal columns.
fn measure(text: &str, room: usize) -> (usize, usize) {
    let (mut length, mut width) = (0, 0);
    // A ligature or an emoji is not as wide as the sum of its characters, so words count whole.
    while length < text.len() {
        let rest = &text[length..];
        let word = &rest[..rest.find(' ').unwrap_or(rest.len()).max(1)];
        let more = word.width();
        if width + more > room {
            break;
        }
        length += word.len();
        width += more;
    }
    for c in text[length..].chars() {
        let more = c.width().unwrap_or(1);
        if width >= room && more > 0 {
            break;
        }
        length += c.len_utf8();
        width += more;
    }
    (length, width)
}

/// A cell is wrapped after a comma, and goes on after one space.
fn continue_row(row: &mut Row, pieces: &[&str]) {
    for (cell, piece) in row.cells.iter_mut().zip(pieces) {
        cell.text += &piece.trim_end().replace('\u{A0}', " ");
    }
}
