//! The prefilter for AVX2. It tests the few places of the needles that are rarest in a sample of
//! the text, at every position, and then checks the hits against the whole needles.

use super::candidates::Candidates;
use super::classes::Frequencies;
use super::needles::{self, MAX_LENGTH, Needle, NeedleKind};
use crate::matcher::search::sample::sample_of;
use crate::raw::avx2::{Avx2, Hit, MAX_TESTS, Test};
use crate::syntax::Regex;

/// The words of 64 positions that are probed before their hits are checked.
const WORDS_AT_ONCE: usize = 64;
const BUCKETS: usize = u8::BITS as usize;
/// A longer regex has too many needles, and is not even looked at.
const MAX_NODES: usize = 4000;

// Rough costs in cycles: of one test for each byte of text, and of checking one hit.
const PLAIN_TEST_CYCLES: f64 = 0.02;
const TEST_CYCLES: f64 = 0.06;
const HIT_CYCLES: usize = 30;
/// With more than this for each byte, any DFA is faster.
const MAX_CYCLES: f64 = 2.0;

pub struct Probe {
    kernel: Avx2,
    tests: Vec<Test>,
    places: Vec<Place>,
    is_exact: bool,
}

/// One place of all the needles, with a bit for each needle.
struct Place {
    /// Those that allow each byte here.
    allowing: [u64; 256],
    /// Those that end here.
    ending: u64,
}

impl Probe {
    /// The probe for texts like `text`, if there is one that may pay.
    pub fn new(regex: &Regex, text: &[u8]) -> Option<Self> {
        let kernel = Avx2::detect().filter(|_| regex.nodes.len() <= MAX_NODES)?;
        let sample = sample_of(text);
        let frequencies = Frequencies::of(&sample);
        let needles = needles::required(regex, &frequencies);
        if needles.all.iter().any(Vec::is_empty) || frequencies.cost(&needles) > MAX_CYCLES {
            return None;
        }
        let offsets = 0..needles.longest();
        let choices = Vec::from_iter(offsets.clone().map(|offset| test_at(&needles.all, offset)));
        Some(Self {
            kernel,
            tests: cheapest_tests(kernel, &choices, &sample, &frequencies)?,
            places: offsets.map(|offset| place_at(&needles.all, offset)).collect(),
            is_exact: needles.are_matches,
        })
    }

    /// A search of one chunk.
    pub fn start(&self) -> impl Candidates {
        let hits = [Hit::default(); WORDS_AT_ONCE];
        Search { probe: self, hits, waiting: 0..0, base: 0, probed: 0 }
    }

    /// Whether `text` starts with a needle.
    #[inline]
    fn confirms(&self, text: &[u8]) -> bool {
        let mut alive = u64::MAX;
        for (place, &byte) in self.places.iter().zip(text) {
            alive &= place.allowing[usize::from(byte)];
            if alive == 0 || alive & place.ending != 0 {
                return alive != 0;
            }
        }
        false
    }
}

fn place_at(needles: &[Needle], offset: usize) -> Place {
    let mut place = Place { allowing: [0; 256], ending: 0 };
    for (index, needle) in needles.iter().enumerate() {
        for byte in needle.get(offset).into_iter().flat_map(|set| set.bytes()) {
            place.allowing[usize::from(byte)] |= 1 << index;
        }
        place.ending |= u64::from(needle.len() == offset + 1) << index;
    }
    place
}

/// Needles that are neighbours, and so begin alike, share a bucket.
fn test_at(needles: &[Needle], offset: usize) -> Test {
    let mut test = Test { offset, low: [0; 16], high: [0; 16], only_byte: None };
    let mut allowed = Vec::new();
    for (index, needle) in needles.iter().enumerate() {
        let bucket = 1 << (index * BUCKETS / needles.len());
        let bytes: Vec<u8> = match needle.get(offset) {
            Some(set) => set.bytes().collect(),
            None => (0..=u8::MAX).collect(),
        };
        for &byte in &bytes {
            test.low[usize::from(byte % 16)] |= bucket;
            test.high[usize::from(byte / 16)] |= bucket;
        }
        allowed.extend(bytes);
    }
    allowed.dedup();
    test.only_byte = (allowed.len() == 1).then(|| allowed[0]);
    test
}

/// Adds the test that leaves the fewest hits, again and again, and keeps the cheapest list.
fn cheapest_tests(
    kernel: Avx2,
    choices: &[Test],
    sample: &[u8],
    frequencies: &Frequencies,
) -> Option<Vec<Test>> {
    let mut hits = vec![Hit::default(); sample.len().saturating_sub(MAX_LENGTH) / 64];
    let passing = |test: &Test| {
        let buckets =
            |byte: u8| test.low[usize::from(byte % 16)] & test.high[usize::from(byte / 16)];
        let passed = (0..=u8::MAX).filter(|&byte| buckets(byte) != 0);
        passed.map(|byte| frequencies.get(byte)).sum::<f64>()
    };
    let chances = Vec::from_iter(choices.iter().map(passing));
    // A sample seldom holds a rare hit, so what chance predicts is added to what it shows.
    let mut cycles = |tests: &[Test]| {
        let words = if hits.is_empty() { 0 } else { kernel.probe(tests, sample, &mut hits) };
        let seen: u32 = hits[..words].iter().map(|hit| hit.bits.count_ones()).sum();
        let predicted: f64 = tests.iter().map(|test| chances[test.offset]).product();
        let rate = f64::from(seen) / sample.len().max(1) as f64 + predicted / 8.0;
        let is_plain = tests.iter().all(|test| test.only_byte.is_some());
        let each = if is_plain { PLAIN_TEST_CYCLES } else { TEST_CYCLES };
        each * tests.len() as f64 + HIT_CYCLES as f64 * rate
    };
    let (mut best, mut best_cycles): (Vec<Test>, _) = (Vec::new(), f64::INFINITY);
    while best.len() < MAX_TESTS {
        let unused = choices.iter().filter(|new| best.iter().all(|old| old.offset != new.offset));
        let longer = unused.map(|&test| [&best[..], &[test]].concat());
        let priced = longer.map(|tests| (cycles(&tests), tests));
        match priced.min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((cycles, tests)) if cycles < best_cycles => (best, best_cycles) = (tests, cycles),
            _ => break,
        }
    }
    (best_cycles < MAX_CYCLES).then_some(best)
}

struct Search<'p> {
    probe: &'p Probe,
    hits: [Hit; WORDS_AT_ONCE],
    /// The hits that are still to be checked. They count from `base`.
    waiting: std::ops::Range<usize>,
    base: usize,
    /// The end of the positions that have been probed.
    probed: usize,
}

impl Search<'_> {
    /// Probes the next positions from `at` on. Near the end of the chunk, all count as hits.
    fn refill(&mut self, chunk: &[u8], at: usize) -> Option<()> {
        self.base = self.probed.max(at);
        let rest = chunk.get(self.base..).filter(|rest| !rest.is_empty())?;
        let words = (rest.len().saturating_sub(self.probe.places.len()) / 64).min(WORDS_AT_ONCE);
        if words == 0 {
            let length = rest.len().min(64);
            self.hits[0] = Hit { start: 0, bits: u64::MAX >> (64 - length) };
            (self.waiting, self.probed) = (0..1, self.base + length);
        } else {
            let count = self.probe.kernel.probe(&self.probe.tests, rest, &mut self.hits[..words]);
            (self.waiting, self.probed) = (0..count, self.base + 64 * words);
        }
        Some(())
    }
}

impl Candidates for Search<'_> {
    #[inline]
    fn next(&mut self, chunk: &[u8], at: usize, spent: &mut usize, budget: usize) -> Option<usize> {
        while *spent <= budget {
            if self.waiting.is_empty() {
                self.refill(chunk, at)?;
                continue;
            }
            let hit = &mut self.hits[self.waiting.start];
            let position = self.base + hit.start + hit.bits.trailing_zeros() as usize;
            hit.bits &= hit.bits - 1;
            self.waiting.start += usize::from(hit.bits == 0);
            if position >= at {
                *spent += 8 * HIT_CYCLES;
                if self.probe.confirms(&chunk[position..]) {
                    return Some(position);
                }
            }
        }
        None
    }

    fn is_exact(&self) -> bool {
        self.probe.is_exact
    }
}
