//! Reference counts.

use core::sync::atomic::{AtomicUsize, Ordering, fence};

/// The number of owners of an object.
pub(super) struct Owners(AtomicUsize);

impl Owners {
    pub const fn one() -> Self {
        Self(AtomicUsize::new(1))
    }

    /// Whether the count has used half of its range. The other half is more than enough for the owners that take up
    /// memory, so the count cannot overflow if owners that take up none are refused from here on.
    pub fn is_near_overflow(&self) -> bool {
        self.0.load(Ordering::Relaxed) > usize::MAX / 2
    }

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
