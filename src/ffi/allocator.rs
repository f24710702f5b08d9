//! Adapts the allocation functions that a C program supplies to Rust's `Allocator` trait.

use core::alloc::Layout;
use core::ffi::c_void;
use core::ptr::NonNull;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use allocator_api2::alloc::{AllocError, Allocator};

use super::pointers::required;
use super::status::CallResult;
use crate::Memory;

/// Your allocator. Its functions run on the threads that call the library, so they must be thread-safe if several
/// threads use one `palintree_memory`.
#[repr(C)]
pub struct palintree_allocator {
    /// Returns a block of `size` bytes whose address is a multiple of `alignment`, or NULL to refuse. `size` is never
    /// 0, and `alignment` is a power of two up to 16. If you return a misaligned block, the library passes it to
    /// `deallocate`, and the library call fails with `PALINTREE_INVALID_ARGUMENT`.
    pub allocate: Option<unsafe extern "C" fn(context: *mut c_void, size: usize, alignment: usize) -> *mut c_void>,
    /// Frees a block. `size` and `alignment` are the values that `allocate` was given for that block.
    pub deallocate:
        Option<unsafe extern "C" fn(context: *mut c_void, block: *mut c_void, size: usize, alignment: usize)>,
    /// The library passes this unchanged to both functions.
    pub context: *mut c_void,
}

/// A [`palintree_allocator`] whose functions are known not to be NULL.
pub(super) struct CallerAllocator {
    allocate: unsafe extern "C" fn(*mut c_void, usize, usize) -> *mut c_void,
    deallocate: unsafe extern "C" fn(*mut c_void, *mut c_void, usize, usize),
    context: *mut c_void,
    /// True if the latest failed allocation failed because the C function returned a misaligned block, and false if
    /// that function returned NULL. The reason is kept here because an `AllocError` carries no details.
    misaligned: AtomicBool,
}

impl CallerAllocator {
    pub fn new(allocator: &palintree_allocator) -> CallResult<Self> {
        Ok(Self {
            allocate: required(allocator.allocate, "allocator->allocate")?,
            deallocate: required(allocator.deallocate, "allocator->deallocate")?,
            context: allocator.context,
            misaligned: AtomicBool::new(false),
        })
    }

    /// A [`Memory`] that allocates from this allocator and sets no limit on the number of bytes. When an allocation
    /// fails, the error says whether the C function returned a misaligned block or refused by returning NULL.
    pub fn as_memory(&self) -> Memory<'_> {
        Memory::with_allocator(self).noting_misalignment(&self.misaligned)
    }
}

// SAFETY: `palintree.h` requires the C functions to be thread-safe whenever several threads use one `palintree_memory`.
unsafe impl Sync for CallerAllocator {}

// SAFETY: `palintree.h` makes the same demands on the C functions as the `Allocator` trait does, and the method
// `allocate` below checks the alignment of each block.
unsafe impl Allocator for CallerAllocator {
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        // SAFETY: the C function is given its own context and a size that is not 0.
        let block = unsafe { (self.allocate)(self.context, layout.size().max(1), layout.align()) };
        let Some(block) = NonNull::new(block.cast::<u8>()) else {
            self.misaligned.store(false, Relaxed);
            return Err(AllocError);
        };
        if block.addr().get() & (layout.align() - 1) != 0 {
            // SAFETY: the C function has just returned this block for this layout.
            unsafe { self.deallocate(block, layout) };
            self.misaligned.store(true, Relaxed);
            return Err(AllocError);
        }
        Ok(NonNull::slice_from_raw_parts(block, layout.size()))
    }

    unsafe fn deallocate(&self, block: NonNull<u8>, layout: Layout) {
        // SAFETY: the caller got this block from `allocate` with this layout.
        unsafe { (self.deallocate)(self.context, block.as_ptr().cast(), layout.size().max(1), layout.align()) }
    }
}
