//! The palindromes that have an id (`docs/design.md`, section 2).
//!
//! Strip both end letters of a palindrome and a palindrome remains: its inner one. So a palindrome is
//! the child of its inner one by its last symbol, and the inner one of a stored palindrome is stored.

use super::EntryId;
use super::store::{Store, table_slots};
use crate::error::HaltResult;
use crate::memory::Heap;
use crate::number::{Number, number};
use crate::tree::Tree;

number! {
    /// A stored palindrome.
    pub(crate) optional struct PalindromeId
}

impl PalindromeId {
    /// The palindrome of no letters.
    pub const EMPTY: Self = Self::at(0);
    /// Stands for length −1: a letter at each end of it gives a single letter.
    pub const MINUS_ONE: Self = Self::at(1);
    const ROOTS: usize = 2;

    /// Its entry in a collection that has been given every palindrome as it was stored.
    #[inline]
    pub fn entry(self) -> Option<EntryId> {
        self.index().checked_sub(Self::ROOTS).map(EntryId::new)
    }
}

pub(crate) type Stored<'m> = Store<'m, PalindromeId>;

/// A store with only [`PalindromeId::EMPTY`] and [`PalindromeId::MINUS_ONE`].
pub(crate) fn nothing_stored<'m>(heap: Heap<'m>, tree: &Tree<'_>) -> HaltResult<Stored<'m>> {
    let mut stored = Store::new(heap, tree.alphabet.len(), table_slots(tree));
    (0..PalindromeId::ROOTS).try_for_each(|_| stored.add_root().map(drop))?;
    Ok(stored)
}
