//! Where text comes from: memory, a file or a stream, in UTF-8 or in UTF-16 with a mark.

use std::fmt;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::ops::ControlFlow;

use encoding_rs::{Encoding, UTF_8};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::error::Error;
use crate::raw::Mapping;
use crate::remedy::{Limit, Remedy};

/// What a stream is read into, unless a line is longer.
const BUFFER_BYTES: usize = 256 << 10;
/// What a large file is read into: enough for several threads to share.
const FILE_BUFFER_BYTES: usize = 16 << 20;
const PAGE_BYTES: usize = 4 << 10;
const BYTE_ORDER_MARKS: [&[u8]; 3] = [b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];

/// A text to search. A byte-order mark is dropped, and one of UTF-16 has the text decoded.
///
/// Of a text that is read, a line may take half of [`Limits::max_memory`](crate::Limits::max_memory).
pub struct Input<'a>(Source<'a>);

enum Source<'a> {
    Bytes(&'a [u8]),
    /// A mapped file, and where in it to start.
    Mapped(Mapping, usize),
    File(&'a File),
    Stream(Box<dyn Read + 'a>),
}

/// Whole lines of a text. Only the last of the text may lack its `\n`.
#[derive(Clone, Copy)]
pub(super) struct Chunk<'a> {
    pub bytes: &'a [u8],
    /// Where it starts in the text.
    pub offset: u64,
    /// Whether it is known to end the text.
    pub is_last: bool,
    /// The file that it is a part of, if that is mapped.
    mapping: Option<&'a Mapping>,
}

impl<'a> Chunk<'a> {
    fn new(bytes: &'a [u8], offset: u64, is_last: bool) -> Self {
        Self { bytes, offset, is_last, mapping: None }
    }

    /// Gives back its memory, if it can be had again.
    pub fn release(self) {
        if let Some(mapping) = self.mapping {
            mapping.release(self.bytes);
        }
    }

    /// Splits off the first `length` bytes, or all.
    pub fn take(&mut self, length: usize) -> Self {
        let (bytes, rest) = self.bytes.split_at(length.min(self.bytes.len()));
        let taken = Self { bytes, is_last: self.is_last && rest.is_empty(), ..*self };
        *self = Self { bytes: rest, offset: self.offset + bytes.len() as u64, ..*self };
        taken
    }
}

impl<'a> Input<'a> {
    /// Text in memory.
    pub fn bytes(text: &'a [u8]) -> Self {
        Self(Source::Bytes(text))
    }

    /// The rest of a file. It is read in large pieces, which threads share. See also
    /// [`Self::mapped`].
    pub fn file(file: &'a File) -> Self {
        Self(Source::File(file))
    }

    /// Text that is searched as it arrives, on one thread. Memory grows with its longest line only.
    pub fn stream(reader: impl Read + 'a) -> Self {
        Self(Source::Stream(Box::new(reader)))
    }

    pub(crate) fn from_mapping(mapping: Mapping, start: usize) -> Self {
        Self(Source::Mapped(mapping, start))
    }

    /// Visits the text piece by piece. A line that has to be buffered may have `max_line` bytes.
    pub(super) fn for_each_piece(self, max_line: usize, visit: impl Visit) -> io::Result<()> {
        let size = BufferSize { initial: BUFFER_BYTES, max: max_line };
        match self.0 {
            Source::Bytes(text) => visit_whole(text, None, size, visit),
            Source::Mapped(mapping, start) => {
                let text = mapping.bytes().get(start..).unwrap_or_default();
                visit_whole(text, Some(&mapping), size, visit)
            }
            Source::Stream(reader) => read_pieces(reader, size, visit),
            Source::File(file) => {
                let largest = FILE_BUFFER_BYTES.min(max_line).max(BUFFER_BYTES);
                let initial = match file.metadata()?.len() {
                    // Pipes, devices and files under /proc claim to be empty.
                    0 => BUFFER_BYTES,
                    length => length.min(largest as u64) as usize + 1,
                };
                read_pieces(file, BufferSize { initial, ..size }, visit)
            }
        }
    }
}

/// In bytes.
#[derive(Clone, Copy)]
struct BufferSize {
    initial: usize,
    max: usize,
}

pub(super) trait Visit: FnMut(Chunk<'_>) -> ControlFlow<()> {}

impl<F: FnMut(Chunk<'_>) -> ControlFlow<()>> Visit for F {}

fn visit_whole(
    text: &[u8],
    mapping: Option<&Mapping>,
    size: BufferSize,
    mut visit: impl Visit,
) -> io::Result<()> {
    let (encoding, mark) = Encoding::for_bom(text).unwrap_or((UTF_8, 0));
    if encoding != UTF_8 {
        return read_pieces(text, size, visit);
    }
    _ = visit(Chunk { mapping, ..Chunk::new(&text[mark..], mark as u64, true) });
    Ok(())
}

fn read_pieces(mut reader: impl Read, size: BufferSize, visit: impl Visit) -> io::Result<()> {
    // A terminal may send less than a mark's length, so read no further than it takes to tell.
    let (mut head, mut length) = ([0; 3], 0);
    let undecided = |head: &[u8]| {
        BYTE_ORDER_MARKS.iter().any(|mark| mark.len() > head.len() && mark.starts_with(head))
    };
    while undecided(&head[..length]) {
        match read_some(&mut reader, &mut head[length..])? {
            0 => return read_lines(&head[..length], 0, size, visit),
            count => length += count,
        }
    }
    let (encoding, mark) = Encoding::for_bom(&head[..length]).unwrap_or((UTF_8, 0));
    let reader = head[mark..length].chain(reader);
    if encoding == UTF_8 {
        return read_lines(reader, mark as u64, size, visit);
    }
    let mut decoder = DecodeReaderBytesBuilder::new();
    read_lines(decoder.encoding(Some(encoding)).bom_sniffing(false).build(reader), 0, size, visit)
}

/// `offset` is that of the first byte that `reader` gives.
fn read_lines(
    mut reader: impl Read,
    mut offset: u64,
    size: BufferSize,
    mut visit: impl Visit,
) -> io::Result<()> {
    let mut buffer = vec![0; size.initial + PAGE_BYTES];
    // What has been read and not visited is `buffer[start..end]`.
    let mut start = place_in_page(&buffer, offset);
    let mut end = start;
    loop {
        if end == buffer.len() {
            if end - start >= size.max {
                return Err(too_long("a line", size.max));
            }
            buffer.resize(end + BUFFER_BYTES, 0);
        }
        let count = read_some(&mut reader, &mut buffer[end..])?;
        if count == 0 {
            _ = visit(Chunk::new(&buffer[start..end], offset, true));
            return Ok(());
        }
        let last_newline = memchr::memrchr(b'\n', &buffer[end..end + count]);
        let lines_end = last_newline.map(|at| end + at + 1);
        end += count;
        if let Some(lines_end) = lines_end {
            if visit(Chunk::new(&buffer[start..lines_end], offset, false)).is_break() {
                return Ok(());
            }
            offset += (lines_end - start) as u64;
            start = place_in_page(&buffer, offset).min(lines_end);
            buffer.copy_within(lines_end..end, start);
            end -= lines_end - start;
        }
    }
}

/// Where in `buffer` the byte at `offset` of a text has the place in its page that it has in the
/// kernel's. Between places that are a few bytes apart, some AMD processors copy far more slowly.
fn place_in_page(buffer: &[u8], offset: u64) -> usize {
    (offset as usize).wrapping_sub(buffer.as_ptr().addr()) % PAGE_BYTES
}

/// The error for text that would have to be held in more than `max` bytes.
pub(super) fn too_long(what: &str, max: usize) -> io::Error {
    let error = Error::limit(format!("{what} is longer than the limit of {} MiB", max >> 20))
        .with_remedy("it may take half of the memory budget", Remedy::Raise(Limit::Memory));
    io::Error::new(ErrorKind::OutOfMemory, error)
}

fn read_some(reader: &mut impl Read, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match reader.read(buffer) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

impl fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Input").finish_non_exhaustive()
    }
}
