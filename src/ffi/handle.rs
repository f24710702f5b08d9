//! The objects behind handles, which are the opaque pointers that a C program holds, such as `palintree_tree *`. Each
//! object has a reference count, so that the program may free handles in any order: a set of results, for example,
//! keeps its tree alive. Each counted reference is called an *owner*. An owner is either a pointer that the C program
//! holds, or a value of the Rust type `Handle` inside the library.

use core::alloc::Layout;
use core::mem::MaybeUninit;
use core::ops::Deref;
use core::ptr::NonNull;

use allocator_api2::alloc::Allocator;

use super::memory::SharedMemory;
use super::reference_count::ReferenceCount;
use super::status::{CallError, CallResult, PALINTREE_TOO_LARGE};
use crate::Error;

/// The heap block of one object. `value` comes first, so that C's pointer to the value also points to the block.
#[repr(C)]
struct Allocation<T> {
    value: T,
    owners: ReferenceCount,
    /// The `palintree_memory` that this block was allocated from. This field is dropped after `value`, because `value`
    /// may borrow that `palintree_memory`.
    memory: SharedMemory,
}

/// One owner of an object, like an `Arc`.
pub(super) struct Handle<T>(NonNull<Allocation<T>>);

impl<T> Handle<T> {
    /// Moves `value` into a block that is allocated from `memory`, and writes C's handle for it to `out`.
    pub fn export(memory: &SharedMemory, value: T, out: &mut MaybeUninit<*mut T>) -> CallResult {
        let allocation =
            memory.heap().take(Layout::new::<Allocation<T>>()).map_err(Error::from)?.cast::<Allocation<T>>();
        // SAFETY: the block is new and has the layout of an `Allocation`.
        unsafe { allocation.write(Allocation { value, owners: ReferenceCount::one(), memory: memory.clone() }) };
        out.write(allocation.as_ptr().cast());
        Ok(())
    }

    /// Adds an owner to the object behind a C handle, and returns the new owner. Returns `None` if `handle` is NULL.
    ///
    /// # Safety
    /// `handle` is NULL, or came from [`export`](Self::export) and has not been freed.
    pub unsafe fn share(handle: *const T) -> Option<Self> {
        let shared = Self(NonNull::new(handle.cast_mut())?.cast());
        shared.allocation().owners.add();
        Some(shared)
    }

    /// Transfers this owner to the caller in C, who releases it with [`free`](Self::free). Fails if the reference count
    /// is close to overflowing.
    pub fn give_to_caller(self) -> CallResult {
        if self.allocation().owners.is_near_overflow() {
            return Err(CallError::Status(PALINTREE_TOO_LARGE));
        }
        core::mem::forget(self);
        Ok(())
    }

    /// Removes one owner that C holds, and frees the object if no owner is left, either in C or in the library.
    ///
    /// # Safety
    /// `handle` must meet the conditions of [`share`](Self::share), and C may use the pointer afterwards only if it
    /// still holds another owner of the object.
    pub unsafe fn free(handle: *mut T) {
        drop(NonNull::new(handle).map(|handle| Self(handle.cast())));
    }

    /// The handle as C sees it.
    pub fn as_ptr(&self) -> *const T {
        self.0.as_ptr().cast()
    }

    pub fn memory(&self) -> &SharedMemory {
        &self.allocation().memory
    }

    /// Borrows the object as `'static`, so that one struct can hold both this `Handle` and something that borrows the
    /// object.
    ///
    /// # Safety
    /// The returned reference, and any value that contains it, must be dropped before this `Handle` is.
    pub unsafe fn borrow_unbounded(&self) -> &'static T {
        // SAFETY: the value stays in its allocation for as long as it has an owner.
        unsafe { self.0.cast().as_ref() }
    }

    fn allocation(&self) -> &Allocation<T> {
        // SAFETY: the allocation lives for as long as it has an owner.
        unsafe { self.0.as_ref() }
    }
}

impl<T> Deref for Handle<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.allocation().value
    }
}

impl<T> Drop for Handle<T> {
    fn drop(&mut self) {
        let allocation = self.0.as_ptr();
        // SAFETY: the allocation lives until its last owner is dropped. The last owner drops the value while `memory`
        // is still alive, and gives the block back to the heap that `export` took it from.
        unsafe {
            if (*allocation).owners.remove() {
                let memory = (&raw const (*allocation).memory).read();
                (&raw mut (*allocation).value).drop_in_place();
                memory.heap().deallocate(self.0.cast(), Layout::new::<Allocation<T>>());
            }
        }
    }
}
