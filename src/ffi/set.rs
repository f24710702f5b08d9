//! The C functions that collect the results of a query in a `palintree_set`, and that sort and read the set. In the
//! safety comments, "the header" is `include/palintree.h`, which states what a C caller must guarantee. A *handle* is a
//! pointer to an object that the library has made for C, and it is *live* until the caller frees it.

use core::mem::MaybeUninit;
use core::ops::Range;

use super::guard::{guard, guard_value};
use super::handle::Handle;
use super::options::palintree_options;
use super::palindrome::palintree_palindrome;
use super::pointers::{check_room, fill, input, optional_output, output, required};
use super::query::{export_answer, write_counts};
use super::status::{CallError, CallResult, PALINTREE_NOT_FOUND, palintree_error, palintree_status};
use super::tree::palintree_tree;
use crate::{Error, Palindrome, PalindromeSet, Query};

/// The results of a query: either distinct palindromes or palindromic paths. They are in the order in which they were
/// found, until `palintree_set_sort` is called. Any number of threads may read a set at once while no thread sorts it.
pub struct palintree_set {
    /// Borrows `tree`, so it is declared first and is therefore dropped first.
    inner: PalindromeSet<'static>,
    tree: Handle<palintree_tree>,
}

const PAST_THE_END: CallError = CallError::invalid("an index is past the end of the set");

impl palintree_set {
    fn indices(&self, first: usize, count: usize) -> CallResult<Range<usize>> {
        Ok(first..first.checked_add(count).filter(|&end| end <= self.inner.len()).ok_or(PAST_THE_END)?)
    }

    fn range(&self, first: usize, count: usize) -> CallResult<impl Iterator<Item = Palindrome<'static>> + Clone> {
        Ok(self.indices(first, count)?.filter_map(|index| self.inner.get(index)))
    }
}

/// Runs `collect` on a query of `tree`, and writes a handle for the resulting set to `set`.
///
/// # Safety
/// `tree` is a live handle or NULL.
pub(super) unsafe fn export_set(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    set: Option<&mut MaybeUninit<*mut palintree_set>>,
    collect: impl FnOnce(Query<'static, '_>) -> Result<PalindromeSet<'static>, Error>,
) -> CallResult {
    let wrap = |inner, tree| palintree_set { inner, tree };
    // SAFETY: the caller promises a live handle or NULL, and a `palintree_set` drops its reference to the tree only
    // after the results that borrow the tree.
    unsafe { export_answer(tree, options, required(set, "set"), collect, wrap) }.map_err(CallError::for_set)
}

/// Collects the distinct palindromes of `tree` in a new set, which you free with `palintree_set_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_collect(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    set: Option<&mut MaybeUninit<*mut palintree_set>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    // SAFETY: the header asks for a live handle or NULL.
    guard(error, || unsafe { export_set(tree, options, set, |query| query.collect()) })
}

/// Frees a set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_set_free(set: *mut palintree_set) {
    // SAFETY: the header asks for a live handle or NULL, and that it is not used again.
    guard_value((), || unsafe { Handle::free(set) })
}

/// The number of palindromes or paths in the set, or 0 if `set` is NULL.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_set_size(set: Option<&palintree_set>) -> usize {
    guard_value(0, || set.map_or(0, |set| set.inner.len()))
}

/// Sorts a set of distinct palindromes by length, shortest first, and those of equal length in lexicographic order. A
/// set of paths is instead sorted by start node and then by end node, lowest node number first. If the call fails, the
/// order stays as it was. Of `options`, only the progress callback applies.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_set_sort(
    set: Option<&mut palintree_set>,
    options: Option<&palintree_options>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        let sorted = required(set, "set")?.inner.sort_with_progress(&palintree_options::hook(options));
        sorted.map_err(|error| CallError::from(error).for_set())
    })
}

/// Gets the palindrome at `index`, which must be less than `palintree_set_size`.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_set_get(
    set: Option<&palintree_set>,
    index: usize,
    palindrome: Option<&mut MaybeUninit<palintree_palindrome>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        let set = required(set, "set")?;
        let found = set.inner.get(index).ok_or(PAST_THE_END)?;
        required(palindrome, "palindrome")?.write(palintree_palindrome::new(set.tree.as_ptr(), found));
        Ok(())
    })
}

/// Reads `count` palindromes, starting at index `first`. For each palindrome, the arrays receive its length, the start
/// and end nodes of its path, and the node at which its first half ends (see `palintree_palindrome_half_end`). Each
/// array has room for `count` items, or is NULL if you do not want it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_set_read(
    set: Option<&palintree_set>,
    first: usize,
    count: usize,
    lengths: *mut u32,
    starts: *mut u32,
    ends: *mut u32,
    half_ends: *mut u32,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        let range = required(set, "set")?.range(first, count)?;
        // SAFETY: the header asks for NULL or for separate arrays with that much room.
        let column = |array| unsafe { optional_output(array, count) };
        let (lengths, starts, ends, half_ends) = (column(lengths)?, column(starts)?, column(ends)?, column(half_ends)?);
        fill(lengths, range.clone().map(|found| found.len() as u32));
        fill(starts, range.clone().map(|found| found.start()));
        fill(ends, range.clone().map(|found| found.end()));
        fill(half_ends, range.map(|found| found.half_end()));
        Ok(())
    })
}

/// Takes `count` palindromes, starting at index `first` of the set, and writes their words into `letters`, one after
/// another with no separator. `capacity` is the number of items that `letters` has room for, and must be at least the
/// sum of the words' lengths.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_set_read_letters(
    set: Option<&palintree_set>,
    first: usize,
    count: usize,
    letters: *mut u32,
    capacity: usize,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        let range = required(set, "set")?.range(first, count)?;
        // SAFETY: the header asks for an array with that much room.
        let letters = unsafe { output(letters, capacity, "letters") }?;
        check_room(letters, range.clone().map(|found| found.len() as u64).sum())?;
        fill(letters, range.flat_map(|found| found.letters()));
        Ok(())
    })
}

/// For `count` palindromes, starting at index `first`, writes the number of paths in the tree that spell each. `counts`
/// has room for `count` items. The set must come from `palintree_collect_with_counts`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_set_read_counts(
    set: Option<&palintree_set>,
    first: usize,
    count: usize,
    counts: *mut u64,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        let set = required(set, "set")?;
        let indices = set.indices(first, count)?;
        // SAFETY: the header asks for an array with that much room.
        let counts = unsafe { output(counts, count, "counts") }?;
        // A set has a count for every palindrome or for none. So if this loop fails, it does so before writing
        // anything.
        for (cell, index) in counts.iter_mut().zip(indices) {
            cell.write(set.inner.path_count(index).ok_or(CallError::invalid("the set was collected without counts"))?);
        }
        Ok(())
    })
}

/// Returns `PALINTREE_OK` if the set has the word that the `length` items of `letters` spell, and `PALINTREE_NOT_FOUND`
/// if not. It uses binary search if the set holds distinct palindromes and has been sorted. An unsorted set, or a set
/// of paths, is scanned item by item.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_set_find(
    set: Option<&palintree_set>,
    letters: *const u32,
    length: usize,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the header asks for an array of that length.
        let letters = unsafe { input(letters, length, "letters") }?;
        required(set, "set")?.inner.contains(letters).then_some(()).ok_or(CallError::Status(PALINTREE_NOT_FOUND))
    })
}

/// Counts the set's items of each length. The items are distinct palindromes, or paths if it is a set of paths. The
/// other arguments are as in `palintree_count_by_length`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_set_count_by_length(
    set: Option<&palintree_set>,
    counts: *mut u64,
    capacity: usize,
    used: Option<&mut MaybeUninit<usize>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the header asks for an array with that much room.
        let (counts, used) = (unsafe { output(counts, capacity, "counts") }?, required(used, "used")?);
        write_counts(&required(set, "set")?.inner.count_by_length()?, counts, used)
    })
}
