//! The C functions that count the palindromic paths of a tree, either for each distinct palindrome or for each length.

use core::ffi::c_void;
use core::mem::MaybeUninit;

use super::batch::{
    BatchRow, BatchWriter, ExtraColumns, NO_EXTRA_COLUMNS, RowWriter, palintree_batch, palintree_batch_callback,
};
use super::guard::guard;
use super::options::palintree_options;
use super::palindrome::palintree_palindrome;
use super::pointers::{output, required};
use super::query::{run_query, write_counts};
use super::set::{export_set, palintree_set};
use super::status::{palintree_error, palintree_status};
use super::stop::StopTracker;
use super::tree::palintree_tree;

/// Like `palintree_palindrome_callback`, but it also receives `count`, the number of paths that spell the palindrome.
pub type palintree_count_callback =
    Option<unsafe extern "C" fn(user: *mut c_void, palindrome: *const palintree_palindrome, count: u64) -> i32>;

/// A palindrome and the number of paths that spell it. A call whose name ends in `_batched` writes each result as one
/// *row* across the caller's arrays, and this is such a row.
struct CountedRow {
    palindrome: palintree_palindrome,
    count: u64,
}

impl BatchRow for CountedRow {
    const EXTRA_COLUMNS: ExtraColumns = ExtraColumns { palindromes: true, counts: true, ..NO_EXTRA_COLUMNS };

    #[inline]
    fn write_to(self, row: &RowWriter<'_>) {
        row.palindrome(self.palindrome);
        row.count(self.count);
    }
}

/// Gives `callback` each distinct palindrome and the number of paths that spell it. A path and its reverse count once,
/// so the counts add up to the result of `palintree_count_paths`. The first result comes only after the whole tree has
/// been searched, and the order of the results is the same on every run. No call that counts paths works with
/// `palintree_engine_paper`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_for_each_with_count(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    callback: palintree_count_callback,
    user: *mut c_void,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        let callback = required(callback, "callback")?;
        // SAFETY: `palintree.h` requires that `tree` is NULL or has not been freed, and that `callback` can be called
        // with `user`.
        StopTracker::run(|stop| unsafe {
            let visit = |found, count| stop.note(callback(user, &palintree_palindrome::new(tree, found), count));
            run_query(tree.as_ref(), options, |query| query.for_each_with_count(visit))
        })
    })
}

/// Like `palintree_for_each_with_count`, but writes the results to the arrays of `batch`, and calls `callback` once for
/// many results. This function can fill the arrays `lengths`, `starts`, `ends`, `counts` and `palindromes`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_for_each_with_count_batched(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    batch: *mut palintree_batch,
    callback: palintree_batch_callback,
    user: *mut c_void,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    // SAFETY: `palintree.h` requires that `tree` has not been freed, that the arrays of `batch` have room for
    // `batch.capacity` rows, and that `callback` can be called with `user`.
    guard(error, || unsafe {
        BatchWriter::run(batch, callback, user, |writer| {
            let visit =
                |found, count| writer.push(CountedRow { palindrome: palintree_palindrome::new(tree, found), count });
            run_query(tree.as_ref(), options, |query| query.for_each_with_count(visit))
        })
    })
}

/// Like `palintree_collect`, but the set also holds the number of paths that spell each palindrome. Read those numbers
/// with `palintree_set_read_counts`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_collect_with_counts(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    set: Option<&mut MaybeUninit<*mut palintree_set>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    // SAFETY: `palintree.h` requires that `tree` is NULL or has not been freed.
    guard(error, || unsafe { export_set(tree, options, set, |query| query.collect_with_counts()) })
}

/// Like `palintree_count_by_length`, but `counts[k]` is the number of palindromic paths of `k` letters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_count_paths_by_length(
    tree: Option<&palintree_tree>,
    options: Option<&palintree_options>,
    counts: *mut u64,
    capacity: usize,
    used: Option<&mut MaybeUninit<usize>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: `palintree.h` requires that `counts` has room for `capacity` numbers.
        let (counts, used) = (unsafe { output(counts, capacity, "counts") }?, required(used, "used")?);
        write_counts(&run_query(tree, options, |query| query.count_paths_by_length())?, counts, used)
    })
}
