//! The C functions that list or count every palindromic path of a tree, and not only one path for each word.

use core::ffi::c_void;
use core::mem::MaybeUninit;

use super::batch::{BatchWriter, palintree_batch, palintree_batch_callback};
use super::guard::guard;
use super::options::palintree_options;
use super::palindrome::palintree_palindrome;
use super::pointers::required;
use super::query::{palintree_palindrome_callback, run_query, stream_palindromes};
use super::set::{export_set, palintree_set};
use super::status::{palintree_error, palintree_status};
use super::tree::palintree_tree;

/// Gives `callback` each palindromic path as it is found, in an order that is the same on every run. A path and its
/// reverse count once: the reported path starts at the end with the lower node number. If the options ask for downward
/// paths, which run from an ancestor to a descendant, it starts at the ancestor. All the calls that list or count the
/// paths of a tree need the default engine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_for_each_path(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    callback: palintree_palindrome_callback,
    user: *mut c_void,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    // SAFETY: the header asks for a live handle or NULL, and that the callback can be called with its `user`.
    guard(error, || unsafe {
        stream_palindromes(tree, options, callback, user, |query, visit| query.for_each_path(visit))
    })
}

/// Like `palintree_for_each_path`, in batches. The columns are `lengths`, `starts`, `ends` and `palindromes`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_for_each_path_batched(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    batch: *mut palintree_batch,
    callback: palintree_batch_callback,
    user: *mut c_void,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    // SAFETY: the header asks for a live handle, a valid batch, and a callback that can be called with `user`.
    guard(error, || unsafe {
        BatchWriter::run(batch, callback, user, |writer| {
            let visit = |found| writer.push(palintree_palindrome::new(tree, found));
            run_query(tree.as_ref(), options, |query| query.for_each_path(visit))
        })
    })
}

/// Like `palintree_for_each_path`, for the maximal paths: those that are not the middle of a palindromic path with one
/// more letter at each end. The length filters of `options` do not affect which paths are maximal, so a maximal path
/// that exceeds the maximum length is left out, not trimmed to fit. With a small alphabet the call takes a few times as
/// long as `palintree_count_paths`, plus constant time for each result. It can take longer where very many nodes each
/// have a different, large set of letters on their edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_for_each_maximal_path(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    callback: palintree_palindrome_callback,
    user: *mut c_void,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    // SAFETY: the header asks for a live handle or NULL, and that the callback can be called with its `user`.
    guard(error, || unsafe {
        stream_palindromes(tree, options, callback, user, |query, visit| query.for_each_maximal_path(visit))
    })
}

/// Like `palintree_for_each_maximal_path`, in batches.
/// The columns are `lengths`, `starts`, `ends` and `palindromes`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_for_each_maximal_path_batched(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    batch: *mut palintree_batch,
    callback: palintree_batch_callback,
    user: *mut c_void,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    // SAFETY: the header asks for a live handle, a valid batch, and a callback that can be called with `user`.
    guard(error, || unsafe {
        BatchWriter::run(batch, callback, user, |writer| {
            let visit = |found| writer.push(palintree_palindrome::new(tree, found));
            run_query(tree.as_ref(), options, |query| query.for_each_maximal_path(visit))
        })
    })
}

/// Counts the paths that `palintree_for_each_maximal_path` gives, without listing them.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_count_maximal_paths(
    tree: Option<&palintree_tree>,
    options: Option<&palintree_options>,
    count: Option<&mut MaybeUninit<u64>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        required(count, "count")?.write(run_query(tree, options, |query| query.count_maximal_paths())?);
        Ok(())
    })
}

/// Collects the paths that `palintree_for_each_path` gives. Sorting this set orders it by start and then by end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_collect_paths(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    set: Option<&mut MaybeUninit<*mut palintree_set>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    // SAFETY: the header asks for a live handle or NULL.
    guard(error, || unsafe { export_set(tree, options, set, |query| query.collect_paths()) })
}

/// Like `palintree_collect_paths`, for the maximal paths.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_collect_maximal_paths(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    set: Option<&mut MaybeUninit<*mut palintree_set>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    // SAFETY: the header asks for a live handle or NULL.
    guard(error, || unsafe { export_set(tree, options, set, |query| query.collect_maximal_paths()) })
}
