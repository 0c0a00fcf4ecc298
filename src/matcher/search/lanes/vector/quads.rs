//! The layout of a DFA with few columns but too many states for registers: eight scalar lanes that
//! take four bytes a step. A vector pass first gives each four bytes their joint column.

use super::rectangles;
use crate::matcher::search::lanes::kernel::{SCALAR_BLOCK, SCALAR_LANES, SCALAR_STRIDE};
use crate::matcher::search::lanes::layout::Layout;
use crate::matcher::search::lanes::whole_dfa::WholeDfa;
use crate::raw;
use crate::raw::avx2::{Avx2, RectangleGroup};

/// A power of two, so that a mask can take the place of a bounds check.
const MAX_ENTRIES: usize = 1 << 18;
/// An entry holds a state above a mark for each of the four bytes.
const MARK_BITS: u32 = 4;
const MAX_STATES: usize = 1 << (u16::BITS - MARK_BITS);
const STEPS: usize = SCALAR_STRIDE / 4;
const BYTE_COST: usize = 5;

pub(super) struct Quads {
    kernel: Avx2,
    groups: Vec<RectangleGroup>,
    width: usize,
    states: usize,
    /// Column after column, so that the few columns that a text uses fill few cache lines.
    entries: Box<[u16; MAX_ENTRIES]>,
    /// For each four bytes of a block: where their column starts, and then the entry found there.
    quads: Box<[u32; SCALAR_LANES * STEPS]>,
}

impl Quads {
    pub fn new(kernel: Avx2, dfa: &WholeDfa) -> Option<Self> {
        let (width, states) = (dfa.width, dfa.state_count());
        if states > MAX_STATES || width.checked_pow(4)?.checked_mul(states)? > MAX_ENTRIES {
            return None;
        }
        let groups = rectangles::groups(&dfa.columns)?;
        let pair_column = |pair: usize| {
            Vec::from_iter(
                (0..states).map(|state| dfa.after_pair(state, pair / width, pair % width)),
            )
        };
        let pairs = Vec::from_iter((0..width * width).map(pair_column));
        let mut entries: Box<[u16; MAX_ENTRIES]> = vec![0; MAX_ENTRIES].try_into().ok()?;
        for (quad, column) in entries.chunks_exact_mut(states).take(width.pow(4)).enumerate() {
            let (first, second) = (&pairs[quad / pairs.len()], &pairs[quad % pairs.len()]);
            for (entry, &(middle, early_marks)) in column.iter_mut().zip(first) {
                let (end, late_marks) = second[usize::from(middle)];
                *entry = end << MARK_BITS | late_marks << 2 | early_marks;
            }
        }
        let quads = vec![0; SCALAR_LANES * STEPS].try_into().ok()?;
        Some(Self { kernel, groups, width, states, entries, quads })
    }
}

impl Layout for Quads {
    fn byte_cost(&self) -> usize {
        BYTE_COST
    }

    fn walk(&mut self, block: &[u8], marks: &mut [u64], ends: &mut [u32]) {
        let (entries, quads) = (&*self.entries, &mut *self.quads);
        self.kernel.number_quads(&self.groups, [self.width, self.states], block, quads);
        ends.copy_from_slice(&walk_quads(entries, quads, block));
        self.kernel.pack_marks(quads, marks);
    }
}

#[inline(never)]
fn walk_quads(
    entries: &[u16; MAX_ENTRIES],
    quads: &mut [u32; SCALAR_LANES * STEPS],
    block: &[u8],
) -> [u32; SCALAR_LANES] {
    let mut states = [0; SCALAR_LANES];
    for step in 0..STEPS {
        raw::prefetch(block, SCALAR_BLOCK + SCALAR_LANES * 4 * step);
        for (lane, state) in states.iter_mut().enumerate() {
            let quad = &mut quads[lane * STEPS + step];
            *quad = entries[(*quad + *state) as usize % MAX_ENTRIES].into();
            *state = *quad >> MARK_BITS;
        }
    }
    states
}
