//! A file mapped into memory.

use std::fs::File;
use std::io::{Seek, SeekFrom};

use memmap2::Mmap;

use crate::matcher::Input;

/// A file of up to this size costs less to read than to map.
const LARGEST_READ: u64 = 256 << 10;

/// A whole file, read-only.
pub struct Mapping(Mmap);

impl Mapping {
    pub fn bytes(&self) -> &[u8] {
        &self.0
    }

    /// Takes the pages of `part`, a slice of it, out of the process. Each thread can do that for
    /// what it has read, which one thread would else do for all of the file at the end.
    pub fn release(&self, part: &[u8]) {
        #[cfg(target_os = "linux")]
        if let Some(start) = part.as_ptr().addr().checked_sub(self.0.as_ptr().addr())
            && start + part.len() <= self.0.len()
        {
            let advice = memmap2::UncheckedAdvice::DontNeed;
            // SAFETY: the pages are shared with the file, so they come back the same if they are
            // read again.
            _ = unsafe { self.0.unchecked_advise_range(advice, start, part.len()) };
        }
        #[cfg(not(target_os = "linux"))]
        let _ = part;
    }
}

impl<'a> Input<'a> {
    /// The rest of a file, mapped into memory, which is the fastest way to search a large one. A
    /// file that is small, or cannot be mapped, is read as by [`Self::file`].
    ///
    /// # Safety
    /// Nothing may change the file until the search ends. If it is shortened, the system ends this
    /// process.
    pub unsafe fn mapped(mut file: &'a File) -> Self {
        let mut map = || {
            file.metadata().ok().filter(|about| about.len() > LARGEST_READ)?;
            let start = usize::try_from(file.stream_position().ok()?).ok()?;
            // SAFETY: the caller promises that the file stays as it is.
            let map = unsafe { Mmap::map(file) }.ok()?;
            file.seek(SeekFrom::Start(map.len() as u64)).ok()?;
            Some(Self::from_mapping(Mapping(map), start))
        };
        map().unwrap_or_else(|| Self::file(file))
    }
}
