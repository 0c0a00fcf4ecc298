//! Brzozowski's double reversal, in a race with the plain subset construction.
//!
//! Determinize an NFA backwards, turn the result round and determinize again: that is the minimal
//! DFA, with no larger one on the way if the first result is small. Nothing tells beforehand whether
//! it is, so the two ways take turns. Turns are measured in effort and not in time, so that the same
//! one wins on every machine.

use std::sync::Arc;

use crate::automata::Arena;
use crate::automata::determinize::Construction;
use crate::error::{ErrorKind, Result};
use crate::limits::Limits;

/// The effort of one turn. The DFAs of a course are finished in the first.
const TURN: usize = 2000;
/// Reversal may make as much effort as the plain way up to this, and then an eighth as much.
const STAKE: usize = 200_000;
const LATER_SHARE: usize = 8;
/// A state of the plain DFA costs about this many times its making, once it is minimized too.
const COST_WITH_MINIMIZING: usize = 2;

/// The result of the way that finished first. Either is numbered breadth-first.
pub(super) enum Winner {
    Subsets(Arena),
    Minimal(Arena),
}

enum Reversal {
    NotBegun,
    Backwards(Construction),
    /// With the effort that the way backwards took.
    Forwards(Construction, usize),
    GivenUp,
}

/// `nfa` must be trimmed.
pub(super) fn race(nfa: &Arc<Arena>, symbols: usize, limits: &Limits) -> Result<Winner> {
    let mut plain = Construction::new(nfa, symbols);
    let mut reversal = Reversal::NotBegun;
    while !plain.is_finished() {
        if !reversal.has_turn(&plain) {
            plain.advance(TURN, limits)?;
            continue;
        }
        reversal = match reversal.after_turn(nfa, symbols, limits)? {
            Reversal::Forwards(last, _) if last.is_finished() => {
                return Ok(Winner::Minimal(last.into_dfa()));
            }
            unfinished => unfinished,
        };
    }
    Ok(Winner::Subsets(plain.into_dfa()))
}

impl Reversal {
    fn has_turn(&self, plain: &Construction) -> bool {
        let allowed = plain.effort().min(STAKE + plain.effort() / LATER_SHARE);
        match self {
            Self::NotBegun => allowed > 0,
            Self::Backwards(first) => first.effort() < allowed,
            Self::Forwards(last, spent) => {
                // It has no more states to make than the plain way, so at this price it must win.
                let is_cheaper =
                    effort_per_state(last) <= COST_WITH_MINIMIZING * effort_per_state(plain);
                is_cheaper || spent + last.effort() < allowed
            }
            Self::GivenUp => false,
        }
    }

    /// A limit that only this way would pass makes it give up, and is no error.
    fn after_turn(mut self, nfa: &Arena, symbols: usize, limits: &Limits) -> Result<Self> {
        let advanced = match &mut self {
            Self::NotBegun => {
                return Ok(Self::Backwards(Construction::new(&Arc::new(nfa.reversed()), symbols)));
            }
            Self::Backwards(pass) | Self::Forwards(pass, _) => pass.advance(TURN, limits),
            Self::GivenUp => Ok(()),
        };
        match (advanced, self) {
            (Err(error), _) if error.kind() != ErrorKind::Limit => Err(error),
            // No DFA has fewer states than the minimal one.
            (Err(error), Self::Forwards(last, _)) if last.found() > limits.max_states() => {
                Err(error)
            }
            (Err(_), _) => Ok(Self::GivenUp),
            (Ok(()), Self::Backwards(first)) if first.is_finished() => {
                let last = Construction::of_reversed(first.dfa(), symbols, limits);
                Ok(last.map_or(Self::GivenUp, |last| Self::Forwards(last, first.effort())))
            }
            (Ok(()), unfinished) => Ok(unfinished),
        }
    }
}

fn effort_per_state(construction: &Construction) -> usize {
    construction.effort().div_ceil(construction.dfa().len().max(1))
}
