//! Palindromes that are kept, each with the inner one that sorting will need.

use crate::error::{Halt, HaltResult};
use crate::memory::{Buffer, Chunks, Heap};
use crate::number::{Number, number};
use crate::tree::Occurrence;

number! {
    /// An entry of a [`Collection`]. They are numbered in the order that they were added.
    pub(crate) optional struct EntryId
}

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub path: Occurrence,
    /// What is left when both end edges go, unless that is no edge at all. A collection of paths has none.
    pub inner: Option<EntryId>,
}

pub(crate) struct Collection<'m> {
    /// The members, and palindromes that are here only because they lie inside one. Those may repeat a word.
    entries: Chunks<'m, Entry>,
    /// The entries that the query asked for.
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
    pub fn entry(&self, id: EntryId) -> Entry {
        self.entries[id.index()]
    }

    pub fn add(&mut self, path: Occurrence, inner: Option<EntryId>, is_member: bool) -> HaltResult<EntryId> {
        debug_assert!(inner.is_none_or(|inner| self.entry(inner).path.edges + 2 == path.edges));
        if self.entries.len() >= u32::MAX as usize {
            return Err(Halt::TooLarge);
        }
        let id = EntryId::new(self.entries.len());
        self.entries.push(Entry { path, inner })?;
        if is_member {
            self.members.push(id)?;
        }
        Ok(id)
    }
}
