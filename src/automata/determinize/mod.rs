//! The subset construction of Rabin and Scott. Tested in `tests/pipeline/constructions.rs`.
//!
//! A subset is an ε-closure, but it is stored as its *entry* states alone: those that are initial
//! or the target of a symbol. They determine the closure, and in a Thompson NFA they are few.
//! They are kept as bits when the NFA is small, and as sorted lists otherwise.

mod bit_set;
mod bits;
mod construction;
pub(super) mod id_table;
mod lists;
mod preimages;
mod rows;

use super::{Arena, Automaton, Edge, SparseSet, StateId};
use crate::error::Result;
use crate::limits::Limits;
use crate::steps::Steps;

pub(super) use construction::{Construction, WHAT};

/// One row of the subset table. Rows are numbered in the order in which they were found.
#[derive(Clone, Debug)]
pub(crate) struct SubsetStep {
    /// The whole ε-closure, ascending.
    pub members: Vec<StateId>,
    /// Their targets are rows.
    pub edges: Vec<Edge>,
    pub accepting: bool,
}

impl Automaton {
    /// The DFA of the subset construction, without unreachable or dead states.
    ///
    /// # Errors
    /// If it would pass `limits`.
    pub fn determinize(&self, limits: &Limits) -> Result<Self> {
        self.determinize_with(limits, &mut Steps::off())
    }

    /// The states of the result are the live rows of `steps`, in order.
    pub(crate) fn determinize_with(
        &self,
        limits: &Limits,
        steps: &mut Steps<SubsetStep>,
    ) -> Result<Self> {
        let mut closure = None;
        let mut members = |construction: &Construction, subset| {
            let closure = closure.get_or_insert_with(|| SparseSet::new(self.state_count()));
            closure.set_to_closure(&self.arena, construction.entries(subset));
            closure.to_sorted()
        };
        let mut construction = Construction::new(&self.arena, self.alphabet.len());
        while !construction.is_finished() {
            let row = StateId::new(construction.dfa().len());
            construction.expand_next(limits)?;
            if steps.is_on() {
                limits.check_drawn(WHAT, construction.found())?;
            }
            steps.record(|| SubsetStep {
                members: members(&construction, row),
                edges: construction.dfa().edges(row).to_vec(),
                accepting: construction.dfa().is_accepting(row),
            });
        }

        let dfa = construction.dfa();
        let kept = self.live_rows(dfa);
        let small = dfa.len().max(self.state_count()) <= limits.max_drawn();
        let shown = small.then(|| {
            let rows = kept.clone().unwrap_or_else(|| dfa.states().collect());
            let rows = if rows.is_empty() { vec![StateId(0)] } else { rows };
            rows.into_iter().map(|row| self.set_text(&members(&construction, row))).collect()
        });
        let dfa = construction.into_dfa();
        let dfa = match kept {
            Some(rows) => dfa.restricted(&rows),
            None => dfa,
        };
        Ok(Self { subsets: shown, ..Self::new(dfa, self.alphabet.clone(), "d") })
    }

    /// The live states of `dfa`, unless all are.
    fn live_rows(&self, dfa: &Arena) -> Option<Vec<StateId>> {
        // Subsets of live states are live, so ask the smaller automaton.
        if self.state_count() < dfa.len() && !self.arena.live().contains(&false) {
            return None;
        }
        let live = dfa.live();
        live.contains(&false).then(|| dfa.states().filter(|row| live[row.index()]).collect())
    }
}
