//! Subsets as sorted lists in one pool. A subset's ε-closure is taken once, when it is expanded.

use std::sync::Arc;

use super::construction::Subsets;
use crate::automata::buckets::Buckets;
use crate::automata::set_pool::SetPool;
use crate::automata::{Arena, SparseSet, StateId, Symbol};

/// An NFA with more states than this does not stay in the cache.
const CACHED_STATES: usize = 30_000;
/// The states that are fetched together.
const BATCH: usize = 256;

pub(super) struct ListSubsets {
    nfa: Arc<Arena>,
    has_epsilon: bool,
    /// Set if an ε-edge leads to an entry state. Then the targets of a move may lack some entries
    /// of their closure, and must be closed to compare equal.
    entries_to_close: Option<Vec<bool>>,
    pool: SetPool,
    closure: SparseSet,
    moves: Buckets,
    key: Vec<StateId>,
    /// The members of coming subsets that have been fetched.
    warmed: usize,
}

impl ListSubsets {
    pub fn new(nfa: Arc<Arena>, is_entry: Vec<bool>, symbols: usize) -> Self {
        let mut silent = nfa.all_edges().iter().filter(|edge| edge.symbol == Symbol::EPSILON);
        let mut closure = SparseSet::new(nfa.len());
        closure.set_to_closure(&nfa, nfa.initial.iter().copied());
        let mut key = closure.to_sorted();
        key.retain(|state| is_entry[state.index()]);
        let mut pool = SetPool::new(nfa.len());
        pool.intern(&key);
        let has_epsilon = nfa.has_epsilon();
        let closes_entries = has_epsilon && silent.any(|edge| is_entry[edge.target.index()]);
        Self {
            nfa,
            has_epsilon,
            entries_to_close: closes_entries.then_some(is_entry),
            pool,
            closure,
            moves: Buckets::new(symbols),
            key,
            warmed: 0,
        }
    }

    /// Reads what the subsets from `next` on will need. No read waits for another state's, so the
    /// processor fetches them side by side.
    fn warm(&mut self, next: u32) {
        let size = self.pool.get(next).len();
        if self.warmed < size {
            let members = self.pool.members_from(next, BATCH);
            let mut seen = 0;
            for &state in members {
                seen ^=
                    self.nfa.edges(state).len() as u32 ^ u32::from(self.nfa.is_accepting(state));
            }
            for edge in members.iter().filter_map(|&state| self.nfa.edges(state).first()) {
                seen ^= self.pool.singleton(edge.target).unwrap_or(0);
            }
            std::hint::black_box(seen);
            self.warmed = members.len();
        }
        self.warmed = self.warmed.saturating_sub(size);
    }
}

impl Subsets for ListSubsets {
    fn len(&self) -> usize {
        self.pool.len()
    }

    fn expand_next(&mut self, dfa: &mut Arena) -> usize {
        if self.nfa.len() > CACHED_STATES {
            self.warm(dfa.len() as u32);
        }
        let mut members = self.pool.get(dfa.len() as u32);
        if self.has_epsilon {
            self.closure.set_to_closure(&self.nfa, members.iter().copied());
            members = self.closure.as_slice();
        }
        // One state that has no choice, as in the tail of a word, needs no buckets.
        if let (&[state], false) = (members, self.has_epsilon)
            && self.nfa.edges(state).len() <= 1
        {
            for edge in self.nfa.edges(state) {
                dfa.push_edge(edge.symbol, StateId(self.pool.intern(&[edge.target])));
            }
            dfa.close_state(self.nfa.is_accepting(state));
            return 1 + self.nfa.edges(state).len();
        }
        let accepting = members.iter().any(|&state| self.nfa.is_accepting(state));
        let mut work = members.len() + self.moves.set_to_moves(&self.nfa, members);
        for (symbol, targets) in self.moves.filled() {
            let key = if let Some(is_entry) = &self.entries_to_close {
                self.closure.set_to_closure(&self.nfa, targets.iter().copied());
                work += self.closure.as_slice().len();
                self.key.clear();
                self.key
                    .extend(self.closure.as_slice().iter().filter(|state| is_entry[state.index()]));
                self.key.sort_unstable();
                &self.key
            } else if targets.is_sorted_by(|a, b| a < b) {
                targets
            } else {
                self.key.clear();
                self.closure.clear();
                self.key.extend(targets.iter().filter(|&&target| self.closure.insert(target)));
                self.key.sort_unstable();
                &self.key
            };
            dfa.push_edge(symbol, StateId(self.pool.intern(key)));
        }
        dfa.close_state(accepting);
        work
    }

    fn entries(&self, subset: StateId) -> Vec<StateId> {
        self.pool.get(subset.0).to_vec()
    }

    fn bytes(&self) -> usize {
        self.pool.bytes()
    }
}
