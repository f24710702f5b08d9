//! An array that grows a chunk at a time, for results that can take gigabytes.
//!
//! Growing a single block would need the old block and the new block in memory at once.

use core::ops::{Index, IndexMut};

use super::{Buffer, Heap};
use crate::error::HaltResult;

const CHUNK_ITEMS: usize = 1 << 20;

/// A growable array stored as separate chunks. Every chunk but the last is full.
pub(crate) struct Chunks<'m, T> {
    full: Buffer<'m, Buffer<'m, T>>,
    /// The first chunk grows gradually, so that small jobs stay small.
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
