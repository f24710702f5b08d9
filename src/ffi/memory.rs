//! Where objects get their memory.

use core::alloc::Layout;
use core::ffi::c_void;
use core::mem::MaybeUninit;
use core::ptr::NonNull;

use allocator_api2::alloc::Allocator;

use super::guard::{guard, guard_value};
use super::hooks::{Hooks, palintree_allocator};
use super::owners::Owners;
use super::pointers::{output, required};
use super::status::{CallResult, Failure, palintree_error, palintree_status};
use crate::error::{Halt, HaltResult};
use crate::memory::{Arena, Heap};
use crate::{Error, Memory};

/// The most that any object asks for.
const ALIGNMENT: usize = 16;

/// An allocator with a meter and a limit, shared by all the objects made with it.
/// Any number of threads may use one at once.
pub struct palintree_memory {
    /// Borrows `source`.
    meter: Memory<'static>,
    /// Holds this struct too, outside the meter.
    source: Source,
    owners: Owners,
}

enum Source {
    Global,
    Hooks(Hooks),
    Buffer(Arena),
}

/// One owner of a [`palintree_memory`], or else the global allocator.
pub(super) struct Home(Option<NonNull<palintree_memory>>);

impl Home {
    /// # Safety
    /// `memory` is NULL or a handle that has not been freed.
    pub unsafe fn share(memory: *const palintree_memory) -> Self {
        let home = Self(NonNull::new(memory.cast_mut()));
        // SAFETY: the caller vouches that it is alive.
        if let Some(memory) = unsafe { memory.as_ref() } {
            memory.owners.add();
        }
        home
    }

    /// Not really `'static`: whatever keeps the result also keeps a `Home`, and drops that last.
    pub fn meter(&self) -> Option<&'static Memory<'static>> {
        // SAFETY: the memory stays in place for as long as it has an owner.
        self.0.map(|memory| unsafe { &memory.as_ref().meter })
    }

    pub fn heap(&self) -> Heap<'static> {
        self.meter().map(Heap::from).unwrap_or_default()
    }
}

impl Clone for Home {
    fn clone(&self) -> Self {
        // SAFETY: `self` keeps the memory alive.
        unsafe { Self::share(self.0.map_or(core::ptr::null(), |memory| memory.as_ptr())) }
    }
}

impl Drop for Home {
    fn drop(&mut self) {
        let Some(memory) = self.0 else { return };
        let layout = Layout::new::<palintree_memory>();
        // SAFETY: the memory lives until its last owner gets here. That one moves the source out, and
        // gives the block back to it with the layout that it was taken with.
        unsafe {
            if (*memory.as_ptr()).owners.remove() {
                match memory.read().source {
                    Source::Global => Heap::default().deallocate(memory.cast(), layout),
                    Source::Hooks(hooks) => hooks.deallocate(memory.cast(), layout),
                    Source::Buffer(_) => {}
                }
            }
        }
    }
}

/// Builds a memory in `block`. `meter` is given the source in its final place. Each caller brings its own,
/// so that a program links only the allocator that it uses.
///
/// # Safety
/// `block` is the result of asking `source` for the layout of a [`palintree_memory`].
unsafe fn settle(
    block: HaltResult<NonNull<u8>>,
    source: Source,
    meter: impl FnOnce(&'static Source) -> Memory<'static>,
) -> CallResult<*mut palintree_memory> {
    let memory = block.map_err(Error::from)?.as_ptr().cast::<palintree_memory>();
    // SAFETY: the block fits the struct, and the source stays there for as long as the meter does.
    unsafe {
        (&raw mut (*memory).owners).write(Owners::one());
        (&raw mut (*memory).source).write(source);
        (&raw mut (*memory).meter).write(meter(&(*memory).source));
    }
    Ok(memory)
}

/// Makes a memory on a copy of `allocator`, or on the default allocator if that is NULL.
/// Its objects may hold `limit` bytes at once: `SIZE_MAX` for no limit.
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
        let (block, source) = match allocator.map(Hooks::new).transpose()? {
            Some(hooks) => {
                let block = Heap::from(&hooks.meter()).take(layout);
                (block, Source::Hooks(hooks))
            }
            None => (Heap::default().take(layout), Source::Global),
        };
        let meter = |source: &'static Source| match source {
            Source::Hooks(hooks) => hooks.meter().limited_to(limit),
            _ => Memory::new().limited_to(limit),
        };
        // SAFETY: the block is from that source.
        memory.write(unsafe { settle(block, source, meter) }?);
        Ok(())
    })
}

/// Makes a memory that lives wholly in the `size` bytes at `buffer`, and reuses what is freed.
/// The buffer may have any alignment. Leave it alone until the memory and all its objects are freed,
/// or abandon them all at once by taking it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_memory_new_in_buffer(
    buffer: *mut c_void,
    size: usize,
    memory: Option<&mut MaybeUninit<*mut palintree_memory>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        let memory = required(memory, "memory")?;
        // SAFETY: the header asks for a buffer of that size, which nothing else uses from now on.
        let arena = Arena::new(unsafe { output(buffer.cast::<u8>(), size, "buffer") }?);
        let block = arena.allocate(Layout::new::<palintree_memory>()).map(NonNull::cast).map_err(|_| Halt::OutOfMemory);
        let meter = |source: &'static Source| match source {
            Source::Buffer(arena) => Memory::with_allocator(arena),
            _ => unreachable!(),
        };
        // SAFETY: the block is from that source.
        memory.write(unsafe { settle(block, Source::Buffer(arena), meter) }?);
        Ok(())
    })
}

/// Frees a memory once its objects are freed too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_memory_free(memory: *mut palintree_memory) {
    guard_value((), || drop(Home(NonNull::new(memory))))
}

/// The bytes that its objects hold now.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_memory_in_use(memory: Option<&palintree_memory>) -> usize {
    guard_value(0, || memory.map_or(0, |memory| memory.meter.in_use()))
}

/// The most bytes held at once so far. In a buffer this includes gaps and bookkeeping: the same calls
/// on one thread fit in a buffer of this size that is aligned to 16 bytes.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_memory_peak(memory: Option<&palintree_memory>) -> usize {
    guard_value(0, || match memory {
        Some(palintree_memory { source: Source::Buffer(arena), .. }) => arena.high_water(),
        Some(memory) => memory.meter.peak(),
        None => 0,
    })
}

/// Takes a block of your own from `memory`, or from the default allocator if that is NULL. It is
/// aligned to 16 bytes and counts against the limit. `size` may not be 0.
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
            return Err(Failure::invalid("a block has at least one byte"));
        }
        let layout = Layout::from_size_align(size, ALIGNMENT).map_err(|_| Error::OutOfMemory)?;
        block.write(heap_of(memory).take(layout).map_err(Error::from)?.as_ptr().cast());
        Ok(())
    })
}

/// Gives back a block of `palintree_memory_allocate`, with the same `memory` and `size`.
/// Do so before you free the memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_memory_deallocate(
    memory: Option<&palintree_memory>,
    block: *mut c_void,
    size: usize,
) {
    guard_value((), || {
        if let (Some(block), Ok(layout)) = (NonNull::new(block), Layout::from_size_align(size, ALIGNMENT)) {
            // SAFETY: the header asks for a block of this memory and this size.
            unsafe { heap_of(memory).deallocate(block.cast(), layout) }
        }
    })
}

fn heap_of(memory: Option<&palintree_memory>) -> Heap<'_> {
    memory.map(|memory| Heap::from(&memory.meter)).unwrap_or_default()
}
