//! Writes AT&T text, and OpenFst's table of symbols.

use std::sync::Arc;

use super::{EPSILONS, is_epsilon, is_special};
use crate::automata::{Automaton, StateId};
use crate::error::Result;
use crate::formats::Format;
use crate::formats::output::{Output, is_one_field, starting_at_zero};

/// The labels of each symbol, and last that of ε.
fn labels(automaton: &Automaton, out: &Output) -> Result<Vec<Vec<String>>> {
    let is_foma = out.format == Format::Att;
    let dialect = Some(if is_foma { Format::Att } else { Format::OpenFst });
    let mut tokens = out.spell_out(automaton, |token| match token {
        " " if is_foma => Some(token.to_owned()),
        " " => Some("@_SPACE_@".to_owned()),
        "\t" => Some("@_TAB_@".to_owned()),
        _ => (is_one_field(token) && !is_special(token) && !is_epsilon(token, dialect))
            .then(|| token.to_owned()),
    })?;
    tokens.push(vec![if is_foma { EPSILONS[0] } else { EPSILONS[1] }.to_owned()]);
    Ok(tokens)
}

/// OpenFst's symbol table: each label with a number, which is 0 for ε.
pub(in crate::formats) fn write_symbols(automaton: &Automaton, out: &mut Output) -> Result<()> {
    let mut labels = labels(automaton, out)?;
    labels.rotate_right(1);
    for (number, label) in labels.iter().flatten().enumerate() {
        writeln!(out, "{label}\t{number}")?;
    }
    Ok(())
}

pub(in crate::formats) fn write(automaton: &Automaton, out: &mut Output) -> Result<()> {
    let tokens = labels(automaton, out)?;
    let epsilon = &tokens[tokens.len() - 1][0];
    let mut arena = starting_at_zero(&automaton.arena);
    // foma takes a deterministic file as it is, and would count these states even after minimizing.
    let is_reachable = arena.reachable();
    if is_reachable.contains(&false) {
        let kept: Vec<_> = arena.states().filter(|state| is_reachable[state.index()]).collect();
        arena = Arc::new(arena.restricted(&kept));
    }
    let mut finals = arena.accepting_states().peekable();
    // The first line names the start, so a start without arcs needs a line of its own.
    if arena.edges(StateId(0)).is_empty() {
        match finals.next_if_eq(&StateId(0)) {
            Some(_) => writeln!(out, "0")?,
            None => writeln!(out, "0\t0\t{epsilon}\t{epsilon}")?,
        }
    }
    for (from, symbol, to) in arena.transitions() {
        for token in &tokens[symbol.index().min(tokens.len() - 1)] {
            writeln!(out, "{}\t{}\t{token}\t{token}", from.0, to.0)?;
        }
    }
    for state in finals {
        writeln!(out, "{}", state.0)?;
    }
    Ok(())
}
