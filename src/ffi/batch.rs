//! Delivers results to C in batches: a search writes many results into the caller's arrays, and then calls the caller's
//! callback once for all of them.

use core::ffi::c_void;
use core::marker::PhantomData;
use core::ops::ControlFlow;

use super::palindrome::palintree_palindrome;
use super::pointers::{check_array, required};
use super::status::{CallError, CallResult, PALINTREE_STOPPED};

/// Your arrays, which a call whose name ends in `_batched` fills with its results: each array is a column, and each
/// result a row. The rows that are delivered to your callback together are called a batch. Zero the struct, set
/// `capacity`, and, for each column that you want, store a pointer to an array of your own. The documentation of each
/// `_batched` call lists the columns that the call can fill, and setting any other column to a pointer that is not NULL
/// gives `PALINTREE_INVALID_ARGUMENT`.
///
/// The results and their order are the same as for the function of the same name without `_batched`. Every batch but
/// the last is full, and none is empty. If a call fails or is cancelled, it delivers the results found so far before it
/// returns. If the callback asks to stop on receiving that last batch, the call returns `PALINTREE_STOPPED` and not the
/// failure or the cancellation. The function without `_batched` would also have returned `PALINTREE_STOPPED`, because
/// its callback would have stopped it first.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct palintree_batch {
    /// The number of items that each column has room for: at least 1. A few thousand is a good choice.
    pub capacity: usize,
    /// The number of rows that are filled. The library sets it after every row. So when results are found slowly, the
    /// progress callback (see `palintree_options_set_progress`) can read the rows without waiting for the batch to
    /// fill.
    pub count: usize,
    /// The number of letters of each result. For a stem, that includes both arms and the spacer.
    pub lengths: *mut u32,
    /// In a search of a tree, the node where each result starts. In a search of a record (a string), the offset of the
    /// result's first byte.
    pub starts: *mut u32,
    /// In a search of a tree, the node where each result ends, or for a triple the node where the palindrome's first
    /// half ends. In a search of a record, the offset after the result's last byte.
    pub ends: *mut u32,
    /// The number of paths that spell each palindrome. A path and its reverse count once.
    pub counts: *mut u64,
    /// The length of one arm of each stem.
    pub arms: *mut u32,
    /// The length of the spacer of each stem.
    pub spacers: *mut u32,
    /// The number of mismatches of each stem.
    pub mismatches: *mut u32,
    /// Each result as a `palintree_palindrome`, from which you can get its word and its nodes. Pass this array to
    /// `palintree_read_letters` to get all the words in one call.
    pub palindromes: *mut palintree_palindrome,
    /// Reserved for the columns of later versions. Leave them NULL.
    pub reserved: [*mut c_void; 4],
}

/// Receives your batch with `count` rows filled, on the calling thread. The next batch overwrites the rows, unless the
/// callback points the columns to other arrays. The callback may also change `capacity`. Return 0 to go on, or anything
/// else to end the call with `PALINTREE_STOPPED`.
///
/// A NULL callback asks for only the first batch. The call then returns `PALINTREE_STOPPED` as soon as the batch is
/// full, or `PALINTREE_OK` if the results end before that. Either way `count` says how many rows are filled.
pub type palintree_batch_callback = Option<unsafe extern "C" fn(user: *mut c_void, batch: *mut palintree_batch) -> i32>;

/// The columns that only some kinds of result have. Every kind has `lengths`, `starts` and `ends`.
#[derive(Clone, Copy)]
pub(super) struct ExtraColumns {
    pub palindromes: bool,
    pub counts: bool,
    /// Whether the results have the three columns `arms`, `spacers` and `mismatches`.
    pub stems: bool,
}

pub(super) const NO_EXTRA_COLUMNS: ExtraColumns = ExtraColumns { palindromes: false, counts: false, stems: false };

/// A kind of result that can be a row of a batch.
pub(super) trait BatchRow {
    const EXTRA_COLUMNS: ExtraColumns;

    fn write_to(self, row: &RowWriter<'_>);
}

/// Writes the cells of one row, and skips the columns that the C program has left NULL.
pub(super) struct RowWriter<'a> {
    /// A batch that has passed [`palintree_batch::check`].
    batch: &'a palintree_batch,
    /// The index of the row, which is less than the capacity of `batch`.
    index: usize,
}

impl RowWriter<'_> {
    /// Writes the three columns that every kind of result has.
    #[inline]
    pub fn place(&self, length: u32, start: u32, end: u32) {
        self.cell(self.batch.lengths, length);
        self.cell(self.batch.starts, start);
        self.cell(self.batch.ends, end);
    }

    #[inline]
    pub fn palindrome(&self, palindrome: palintree_palindrome) {
        self.place(palindrome.length, palindrome.start, palindrome.end);
        self.cell(self.batch.palindromes, palindrome);
    }

    #[inline]
    pub fn count(&self, count: u64) {
        self.cell(self.batch.counts, count);
    }

    #[inline]
    pub fn stem_shape(&self, arm: u32, spacer: u32, mismatches: u32) {
        self.cell(self.batch.arms, arm);
        self.cell(self.batch.spacers, spacer);
        self.cell(self.batch.mismatches, mismatches);
    }

    #[inline]
    fn cell<T>(&self, column: *mut T, value: T) {
        if !column.is_null() {
            // SAFETY: each caller passes a column of `self.batch`, which has room for `capacity` aligned items.
            unsafe { column.add(self.index).write(value) }
        }
    }
}

impl palintree_batch {
    /// Checks the capacity and the pointer of each column, without reading the arrays. `extra` says which of the
    /// optional columns may be set.
    fn check(&self, extra: ExtraColumns) -> CallResult {
        if self.capacity == 0 {
            return Err(CallError::invalid("a batch needs a capacity of at least 1"));
        }
        self.reserved.iter().try_for_each(|&column| self.check_column(column.cast::<u8>(), false))?;
        [self.lengths, self.starts, self.ends].iter().try_for_each(|&column| self.check_column(column, true))?;
        let stem_columns = [self.arms, self.spacers, self.mismatches];
        stem_columns.iter().try_for_each(|&column| self.check_column(column, extra.stems))?;
        self.check_column(self.counts, extra.counts)?;
        self.check_column(self.palindromes, extra.palindromes)
    }

    fn check_column<T>(&self, column: *mut T, is_allowed: bool) -> CallResult {
        if column.is_null() {
            Ok(())
        } else if is_allowed {
            check_array(column, self.capacity)
        } else {
            Err(CallError::invalid("the batch asks for a column that these results do not have"))
        }
    }
}

/// Gathers results in the caller's batch, and gives each full batch to the callback.
pub(super) struct BatchWriter<Row> {
    /// The caller's struct. It is a raw pointer because the batch callback and the progress callback may use the struct
    /// while the search runs.
    shared: *mut palintree_batch,
    /// A copy of `*shared` that has passed [`palintree_batch::check`]. Rows are written to this copy's columns.
    checked: palintree_batch,
    callback: palintree_batch_callback,
    user: *mut c_void,
    /// Why the writer has ended the search, if it has: the callback asked to stop, the callback changed the batch so
    /// that it fails `check`, or the batch is full and there is no callback.
    failure: Option<CallError>,
    row: PhantomData<Row>,
}

impl<Row: BatchRow> BatchWriter<Row> {
    /// Runs `search`, which gives each result to [`push`](Self::push), and then delivers the last batch.
    ///
    /// # Safety
    /// `batch` is NULL or a valid batch whose arrays have room for its capacity, and each callback leaves it valid.
    /// `callback` can be called with `user`.
    pub unsafe fn run(
        batch: *mut palintree_batch,
        callback: palintree_batch_callback,
        user: *mut c_void,
        search: impl FnOnce(&mut Self) -> CallResult,
    ) -> CallResult {
        // SAFETY: the caller promises a valid batch or NULL.
        let checked = *required(unsafe { batch.as_ref() }, "batch")?;
        let mut writer = Self { shared: batch, checked, callback, user, failure: None, row: PhantomData };
        writer.start_batch()?;
        let outcome = search(&mut writer);
        writer.failure.map_or(Ok(()), Err)?;
        // The last rows are delivered even if the search failed, and a request to stop then overrides the failure. That
        // matches the call without `_batched`, whose callback would have stopped the search before it failed.
        if writer.checked.count > 0 && callback.is_some() {
            writer.deliver()?;
        }
        outcome
    }

    #[inline]
    pub fn push(&mut self, row: Row) -> ControlFlow<()> {
        let index = self.checked.count;
        // There is room for this row: the `push` that fills a batch either empties it or returns `Break`, and no search
        // calls `push` after a `Break`.
        assert!(index < self.checked.capacity);
        row.write_to(&RowWriter { batch: &self.checked, index });
        self.set_count(index + 1);
        if index + 1 < self.checked.capacity { ControlFlow::Continue(()) } else { self.deliver_full_batch() }
    }

    #[cold]
    fn deliver_full_batch(&mut self) -> ControlFlow<()> {
        self.failure = self.deliver().and_then(|()| self.start_batch()).err();
        if self.failure.is_none() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }

    fn deliver(&mut self) -> CallResult {
        // SAFETY: the caller of `run` promises that the callback can be called with `user`.
        let answer = self.callback.map(|callback| unsafe { callback(self.user, self.shared) });
        if answer == Some(0) { Ok(()) } else { Err(CallError::Status(PALINTREE_STOPPED)) }
    }

    /// Starts an empty batch. Reads the caller's struct each time, because the callback may have pointed the columns to
    /// other arrays.
    fn start_batch(&mut self) -> CallResult {
        // SAFETY: the caller of `run` promises a valid batch, and `run` has seen that it is not NULL.
        let batch = unsafe { self.shared.read() };
        batch.check(Row::EXTRA_COLUMNS)?;
        self.checked = batch;
        self.set_count(0);
        Ok(())
    }

    #[inline]
    fn set_count(&mut self, count: usize) {
        self.checked.count = count;
        // SAFETY: as in `start_batch`.
        unsafe { (*self.shared).count = count };
    }
}

impl BatchRow for palintree_palindrome {
    const EXTRA_COLUMNS: ExtraColumns = ExtraColumns { palindromes: true, ..NO_EXTRA_COLUMNS };

    #[inline]
    fn write_to(self, row: &RowWriter<'_>) {
        row.palindrome(self);
    }
}
