//! An allocator that hands out parts of a buffer that the caller provides, and needs no other memory.
//!
//! A *block* is a contiguous part of the buffer. The free blocks form a linked list in ascending order of address, and
//! each free block stores its own list node. A request takes the first free block that fits. A block in use need not
//! store its size, because the code that frees the block passes the size in. The list stays short, because adjacent
//! free blocks are merged and a search for palindromes has only a few dozen blocks in use at a time.

use core::alloc::Layout;
use core::cell::UnsafeCell;
use core::mem::MaybeUninit;
use core::ptr::{self, NonNull};
use core::sync::atomic::{AtomicBool, Ordering};

use allocator_api2::alloc::{AllocError, Allocator};

/// The unit of allocation, in bytes. The address and the size of every block are multiples of it, so any free block has
/// room for a [`FreeBlock`].
const GRANULE: usize = 16;

/// The list node at the start of a free block.
struct FreeBlock {
    size: usize,
    /// The next free block at a higher address, or null. Adjacent free blocks are always merged.
    next: *mut FreeBlock,
}

/// The fields of an `Arena` that may be used only while its lock is held.
struct FreeList {
    first: *mut FreeBlock,
    /// The highest end address of any block that was ever allocated.
    top: usize,
}

/// A thread-safe allocator that hands out blocks from one or more buffers.
pub(crate) struct Arena {
    /// A spin lock, as there may be no operating system. Waits are short, because a thread makes at most one pass over
    /// the free list before it releases the lock.
    locked: AtomicBool,
    list: UnsafeCell<FreeList>,
    /// The start of the buffer that was given to `new`, rounded up to a multiple of `GRANULE`. `high_water` is measured
    /// from here.
    bottom: usize,
}

// SAFETY: the list and the free blocks are reached only under the lock.
unsafe impl Sync for Arena {}

impl Arena {
    pub const fn empty() -> Self {
        let list = UnsafeCell::new(FreeList { first: ptr::null_mut(), top: 0 });
        Self { locked: AtomicBool::new(false), list, bottom: 0 }
    }

    pub fn new(buffer: &'static mut [MaybeUninit<u8>]) -> Self {
        let arena = Self { bottom: buffer.as_ptr().addr().next_multiple_of(GRANULE), ..Self::empty() };
        arena.add(buffer);
        arena
    }

    /// Adds `buffer` to the memory that the arena hands out.
    pub fn add(&self, buffer: &'static mut [MaybeUninit<u8>]) {
        let slack = buffer.as_ptr().addr().wrapping_neg() % GRANULE;
        if let Some(aligned) = buffer.get_mut(slack..).filter(|aligned| aligned.len() >= GRANULE) {
            let size = aligned.len() / GRANULE * GRANULE;
            // SAFETY: the buffer is borrowed uniquely and for ever, so its bytes are unused and are not on the
            // list yet.
            self.with_list(|list| unsafe { list.release(aligned.as_mut_ptr().cast(), size) });
        }
    }

    /// The number of bytes from `bottom` to the highest end address of any block that was ever allocated. The same
    /// sequence of requests would also succeed in a buffer of only this many bytes that is aligned to `GRANULE`. That
    /// is because a request takes the lowest address that has room, so the unused space at the end has not affected
    /// where any block went.
    pub fn high_water(&self) -> usize {
        self.with_list(|list| list.top.saturating_sub(self.bottom))
    }

    fn with_list<R>(&self, work: impl FnOnce(&mut FreeList) -> R) -> R {
        while self.locked.swap(true, Ordering::Acquire) {
            #[cfg(feature = "std")]
            std::thread::yield_now();
            core::hint::spin_loop();
        }
        // SAFETY: the lock is held.
        let result = work(unsafe { &mut *self.list.get() });
        self.locked.store(false, Ordering::Release);
        result
    }
}

impl FreeList {
    /// Takes `size` bytes from the front of the first free block that is large enough.
    /// If `at` is given, only a block that starts at that address will do.
    fn take(&mut self, size: usize, at: Option<usize>) -> Option<NonNull<u8>> {
        let mut link = &raw mut self.first;
        // SAFETY: the list holds only free blocks of the arena, each starting with a `FreeBlock`. When a block is
        // split, the size of the remainder is a multiple of `GRANULE`, so it has room for a `FreeBlock` too.
        unsafe {
            loop {
                let free = NonNull::new(*link)?;
                let FreeBlock { size: room, next } = free.read();
                if room >= size && at.is_none_or(|at| at == free.addr().get()) {
                    *link = next;
                    if room > size {
                        *link = free.as_ptr().byte_add(size);
                        (*link).write(FreeBlock { size: room - size, next });
                    }
                    self.top = self.top.max(free.addr().get() + size);
                    return Some(free.cast());
                }
                link = &raw mut (*free.as_ptr()).next;
            }
        }
    }

    /// Puts a block on the list, and merges it with any free block that touches it in memory.
    ///
    /// # Safety
    /// The block must consist of whole units of [`GRANULE`] bytes that belong to the arena, are not on the list and are
    /// no longer used.
    unsafe fn release(&mut self, block: *mut FreeBlock, mut size: usize) {
        let (mut below, mut above) = (ptr::null_mut::<FreeBlock>(), self.first);
        // SAFETY: the list holds only free blocks of the arena, and the caller promises that `block` is free too.
        unsafe {
            while !above.is_null() && above < block {
                (below, above) = (above, (*above).next);
            }
            if above.addr() == block.addr() + size {
                size += (*above).size;
                above = (*above).next;
            }
            match below.as_mut() {
                Some(free) if below.addr() + free.size == block.addr() => {
                    *free = FreeBlock { size: free.size + size, next: above }
                }
                free => {
                    block.write(FreeBlock { size, next: above });
                    *free.map_or(&mut self.first, |free| &mut free.next) = block;
                }
            }
        }
    }
}

/// The size of `layout` in bytes, rounded up to a positive multiple of `GRANULE`. This cannot overflow, because a
/// layout's size fits in an `isize`.
fn whole_granules(layout: Layout) -> usize {
    layout.size().max(1).next_multiple_of(GRANULE)
}

// SAFETY: a block leaves the free list when it is given out and joins it again only when it is given
// back. The block lies in a borrowed buffer, so it stays valid when the `Arena` value is moved.
unsafe impl Allocator for Arena {
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        if layout.align() > GRANULE {
            return Err(AllocError);
        }
        let block = self.with_list(|list| list.take(whole_granules(layout), None)).ok_or(AllocError)?;
        Ok(NonNull::slice_from_raw_parts(block, layout.size()))
    }

    unsafe fn deallocate(&self, block: NonNull<u8>, layout: Layout) {
        // SAFETY: the caller got this block from `allocate` or `grow`, and is done with it.
        self.with_list(|list| unsafe { list.release(block.as_ptr().cast(), whole_granules(layout)) })
    }

    /// Grows the block without moving it if enough free space follows it, because a small arena often has no room for
    /// the old block and a larger copy at once.
    unsafe fn grow(&self, block: NonNull<u8>, old: Layout, new: Layout) -> Result<NonNull<[u8]>, AllocError> {
        let (end, extra) = (block.addr().get() + whole_granules(old), whole_granules(new) - whole_granules(old));
        if new.align() <= GRANULE && (extra == 0 || self.with_list(|list| list.take(extra, Some(end))).is_some()) {
            return Ok(NonNull::slice_from_raw_parts(block, new.size()));
        }
        let moved = self.allocate(new)?;
        // SAFETY: the new block does not overlap the old one and is at least as large, and the caller gives up the old
        // one.
        unsafe {
            block.copy_to_nonoverlapping(moved.cast(), old.size());
            self.deallocate(block, old);
        }
        Ok(moved)
    }
}

#[cfg(test)]
mod tests;
