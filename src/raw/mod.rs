//! All the unsafe code of the library: the processor's own instructions, the memory map of a file,
//! and an allocator.
//!
//! The kernels here only execute tables. Safe code builds those, and the tests compare each kernel
//! with the simulation.

#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
pub mod avx2;
#[cfg(target_arch = "x86_64")]
pub mod avx512;
mod huge_pages;
mod mapping;

pub use huge_pages::HugePages;
pub use mapping::Mapping;

/// The stretches that a vector kernel walks at once.
pub const LANES: usize = 64;
/// A stretch is a multiple of this: as many steps as make 16 bytes of marks.
pub const STRIDE_UNIT: usize = 128;
/// Long enough to make seams rare, short enough for two blocks to fit the second-level cache, and
/// no power of two, so that the lanes do not compete for the same cache sets.
pub const BEST_STRIDE: usize = 33 * STRIDE_UNIT;
pub const BEST_BLOCK: usize = LANES * BEST_STRIDE;

/// Flags an entry of a vector kernel that marks its byte.
#[cfg(target_arch = "x86_64")]
pub const MARK: u8 = 0x80;

/// Asks for the cache line at `offset` from the start of `text`, which may lie beyond its end.
#[inline(always)]
pub fn prefetch(text: &[u8], offset: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has SSE, and a prefetch reads nothing and cannot fault.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T1>(text.as_ptr().wrapping_add(offset).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = (text, offset);
}

pub fn count_ones(words: &[u64]) -> u64 {
    #[inline(always)]
    fn count(words: &[u64]) -> u64 {
        let mut ones = 0;
        for word in words {
            ones += u64::from(word.count_ones());
        }
        ones
    }
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn count_with_avx2(words: &[u64]) -> u64 {
            count(words)
        }
        // SAFETY: the processor has just been found to have AVX2.
        return unsafe { count_with_avx2(words) };
    }
    count(words)
}
