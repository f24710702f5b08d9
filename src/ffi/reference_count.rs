//! An atomic reference count, for objects that cannot use `Arc` because running out of memory must give an error, and
//! `Arc::new` would abort.

use core::sync::atomic::{AtomicUsize, Ordering, fence};

/// The number of owners of an object.
pub(super) struct ReferenceCount(AtomicUsize);

impl ReferenceCount {
    pub const fn one() -> Self {
        Self(AtomicUsize::new(1))
    }

    /// Whether the count exceeds `usize::MAX / 2`. The C function `palintree_tree_retain` then refuses to add an owner
    /// to a tree. Such an owner takes no memory, so nothing else would stop a program from adding owners until the
    /// count overflows. No other way of adding an owner needs this check: every other owner is an object in memory,
    /// such as a `palintree_set` that refers to its tree, and the address space cannot hold `usize::MAX / 2` objects of
    /// several bytes each.
    pub fn is_near_overflow(&self) -> bool {
        self.0.load(Ordering::Relaxed) > usize::MAX / 2
    }

    pub fn add(&self) {
        self.0.fetch_add(1, Ordering::Relaxed);
    }

    /// Removes an owner and returns whether it was the last. If so, everything that earlier owners wrote on other
    /// threads is now visible to this thread, which can safely free the object.
    pub fn remove(&self) -> bool {
        let last = self.0.fetch_sub(1, Ordering::Release) == 1;
        if last {
            fence(Ordering::Acquire);
        }
        last
    }
}
