//! The objects behind C's handles. Each counts its owners, so that C may free them in any order.

use core::alloc::Layout;
use core::mem::MaybeUninit;
use core::ops::Deref;
use core::ptr::NonNull;

use allocator_api2::alloc::Allocator;

use super::memory::Home;
use super::owners::Owners;
use super::status::{CallResult, Failure, PALINTREE_TOO_LARGE};
use crate::Error;

/// `value` comes first, so that C's pointer to it is also a pointer to the whole.
#[repr(C)]
struct Slot<T> {
    value: T,
    owners: Owners,
    /// Holds the slot, and outlives the value.
    home: Home,
}

/// One owner of an object, like an `Arc`.
pub(super) struct Handle<T>(NonNull<Slot<T>>);

impl<T> Handle<T> {
    /// Moves `value` into `home` and gives C the handle.
    pub fn export(home: &Home, value: T, out: &mut MaybeUninit<*mut T>) -> CallResult {
        let slot = home.heap().take(Layout::new::<Slot<T>>()).map_err(Error::from)?.cast::<Slot<T>>();
        // SAFETY: the block is new and has the layout of a slot.
        unsafe { slot.write(Slot { value, owners: Owners::one(), home: home.clone() }) };
        out.write(slot.as_ptr().cast());
        Ok(())
    }

    /// Another owner of C's object.
    ///
    /// # Safety
    /// `handle` is NULL, or came from [`export`](Self::export) and has not been freed.
    pub unsafe fn share(handle: *const T) -> Option<Self> {
        let shared = Self(NonNull::new(handle.cast_mut())?.cast());
        shared.slot().owners.add();
        Some(shared)
    }

    /// Leaves this ownership to the caller in C, who ends it with [`free`](Self::free).
    pub fn give_to_caller(self) -> CallResult {
        if self.slot().owners.is_near_overflow() {
            return Err(Failure::Status(PALINTREE_TOO_LARGE));
        }
        core::mem::forget(self);
        Ok(())
    }

    /// Ends C's ownership.
    ///
    /// # Safety
    /// As for [`share`](Self::share), and C does not use `handle` again.
    pub unsafe fn free(handle: *mut T) {
        drop(NonNull::new(handle).map(|handle| Self(handle.cast())));
    }

    /// The pointer that C knows it by.
    pub fn as_ptr(&self) -> *const T {
        self.0.as_ptr().cast()
    }

    pub fn home(&self) -> &Home {
        &self.slot().home
    }

    /// # Safety
    /// Whatever borrows the result is dropped before this handle.
    pub unsafe fn borrow_unbounded(&self) -> &'static T {
        // SAFETY: the value stays in its slot for as long as it has an owner.
        unsafe { self.0.cast().as_ref() }
    }

    fn slot(&self) -> &Slot<T> {
        // SAFETY: the slot lives for as long as it has an owner.
        unsafe { self.0.as_ref() }
    }
}

impl<T> Deref for Handle<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.slot().value
    }
}

impl<T> Drop for Handle<T> {
    fn drop(&mut self) {
        let slot = self.0.as_ptr();
        // SAFETY: the slot lives until its last owner gets here. That one drops the value while its home
        // is alive, and gives the block back to the heap that `export` took it from.
        unsafe {
            if (*slot).owners.remove() {
                let home = (&raw const (*slot).home).read();
                (&raw mut (*slot).value).drop_in_place();
                home.heap().deallocate(self.0.cast(), Layout::new::<Slot<T>>());
            }
        }
    }
}
