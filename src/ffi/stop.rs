//! Some exported functions pass their results to a C callback one at a time, and the callback can stop the search by
//! returning a value other than 0. This module makes such a function return `PALINTREE_STOPPED` in that case. The
//! functions whose names end in `_batched` give their callback an array of results at a time, and get
//! `PALINTREE_STOPPED` from `BatchWriter` in `batch.rs` instead.

use core::ops::ControlFlow;

use super::status::{CallError, CallResult, PALINTREE_STOPPED};

/// Remembers whether the callback asked to stop. The result of a Rust search does not show that: it is `Ok` whether the
/// search finished or was stopped.
pub(super) struct StopTracker {
    has_stopped: bool,
}

impl StopTracker {
    /// Runs `search`, which must pass each return value of the callback to [`note`](Self::note).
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
