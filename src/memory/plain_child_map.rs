//! `ChildMap` finds the child of a trie node for a given symbol. This version of it is for bare metal, that is, for
//! targets without an operating system. The version in `child_map.rs` gives each parent a table of its own to avoid
//! cache misses, but a typical microcontroller has no data cache and needs small code. So this version uses one hash
//! table for all parents.

use super::budget::Heap;
use super::map::Map;
use crate::error::HaltResult;
use crate::progress::ProgressTracker;

/// Proof that `reserve` has made room for one more child, so that `insert` cannot fail. It holds the parent's number.
pub(crate) struct Vacancy(u32);

/// Maps `(parent, symbol)` to a child, in one hash table for all parents.
pub(crate) struct ChildMap<'m>(Map<'m>);

impl<'m> ChildMap<'m> {
    pub fn new(heap: Heap<'m>, _symbols: usize, _first_children: usize) -> Self {
        Self(Map::new(heap))
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn get(&self, parent: u32, symbol: u32) -> Option<u32> {
        self.0.get((parent, symbol))
    }

    pub fn reserve(&mut self, parent: u32) -> HaltResult<Vacancy> {
        self.0.reserve(1).map(|()| Vacancy(parent))
    }

    /// The same as [`reserve`](Self::reserve). On bare metal the map is small and enlarging it is quick, so there is no
    /// need to check for cancellation meanwhile.
    pub fn reserve_cancellable(&mut self, parent: u32, _: &mut ProgressTracker<'_>) -> HaltResult<Vacancy> {
        self.reserve(parent)
    }

    pub fn poll_after_growth(&mut self, _: &mut ProgressTracker<'_>) -> HaltResult {
        Ok(())
    }

    pub fn insert(&mut self, Vacancy(parent): Vacancy, symbol: u32, child: u32) {
        let inserted = self.0.insert_new((parent, symbol), child);
        debug_assert!(inserted.is_ok(), "the room has been reserved");
    }
}
