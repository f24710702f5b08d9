//! An array that grows a chunk at a time, for results that can take gigabytes.
//!
//! If the array were one allocation, growing it would need the old allocation and the new one in memory at once.

use core::ops::{Index, IndexMut};

use super::{Buffer, Heap};
use crate::error::HaltResult;

const CHUNK_ITEMS: usize = 1 << 20;

/// A growable array stored as separate chunks. Every chunk but the last is full.
pub(crate) struct Chunks<'m, T> {
    full: Buffer<'m, Buffer<'m, T>>,
    /// The chunk that is being filled. The allocation of the array's first chunk grows as items are added, so that a
    /// short array takes little memory. Later chunks are allocated at their full size.
    last: Buffer<'m, T>,
    items_in_full_chunks: usize,
}

impl<'m, T> Chunks<'m, T> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { full: Buffer::new(heap), last: Buffer::new(heap), items_in_full_chunks: 0 }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.items_in_full_chunks + self.last.len()
    }

    #[inline]
    pub fn push(&mut self, item: T) -> HaltResult {
        if self.last.len() == CHUNK_ITEMS {
            self.open_chunk()?;
        }
        self.last.push(item)
    }

    /// Drops the items from index `len` on.
    pub fn truncate(&mut self, len: usize) {
        while len < self.items_in_full_chunks
            && let Some(chunk) = self.full.pop()
        {
            self.last = chunk;
            self.items_in_full_chunks -= CHUNK_ITEMS;
        }
        self.last.truncate(len - self.items_in_full_chunks);
    }

    #[cold]
    fn open_chunk(&mut self) -> HaltResult {
        self.full.reserve(1)?;
        let empty = Buffer::with_capacity(self.last.heap(), CHUNK_ITEMS)?;
        self.items_in_full_chunks += CHUNK_ITEMS;
        self.full.push(core::mem::replace(&mut self.last, empty))
    }
}

impl<T> Index<usize> for Chunks<'_, T> {
    type Output = T;

    #[inline]
    fn index(&self, index: usize) -> &T {
        match self.last.get(index.wrapping_sub(self.items_in_full_chunks)) {
            Some(item) => item,
            None => &self.full[index / CHUNK_ITEMS][index % CHUNK_ITEMS],
        }
    }
}

impl<T> IndexMut<usize> for Chunks<'_, T> {
    #[inline]
    fn index_mut(&mut self, index: usize) -> &mut T {
        match self.last.get_mut(index.wrapping_sub(self.items_in_full_chunks)) {
            Some(item) => item,
            None => &mut self.full[index / CHUNK_ITEMS][index % CHUNK_ITEMS],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn truncating_across_chunks_keeps_the_first_items() {
        let mut items = Chunks::new(Heap::default());
        for len in [2 * CHUNK_ITEMS + 5, CHUNK_ITEMS, CHUNK_ITEMS - 1, 0] {
            (items.len()..2 * CHUNK_ITEMS + 9).for_each(|index| items.push(index as u32).unwrap());
            assert!((0..items.len()).all(|index| items[index] == index as u32));
            items.truncate(len);
            assert_eq!(items.len(), len);
        }
    }
}
