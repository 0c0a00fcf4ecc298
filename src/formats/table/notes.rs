//! The text around a table: a title, a legend, what each state means, and lines such as `F = {q2}`.

use super::cut::{self, Separator};
use super::find::Table;
use super::marks;
use super::states::States;
use crate::formats::Format;
use crate::formats::markup::{latex, markdown};
use crate::formats::remarks::{marks_in, mention, words};
use crate::formats::roles::{Role, fold, is_among};
use crate::formats::signs::find_arrow;
use crate::formats::source::{Source, is_number, offset_in};

/// A line such as `q2: has seen 01 (accepting)` calls a state start or final.
pub(super) struct Claim<'t> {
    pub state: usize,
    pub role: Role,
    pub line: &'t str,
}

/// The file in plain text, line for line, with the table and what only explains it left blank.
pub(super) fn around<'t>(table: &Table, source: &Source<'t>) -> (String, Vec<Claim<'t>>) {
    let (text, states) = (source.text(), &table.columns.states);
    let range_of = |part: &str| offset_in(text, part)..offset_in(text, part) + part.len();
    let (span, mut body) = (range_of(table.span), range_of(source.body));
    if table.format == Format::Latex {
        body.start = text[..span.start].find("\\begin{document}").unwrap_or(body.start);
    }
    let (mut copy, mut claims) = (String::new(), Vec::new());
    let (mut is_in_picture, mut follows_entry) = (false, false);
    for line in text.split('\n') {
        let range = range_of(line);
        let is_outside = range.end < span.start || range.start > span.end;
        is_in_picture |=
            is_outside && (line.contains("\\begin{tikzpicture}") || line.starts_with("```mermaid"));
        if is_outside && body.contains(&range.start) && !is_in_picture {
            let plain = plain(line, table.format);
            let entry = glossary_entry(&plain, states);
            let goes_on = follows_entry && line.starts_with("  ") && !names_state(&plain, states);
            follows_entry = entry.is_some() || goes_on;
            if let Some((state, meaning)) = entry.filter(|(_, meaning)| !is_denial(meaning)) {
                claims.extend(marks_in(meaning).map(|role| Claim { state, role, line }));
            }
            if !follows_entry && !is_legend(&plain, states) {
                copy += &plain;
            }
        }
        is_in_picture &= !line.contains("\\end{tikzpicture}") && line.trim() != "```";
        copy.push('\n');
    }
    (copy, claims)
}

fn plain(line: &str, format: Format) -> String {
    let line = line.trim();
    if line.starts_with("```") || cut::is_rule(line) {
        return String::new();
    }
    match format {
        Format::Latex => {
            let is_layout =
                ["\\begin", "\\renewcommand", "\\setlength"].iter().any(|it| line.starts_with(it));
            let is_heading =
                ["\\caption", "\\section", "\\subsection"].iter().any(|it| line.starts_with(it));
            let text = if is_layout { String::new() } else { latex::plain(line) };
            if is_heading { format!("{}:", text.trim_start_matches('*')) } else { text }
        }
        Format::Csv => {
            let separator =
                ['\t', ';', ','].into_iter().find(|&it| line.contains(it)).unwrap_or(',');
            let cells = cut::cells(line, Separator::Character(separator));
            let texts: Vec<_> =
                cells.into_iter().map(|cell| cell.text).filter(|it| !it.is_empty()).collect();
            if texts.is_empty() {
                line.trim_matches(['"', separator]).to_owned()
            } else {
                texts.join(" ")
            }
        }
        _ => {
            let item = ["- ", "+ ", "> "].iter().find_map(|bullet| line.strip_prefix(bullet));
            markdown::plain(item.unwrap_or(line)).replace('\n', " ")
        }
    }
}

fn names_state(text: &str, states: &States) -> bool {
    mention(text, &|word| !is_number(word) && states.find(word).is_some()).is_some()
}

/// The state and the text of a line such as `q1 — an odd number of zeros`.
fn glossary_entry<'l>(line: &'l str, states: &States) -> Option<(usize, &'l str)> {
    let line = line.strip_prefix("* ").unwrap_or(line);
    let line = line.strip_prefix("State ").unwrap_or(line);
    let at = line.find([':', '—', '–', '=', '(']).or_else(|| line.find(" - "))?;
    let (name, meaning) = (marks::split(&line[..at]).name, &line[at..]);
    let text = meaning.trim_matches(|c: char| !c.is_alphanumeric());
    let is_prose = text.contains(char::is_alphabetic) && marks::in_words(text).is_none();
    let is_edge = find_arrow(meaning).is_some();
    let state =
        states.find(name).filter(|_| is_prose && !is_edge && !names_state(meaning, states))?;
    Some((state, meaning))
}

fn is_denial(text: &str) -> bool {
    words(text).any(|word| is_among(&fold(word), "not non no nao never cannot"))
}

/// Whether `line` only says what the marks usually mean, as in `→ = start, * = final`.
fn is_legend(line: &str, states: &States) -> bool {
    let is_usual = |clause: &str| {
        let signs = clause
            .split(|c: char| c.is_alphanumeric() || c.is_whitespace() || "=:()'\"".contains(c));
        let marks: Vec<_> = signs.map(marks::split).collect();
        let shown = |role| {
            marks.iter().any(|it| if role == Role::Start { it.is_start } else { it.is_final })
        };
        let is_spelled_out = words(clause).any(|word| is_among(&fold(word), "arrow star asterisk"));
        is_spelled_out || marks_in(clause).all(shown)
    };
    marks_in(line).next().is_some()
        && !line.starts_with('#')
        && line.split([',', ';']).all(is_usual)
        && !names_any_state(line, states)
}

fn names_any_state(text: &str, states: &States) -> bool {
    mention(text, &|word| states.find(word).is_some()).is_some()
}
