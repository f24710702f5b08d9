//! The C functions that list or count the places where the palindromes of one record (a string of bytes) occur. In the
//! safety comments, "the header" is `include/palintree.h`, which states what a C caller must guarantee.

use core::ffi::c_void;
use core::mem::MaybeUninit;
use core::ops::{ControlFlow, Range};

use super::batch::{
    BatchRow, BatchWriter, ExtraColumns, NO_EXTRA_COLUMNS, RowWriter, palintree_batch, palintree_batch_callback,
};
use super::guard::guard;
use super::options::palintree_options;
use super::pointers::{check_room, input, output, required, write_if_wanted};
use super::query::write_counts;
use super::records::{palintree_records, with_records};
use super::status::{CallError, PALINTREE_NOT_FOUND, palintree_error, palintree_status};
use super::stop::StopTracker;

/// Receives the place of a palindrome in a record. The callback runs on the thread that called the search. `start` and
/// `end` are byte offsets in the record, counted from 0, and `end` is just past the palindrome's last byte. The
/// callback must not use the `palintree_records` that runs the search. Return 0 to go on, or anything else to end the
/// search with `PALINTREE_STOPPED`.
pub type palintree_range_callback = Option<unsafe extern "C" fn(user: *mut c_void, start: u32, end: u32) -> i32>;

impl BatchRow for Range<usize> {
    const EXTRA_COLUMNS: ExtraColumns = NO_EXTRA_COLUMNS;

    #[inline]
    fn write_to(self, row: &RowWriter<'_>) {
        row.place(self.len() as u32, self.start as u32, self.end as u32);
    }
}

/// Counts the places in `record` that hold a palindrome whose length passes the filters of `options` (the minimum
/// length, maximum length and parity). Such a place is a range of bytes. In the names of these functions it is called a
/// path, as in a tree. The call takes linear time. If `maximal` is not 0, only maximal palindromes count: those that
/// cannot be extended by a letter at each end and stay a palindrome. A maximal palindrome that exceeds the maximum
/// length is left out, not trimmed to fit. Like the other calls that count or list places, this call neither reads nor
/// changes the distinct palindromes that `palintree_records_add` has kept in `records`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_records_count_paths(
    records: Option<&mut palintree_records>,
    record: *const u8,
    length: usize,
    options: Option<&palintree_options>,
    maximal: i32,
    count: Option<&mut MaybeUninit<u64>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the header asks for an array of that length.
        let (record, count) = (unsafe { input(record, length, "record") }?, required(count, "count")?);
        count.write(with_records(records, options, |records, options| records.count(record, options, maximal != 0))?);
        Ok(())
    })
}

/// Like `palintree_count_by_length`, but `counts[k]` is the number of places in `record` where a palindrome of `k`
/// letters occurs. A `capacity` of `length + 1` always suffices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_records_count_paths_by_length(
    records: Option<&mut palintree_records>,
    record: *const u8,
    length: usize,
    options: Option<&palintree_options>,
    counts: *mut u64,
    capacity: usize,
    used: Option<&mut MaybeUninit<usize>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the header asks for separate arrays of those lengths.
        let (record, counts) = unsafe { (input(record, length, "record")?, output(counts, capacity, "counts")?) };
        let used = required(used, "used")?;
        let found = with_records(records, options, |records, options| records.count_paths_by_length(record, options))?;
        write_counts(&found, counts, used)
    })
}

/// Gives `callback` each place that `palintree_records_count_paths` counts, sorted by start and then by end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_records_for_each_path(
    records: Option<&mut palintree_records>,
    record: *const u8,
    length: usize,
    options: Option<&palintree_options>,
    maximal: i32,
    callback: palintree_range_callback,
    user: *mut c_void,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the header asks for an array of that length.
        let (record, callback) = (unsafe { input(record, length, "record") }?, required(callback, "callback")?);
        StopTracker::run(|stop| {
            // SAFETY: the header asks that the callback can be called with `user`.
            let mut visit =
                |path: Range<usize>| stop.note(unsafe { callback(user, path.start as u32, path.end as u32) });
            with_records(records, options, |records, options| {
                records.list(record, options, maximal != 0, 0, &mut visit)
            })
        })
    })
}

/// Like `palintree_records_for_each_path`, but gives the callback many results at a time, in the arrays of `batch`. The
/// arrays that this function can fill are `lengths`, `starts` and `ends`. The callback must not use `records`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_records_for_each_path_batched(
    records: Option<&mut palintree_records>,
    record: *const u8,
    length: usize,
    options: Option<&palintree_options>,
    maximal: i32,
    batch: *mut palintree_batch,
    callback: palintree_batch_callback,
    user: *mut c_void,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    // SAFETY: the header asks for an array of that length, a valid batch, and a callback that can be called with
    // `user`.
    guard(error, || unsafe {
        let record = input(record, length, "record")?;
        BatchWriter::run(batch, callback, user, |writer| {
            let mut visit = |path| writer.push(path);
            with_records(records, options, |records, options| {
                records.list(record, options, maximal != 0, 0, &mut visit)
            })
        })
    })
}

/// Like `palintree_records_for_each_path`, but with no callback. It numbers the places from 0 in sorted order, and
/// writes up to `capacity` of them, beginning with number `first`, into `starts` and `ends`. Both arrays must have room
/// for `capacity` items, and `capacity` must be at least 1. `used` receives the number of places written, which is less
/// than `capacity` only if the record has no further places.
///
/// Pass 0 as `first` in the first call for each record. If `first` is the previous call's `first` plus its `used`, the
/// search resumes where that call stopped, and `record` must hold the same bytes as in that call. The search starts
/// again from the beginning of the record if `first` has any other value, if `maximal` or the length filters have
/// changed, or if the previous call failed. A call that fails may have written to the arrays.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_records_read_paths(
    records: Option<&mut palintree_records>,
    record: *const u8,
    length: usize,
    options: Option<&palintree_options>,
    maximal: i32,
    first: u64,
    starts: *mut u32,
    ends: *mut u32,
    capacity: usize,
    used: Option<&mut MaybeUninit<usize>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the header asks for separate arrays of those lengths.
        let (record, starts, ends) = unsafe {
            (input(record, length, "record")?, output(starts, capacity, "starts")?, output(ends, capacity, "ends")?)
        };
        let (used, mut written) = (required(used, "used")?, 0);
        check_room(starts, 1)?;
        let mut visit = |path: Range<usize>| {
            starts[written].write(path.start as u32);
            ends[written].write(path.end as u32);
            written += 1;
            if written == capacity { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let maximal = maximal != 0;
        with_records(records, options, |records, options| records.list(record, options, maximal, first, &mut visit))?;
        used.write(written);
        Ok(())
    })
}

/// Like `palintree_records_for_each_path` with `maximal` set to 1, but it leaves out a palindrome if its range of bytes
/// lies within the range of a longer maximal palindrome that passes the length filters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_records_for_each_outermost_path(
    records: Option<&mut palintree_records>,
    record: *const u8,
    length: usize,
    options: Option<&palintree_options>,
    callback: palintree_range_callback,
    user: *mut c_void,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    // SAFETY: the header asks for an array of that length, and that the callback can be called with `user`.
    guard(error, || unsafe {
        let (record, callback) = (input(record, length, "record")?, required(callback, "callback")?);
        StopTracker::run(|stop| {
            let visit = |path: Range<usize>| stop.note(callback(user, path.start as u32, path.end as u32));
            with_records(records, options, |records, options| records.for_each_outermost_path(record, options, visit))
        })
    })
}

/// Like `palintree_records_for_each_outermost_path`, but gives the callback many results at a time, in the arrays of
/// `batch`. The arrays that this function can fill are `lengths`, `starts` and `ends`. The callback must not use
/// `records`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_records_for_each_outermost_path_batched(
    records: Option<&mut palintree_records>,
    record: *const u8,
    length: usize,
    options: Option<&palintree_options>,
    batch: *mut palintree_batch,
    callback: palintree_batch_callback,
    user: *mut c_void,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    // SAFETY: the header asks for an array of that length, a valid batch, and a callback that can be called with
    // `user`.
    guard(error, || unsafe {
        let record = input(record, length, "record")?;
        BatchWriter::run(batch, callback, user, |writer| {
            let visit = |path| writer.push(path);
            with_records(records, options, |records, options| records.for_each_outermost_path(record, options, visit))
        })
    })
}

/// Finds the longest palindrome in `record` that passes the length filters of `options`. Of several equally long ones,
/// it finds the leftmost. It takes linear time. If no palindrome passes, it returns `PALINTREE_NOT_FOUND`. To find a
/// palindrome of an exact length, set both the minimum and the maximum length in `options` to that length. `start`
/// receives the offset of the palindrome's first byte, and `end` the offset just past its last byte. Either may be
/// NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_records_longest(
    records: Option<&mut palintree_records>,
    record: *const u8,
    length: usize,
    options: Option<&palintree_options>,
    start: Option<&mut MaybeUninit<u32>>,
    end: Option<&mut MaybeUninit<u32>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the header asks for an array of that length.
        let record = unsafe { input(record, length, "record") }?;
        let longest = with_records(records, options, |records, options| records.longest(record, options))?;
        let longest = longest.ok_or(CallError::Status(PALINTREE_NOT_FOUND))?;
        write_if_wanted(start, longest.start as u32);
        write_if_wanted(end, longest.end as u32);
        Ok(())
    })
}
