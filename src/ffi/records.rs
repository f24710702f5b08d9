//! The C functions that set up a `palintree_records`, add records to it, and read the distinct palindromes, called
//! words, that it keeps from those records.

use core::mem::MaybeUninit;

use super::guard::{guard, guard_value};
use super::handle::Handle;
use super::memory::{SharedMemory, palintree_memory};
use super::options::palintree_options;
use super::pointers::{check_room, fill, input, optional_output, output, required};
use super::query::write_counts;
use super::status::{CallError, CallResult, palintree_error, palintree_status};
use crate::{Error, Options, Pairing, RecordWord, Records};

/// The base A pairs with T, and C with G.
pub const PALINTREE_PAIRING_COMPLEMENT: u32 = 1;
/// Like `PALINTREE_PAIRING_COMPLEMENT`, but G also pairs with T or U, as it does in RNA. Only a search for stems
/// (inverted repeats) accepts this pairing.
pub const PALINTREE_PAIRING_WOBBLE: u32 = 2;
/// Two IUPAC codes, such as R for "A or G", pair if one can stand for a base and the other for its complement. Only a
/// search for stems accepts this pairing.
pub const PALINTREE_PAIRING_IUPAC: u32 = 3;
/// Each base pairs with itself. This finds what biologists call mirror repeats, such as GATTAG.
pub const PALINTREE_PAIRING_SAME: u32 = 4;

/// An object that finds the palindromes in strings of bytes, called records, without building a tree: see
/// docs/strings.md. Records are added one at a time. The object keeps their distinct palindromes, which the calls below
/// refer to as words, but it does not keep the records themselves. A record has at most `PALINTREE_MAX_EDGES` bytes. A
/// call that searches a record uses the length filters (minimum length, maximum length and parity) and the progress
/// callback of its `palintree_options`. Such a call fails if the options choose the engine `palintree_engine_paper`. A
/// call that fails leaves the kept words as they were.
pub struct palintree_records {
    inner: Records<'static>,
}

const PAST_THE_END: CallError = CallError::invalid("first + count exceeds the number of words");

impl palintree_records {
    fn words(&self, first: usize, count: usize) -> CallResult<impl Iterator<Item = RecordWord<'_>> + Clone> {
        let end = first.checked_add(count).filter(|&end| end <= self.inner.count_distinct()).ok_or(PAST_THE_END)?;
        Ok((first..end).filter_map(|index| self.inner.word(index)))
    }
}

/// Converts the `records` and `options` that a C caller passed to their Rust types, and runs `call` on them.
pub(super) fn with_records<R>(
    records: Option<&mut palintree_records>,
    options: Option<&palintree_options>,
    call: impl FnOnce(&mut Records<'static>, &Options<'_, '_>) -> Result<R, Error>,
) -> CallResult<R> {
    let hook = palintree_options::hook(options);
    Ok(call(&mut required(records, "records")?.inner, &palintree_options::settings(options).progress(&hook))?)
}

/// Makes a `palintree_records` in which each byte is a letter that is its own mirror, so that it matches only itself.
/// It allocates from `memory`, or from the default allocator if `memory` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_records_new(
    memory: *const palintree_memory,
    records: Option<&mut MaybeUninit<*mut palintree_records>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the header asks for a live handle or NULL.
        let memory = unsafe { SharedMemory::share(memory) };
        Handle::export(&memory, palintree_records { inner: Records::on(memory.heap()) }, required(records, "records")?)
    })
}

/// Frees a `palintree_records` and its words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_records_free(records: *mut palintree_records) {
    // SAFETY: the header asks for a live handle or NULL, and that it is not used again.
    guard_value((), || unsafe { Handle::free(records) })
}

/// Makes later calls read their records as DNA. A mirrors T, C mirrors G, case is ignored, and U is read as T. Any byte
/// other than these five letters is a break, which matches nothing. This call replaces all earlier mirrors and breaks.
/// Words are reported in capitals. Like every `palintree_records_set_*` call, this call fails if any words are kept, so
/// make it before adding records or after `palintree_records_clear`.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_records_set_dna(
    records: Option<&mut palintree_records>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || Ok(required(records, "records")?.inner.set_dna()?))
}

/// Like `palintree_records_set_dna`, but `pairing`, which is one of the `PALINTREE_PAIRING_*` constants, says which
/// bases pair. With `PALINTREE_PAIRING_WOBBLE` or `PALINTREE_PAIRING_IUPAC`, only stems can be searched for, and any
/// other search fails with `PALINTREE_INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_records_set_pairing(
    records: Option<&mut palintree_records>,
    pairing: u32,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        let records = required(records, "records")?;
        Ok(records.inner.set_pairing(match pairing {
            PALINTREE_PAIRING_COMPLEMENT => Pairing::Complement,
            PALINTREE_PAIRING_WOBBLE => Pairing::Wobble,
            PALINTREE_PAIRING_IUPAC => Pairing::Iupac,
            PALINTREE_PAIRING_SAME => Pairing::Same,
            _ => return Err(CallError::invalid("pairing is not one of PALINTREE_PAIRING_*")),
        })?)
    })
}

/// Makes each lower-case letter a break, so that searches skip the repetitive regions that a soft-masked genome writes
/// in lower case. Call this function after `palintree_records_set_dna` or `palintree_records_set_pairing`, because
/// those calls replace all earlier breaks.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_records_set_skip_masked(
    records: Option<&mut palintree_records>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || Ok(required(records, "records")?.inner.set_skip_masked()?))
}

/// Makes two letters each other's mirror.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_records_set_mirror(
    records: Option<&mut palintree_records>,
    one: u8,
    other: u8,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || Ok(required(records, "records")?.inner.set_mirror(one, other)?))
}

/// Makes `byte` a break. No palindrome contains a break, but breaks are still counted in the start and end offsets that
/// are reported.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_records_set_break(
    records: Option<&mut palintree_records>,
    byte: u8,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || Ok(required(records, "records")?.inner.set_break(byte)?))
}

/// Unless `counting` is 0, `palintree_records_add` also counts how often each word occurs, and
/// `palintree_records_read_counts` reads those counts. `palintree_records_set_dna` and `palintree_records_set_pairing`
/// leave this setting as it is.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_records_set_counting(
    records: Option<&mut palintree_records>,
    counting: i32,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || Ok(required(records, "records")?.inner.set_counting(counting != 0)?))
}

/// Keeps each palindrome of `record` that passes the length filters of `options` and is not kept yet. The kept words
/// form a list, indexed from 0. The new words are appended to it, ordered by where their first occurrences in `record`
/// end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_records_add(
    records: Option<&mut palintree_records>,
    record: *const u8,
    length: usize,
    options: Option<&palintree_options>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the header asks for an array of that length.
        let record = unsafe { input(record, length, "record") }?;
        with_records(records, options, |records, options| records.add(record, options))
    })
}

/// Forgets the words, in time proportional to their number, and restarts the numbering of records: the next record that
/// is added has the number 0. The settings from the `palintree_records_set_*` calls stay.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_records_clear(
    records: Option<&mut palintree_records>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || required(records, "records").map(|records| records.inner.clear()))
}

/// The number of words kept.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_records_word_count(records: Option<&palintree_records>) -> usize {
    guard_value(0, || records.map_or(0, |records| records.inner.count_distinct()))
}

/// Sets `counts[k]` to the number of kept words of `k` letters, for each `k` from 0 to the length of the longest word.
/// `used` receives the number of items written: 0 if there are no words. A `capacity` of one more than the length of
/// the longest record always suffices. Of `options`, only the progress callback applies.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_records_count_by_length(
    records: Option<&palintree_records>,
    options: Option<&palintree_options>,
    counts: *mut u64,
    capacity: usize,
    used: Option<&mut MaybeUninit<usize>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the header asks for an array with that much room.
        let (counts, used) = (unsafe { output(counts, capacity, "counts") }?, required(used, "used")?);
        let (records, hook) = (required(records, "records")?, palintree_options::hook(options));
        write_counts(&records.inner.count_by_length(&Options::new().progress(&hook))?, counts, used)
    })
}

/// Sorts the list of kept words: the shortest words come first, and words of equal length in lexicographic order. Of
/// `options`, only the progress callback applies.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_records_sort(
    records: Option<&mut palintree_records>,
    options: Option<&palintree_options>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || with_records(records, options, Records::sort))
}

/// Reads the first occurrence of each of `count` kept words, starting with the word at index `first`. `record_numbers`
/// receives the number of the occurrence's record, where records are numbered from 0 in the order that they were added.
/// `starts` receives the offset of the occurrence's first byte in that record, from 0, and `ends` the offset after its
/// last byte. Each array has room for `count` items, or is NULL if you do not want it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_records_read_words(
    records: Option<&palintree_records>,
    first: usize,
    count: usize,
    record_numbers: *mut u64,
    starts: *mut u32,
    ends: *mut u32,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        let words = required(records, "records")?.words(first, count)?;
        // SAFETY: the header asks for NULL or for separate arrays with that much room.
        let (record_numbers, starts, ends) = unsafe {
            (optional_output(record_numbers, count)?, optional_output(starts, count)?, optional_output(ends, count)?)
        };
        fill(record_numbers, words.clone().map(|word| word.record()));
        fill(starts, words.clone().map(|word| word.range().start as u32));
        fill(ends, words.map(|word| word.range().end as u32));
        Ok(())
    })
}

/// Writes `count` kept words one after another with no separator, starting with the word at index `first`. `capacity`
/// must be at least the sum of their lengths.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_records_read_letters(
    records: Option<&palintree_records>,
    first: usize,
    count: usize,
    letters: *mut u8,
    capacity: usize,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        let words = required(records, "records")?.words(first, count)?;
        // SAFETY: the header asks for an array with that much room.
        let mut room = unsafe { output(letters, capacity, "letters") }?;
        check_room(room, words.clone().map(|word| word.range().len() as u64).sum())?;
        for word in words {
            word.for_each_letter(|offset, letter| _ = room[offset].write(letter));
            room = &mut room[word.range().len()..];
        }
        Ok(())
    })
}

/// For `count` kept words, starting with the word at index `first`, writes how often each occurs in all the records
/// added so far. `counts` has room for `count` items. Counting must have been turned on with
/// `palintree_records_set_counting`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_records_read_counts(
    records: Option<&palintree_records>,
    first: usize,
    count: usize,
    counts: *mut u64,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        let words = required(records, "records")?.words(first, count)?;
        // SAFETY: the header asks for an array with that much room.
        let counts = unsafe { output(counts, count, "counts") }?;
        // Every word has a count or none has, so a failure comes before the first write.
        for (cell, word) in counts.iter_mut().zip(words) {
            cell.write(word.count().ok_or(CallError::invalid("counting was off when the words were added"))?);
        }
        Ok(())
    })
}
