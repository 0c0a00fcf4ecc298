//! Writes automata and grammars as JFLAP 7 does.

use super::grammar::is_variable;
use crate::automata::{Automaton, Letter, StateId, Symbol};
use crate::draw::{self, Layout};
use crate::error::{Error, ErrorKind, Result};
use crate::formats::Output;
use crate::formats::source::shown;
use crate::grammar::spelling::is_empty_word;
use crate::grammar::{Grammar, Item};
use crate::text::clip;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#;

/// JFLAP puts its own comment in place of this when it saves the file.
pub(super) const SIGNATURE: &str = "<!--Created with regyard for JFLAP 7.-->";

/// The room between states, and around them, in JFLAP's pixels.
const SPACING: f64 = 120.0;

/// JFLAP handles ranges badly, so up to this many characters between two states get an edge each.
const LONGEST_LIST: usize = 256;

/// JFLAP reads UTF-16 units, and XML has no way to write most control characters.
fn is_writable(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}')
}

fn escaped(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        match c {
            '&' => out += "&amp;",
            '<' => out += "&lt;",
            '>' => out += "&gt;",
            '"' => out += "&quot;",
            '\t' | '\n' | '\r' => out += &format!("&#{};", u32::from(c)),
            '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => out.push(char::REPLACEMENT_CHARACTER),
            _ => out.push(c),
        }
    }
    out
}

fn element(name: &str, text: &str) -> String {
    if text.is_empty() {
        format!("<{name}/>")
    } else {
        format!("<{name}>{}</{name}>", escaped(text))
    }
}

pub(in crate::formats) fn write_automaton(
    automaton: &Automaton,
    layout: Layout,
    out: &mut Output,
) -> Result<()> {
    let arena = &automaton.arena;
    check_alphabet(automaton, out)?;
    let positions = positions(automaton, layout, out)?;
    // JFLAP has one initial state, so several are reached from a new one.
    let new_start = (arena.initial.len() > 1).then(|| StateId::new(arena.len()));
    writeln!(
        out,
        "{DECLARATION}{SIGNATURE}<structure>\n\t<type>fa</type>\n\t<automaton>\n\t\t<!--The list of states.-->"
    )?;
    for state in arena.states() {
        let flags = [new_start.is_none() && arena.is_initial(state), arena.is_accepting(state)];
        write_state(out, state, &automaton.name(state), positions[state.index()], flags)?;
    }
    if let Some(start) = new_start {
        let lowest = positions.iter().map(|point| point.1).fold(0.0, f64::max);
        write_state(out, start, "start", (SPACING / 2.0, lowest + SPACING), [true, false])?;
    }
    writeln!(out, "\t\t<!--The list of transitions.-->")?;
    let mut first_range = None;
    for from in arena.states() {
        for (to, symbols) in automaton.edges_by_target(from) {
            let (labels, range) = labels(automaton, &symbols);
            first_range = first_range.or(range);
            for read in &labels {
                write_transition(out, from, to, read)?;
            }
        }
    }
    if let Some(range) = first_range {
        out.warn(range_doubt(&range));
    }
    if let Some(start) = new_start {
        for &to in &arena.initial {
            write_transition(out, start, to, "")?;
        }
    }
    writeln!(out, "\t</automaton>\n</structure>")
}

fn check_alphabet(automaton: &Automaton, out: &Output) -> Result<()> {
    let fits = |(low, high): (char, char)| (low..=high).take(32).chain([high]).all(is_writable);
    for letter in automaton.alphabet.letters() {
        let what = match letter {
            Letter::Named(name) => {
                format!("the symbol {}, which it would read as a word", shown(name))
            }
            Letter::Chars(set) if set.ranges().all(fits) => continue,
            Letter::Chars(_) => format!(
                "{}: it has no control characters, and none beyond U+FFFD",
                clip(&letter.to_string(), 40)
            ),
        };
        return Err(out.cannot_hold(&what));
    }
    Ok(())
}

/// Where a file had the states, else where a picture has them, else on a grid.
fn positions(automaton: &Automaton, layout: Layout, out: &Output) -> Result<Vec<(f64, f64)>> {
    if let Some(positions) = automaton.positions.as_ref().filter(|_| layout == Layout::Auto) {
        return Ok(positions.to_vec());
    }
    match draw::positions_with(automaton, layout, out.limits) {
        Err(error) if error.kind() != ErrorKind::Cancelled => {}
        laid_out => return laid_out,
    }
    let columns = automaton.state_count().isqrt() + 1;
    let place = |index: usize| SPACING * (index as f64 + 0.5);
    Ok((0..automaton.state_count()).map(|at| (place(at % columns), place(at / columns))).collect())
}

/// The labels of the parallel edges on `symbols`, and the first that had to be a range.
fn labels(automaton: &Automaton, symbols: &[Symbol]) -> (Vec<String>, Option<String>) {
    let real = symbols.iter().copied().filter(|&symbol| symbol != Symbol::EPSILON);
    let chars = automaton.alphabet.chars_of(real);
    let range = |low, high| format!("[{low}-{high}]");
    // JFLAP takes any label with a `[` for a range.
    let single = |c: char| if c == '[' { range(c, c) } else { c.to_string() };
    let mut labels = Vec::new();
    for (low, high) in chars.ranges() {
        if chars.len() > LONGEST_LIST && low < high {
            labels.push(range(low, high));
        } else {
            labels.extend((low..=high).map(single));
        }
    }
    let first_range = labels.iter().find(|label| label.starts_with('[')).cloned();
    labels.extend(symbols.ends_with(&[Symbol::EPSILON]).then(String::new));
    (labels, first_range)
}

fn range_doubt(label: &str) -> Error {
    let message = format!(
        "the label {} had to be written as a range, which JFLAP 7 handles badly",
        shown(label)
    );
    Error::unsupported(message).with_hint(
        "it takes no ε-edge after a range, and its conversions take one for a word of five letters",
    )
}

fn write_state(
    out: &mut Output,
    state: StateId,
    name: &str,
    (x, y): (f64, f64),
    [is_initial, is_final]: [bool; 2],
) -> Result<()> {
    writeln!(out, "\t\t<state id=\"{}\" name=\"{}\">", state.0, escaped(name))?;
    writeln!(out, "\t\t\t<x>{x:?}</x>\n\t\t\t<y>{y:?}</y>")?;
    if is_initial {
        writeln!(out, "\t\t\t<initial/>")?;
    }
    if is_final {
        writeln!(out, "\t\t\t<final/>")?;
    }
    writeln!(out, "\t\t</state>")
}

fn write_transition(out: &mut Output, from: StateId, to: StateId, read: &str) -> Result<()> {
    writeln!(out, "\t\t<transition>\n\t\t\t<from>{}</from>\n\t\t\t<to>{}</to>", from.0, to.0)?;
    writeln!(out, "\t\t\t{}\n\t\t</transition>", element("read", read))
}

fn side(grammar: &Grammar, items: &[Item]) -> String {
    let text = |&item: &Item| match item {
        Item::Terminal(index) => grammar.terminals[index].example(),
        Item::Nonterminal(index) => grammar.nonterminals[index].clone(),
    };
    items.iter().map(text).collect()
}

/// Whether JFLAP can spell the grammar: each variable one capital, each terminal one other
/// character, and the start first.
pub(in crate::formats) fn can_hold(grammar: &Grammar) -> bool {
    let is_terminal =
        |c: char| is_writable(c) && !c.is_uppercase() && !c.is_whitespace() && c != '|';
    let as_char = |letter: &Letter| letter.chars()?.as_single();
    grammar.starts_with_first_rule()
        && grammar.nonterminals.iter().all(|name| name.parse().is_ok_and(is_variable))
        && grammar.terminals.iter().all(|letter| as_char(letter).is_some_and(is_terminal))
        && !grammar.productions().any(|(_, right)| is_empty_word(&side(grammar, right)))
}

pub(in crate::formats) fn write_grammar(grammar: &Grammar, out: &mut Output) -> Result<()> {
    writeln!(
        out,
        "{DECLARATION}{SIGNATURE}<structure>\n\t<type>grammar</type>\n\t<!--The list of productions.-->"
    )?;
    for (rule, right) in grammar.productions() {
        let left = element("left", &side(grammar, &rule.left));
        let right = element("right", &side(grammar, right));
        writeln!(out, "\t<production>\n\t\t{left}\n\t\t{right}\n\t</production>")?;
    }
    writeln!(out, "</structure>")
}
