//! Adds the words of bundles to a collection, each linked to the entry of its inner palindrome for sorting.
//!
//! The inner palindrome of the number `k` in a bundle is the number `k` in the parent bundle.

use super::forest::LEAST_PERIODS;
use super::words::{BundleWords, StoredWord};
use crate::engine::stored::PalindromeId;
use crate::engine::{Collection, EntryId, Lengths};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::Occurrence;

/// Remembers which entries of a collection hold the stored words, and the words of the current bundle's ancestors.
pub(super) struct EntryFinder<'m> {
    /// Indexed by periods less [`LEAST_PERIODS`]: the entry of the last word with that number below the current root.
    /// Bundles come depth first, so that word is the parent bundle's word or lies around it.
    latest: Buffer<'m, Option<EntryId>>,
    /// The size of the store when the search ended. Up to there, [`PalindromeId::entry`] gives the entry of a word.
    stored_by_search: usize,
    /// The entries of the words that bundles have stored since. A word that fails the filters has no entry.
    stored_by_bundles: Buffer<'m, Option<EntryId>>,
}

impl<'m> EntryFinder<'m> {
    pub fn new(heap: Heap<'m>, stored_by_search: usize) -> Self {
        Self { latest: Buffer::new(heap), stored_by_search, stored_by_bundles: Buffer::new(heap) }
    }

    /// The entry of a stored word. Every stored word that passes the filters has one.
    pub fn entry_of(&self, id: PalindromeId) -> Option<EntryId> {
        match id.index().checked_sub(self.stored_by_search) {
            None => id.entry(),
            Some(index) => self.stored_by_bundles.get(index).copied().flatten(),
        }
    }

    /// Takes the stored words of a bundle that pass `filter`. Adds those that the bundle has only just stored, and
    /// returns how many they are.
    pub fn add_stored_words(
        &mut self,
        collection: &mut Collection<'_>,
        filter: Lengths,
        words: &BundleWords<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<u64> {
        let mut added = 0;
        for &StoredWord { periods, id, new_around } in words.stored {
            tracker.tick(2)?;
            if !filter.admit(words.lengths.edges(periods)) {
                continue;
            }
            if let Some(inner) = new_around {
                let entry = collection.add(words.witness(periods), self.entry_of(inner), true)?;
                self.stored_by_bundles.pad_to(id.index() - self.stored_by_search, None)?;
                self.stored_by_bundles.push(Some(entry))?;
                added += 1;
            }
            self.note_stored(periods, id)?;
        }
        Ok(added)
    }

    /// Notes that the number `periods` of the current root or bundle is the stored word `id`.
    pub fn note_stored(&mut self, periods: u32, id: PalindromeId) -> HaltResult {
        let index = (periods - LEAST_PERIODS) as usize;
        self.latest.pad_to(index + 1, None)?;
        self.latest[index] = self.entry_of(id);
        Ok(())
    }

    /// Adds the number `periods` of the current bundle, which `path` spells and which passes `filter`.
    #[inline]
    pub fn add_unstored(
        &mut self,
        collection: &mut Collection<'_>,
        filter: Lengths,
        periods: u32,
        path: Occurrence,
    ) -> HaltResult<EntryId> {
        let latest = &mut self.latest[(periods - LEAST_PERIODS) as usize];
        // An inner palindrome that is too short for the filter has not been collected.
        let mut inner = latest.filter(|_| filter.admit(path.edges - 2));
        // This loop passes each entry at most once in all, because `latest` never returns to a finished bundle.
        while let Some(outer) = inner.map(|id| collection.entry(id)).filter(|entry| entry.path.edges >= path.edges) {
            inner = outer.inner;
        }
        debug_assert_eq!(inner.is_some(), filter.admit(path.edges - 2));
        Ok(*latest.insert(collection.add(path, inner, true)?))
    }
}
