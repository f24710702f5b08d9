//! The results of counting how many paths spell each distinct palindrome.
//!
//! The terms *store* and *bundle* are defined in `docs/glossary.md`.

use super::{EntryId, Tally, WitnessNeed};
use crate::error::HaltResult;
use crate::memory::{Chunks, Heap};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::Occurrence;

/// For each entry of a [`Collection`](super::Collection), the number of paths that spell the entry's palindrome. A
/// `Collection` is a list of the distinct palindromes that a query has found. A count cannot overflow, because a tree
/// has fewer than 2^60 paths. The collection can also hold palindromes whose length the query rejects, and their counts
/// may be too low.
pub(crate) struct PathCounts<'m> {
    by_entry: Chunks<'m, u64>,
}

impl<'m> PathCounts<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { by_entry: Chunks::new(heap) }
    }

    #[inline]
    pub fn add(&mut self, entry: EntryId, paths: u64, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        while self.by_entry.len() <= entry.index() {
            tracker.tick(1)?;
            self.by_entry.push(0)?;
        }
        self.by_entry[entry.index()] += paths;
        Ok(())
    }

    /// Resets to 0 the counts of all but the first `entries` entries.
    pub fn clear_after(&mut self, entries: usize) {
        self.by_entry.truncate(entries);
    }

    #[inline]
    pub fn get(&self, entry: EntryId) -> u64 {
        if entry.index() < self.by_entry.len() { self.by_entry[entry.index()] } else { 0 }
    }
}

/// Says where a query that counts paths sends the palindromes of each bundle. A palindrome of a bundle may also be in
/// the store, because the search has met it on other paths.
///
/// With every variant, the palindromes in the store are kept in a [`Collection`](super::Collection), because their
/// counts are not final until the last bundle has been counted.
pub(crate) enum CountReceiver<'r, 'm> {
    /// The palindromes that are not in the store are added to the same collection as those that are.
    Collection,
    /// The callback gets a witness and the count of each palindrome that is not in the store.
    Visitor(&'r mut dyn FnMut(Occurrence, u64) -> HaltResult),
    /// Each path that is found as part of a bundle is counted in `tally` under its length in letters, whether or not
    /// its palindrome is also in the store. That length is the number of edges plus `extra`, which is 1 with letters on
    /// nodes and otherwise 0.
    Lengths { tally: &'r mut Tally<'m>, extra: usize },
}

impl CountReceiver<'_, '_> {
    pub fn witness_need(&self) -> WitnessNeed {
        match self {
            Self::Collection | Self::Visitor(_) => WitnessNeed::WholeWord,
            Self::Lengths { .. } => WitnessNeed::Nothing,
        }
    }
}
