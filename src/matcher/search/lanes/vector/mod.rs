//! The layouts of a whole DFA that need the vector instructions of an x86-64 processor.

mod in_registers;
mod quads;
mod rectangles;
#[cfg(test)]
mod tests;

use super::layout::Layout;
use super::whole_dfa::WholeDfa;
use crate::matcher::search::options::SearchOptions;
use crate::raw::avx2::Avx2;
use crate::raw::avx512::Avx512;
use in_registers::{Permuted, Shuffled};
use quads::Quads;

/// The cheapest layout that `dfa` fits, of those that the processor and `options` allow.
pub(super) fn layout(dfa: &WholeDfa, options: &SearchOptions) -> Option<Box<dyn Layout>> {
    let avx2 = Avx2::detect().filter(|_| options.vector)?;
    let avx512 = Avx512::detect().filter(|_| options.avx512);
    if let Some(permuted) = avx512.and_then(|avx512| Permuted::new(avx512, dfa)) {
        return Some(Box::new(permuted));
    }
    if let Some(shuffled) = Shuffled::new(avx2, dfa) {
        return Some(Box::new(shuffled));
    }
    Some(Box::new(Quads::new(avx2, dfa)?))
}
