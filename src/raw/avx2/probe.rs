//! Tests a few bytes after every position of a text, without a branch that depends on the text.

use std::arch::x86_64::*;

use super::Avx2;
use super::registers::{by_halves, load, splat, table, top_bits};

pub const MAX_TESTS: usize = 4;
/// How far ahead memory is asked for. The processor's own guesses stop at the end of a page.
const PREFETCH_BYTES: usize = 2 << 10;

/// A test of the byte at `offset` from a position. It passes for the buckets whose bits are set in
/// both `low[byte % 16]` and `high[byte / 16]`. A position is a hit if one bucket passes all tests.
#[derive(Clone, Copy)]
pub struct Test {
    pub offset: usize,
    pub low: [u8; 16],
    pub high: [u8; 16],
    /// Set if every bucket passes for this byte alone, which is cheaper to test.
    pub only_byte: Option<u8>,
}

/// The hits among the 64 positions from `start` on.
#[derive(Clone, Copy, Default)]
pub struct Hit {
    pub start: usize,
    pub bits: u64,
}

impl Avx2 {
    /// Tests the first `64 * hits.len()` positions of `text`, which must hold all that is read.
    /// Fills `hits` from the front with those that have a bit, and counts them.
    pub fn probe(self, tests: &[Test], text: &[u8], hits: &mut [Hit]) -> usize {
        let is_plain = tests.iter().all(|test| test.only_byte.is_some());
        let kernel = match (tests.len(), is_plain) {
            (1, true) => probe::<1, true>,
            (2, true) => probe::<2, true>,
            (3, true) => probe::<3, true>,
            (_, true) => probe::<MAX_TESTS, true>,
            (1, false) => probe::<1, false>,
            (2, false) => probe::<2, false>,
            (3, false) => probe::<3, false>,
            (_, false) => probe::<MAX_TESTS, false>,
        };
        // SAFETY: `self` proves that the processor has AVX2.
        unsafe { kernel(tests, text, hits) }
    }
}

#[target_feature(enable = "avx2")]
fn probe<const TESTS: usize, const PLAIN: bool>(
    tests: &[Test],
    text: &[u8],
    hits: &mut [Hit],
) -> usize {
    let mut tables = [[splat(0); 2]; TESTS];
    let mut shifted: [&[[[u8; 32]; 2]]; TESTS] = [&[]; TESTS];
    for index in 0..TESTS {
        let test = &tests[index];
        tables[index] = match test.only_byte {
            Some(byte) if PLAIN => [splat(byte); 2],
            _ => [table(&test.low), table(&test.high)],
        };
        shifted[index] = &text[test.offset..].as_chunks().0.as_chunks().0[..hits.len()];
    }
    let mut count = 0;
    for word in 0..hits.len() {
        let start = 64 * word;
        _mm_prefetch::<_MM_HINT_T0>(text.as_ptr().wrapping_add(start + PREFETCH_BYTES).cast());
        let mut passed = [splat(0xFF); 2];
        for index in 0..TESTS {
            let [low, high] = tables[index];
            for half in 0..2 {
                let bytes = load(&shifted[index][word][half]);
                let buckets =
                    if PLAIN { _mm256_cmpeq_epi8(low, bytes) } else { by_halves(low, high, bytes) };
                passed[half] = _mm256_and_si256(passed[half], buckets);
            }
        }
        let failed = |passed| _mm256_cmpeq_epi8(passed, splat(0));
        let bits = match PLAIN {
            true => top_bits(passed[0], passed[1]),
            false => !top_bits(failed(passed[0]), failed(passed[1])),
        };
        hits[count] = Hit { start, bits };
        count += usize::from(bits != 0);
    }
    count
}
