//! A binary heap with the least item on top. Unlike the standard `BinaryHeap`, it returns an error if it cannot
//! allocate.

use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};

/// A priority queue that gives its least item first.
pub(super) struct MinQueue<'m, T> {
    items: Buffer<'m, T>,
}

impl<'m, T: Copy + Ord> MinQueue<'m, T> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { items: Buffer::new(heap) }
    }

    pub fn clear(&mut self) {
        self.items.clear();
    }

    #[inline]
    pub fn least(&self) -> Option<T> {
        self.items.first().copied()
    }

    #[inline]
    pub fn push(&mut self, item: T) -> HaltResult {
        let mut place = self.items.len();
        self.items.push(item)?;
        while place > 0 && item < self.items[(place - 1) / 2] {
            self.items[place] = self.items[(place - 1) / 2];
            place = (place - 1) / 2;
        }
        self.items[place] = item;
        Ok(())
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        let (least, last) = (self.least()?, self.items.pop()?);
        if !self.items.is_empty() {
            self.replace_least(last);
        }
        Some(least)
    }

    /// Removes the least item and adds `item`. The queue must not be empty.
    #[inline]
    pub fn replace_least(&mut self, item: T) {
        let (items, mut place) = (&mut *self.items, 0);
        while 2 * place + 1 < items.len() {
            let left = 2 * place + 1;
            let child = left + usize::from(items.get(left + 1).is_some_and(|right| *right < items[left]));
            if item <= items[child] {
                break;
            }
            items[place] = items[child];
            place = child;
        }
        items[place] = item;
    }
}
