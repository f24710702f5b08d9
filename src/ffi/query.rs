//! The C functions that list, count and find the distinct palindromes of a tree. This file also has
//! `palintree_count_paths`, and the helpers that all queries share.

use core::ffi::c_void;
use core::mem::MaybeUninit;
use core::ops::ControlFlow;

use super::batch::{BatchWriter, palintree_batch, palintree_batch_callback};
use super::guard::guard;
use super::handle::Handle;
use super::options::palintree_options;
use super::palindrome::palintree_palindrome;
use super::pointers::{check_room, fill, output, required, write_if_wanted};
use super::status::{CallError, CallResult, PALINTREE_NOT_FOUND, palintree_error, palintree_status};
use super::stop::StopTracker;
use super::tree::palintree_tree;
use crate::{Error, LengthCounts, Palindrome, Query};

/// Receives a palindrome, on the calling thread. The pointer is valid until the callback returns. Return 0 to go on,
/// or anything else to end the call with `PALINTREE_STOPPED`.
pub type palintree_palindrome_callback =
    Option<unsafe extern "C" fn(user: *mut c_void, palindrome: *const palintree_palindrome) -> i32>;

/// Makes a `Query` from the tree and the options that the C program passed, and calls `question` with it. The result
/// may own memory that was allocated from the `palintree_memory` of `options`. The lifetimes in the signature do not
/// enforce that the `palintree_memory` outlives the result, so the caller must ensure it.
pub(super) fn run_query<'t, R>(
    tree: Option<&'t palintree_tree>,
    options: Option<&palintree_options>,
    question: impl FnOnce(Query<'t, '_>) -> Result<R, Error>,
) -> CallResult<R> {
    let hook = palintree_options::hook(options);
    Ok(question(required(tree, "tree")?.inner.with(&palintree_options::settings(options).progress(&hook)))?)
}

/// Runs a query whose answer borrows the tree. `wrap` puts the answer and a counted reference to the tree in one
/// object. A handle to that object, which is the pointer that the C program will hold, is written to `out`.
///
/// # Safety
/// `tree` is a live handle or NULL. The object from `wrap` must drop the answer before it drops the reference to the
/// tree.
pub(super) unsafe fn export_answer<A, T>(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    out: CallResult<&mut MaybeUninit<*mut T>>,
    question: impl FnOnce(Query<'static, '_>) -> Result<A, Error>,
    wrap: impl FnOnce(A, Handle<palintree_tree>) -> T,
) -> CallResult {
    // SAFETY: the caller promises a live handle or NULL.
    let (tree, out) = (required(unsafe { Handle::share(tree) }, "tree")?, out?);
    let memory = palintree_options::memory(options).unwrap_or(tree.memory()).clone();
    // SAFETY: the new object holds references to `tree` and `memory`, and releases them only after it has dropped the
    // answer that borrows them.
    let answer = run_query(Some(unsafe { tree.borrow_unbounded() }), options, question)?;
    Handle::export(&memory, wrap(answer, tree), out)
}

/// Runs a query whose answer is one palindrome or none.
///
/// # Safety
/// `tree` is a live handle or NULL.
unsafe fn find_one<'t>(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    palindrome: Option<&mut MaybeUninit<palintree_palindrome>>,
    question: impl FnOnce(Query<'t, '_>) -> Result<Option<Palindrome<'t>>, Error>,
) -> CallResult {
    // SAFETY: the caller promises a live handle or NULL.
    let found =
        run_query(unsafe { tree.as_ref() }, options, question)?.ok_or(CallError::Status(PALINTREE_NOT_FOUND))?;
    write_if_wanted(palindrome, palintree_palindrome::new(tree, found));
    Ok(())
}

/// The Rust callback that a search gives its palindromes to.
type PalindromeVisitor<'v, 't> = &'v mut dyn FnMut(Palindrome<'t>) -> ControlFlow<()>;

/// Runs a search that finds palindromes one by one, and gives each to a C callback.
///
/// # Safety
/// `tree` is a live handle or NULL, and `callback` can be called with `user`.
pub(super) unsafe fn stream_palindromes<'t>(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    callback: palintree_palindrome_callback,
    user: *mut c_void,
    search: impl FnOnce(Query<'t, '_>, PalindromeVisitor<'_, 't>) -> Result<(), Error>,
) -> CallResult {
    let callback = required(callback, "callback")?;
    // SAFETY: the caller promises a live handle or NULL, and that the callback can be called with `user`.
    StopTracker::run(|stop| unsafe {
        let mut visit = |found| stop.note(callback(user, &palintree_palindrome::new(tree, found)));
        run_query(tree.as_ref(), options, |query| search(query, &mut visit))
    })
}

/// Copies the count for each length into the C program's array `counts`, in the form that `palintree_count_by_length`
/// describes.
pub(super) fn write_counts(
    from: &LengthCounts<'_>,
    counts: &mut [MaybeUninit<u64>],
    used: &mut MaybeUninit<usize>,
) -> CallResult {
    let needed = from.iter().next_back().map_or(0, |(longest, _)| longest + 1);
    check_room(counts, needed as u64)?;
    fill(counts, (0..needed).map(|length| from.get(length)));
    used.write(needed);
    Ok(())
}

/// Gives `callback` each distinct palindrome as it is found. The order is the same on every run.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_for_each(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    callback: palintree_palindrome_callback,
    user: *mut c_void,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    // SAFETY: the C header requires that `tree` is a live handle or NULL, and `callback` can be called with `user`.
    guard(error, || unsafe {
        stream_palindromes(tree, options, callback, user, |query, visit| query.for_each_palindrome(visit))
    })
}

/// Like `palintree_for_each`, but writes the palindromes into the arrays of `batch`, and calls `callback` once for each
/// batch. The columns of `batch` that it can fill are `lengths`, `starts`, `ends` and `palindromes`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_for_each_batched(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    batch: *mut palintree_batch,
    callback: palintree_batch_callback,
    user: *mut c_void,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    // SAFETY: the C header requires a live handle, a valid batch, and a callback that can be called with `user`.
    guard(error, || unsafe {
        BatchWriter::run(batch, callback, user, |writer| {
            let visit = |found| writer.push(palintree_palindrome::new(tree, found));
            run_query(tree.as_ref(), options, |query| query.for_each_palindrome(visit))
        })
    })
}

/// Counts the distinct palindromes.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_count(
    tree: Option<&palintree_tree>,
    options: Option<&palintree_options>,
    count: Option<&mut MaybeUninit<u64>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        required(count, "count")?.write(run_query(tree, options, |query| query.count_distinct())?);
        Ok(())
    })
}

/// Sets `counts[k]` to the number of distinct palindromes of `k` letters, for each `k` from 0 to the length of the
/// longest palindrome. `used` receives the number of items written: 0 if there are no palindromes. A `capacity` of one
/// more than the number of nodes always suffices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_count_by_length(
    tree: Option<&palintree_tree>,
    options: Option<&palintree_options>,
    counts: *mut u64,
    capacity: usize,
    used: Option<&mut MaybeUninit<usize>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the C header requires that `counts` has room for `capacity` items.
        let (counts, used) = (unsafe { output(counts, capacity, "counts") }?, required(used, "used")?);
        write_counts(&run_query(tree, options, |query| query.count_by_length())?, counts, used)
    })
}

/// Counts the palindromic paths without listing them. A path and its reverse count as one path. The call fails if
/// `options` selects a search algorithm other than the default, `palintree_engine_auto`.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_count_paths(
    tree: Option<&palintree_tree>,
    options: Option<&palintree_options>,
    count: Option<&mut MaybeUninit<u64>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        required(count, "count")?.write(run_query(tree, options, |query| query.count_paths())?);
        Ok(())
    })
}

/// Finds a longest palindrome among those that have a length that `options` allows, without listing them. `options` can
/// set a minimum, a maximum and a parity for the length. Returns `PALINTREE_NOT_FOUND` if there is no such palindrome.
/// `palindrome` may be NULL if you need only the status.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_longest(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    palindrome: Option<&mut MaybeUninit<palintree_palindrome>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the C header requires that `tree` is a live handle or NULL.
        unsafe { find_one(tree, options, palindrome, |query| query.longest()) }
    })
}

/// Finds a palindrome of exactly `length` letters. Returns `PALINTREE_NOT_FOUND` if there is none, or if the minimum
/// length, maximum length or parity in `options` rules out `length`. `length` must not be 0. `palindrome` may be NULL
/// if you need only the status.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_find_length(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    length: usize,
    palindrome: Option<&mut MaybeUninit<palintree_palindrome>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the C header requires that `tree` is a live handle or NULL.
        unsafe { find_one(tree, options, palindrome, |query| query.find_length(length)) }
    })
}
