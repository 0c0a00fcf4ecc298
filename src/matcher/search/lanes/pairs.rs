//! The portable layout of a whole DFA: eight lanes that take two bytes a step.

use super::kernel::{SCALAR_BLOCK, SCALAR_LANES, SCALAR_STRIDE, add_marks};
use super::layout::Layout;
use super::whole_dfa::WholeDfa;
use crate::matcher::search::marks::WORD_BITS;
use crate::raw;

const BYTE_COST: usize = 8;

/// A table that any `u16` can index, so that no look-up needs a check.
type Table = Box<[u16; 1 << 16]>;

/// The bits of an entry that mark the first and the second byte of a pair.
const PAIR_MARKS: u16 = 0b11;

/// The DFA with a column for each pair of columns. A state is the offset of its row.
pub(super) struct Pairs {
    /// By two bytes, read as a little-endian number.
    columns: Table,
    entries: Table,
    row: u16,
}

impl Pairs {
    pub fn new(dfa: &WholeDfa) -> Option<Self> {
        let row = (dfa.width * dfa.width).next_multiple_of(usize::from(PAIR_MARKS) + 1);
        u16::try_from(dfa.state_count() * row).ok()?;
        let empty = || Table::try_from(vec![0; 1 << 16]).ok();
        let (mut columns, mut entries) = (empty()?, empty()?);
        for (pairs, second) in columns.chunks_exact_mut(256).zip(dfa.columns) {
            for (pair, first) in pairs.iter_mut().zip(dfa.columns) {
                *pair = u16::from(first) * dfa.width as u16 + u16::from(second);
            }
        }
        for state in 0..dfa.state_count() {
            for pair in 0..dfa.width * dfa.width {
                let (next, marks) = dfa.after_pair(state, pair / dfa.width, pair % dfa.width);
                entries[state * row + pair] = (next * row as u16) | marks;
            }
        }
        Some(Self { columns, entries, row: row as u16 })
    }
}

impl Layout for Pairs {
    fn byte_cost(&self) -> usize {
        BYTE_COST
    }

    fn walk(&mut self, block: &[u8], marks: &mut [u64], ends: &mut [u32]) {
        let (pairs, marks) =
            (block[..SCALAR_BLOCK].as_chunks().0, &mut marks[..SCALAR_BLOCK / WORD_BITS]);
        let (columns, entries) = (&*self.columns, &*self.entries);
        let mut states = [0_u16; SCALAR_LANES];
        for step in 0..SCALAR_STRIDE / 2 {
            raw::prefetch(block, SCALAR_BLOCK + SCALAR_LANES * 2 * step);
            let mut flags = 0;
            for (lane, state) in states.iter_mut().enumerate() {
                let pair = u16::from_le_bytes(pairs[lane * SCALAR_STRIDE / 2 + step]);
                *state = entries[usize::from(state.wrapping_add(columns[usize::from(pair)]))];
                flags |= *state;
            }
            if flags & PAIR_MARKS != 0 {
                for (lane, state) in states.iter_mut().enumerate() {
                    add_marks(marks, lane, 2 * step, (*state & PAIR_MARKS).into());
                    *state &= !PAIR_MARKS;
                }
            }
        }
        ends.copy_from_slice(&states.map(|row| u32::from(row / self.row)));
    }
}
