//! Every exported function runs inside one of these guards, so that no panic reaches C.

use core::mem::MaybeUninit;

use super::status::{CallError, CallResult, PALINTREE_OK, PALINTREE_PANIC, palintree_error, palintree_status};

/// Returns the result of `call`, or `on_panic` if it panics.
#[cfg(feature = "std")]
#[inline]
pub(super) fn guard_value<T>(on_panic: T, call: impl FnOnce() -> T) -> T {
    // A panic can leave the contents of an object half changed, but never unsafe to use or free.
    std::panic::catch_unwind(core::panic::AssertUnwindSafe(call)).unwrap_or(on_panic)
}

/// Without `std` nothing unwinds: a panic goes to the panic handler, which does not return.
#[cfg(not(feature = "std"))]
#[inline]
pub(super) fn guard_value<T>(_on_panic: T, call: impl FnOnce() -> T) -> T {
    call()
}

/// Runs `call` and returns its status. If the status is not `PALINTREE_OK`, it also fills `error`.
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
