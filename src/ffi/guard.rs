//! Wrappers that catch panics. Every function that is exported to C runs its body inside `guard` or `guard_value`, so
//! that no panic unwinds into the C caller.

use core::mem::MaybeUninit;

use super::status::{CallError, CallResult, PALINTREE_OK, PALINTREE_PANIC, palintree_error, palintree_status};

/// Returns the result of `call`, or `on_panic` if it panics.
#[cfg(feature = "std")]
#[inline]
pub(super) fn guard_value<T>(on_panic: T, call: impl FnOnce() -> T) -> T {
    // `AssertUnwindSafe` is acceptable here: a panic can leave one of the library's objects partly updated, but the
    // object is still safe to use and to free.
    std::panic::catch_unwind(core::panic::AssertUnwindSafe(call)).unwrap_or(on_panic)
}

/// Just runs `call`. Without `std` there is nothing to catch: a panic goes to the panic handler, which does not return.
#[cfg(not(feature = "std"))]
#[inline]
pub(super) fn guard_value<T>(_on_panic: T, call: impl FnOnce() -> T) -> T {
    call()
}

/// Runs `call` and returns its result as a C status code, which is `PALINTREE_PANIC` if `call` panics. For any status
/// other than `PALINTREE_OK`, the details are written to `error`, if the caller gave one.
#[inline]
pub(super) fn guard(
    error: Option<&mut MaybeUninit<palintree_error>>,
    call: impl FnOnce() -> CallResult,
) -> palintree_status {
    match guard_value(Err(CallError::Status(PALINTREE_PANIC)), call) {
        Ok(()) => PALINTREE_OK,
        Err(failure) => report(&failure, error),
    }
}

#[cold]
#[inline(never)]
fn report(failure: &CallError, error: Option<&mut MaybeUninit<palintree_error>>) -> palintree_status {
    guard_value(PALINTREE_PANIC, || {
        if let Some(error) = error {
            error.write(failure.details());
        }
        failure.status()
    })
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_status() {
        let mut error = MaybeUninit::new(CallError::Null("tree").details());
        assert_eq!(guard(Some(&mut error), || panic!("on purpose")), PALINTREE_PANIC);
        // SAFETY: `error` was initialised above.
        assert_eq!(unsafe { error.assume_init() }.status, PALINTREE_PANIC);
        assert_eq!(guard_value(7, || panic!("on purpose")), 7);
    }
}
