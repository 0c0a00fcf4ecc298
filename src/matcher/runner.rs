//! Runs one text at a time on the lazy DFA, and on a simulation while the DFA's cache thrashes.

use std::sync::Arc;

use super::bit_simulation::BitSimulation;
use super::decoder::Decoder;
use super::lazy::{ACCEPTED, Full, LazyDfa};
use super::lockstep::Reached;
use super::look_table::LookTable;
use super::program::Program;
use super::simulation::{Outcome, Simulation};
use crate::automata::StateId;

/// A cache that fills up with fewer bytes read than this for each miss is thrashing.
const MIN_BYTES_PER_MISS: usize = 10;
/// After thrashing, the DFA is left alone for this many bytes for each miss that it had.
const PAUSE_PER_MISS: usize = 512;

pub(super) struct Runner {
    program: Arc<Program>,
    pub dfa: LazyDfa,
    simulation: Simulation,
    /// Made at the first thrashing, if the program is small enough.
    bit_simulation: Option<BitSimulation>,
    /// Stands in for both simulations if the program has look-around.
    look_table: LookTable,
    /// The bytes that the DFA has read since its cache was cleared.
    pub progress: usize,
    /// The bytes to simulate before the DFA gets another try.
    pause: usize,
    /// The DFA's state where the last run ended, unless that run was simulated.
    last_state: Option<u32>,
}

impl Runner {
    pub fn new(program: &Arc<Program>, decoder: &Arc<Decoder>, cache_bytes: usize) -> Self {
        Self {
            program: Arc::clone(program),
            dfa: LazyDfa::new(Arc::clone(program), Arc::clone(decoder), cache_bytes),
            simulation: Simulation::new(Arc::clone(program)),
            bit_simulation: None,
            look_table: LookTable::default(),
            progress: 0,
            pause: 0,
            last_state: None,
        }
    }

    pub fn is_paused(&self) -> bool {
        self.pause > 0
    }

    /// Whether `text` matches. The DFA may have read a part of it already.
    #[inline]
    pub fn is_match(&mut self, text: &[u8], reached: Reached) -> bool {
        match self.try_match_from(text, reached) {
            Some(is_match) => is_match,
            None if self.program.has_look_around() => self.look_table.is_match(&self.program, text),
            None => self.simulate(text) == Outcome::Accepted,
        }
    }

    /// Whether `text` matches, or `None` if only a slow simulation could tell.
    #[inline]
    pub fn try_match(&mut self, text: &[u8]) -> Option<bool> {
        self.try_match_from(text, self.at_start())
    }

    #[inline]
    fn try_match_from(&mut self, text: &[u8], reached: Reached) -> Option<bool> {
        match self.try_dfa(text, reached) {
            Some(outcome) => Some(outcome == Outcome::Accepted),
            None => self.bit_simulation.as_mut().map(|bits| bits.is_match(text)),
        }
    }

    /// How far `text` gets. Not for a program with look-around.
    #[inline]
    pub fn run(&mut self, text: &[u8], reached: Reached) -> Outcome {
        self.try_dfa(text, reached).unwrap_or_else(|| self.simulate(text))
    }

    /// Where the DFA is before it has read anything.
    #[inline]
    pub fn at_start(&self) -> Reached {
        self.dfa.known().at_start()
    }

    /// The generation and the DFA's state in which the last [`Self::run`] ended, unless that was
    /// simulated.
    #[inline]
    pub fn last_state(&self) -> Option<(usize, u32)> {
        Some((self.dfa.known().generation, self.last_state?))
    }

    /// The NFA states in which the last [`Self::run`] could go no further.
    pub fn last_states(&self, outcome: Outcome) -> &[StateId] {
        match self.last_state {
            Some(state) => self.dfa.nfa_states(state),
            None => self.simulation.last_states(outcome),
        }
    }

    /// Takes note that the cache is full, before it is cleared, and pauses the DFA if it thrashes.
    pub fn note_overflow(&mut self) {
        if std::mem::take(&mut self.progress) < MIN_BYTES_PER_MISS * self.dfa.misses() {
            self.pause = PAUSE_PER_MISS * self.dfa.misses();
            if self.bit_simulation.is_none() && !self.program.has_look_around() {
                self.bit_simulation = BitSimulation::new(&self.program);
            }
        }
    }

    fn simulate(&mut self, text: &[u8]) -> Outcome {
        self.last_state = None;
        self.simulation.run(self.program.symbols(text))
    }

    #[inline]
    fn try_dfa(&mut self, text: &[u8], reached: Reached) -> Option<Outcome> {
        if self.is_paused() {
            self.pause = self.pause.saturating_sub(text.len() + 1);
            return None;
        }
        let is_current = reached.generation == self.dfa.known().generation;
        let mut reached = if is_current { reached } else { self.at_start() };
        let mut counted = 0;
        loop {
            let Reached { mut state, at, .. } = self.dfa.known().follow(text, reached);
            self.progress += at + 1 - counted;
            counted = at + 1;
            let class = text.get(at).map_or(self.dfa.end_class(), |&byte| self.dfa.class(byte));
            let next = self.next(&mut state, class)?;
            self.last_state = Some(state);
            if at == text.len() {
                return Some(Outcome::at_end(next & ACCEPTED != 0));
            } else if next == self.dfa.matched() {
                return Some(Outcome::Accepted);
            } else if self.dfa.is_settled(next) {
                return Some(Outcome::Stuck(at));
            }
            (reached.state, reached.at) = (next, at + 1);
        }
    }

    /// One step, which renames `state` if the cache has to be cleared. `None` if it thrashes.
    #[inline]
    fn next(&mut self, state: &mut u32, class: usize) -> Option<u32> {
        match self.dfa.next(*state, class) {
            Ok(next) => Some(next),
            Err(Full) => {
                self.note_overflow();
                if self.program.has_look_around() {
                    // Its states mean nothing without the cache, so this text starts over.
                    self.dfa.clear();
                    return None;
                }
                *state = self.dfa.clear_keeping(*state);
                if self.is_paused() { None } else { self.dfa.fill(*state, class).ok() }
            }
        }
    }
}
