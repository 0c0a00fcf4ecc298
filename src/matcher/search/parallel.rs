//! Deals the chunks of one text out to threads, each chunk to the first that is free.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;

use super::input::Chunk;
use super::marks::line_end;

/// Visits chunks of whole lines, with a thread for each worker, until a visit breaks off. Tickets
/// are drawn in the order of the chunks.
pub(super) fn deal<Worker: Send, Ticket>(
    text: Chunk<'_>,
    chunk_bytes: usize,
    workers: &mut [Worker],
    ticket: &mut (impl FnMut(Chunk<'_>) -> Ticket + Send),
    visit: &(impl Fn(&mut Worker, Chunk<'_>, Ticket) -> ControlFlow<()> + Sync),
) -> ControlFlow<()> {
    let dealer = Mutex::new((text, ticket));
    let stopped = AtomicBool::new(false);
    let draw = || {
        let (rest, ticket) = &mut *dealer.lock().ok()?;
        if rest.bytes.is_empty() || stopped.load(Relaxed) {
            return None;
        }
        let last_line_end = line_end(rest.bytes, chunk_bytes.min(rest.bytes.len()));
        let chunk = rest.take(last_line_end + 1);
        Some((chunk, ticket(chunk)))
    };
    let work = |worker: &mut Worker| {
        while let Some((chunk, ticket)) = draw() {
            stopped.fetch_or(visit(worker, chunk, ticket).is_break(), Relaxed);
            chunk.release();
        }
    };
    match workers {
        [] => {}
        [only] => work(only),
        [own, others @ ..] => thread::scope(|scope| {
            for worker in others {
                // If the system grants no more threads, the others do this one's share.
                _ = thread::Builder::new().spawn_scoped(scope, || work(worker));
            }
            work(own);
        }),
    }
    if stopped.into_inner() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
}
