//! The vector passes before and after a scalar walk that takes four bytes a step.

use std::arch::x86_64::*;

use super::Avx2;
use super::registers::{RectangleGroup, classify, group_tables, load, top_bits};

impl Avx2 {
    /// Reads the columns that `groups` give to each four bytes of `text` as the digits of a number
    /// in base `width`, and sets `quads` to those numbers times `scale`.
    ///
    /// `width * width * scale` must fit an `i16`, and `text` is whole registers.
    pub fn number_quads(
        self,
        groups: &[RectangleGroup],
        [width, scale]: [usize; 2],
        text: &[u8],
        quads: &mut [u32],
    ) {
        let kernel = match groups.len() {
            1 => number_quads::<1>,
            2 => number_quads::<2>,
            3 => number_quads::<3>,
            _ => number_quads::<4>,
        };
        // SAFETY: `self` proves that the processor has AVX2.
        unsafe { kernel(groups, [width, scale], text, quads) }
    }

    /// Packs the four lowest bits of each of `entries` into `marks`.
    pub fn pack_marks(self, entries: &[u32], marks: &mut [u64]) {
        // SAFETY: `self` proves that the processor has AVX2.
        unsafe { pack_marks(entries, marks) }
    }
}

#[target_feature(enable = "avx2")]
fn number_quads<const GROUPS: usize>(
    groups: &[RectangleGroup],
    [width, scale]: [usize; 2],
    text: &[u8],
    quads: &mut [u32],
) {
    let groups = group_tables::<GROUPS>(groups);
    let byte_weights = _mm256_set1_epi16((width | 1 << 8) as i16);
    let pair_weights = _mm256_set1_epi32(((width * width * scale) | (scale << 16)) as i32);
    for (bytes, quads) in text.as_chunks().0.iter().zip(quads.as_chunks_mut::<8>().0) {
        let pairs = _mm256_maddubs_epi16(classify(&groups, load(bytes)), byte_weights);
        let numbers = _mm256_madd_epi16(pairs, pair_weights);
        // SAFETY: the reference covers the 32 bytes that are written.
        unsafe { _mm256_storeu_si256(quads.as_mut_ptr().cast(), numbers) };
    }
}

#[target_feature(enable = "avx2")]
fn pack_marks(entries: &[u32], marks: &mut [u64]) {
    /// Multiplying by this moves bit `n` to the top of byte `n`.
    const SPREAD: i32 = 1 << 7 | 1 << 14 | 1 << 21 | 1 << 28;
    let spread = |entries: &[u32; 8]| {
        // SAFETY: the reference covers the 32 bytes that are read.
        let entries = unsafe { _mm256_loadu_si256(entries.as_ptr().cast()) };
        let bits = _mm256_and_si256(entries, _mm256_set1_epi32(0x0F));
        _mm256_mullo_epi32(bits, _mm256_set1_epi32(SPREAD))
    };
    for ([first, second], word) in entries.as_chunks().0.as_chunks().0.iter().zip(marks) {
        *word = top_bits(spread(first), spread(second));
    }
}
