//! Turns the marks of a chunk into output, and keeps the output of several threads in order.
//!
//! Two things are handed from each chunk to the next: the number of its first line, and the writer.

use std::io::{self, Write};
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::context::{Context, Place, Shown};
use super::error::SearchError;
use super::handoff::Turn;
use super::input::{Chunk, too_long};
use super::line::Line;
use super::marks::{count_newlines, line_start, lines_from};
use super::plan::Plan;
use super::scanner::Scanner;
use super::spans::Spans;

/// A thread with this much output waits for its turn rather than gather more.
const MAX_BUFFERED: usize = 4 << 20;

pub(super) struct Writer<'w> {
    out: &'w mut (dyn Write + Send),
    context: Context,
}

impl<'w> Writer<'w> {
    pub fn new(out: &'w mut (dyn Write + Send)) -> Self {
        Self { out, context: Context::default() }
    }
}

/// Why no chunk after this one is written.
pub(super) enum Stop {
    /// There are enough lines, or an earlier chunk has stopped.
    Ended,
    Failed(SearchError),
}

/// Scans `chunk`, writes its lines when its turn comes, and adds the selected ones to `count`.
pub(super) fn write_chunk(
    scanner: &mut Scanner,
    chunk: Chunk<'_>,
    mut first_number: Turn<u64>,
    writer: Turn<Writer<'_>>,
    format: &impl Fn(Line<'_>, &mut Vec<u8>),
    count: &AtomicU64,
) -> Result<(), Stop> {
    let scanned = scanner.scan(chunk.bytes);
    let Scanner { plan, marks, spans, output, .. } = scanner;
    let mut number = None;
    if plan.options.line_numbers {
        // Only the next chunk needs the count, and most files of a tree are one chunk.
        let lines = if chunk.is_last { 0 } else { count_newlines(chunk.bytes) };
        let first = first_number.wait().ok_or(Stop::Ended)?;
        number = Some(*first);
        *first += lines;
        first_number.pass_on();
    }
    output.clear();
    let mut printer =
        Printer { chunk, format, spans, output, writer, number, counted: 0, selected: 0 };
    let text = chunk.bytes;
    let printed = match scanned {
        Err(error) => Err(printer.fail(io::Error::other(error))),
        Ok(()) if plan.options.invert => {
            printer.print_all(lines_from(text, 0).filter(|line| !marks.get(line.end)), plan)
        }
        Ok(()) => {
            printer.print_all(marks.positions_near(0).map(|end| line_start(text, end)..end), plan)
        }
    };
    count.fetch_add(printer.selected, Relaxed);
    printed.map(|()| printer.writer.pass_on())
}

/// Formats the lines of one chunk.
struct Printer<'a, 'w, Format> {
    chunk: Chunk<'a>,
    format: &'a Format,
    spans: &'a mut Spans,
    output: &'a mut Vec<u8>,
    writer: Turn<Writer<'w>>,
    /// The number of the line that starts at `counted`.
    number: Option<u64>,
    counted: usize,
    selected: u64,
}

impl<'w, Format: Fn(Line<'_>, &mut Vec<u8>)> Printer<'_, 'w, Format> {
    fn print_all(
        &mut self,
        selected: impl Iterator<Item = Range<usize>>,
        plan: &Plan,
    ) -> Result<(), Stop> {
        let (chunk, options) = (self.chunk, &plan.options);
        if !options.has_context && options.max_count.is_none() {
            for line in selected {
                let (place, bytes) = (Place::Within(line.start), &chunk.bytes[line]);
                self.print(Shown { bytes, place, is_context: false, starts_group: false })?;
            }
            return self.flush();
        }
        let mut context = std::mem::take(&mut self.writer()?.context);
        context.show(chunk, selected, options, |line| self.print(line))?;
        self.flush()?;
        if context.is_finished(options) {
            return Err(Stop::Ended);
        }
        if context.bytes() > plan.max_buffered() {
            return Err(self.fail(too_long("the context before a line", plan.max_buffered())));
        }
        self.writer()?.context = context;
        Ok(())
    }

    #[inline]
    fn print(
        &mut self,
        Shown { bytes, place, is_context, starts_group }: Shown,
    ) -> Result<(), Stop> {
        let (number, offset) = match place {
            Place::Within(start) => {
                (self.number_of(start..start + bytes.len()), self.chunk.offset + start as u64)
            }
            Place::Before { lines, bytes } => {
                (self.number.map(|first| first - lines), self.chunk.offset - bytes)
            }
        };
        let line = Line { bytes, number, offset, is_context, starts_group, spans: self.spans };
        (self.format)(line, self.output);
        self.selected += u64::from(!is_context);
        if let Err(error) = self.spans.check() {
            return Err(self.fail(io::Error::other(error)));
        }
        if self.output.len() > MAX_BUFFERED { self.flush() } else { Ok(()) }
    }

    /// Lines are asked for in ascending order.
    #[inline]
    fn number_of(&mut self, line: Range<usize>) -> Option<u64> {
        let mut number = self.number?;
        if self.counted < line.start {
            number += count_newlines(&self.chunk.bytes[self.counted..line.start]);
        }
        (self.counted, self.number) = (line.end + 1, Some(number + 1));
        Some(number)
    }

    fn writer(&mut self) -> Result<&mut Writer<'w>, Stop> {
        self.writer.wait().ok_or(Stop::Ended)
    }

    /// Waits for this chunk's turn. The next chunk of a stream may be long in coming, so nothing
    /// is left in the writer's own buffer.
    fn flush(&mut self) -> Result<(), Stop> {
        let out = &mut self.writer.wait().ok_or(Stop::Ended)?.out;
        let written = out.write_all(self.output).and_then(|()| out.flush());
        self.output.clear();
        written.map_err(|error| Stop::Failed(SearchError::Write(error)))
    }

    /// A failure counts only in its turn, since the search may end before it.
    fn fail(&mut self, error: io::Error) -> Stop {
        self.flush().err().unwrap_or(Stop::Failed(SearchError::Read(error)))
    }
}
