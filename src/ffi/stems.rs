//! The C functions that find the stems of a record: two arms that pair, with a spacer between them.

use core::ffi::c_void;
use core::mem::MaybeUninit;
use core::ops::ControlFlow;

use super::batch::{
    BatchRow, BatchWriter, ExtraColumns, NO_EXTRA_COLUMNS, RowWriter, palintree_batch, palintree_batch_callback,
};
use super::guard::{guard, guard_value};
use super::options::palintree_options;
use super::pointers::{input, required, write_if_wanted};
use super::records::{palintree_records, with_records};
use super::status::{CallError, CallResult, palintree_error, palintree_status};
use super::stop::StopTracker;
use crate::{Stem, StemOptions};

/// The greatest `max_spacer` that a search for stems accepts.
pub const PALINTREE_MAX_SPACER: u32 = 1000000;
/// The greatest `mismatches` that a search for stems accepts.
pub const PALINTREE_MAX_MISMATCHES: u32 = 64;

// cbindgen, which generates the C header, can copy only literals into it. So the two constants above repeat the
// library's limits as literals, and this assertion checks that the values agree.
const _: () = assert!(
    PALINTREE_MAX_SPACER as usize == StemOptions::MAX_SPACER
        && PALINTREE_MAX_MISMATCHES as usize == StemOptions::MAX_MISMATCHES
);

/// Which stems to find. Fill it with `palintree_stem_options_init`, and then change the fields that you need.
/// All the limits are inclusive. An invalid setting, such as a minimum above its maximum, gives
/// `PALINTREE_INVALID_ARGUMENT`, with a message that names the field.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct palintree_stem_options {
    /// The minimum length of an arm, which may not be 0. The default is 10.
    pub min_arm: u32,
    /// The maximum length of an arm. A stem with longer arms is left out, not shortened. The default, `UINT32_MAX`, is
    /// no limit.
    pub max_arm: u32,
    /// The minimum length of the spacer. The default is 0.
    pub min_spacer: u32,
    /// The maximum length of the spacer. The default is 100.
    pub max_spacer: u32,
    /// The maximum number of places at which the two arms may fail to pair. The default is 0.
    pub mismatches: u32,
    /// If this is not 0, a stem is left out if it lies entirely between the start and the end of another stem that
    /// meets the limits above. The default is 0.
    pub outermost: u32,
    /// The minimum offset at which a reported stem may start. The default is 0.
    ///
    /// You can divide the offsets of a record into ranges, and search once for each range, with `min_start` and
    /// `max_start` set to its first and last offset. Together these searches give exactly the stems that one search of
    /// the whole record gives. So several threads can share the work on a long record, if each has its own
    /// `palintree_records`. Whatever its range, each search also makes one quick pass over the whole record, so use few
    /// ranges.
    pub min_start: u32,
    /// The maximum offset at which a reported stem may start. The default, `UINT32_MAX`, is no limit.
    pub max_start: u32,
    /// Reserved for later versions. Every element must be 0.
    pub reserved: [u32; 8],
}

const DEFAULT_OPTIONS: palintree_stem_options = palintree_stem_options {
    min_arm: 10,
    max_arm: u32::MAX,
    min_spacer: 0,
    max_spacer: 100,
    mismatches: 0,
    outermost: 0,
    min_start: 0,
    max_start: u32::MAX,
    reserved: [0; 8],
};

/// An inverted repeat: a left arm, a spacer, and a right arm that pairs with the left arm read backwards.
/// docs/stems.md has the exact definition.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct palintree_stem {
    /// The offset of the first byte of the left arm, from 0.
    pub start: u32,
    /// The offset after the last byte of the right arm.
    pub end: u32,
    /// The length of each arm.
    pub arm: u32,
    /// The number of bytes between the arms.
    pub spacer: u32,
    /// The number of places at which the arms fail to pair.
    pub mismatches: u32,
}

/// Receives a stem, on the calling thread. The pointer is valid until the callback returns. The callback may not use
/// the `palintree_records` that is being searched. Return 0 to go on, or anything else to end the call with
/// `PALINTREE_STOPPED`.
pub type palintree_stem_callback = Option<unsafe extern "C" fn(user: *mut c_void, stem: *const palintree_stem) -> i32>;

impl From<Stem> for palintree_stem {
    #[inline]
    fn from(stem: Stem) -> Self {
        let [start, end, arm, spacer, mismatches] =
            [stem.start(), stem.end(), stem.arm(), stem.spacer(), stem.mismatches()].map(|number| number as u32);
        Self { start, end, arm, spacer, mismatches }
    }
}

impl BatchRow for palintree_stem {
    const EXTRA_COLUMNS: ExtraColumns = ExtraColumns { stems: true, ..NO_EXTRA_COLUMNS };

    #[inline]
    fn write_to(self, row: &RowWriter<'_>) {
        row.place(self.end - self.start, self.start, self.end);
        row.stem_shape(self.arm, self.spacer, self.mismatches);
    }
}

/// Gives `visit` the stems of `record` that `wanted` asks for. If `wanted` is `None`, the defaults apply.
fn find_stems(
    records: Option<&mut palintree_records>,
    record: &[u8],
    wanted: Option<&palintree_stem_options>,
    options: Option<&palintree_options>,
    mut visit: impl FnMut(palintree_stem) -> ControlFlow<()>,
) -> CallResult {
    let wanted = wanted.unwrap_or(&DEFAULT_OPTIONS);
    if wanted.reserved != DEFAULT_OPTIONS.reserved {
        return Err(CallError::invalid("a reserved field is not 0: start from the default stem options"));
    }
    if wanted.min_start > wanted.max_start {
        return Err(CallError::invalid("min_start is greater than max_start"));
    }
    let limits = StemOptions::new()
        .min_arm(wanted.min_arm as usize)
        .max_arm(wanted.max_arm as usize)
        .min_spacer(wanted.min_spacer as usize)
        .max_spacer(wanted.max_spacer as usize)
        .mismatches(wanted.mismatches as usize)
        .outermost(wanted.outermost != 0);
    let starts = wanted.min_start as usize..(wanted.max_start as usize).saturating_add(1);
    with_records(records, options, |records, options| {
        records.list_stems(record, &limits, options, starts, &mut |stem| visit(stem.into()))
    })
}

/// Fills `stem_options` with the defaults. It does nothing if `stem_options` is NULL.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_stem_options_init(stem_options: Option<&mut MaybeUninit<palintree_stem_options>>) {
    guard_value((), || write_if_wanted(stem_options, DEFAULT_OPTIONS))
}

/// Gives `callback` each stem of `record`, sorted by start, then by end, then by arm length. The settings of `records`,
/// such as those made by `palintree_records_set_dna`, decide which bytes pair. `stem_options` may be NULL for the
/// defaults. Of `options`, only the progress callback applies. The memory that the call uses does not grow with the
/// number of stems.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_records_for_each_stem(
    records: Option<&mut palintree_records>,
    record: *const u8,
    length: usize,
    stem_options: Option<&palintree_stem_options>,
    options: Option<&palintree_options>,
    callback: palintree_stem_callback,
    user: *mut c_void,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    // SAFETY: the C header requires that `record` points to `length` bytes, and that `callback` can be called with
    // `user`.
    guard(error, || unsafe {
        let (record, callback) = (input(record, length, "record")?, required(callback, "callback")?);
        StopTracker::run(|stop| {
            find_stems(records, record, stem_options, options, |stem| stop.note(callback(user, &stem)))
        })
    })
}

/// Like `palintree_records_for_each_stem`, but each call of `callback` receives many stems, which are written to the
/// arrays of `batch`. The call can fill the arrays `starts`, `ends`, `arms`, `spacers`, `mismatches` and `lengths`. The
/// array `lengths` holds each stem's `end - start`. The callback may not use `records`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_records_for_each_stem_batched(
    records: Option<&mut palintree_records>,
    record: *const u8,
    length: usize,
    stem_options: Option<&palintree_stem_options>,
    options: Option<&palintree_options>,
    batch: *mut palintree_batch,
    callback: palintree_batch_callback,
    user: *mut c_void,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    // SAFETY: the C header requires that `record` points to `length` bytes, that `batch` is valid, and that `callback`
    // can be called with `user`.
    guard(error, || unsafe {
        let record = input(record, length, "record")?;
        BatchWriter::run(batch, callback, user, |writer| {
            find_stems(records, record, stem_options, options, |stem| writer.push(stem))
        })
    })
}
