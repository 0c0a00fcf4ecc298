//! The subsets of a DFA whose edges are turned round.
//!
//! A state is in the successor of a subset if its one edge on that symbol leads into the subset.
//! So with a word for each state and a bit in it for each of 64 subsets, all 64 step at once by
//! copying words. Transposing turns subsets into that form and back.

use std::ops::Range;

use super::bit_set::WORD_BITS;
use super::construction::Subsets;
use super::id_table::{IdTable, mix};
use crate::automata::{Arena, StateId, Symbol};
use crate::limits::Limits;

/// The table has a cell for each state and symbol. A larger one is too slow to step through.
const MAX_CELLS: usize = 1 << 19;
/// A target, and its share of the successors.
const CELL_BYTES: usize = size_of::<u32>() + size_of::<u64>();

/// 64 states by 64 subsets, or the other way round.
type Square = [u64; WORD_BITS];

pub(super) struct Preimages {
    /// The words of one subset.
    words: usize,
    symbols: usize,
    start: StateId,
    /// For each symbol and word, where each state leads. A missing edge leads past the last word.
    targets: Vec<[u32; WORD_BITS]>,
    found: Vec<u64>,
    ids: IdTable,
    batch: Range<usize>,
    /// For each state, the subsets of the batch that hold it. The last square stays empty.
    holders: Vec<Square>,
    /// For each symbol and word, that word of the successor of each subset of the batch.
    successors: Vec<Square>,
    /// For each symbol, the hash of each successor, and a bit for each that is not empty.
    hashes: Vec<[u32; WORD_BITS]>,
    filled: Vec<u64>,
}

impl Preimages {
    pub fn new(dfa: &Arena, symbols: usize, limits: &Limits) -> Option<Self> {
        let words = dfa.len().div_ceil(WORD_BITS);
        let cells = (words * WORD_BITS).saturating_mul(symbols);
        if cells > MAX_CELLS || cells * CELL_BYTES > limits.max_memory() {
            return None;
        }
        let nowhere = (words * WORD_BITS) as u32;
        let mut targets = vec![[nowhere; WORD_BITS]; symbols * words];
        for (source, symbol, target) in dfa.transitions() {
            let (word, bit) = (source.index() / WORD_BITS, source.index() % WORD_BITS);
            targets[symbol.index() * words + word][bit] = target.0;
        }
        let mut initial = vec![0; words];
        for state in dfa.accepting_states() {
            initial[state.index() / WORD_BITS] |= 1 << (state.index() % WORD_BITS);
        }
        let mut ids = IdTable::new();
        ids.id(short_hash(initial.iter().fold(0, |sum, word| mix(sum ^ word))), |_| false);
        Some(Self {
            words,
            symbols,
            start: dfa.initial[0],
            targets,
            found: initial,
            ids,
            batch: 0..0,
            holders: vec![[0; WORD_BITS]; words + 1],
            successors: vec![[0; WORD_BITS]; symbols * words],
            hashes: vec![[0; WORD_BITS]; symbols],
            filled: vec![0; symbols],
        })
    }

    fn contains(&self, subset: usize, state: usize) -> bool {
        self.found[subset * self.words + state / WORD_BITS] >> (state % WORD_BITS) & 1 == 1
    }

    /// Works out the successors of the subsets after the last batch.
    fn prepare_batch(&mut self) {
        let (first, words) = (self.batch.end, self.words);
        self.batch = first..self.len().min(first + WORD_BITS);
        for (word, square) in self.holders[..words].iter_mut().enumerate() {
            square.fill(0);
            for subset in self.batch.clone() {
                square[subset - first] = self.found[subset * words + word];
            }
            transpose(square);
        }
        let holders = self.holders.as_flattened();
        for symbol in 0..self.symbols {
            let (mut sums, mut filled) = ([0; WORD_BITS], 0);
            for at in symbol * words..(symbol + 1) * words {
                let (square, mut any) = (&mut self.successors[at], 0);
                for (row, &target) in square.iter_mut().zip(&self.targets[at]) {
                    *row = holders[target as usize];
                    any |= *row;
                }
                if any != 0 {
                    transpose(square);
                }
                for (sum, word) in sums.iter_mut().zip(square) {
                    *sum = mix(*sum ^ *word);
                }
                filled |= any;
            }
            (self.hashes[symbol], self.filled[symbol]) = (sums.map(short_hash), filled);
        }
        self.ids.warm(self.hashes.as_flattened(), |id| self.found[id as usize * words] as u8);
    }
}

fn short_hash(sum: u64) -> u32 {
    (mix(sum) >> 32) as u32
}

/// Bit `j` of word `i` becomes bit `i` of word `j`.
fn transpose(square: &mut Square) {
    swap_corners::<32>(square, 0x0000_0000_FFFF_FFFF);
    swap_corners::<16>(square, 0x0000_FFFF_0000_FFFF);
    swap_corners::<8>(square, 0x00FF_00FF_00FF_00FF);
    swap_corners::<4>(square, 0x0F0F_0F0F_0F0F_0F0F);
    swap_corners::<2>(square, 0x3333_3333_3333_3333);
    swap_corners::<1>(square, 0x5555_5555_5555_5555);
}

/// In each square of `2 * SIDE` bits a side, swaps the two quarters that are off its diagonal.
#[inline(always)]
fn swap_corners<const SIDE: usize>(square: &mut Square, low_bits: u64) {
    for rows in square.chunks_exact_mut(2 * SIDE) {
        for row in 0..SIDE {
            let different = (rows[row] >> SIDE ^ rows[row + SIDE]) & low_bits;
            rows[row] ^= different << SIDE;
            rows[row + SIDE] ^= different;
        }
    }
}

impl Subsets for Preimages {
    fn len(&self) -> usize {
        self.ids.len()
    }

    fn expand_next(&mut self, dfa: &mut Arena) -> usize {
        let (subset, words) = (dfa.len(), self.words);
        let mut work = 0;
        if subset == self.batch.end {
            self.prepare_batch();
            work = self.successors.as_flattened().len();
        }
        let place = (subset - self.batch.start) % WORD_BITS;
        for symbol in 0..self.symbols {
            if self.filled[symbol] >> place & 1 == 0 {
                continue;
            }
            let successor = self.successors[symbol * words..][..words].iter().map(|it| it[place]);
            let is_it = |id: u32| {
                let known = &self.found[id as usize * words..][..words];
                successor.clone().zip(known).all(|(word, &known)| word == known)
            };
            let id = self.ids.id(self.hashes[symbol][place], is_it);
            if id as usize * words == self.found.len() {
                self.found.extend(successor);
            }
            dfa.push_edge(Symbol::new(symbol), StateId(id));
        }
        dfa.close_state(self.contains(subset, self.start.index()));
        work
    }

    fn entries(&self, subset: StateId) -> Vec<StateId> {
        let states = 0..self.words * WORD_BITS;
        states.filter(|&state| self.contains(subset.index(), state)).map(StateId::new).collect()
    }

    fn bytes(&self) -> usize {
        let table = self.targets.as_flattened().len() * CELL_BYTES;
        size_of_val(&self.found[..]) + self.ids.bytes() + table
    }
}
