//! Searches one file after another, and reports what the flags ask for about each.

use std::io;

use regyard::matcher::{Input, SearchError, Searcher};

use super::flags::{Binary, Flags, Mode};
use super::format::Format;
use super::report::{Event, Report};
use super::source::{self, Source};
use crate::cli::output::outcome::Failure;

/// A file of a tree is read whole up to this size, which costs less than to map it.
const BUFFER_BYTES: usize = 1 << 20;
/// Files are read to the start of a page. To a few bytes after it, where a large allocation starts,
/// some AMD processors copy several times as slowly.
const PAGE_BYTES: usize = 4 << 10;

/// One thread's means of searching.
#[derive(Clone)]
pub struct Worker<'a> {
    flags: &'a Flags,
    format: &'a Format<'a>,
    searcher: Searcher,
    buffer: Vec<u8>,
}

impl<'a> Worker<'a> {
    pub fn new(flags: &'a Flags, format: &'a Format<'a>, searcher: Searcher) -> Self {
        Self { flags, format, searcher, buffer: Vec::new() }
    }

    /// A file that cannot be read is reported and passed over. Only a failure to write is an error.
    pub fn search(
        &mut self,
        source: Result<Source, Failure>,
        report: &mut impl Report,
    ) -> io::Result<()> {
        let source = match source {
            Ok(source) => source,
            Err(failure) => return report.add(Event::Unreadable(failure)),
        };
        if self.flags.mode() == Mode::Lines && source.is_standard_output() {
            let message = format!("{} is also the output", source::shown(&source.name));
            let hint = "searching it would never end; write elsewhere";
            return report.add(Event::Unreadable(Failure::hinted(message, hint)));
        }
        match self.print(&source, report) {
            Ok(true) => report.add(Event::Selected),
            Ok(false) => Ok(()),
            Err(SearchError::Read(error)) => {
                let failure = source::unreadable(&source.name, &error);
                let is_limit = source::limit_in(&error).is_some();
                report.add(if is_limit {
                    Event::Failed(failure)
                } else {
                    Event::Unreadable(failure)
                })
            }
            Err(SearchError::Write(error)) => Err(error),
            Err(other) => Err(io::Error::other(other)),
        }
    }

    /// Tells whether any line was selected.
    fn print(&mut self, source: &Source, report: &mut impl Report) -> Result<bool, SearchError> {
        let Self { flags, format, searcher, buffer } = self;
        // Whoever names a file gets its lines, but a tree is full of files that nobody meant.
        let usual = if source.is_found { Binary::Noted } else { Binary::Text };
        let binary = flags.binary().unwrap_or(usual);
        let (head, mut input) = if source.is_found || binary != Binary::Text {
            if buffer.is_empty() {
                *buffer = vec![0; BUFFER_BYTES + PAGE_BYTES];
            }
            let start = buffer.as_ptr().addr().wrapping_neg() % PAGE_BYTES;
            source
                .head_and_input(&mut buffer[start..][..BUFFER_BYTES])
                .map_err(SearchError::Read)?
        } else {
            (&[][..], source.input())
        };
        if binary == Binary::Skipped && source::is_binary(head) {
            input = Input::bytes(b"");
        }

        let is_one_of_many = source.is_found || flags.operands.len() > 1;
        let is_named = flags.with_filename || (is_one_of_many && !flags.no_filename);
        let name = is_named.then_some(source.name.as_path());
        let is_noted = || binary == Binary::Noted && source::is_binary(head);
        if flags.mode() == Mode::Lines && !is_noted() {
            let count =
                searcher.write_lines(input, report, |line, out| format.line(name, line, out))?;
            return Ok(count > 0);
        }
        let count = match flags.mode() {
            Mode::Count => searcher.count(input),
            _ => searcher.selects_any(input).map(u64::from),
        };
        let count = count.map_err(SearchError::Read)?;
        let written = match (flags.mode(), count > 0) {
            (Mode::Count, _) => report.write_all(&format.count(name, count)),
            (Mode::NameIfSelected, true) | (Mode::NameUnlessSelected, false) => {
                report.write_all(&format.name_alone(&source.name))
            }
            (Mode::Lines, true) => {
                let name = source::shown(&source.name);
                report.add(Event::Note(format!("{name}: binary file matches; -a prints its lines")))
            }
            _ => Ok(()),
        };
        written.map_err(SearchError::Write)?;
        Ok(count > 0)
    }
}
