//! The results of counting how many paths spell each distinct palindrome.

use super::{EntryId, Tally, WitnessNeed};
use crate::error::HaltResult;
use crate::memory::{Chunks, Heap};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::Occurrence;

/// For each entry of a [`Collection`](super::Collection), the number of paths that spell it. There are fewer than 2^60
/// paths in a tree. The count of an entry that is not a member may be incomplete.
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

/// What is done with the words of the bundles and their numbers of paths.
///
/// The stored words always go to a collection, because their counts are not complete until the last bundle is done.
pub(crate) enum CountReceiver<'r, 'm> {
    /// The words of the bundles are added to the same collection.
    Collection,
    /// The callback gets a witness and the count of each word that is not stored.
    Visitor(&'r mut dyn FnMut(Occurrence, u64) -> HaltResult),
    /// The paths of the bundles are counted under their edges plus `extra`, which is 1 with letters on nodes.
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
