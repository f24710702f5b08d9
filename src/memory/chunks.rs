//! An array that grows a chunk at a time, for the one store that can reach gigabytes.
//!
//! Enlarging a single block would hold the old and the new one together.

use core::ops::{Index, IndexMut};

use super::{Buffer, Heap};
use crate::error::HaltResult;

const CHUNK_ITEMS: usize = 1 << 20;

/// Every chunk but the last is full.
pub(crate) struct Chunks<'m, T> {
    full: Buffer<'m, Buffer<'m, T>>,
    /// The first chunk grows gradually, so that small jobs stay small.
    last: Buffer<'m, T>,
    in_full: usize,
}

impl<'m, T> Chunks<'m, T> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { full: Buffer::new(heap), last: Buffer::new(heap), in_full: 0 }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.in_full + self.last.len()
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
        self.in_full += CHUNK_ITEMS;
        self.full.push(core::mem::replace(&mut self.last, empty))
    }
}

impl<T> Index<usize> for Chunks<'_, T> {
    type Output = T;

    #[inline]
    fn index(&self, index: usize) -> &T {
        match self.last.get(index.wrapping_sub(self.in_full)) {
            Some(item) => item,
            None => &self.full[index / CHUNK_ITEMS][index % CHUNK_ITEMS],
        }
    }
}

impl<T> IndexMut<usize> for Chunks<'_, T> {
    #[inline]
    fn index_mut(&mut self, index: usize) -> &mut T {
        match self.last.get_mut(index.wrapping_sub(self.in_full)) {
            Some(item) => item,
            None => &mut self.full[index / CHUNK_ITEMS][index % CHUNK_ITEMS],
        }
    }
}
