//! Makes a call return `PALINTREE_STOPPED` if its C callback asked to stop. `BatchWriter` does the same for batches.

use core::ops::ControlFlow;

use super::status::{CallError, CallResult, PALINTREE_STOPPED};

/// Remembers whether the callback asked to stop. A Rust search returns `Ok` whether it finished or was stopped.
pub(super) struct StopTracker {
    has_stopped: bool,
}

impl StopTracker {
    /// Runs `search`, which passes each return value of the callback to [`note`](Self::note).
    pub fn run(search: impl FnOnce(&mut Self) -> CallResult) -> CallResult {
        let mut tracker = Self { has_stopped: false };
        search(&mut tracker)?;
        if tracker.has_stopped { Err(CallError::Status(PALINTREE_STOPPED)) } else { Ok(()) }
    }

    #[inline]
    pub fn note(&mut self, answer: i32) -> ControlFlow<()> {
        self.has_stopped = answer != 0;
        if self.has_stopped { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
