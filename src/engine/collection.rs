//! A list of the palindromes that a query has found. Each is linked to its inner palindrome, because sorting the list
//! needs that link: two palindromes of equal length are compared by their first letters and, if those are equal, by
//! their inner palindromes.
//!
//! The terms *store* and *member* are defined in `docs/glossary.md`.

use crate::error::{Halt, HaltResult};
use crate::memory::{Buffer, Chunks, Heap};
use crate::number::{Number, number};
use crate::tree::Occurrence;

number! {
    /// The index of an entry in a [`Collection`]. Entries are numbered in the order that they were added.
    pub(crate) optional struct EntryId
}

/// One palindrome of a [`Collection`].
#[derive(Clone, Copy)]
pub(crate) struct CollectionEntry {
    pub path: Occurrence,
    /// The entry of the inner palindrome. If the collection has one entry for each distinct word, this is `Some`
    /// whenever the inner palindrome has at least one edge and passes the query's filters, which are its limits on
    /// length and parity. If the collection has one entry for each palindromic path, this is always `None`.
    pub inner: Option<EntryId>,
}

/// The storage of a [`PalindromeSet`](crate::PalindromeSet). The *members* of the set are the entries that pass the
/// query's filters, which are its limits on length and parity. Only members are shown to the user.
pub(crate) struct Collection<'m> {
    /// The members, and also those palindromes that the search has put in its store but that fail the filters. The
    /// store is the map that gives palindromes their ids. Until the bundles are processed, every stored palindrome is
    /// added, in order of id, so that its [`EntryId`] can be computed from its id by subtracting a constant.
    entries: Chunks<'m, CollectionEntry>,
    /// The entries that pass the query's filters.
    pub members: Buffer<'m, EntryId>,
}

impl<'m> Collection<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { entries: Chunks::new(heap), members: Buffer::new(heap) }
    }

    pub fn entry_count(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub fn entry(&self, id: EntryId) -> CollectionEntry {
        self.entries[id.index()]
    }

    pub fn add(&mut self, path: Occurrence, inner: Option<EntryId>, is_member: bool) -> HaltResult<EntryId> {
        debug_assert!(inner.is_none_or(|inner| self.entry(inner).path.edges + 2 == path.edges));
        if self.entries.len() >= u32::MAX as usize {
            return Err(Halt::TooLarge);
        }
        let id = EntryId::new(self.entries.len());
        self.entries.push(CollectionEntry { path, inner })?;
        if is_member {
            self.members.push(id)?;
        }
        Ok(id)
    }
}
