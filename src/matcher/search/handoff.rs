//! Hands one value from each chunk to the next, in the order of the chunks, whichever threads have
//! them. A chunk that drops its turn stops all the chunks after it.

use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

/// Gives out the turns.
pub(super) struct Handoffs<Value> {
    /// Where the next turn gets the value: the first has it at once, and later ones receive it.
    held: Option<Value>,
    from: Option<Receiver<Value>>,
}

/// One chunk's turn with the value.
pub(super) struct Turn<Value> {
    held: Option<Value>,
    from: Option<Receiver<Value>>,
    to: Option<SyncSender<Value>>,
}

impl<Value> Handoffs<Value> {
    pub fn new(value: Value) -> Self {
        Self { held: Some(value), from: None }
    }

    /// The last turn hands nothing on, so a text of one chunk needs no channel.
    pub fn next_turn(&mut self, is_last: bool) -> Turn<Value> {
        let (to, next) = (!is_last).then(|| sync_channel(1)).unzip();
        Turn { held: self.held.take(), from: std::mem::replace(&mut self.from, next), to }
    }
}

impl<Value> Turn<Value> {
    /// Waits for the chunk before. `None` if the value will never come.
    pub fn wait(&mut self) -> Option<&mut Value> {
        if self.held.is_none() {
            self.held = self.from.as_ref()?.recv().ok();
        }
        self.held.as_mut()
    }

    /// Ends a turn that has been waited for.
    pub fn pass_on(self) {
        if let (Some(value), Some(to)) = (self.held, self.to) {
            _ = to.send(value);
        }
    }
}
