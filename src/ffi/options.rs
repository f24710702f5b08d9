//! The C functions for the options of a query. The options are the filters (limits on the length, the parity and the
//! direction of the paths), the engine (the search algorithm), the source of memory and the progress callback.

use core::ffi::c_void;
use core::mem::MaybeUninit;
use core::ops::ControlFlow;
use core::sync::atomic::{AtomicPtr, AtomicU32, Ordering};

use super::guard::{guard, guard_value};
use super::handle::Handle;
use super::memory::{SharedMemory, palintree_memory};
use super::pointers::required;
use super::status::{CallError, CallResult, palintree_error, palintree_status};
use crate::{Engine, Options, Parity, Progress};

/// Allows palindromes of both even and odd length.
pub const PALINTREE_PARITY_ANY: u32 = 0;
/// Allows only palindromes of 2, 4, 6, ... letters.
pub const PALINTREE_PARITY_EVEN: u32 = 1;
/// Allows only palindromes of 1, 3, 5, ... letters.
pub const PALINTREE_PARITY_ODD: u32 = 2;

/// Receives the progress of a library call. The callback runs on the thread that made the library call, once when the
/// work starts and then many times a second.
/// `done / total` estimates the fraction of the work that is finished. `done` never decreases and never exceeds
/// `total`, which is at least 1. A library call may succeed without ever reporting that `done` has reached `total`.
/// Return 0 to go on, or anything else to end the library call with `PALINTREE_CANCELLED`.
pub type palintree_progress_callback = Option<unsafe extern "C" fn(user: *mut c_void, done: u64, total: u64) -> i32>;

/// A search algorithm, from `palintree_engine_auto` or `palintree_engine_paper`. Engines are chosen by calling those
/// functions, and not by an enum, so that the linker can drop an engine whose function a program never calls.
pub struct palintree_engine {
    choose: fn(Options<'static, 'static>) -> Options<'static, 'static>,
}

/// The settings of a query: its filters (limits on length, parity and direction), its engine, the `palintree_memory`
/// that it allocates from, and its progress callback. In every query that takes options, NULL stands for the defaults.
/// Any number of threads may use one set of options at once, provided that no thread changes it meanwhile.
pub struct palintree_options {
    /// All the settings except those in the fields below. `parity` and `memory` are kept outside this `Options` because
    /// a C caller can unset them again, and `Options` has no method that unsets either.
    base: Options<'static, 'static>,
    parity: Option<Parity>,
    memory: Option<SharedMemory>,
    progress: palintree_progress_callback,
    user: *mut c_void,
}

impl palintree_options {
    /// The `palintree_memory` that was set, if any.
    pub(super) fn memory(this: Option<&Self>) -> Option<&SharedMemory> {
        this?.memory.as_ref()
    }

    /// Wraps the C progress callback in a closure, which the Rust API calls a progress hook. If no callback is set, the
    /// hook never cancels the work.
    pub(super) fn hook(this: Option<&Self>) -> impl Fn(Progress) -> ControlFlow<()> + use<> {
        // A hook must be `Sync`, which `AtomicPtr` is and a raw pointer is not. The hook is called only on the thread
        // that made the library call.
        let callback = this.and_then(|this| Some((this.progress?, AtomicPtr::new(this.user))));
        move |progress| {
            let Some((call, user)) = &callback else { return ControlFlow::Continue(()) };
            // SAFETY: `palintree.h` requires that the callback can be called with the `user` that was set with it.
            let answer = unsafe { call(user.load(Ordering::Relaxed), progress.done(), progress.total()) };
            if answer == 0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        }
    }

    /// The options for the Rust API, without the progress hook.
    pub(super) fn settings(this: Option<&Self>) -> Options<'static, 'static> {
        let Some(this) = this else { return Options::new() };
        let options = this.parity.map_or(this.base, |parity| this.base.parity(parity));
        this.memory.as_ref().and_then(SharedMemory::get).map_or(options, |memory| options.memory(memory))
    }

    /// Changes the Rust options directly, so that tests can set the engine's tuning thresholds, which no C function
    /// sets.
    #[cfg(feature = "internals")]
    pub fn adjust(&mut self, change: impl FnOnce(Options<'static, 'static>) -> Options<'static, 'static>) {
        self.base = change(self.base);
    }
}

fn set(
    options: Option<&mut palintree_options>,
    change: impl FnOnce(Options<'static, 'static>) -> Options<'static, 'static>,
) -> CallResult {
    let options = required(options, "options")?;
    options.base = change(options.base);
    Ok(())
}

/// The fastest engine, and the default.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_engine_auto() -> Option<&'static palintree_engine> {
    guard_value(None, || Some(&palintree_engine { choose: |options| options.engine(Engine::Auto) }))
}

/// The engine that follows the paper that the README cites. It is kept as a reference implementation, and is far slower
/// than the default engine and needs far more memory. It can neither count paths nor restrict a search to downward
/// paths.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_engine_paper() -> Option<&'static palintree_engine> {
    guard_value(None, || Some(&palintree_engine { choose: |options| options.engine(Engine::Paper) }))
}

/// Makes options with the defaults: the default engine, paths in any direction, and no filter. The options object, and
/// the queries that are given it, allocate from `memory`. If `memory` is NULL, the options object uses the default
/// allocator, and each query uses the `palintree_memory` of its tree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_options_new(
    memory: *const palintree_memory,
    options: Option<&mut MaybeUninit<*mut palintree_options>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: `palintree.h` requires that `memory` is NULL or has not been freed.
        let shared = unsafe { SharedMemory::share(memory) };
        let (memory, user) = ((!memory.is_null()).then(|| shared.clone()), core::ptr::null_mut());
        let fresh = palintree_options { base: Options::new(), parity: None, memory, progress: None, user };
        Handle::export(&shared, fresh, required(options, "options")?)
    })
}

/// Frees options.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_options_free(options: *mut palintree_options) {
    // SAFETY: `palintree.h` requires NULL or options that have not been freed, and forbids using them afterwards.
    guard_value((), || unsafe { Handle::free(options) })
}

/// Chooses the algorithm. All engines give the same palindromes; their order, and the path that is reported for each,
/// may differ.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_options_set_engine(
    options: Option<&mut palintree_options>,
    engine: Option<&palintree_engine>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || set(options, required(engine, "engine")?.choose))
}

/// Keeps only the palindromes whose length `parity` allows. `parity` must be one of the `PALINTREE_PARITY_*` constants.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_options_set_parity(
    options: Option<&mut palintree_options>,
    parity: u32,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        required(options, "options")?.parity = match parity {
            PALINTREE_PARITY_ANY => None,
            PALINTREE_PARITY_EVEN => Some(Parity::Even),
            PALINTREE_PARITY_ODD => Some(Parity::Odd),
            _ => return Err(CallError::invalid("parity is not one of PALINTREE_PARITY_*")),
        };
        Ok(())
    })
}

/// Keeps only palindromes of at least `length` letters. The empty word is never reported, even if `length` is 0.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_options_set_min_length(
    options: Option<&mut palintree_options>,
    length: usize,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || set(options, |base| base.min_length(length)))
}

/// Keeps only palindromes of at most `length` letters. Pass `SIZE_MAX` for no limit.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_options_set_max_length(
    options: Option<&mut palintree_options>,
    length: usize,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || set(options, |base| base.max_length(length)))
}

/// If `only` is not 0, queries look only at downward paths, which lead from a node to one of its descendants. The node
/// that was given as the `from` of an edge is then the parent, and the node given as its `to` is the child. If a node
/// is the `to` of two edges, queries fail with `PALINTREE_BAD_EDGE` and the fault `PALINTREE_FAULT_SECOND_PARENT`.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_options_set_downward(
    options: Option<&mut palintree_options>,
    only: i32,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || set(options, |base| base.downward(only != 0)))
}

/// Makes queries allocate their working space and their results from `memory`. If `memory` is NULL, each query uses the
/// `palintree_memory` of its tree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_options_set_memory(
    options: Option<&mut palintree_options>,
    memory: *const palintree_memory,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: `palintree.h` requires that `memory` is NULL or has not been freed.
        required(options, "options")?.memory = (!memory.is_null()).then(|| unsafe { SharedMemory::share(memory) });
        Ok(())
    })
}

/// Sets the progress callback, or removes it if `callback` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_options_set_progress(
    options: Option<&mut palintree_options>,
    callback: palintree_progress_callback,
    user: *mut c_void,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        let options = required(options, "options")?;
        (options.progress, options.user) = (callback, user);
        Ok(())
    })
}

/// A ready-made progress callback. Its `user` must point to a flag, which is an aligned `uint32_t`. The callback
/// cancels the running library call as soon as it finds that the flag is not 0. Another thread or a signal handler may
/// set the flag at any time, with an atomic store.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_cancel_on_flag(user: *mut c_void, done: u64, total: u64) -> i32 {
    guard_value(1, || {
        let _ = (done, total);
        // SAFETY: `palintree.h` requires that `user` points to an aligned `uint32_t`, and `as_ref` handles NULL.
        let flag = unsafe { user.cast::<AtomicU32>().as_ref() };
        i32::from(flag.is_some_and(|flag| flag.load(Ordering::Relaxed) != 0))
    })
}
