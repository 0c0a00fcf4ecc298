//! The kernel for AVX-512 VBMI. It walks 64 stretches of a text at once, one in each byte of a
//! register: it loads 16 bytes of every stretch, transposes them, and then takes a step in all 64
//! with a few byte permutations, which serve as table look-ups.

use std::arch::x86_64::*;

use super::{LANES, MARK, STRIDE_UNIT, prefetch};

/// The entries that one permutation can look up.
pub const PAGE: usize = 128;
/// The numbers of pages for which there is a kernel. With more, scalar code is as fast.
pub const PAGE_COUNTS: [usize; 6] = [1, 2, 3, 4, 6, 8];

/// A DFA laid out for the kernel. The entry of a state for a column is at
/// `pages[column / page_width][state + column % page_width]`, and the start state is 0.
pub struct Permutations {
    pub columns: [u8; 256],
    /// A power of two. States are multiples of it.
    pub page_width: u8,
    /// As many as one of [`PAGE_COUNTS`].
    pub pages: Vec<[u8; PAGE]>,
}

/// Proof that the processor has the instructions that the kernel uses.
#[derive(Clone, Copy)]
pub struct Avx512(());

impl Avx512 {
    pub fn detect() -> Option<Self> {
        let able = is_x86_feature_detected!("avx512vbmi") && is_x86_feature_detected!("avx512bw");
        able.then_some(Self(()))
    }

    /// Walks each of the 64 stretches of `block` from the start state, fills `marks` with a bit
    /// for each byte, and gives the last entry of each stretch.
    pub fn walk(self, tables: &Permutations, block: &[u8], marks: &mut [u64]) -> [u8; LANES] {
        let kernel = match tables.pages.len() {
            1 => walk::<1>,
            2 => walk::<2>,
            3 => walk::<3>,
            4 => walk::<4>,
            6 => walk::<6>,
            _ => walk::<8>,
        };
        // SAFETY: `self` proves that the processor has the kernel's features.
        unsafe { kernel(tables, block, marks) }
    }
}

/// Sixteen registers, read as four 16 × 16 matrices of bytes side by side.
type Tile = [__m512i; 16];
type Page = [__m512i; 2];

#[target_feature(enable = "avx512bw,avx512vbmi")]
fn walk<const PAGES: usize>(tables: &Permutations, block: &[u8], marks: &mut [u64]) -> [u8; LANES] {
    let stride = block.len() / LANES;
    assert!(stride.is_multiple_of(STRIDE_UNIT));
    let columns = [page(&tables.columns[..PAGE]), page(&tables.columns[PAGE..])];
    let pages: [_; PAGES] = std::array::from_fn(|index| page(&tables.pages[index]));

    let mut states = splat(0);
    for unit in (0..stride).step_by(STRIDE_UNIT) {
        let mut marked: Tile = [splat(0); 16];
        for index in 0..STRIDE_UNIT / 16 {
            let first = unit + 16 * index;
            let steps = transposed(load_tile(block, stride, first));
            for (half, steps) in steps.as_chunks::<8>().0.iter().enumerate() {
                let mut bits = splat(0);
                for (step, &bytes) in steps.iter().enumerate() {
                    prefetch(block, block.len() + LANES * (first + 8 * half + step));
                    states = next(&columns, &pages, tables.page_width, states, bytes);
                    bits = select(splat(MARK), states, _mm512_srli_epi16::<1>(bits));
                }
                marked[2 * index + half] = bits;
            }
        }
        for (row, marked) in transposed(marked).into_iter().enumerate() {
            // SAFETY: both types are 64 bytes, and any bits are valid in both.
            let quarters: [[u64; 2]; 4] = unsafe { std::mem::transmute(marked) };
            for (quarter, words) in quarters.iter().enumerate() {
                let at = ((16 * quarter + row) * stride + unit) / 64;
                marks[at..at + 2].copy_from_slice(words);
            }
        }
    }
    // SAFETY: both types are 64 bytes, and any bits are valid in both.
    unsafe { std::mem::transmute(states) }
}

/// One step in every lane.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn next<const PAGES: usize>(
    columns: &[Page; 2],
    pages: &[Page; PAGES],
    page_width: u8,
    states: __m512i,
    bytes: __m512i,
) -> __m512i {
    let (low, high) = (look_up(columns[0], bytes), look_up(columns[1], bytes));
    let column = _mm512_mask_blend_epi8(_mm512_movepi8_mask(bytes), low, high);
    let place = select(splat(page_width - 1), column, states);
    let (mut entries, mut first_column) = (look_up(pages[0], place), 0_u8);
    for &page in &pages[1..] {
        first_column = first_column.wrapping_add(page_width);
        let reaches_page = _mm512_cmpge_epu8_mask(column, splat(first_column));
        entries = _mm512_mask_mov_epi8(entries, reaches_page, look_up(page, place));
    }
    entries
}

/// Quarter `q` of register `r` gets 16 bytes of stretch `16 * q + r`, from `step` on.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn load_tile(block: &[u8], stride: usize, step: usize) -> Tile {
    assert!(stride == block.len() / LANES && step + 16 <= stride);
    let mut tile = [splat(0); 16];
    for (row, register) in tile.iter_mut().enumerate() {
        let load = |quarter: usize| {
            let at = (16 * quarter + row) * stride + step;
            // SAFETY: the stretch is one of the 64 in `block`, and by the assertion above it
            // has 16 bytes from `step` on.
            unsafe { _mm_loadu_si128(block.as_ptr().add(at).cast()) }
        };
        *register = _mm512_inserti32x4::<1>(_mm512_castsi128_si512(load(0)), load(1));
        *register = _mm512_inserti32x4::<2>(*register, load(2));
        *register = _mm512_inserti32x4::<3>(*register, load(3));
    }
    tile
}

/// Four perfect shuffles transpose a 16 × 16 matrix.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn transposed(mut tile: Tile) -> Tile {
    for _ in 0..4 {
        let rows = tile;
        for row in 0..8 {
            tile[2 * row] = _mm512_unpacklo_epi8(rows[row], rows[row + 8]);
            tile[2 * row + 1] = _mm512_unpackhi_epi8(rows[row], rows[row + 8]);
        }
    }
    tile
}

#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn load(bytes: &[u8; 64]) -> __m512i {
    // SAFETY: the reference covers the 64 bytes that are read.
    unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn page(entries: &[u8]) -> Page {
    let halves = entries.as_chunks().0;
    [load(&halves[0]), load(&halves[1])]
}

#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn look_up([low, high]: Page, places: __m512i) -> __m512i {
    _mm512_permutex2var_epi8(low, places, high)
}

/// The bits of `ones` where `mask` is set, and those of `zeros` elsewhere.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn select(mask: __m512i, ones: __m512i, zeros: __m512i) -> __m512i {
    _mm512_ternarylogic_epi32::<0xCA>(mask, ones, zeros)
}

#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn splat(byte: u8) -> __m512i {
    _mm512_set1_epi8(byte.cast_signed())
}
