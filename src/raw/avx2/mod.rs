//! The kernels for AVX2. Its byte shuffle looks up 32 bytes at once, in a table of 16 entries.
//!
//! The inner loops count with indices: an iterator adapter is compiled without AVX2, and is not
//! always inlined into code that has it.

#![allow(clippy::needless_range_loop)]

mod probe;
mod quads;
mod registers;
mod shuffles;

pub use probe::{Hit, MAX_TESTS, Test};
pub use registers::{MAX_GROUPS, RectangleGroup};
pub use shuffles::{MAX_PAGES, PAGE, Shuffles};

/// Proof that the processor has AVX2.
#[derive(Clone, Copy)]
pub struct Avx2(());

impl Avx2 {
    pub fn detect() -> Option<Self> {
        is_x86_feature_detected!("avx2").then_some(Self(()))
    }
}
