//! A list of the palindromes that a query has found. Each is linked to its inner palindrome, because palindromes of
//! equal length are sorted by their first letters and then by their inner palindromes.

use crate::error::{Halt, HaltResult};
use crate::memory::{Buffer, Chunks, Heap};
use crate::number::{Number, number};
use crate::tree::Occurrence;

number! {
    /// An entry of a [`Collection`]. Entries are numbered in the order that they were added.
    pub(crate) optional struct EntryId
}

/// One palindrome of a [`Collection`].
#[derive(Clone, Copy)]
pub(crate) struct CollectionEntry {
    pub path: Occurrence,
    /// The entry of the inner palindrome. In a collection of distinct words, this is set whenever the inner palindrome
    /// has at least one edge and passes the query's filters. In a collection of all paths, it is never set.
    pub inner: Option<EntryId>,
}

/// The storage of a [`PalindromeSet`](crate::PalindromeSet). The entries that pass the query's filters are its
/// *members*.
pub(crate) struct Collection<'m> {
    /// The members, and also the palindromes in the engine's store that fail the filters. Because every stored
    /// palindrome is kept, the entries are in the same order as the ids of the store. That lets an engine compute an
    /// [`EntryId`] directly from an id in its store.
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
