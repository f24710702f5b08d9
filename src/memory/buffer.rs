//! A vector that returns an error, and never aborts, when it cannot grow.

use core::alloc::Layout;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut, Range};
use core::ptr::{self, NonNull};

use allocator_api2::alloc::Allocator;

use super::Heap;
use crate::error::{Halt, HaltResult};

/// The *block* of memory that holds the items of a [`Buffer`]. It is not generic in the item type, so that its code is
/// compiled only once.
struct RawBuffer<'m> {
    start: NonNull<u8>,
    capacity: usize,
    heap: Heap<'m>,
}

impl RawBuffer<'_> {
    /// The layout that the block was allocated with.
    fn layout(&self, item: Layout) -> Layout {
        // SAFETY: `grow` made a `Layout` of this size and alignment, or the capacity is 0.
        unsafe { Layout::from_size_align_unchecked(self.capacity * item.size(), item.align()) }
    }

    /// Enlarges the block to hold `len + extra` items or `min_capacity` items, whichever is more. `item` is the layout
    /// of one item.
    #[cold]
    fn grow(&mut self, len: usize, extra: usize, min_capacity: usize, item: Layout) -> HaltResult {
        let capacity = len.checked_add(extra).ok_or(Halt::OutOfMemory)?.max(min_capacity);
        let bytes = capacity.checked_mul(item.size()).ok_or(Halt::OutOfMemory)?;
        let layout = Layout::from_size_align(bytes, item.align()).map_err(|_| Halt::OutOfMemory)?;
        self.start = if self.capacity == 0 {
            self.heap.take(layout)?
        } else {
            // SAFETY: the block came from this heap with this layout, and every caller asks for a larger capacity.
            unsafe { self.heap.enlarge(self.start, self.layout(item), layout)? }
        };
        self.capacity = capacity;
        Ok(())
    }

    /// Frees the block, if there is one. A search of a small tree drops dozens of buffers that never allocated, so this
    /// function is inlined to make that case cheap. On bare metal it is not inlined, to keep the code small.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    fn release(&mut self, item: Layout) {
        if self.capacity > 0 {
            // SAFETY: the block came from this heap with this layout, and only `drop` calls this.
            unsafe { self.heap.deallocate(self.start, self.layout(item)) }
        }
    }
}

/// Like `Vec<T>`, but it allocates from a [`Heap`], which can impose a memory limit, and returns an error if it cannot
/// grow. The first `len` items of its block of memory are initialised.
pub struct Buffer<'m, T> {
    block: RawBuffer<'m>,
    len: usize,
    items: PhantomData<T>,
}

// SAFETY: a buffer owns its items as a `Vec` does, and a `Heap` is `Send` and `Sync`.
unsafe impl<T: Send> Send for Buffer<'_, T> {}
// SAFETY: a shared reference to a buffer gives out only shared references to its items.
unsafe impl<T: Sync> Sync for Buffer<'_, T> {}

impl<'m, T> Buffer<'m, T> {
    pub fn new(heap: Heap<'m>) -> Self {
        const { assert!(size_of::<T>() > 0) };
        let block = RawBuffer { start: NonNull::<T>::dangling().cast(), capacity: 0, heap };
        Self { block, len: 0, items: PhantomData }
    }

    pub fn with_capacity(heap: Heap<'m>, capacity: usize) -> HaltResult<Self> {
        let mut buffer = Self::new(heap);
        buffer.reserve_exact(capacity)?;
        Ok(buffer)
    }

    pub fn heap(&self) -> Heap<'m> {
        self.block.heap
    }

    pub fn capacity(&self) -> usize {
        self.block.capacity
    }

    /// Makes room for `extra` more items. When the buffer is too small, its capacity grows to about 1.5 times the old
    /// capacity, or further if `extra` needs more. The capacity is not doubled, because even unused capacity counts
    /// against a memory limit.
    #[inline]
    pub fn reserve(&mut self, extra: usize) -> HaltResult {
        let capacity = self.block.capacity;
        if extra <= capacity - self.len {
            return Ok(());
        }
        self.block.grow(self.len, extra, capacity + capacity / 2 + 8, Layout::new::<T>())
    }

    #[inline]
    pub fn reserve_exact(&mut self, extra: usize) -> HaltResult {
        if extra <= self.block.capacity - self.len {
            return Ok(());
        }
        self.block.grow(self.len, extra, 0, Layout::new::<T>())
    }

    #[inline]
    pub fn push(&mut self, item: T) -> HaltResult {
        self.reserve(1)?;
        // SAFETY: there is room for one more item.
        unsafe { self.start().add(self.len).write(item) };
        self.len += 1;
        Ok(())
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        // SAFETY: the last item was initialised, and it now lies beyond `self.len`, so it will not be read or dropped
        // again.
        Some(unsafe { self.start().add(self.len).read() })
    }

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        if let Some(excess) = self.len.checked_sub(len) {
            self.len = len;
            // SAFETY: the `excess` removed items were initialised, and they now lie beyond `self.len`, so they will not
            // be read or dropped again.
            unsafe { ptr::slice_from_raw_parts_mut(self.start().add(len), excess).drop_in_place() }
        }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.truncate(0);
    }

    #[inline]
    pub fn extend(&mut self, items: impl IntoIterator<Item = T>) -> HaltResult {
        let mut items = items.into_iter();
        let expected = items.size_hint().0;
        self.reserve(expected)?;
        // A local copy of the length can stay in a register, which `self.len` could not.
        let (start, mut len) = (self.start(), self.len);
        for item in items.by_ref().take(expected) {
            // SAFETY: there is room for `expected` more items.
            unsafe { start.add(len).write(item) };
            len += 1;
        }
        self.len = len;
        items.try_for_each(|item| self.push(item))
    }

    #[inline]
    fn start(&self) -> *mut T {
        self.block.start.as_ptr().cast()
    }
}

impl<'m, T: Copy> Buffer<'m, T> {
    pub fn filled(heap: Heap<'m>, len: usize, item: T) -> HaltResult<Self> {
        let mut buffer = Self::with_capacity(heap, len)?;
        buffer.pad_to(len, item)?;
        Ok(buffer)
    }

    /// Appends copies of `item` until there are at least `len` items.
    #[inline]
    pub fn pad_to(&mut self, len: usize, item: T) -> HaltResult {
        self.extend(core::iter::repeat_n(item, len.saturating_sub(self.len)))
    }

    /// Replaces the contents by `len` copies of `item`.
    pub fn refill(&mut self, len: usize, item: T) -> HaltResult {
        self.clear();
        self.pad_to(len, item)
    }

    pub fn extend_from_within(&mut self, range: Range<usize>) -> HaltResult {
        let count = self[range.clone()].len();
        self.reserve(count)?;
        // SAFETY: the range lies within the items, as the indexing above showed, and there is room after them.
        unsafe { ptr::copy_nonoverlapping(self.start().add(range.start), self.start().add(self.len), count) };
        self.len += count;
        Ok(())
    }
}

#[cfg(any(feature = "cli", feature = "internals"))]
impl Buffer<'_, u8> {
    #[inline]
    pub fn extend_from_slice(&mut self, bytes: &[u8]) -> HaltResult {
        self.reserve(bytes.len())?;
        // SAFETY: there is room for the bytes, and `bytes` cannot overlap the buffer, because `self` is borrowed
        // mutably.
        unsafe { ptr::copy_nonoverlapping(bytes.as_ptr(), self.start().add(self.len), bytes.len()) };
        self.len += bytes.len();
        Ok(())
    }

    pub fn push_char(&mut self, character: char) -> HaltResult {
        self.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes())
    }
}

impl<T> Deref for Buffer<'_, T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        // SAFETY: the first `len` items are initialised, and the pointer is aligned even when dangling.
        unsafe { core::slice::from_raw_parts(self.start(), self.len) }
    }
}

impl<T> DerefMut for Buffer<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: as for `deref`, and the borrow is unique.
        unsafe { core::slice::from_raw_parts_mut(self.start(), self.len) }
    }
}

impl<T> Drop for Buffer<'_, T> {
    fn drop(&mut self) {
        self.clear();
        self.block.release(Layout::new::<T>());
    }
}
