//! An allocator that tells how much of its memory has been written since it was last asked.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ptr::NonNull;
use std::sync::Mutex;

use palintree::allocator_api2::alloc::{AllocError, Allocator};

/// The allocator watches one 32-bit word in every `STRIDE` bytes. The stride is an odd number of 32-bit words, so that
/// every field of a struct is sampled somewhere in an array.
const STRIDE: usize = 4 * 1031;

/// The byte that a new block is filled with.
const FRESH: u8 = 0xA5;

/// A new hash table fills its control bytes with 0xFF in one step, which cannot be interrupted. So a word that changes
/// to this value is not counted.
const EMPTY_BUCKETS: u32 = u32::MAX;

/// A block that has been allocated and not yet freed.
struct Block {
    start: usize,
    /// The watched words, as last seen.
    words: Vec<u32>,
}

/// An allocator that keeps a sample of the words in each of its blocks.
#[derive(Default)]
pub struct WatchedAllocator(Mutex<Vec<Block>>);

impl WatchedAllocator {
    /// An estimate of the bytes that have changed since the last call.
    pub fn written(&self) -> usize {
        let mut changed = 0;
        for block in self.0.lock().unwrap().iter_mut() {
            for (index, seen) in block.words.iter_mut().enumerate() {
                // SAFETY: the block is still allocated, and `allocate` has initialised it. Only the library also uses
                // the block, and the library is not running during this call.
                let word = unsafe { ((block.start + index * STRIDE) as *const u32).read_unaligned() };
                changed += usize::from(std::mem::replace(seen, word) != word && word != EMPTY_BUCKETS);
            }
        }
        changed * STRIDE
    }
}

// SAFETY: blocks come from the system and go back to it.
unsafe impl Allocator for WatchedAllocator {
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        // SAFETY: the library never asks for 0 bytes.
        let start = NonNull::new(unsafe { System.alloc(layout) }).ok_or(AllocError)?;
        // SAFETY: the block has `layout.size()` bytes.
        unsafe { start.write_bytes(FRESH, layout.size()) };
        let words = vec![u32::from_ne_bytes([FRESH; 4]); layout.size() / STRIDE];
        self.0.lock().unwrap().push(Block { start: start.as_ptr() as usize, words });
        Ok(NonNull::slice_from_raw_parts(start, layout.size()))
    }

    unsafe fn deallocate(&self, start: NonNull<u8>, layout: Layout) {
        self.0.lock().unwrap().retain(|block| block.start != start.as_ptr() as usize);
        // SAFETY: the caller got the block from `allocate`.
        unsafe { System.dealloc(start.as_ptr(), layout) }
    }

    /// The copying of a block that grows is not counted, because a real allocator does it by remapping pages.
    unsafe fn grow(&self, start: NonNull<u8>, old: Layout, new: Layout) -> Result<NonNull<[u8]>, AllocError> {
        let grown = self.allocate(new)?;
        let mut blocks = self.0.lock().unwrap();
        let index = blocks.iter().position(|block| block.start == start.as_ptr() as usize).unwrap();
        let seen = blocks.remove(index).words;
        blocks.last_mut().unwrap().words[..seen.len()].copy_from_slice(&seen);
        // SAFETY: the caller got the old block from `allocate`, and the new one is no smaller.
        unsafe {
            start.copy_to_nonoverlapping(grown.cast(), old.size());
            System.dealloc(start.as_ptr(), old);
        }
        Ok(grown)
    }
}
