//! The successors of bit sets, a row of one for each symbol.
//!
//! The row of a subset is the union of those of its bytes, and the row of each value of each byte
//! is remembered when it is first met.

use super::bit_set::Bits;

const UNKNOWN: u32 = u32::MAX;
/// The bytes of the largest subset.
const MAX_BYTES: usize = 128;
/// A longer row is mostly zeros, and only its other words are kept.
const MAX_DENSE_WORDS: usize = 24;

pub(super) struct Rows<const WORDS: usize> {
    symbols: usize,
    /// The number of the row for each value of each byte. The first rows are those of single bits.
    numbers: Vec<[u32; 256]>,
    count: u32,
    store: Store<WORDS>,
}

enum Store<const WORDS: usize> {
    Dense(Vec<Bits<WORDS>>),
    /// Row `n` is `words[offsets[n]..offsets[n + 1]]`.
    Sparse {
        words: Vec<Word>,
        offsets: Vec<u32>,
    },
}

/// A word that is not zero, and its place in its row.
#[derive(Clone, Copy)]
struct Word {
    place: u32,
    bits: u64,
}

impl<const WORDS: usize> Rows<WORDS> {
    /// `fill` is given each of `bits` bits in turn, with an empty row to make that of the bit.
    pub fn new(
        bits: usize,
        symbols: usize,
        mut fill: impl FnMut(usize, &mut [Bits<WORDS>]),
    ) -> Self {
        let store = if symbols * WORDS <= MAX_DENSE_WORDS {
            Store::Dense(Vec::new())
        } else {
            Store::Sparse { words: Vec::new(), offsets: vec![0] }
        };
        let numbers = vec![[UNKNOWN; 256]; bits.div_ceil(8)];
        let mut rows = Self { symbols, numbers, count: 0, store };
        let mut row = vec![Bits::EMPTY; symbols];
        for bit in 0..bits {
            row.fill(Bits::EMPTY);
            fill(bit, &mut row);
            rows.numbers[bit / 8][1 << (bit % 8)] = rows.push(&row);
        }
        rows
    }

    pub fn bytes(&self) -> usize {
        match &self.store {
            Store::Dense(sets) => size_of_val(&sets[..]),
            Store::Sparse { words, .. } => size_of_val(&words[..]),
        }
    }

    /// Fills `rows` with the row of each of `subsets`.
    pub fn of_subsets(&mut self, subsets: &[Bits<WORDS>], rows: &mut [Bits<WORDS>]) {
        let mut parts = [0; MAX_BYTES];
        for (place, subset) in subsets.iter().enumerate() {
            let mut count = 0;
            for index in 0..self.numbers.len() {
                let value = subset.byte(index);
                parts[count] = match self.numbers[index][usize::from(value)] {
                    UNKNOWN => self.learn(index, value),
                    number => number,
                };
                // For a narrow row, adding nothing is cheaper than a loop of changing length.
                count += usize::from(WORDS <= 2 || value != 0);
            }
            self.unite(&parts[..count], &mut rows[place * self.symbols..][..self.symbols]);
        }
    }

    /// Adds the row for the bits of `value` in the byte `index`.
    #[cold]
    fn learn(&mut self, index: usize, value: u8) -> u32 {
        let bits = (0..8).filter(|bit| value >> bit & 1 == 1);
        let mut row = vec![Bits::EMPTY; self.symbols];
        self.unite(&Vec::from_iter(bits.map(|bit| 8 * index as u32 + bit)), &mut row);
        let number = self.push(&row);
        self.numbers[index][usize::from(value)] = number;
        number
    }

    fn push(&mut self, row: &[Bits<WORDS>]) -> u32 {
        match &mut self.store {
            Store::Dense(sets) => sets.extend_from_slice(row),
            Store::Sparse { words, offsets } => {
                for (symbol, set) in row.iter().enumerate().filter(|(_, set)| !set.is_empty()) {
                    for (word, &bits) in set.0.iter().enumerate().filter(|(_, bits)| **bits != 0) {
                        words.push(Word { place: (symbol * WORDS + word) as u32, bits });
                    }
                }
                offsets.push(words.len() as u32);
            }
        }
        self.count += 1;
        self.count - 1
    }

    /// Makes `union` that of the rows with these `numbers`.
    #[inline]
    fn unite(&self, numbers: &[u32], union: &mut [Bits<WORDS>]) {
        match &self.store {
            Store::Dense(sets) => {
                for symbol in 0..self.symbols {
                    let mut set = Bits::EMPTY;
                    for &number in numbers {
                        set.add(&sets[number as usize * self.symbols + symbol]);
                    }
                    union[symbol] = set;
                }
            }
            Store::Sparse { words, offsets } => {
                union.fill(Bits::EMPTY);
                for &number in numbers {
                    let row =
                        offsets[number as usize] as usize..offsets[number as usize + 1] as usize;
                    for &Word { place, bits } in &words[row] {
                        union[place as usize / WORDS].0[place as usize % WORDS] |= bits;
                    }
                }
            }
        }
    }
}
