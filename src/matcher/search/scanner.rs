//! One thread's means of marking the matching lines of a chunk, and the choice among them.
//!
//! In order of preference: a prefilter, while it skips enough; lanes over the whole DFA, if that is
//! small; lanes over the lazy DFA; and one line at a time, for short chunks and while the cache
//! thrashes.

use std::sync::Arc;

use super::fitted::Fitted;
use super::lanes::{self, LazyLanes, WholeLanes};
use super::line_matcher::LineMatcher;
use super::marks::{Marks, count_newlines, is_unterminated, line_end, line_start, lines_from};
use super::plan::Plan;
use super::prefilter::Candidates;
#[cfg(target_arch = "x86_64")]
use super::prefilter::Probe;
use super::spans::Spans;
use crate::error::Result;

/// In a shorter chunk, lanes would mostly walk padding, and a sample would say little.
const MIN_FOR_LANES: usize = 6 << 10;
/// Literals that did not pay are tried again after this many chunks.
const LITERALS_REST: u32 = 31;

// Rough costs in eighths of a cycle, to tell whether a prefilter pays.
const VECTOR_BYTE_COST: usize = 2;
const SCALAR_BYTE_COST: usize = 8;
const LAZY_BYTE_COST: usize = 12;
const LINE_BYTE_COST: usize = 40;
const CANDIDATE_COST: usize = 400;

pub(super) struct Scanner {
    pub plan: Arc<Plan>,
    pub marks: Marks,
    pub spans: Spans,
    pub output: Vec<u8>,
    lines: LineMatcher,
    padded: Vec<u8>,
    #[cfg(target_arch = "x86_64")]
    probe: Fitted<Probe>,
    /// The chunks left until the literals are tried again.
    literals_rest: u32,
    whole: Fitted<WholeLanes>,
    is_whole_too_large: bool,
}

impl Scanner {
    pub fn new(plan: &Arc<Plan>) -> Self {
        Self {
            plan: Arc::clone(plan),
            marks: Marks::default(),
            spans: Spans::new(plan),
            output: Vec::new(),
            lines: LineMatcher::new(plan),
            padded: Vec::new(),
            #[cfg(target_arch = "x86_64")]
            probe: Fitted::after(plan.options.chunk_bytes / 2),
            literals_rest: 0,
            whole: Fitted::after(plan.options.chunk_bytes / 2),
            is_whole_too_large: false,
        }
    }

    /// The number of selected lines in `chunk`.
    pub fn count(&mut self, chunk: &[u8]) -> Result<u64> {
        self.scan(chunk)?;
        if !self.plan.options.invert {
            return Ok(self.marks.count());
        }
        Ok(count_newlines(chunk) + u64::from(is_unterminated(chunk)) - self.marks.count())
    }

    /// Leaves in `marks` the ends of the lines of `chunk` that hold a match.
    pub fn scan(&mut self, chunk: &[u8]) -> Result<()> {
        if self.scan_with_prefilter(chunk)? {
            Ok(())
        } else if chunk.len() < MIN_FOR_LANES || self.lines.runner.is_paused() {
            self.scan_lines(chunk, 0)
        } else if self.scan_with_whole_dfa(chunk)? {
            Ok(())
        } else {
            self.scan_with_lazy_dfa(chunk)
        }
    }

    /// `false` if there is none, or if it does not pay.
    fn scan_with_prefilter(&mut self, chunk: &[u8]) -> Result<bool> {
        let byte_cost = self.byte_cost(chunk);
        let Self { plan, marks, lines, .. } = self;
        #[cfg(target_arch = "x86_64")]
        if chunk.len() >= MIN_FOR_LANES
            && let Some(regex) = plan.regex.as_ref().filter(|_| plan.options.vector)
            && let Some(probe) = self.probe.for_chunk(chunk, || Probe::new(regex, chunk))
        {
            let has_paid = mark_candidates(probe.start(), chunk, byte_cost, lines, marks)?;
            if !has_paid {
                self.probe.discard();
                self.literals_rest = LITERALS_REST;
            }
            return Ok(has_paid);
        }
        let Some(literals) = &plan.literals else { return Ok(false) };
        if self.literals_rest > 0 && chunk.len() >= MIN_FOR_LANES && !lines.runner.is_paused() {
            self.literals_rest -= 1;
            return Ok(false);
        }
        let has_paid = mark_candidates(literals, chunk, byte_cost, lines, marks)?;
        if !has_paid {
            self.literals_rest = LITERALS_REST;
        }
        Ok(has_paid)
    }

    /// What it would cost to read a byte without a prefilter.
    fn byte_cost(&self, chunk: &[u8]) -> usize {
        match self.whole.get() {
            _ if chunk.len() < MIN_FOR_LANES => LINE_BYTE_COST,
            Some(lanes) => lanes.byte_cost(),
            None if self.is_whole_too_large => LAZY_BYTE_COST,
            None if cfg!(target_arch = "x86_64") && self.plan.options.vector => VECTOR_BYTE_COST,
            None => SCALAR_BYTE_COST,
        }
    }

    /// `false` if there is none, or not yet.
    fn scan_with_whole_dfa(&mut self, chunk: &[u8]) -> Result<bool> {
        if self.is_whole_too_large {
            return Ok(false);
        }
        let fit = || {
            let lanes = WholeLanes::new(&self.plan, chunk);
            self.is_whole_too_large = lanes.is_none();
            lanes
        };
        let Some(kernel) = self.whole.for_chunk(chunk, fit) else { return Ok(false) };
        lanes::scan(kernel, chunk, &mut self.marks, &mut self.padded);
        if kernel.is_partial()
            && self.redo_rare(chunk)? * LINE_BYTE_COST > chunk.len() * LAZY_BYTE_COST
        {
            self.whole.discard();
        }
        Ok(true)
    }

    /// Decides afresh the lines in which the whole DFA has marked a byte that it leaves out, and
    /// gives their total length.
    fn redo_rare(&mut self, chunk: &[u8]) -> Result<usize> {
        let (mut done, mut redone) = (0, 0);
        let is_line_end = |at: usize| chunk.get(at).is_none_or(|&byte| byte == b'\n');
        loop {
            let rare = self.marks.positions_near(done).find(|&at| !is_line_end(at));
            let Some(rare) = rare else { return Ok(redone) };
            let line = line_start(chunk, rare)..line_end(chunk, rare);
            for at in rare..line.end {
                self.marks.set(at, false);
            }
            (done, redone) = (line.end, redone + line.len());
            self.marks.set(line.end, self.lines.is_match(&chunk[line])?);
        }
    }

    fn scan_with_lazy_dfa(&mut self, chunk: &[u8]) -> Result<()> {
        let runner = &mut self.lines.runner;
        let mut kernel = LazyLanes::new(&mut runner.dfa);
        let done = lanes::scan(&mut kernel, chunk, &mut self.marks, &mut self.padded);
        runner.progress += done.unwrap_or(chunk.len());
        let Some(done) = done else { return Ok(()) };
        runner.note_overflow();
        runner.dfa.clear();
        self.scan_lines(chunk, line_start(chunk, done))
    }

    fn scan_lines(&mut self, chunk: &[u8], start: usize) -> Result<()> {
        self.marks.clear_from(start, chunk.len());
        for line in lines_from(chunk, start) {
            self.marks.set(line.end, self.lines.is_match(&chunk[line])?);
        }
        Ok(())
    }
}

/// Looks only at the lines that hold a candidate. Gives up, with `false`, as soon as that has cost
/// more than reading every byte at `byte_cost` would have.
fn mark_candidates(
    mut candidates: impl Candidates,
    chunk: &[u8],
    byte_cost: usize,
    lines: &mut LineMatcher,
    marks: &mut Marks,
) -> Result<bool> {
    // Candidates come in bursts, so the first few prove nothing.
    let credit = 200 * CANDIDATE_COST + chunk.len() / 4 * byte_cost;
    let budget = credit + chunk.len() * byte_cost;
    marks.start_list(chunk.len());
    let (mut at, mut spent) = (0, 0);
    while let Some(found) = candidates.next(chunk, at, &mut spent, budget) {
        let end = line_end(chunk, found);
        let is_match = candidates.is_exact() || {
            let line = &chunk[line_start(chunk, found)..end];
            spent += LINE_BYTE_COST * line.len();
            lines.is_match(line)?
        };
        if is_match {
            marks.add(end);
        }
        (at, spent) = (end + 1, spent + CANDIDATE_COST);
        if at >= chunk.len() {
            return Ok(true);
        }
        // While the DFA thrashes, nothing costs more than reading every line.
        if lines.runner.is_paused() {
            spent = 0;
        } else if spent > credit + at * byte_cost {
            return Ok(false);
        }
    }
    Ok(spent <= budget)
}
