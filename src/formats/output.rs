//! The text that a writer builds, and what writers of simple formats have in common.

use std::fmt::{self, Write};
use std::sync::Arc;

use super::source::shown;
use super::{Export, Format};
use crate::automata::{Arena, Automaton, Letter, StateId, Symbol};
use crate::error::{Error, Result, Warning};
use crate::limits::Limits;
use crate::text::{clip, grouped};

/// A class is written out symbol by symbol up to this size.
const LARGEST_CLASS: usize = 1000;

/// Takes `write!` and `writeln!`, which fail once the text passes the memory limit.
pub(super) struct Output<'l> {
    text: String,
    warnings: Vec<Warning>,
    pub format: Format,
    pub limits: &'l Limits,
}

impl<'l> Output<'l> {
    pub fn new(format: Format, limits: &'l Limits) -> Self {
        Self { text: String::new(), warnings: Vec::new(), format, limits }
    }

    pub fn write_fmt(&mut self, arguments: fmt::Arguments) -> Result<()> {
        let written = self.text.len() >> 20;
        // A `String` takes any write.
        _ = self.text.write_fmt(arguments);
        if self.text.len() >> 20 > written {
            self.limits.report("bytes written", self.text.len())?;
        }
        self.limits.check_memory("the output", self.text.len())
    }

    /// Writes the items with `separator` between them.
    pub fn list(
        &mut self,
        items: impl IntoIterator<Item = impl fmt::Display>,
        separator: &str,
    ) -> Result<()> {
        let mut before = "";
        for item in items {
            write!(self, "{before}{item}")?;
            before = separator;
        }
        Ok(())
    }

    /// Notes that the program for this format will not take the text as regyard does.
    pub fn warn(&mut self, doubt: Error) {
        self.warnings.push(Warning(doubt));
    }

    pub fn into_text(self) -> String {
        self.text
    }

    pub fn into_export(self) -> Export {
        Export { bytes: self.text.into_bytes(), warnings: self.warnings, companion: None }
    }

    /// The error for `what`, which this format has no way to write.
    pub fn cannot_hold(&self, what: &str) -> Error {
        Error::unsupported(format!("the {} format cannot hold {what}", self.format))
            .with_hint("json, tuple and grammar can hold any automaton")
    }

    /// For each symbol, the characters or the name that it stands for, as `spell` writes them.
    pub fn spell_out(
        &self,
        automaton: &Automaton,
        spell: impl Fn(&str) -> Option<String>,
    ) -> Result<Vec<Vec<String>>> {
        let spell = |token: &str| {
            spell(token).ok_or_else(|| self.cannot_hold(&format!("the symbol {}", shown(token))))
        };
        let tokens = automaton.alphabet.letters().iter().map(|letter| match letter {
            Letter::Named(name) => Ok(vec![spell(name)?]),
            Letter::Chars(set) if set.len() <= LARGEST_CLASS => {
                set.chars().map(|c| spell(&c.to_string())).collect()
            }
            Letter::Chars(set) => Err(self.cannot_hold(&format!(
                "the class {}: it would need an edge for each of {} characters",
                clip(&set.to_string(), 40),
                grouped(set.len())
            ))),
        });
        tokens.collect()
    }
}

/// Whether `token` stays one visible field in a line whose fields are separated by blanks.
pub(super) fn is_one_field(token: &str) -> bool {
    !token.contains(|c: char| c.is_whitespace() || c.is_control() || c == '\u{FEFF}')
}

/// The same language with state 0 as the only initial state. If there were several, it is a new
/// state with ε-edges to them; otherwise the states before the initial one move up by one.
pub(super) fn starting_at_zero(arena: &Arc<Arena>) -> Arc<Arena> {
    let moved = |state: StateId| StateId(state.0 + 1);
    Arc::new(match arena.initial[..] {
        [StateId(0)] => return Arc::clone(arena),
        [start] => {
            let others = arena.states().filter(|&state| state != start);
            arena.restricted(&[start].into_iter().chain(others).collect::<Vec<_>>())
        }
        _ => {
            let entries = arena.initial.iter().map(|&to| (StateId(0), Symbol::EPSILON, moved(to)));
            let edges = arena.transitions().map(|(from, on, to)| (moved(from), on, moved(to)));
            let accepting = [&[false], &arena.accepting[..]].concat();
            Arena::from_transitions(vec![StateId(0)], accepting, entries.chain(edges))
        }
    })
}
