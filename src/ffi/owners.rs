//! Reference counts.

use core::sync::atomic::{AtomicUsize, Ordering, fence};

/// The number of owners of an object.
pub(super) struct Owners(AtomicUsize);

impl Owners {
    pub const fn one() -> Self {
        Self(AtomicUsize::new(1))
    }

    /// This cannot overflow: each owner takes up memory.
    pub fn add(&self) {
        self.0.fetch_add(1, Ordering::Relaxed);
    }

    /// Whether that was the last, in which case all that the others did has happened before now.
    pub fn remove(&self) -> bool {
        let last = self.0.fetch_sub(1, Ordering::Release) == 1;
        if last {
            fence(Ordering::Acquire);
        }
        last
    }
}
