//! Searches the files under a directory on all cores, in the order of their names.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::thread;

use walkdir::{DirEntry, WalkDir};

use super::filter::Filter;
use super::flags::Flags;
use super::queue::Queue;
use super::report::{Event, Printer, Report};
use super::source::{self, Source};
use super::worker::Worker;

/// A thread takes this many files at a time, so that threads seldom wait for each other.
const BATCH: usize = 32;
const MAX_THREADS: usize = 256;

/// With no `root`, it searches the working directory, and names its files without `./`.
pub fn search(
    root: Option<&Path>,
    flags: &Flags,
    filter: &Filter,
    worker: &mut Worker,
    printer: &mut Printer,
) -> io::Result<()> {
    let files = Mutex::new((0, files_under(root, flags, filter)));
    let draw = || {
        let (drawn, files) = &mut *files.lock().ok()?;
        let batch = Vec::from_iter(files.take(BATCH));
        *drawn += 1;
        (!batch.is_empty()).then_some((*drawn - 1, batch))
    };
    let queue = Queue::new(printer);
    let work = |worker: &mut Worker| {
        while let Some((number, batch)) = draw() {
            let mut report = queue.report(number);
            for file in batch {
                let reported = match file {
                    Ok(path) => worker.search(Source::found(path), &mut report),
                    Err(event) => report.add(event),
                };
                if reported.is_err() {
                    return;
                }
            }
            if report.finish().is_err() {
                return;
            }
        }
    };
    let threads = match flags.threads {
        0 => thread::available_parallelism().map_or(1, usize::from),
        threads => threads.min(MAX_THREADS),
    };
    thread::scope(|scope| {
        for _ in 1..threads {
            let mut worker = worker.clone();
            // If the system grants no more threads, the others do this one's share.
            _ = thread::Builder::new().spawn_scoped(scope, move || work(&mut worker));
        }
        work(worker);
    });
    queue.finish()
}

/// The regular files that the filter takes. Links are followed only if the flags say so.
fn files_under(
    root: Option<&Path>,
    flags: &Flags,
    filter: &Filter,
) -> impl Iterator<Item = Result<PathBuf, Event>> + Send {
    let is_taken = |entry: &DirEntry| {
        let name = Path::new(entry.file_name());
        if entry.file_type().is_dir() {
            filter.takes_directory(name)
        } else {
            entry.file_type().is_file() && filter.takes_file(name)
        }
    };
    let shown = move |path: PathBuf| match path.strip_prefix(".") {
        Ok(relative) if root.is_none() => relative.to_owned(),
        _ => path,
    };
    let walk = WalkDir::new(root.unwrap_or(Path::new(".")))
        .min_depth(1)
        .follow_links(flags.dereference_recursive)
        .sort_by(|left, right| left.path().as_os_str().cmp(right.path().as_os_str()));
    let entries = walk.into_iter().filter_entry(is_taken).fuse();
    entries.filter_map(move |entry| match entry {
        Ok(entry) => entry.file_type().is_file().then(|| Ok(shown(entry.into_path()))),
        Err(error) => {
            let path = shown(error.path().map(Path::to_owned).unwrap_or_default());
            match error.io_error() {
                Some(error) => Some(Err(Event::Unreadable(source::unreadable(&path, error)))),
                None if flags.no_messages => None,
                None => {
                    let name = source::shown(&path);
                    Some(Err(Event::Note(format!("{name} leads back to a directory above it"))))
                }
            }
        }
    })
}
