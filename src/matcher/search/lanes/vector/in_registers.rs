//! The layouts of a DFA so small that vector registers hold its table, and the states of 64 lanes.

use super::rectangles;
use crate::matcher::search::lanes::layout::Layout;
use crate::matcher::search::lanes::whole_dfa::WholeDfa;
use crate::raw::avx2::{self, Avx2, Shuffles};
use crate::raw::avx512::{self, Avx512, Permutations};
use crate::raw::{BEST_STRIDE, LANES, MARK, STRIDE_UNIT};

fn shape(bytes: usize) -> (usize, usize) {
    let longest = bytes / LANES;
    // Only a short rest is worth copying for the sake of padding.
    if longest >= 16 * STRIDE_UNIT {
        (LANES, (longest - longest % STRIDE_UNIT).min(BEST_STRIDE))
    } else {
        (LANES, bytes.div_ceil(LANES).next_multiple_of(STRIDE_UNIT))
    }
}

/// The entry of `state` for `column`, with states counted in steps of `scale`.
fn entry(dfa: &WholeDfa, state: usize, column: usize, scale: usize) -> u8 {
    let entry = dfa.entry(state, column);
    (usize::from(entry.state) * scale) as u8 | if entry.marked { MARK } else { 0 }
}

/// For the byte permutations of AVX-512.
pub(super) struct Permuted {
    kernel: Avx512,
    pub tables: Permutations,
}

impl Permuted {
    pub fn new(kernel: Avx512, dfa: &WholeDfa) -> Option<Self> {
        let page_width: usize = 1 << (avx512::PAGE / dfa.state_count()).checked_ilog2()?;
        let is_enough = |count: &usize| count * page_width >= dfa.width;
        let mut pages = vec![[0; avx512::PAGE]; avx512::PAGE_COUNTS.into_iter().find(is_enough)?];
        for state in 0..dfa.state_count() {
            for column in 0..dfa.width {
                pages[column / page_width][state * page_width + column % page_width] =
                    entry(dfa, state, column, page_width);
            }
        }
        let tables = Permutations { columns: dfa.columns, page_width: page_width as u8, pages };
        Some(Self { kernel, tables })
    }
}

impl Layout for Permuted {
    fn shape(&self, bytes: usize) -> (usize, usize) {
        shape(bytes)
    }

    fn byte_cost(&self) -> usize {
        self.tables.pages.len()
    }

    fn walk(&mut self, block: &[u8], marks: &mut [u64], ends: &mut [u32]) {
        let state = |entry: u8| u32::from(entry & !MARK) >> self.tables.page_width.ilog2();
        ends.copy_from_slice(&self.kernel.walk(&self.tables, block, marks).map(state));
    }
}

/// For the byte shuffles of AVX2.
pub(super) struct Shuffled {
    kernel: Avx2,
    pub tables: Shuffles,
}

impl Shuffled {
    pub fn new(kernel: Avx2, dfa: &WholeDfa) -> Option<Self> {
        let states = dfa.state_count();
        let page_count = (states * dfa.width).div_ceil(avx2::PAGE);
        if page_count > avx2::MAX_PAGES {
            return None;
        }
        let groups = rectangles::groups(&dfa.columns.map(|column| column * states as u8))?;
        let mut pages = vec![[0; avx2::PAGE]; page_count];
        let entries = pages.as_flattened_mut();
        for (index, place) in entries[..states * dfa.width].iter_mut().enumerate() {
            *place = entry(dfa, index % states, index / states, 1);
        }
        for index in (avx2::PAGE..entries.len()).rev() {
            entries[index] ^= entries[index - avx2::PAGE];
        }
        Some(Self { kernel, tables: Shuffles { groups, pages } })
    }
}

impl Layout for Shuffled {
    fn shape(&self, bytes: usize) -> (usize, usize) {
        shape(bytes)
    }

    fn byte_cost(&self) -> usize {
        2 + (self.tables.groups.len() + self.tables.pages.len()) / 3
    }

    fn walk(&mut self, block: &[u8], marks: &mut [u64], ends: &mut [u32]) {
        ends.copy_from_slice(&self.kernel.walk(&self.tables, block, marks).map(u32::from));
    }
}
