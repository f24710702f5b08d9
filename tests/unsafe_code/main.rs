//! Uses all the `unsafe` code of `src/memory` and `src/ffi` on tiny inputs, so that Miri can check it in a minute.
//!
//! `.ci/unsafe-code` runs this under Miri. `tests/header.rs` checks that no `unsafe` C function is missing here.

#![allow(
    unsafe_code,
    unsafe_op_in_unsafe_fn,
    clippy::undocumented_unsafe_blocks,
    reason = "the tests act as a C program"
)]

mod memory;
mod records;
mod trees;

use std::ffi::c_void;
use std::mem::MaybeUninit;

use palintree::internals::c::*;

#[track_caller]
fn ok(status: palintree_status) {
    assert_eq!(status, PALINTREE_OK);
}

/// Makes a call that must succeed, and returns its output.
#[track_caller]
fn value<T>(call: impl FnOnce(Option<&mut MaybeUninit<T>>) -> palintree_status) -> T {
    let mut output = MaybeUninit::uninit();
    ok(call(Some(&mut output)));
    unsafe { output.assume_init() }
}

/// Runs a call that gives its results to a callback. The callback pushes them to the `Vec<T>` that `user` points to.
#[track_caller]
fn gather<T>(call: impl FnOnce(*mut c_void) -> palintree_status) -> Vec<T> {
    let mut results = Vec::new();
    ok(call((&raw mut results).cast()));
    results
}

/// Adds `result` to the vector of [`gather`], and returns 0, which tells the library to go on.
unsafe fn push<T>(user: *mut c_void, result: T) -> i32 {
    (*user.cast::<Vec<T>>()).push(result);
    0
}

/// Runs a batched call with room for two results in each batch, and returns the lengths of all the results. The caller
/// may set other columns in `batch`.
#[track_caller]
fn batched_lengths(
    mut batch: palintree_batch,
    call: impl FnOnce(*mut palintree_batch, palintree_batch_callback, *mut c_void) -> palintree_status,
) -> Vec<u32> {
    unsafe extern "C" fn receive(user: *mut c_void, batch: *mut palintree_batch) -> i32 {
        (0..(*batch).count).map(|row| push(user, *(*batch).lengths.add(row))).sum()
    }
    let mut lengths = [MaybeUninit::<u32>::uninit(); 2];
    (batch.capacity, batch.lengths) = (2, lengths.as_mut_ptr().cast());
    gather(|user| call(&raw mut batch, Some(receive), user))
}

/// A batch with no columns.
const EMPTY_BATCH: palintree_batch = unsafe { std::mem::zeroed() };
