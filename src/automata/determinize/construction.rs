//! A subset construction that is under way, and can be left and taken up again.

use std::sync::Arc;

use super::bits::{self, BitSubsets};
use super::lists::ListSubsets;
use super::preimages::Preimages;
use crate::automata::{Arena, StateId};
use crate::error::Result;
use crate::limits::Limits;

pub(in crate::automata) const WHAT: &str = "the DFA";
/// Looking up one successor takes about as long as this many steps of other work.
const STEPS_PER_LOOK_UP: usize = 8;

/// The subsets found so far, numbered from 0, which is the initial one.
pub(super) trait Subsets {
    fn len(&self) -> usize;

    /// Adds the next state to `dfa`, numbering the subsets that it leads to. Gives the work done.
    fn expand_next(&mut self, dfa: &mut Arena) -> usize;

    fn entries(&self, subset: StateId) -> Vec<StateId>;

    fn bytes(&self) -> usize;
}

pub(in crate::automata) struct Construction {
    subsets: Box<dyn Subsets>,
    /// The subsets that have been expanded. It is numbered breadth-first.
    dfa: Arena,
    work: usize,
}

impl Construction {
    pub fn new(nfa: &Arc<Arena>, symbols: usize) -> Self {
        let is_entry = nfa.entry_states();
        let nfa = match nfa.has_epsilon() {
            true => Arc::new(nfa.with_chains_skipped(|state| is_entry[state.index()]).into_owned()),
            false => Arc::clone(nfa),
        };
        let entry_count = is_entry.iter().filter(|&&entry| entry).count();
        Self::of(match bits::words_needed(entry_count, &nfa, symbols) {
            Some(1) => Box::new(BitSubsets::<1>::new(&nfa, &is_entry, symbols)),
            Some(2) => Box::new(BitSubsets::<2>::new(&nfa, &is_entry, symbols)),
            Some(4) => Box::new(BitSubsets::<4>::new(&nfa, &is_entry, symbols)),
            Some(8) => Box::new(BitSubsets::<8>::new(&nfa, &is_entry, symbols)),
            Some(16) => Box::new(BitSubsets::<16>::new(&nfa, &is_entry, symbols)),
            _ => Box::new(ListSubsets::new(nfa, is_entry, symbols)),
        })
    }

    /// The construction for `dfa` with its edges turned round. `None` if its table is too large.
    pub fn of_reversed(dfa: &Arena, symbols: usize, limits: &Limits) -> Option<Self> {
        Some(Self::of(Box::new(Preimages::new(dfa, symbols, limits)?)))
    }

    fn of(subsets: Box<dyn Subsets>) -> Self {
        Self { subsets, dfa: Arena::starting_at(vec![StateId(0)]), work: 0 }
    }

    /// The subsets met so far, expanded or not.
    pub fn found(&self) -> usize {
        self.subsets.len()
    }

    pub fn dfa(&self) -> &Arena {
        &self.dfa
    }

    pub fn into_dfa(self) -> Arena {
        self.dfa
    }

    pub fn entries(&self, subset: StateId) -> Vec<StateId> {
        self.subsets.entries(subset)
    }

    pub fn is_finished(&self) -> bool {
        self.dfa.len() == self.found()
    }

    /// The time taken so far, roughly, in look-ups. It is the same on every machine.
    pub fn effort(&self) -> usize {
        self.dfa.edge_count() + self.work / STEPS_PER_LOOK_UP
    }

    /// Adds the next state to the DFA.
    #[inline]
    pub fn expand_next(&mut self, limits: &Limits) -> Result<()> {
        self.work += self.subsets.expand_next(&mut self.dfa);
        limits.check_states(WHAT, self.found())?;
        limits.check_memory(WHAT, self.subsets.bytes() + self.dfa.bytes())?;
        limits.check_work(WHAT, self.work)?;
        limits.tick("subsets built", self.dfa.len())
    }

    /// Goes on until it is finished, or has made about this much more effort.
    pub fn advance(&mut self, effort: usize, limits: &Limits) -> Result<()> {
        let goal = self.effort().saturating_add(effort);
        while self.effort() < goal && !self.is_finished() {
            self.expand_next(limits)?;
        }
        Ok(())
    }
}
