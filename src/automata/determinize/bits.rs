//! Subsets as bit sets. Each entry state's moves and ε-closures are worked out once, so a step is
//! a few ORs. Several subsets are expanded at once, so that the look-ups of their successors wait
//! for memory together.

use std::ops::Range;

use super::bit_set::{Bits, WORD_BITS};
use super::construction::Subsets;
use super::id_table::IdTable;
use super::rows::Rows;
use crate::automata::{Arena, SparseSet, StateId, Symbol};

/// With more bytes than this in the successors of one state, lists are faster.
const LARGEST_ROW: usize = 2 << 10;
const MAX_CLOSURE_WORK: usize = 1 << 24;
/// About this many successors are worked out before any is looked up.
const BATCH: usize = 64;

/// The words of a subset, a power of two, if rows would be small and quick to fill.
pub(super) fn words_needed(entries: usize, nfa: &Arena, symbols: usize) -> Option<usize> {
    let words = entries.div_ceil(WORD_BITS).next_power_of_two();
    let closure_work = entries.saturating_mul(nfa.len() + nfa.edge_count());
    (symbols * words * size_of::<u64>() <= LARGEST_ROW && closure_work <= MAX_CLOSURE_WORK)
        .then_some(words)
}

pub(super) struct BitSubsets<const WORDS: usize> {
    /// The state that each bit stands for.
    entries: Vec<StateId>,
    /// The entries whose closure holds a final state.
    accepting: Bits<WORDS>,
    rows: Rows<WORDS>,
    symbols: usize,
    /// The rows of the subsets in `batch`, and the hash of each successor in them.
    successors: Vec<Bits<WORDS>>,
    hashes: Vec<u32>,
    batch: Range<usize>,
    found: Vec<Bits<WORDS>>,
    ids: IdTable,
}

impl<const WORDS: usize> BitSubsets<WORDS> {
    pub fn new(nfa: &Arena, is_entry: &[bool], symbols: usize) -> Self {
        let entries: Vec<_> = nfa.states().filter(|state| is_entry[state.index()]).collect();
        let bit_of = |state: &StateId| entries.binary_search(state).ok();
        let mut closure = SparseSet::new(nfa.len());
        let mut accepting = Bits::EMPTY;
        let mut closed = vec![Bits::<WORDS>::EMPTY; entries.len()];
        let mut moves = Vec::new();
        for (bit, &entry) in entries.iter().enumerate() {
            closure.set_to_closure(nfa, [entry]);
            for state in closure.as_slice() {
                if let Some(member) = bit_of(state) {
                    closed[bit].insert(member);
                }
                moves.extend(nfa.split_edges(*state).0.iter().map(|edge| (bit, edge)));
                if nfa.is_accepting(*state) {
                    accepting.insert(bit);
                }
            }
        }
        let mut moves = moves.into_iter().peekable();
        let rows = Rows::new(entries.len(), symbols, |bit, row| {
            while let Some((_, edge)) = moves.next_if(|&(source, _)| source == bit) {
                if let Some(target) = bit_of(&edge.target) {
                    row[edge.symbol.index()].add(&closed[target]);
                }
            }
        });

        let mut initial = Bits::EMPTY;
        for bit in nfa.initial.iter().filter_map(bit_of) {
            initial.add(&closed[bit]);
        }
        let mut ids = IdTable::new();
        ids.id(initial.hash(), |_| false);
        Self {
            rows,
            entries,
            accepting,
            symbols,
            successors: Vec::new(),
            hashes: Vec::new(),
            batch: 0..0,
            found: vec![initial],
            ids,
        }
    }

    /// Works out the successors of the subsets after the last batch.
    fn prepare_batch(&mut self) {
        let (first, symbols) = (self.batch.end, self.symbols);
        self.batch = first..self.found.len().min(first + BATCH.div_ceil(symbols.max(1)));
        self.successors.resize(self.batch.len() * symbols, Bits::EMPTY);
        self.rows.of_subsets(&self.found[self.batch.clone()], &mut self.successors);
        self.hashes.clear();
        self.hashes.extend(self.successors.iter().map(Bits::hash));
        self.ids.warm(&self.hashes, |id| self.found[id as usize].byte(0));
    }
}

impl<const WORDS: usize> Subsets for BitSubsets<WORDS> {
    fn len(&self) -> usize {
        self.found.len()
    }

    #[inline]
    fn expand_next(&mut self, dfa: &mut Arena) -> usize {
        if dfa.len() == self.batch.end {
            self.prepare_batch();
        }
        let first = (dfa.len() - self.batch.start) * self.symbols;
        for symbol in 0..self.symbols {
            let successor = &self.successors[first + symbol];
            if !successor.is_empty() {
                let is_it = |id: u32| self.found[id as usize] == *successor;
                let id = self.ids.id(self.hashes[first + symbol], is_it);
                if id as usize == self.found.len() {
                    self.found.push(*successor);
                }
                dfa.push_edge(Symbol::new(symbol), StateId(id));
            }
        }
        dfa.close_state(self.found[dfa.len()].meets(&self.accepting));
        self.symbols * WORDS
    }

    fn entries(&self, subset: StateId) -> Vec<StateId> {
        let bits = self.found[subset.index()];
        let entries = self.entries.iter().enumerate();
        entries.filter(|&(bit, _)| bits.contains(bit)).map(|(_, &state)| state).collect()
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.found[..]) + self.ids.bytes() + self.rows.bytes()
    }
}
