//! The store of palindromes, which gives each of them an id (`docs/design.md`, section 2).
//!
//! Without its two end letters, a palindrome is still a palindrome: its inner palindrome. The store's key for a
//! palindrome is the pair (id of its inner palindrome, its last symbol). For example, the key of `abba` is (the id of
//! `bb`, `a`). So a palindrome can be stored only after its inner palindrome has been stored and has an id.

use super::EntryId;
use super::store::{Store, table_slots};
use crate::error::HaltResult;
use crate::memory::Heap;
use crate::number::{Number, number};
use crate::tree::Tree;

number! {
    /// The id of a stored palindrome.
    pub(crate) optional struct PalindromeId
}

impl PalindromeId {
    /// The palindrome of no letters.
    pub const EMPTY: Self = Self::at(0);
    /// An imaginary palindrome of length −1, which is the inner palindrome of every single letter.
    pub const MINUS_ONE: Self = Self::at(1);
    const ROOTS: usize = 2;

    /// The palindrome's index in a [`Collection`](super::Collection), which holds the results of a query in the order
    /// that they were added. The index is computed from the id alone, so it is right only if all the stored palindromes
    /// up to this one were added to the collection in the order of their ids, with nothing else before or between them.
    /// [`EMPTY`](Self::EMPTY) and [`MINUS_ONE`](Self::MINUS_ONE) have no entry.
    #[inline]
    pub fn entry(self) -> Option<EntryId> {
        self.index().checked_sub(Self::ROOTS).map(EntryId::new)
    }
}

/// Maps (inner palindrome, last symbol) to the id of a palindrome.
pub(crate) type PalindromeStore<'m> = Store<'m, PalindromeId>;

/// A store with only [`PalindromeId::EMPTY`] and [`PalindromeId::MINUS_ONE`].
pub(crate) fn new_palindrome_store<'m>(heap: Heap<'m>, tree: &Tree<'_>) -> HaltResult<PalindromeStore<'m>> {
    let mut stored = Store::new(heap, tree.alphabet.len(), table_slots(tree));
    if tree.is_small() {
        stored.reserve(2 * tree.edge_count())?;
    }
    (0..PalindromeId::ROOTS).try_for_each(|_| stored.add_root().map(drop))?;
    Ok(stored)
}
