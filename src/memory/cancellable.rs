//! Methods that fill a buffer and can be cancelled. At intervals they *poll* (call) the *progress hook*, which is the
//! callback through which the library's user follows a long call and can cancel it.
//!
//! The first write to fresh memory is slow: a gigabyte takes about a second. Without polling, the user could not cancel
//! during that time.

use super::budget::Heap;
use super::buffer::Buffer;
use crate::error::HaltResult;
use crate::progress::ProgressTracker;

/// The number of bytes that are written between two calls of `ProgressTracker::tick`.
const BATCH_BYTES: usize = 1 << 16;
/// Writing this many bytes counts as one step for `ProgressTracker::tick`, which polls the hook after a fixed number of
/// steps.
const STEP_BYTES: usize = 16;

impl<'m, T: Copy> Buffer<'m, T> {
    /// Makes a buffer of `len` copies of `item`, like [`filled`](Self::filled), but polls the progress hook.
    pub(crate) fn filled_cancellable(
        heap: Heap<'m>,
        len: usize,
        item: T,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Self> {
        let mut buffer = Self::new(heap);
        buffer.refill_cancellable(len, item, tracker)?;
        Ok(buffer)
    }

    /// Replaces the contents with `len` copies of `item`, like [`refill`](Self::refill), but polls the progress hook.
    /// If the capacity is less than `len`, the buffer's memory is freed and allocated afresh, because growing the old
    /// allocation would copy contents that are no longer needed.
    pub(crate) fn refill_cancellable(&mut self, len: usize, item: T, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        self.clear();
        if len > self.capacity() {
            *self = Self::new(self.heap());
            self.reserve_exact(len)?;
        }
        self.pad_to_cancellable(len, item, tracker)
    }

    /// Appends copies of `item` until there are at least `len` items, like [`pad_to`](Self::pad_to), but polls the
    /// progress hook.
    pub(crate) fn pad_to_cancellable(&mut self, len: usize, item: T, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        self.reserve(len.saturating_sub(self.len()))?;
        while self.len() < len {
            let batch = (len - self.len()).min(BATCH_BYTES.div_ceil(size_of::<T>()));
            tracker.tick(batch * size_of::<T>() / STEP_BYTES)?;
            self.pad_to(self.len() + batch, item)?;
        }
        Ok(())
    }
}
