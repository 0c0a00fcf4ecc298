//! The result of scanning a chunk: a bit for each byte, set where a matching line ends.

use std::ops::Range;

use crate::raw;

pub(super) const WORD_BITS: usize = u64::BITS as usize;

#[derive(Default)]
pub struct Marks {
    words: Vec<u64>,
    /// Every mark, while all were made by [`Self::add`]. A few are counted and cleared faster so.
    listed: Option<Vec<usize>>,
}

impl Marks {
    /// Makes room for unset marks up to `end`, inclusive, which [`Self::add`] is to set.
    pub fn start_list(&mut self, end: usize) {
        if self.listed.is_none() {
            self.words.clear();
        }
        for position in self.listed.get_or_insert_default().drain(..) {
            self.words[position / WORD_BITS] = 0;
        }
        self.words.resize(end / WORD_BITS + 1, 0);
    }

    /// Sets a mark that is not yet set.
    #[inline]
    pub fn add(&mut self, position: usize) {
        self.words[position / WORD_BITS] |= 1 << (position % WORD_BITS);
        if let Some(listed) = &mut self.listed {
            listed.push(position);
        }
    }

    /// Keeps the marks before `position`, and makes room for unset ones up to `end`, inclusive.
    pub fn clear_from(&mut self, position: usize, end: usize) {
        self.listed = None;
        self.words.truncate(position / WORD_BITS + 1);
        if let Some(word) = self.words.get_mut(position / WORD_BITS) {
            *word &= (1 << (position % WORD_BITS)) - 1;
        }
        self.words.resize(end / WORD_BITS + 1, 0);
    }

    /// The words for `positions`, which start and end at word boundaries and are not yet set.
    pub fn extend_to(&mut self, positions: Range<usize>) -> &mut [u64] {
        self.listed = None;
        self.words.resize(positions.end / WORD_BITS, 0);
        &mut self.words[positions.start / WORD_BITS..]
    }

    /// Only after [`Self::clear_from`] or [`Self::extend_to`].
    #[inline]
    pub fn set(&mut self, position: usize, marked: bool) {
        let (word, bit) = (&mut self.words[position / WORD_BITS], position % WORD_BITS);
        *word = *word & !(1 << bit) | u64::from(marked) << bit;
    }

    #[inline]
    pub fn get(&self, position: usize) -> bool {
        self.words[position / WORD_BITS] >> (position % WORD_BITS) & 1 == 1
    }

    pub fn count(&self) -> u64 {
        match &self.listed {
            Some(listed) => listed.len() as u64,
            None => raw::count_ones(&self.words),
        }
    }

    /// The marked positions, from the word that holds `start` on.
    #[inline]
    pub fn positions_near(&self, start: usize) -> impl Iterator<Item = usize> + '_ {
        let mut index = start / WORD_BITS;
        let mut rest = self.words[index];
        std::iter::from_fn(move || {
            while rest == 0 {
                index += 1;
                rest = *self.words.get(index)?;
            }
            let bit = rest.trailing_zeros() as usize;
            rest &= rest - 1;
            Some(index * WORD_BITS + bit)
        })
    }
}

/// Where the line that holds `position` starts.
#[inline]
pub(super) fn line_start(text: &[u8], position: usize) -> usize {
    memchr::memrchr(b'\n', &text[..position]).map_or(0, |at| at + 1)
}

/// Where the line that holds `position` has its `\n`, or would have it.
#[inline]
pub(super) fn line_end(text: &[u8], position: usize) -> usize {
    memchr::memchr(b'\n', &text[position..]).map_or(text.len(), |at| position + at)
}

/// The lines from the one that begins at `start` on, without their `\n`.
pub(super) fn lines_from(text: &[u8], mut start: usize) -> impl Iterator<Item = Range<usize>> {
    std::iter::from_fn(move || {
        let line = (start < text.len()).then(|| start..line_end(text, start))?;
        start = line.end + 1;
        Some(line)
    })
}

pub(super) fn count_newlines(text: &[u8]) -> u64 {
    memchr::memchr_iter(b'\n', text).count() as u64
}

/// Whether there is a last line without its `\n`.
pub(super) fn is_unterminated(text: &[u8]) -> bool {
    text.last().is_some_and(|&byte| byte != b'\n')
}
