//! The public face of a search.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::{fmt, thread};

use super::error::SearchError;
use super::handoff::Handoffs;
use super::input::{Chunk, Input};
use super::line::Line;
use super::options::SearchOptions;
use super::output::{self, Stop, Writer};
use super::parallel;
use super::plan::Plan;
use super::scanner::Scanner;
use crate::error::{Result, Warning};
use crate::limits::Limits;

/// Finds the lines of a text that hold a match, as `grep -E` does.
///
/// Lines end at `\n`. Invalid UTF-8 is matched by nothing, and is no error. A clone shares the
/// compiled patterns, and can search another text on another thread.
///
/// ```
/// use regyard::Limits;
/// use regyard::matcher::{Input, SearchOptions, Searcher};
///
/// let options = SearchOptions::default().with_ignore_case(true);
/// let mut searcher = Searcher::new(&[r"\bcat\w*"], &options, &Limits::default())?;
/// let text = b"Cats purr\nbobcat\na catalogue\n";
/// assert_eq!(searcher.count(Input::bytes(text))?, 2);
///
/// let mut words = Vec::new();
/// searcher.write_lines(Input::bytes(text), &mut words, |mut line, out| {
///     let bytes = line.bytes();
///     line.for_each_match(|span| out.extend([&bytes[span], b" "].concat()));
/// })?;
/// assert_eq!(words, b"Cats catalogue ");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Searcher {
    plan: Arc<Plan>,
    /// One for each thread that has been needed so far. Their caches outlive an input.
    scanners: Vec<Scanner>,
}

impl Searcher {
    /// A searcher for the lines that any of `patterns` matches. With none, no line matches.
    ///
    /// # Errors
    /// If a pattern is malformed, or their NFA would pass `limits`. Where there are several
    /// patterns, [`Error::line`](crate::Error::line) is the number of the malformed one.
    pub fn new(
        patterns: &[impl AsRef<str>],
        options: &SearchOptions,
        limits: &Limits,
    ) -> Result<Self> {
        let patterns = Vec::from_iter(patterns.iter().map(AsRef::as_ref));
        Ok(Self { plan: Arc::new(Plan::new(&patterns, options, limits)?), scanners: Vec::new() })
    }

    /// What may have been misread in the patterns. Where there are several, [`Warning::line`] is
    /// the number of the one in doubt.
    pub fn warnings(&self) -> &[Warning] {
        &self.plan.warnings
    }

    /// The number of selected lines.
    ///
    /// # Errors
    /// If `input` cannot be read, or a line of it passes a limit.
    pub fn count(&mut self, input: Input<'_>) -> io::Result<u64> {
        self.count_up_to(input, u64::MAX)
    }

    /// Whether any line is selected. It stops reading soon after the first.
    ///
    /// # Errors
    /// As [`Self::count`].
    pub fn selects_any(&mut self, input: Input<'_>) -> io::Result<bool> {
        Ok(self.count_up_to(input, 1)? > 0)
    }

    /// Has `format` append each selected line, and each line of context, to a buffer, writes the
    /// buffers to `out` in the order of the lines, and counts the selected lines. `format` runs on
    /// several threads at once.
    ///
    /// # Errors
    /// If `input` cannot be read, a line of it passes a limit, or `out` cannot be written.
    pub fn write_lines(
        &mut self,
        input: Input<'_>,
        out: &mut (dyn Write + Send),
        format: impl Fn(Line<'_>, &mut Vec<u8>) + Sync,
    ) -> Result<u64, SearchError> {
        let (count, failure) = (AtomicU64::new(0), OnceLock::new());
        let (mut numbers, mut writers) = (Handoffs::new(1), Handoffs::new(Writer::new(out)));
        let visit = |scanner: &mut Scanner, chunk: Chunk<'_>, (number, writer)| {
            match output::write_chunk(scanner, chunk, number, writer, &format, &count) {
                Ok(()) => return ControlFlow::Continue(()),
                Err(Stop::Failed(error)) => _ = failure.set(error),
                Err(Stop::Ended) => {}
            }
            ControlFlow::Break(())
        };
        let turn =
            |chunk: Chunk<'_>| (numbers.next_turn(chunk.is_last), writers.next_turn(chunk.is_last));
        self.for_each_chunk(input, turn, visit).map_err(SearchError::Read)?;
        failure.into_inner().map_or(Ok(count.into_inner()), Err)
    }

    fn count_up_to(&mut self, input: Input<'_>, enough: u64) -> io::Result<u64> {
        let enough = enough.min(self.plan.options.max_count.unwrap_or(u64::MAX));
        let (total, failure) = (AtomicU64::new(0), OnceLock::new());
        let visit = |scanner: &mut Scanner, chunk: Chunk<'_>, ()| {
            match scanner.count(chunk.bytes) {
                Ok(count) if total.fetch_add(count, Relaxed) + count < enough => {
                    return ControlFlow::Continue(());
                }
                Ok(_) => {}
                Err(error) => _ = failure.set(error),
            }
            ControlFlow::Break(())
        };
        self.for_each_chunk(input, |_| (), visit)?;
        let total = total.into_inner();
        match failure.into_inner() {
            Some(error) if total < enough => Err(io::Error::other(error)),
            _ => Ok(total.min(enough)),
        }
    }

    /// Visits the chunks of `input`, each with the `ticket` that was drawn for it in their order.
    fn for_each_chunk<Ticket>(
        &mut self,
        input: Input<'_>,
        mut ticket: impl FnMut(Chunk<'_>) -> Ticket + Send,
        visit: impl Fn(&mut Scanner, Chunk<'_>, Ticket) -> ControlFlow<()> + Sync,
    ) -> io::Result<()> {
        let SearchOptions { threads, chunk_bytes, max_count, .. } = self.plan.options;
        if max_count == Some(0) {
            return Ok(());
        }
        input.for_each_piece(self.plan.max_buffered(), |piece| {
            let chunks = piece.bytes.len() / chunk_bytes + 1;
            let threads = match threads {
                _ if chunks == 1 => 1,
                0 => thread::available_parallelism().map_or(1, |cores| cores.get().min(chunks)),
                _ => threads.min(chunks),
            };
            if self.scanners.len() < threads {
                self.scanners.resize_with(threads, || Scanner::new(&self.plan));
            }
            parallel::deal(piece, chunk_bytes, &mut self.scanners[..threads], &mut ticket, &visit)
        })
    }
}

impl Clone for Searcher {
    fn clone(&self) -> Self {
        Self { plan: Arc::clone(&self.plan), scanners: Vec::new() }
    }
}

impl fmt::Debug for Searcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Searcher").field("options", &self.plan.options).finish_non_exhaustive()
    }
}
