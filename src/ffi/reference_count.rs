//! An atomic reference count, for objects that cannot use `Arc` because they allocate fallibly.

use core::sync::atomic::{AtomicUsize, Ordering, fence};

/// The number of owners of an object.
pub(super) struct ReferenceCount(AtomicUsize);

impl ReferenceCount {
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

    /// Removes an owner and returns whether it was the last. If so, every write of the other owners is now visible.
    pub fn remove(&self) -> bool {
        let last = self.0.fetch_sub(1, Ordering::Release) == 1;
        if last {
            fence(Ordering::Acquire);
        }
        last
    }
}
