//! The allocator of the command-line program on Linux for x86-64 and AArch64. It maps each block of 2 MiB or more
//! directly from the kernel, and asks for huge pages. Smaller blocks come from Rust's global allocator.
//!
//! Building a tree makes random accesses to arrays of many megabytes. With 4 KiB pages, most of the time of those
//! accesses goes to page faults and address translation. A huge page can back only 2 MiB that start at a multiple of
//! 2 MiB, so both ends of a block from the global allocator would keep small pages. Each mapping is therefore a whole
//! number of huge pages long, and Linux 6.7 and later place such a mapping at a multiple of 2 MiB.
//!
//! A program that links the library decides for itself where its memory comes from, so the library never uses this
//! allocator by default.

use core::alloc::Layout;
use core::ffi::{c_int, c_void};
use core::ptr::{self, NonNull};

use allocator_api2::alloc::{AllocError, Allocator, Global};

const HUGE_PAGE: usize = 2 << 20;
/// Every mapping starts at a multiple of this many bytes.
const SMALLEST_PAGE: usize = 4096;

const PROT_READ_WRITE: c_int = 3;
const MAP_PRIVATE_ANONYMOUS: c_int = 0x22;
const MREMAP_MAYMOVE: c_int = 1;
const MADV_HUGEPAGE: c_int = 14;
const MAP_FAILED: usize = usize::MAX;

unsafe extern "C" {
    fn mmap(hint: *mut c_void, length: usize, access: c_int, flags: c_int, file: c_int, offset: i64) -> *mut c_void;
    fn mremap(start: *mut c_void, old_length: usize, new_length: usize, flags: c_int, ...) -> *mut c_void;
    fn munmap(start: *mut c_void, length: usize) -> c_int;
    fn madvise(start: *mut c_void, length: usize, advice: c_int) -> c_int;
}

/// An allocator that backs large blocks with huge pages.
pub struct HugePages;

/// The length of the mapping for a block with this layout, or `None` if the block comes from the global allocator.
fn mapped_length(layout: Layout) -> Option<usize> {
    // The size of a `Layout` is at most `isize::MAX`, so rounding it up cannot overflow.
    (layout.size() >= HUGE_PAGE && layout.align() <= SMALLEST_PAGE).then(|| layout.size().next_multiple_of(HUGE_PAGE))
}

/// Turns the result of `mmap` or `mremap` into a block with the size of `layout`.
fn block_at(start: *mut c_void, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
    let start = NonNull::new(start).filter(|start| start.addr().get() != MAP_FAILED).ok_or(AllocError)?;
    Ok(NonNull::slice_from_raw_parts(start.cast(), layout.size()))
}

// SAFETY: a block is either from `Global` or a private mapping of its own, and stays valid until it is freed or grown.
// A mapped block is returned with exactly the size that was requested, so the caller passes the same layout back, and
// `mapped_length` tells the two kinds of block apart.
unsafe impl Allocator for HugePages {
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        let Some(length) = mapped_length(layout) else { return Global.allocate(layout) };
        // SAFETY: the kernel chooses unused addresses for the mapping.
        let start = unsafe { mmap(ptr::null_mut(), length, PROT_READ_WRITE, MAP_PRIVATE_ANONYMOUS, -1, 0) };
        let block = block_at(start, layout)?;
        // Miri, which checks this code in the tests, has no huge pages.
        if !cfg!(miri) {
            // SAFETY: these pages are mapped, and the advice changes no byte. The result is ignored, because after a
            // failure the block simply keeps small pages.
            unsafe { madvise(start, length, MADV_HUGEPAGE) };
        }
        Ok(block)
    }

    unsafe fn deallocate(&self, block: NonNull<u8>, layout: Layout) {
        match mapped_length(layout) {
            // SAFETY: the block is a mapping of this length, and the caller no longer uses it.
            Some(length) => _ = unsafe { munmap(block.as_ptr().cast(), length) },
            // SAFETY: the block came from `Global`, whose method has the same requirements as this one.
            None => unsafe { Global.deallocate(block, layout) },
        }
    }

    unsafe fn grow(&self, block: NonNull<u8>, old: Layout, new: Layout) -> Result<NonNull<[u8]>, AllocError> {
        match (mapped_length(old), mapped_length(new)) {
            // SAFETY: the block came from `Global`, whose method has the same requirements as this one.
            (None, None) => unsafe { Global.grow(block, old, new) },
            (Some(old_length), Some(new_length)) => {
                // SAFETY: the block is a mapping of `old_length` bytes. The call keeps its contents and its request for
                // huge pages, and leaves it as it was on failure.
                block_at(unsafe { mremap(block.as_ptr().cast(), old_length, new_length, MREMAP_MAYMOVE) }, new)
            }
            (None, Some(_)) | (Some(_), None) => {
                let grown = self.allocate(new)?;
                // SAFETY: the two blocks are separate, and both have at least `old.size()` bytes. The old block came
                // from this allocator with the layout `old`.
                unsafe {
                    block.copy_to_nonoverlapping(grown.cast(), old.size());
                    self.deallocate(block, old);
                }
                Ok(grown)
            }
        }
    }
}
