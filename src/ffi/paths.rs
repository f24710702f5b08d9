//! The C functions that list or count every palindromic path of a tree, rather than one path for each distinct word.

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

/// Gives `callback` each palindromic path as it is found. The paths are not sorted, but the same tree and options
/// always give them in the same order. A path and its reverse count as one path: the reported path starts at the end
/// with the lower node number. If the options ask for downward paths, which run from an ancestor to a descendant, the
/// reported path starts at the ancestor instead. All the calls that list or count the paths of a tree fail if the
/// options choose an engine other than the default one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_for_each_path(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    callback: palintree_palindrome_callback,
    user: *mut c_void,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    // SAFETY: `palintree.h` requires a `tree` that is NULL or not yet freed, and a `callback` that accepts `user`.
    guard(error, || unsafe {
        stream_palindromes(tree, options, callback, user, |query, visit| query.for_each_path(visit))
    })
}

/// Like `palintree_for_each_path`, but writes the paths into the arrays of `batch`, and gives `callback` many paths at
/// a time. The arrays that this function can fill are `lengths`, `starts`, `ends` and `palindromes`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_for_each_path_batched(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    batch: *mut palintree_batch,
    callback: palintree_batch_callback,
    user: *mut c_void,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    // SAFETY: `palintree.h` requires a `tree` not yet freed, a valid `batch`, and a `callback` that accepts `user`.
    guard(error, || unsafe {
        BatchWriter::run(batch, callback, user, |writer| {
            let visit = |found| writer.push(palintree_palindrome::new(tree, found));
            run_query(tree.as_ref(), options, |query| query.for_each_path(visit))
        })
    })
}

/// Like `palintree_for_each_path`, for the maximal paths: the palindromic paths that cannot be extended by a letter at
/// each end and stay a palindrome. The limits on length in `options` do not affect which paths are maximal, so a
/// maximal path that exceeds the maximum length is left out, not trimmed to fit. With a small alphabet the call takes a
/// few times as long as `palintree_count_paths`, plus constant time for each result. With a large alphabet, the time
/// can approach one step for every palindromic path, maximal or not. That happens only if the nodes have many different
/// sets of letters on their edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_for_each_maximal_path(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    callback: palintree_palindrome_callback,
    user: *mut c_void,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    // SAFETY: `palintree.h` requires a `tree` that is NULL or not yet freed, and a `callback` that accepts `user`.
    guard(error, || unsafe {
        stream_palindromes(tree, options, callback, user, |query, visit| query.for_each_maximal_path(visit))
    })
}

/// Like `palintree_for_each_maximal_path`, but writes the paths into the arrays of `batch`, and gives `callback` many
/// paths at a time. The arrays that this function can fill are `lengths`, `starts`, `ends` and `palindromes`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_for_each_maximal_path_batched(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    batch: *mut palintree_batch,
    callback: palintree_batch_callback,
    user: *mut c_void,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    // SAFETY: `palintree.h` requires a `tree` not yet freed, a valid `batch`, and a `callback` that accepts `user`.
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

/// Collects into a new `set` the paths that `palintree_for_each_path` gives. `palintree_set_sort` orders such a set by
/// the number of the start node and then by that of the end node, lowest first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_collect_paths(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    set: Option<&mut MaybeUninit<*mut palintree_set>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    // SAFETY: `palintree.h` requires a `tree` that is NULL or not yet freed.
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
    // SAFETY: `palintree.h` requires a `tree` that is NULL or not yet freed.
    guard(error, || unsafe { export_set(tree, options, set, |query| query.collect_maximal_paths()) })
}
