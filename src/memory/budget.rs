//! An allocator that counts the bytes in use and can limit them.
//!
//! By default it takes its blocks of memory from the global allocator, and does not ask Linux to back them with huge
//! pages. Such a request stays in force for the block's addresses after the block is freed, so it would also apply to
//! whatever the calling program later allocates there. Only the command line asks for huge pages, through the allocator
//! `HugePages`.

use core::alloc::Layout;
use core::fmt;
use core::ptr::NonNull;
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use allocator_api2::alloc::{AllocError, Allocator, Global};

use crate::error::{Error, Halt, HaltResult};

/// An allocator with an optional limit on the bytes in use. It also records the current and the peak number of bytes.
///
/// The limit applies to the total of everything that is allocated from one `Memory`, by all threads together. A
/// `Memory` is itself an [`Allocator`], so your own containers can count against the same limit.
///
/// ```
/// use palintree::{Error, Memory, TreeBuilder};
///
/// let memory = Memory::new().limited_to(4096);
/// let mut builder = TreeBuilder::new_in(&memory);
/// assert_eq!(builder.add_path([b'a'; 10_000]), Err(Error::MemoryLimit));
/// assert!(memory.peak() <= 4096);
/// ```
pub struct Memory<'a> {
    allocator: &'a (dyn Allocator + Sync),
    limit: usize,
    in_use: AtomicUsize,
    peak: AtomicUsize,
    /// Present only if `allocator` wraps a C program's allocation functions (see `ffi/allocator.rs`). The wrapper sets
    /// this flag if its latest failure happened because the C function returned a misaligned block.
    misaligned: Option<&'a AtomicBool>,
}

impl<'a> Memory<'a> {
    /// Makes a `Memory` that uses the global allocator, with no limit.
    pub const fn new() -> Self {
        Self::with_allocator(&Global)
    }

    /// Makes a `Memory` that uses `allocator`, with no limit. The library asks `allocator` for alignments of up to 16
    /// bytes.
    pub const fn with_allocator(allocator: &'a (dyn Allocator + Sync)) -> Self {
        Self { allocator, limit: usize::MAX, in_use: AtomicUsize::new(0), peak: AtomicUsize::new(0), misaligned: None }
    }

    #[cfg(feature = "ffi")]
    pub(crate) const fn noting_misalignment(mut self, flag: &'a AtomicBool) -> Self {
        self.misaligned = Some(flag);
        self
    }

    /// Sets the limit. A request is refused if it would make the number of bytes in use exceed `bytes`.
    #[must_use]
    pub const fn limited_to(mut self, bytes: usize) -> Self {
        self.limit = bytes;
        self
    }

    /// The number of bytes that are allocated now.
    pub fn in_use(&self) -> usize {
        self.in_use.load(Relaxed)
    }

    /// The greatest number of bytes that were allocated at one time so far. While a block is being grown, both its old
    /// size and its new size count, because the allocator may have to copy it.
    pub fn peak(&self) -> usize {
        self.peak.load(Relaxed)
    }

    /// Call this right after one of your own containers has failed to allocate `bytes` bytes from this `Memory`. It
    /// returns [`Error::MemoryLimit`] if the request exceeded the limit, and [`Error::OutOfMemory`] if the underlying
    /// allocator refused it.
    pub fn explain_refusal(&self, bytes: usize) -> Error {
        Heap::from(self).explain_refusal(bytes).into()
    }

    fn allocator_refusal(&self) -> Halt {
        if self.misaligned.is_some_and(|flag| flag.load(Relaxed)) { Halt::Misaligned } else { Halt::OutOfMemory }
    }

    /// Runs `request` after adding `bytes` to the bytes in use, and subtracts them again if it fails.
    fn counted(
        &self,
        bytes: usize,
        request: impl FnOnce() -> Result<NonNull<[u8]>, AllocError>,
    ) -> HaltResult<NonNull<u8>> {
        let within_limit = |held: usize| held.checked_add(bytes).filter(|&sum| sum <= self.limit);
        let Ok(held) = self.in_use.fetch_update(Relaxed, Relaxed, within_limit) else {
            return Err(Halt::MemoryLimit);
        };
        let Ok(block) = request() else {
            self.in_use.fetch_sub(bytes, Relaxed);
            return Err(self.allocator_refusal());
        };
        self.peak.fetch_max(held + bytes, Relaxed);
        Ok(block.cast())
    }
}

impl Default for Memory<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Memory<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Memory")
            .field("limit", &self.limit)
            .field("in_use", &self.in_use())
            .field("peak", &self.peak())
            .finish_non_exhaustive()
    }
}

/// The allocator of the library's containers, each of which holds a copy of it. It either refers to a [`Memory`], or
/// uses the global allocator directly, with no counting and no limit.
#[derive(Clone, Copy, Default)]
pub struct Heap<'m>(Option<&'m Memory<'m>>);

impl<'m> From<&'m Memory<'m>> for Heap<'m> {
    fn from(memory: &'m Memory<'m>) -> Self {
        Self(Some(memory))
    }
}

impl Heap<'_> {
    /// Allocates a block. Unlike `Allocator::allocate`, it says why a request failed.
    pub(crate) fn take(self, layout: Layout) -> HaltResult<NonNull<u8>> {
        match self.0 {
            Some(memory) => memory.counted(layout.size(), || memory.allocator.allocate(layout)),
            None => Global.allocate(layout).map(NonNull::cast).map_err(|_| Halt::OutOfMemory),
        }
    }

    /// Grows a block, which may move. Unlike `Allocator::grow`, it says why a request failed.
    ///
    /// # Safety
    /// `block` must have come from this heap with the layout `old`, and `new` must be at least as large as `old`.
    pub(crate) unsafe fn enlarge(self, block: NonNull<u8>, old: Layout, new: Layout) -> HaltResult<NonNull<u8>> {
        let Some(memory) = self.0 else {
            // SAFETY: this function has the same requirements as `grow`.
            return unsafe { Global.grow(block, old, new) }.map(NonNull::cast).map_err(|_| Halt::OutOfMemory);
        };
        // SAFETY: this function has the same requirements as `grow`.
        let grown = memory.counted(new.size(), || unsafe { memory.allocator.grow(block, old, new) })?;
        memory.in_use.fetch_sub(old.size(), Relaxed);
        Ok(grown)
    }

    /// Works out why a request for `bytes` has just failed, for containers that receive only an `AllocError`.
    pub(crate) fn explain_refusal(self, bytes: usize) -> Halt {
        match self.0 {
            Some(memory) if memory.in_use().saturating_add(bytes) > memory.limit => Halt::MemoryLimit,
            Some(memory) => memory.allocator_refusal(),
            None => Halt::OutOfMemory,
        }
    }
}

/// Returns `block` as a slice of exactly the requested size, even if the allocator gave more. The caller then frees the
/// block with that size, so the count of bytes in use falls by as much as it rose.
fn as_requested(block: HaltResult<NonNull<u8>>, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
    block.map(|start| NonNull::slice_from_raw_parts(start, layout.size())).map_err(|_| AllocError)
}

// SAFETY: blocks come from one allocator and go back to it, and copies of a heap share that allocator.
unsafe impl Allocator for Heap<'_> {
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        as_requested(self.take(layout), layout)
    }

    unsafe fn deallocate(&self, block: NonNull<u8>, layout: Layout) {
        let allocator = self.0.map_or(&Global as &(dyn Allocator + Sync), |memory| memory.allocator);
        // SAFETY: the caller got `block` from this heap, which takes all its blocks from `allocator`.
        unsafe { allocator.deallocate(block, layout) };
        if let Some(memory) = self.0 {
            memory.in_use.fetch_sub(layout.size(), Relaxed);
        }
    }
}

// SAFETY: every call goes to a `Heap` that refers to this `Memory`. Its blocks belong to the borrowed allocator, so
// they stay valid when the `Memory` moves.
unsafe impl Allocator for Memory<'_> {
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        Heap::from(self).allocate(layout)
    }

    unsafe fn deallocate(&self, block: NonNull<u8>, layout: Layout) {
        // SAFETY: the caller's contract is passed on unchanged.
        unsafe { Heap::from(self).deallocate(block, layout) }
    }

    unsafe fn grow(&self, block: NonNull<u8>, old: Layout, new: Layout) -> Result<NonNull<[u8]>, AllocError> {
        // SAFETY: the caller's contract is passed on unchanged.
        as_requested(unsafe { Heap::from(self).enlarge(block, old, new) }, new)
    }
}
