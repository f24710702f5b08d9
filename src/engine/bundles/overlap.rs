//! The palindromes of a bundle that have been counted already, because they are stored.
//!
//! They are handed down the trie of bundles: the cores at a root, and from then on the stored children of
//! what the parent had. That takes a step for each stored child, however many children a bundle has.
//!
//! A word can also lie in two bundles, of periods p < q. Going outwards from its short core it then passes
//! through its long one, which is stored. So whatever a bundle has around the core of another root is put in
//! the store, where the longer period, whose turn comes later, finds it. Each bundle has O(log n) of those.

use super::catalogue::{BundleId, Catalogue};
use crate::engine::stored::{PalindromeId, Stored};
use crate::error::{Halt, HaltResult};
use crate::memory::{Buffer, Heap};
use crate::number::{Number, number};
use crate::progress::ProgressTracker;
use crate::sumset::Sums;
use crate::tree::Symbol;

number! {
    /// An item of [`Overlap::handed`].
    optional struct HandedId
}

/// What is known of the word that a bundle would spell around a core.
#[derive(Clone, Copy)]
enum Word {
    Stored(PalindromeId),
    /// It lies around the core of a longer period, and this is its inner palindrome.
    MustBeStored {
        inner: PalindromeId,
        symbol: Symbol,
    },
}

#[derive(Clone, Copy)]
struct Handed {
    periods: u32,
    word: Word,
    next: Option<HandedId>,
}

pub(super) struct Overlap<'m> {
    /// The lists of the bundles below the present root.
    handed: Buffer<'m, Handed>,
    /// By bundle, the start of its list.
    first: Buffer<'m, Option<HandedId>>,
    /// What [`take_out`](Self::take_out) has removed.
    removed: Buffer<'m, u32>,
    /// Off only in the test that shows why it is needed.
    stores_around_cores: bool,
}

impl<'m> Overlap<'m> {
    pub fn new(
        heap: Heap<'m>,
        catalogue: &Catalogue<'_>,
        stores_around_cores: bool,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Self> {
        let first = Buffer::filled_cancellable(heap, catalogue.bundles.len(), None, tracker)?;
        Ok(Self { handed: Buffer::new(heap), first, removed: Buffer::new(heap), stores_around_cores })
    }

    pub fn start_root(&mut self) {
        self.handed.clear();
    }

    /// Hands each stored child of `palindrome`, which is in `bundle`, to the child of that by the same symbol.
    #[inline]
    pub fn hand_down_stored(
        &mut self,
        (catalogue, stored): (&Catalogue<'_>, &Stored<'_>),
        bundle: BundleId,
        (periods, palindrome): (u32, PalindromeId),
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        for (wider, symbol) in stored.children(palindrome) {
            tracker.tick(4)?;
            if let Some(child) = catalogue.arms.child(bundle, symbol) {
                self.hand(child, periods, Word::Stored(wider))?;
            }
        }
        Ok(())
    }

    fn hand(&mut self, bundle: BundleId, periods: u32, word: Word) -> HaltResult {
        if self.handed.len() >= u32::MAX as usize {
            return Err(Halt::TooLarge);
        }
        let next = self.first[bundle].replace(HandedId::new(self.handed.len()));
        self.handed.push(Handed { periods, word, next })
    }

    /// Removes from `sums`, the set of `bundle`, those that were stored before, and prepares its children.
    pub fn take_out(
        &mut self,
        (catalogue, stored): (&Catalogue<'_>, &mut Stored<'_>),
        bundle: BundleId,
        sums: &mut Sums<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let mut next = self.first[bundle];
        while let Some(item) = next.map(|id| self.handed[id]) {
            tracker.tick(4)?;
            next = item.next;
            // No bundle below has a number that this one lacks.
            if !sums.contains(item.periods) {
                continue;
            }
            let (palindrome, was_stored, holds_core) = match item.word {
                Word::Stored(palindrome) => (palindrome, true, catalogue.is_core(palindrome)),
                Word::MustBeStored { inner, symbol } => {
                    let interned = stored.intern(inner, symbol)?;
                    (interned.number, !interned.is_new, true)
                }
            };
            if was_stored {
                self.removed.push(item.periods)?;
                sums.remove(item.periods);
            }
            if holds_core && self.stores_around_cores {
                for (child, symbol) in catalogue.arms.children(bundle) {
                    tracker.tick(4)?;
                    self.hand(child, item.periods, Word::MustBeStored { inner: palindrome, symbol })?;
                }
            } else {
                self.hand_down_stored((catalogue, stored), bundle, (item.periods, palindrome), tracker)?;
            }
        }
        Ok(())
    }

    /// Undoes [`take_out`](Self::take_out) on `sums`, which the children need whole.
    pub fn put_back(&mut self, sums: &mut Sums<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        while let Some(periods) = self.removed.pop() {
            tracker.tick(1)?;
            sums.restore(periods);
        }
        Ok(())
    }
}
