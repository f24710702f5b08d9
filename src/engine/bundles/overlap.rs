//! Finds the words of a bundle that are also in the store, so that they are not reported twice.
//!
//! At the root of a trie of bundles, the stored words are the cores. The stored words of a child bundle are among the
//! children, in the store, of the stored words of its parent. So each bundle prepares a list of candidates for each of
//! its children. That takes one step for each child in the store, however many children the bundle has.
//!
//! A word can also lie in two bundles, of periods p < q. The middle of such a word is a core of period q, and cores are
//! stored. So when a stored word of a bundle is a core of another root, every word around that core in the bundle's
//! descendants is added to the store. The bundle of period q is visited later, and finds the word stored. At most
//! O(log n) words of a bundle are added in this way.

use super::forest::{BundleForest, BundleId};
use super::words::StoredWord;
use crate::engine::stored::{PalindromeId, PalindromeStore};
use crate::error::{Halt, HaltResult};
use crate::memory::{Buffer, Heap};
use crate::number::{Number, number};
use crate::progress::ProgressTracker;
use crate::sumset::Sums;
use crate::tree::Symbol;

number! {
    /// An index into [`StoreOverlap::candidates`].
    optional struct CandidateId
}

/// How the word of a [`Candidate`] relates to the store.
#[derive(Clone, Copy)]
enum CandidateWord {
    Stored(PalindromeId),
    /// The word lies around a core of a longer period, so it must be added to the store if the bundle has it.
    MustBeStored {
        inner: PalindromeId,
        symbol: Symbol,
    },
}

/// A word that belongs in the store, and that a bundle has if its set contains `periods`.
#[derive(Clone, Copy)]
struct Candidate {
    periods: u32,
    word: CandidateWord,
    /// The next candidate of the same bundle.
    next: Option<CandidateId>,
}

/// Separates the stored words from the set of each bundle. A bundle must be given to it after its parent.
pub(super) struct StoreOverlap<'o, 'm> {
    forest: &'o BundleForest<'m>,
    store: &'o mut PalindromeStore<'m>,
    /// One linked list for each bundle below the current root.
    candidates: Buffer<'m, Candidate>,
    /// Indexed by bundle: the head of its list.
    first_candidate: Buffer<'m, Option<CandidateId>>,
    /// The words that the last call of [`remove_stored`](Self::remove_stored) has removed from its set.
    pub removed: Buffer<'m, StoredWord>,
    /// Whether words around a core of another root are stored. Only the test that shows the need turns this off.
    stores_around_cores: bool,
}

impl<'o, 'm> StoreOverlap<'o, 'm> {
    pub fn new(
        heap: Heap<'m>,
        forest: &'o BundleForest<'m>,
        store: &'o mut PalindromeStore<'m>,
        stores_around_cores: bool,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Self> {
        let first_candidate = Buffer::filled_cancellable(heap, forest.group_counts.len(), None, tracker)?;
        let (candidates, removed) = (Buffer::new(heap), Buffer::new(heap));
        Ok(Self { forest, store, candidates, first_candidate, removed, stores_around_cores })
    }

    /// Frees the candidates of the previous root.
    pub fn start_root(&mut self) {
        self.candidates.clear();
    }

    /// Takes a stored `palindrome` of `bundle`. Each child of the palindrome in the store becomes a candidate for the
    /// child of the bundle by the same symbol.
    #[inline]
    pub fn add_children_as_candidates(
        &mut self,
        bundle: BundleId,
        periods: u32,
        palindrome: PalindromeId,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        for (outer, symbol) in self.store.children(palindrome) {
            tracker.tick(4)?;
            if let Some(child) = self.forest.arms.child(bundle, symbol) {
                let list = &mut self.first_candidate[child];
                add_candidate(&mut self.candidates, list, periods, CandidateWord::Stored(outer))?;
            }
        }
        Ok(())
    }

    /// Moves the stored words of `bundle` from its set `sums` to `removed`, and lists the candidates of its children.
    pub fn remove_stored(
        &mut self,
        bundle: BundleId,
        sums: &mut Sums<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let mut next = self.first_candidate[bundle];
        while let Some(Candidate { periods, word, next: following }) = next.map(|id| self.candidates[id]) {
            tracker.tick(4)?;
            next = following;
            // A number that this bundle lacks is missing from all its descendants too.
            if !sums.contains(periods) {
                continue;
            }
            let (id, new_around, contains_other_core) = match word {
                CandidateWord::Stored(id) => (id, None, self.forest.is_core(id)),
                CandidateWord::MustBeStored { inner, symbol } => {
                    let interned = self.store.intern(inner, symbol)?;
                    (interned.number, interned.is_new.then_some(inner), true)
                }
            };
            self.removed.push(StoredWord { periods, id, new_around })?;
            sums.remove(periods);
            if contains_other_core && self.stores_around_cores {
                for (child, symbol) in self.forest.arms.children(bundle) {
                    tracker.tick(4)?;
                    let outer = CandidateWord::MustBeStored { inner: id, symbol };
                    add_candidate(&mut self.candidates, &mut self.first_candidate[child], periods, outer)?;
                }
            } else {
                self.add_children_as_candidates(bundle, periods, id, tracker)?;
            }
        }
        Ok(())
    }

    /// Undoes [`remove_stored`](Self::remove_stored) on `sums`, because the bundle's children need the whole set.
    pub fn restore(&mut self, sums: &mut Sums<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        while let Some(word) = self.removed.pop() {
            tracker.tick(1)?;
            sums.restore(word.periods);
        }
        Ok(())
    }
}

/// Adds a candidate at the front of the linked list whose head is `list`.
fn add_candidate(
    candidates: &mut Buffer<'_, Candidate>,
    list: &mut Option<CandidateId>,
    periods: u32,
    word: CandidateWord,
) -> HaltResult {
    if candidates.len() >= u32::MAX as usize {
        return Err(Halt::TooLarge);
    }
    let next = list.replace(CandidateId::new(candidates.len()));
    candidates.push(Candidate { periods, word, next })
}
