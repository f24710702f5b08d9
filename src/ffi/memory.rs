//! The C functions that choose an allocator and a memory limit.

use core::alloc::Layout;
use core::ffi::c_void;
use core::mem::MaybeUninit;
use core::ptr::NonNull;

use allocator_api2::alloc::Allocator;

use super::allocator::{CallerAllocator, palintree_allocator};
use super::guard::{guard, guard_value};
use super::pointers::{output, required};
use super::reference_count::ReferenceCount;
use super::status::{CallError, CallResult, palintree_error, palintree_status};
use crate::error::{Halt, HaltResult};
use crate::memory::{Arena, Heap};
use crate::{Error, Memory};

/// The largest alignment that the library ever asks for.
const ALIGNMENT: usize = 16;

/// An allocator that counts the bytes in use and can limit them. Objects such as builders and options can be made with
/// a `palintree_memory`, and then allocate from it. Many objects can share one. Any number of threads may use the same
/// `palintree_memory` at once.
pub struct palintree_memory {
    /// Counts and limits the bytes in use. It borrows `source`.
    inner: Memory<'static>,
    /// The underlying allocator. The `palintree_memory` struct itself is allocated from `source` too, but `inner` does
    /// not count those bytes.
    source: MemorySource,
    owners: ReferenceCount,
}

/// The allocator that a [`palintree_memory`] takes its blocks from.
enum MemorySource {
    Global,
    Caller(CallerAllocator),
    Buffer(Arena),
}

/// A counted reference to a [`palintree_memory`]. `None` stands for Rust's global allocator, which the comments for C
/// callers call the default allocator.
pub(super) struct SharedMemory(Option<NonNull<palintree_memory>>);

impl SharedMemory {
    /// Adds an owner to the `palintree_memory` behind a C handle.
    ///
    /// # Safety
    /// `memory` is NULL or a handle that has not been freed.
    pub unsafe fn share(memory: *const palintree_memory) -> Self {
        let shared = Self(NonNull::new(memory.cast_mut()));
        // SAFETY: the caller promises that `memory` is NULL or alive.
        if let Some(memory) = unsafe { memory.as_ref() } {
            memory.owners.add();
        }
        shared
    }

    /// The [`Memory`] to allocate from, or `None` for the global allocator. The reference is valid only while the
    /// `palintree_memory` has an owner, in spite of its `'static`. So an object that stores the reference must also
    /// store a `SharedMemory`, and must drop the `SharedMemory` last.
    pub fn get(&self) -> Option<&'static Memory<'static>> {
        // SAFETY: the `palintree_memory` stays in place for as long as it has an owner.
        self.0.map(|memory| unsafe { &memory.as_ref().inner })
    }

    pub fn heap(&self) -> Heap<'static> {
        self.get().map(Heap::from).unwrap_or_default()
    }
}

impl Clone for SharedMemory {
    fn clone(&self) -> Self {
        // SAFETY: `self` keeps the `palintree_memory` alive.
        unsafe { Self::share(self.0.map_or(core::ptr::null(), |memory| memory.as_ptr())) }
    }
}

impl Drop for SharedMemory {
    fn drop(&mut self) {
        let Some(memory) = self.0 else { return };
        let layout = Layout::new::<palintree_memory>();
        // SAFETY: the `palintree_memory` lives until its last owner gets here. The last owner moves `source` out of the
        // block, and then returns the block to `source` with the layout that it was allocated with.
        unsafe {
            if (*memory.as_ptr()).owners.remove() {
                match memory.read().source {
                    MemorySource::Global => Heap::default().deallocate(memory.cast(), layout),
                    MemorySource::Caller(hooks) => hooks.deallocate(memory.cast(), layout),
                    MemorySource::Buffer(_) => {}
                }
            }
        }
    }
}

/// Writes a [`palintree_memory`] into `block`. `make_inner` makes the field `inner`, which borrows `source`, so
/// `make_inner` is called only after `source` has been moved into the block. The caller supplies `make_inner` because a
/// `match` on `source` here would link the code of every kind of allocator into every program, even one that uses only
/// one kind.
///
/// # Safety
/// `block` is the result of asking `source` for the layout of a [`palintree_memory`].
unsafe fn initialise(
    block: HaltResult<NonNull<u8>>,
    source: MemorySource,
    make_inner: impl FnOnce(&'static MemorySource) -> Memory<'static>,
) -> CallResult<*mut palintree_memory> {
    let memory = block.map_err(Error::from)?.as_ptr().cast::<palintree_memory>();
    // SAFETY: the block fits the struct, and the source stays there for as long as `inner` does.
    unsafe {
        (&raw mut (*memory).owners).write(ReferenceCount::one());
        (&raw mut (*memory).source).write(source);
        (&raw mut (*memory).inner).write(make_inner(&(*memory).source));
    }
    Ok(memory)
}

/// Makes a `palintree_memory` that allocates with `allocator`, or with the default allocator if `allocator` is NULL.
/// The struct `*allocator` is copied. The objects that are made with the result may hold at most `limit` bytes in all
/// at any time. Pass `SIZE_MAX` for no limit.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_memory_new(
    allocator: Option<&palintree_allocator>,
    limit: usize,
    memory: Option<&mut MaybeUninit<*mut palintree_memory>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        let memory = required(memory, "memory")?;
        let layout = Layout::new::<palintree_memory>();
        let (block, source) = match allocator.map(CallerAllocator::new).transpose()? {
            Some(hooks) => {
                let block = Heap::from(&hooks.as_memory()).take(layout);
                (block, MemorySource::Caller(hooks))
            }
            None => (Heap::default().take(layout), MemorySource::Global),
        };
        let make_inner = |source: &'static MemorySource| match source {
            MemorySource::Caller(hooks) => hooks.as_memory().limited_to(limit),
            _ => Memory::new().limited_to(limit),
        };
        // SAFETY: the block was allocated from this source.
        memory.write(unsafe { initialise(block, source, make_inner) }?);
        Ok(())
    })
}

/// Makes a `palintree_memory` that allocates only from the `size` bytes at `buffer`, and reuses freed blocks. The
/// `palintree_memory` itself is stored in the buffer too. The buffer may have any alignment. Do not touch the buffer
/// until the `palintree_memory` and all the objects made with it are freed. Alternatively, you may reuse the buffer for
/// something else without freeing anything, provided that you never again use the `palintree_memory` or any object made
/// with it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_memory_new_in_buffer(
    buffer: *mut c_void,
    size: usize,
    memory: Option<&mut MaybeUninit<*mut palintree_memory>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        let memory = required(memory, "memory")?;
        // SAFETY: the C header requires a buffer of `size` bytes, which nothing else uses from now on.
        let arena = Arena::new(unsafe { output(buffer.cast::<u8>(), size, "buffer") }?);
        let block = arena.allocate(Layout::new::<palintree_memory>()).map(NonNull::cast).map_err(|_| Halt::OutOfMemory);
        let make_inner = |source: &'static MemorySource| match source {
            MemorySource::Buffer(arena) => Memory::with_allocator(arena),
            _ => unreachable!(),
        };
        // SAFETY: the block was allocated from this source.
        memory.write(unsafe { initialise(block, MemorySource::Buffer(arena), make_inner) }?);
        Ok(())
    })
}

/// Gives up your reference to `memory`, which you must not use afterwards. The `palintree_memory` is freed once all the
/// objects made with it are freed too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_memory_free(memory: *mut palintree_memory) {
    guard_value((), || drop(SharedMemory(NonNull::new(memory))))
}

/// The number of bytes that have been allocated from `memory` and not yet freed.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_memory_in_use(memory: Option<&palintree_memory>) -> usize {
    guard_value(0, || memory.map_or(0, |memory| memory.inner.in_use()))
}

/// The highest value that `palintree_memory_in_use` has reached for `memory`. If `memory` comes from
/// `palintree_memory_new_in_buffer`, the number also includes the `palintree_memory` itself and the gaps between
/// allocated blocks. In that case the result tells you how large the buffer must be: the same sequence of library
/// calls, made on one thread, will fit in a buffer of that size that is aligned to 16 bytes.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_memory_peak(memory: Option<&palintree_memory>) -> usize {
    guard_value(0, || match memory {
        Some(palintree_memory { source: MemorySource::Buffer(arena), .. }) => arena.high_water(),
        Some(memory) => memory.inner.peak(),
        None => 0,
    })
}

/// Allocates a block for your own use from `memory`, or from the default allocator if `memory` is NULL. The block is
/// aligned to 16 bytes and counts against the limit of `memory`. `size` must be at least 1.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_memory_allocate(
    memory: Option<&palintree_memory>,
    size: usize,
    block: Option<&mut MaybeUninit<*mut c_void>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        let block = required(block, "block")?;
        if size == 0 {
            return Err(CallError::invalid("size must be at least 1"));
        }
        let layout = Layout::from_size_align(size, ALIGNMENT).map_err(|_| Error::OutOfMemory)?;
        block.write(heap_of(memory).take(layout).map_err(Error::from)?.as_ptr().cast());
        Ok(())
    })
}

/// Frees a block from `palintree_memory_allocate`. Pass the `memory` and `size` that the block was allocated with. Free
/// the block before you pass `memory` to `palintree_memory_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_memory_deallocate(
    memory: Option<&palintree_memory>,
    block: *mut c_void,
    size: usize,
) {
    guard_value((), || {
        if let (Some(block), Ok(layout)) = (NonNull::new(block), Layout::from_size_align(size, ALIGNMENT)) {
            // SAFETY: the C header requires a block that was allocated with this `memory` and `size`.
            unsafe { heap_of(memory).deallocate(block.cast(), layout) }
        }
    })
}

fn heap_of(memory: Option<&palintree_memory>) -> Heap<'_> {
    memory.map(|memory| Heap::from(&memory.inner)).unwrap_or_default()
}
