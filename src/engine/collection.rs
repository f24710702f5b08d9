//! Palindromes that are kept in memory. Each is linked to its inner palindrome, which sorting needs.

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
    /// The entry of the palindrome without its first and last edge. In a collection of distinct words, it is set
    /// whenever that inner palindrome has an edge and is a member. In a collection of paths, it is never set.
    pub inner: Option<EntryId>,
}

/// The palindromes behind a [`PalindromeSet`](crate::PalindromeSet).
pub(crate) struct Collection<'m> {
    /// The members, and also the stored palindromes that fail the filters, so that an id in the store gives an entry.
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
