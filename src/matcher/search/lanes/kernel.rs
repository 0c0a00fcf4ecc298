//! The loop over blocks that every kernel shares, and the mending of their seams.

use crate::matcher::lazy::Full;
use crate::matcher::search::marks::{Marks, WORD_BITS, is_unterminated, line_end};
use crate::raw;

pub(super) const SCALAR_LANES: usize = 8;
/// An odd number of cache lines, so that the lanes do not compete for the same cache sets.
pub(super) const SCALAR_STRIDE: usize = 33 * 64;
pub(super) const SCALAR_BLOCK: usize = SCALAR_LANES * SCALAR_STRIDE;

/// A DFA that returns to its start at each `\n`, with the loop that walks its lanes.
pub trait Kernel {
    /// The number of lanes and the length of a stretch, a multiple of 64, when this many bytes are
    /// left to walk.
    fn shape(&self, bytes: usize) -> (usize, usize);

    fn start(&self) -> u32;

    /// Whether the rest of the line makes no difference in `state`.
    fn is_settled(&self, state: u32) -> bool;

    /// The next state, and whether `byte` ends a matching line.
    fn next(&mut self, state: u32, byte: u8) -> Result<(u32, bool), Full>;

    /// Walks each stretch of `block` from the start state. Sets its `marks`, which are clear, and
    /// leaves the state at the end of each stretch in `ends`.
    fn walk(&mut self, block: &[u8], marks: &mut [u64], ends: &mut [u32]) -> Result<(), Full>;
}

/// Marks the matching lines of `chunk`. If the kernel's cache fills up, it stops, and gives the
/// position up to which the marks are right.
pub fn scan<K: Kernel>(
    kernel: &mut K,
    chunk: &[u8],
    marks: &mut Marks,
    padded: &mut Vec<u8>,
) -> Option<usize> {
    // The padding gives a last line the `\n` that it lacks.
    let length = chunk.len() + usize::from(is_unterminated(chunk));
    let (mut at, mut state) = (0, kernel.start());
    marks.clear_from(0, 0);
    while at < length {
        let (lanes, stride) = kernel.shape(length - at);
        let span = at..at + lanes * stride;
        let block = chunk.get(span.clone()).unwrap_or_else(|| {
            padded.clear();
            padded.extend_from_slice(&chunk[at..]);
            padded.resize(span.len(), b'\n');
            padded
        });
        match scan_block(kernel, state, block, stride, at, marks) {
            Ok(end) => (at, state) = (span.end, end),
            Err(Full) => return Some(at),
        }
    }
    marks.clear_from(length, length);
    None
}

/// `block` lies at `offset` in its chunk, and is entered in `state`. Gives the state at its end.
fn scan_block<K: Kernel>(
    kernel: &mut K,
    mut state: u32,
    block: &[u8],
    stride: usize,
    offset: usize,
    marks: &mut Marks,
) -> Result<u32, Full> {
    let ends = &mut [0; raw::LANES][..block.len() / stride];
    kernel.walk(block, marks.extend_to(offset..offset + block.len()), ends)?;
    for (lane, stretch) in block.chunks(stride).enumerate() {
        let correct = |at, marked| marks.set(offset + lane * stride + at, marked);
        state = mend(kernel, state, stretch, correct)?.unwrap_or(ends[lane]);
    }
    Ok(state)
}

/// Walks `stretch` from its `truth` until the lane's guess agrees. If it never does, gives the true
/// state at the end.
fn mend<K: Kernel>(
    kernel: &mut K,
    mut truth: u32,
    stretch: &[u8],
    correct: impl FnOnce(usize, bool),
) -> Result<Option<u32>, Full> {
    let (mut guess, mut at) = (kernel.start(), 0);
    while truth != guess {
        if kernel.is_settled(truth) {
            at = line_end(stretch, at);
        }
        let Some(&byte) = stretch.get(at) else { return Ok(Some(truth)) };
        let (next, marked) = kernel.next(truth, byte)?;
        if byte == b'\n' {
            correct(at, marked);
            break;
        }
        (truth, guess, at) = (next, kernel.next(guess, byte)?.0, at + 1);
    }
    Ok(None)
}

/// Sets `bits` among the marks of a scalar block, from the byte at `step` of a lane on.
#[inline(always)]
pub(super) fn add_marks(marks: &mut [u64], lane: usize, step: usize, bits: u64) {
    marks[lane * SCALAR_STRIDE / WORD_BITS + step / WORD_BITS] |= bits << (step % WORD_BITS);
}
