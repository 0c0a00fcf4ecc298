//! Every fast path against the plain simulation, with chunks and caches made small so that a short
//! text meets all their boundaries.

use std::io::{self, Read, Write};
use std::ops::Range;
use std::sync::Arc;

use fastrand::Rng;

use super::plan::Plan;
use super::*;
use crate::limits::Limits;
use crate::matcher::bit_simulation::BitSimulation;
use crate::matcher::program::Program;
use crate::matcher::simulation::{Outcome, Simulation};
use crate::raw::BEST_BLOCK;
use crate::syntax::Neighbour;

const PATTERNS: &[&str] = &[
    "",
    r"[^\s\S]",
    "^$",
    "a",
    "ab|ba|я",
    "abba",
    "^a",
    "b$",
    "^(a|b)*abb$",
    "^(b*ab*a)*b*$",
    "^(..)*$",
    "a[ab]{9}$",
    "a.{30}b",
    "a.{140}b",
    "[a-z]{7,}",
    "[а-я]{3,} ",
    r"\w{4}\s\w",
    r"\bab\b",
    r"a\B\W|\Bя",
    r"(?-u:\b)я",
    r"(?i)ЯA|k",
    r"[^ab ]{2}",
    r"(?mR)a$",
    "a|a.*😀",
    r"\b\w+?\b",
    "[😀—]+[a-z]{2}",
    r"\x00a*b|\r+я",
    "(?i)k[ab ]{5}",
];

const PIECES: &[&[u8]] = &[
    b"a",
    b"b",
    b" ",
    "я".as_bytes(),
    "Я".as_bytes(),
    "\u{212A}".as_bytes(),
    "—".as_bytes(),
    "😀".as_bytes(),
    b"\r",
    b"\0",
    b"\xFF",
    b"\x80",
    b"\xD1",
    b"\xE2\x80",
    b"\xED\xA0\x80",
    b"\xF0\x9F\x98",
];

/// Mostly the first few pieces, in lines of about `line` pieces.
fn text(rng: &mut Rng, bytes: usize, line: usize) -> Vec<u8> {
    let (common, rarity) = (rng.usize(2..=PIECES.len()), rng.usize(20..2000));
    let mut text = b"a".to_vec();
    while text.len() < bytes {
        let choices = if rng.usize(..rarity) == 0 { PIECES.len() } else { common };
        text.extend(if rng.usize(..line) == 0 { b"\n" } else { PIECES[rng.usize(..choices)] });
    }
    text.truncate(bytes);
    text
}

fn searcher(pattern: &str, options: &SearchOptions) -> Searcher {
    Searcher::new(&[pattern], options, &Limits::default()).unwrap()
}

pub(super) fn plan(pattern: &str, options: &SearchOptions) -> Arc<Plan> {
    Arc::new(Plan::new(&[pattern], options, &Limits::default()).unwrap())
}

/// Says so past the capture of the test harness, which hides what a passing test prints.
pub(super) fn say_not_run(feature: &str) {
    let test = std::thread::current().name().unwrap_or("a test").to_owned();
    _ = writeln!(io::stderr(), "NOT RUN: {test} needs a processor with {feature}");
}

fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split_inclusive(|&byte| byte == b'\n').map(|line| line.strip_suffix(b"\n").unwrap_or(line))
}

pub(super) fn simulated(plan: &Plan, text: &[u8]) -> Vec<bool> {
    let mut simulation = Simulation::new(Arc::clone(&plan.searching));
    lines(text)
        .map(|line| simulation.run(plan.searching.symbols(line)) == Outcome::Accepted)
        .collect()
}

fn numbered(number: u64, line: &[u8], out: &mut Vec<u8>) {
    out.extend([number.to_string().as_bytes(), b":", line, b"\n"].concat());
}

/// Gives its bytes a few at a time, as a slow pipe does.
struct Trickle<'a>(&'a [u8], Rng);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = 1 << self.1.usize(..17);
        self.0.by_ref().take(self.1.u64(1..=most)).read(buffer)
    }
}

fn assert_selects(pattern: &str, options: &SearchOptions, text: &[u8], matches: &[bool]) {
    let (mut expected, mut count) = (Vec::new(), 0);
    for ((number, line), &is_match) in (1..).zip(lines(text)).zip(matches) {
        if is_match != options.invert {
            numbered(number, line, &mut expected);
            count += 1;
        }
    }
    let case = format!("{pattern:?} on {} bytes with {options:?}", text.len());
    let mut searcher = searcher(pattern, options);
    for input in [Input::bytes(text), Input::stream(Trickle(text, Rng::with_seed(count)))] {
        let mut found = Vec::new();
        let format = |line: Line, out: &mut _| numbered(line.number().unwrap(), line.bytes(), out);
        assert_eq!(searcher.write_lines(input, &mut found, format).unwrap(), count, "{case}");
        assert!(found == expected, "other lines for {case}");
    }
    assert_eq!(searcher.count(Input::bytes(text)).unwrap(), count, "{case}");
    assert_eq!(searcher.selects_any(Input::bytes(text)).unwrap(), count > 0, "{case}");
}

#[test]
fn every_path_selects_the_lines_that_the_simulation_does() {
    let mut rng = Rng::with_seed(1);
    for pattern in PATTERNS {
        // Empty lines, short lines, lines longer than a stretch, and one line for the whole text.
        for line in [2, 25, 3000, usize::MAX] {
            let bytes = rng.usize(70_000..100_000);
            let text = text(&mut rng, bytes, line);
            let matches = simulated(&plan(pattern, &SearchOptions::default()), &text);
            for vector in [true, false] {
                let mut options = SearchOptions::default().with_line_numbers(true);
                (options.vector, options.invert, options.chunk_bytes) =
                    (vector, rng.bool(), 100_000);
                assert_selects(pattern, &options, &text, &matches);
                options.threads = rng.usize(1..=4);
                options.chunk_bytes = *rng.choice(&[300, 7000, 20_000]).unwrap();
                options.cache_bytes = *rng.choice(&[0, 2000, 20_000]).unwrap();
                assert_selects(pattern, &options, &text, &matches);
            }
        }
    }
}

#[test]
fn a_text_may_end_anywhere_near_the_end_of_a_block() {
    let pattern = "^(b*ab*a)*b*$";
    let mut rng = Rng::with_seed(2);
    let text: Vec<u8> = (0..BEST_BLOCK + 2).map(|_| b"aaaabbbb\n"[rng.usize(..9)]).collect();
    for (vector, block) in [(true, BEST_BLOCK), (true, 9 << 13), (false, BEST_BLOCK / 16)] {
        let mut options = SearchOptions::default().with_line_numbers(true);
        // The whole DFA is built for half a chunk.
        (options.vector, options.chunk_bytes) = (vector, block + 2);
        for (length, last) in (block - 1..=block + 1).flat_map(|n| b"ab\n".map(|last| (n, last))) {
            let text = [&text[..length - 1], &[last]].concat();
            let matches = simulated(&plan(pattern, &options), &text);
            assert_selects(pattern, &options, &text, &matches);
        }
    }
}

#[test]
fn a_change_of_script_after_the_sample_loses_no_line() {
    let text = ["plain words here\n".repeat(9000), "один два\nтри четыре\n".repeat(9000)].concat();
    let mut options = SearchOptions::default().with_threads(1);
    options.chunk_bytes = 70_000;
    assert_eq!(searcher(r"\w{5}", &options).count(Input::bytes(text.as_bytes())).unwrap(), 18_000);
}

/// A random regex over a few common and a few rare characters.
fn random_pattern(rng: &mut Rng) -> String {
    let atoms = ["a", "b", "ab", "7", "Q", "я", "[0-9]", "[Qя]", "[ab]", "(?i:k)", ".", "", "$"];
    let mut parts = Vec::from_iter((0..rng.usize(1..7)).map(|_| atoms[rng.usize(..13)].to_owned()));
    while parts.len() > 1 || rng.u8(..4) == 0 {
        let part = parts.swap_remove(rng.usize(..parts.len()));
        let repeat = ["*", "+", "?", "{2}", "{2,}", "{1,3}", "{5}", "{0,2}"][rng.usize(..8)];
        let joined = match (rng.u8(..4), parts.pop()) {
            (0, Some(other)) => format!("({part}|{other})"),
            (1, Some(other)) => format!("({part}){repeat}{other}"),
            (_, Some(other)) => part + &other,
            (_, None) => format!("({part}){repeat}"),
        };
        parts.push(joined);
    }
    parts.remove(0)
}

#[test]
fn no_prefilter_loses_or_invents_a_line() {
    if !cfg!(target_arch = "x86_64") {
        say_not_run("AVX2, for half of its cases");
    }
    let mut rng = Rng::with_seed(6);
    let rare = ["7", "77", "Q", "я", "k", "\u{212A}", "a", "b", "ab", "\n"];
    let mut text = String::new();
    while text.len() < 20_000 {
        text += &"  x \n"[..rng.usize(..6)].repeat(rng.usize(..30));
        text.extend((0..rng.usize(..8)).map(|_| rare[rng.usize(..rare.len())]));
    }
    for _ in 0..250 {
        let pattern = random_pattern(&mut rng);
        let text = &text.as_bytes()[..text.len() - rng.usize(..500)];
        let matches = simulated(&plan(&pattern, &SearchOptions::default()), text);
        for vector in [true, false] {
            let mut options = SearchOptions::default().with_line_numbers(true).with_threads(1);
            (options.vector, options.chunk_bytes) = (vector, 30_000);
            assert_selects(&pattern, &options, text, &matches);
        }
    }
}

#[test]
fn reading_a_line_from_both_ends_agrees_with_the_simulation() {
    let mut rng = Rng::with_seed(7);
    for pattern in PATTERNS {
        let plan = plan(pattern, &SearchOptions::default());
        let mut matcher = line_matcher::LineMatcher::new(&plan);
        let text = text(&mut rng, 5000, 20);
        let found = lines(&text).map(|line| matcher.simulate(line, 0).unwrap());
        assert_eq!(Vec::from_iter(found), simulated(&plan, &text), "{pattern}");
    }
}

#[test]
fn context_is_the_same_in_any_chunks_as_by_definition() {
    let mut rng = Rng::with_seed(8);
    for _ in 0..300 {
        let text = text(&mut rng, 600, 4);
        let all = Vec::from_iter(lines(&text));
        let [before, after] = [(); 2].map(|()| [0, 1, 2, 30][rng.usize(..4)]);
        let max_count = [1, 3, usize::MAX][rng.usize(..3)];
        let selected = (0..all.len()).filter(|&at| all[at].starts_with(b"ab")).take(max_count);
        let selected = Vec::from_iter(selected);
        let is_shown = |at: usize| selected.iter().any(|&s| s <= at + before && at <= s + after);
        let (mut expected, mut offset) = (String::new(), 0);
        for (at, line) in all.iter().enumerate() {
            if is_shown(at) {
                let (is_context, is_first) =
                    (!selected.contains(&at), at == 0 || !is_shown(at - 1));
                expected += &format!("{:?}", (Some(at + 1), offset, is_context, is_first, line));
            }
            offset += line.len() + 1;
        }

        let mut options = SearchOptions::default().with_line_numbers(true).with_threads(3);
        options = options.with_context(before, after).with_max_count(max_count as u64);
        options.chunk_bytes = rng.usize(1..200);
        let format = |line: Line, out: &mut Vec<u8>| {
            let (number, offset) = (line.number(), line.offset());
            let facts = (number, offset, line.is_context(), line.starts_group(), line.bytes());
            write!(out, "{facts:?}").unwrap();
        };
        for input in [Input::bytes(&text), Input::stream(Trickle(&text, rng.fork()))] {
            let mut found = Vec::new();
            let count = searcher("^ab", &options).write_lines(input, &mut found, format).unwrap();
            assert_eq!(String::from_utf8(found).unwrap(), expected);
            assert_eq!(count, selected.len() as u64);
        }
    }
}

#[test]
fn the_bit_simulation_agrees_with_the_plain_one() {
    let mut rng = Rng::with_seed(4);
    for pattern in PATTERNS.iter().filter(|pattern| !pattern.contains("{140}")) {
        let plan = plan(pattern, &SearchOptions::default());
        let mut bits = BitSimulation::new(&plan.searching).unwrap();
        for line in [3, 10, 60] {
            let text = text(&mut rng, 5000, line);
            let found: Vec<bool> = lines(&text).map(|line| bits.is_match(line)).collect();
            assert_eq!(found, simulated(&plan, &text), "{pattern}");
        }
    }
}

/// Leftmost-longest matches by definition: a simulation from each position in turn.
fn simulated_spans(program: &Arc<Program>, line: &[u8]) -> Vec<Range<usize>> {
    let (mut offsets, symbols): (Vec<_>, Vec<_>) = program.symbols(line).unzip();
    offsets.push(line.len());
    let kind = |at: usize| symbols.get(at).map_or(Neighbour::Edge, |&symbol| program.kind(symbol));
    let mut simulation = Simulation::new(Arc::clone(program));
    let (mut spans, mut start) = (Vec::new(), 0);
    while start < symbols.len() {
        simulation.restart(kind(start.wrapping_sub(1)));
        let ends = (start + 1..=symbols.len()).filter(|&end| {
            simulation.step(symbols[end - 1]);
            simulation.accepts_before(kind(end))
        });
        let end = ends.max();
        spans.extend(end.map(|end| offsets[start]..offsets[end]));
        start = end.unwrap_or(start + 1);
    }
    spans
}

#[test]
fn spans_are_the_same_forwards_backwards_and_by_definition() {
    let mut rng = Rng::with_seed(5);
    for pattern in PATTERNS {
        // Without a cache, the backward pass does all the work.
        for cache_bytes in [0, 1500, 1 << 20] {
            let options = SearchOptions { cache_bytes, ..SearchOptions::default() };
            let plan = plan(pattern, &options);
            let mut spans = spans::Spans::new(&plan);
            for line in lines(&[text(&mut rng, 1000, 8), text(&mut rng, 600, 300)].concat()) {
                let mut found = Vec::new();
                spans.for_each(line, |span| found.push(span));
                assert_eq!(found, simulated_spans(&plan.anchored, line), "{pattern} on {line:?}");
            }
        }
    }
}
