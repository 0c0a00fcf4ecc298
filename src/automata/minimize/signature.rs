//! A state's signature: whether it is final, and the class that each symbol takes it to.

use crate::automata::determinize::id_table::{IdTable, mix};
use crate::automata::{Arena, Edge, StateId};

#[inline]
pub(super) fn hash(dfa: &Arena, class_of: &[u32], state: StateId) -> u32 {
    hash_of(dfa.is_accepting(state), dfa.edges(state), |target| class_of[target.index()])
}

#[inline]
pub(super) fn hash_of(accepting: bool, edges: &[Edge], class: impl Fn(StateId) -> u32) -> u32 {
    let mut sum = u64::from(accepting);
    for edge in edges {
        let step = u64::from(edge.symbol.0) << 32 | u64::from(class(edge.target));
        sum = sum.wrapping_add(mix(step));
    }
    (mix(sum) >> 32) as u32
}

#[inline]
pub(super) fn are_equal(dfa: &Arena, class_of: &[u32], first: StateId, second: StateId) -> bool {
    let (lefts, rights) = (dfa.edges(first), dfa.edges(second));
    if lefts.len() != rights.len() || dfa.is_accepting(first) != dfa.is_accepting(second) {
        return false;
    }
    let class = |target: StateId| class_of[target.index()];
    (0..lefts.len()).all(|at| {
        lefts[at].symbol == rights[at].symbol && class(lefts[at].target) == class(rights[at].target)
    })
}

/// Numbers the distinct signatures of the states that it is shown.
pub(super) struct Register {
    ids: IdTable,
    /// A state with each signature.
    examples: Vec<StateId>,
}

impl Register {
    pub fn new() -> Self {
        Self { ids: IdTable::new(), examples: Vec::new() }
    }

    /// The classes of the successors of `state`, and of all earlier states, must stay as they are.
    #[inline]
    pub fn number(&mut self, dfa: &Arena, class_of: &[u32], state: StateId) -> u32 {
        let is_it = |id: u32| are_equal(dfa, class_of, self.examples[id as usize], state);
        let id = self.ids.id(hash(dfa, class_of, state), is_it);
        if id as usize == self.examples.len() {
            self.examples.push(state);
        }
        id
    }
}
