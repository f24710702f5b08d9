//! Finds the words of a bundle that are also in the store, so that they are not reported twice (`docs/design.md`,
//! section 7). A bundle's *set* holds, for each of its words, the number of whole periods in the word's core.
//!
//! The bundles of one family form a trie of their arms. The root bundle has an empty arm, so its words are cores, and
//! all cores are in the store. Any other bundle has a parent bundle, whose arm is one symbol shorter. Each word of a
//! child bundle is made by adding a letter at each end of a word of the parent bundle, and the longer word can be in
//! the store only if the shorter one is. So for each stored word of a bundle, we list the stored palindromes that
//! extend that word by a letter at each end. Each of them becomes a *candidate* of the child bundle whose arm ends in
//! the added letter, if there is such a child. When that child is visited, its candidates are looked up in its set.
//! Listing the candidates takes one step for each of those palindromes, however many children the bundle has.
//!
//! A word can also lie in two bundles, with periods p < q. The bundle with the period p is visited first. It must put
//! the word in the store, so that the bundle with the period q finds it there and leaves it out. Such a word has two
//! cores in its middle: one with the period p, inside a longer one with the period q. The longer core is in the store,
//! and is itself a word of the bundle with the period p or of one of that bundle's ancestors. So whenever a stored word
//! of a bundle is a core of another family, every word of the bundle's descendants that has this core in its middle is
//! put in the store. For a tree of n edges, this rule stores O(log n) words for each bundle.
//!
//! The terms *bundle*, *store*, *core* and *arm* are defined in `docs/glossary.md`.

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
    /// The word has in its middle a core whose period is longer than this bundle's. So if this bundle has the word, the
    /// word must be put in the store, where a bundle with that longer period will find it. `inner` and `symbol` are the
    /// word's key in the store.
    MustBeStored {
        inner: PalindromeId,
        symbol: Symbol,
    },
}

/// An item in a bundle's list of words to look for. The bundle has the word if the bundle's set contains `periods`. In
/// that case the word is already in the store or must be put there.
#[derive(Clone, Copy)]
struct Candidate {
    periods: u32,
    word: CandidateWord,
    /// The next candidate of the same bundle.
    next: Option<CandidateId>,
}

/// Removes the stored words from the set of each bundle. [`remove_stored`](Self::remove_stored) must be called for a
/// parent bundle before it is called for the children.
pub(super) struct StoreOverlap<'o, 'm> {
    forest: &'o BundleForest<'m>,
    store: &'o mut PalindromeStore<'m>,
    /// The candidates, as one linked list for each bundle of the family that is being visited.
    candidates: Buffer<'m, Candidate>,
    /// Indexed by bundle: the head of its list of candidates.
    first_candidate: Buffer<'m, Option<CandidateId>>,
    /// The words that the last call of [`remove_stored`](Self::remove_stored) has removed from a bundle's set.
    pub removed: Buffer<'m, StoredWord>,
    /// Whether to apply the rule for words in two bundles, which is given at the top of this file. Only tests turn this
    /// off, to show that the rule is needed.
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

    /// Starts a new family of bundles, by discarding the candidates of the previous family.
    pub fn start_root(&mut self) {
        self.candidates.clear();
    }

    /// `palindrome` is a stored word of `bundle`, and its core has `periods` whole periods. Each stored palindrome that
    /// extends `palindrome` by a symbol at each end becomes a candidate for the child bundle whose arm ends in that
    /// symbol.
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

    /// Moves the stored words of `bundle` from the bundle's set, `sums`, to `self.removed`, and lists the candidates of
    /// the bundle's children.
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
            // If `periods` is not in this bundle's set, it is not in the set of any descendant bundle either.
            if !sums.contains(periods) {
                continue;
            }
            let (id, inner_if_new, contains_other_core) = match word {
                CandidateWord::Stored(id) => (id, None, self.forest.is_core(id)),
                CandidateWord::MustBeStored { inner, symbol } => {
                    let interned = self.store.intern(inner, symbol)?;
                    (interned.number, interned.is_new.then_some(inner), true)
                }
            };
            self.removed.push(StoredWord { periods, id, inner_if_new })?;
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

    /// Undoes [`remove_stored`](Self::remove_stored) on `sums`. The removed words must be put back because the sets of
    /// the bundle's children are computed from the bundle's whole set.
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
