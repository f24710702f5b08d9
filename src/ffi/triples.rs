//! The C functions that report each distinct palindrome as a triple: its length, and the two ends of a path that spells
//! its first half.

use core::ffi::c_void;
use core::mem::MaybeUninit;

use super::batch::{
    BatchRow, BatchWriter, ExtraColumns, NO_EXTRA_COLUMNS, RowWriter, palintree_batch, palintree_batch_callback,
};
use super::guard::guard;
use super::options::palintree_options;
use super::pointers::required;
use super::query::run_query;
use super::status::{palintree_error, palintree_status};
use super::stop::StopTracker;
use super::tree::palintree_tree;
use crate::Triple;

/// Receives a triple, on the calling thread. The path from `start` to `half_end` spells the first half of a word of
/// `length` letters, including the middle letter if `length` is odd. The other letters follow by symmetry: with a
/// `length` of 5, the half `abc` stands for `abcba`. The whole word occurs somewhere in the tree, but not necessarily
/// as a continuation of this path beyond `half_end`. Return 0 to go on, or anything else to end the call with
/// `PALINTREE_STOPPED`.
pub type palintree_triple_callback =
    Option<unsafe extern "C" fn(user: *mut c_void, length: u32, start: u32, half_end: u32) -> i32>;

impl BatchRow for Triple {
    const EXTRA_COLUMNS: ExtraColumns = NO_EXTRA_COLUMNS;

    #[inline]
    fn write_to(self, row: &RowWriter<'_>) {
        row.place(self.length as u32, self.start, self.half_end);
    }
}

/// Gives `callback` a triple for each distinct palindrome as it is found. The call takes as long as `palintree_count`,
/// plus constant time for each result. The triples come in the same order on every run.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_for_each_triple(
    tree: Option<&palintree_tree>,
    options: Option<&palintree_options>,
    callback: palintree_triple_callback,
    user: *mut c_void,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        let callback = required(callback, "callback")?;
        StopTracker::run(|stop| {
            let visit = |triple: Triple| {
                // SAFETY: the C header requires a callback that is safe to call with `user`.
                stop.note(unsafe { callback(user, triple.length as u32, triple.start, triple.half_end) })
            };
            run_query(tree, options, |query| query.for_each_triple(visit))
        })
    })
}

/// Like `palintree_for_each_triple`, but writes many triples into the arrays of `batch` before each call of `callback`.
/// This function can fill the arrays `lengths`, `starts` and `ends`. The array `ends` holds each triple's `half_end`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_for_each_triple_batched(
    tree: Option<&palintree_tree>,
    options: Option<&palintree_options>,
    batch: *mut palintree_batch,
    callback: palintree_batch_callback,
    user: *mut c_void,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    // SAFETY: the C header requires a valid batch, and a callback that is safe to call with `user`.
    guard(error, || unsafe {
        BatchWriter::run(batch, callback, user, |writer| {
            run_query(tree, options, |query| query.for_each_triple(|triple| writer.push(triple)))
        })
    })
}
