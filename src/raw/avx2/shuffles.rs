//! Walks a DFA of up to 128 entries over 64 stretches of a text, one in each byte of two registers.
//!
//! It loads 16 bytes of every stretch, turns them into columns, and transposes them. A step in 32
//! stretches is then one shuffle for each 16 entries.

use std::arch::x86_64::*;

use super::Avx2;
use super::registers::{RectangleGroup, classify, group_tables, splat, table};
use crate::raw::{LANES, MARK, STRIDE_UNIT, prefetch};

/// The entries that one shuffle can look up.
pub const PAGE: usize = 16;
pub const MAX_PAGES: usize = 8;

/// A DFA laid out for the kernel. The start state is 0.
pub struct Shuffles {
    /// They give each byte the index of its column's first entry; a state is added to that.
    pub groups: Vec<RectangleGroup>,
    /// An entry is the exclusive or of its place in its own page and in all pages before it. That
    /// needs no masks, since a shuffle gives 0 for a negative index.
    pub pages: Vec<[u8; PAGE]>,
}

/// Sixteen registers, read as two 16 × 16 matrices of bytes side by side.
type Tile = [__m256i; 16];
/// The first 32 lanes, and the others.
type Halves<Half> = [Half; 2];

impl Avx2 {
    /// Walks each of the 64 stretches of `block` from the start state, fills `marks` with a bit for
    /// each byte, and gives the last entry of each stretch.
    pub fn walk(self, dfa: &Shuffles, block: &[u8], marks: &mut [u64]) -> [u8; LANES] {
        // SAFETY: `self` proves that the processor has AVX2.
        unsafe { walk(dfa, block, marks) }
    }
}

#[target_feature(enable = "avx2")]
fn walk(dfa: &Shuffles, block: &[u8], marks: &mut [u64]) -> [u8; LANES] {
    let stride = block.len() / LANES;
    assert!(stride.is_multiple_of(STRIDE_UNIT));
    let mut states = [splat(0); 2];
    let mut columns = [[splat(0); 16]; 2];
    let mut marked = [[splat(0); 16]; 2];
    for unit in (0..stride).step_by(STRIDE_UNIT) {
        for index in 0..STRIDE_UNIT / 16 {
            let first = unit + 16 * index;
            for half in 0..2 {
                let (tile, half) =
                    (&mut columns[half], &block[32 * stride * half..][..32 * stride]);
                match dfa.groups.len() {
                    1 => load_columns::<1>(&dfa.groups, half, first, tile),
                    2 => load_columns::<2>(&dfa.groups, half, first, tile),
                    3 => load_columns::<3>(&dfa.groups, half, first, tile),
                    _ => load_columns::<4>(&dfa.groups, half, first, tile),
                }
            }
            let steps = Steps { columns: &columns, block, ahead: block.len() + LANES * first };
            let bits = match dfa.pages.len() {
                1 => steps.take::<1>(&dfa.pages, &mut states),
                2 => steps.take::<2>(&dfa.pages, &mut states),
                3 => steps.take::<3>(&dfa.pages, &mut states),
                4 => steps.take::<4>(&dfa.pages, &mut states),
                5 => steps.take::<5>(&dfa.pages, &mut states),
                6 => steps.take::<6>(&dfa.pages, &mut states),
                _ => steps.take::<MAX_PAGES>(&dfa.pages, &mut states),
            };
            for (half, tile) in marked.iter_mut().enumerate() {
                tile[2 * index] = bits[0][half];
                tile[2 * index + 1] = bits[1][half];
            }
        }
        for half in 0..2 {
            let tile = &mut columns[half];
            transpose(|row| marked[half][row], tile);
            for row in 0..16 {
                let bits = tile[row];
                // SAFETY: both types are 32 bytes, and any bits are valid in both.
                let sides: [[u64; 2]; 2] = unsafe { std::mem::transmute(bits) };
                for (side, words) in sides.iter().enumerate() {
                    let at = ((32 * half + 16 * side + row) * stride + unit) / 64;
                    marks[at..at + 2].copy_from_slice(words);
                }
            }
        }
    }
    // SAFETY: both types are 64 bytes, and any bits are valid in both.
    unsafe { std::mem::transmute(states) }
}

/// Register `r` of `tile` gets the column of byte `first + r` in each of the 32 `stretches`.
#[inline(never)]
#[target_feature(enable = "avx2")]
fn load_columns<const GROUPS: usize>(
    groups: &[RectangleGroup],
    stretches: &[u8],
    first: usize,
    tile: &mut Tile,
) {
    let stride = stretches.len() / 32;
    assert!(first + 16 <= stride);
    let groups = group_tables::<GROUPS>(groups);
    let columns_of = |row: usize| {
        // SAFETY: `transpose` asks for rows below 16, so `row` and `row + 16` are among the 32
        // stretches, and by the assertion above each has 16 bytes from `first` on.
        let bytes = unsafe {
            let low = stretches.as_ptr().add(row * stride + first);
            _mm256_loadu2_m128i(low.add(16 * stride).cast(), low.cast())
        };
        classify(&groups, bytes)
    };
    transpose(columns_of, tile);
}

/// Sixteen steps in every lane, and the part of the next block to fetch meanwhile.
struct Steps<'a> {
    columns: &'a Halves<Tile>,
    block: &'a [u8],
    ahead: usize,
}

impl Steps<'_> {
    /// Gives the marks of the first eight steps and of the others, a byte for each lane.
    #[inline(never)]
    #[target_feature(enable = "avx2")]
    fn take<const PAGES: usize>(
        &self,
        pages: &[[u8; PAGE]],
        states: &mut Halves<__m256i>,
    ) -> [Halves<__m256i>; 2] {
        let mut tables = [splat(0); PAGES];
        for index in 0..PAGES.min(pages.len()) {
            tables[index] = table(&pages[index]);
        }
        let mut bits = [[splat(0); 2]; 2];
        let mut current = *states;
        for (eighth, bits) in bits.iter_mut().enumerate() {
            for step in 8 * eighth..8 * eighth + 8 {
                prefetch(self.block, self.ahead + LANES * step);
                for half in 0..2 {
                    let index = _mm256_add_epi8(current[half], self.columns[half][step]);
                    let entries = look_up(&tables, index);
                    let mark = _mm256_and_si256(entries, splat(MARK));
                    current[half] = _mm256_andnot_si256(splat(MARK), entries);
                    bits[half] = _mm256_or_si256(mark, _mm256_srli_epi16::<1>(bits[half]));
                }
            }
        }
        *states = current;
        bits
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn look_up<const PAGES: usize>(pages: &[__m256i; PAGES], index: __m256i) -> __m256i {
    let mut entries = splat(0);
    for (number, &page) in pages.iter().enumerate() {
        let in_page = _mm256_sub_epi8(index, splat((number * PAGE) as u8));
        entries = _mm256_xor_si256(entries, _mm256_shuffle_epi8(page, in_page));
    }
    entries
}

/// Fills `tile` with the transpose of the 16 rows that `row` gives. It works on four registers at a
/// time, first with bytes and pairs and then with fours and eights, so that few leave the processor.
#[inline]
#[target_feature(enable = "avx2")]
fn transpose(row: impl Fn(usize) -> __m256i, tile: &mut Tile) {
    for group in 0..4 {
        let (a, b) = (row(4 * group), row(4 * group + 1));
        let (ab_low, ab_high) = (_mm256_unpacklo_epi8(a, b), _mm256_unpackhi_epi8(a, b));
        let (c, d) = (row(4 * group + 2), row(4 * group + 3));
        let (cd_low, cd_high) = (_mm256_unpacklo_epi8(c, d), _mm256_unpackhi_epi8(c, d));
        tile[group] = _mm256_unpacklo_epi16(ab_low, cd_low);
        tile[group + 4] = _mm256_unpackhi_epi16(ab_low, cd_low);
        tile[group + 8] = _mm256_unpacklo_epi16(ab_high, cd_high);
        tile[group + 12] = _mm256_unpackhi_epi16(ab_high, cd_high);
    }
    for group in tile.as_chunks_mut::<4>().0 {
        let [a, b, c, d] = *group;
        let (ab_low, ab_high) = (_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b));
        let (cd_low, cd_high) = (_mm256_unpacklo_epi32(c, d), _mm256_unpackhi_epi32(c, d));
        group[0] = _mm256_unpacklo_epi64(ab_low, cd_low);
        group[1] = _mm256_unpackhi_epi64(ab_low, cd_low);
        group[2] = _mm256_unpacklo_epi64(ab_high, cd_high);
        group[3] = _mm256_unpackhi_epi64(ab_high, cd_high);
    }
}
