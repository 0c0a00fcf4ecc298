//! What the AVX2 kernels share: loads, and the look-up of any byte by its two halves.

use std::arch::x86_64::*;

/// There is a kernel for each number of [`RectangleGroup`]s up to this.
pub const MAX_GROUPS: usize = 4;

/// Four rectangles in the 16 × 16 square of bytes. A byte lies in those whose bits are set in both
/// `low[byte % 16]` and `high[byte / 16]`, and those four bits index `values`. The values from all
/// groups are combined by exclusive or.
#[derive(Clone, Copy, Default)]
pub struct RectangleGroup {
    pub low: [u8; 16],
    pub high: [u8; 16],
    pub values: [u8; 16],
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn group_tables<const GROUPS: usize>(
    groups: &[RectangleGroup],
) -> [[__m256i; 3]; GROUPS] {
    let mut tables = [[splat(0); 3]; GROUPS];
    for index in 0..GROUPS {
        let group = &groups[index];
        tables[index] = [table(&group.low), table(&group.high), table(&group.values)];
    }
    tables
}

/// The value that `groups` give to each of `bytes`.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn classify<const GROUPS: usize>(
    groups: &[[__m256i; 3]; GROUPS],
    bytes: __m256i,
) -> __m256i {
    let mut found = splat(0);
    for &[low, high, values] in groups {
        found = _mm256_xor_si256(found, _mm256_shuffle_epi8(values, by_halves(low, high, bytes)));
    }
    found
}

/// For each byte, `low[byte % 16] & high[byte / 16]`.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn by_halves(low: __m256i, high: __m256i, bytes: __m256i) -> __m256i {
    let lows = _mm256_and_si256(bytes, splat(0x0F));
    let highs = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), splat(0x0F));
    _mm256_and_si256(_mm256_shuffle_epi8(low, lows), _mm256_shuffle_epi8(high, highs))
}

/// `entries` in both halves of a register, as a shuffle wants them.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn table(entries: &[u8; 16]) -> __m256i {
    // SAFETY: the reference covers the 16 bytes that are read.
    _mm256_broadcastsi128_si256(unsafe { _mm_loadu_si128(entries.as_ptr().cast()) })
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn load(bytes: &[u8; 32]) -> __m256i {
    // SAFETY: the reference covers the 32 bytes that are read.
    unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn splat(byte: u8) -> __m256i {
    _mm256_set1_epi8(byte.cast_signed())
}

/// The top bit of each byte of two registers.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn top_bits(first: __m256i, second: __m256i) -> u64 {
    let first = u64::from(_mm256_movemask_epi8(first).cast_unsigned());
    first | u64::from(_mm256_movemask_epi8(second).cast_unsigned()) << 32
}
