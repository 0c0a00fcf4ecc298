//! Small tools for showing text to people: quoting, clipping, numbers and aligned tables.

mod grid;

use std::fmt::Write;
use std::ops::Range;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

pub(crate) use grid::Grid;

/// Whether `c` shows as itself. A space does; controls, other blanks and lone marks do not.
pub(crate) fn is_printable(c: char) -> bool {
    matches!(c, '"' | '\'' | '\\') || (c.escape_debug().len() == 1 && c.width() != Some(0))
}

/// Appends `c`, or its regex escape if it would be invisible.
pub(crate) fn push_visible(out: &mut String, c: char) {
    match c {
        '\n' => out.push_str(r"\n"),
        '\r' => out.push_str(r"\r"),
        '\t' => out.push_str(r"\t"),
        _ if is_printable(c) => out.push(c),
        _ => _ = write!(out, r"\x{{{:X}}}", u32::from(c)),
    }
}

/// `text` with its invisible characters escaped, so that it cannot disturb a terminal.
pub(crate) fn visible(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        push_visible(&mut out, c);
    }
    out
}

/// `text` with each character that a format cannot show as its escape, such as `\x{4E2D}`.
pub(crate) fn escaped_unless(text: &str, mut can_show: impl FnMut(char) -> bool) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        if can_show(c) {
            out.push(c);
        } else {
            _ = write!(out, r"\x{{{:X}}}", u32::from(c));
        }
    }
    out
}

/// A word in double quotes, as regyard's messages show it: `"`, `\` and invisible characters
/// are escaped.
///
/// ```
/// assert_eq!(regyard::quote("a\"\n"), r#""a\"\n""#);
/// ```
pub fn quote(word: &str) -> String {
    // `run` quotes millions of words, and this check, having no early exit, is vectorized.
    let is_plain = |byte| matches!(byte, b' '..=b'~') & (byte != b'"') & (byte != b'\\');
    if word.bytes().fold(true, |all, byte| all & is_plain(byte)) {
        return ["\"", word, "\""].concat();
    }
    let mut out = String::with_capacity(word.len() + 2);
    out.push('"');
    let mut after_letter = false;
    for c in word.chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            ' '..='~' => out.push(c),
            // A vowel sign belongs on its letter; only a stray one needs escaping.
            _ if after_letter && c.is_alphabetic() => out.push(c),
            _ => push_visible(&mut out, c),
        }
        after_letter = c.is_alphabetic();
    }
    out.push('"');
    out
}

/// `text` cut to `most` characters, the last of them an ellipsis.
pub(crate) fn clip(text: &str, most: usize) -> String {
    if text.chars().nth(most).is_none() {
        return text.to_owned();
    }
    text.chars().take(most.saturating_sub(1)).chain(['…']).collect()
}

/// Breaks `line` after spaces and commas to fit `width`; the later lines begin with `indent`.
/// A no-break space holds its neighbours together, and comes out as a plain one.
pub(crate) fn fill(line: &str, width: usize, indent: &str) -> String {
    let mut out = String::new();
    let mut used = 0;
    for piece in line.split_inclusive([',', ' ']) {
        if used > 0 && piece != " " && used + piece.trim_end().width() > width {
            out.truncate(out.trim_end().len());
            out.extend(["\n", indent]);
            used = indent.len();
        }
        out.push_str(piece);
        used += piece.width();
    }
    out.replace('\u{A0}', " ")
}

/// A count as regyard's messages show it.
///
/// ```
/// assert_eq!(regyard::grouped(1234567), "1,234,567");
/// ```
pub fn grouped(number: usize) -> String {
    let digits = number.to_string();
    let mut out = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            out.push(',');
        }
        out.push(digit);
    }
    out
}

/// `1 state`, `2 states`.
pub(crate) fn counted(number: usize, noun: &str) -> String {
    let plural = if number == 1 { "" } else { "s" };
    format!("{} {noun}{plural}", grouped(number))
}

/// Two indented lines: the line of `source` around `span`, clipped, and carets under the span.
pub(crate) fn excerpt(source: &str, span: Range<usize>) -> String {
    const CONTEXT: usize = 28;
    const MARKED: usize = 16;
    let start = source.floor_char_boundary(span.start);
    let line_start = source[..start].rfind('\n').map_or(0, |at| at + 1);
    let line_end = source[start..].find('\n').map_or(source.len(), |at| start + at);
    let end = source.ceil_char_boundary(span.end.clamp(start, line_end));

    let before = &source[line_start..start];
    let before = match before.char_indices().nth_back(CONTEXT) {
        Some((at, _)) if at > 0 => format!("…{}", visible(&before[at..])),
        _ => visible(before),
    };
    let marked = visible(&clip(&source[start..end], MARKED));
    let after = visible(&clip(&source[end..line_end], CONTEXT));
    let (indent, carets) = (" ".repeat(before.width()), "^".repeat(marked.width().max(1)));
    format!("  {before}{marked}{after}\n  {indent}{carets}")
}
