//! An allocator that tells how much of its memory has been written since it was last asked.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ptr::NonNull;
use std::sync::Mutex;

use palintree::allocator_api2::alloc::{AllocError, Allocator};

/// One word in this many bytes is watched. An odd number of words, so that each field of a record gets its turn.
const STRIDE: usize = 4 * 1031;

const FRESH: u8 = 0xA5;

/// A new hash table marks its buckets empty in one go, at a byte for each. That cannot be paced, so it is not counted.
const EMPTY_BUCKETS: u32 = u32::MAX;

struct Block {
    start: usize,
    /// The watched words, as last seen.
    words: Vec<u32>,
}

#[derive(Default)]
pub struct Watch(Mutex<Vec<Block>>);

impl Watch {
    /// An estimate of the bytes that have changed.
    pub fn written(&self) -> usize {
        let mut changed = 0;
        for block in self.0.lock().unwrap().iter_mut() {
            for (index, seen) in block.words.iter_mut().enumerate() {
                // SAFETY: the block is live, was filled when it was made, and its only other user waits for us.
                let word = unsafe { ((block.start + index * STRIDE) as *const u32).read_unaligned() };
                changed += usize::from(std::mem::replace(seen, word) != word && word != EMPTY_BUCKETS);
            }
        }
        changed * STRIDE
    }
}

// SAFETY: blocks come from the system and go back to it.
unsafe impl Allocator for Watch {
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        // SAFETY: the library never asks for 0 bytes.
        let start = NonNull::new(unsafe { System.alloc(layout) }).ok_or(AllocError)?;
        // SAFETY: the block has that size.
        unsafe { start.write_bytes(FRESH, layout.size()) };
        let words = vec![u32::from_ne_bytes([FRESH; 4]); layout.size() / STRIDE];
        self.0.lock().unwrap().push(Block { start: start.as_ptr() as usize, words });
        Ok(NonNull::slice_from_raw_parts(start, layout.size()))
    }

    unsafe fn deallocate(&self, start: NonNull<u8>, layout: Layout) {
        self.0.lock().unwrap().retain(|block| block.start != start.as_ptr() as usize);
        // SAFETY: the caller got it from `allocate`.
        unsafe { System.dealloc(start.as_ptr(), layout) }
    }

    /// The copy is the allocator's work, which a system does by moving pages, so it does not count.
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
