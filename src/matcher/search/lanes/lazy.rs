//! The kernel for the lazy DFA: eight walks, interleaved, that pause to work out missing entries.

use super::kernel::{Kernel, SCALAR_BLOCK, SCALAR_LANES, SCALAR_STRIDE, add_marks};
use crate::matcher::lazy::{ACCEPTED, FLAGS, Full, LazyDfa, UNKNOWN};
use crate::matcher::search::marks::WORD_BITS;
use crate::raw;

pub struct LazyLanes<'d> {
    dfa: &'d mut LazyDfa,
    /// The DFA's classes, but with `\n` as the end of the text.
    columns: [u32; 256],
}

impl<'d> LazyLanes<'d> {
    pub fn new(dfa: &'d mut LazyDfa) -> Self {
        let mut columns = dfa.decoder().classes.map(u32::from);
        columns[usize::from(b'\n')] = dfa.end_class() as u32;
        Self { dfa, columns }
    }
}

impl Kernel for LazyLanes<'_> {
    fn shape(&self, _: usize) -> (usize, usize) {
        (SCALAR_LANES, SCALAR_STRIDE)
    }

    fn start(&self) -> u32 {
        self.dfa.start()
    }

    fn is_settled(&self, state: u32) -> bool {
        self.dfa.is_settled(state)
    }

    #[inline]
    fn next(&mut self, state: u32, byte: u8) -> Result<(u32, bool), Full> {
        let entry = self.dfa.next(state, self.columns[usize::from(byte)] as usize)?;
        Ok((entry & !FLAGS, entry & ACCEPTED != 0))
    }

    fn walk(&mut self, block: &[u8], marks: &mut [u64], ends: &mut [u32]) -> Result<(), Full> {
        let (mut states, mut step) = ([self.start(); SCALAR_LANES], 0);
        while let Some(stop) =
            walk_known(self.dfa.table(), &self.columns, block, marks, &mut states, step)
        {
            for (lane, state) in states.iter_mut().enumerate() {
                let (at, mut marked) = (lane * SCALAR_STRIDE + stop, *state & ACCEPTED != 0);
                if *state & UNKNOWN != 0 {
                    (*state, marked) = self.next(*state & !FLAGS, block[at])?;
                }
                *state &= !FLAGS;
                add_marks(marks, lane, stop, marked.into());
            }
            step = stop + 1;
        }
        ends.copy_from_slice(&states);
        Ok(())
    }
}

/// The hot loop. It stops at the step at which a lane meets an unknown entry, with that step's
/// entries, flags and all, in `entries`.
#[inline(never)]
fn walk_known(
    table: &[u32],
    columns: &[u32; 256],
    block: &[u8],
    marks: &mut [u64],
    entries: &mut [u32; SCALAR_LANES],
    first_step: usize,
) -> Option<usize> {
    let (block, marks) = (&block[..SCALAR_BLOCK], &mut marks[..SCALAR_BLOCK / WORD_BITS]);
    let mut states = *entries;
    for step in first_step..SCALAR_STRIDE {
        raw::prefetch(block, SCALAR_BLOCK + SCALAR_LANES * step);
        let mut flags = 0;
        for (lane, state) in states.iter_mut().enumerate() {
            let column = columns[usize::from(block[lane * SCALAR_STRIDE + step])];
            *state = table[(*state + column) as usize];
            flags |= *state;
        }
        if flags & FLAGS != 0 {
            if flags & UNKNOWN != 0 {
                *entries = states;
                return Some(step);
            }
            for (lane, state) in states.iter_mut().enumerate() {
                add_marks(marks, lane, step, (*state / ACCEPTED).into());
                *state &= !FLAGS;
            }
        }
    }
    *entries = states;
    None
}
