//! Adds the words of bundles to a [`Collection`], which keeps one *entry* for each palindrome so that the palindromes
//! can be sorted. Each new entry is linked to the entry of its inner palindrome, if that has one, because sorting needs
//! the link.
//!
//! Within a bundle, a word is identified by the number of whole periods in its core, which the code calls `periods`.
//! The word's inner palindrome is the word with the same number of periods in the *parent* bundle, which has the same
//! family of cores, and the same arm without its outermost symbol.
//!
//! The terms *bundle*, *store*, *core* and *arm* are defined in `docs/glossary.md`.

use super::forest::MIN_PERIODS;
use super::words::{BundleWords, StoredWord};
use crate::engine::stored::PalindromeId;
use crate::engine::{Collection, EntryId, Lengths};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::Occurrence;

/// Finds the entry of a word's inner palindrome in a [`Collection`]. To do so, the finder remembers the entries of the
/// words that are in the store, and of the words in the current bundle's ancestors: its parent bundle, that bundle's
/// parent, and so on.
pub(super) struct EntryFinder<'m> {
    /// Item `k - MIN_PERIODS` is the entry of the most recently visited word with `k` periods among the bundles of the
    /// current family of cores. Bundles are visited depth first. So when the current bundle is about to add its own
    /// word with `k` periods, the item's word belongs to the parent bundle or to a descendant of the parent. Following
    /// the links to inner palindromes from that entry therefore leads to the parent's word.
    latest: Buffer<'m, Option<EntryId>>,
    /// The size of the store when the search of the tree ended, before any bundle was visited. For an id below this
    /// size, [`PalindromeId::entry`] gives the entry.
    stored_by_search: usize,
    /// The entries of the words that were stored after the search, while bundles were visited, in order of id. The item
    /// is `None` for a word that fails the *filters*, which are the query's limits on length and parity.
    stored_by_bundles: Buffer<'m, Option<EntryId>>,
}

impl<'m> EntryFinder<'m> {
    pub fn new(heap: Heap<'m>, stored_by_search: usize) -> Self {
        Self { latest: Buffer::new(heap), stored_by_search, stored_by_bundles: Buffer::new(heap) }
    }

    /// The entry of a stored word. Every stored word that passes the filters has an entry.
    pub fn entry_of(&self, id: PalindromeId) -> Option<EntryId> {
        match id.index().checked_sub(self.stored_by_search) {
            None => id.entry(),
            Some(index) => self.stored_by_bundles.get(index).copied().flatten(),
        }
    }

    /// Calls [`note_stored`](Self::note_stored) for each of a bundle's stored words whose length passes `filter`. A
    /// word that was put in the store during the visit to this bundle is first added to `collection`. Returns the
    /// number of words added.
    pub fn add_stored_words(
        &mut self,
        collection: &mut Collection<'_>,
        filter: Lengths,
        words: &BundleWords<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<u64> {
        let mut added = 0;
        for &StoredWord { periods, id, inner_if_new } in words.stored {
            tracker.tick(2)?;
            if !filter.admit(words.lengths.edges(periods)) {
                continue;
            }
            if let Some(inner) = inner_if_new {
                let entry = collection.add(words.witness(periods), self.entry_of(inner), true)?;
                self.stored_by_bundles.pad_to(id.index() - self.stored_by_search, None)?;
                self.stored_by_bundles.push(Some(entry))?;
                added += 1;
            }
            self.note_stored(periods, id)?;
        }
        Ok(added)
    }

    /// Records that the current bundle's word with `periods` periods is in the store as `id`. For a root bundle, which
    /// has an empty arm, that word is a core.
    pub fn note_stored(&mut self, periods: u32, id: PalindromeId) -> HaltResult {
        let index = (periods - MIN_PERIODS) as usize;
        self.latest.pad_to(index + 1, None)?;
        self.latest[index] = self.entry_of(id);
        Ok(())
    }

    /// Adds to `collection` the current bundle's word with `periods` periods. The word must pass `filter` and must not
    /// be in the store, and `path` must spell it.
    #[inline]
    pub fn add_unstored(
        &mut self,
        collection: &mut Collection<'_>,
        filter: Lengths,
        periods: u32,
        path: Occurrence,
    ) -> HaltResult<EntryId> {
        let latest = &mut self.latest[(periods - MIN_PERIODS) as usize];
        // An inner palindrome that is too short for the filter has not been collected.
        let mut inner = latest.filter(|_| filter.admit(path.edges - 2));
        // Follow the links inwards to the parent bundle's word. The entries that are skipped belong to the parent's
        // earlier children and their descendants, whose visits have ended. The new entry replaces the item of `latest`
        // and links past the skipped entries, so no later call reaches them. So over all calls, this loop skips each
        // entry at most once.
        while let Some(outer) = inner.map(|id| collection.entry(id)).filter(|entry| entry.path.edges >= path.edges) {
            inner = outer.inner;
        }
        debug_assert_eq!(inner.is_some(), filter.admit(path.edges - 2));
        Ok(*latest.insert(collection.add(path, inner, true)?))
    }
}
