//! The C function that maps a caller's 64-bit node ids or letters, called keys, to 32-bit numbers, which are what the
//! library takes as nodes and letters.

use core::hash::BuildHasher;
use core::mem::MaybeUninit;
use core::slice;

use super::guard::guard;
use super::memory::SharedMemory;
use super::options::palintree_options;
use super::pointers::{input, output, required};
use super::status::{palintree_error, palintree_status};
use crate::MAX_NODES;
use crate::error::{Error, Halt, HaltResult};
use crate::memory::{Buffer, Heap, Seed, prefetch};
use crate::progress::ProgressTracker;

/// Marks a slot of the lookup table that holds no key's number yet. It is greater than the number of any key.
const EMPTY: u32 = u32::MAX;
/// How far ahead to prefetch: while `keys[i]` is looked up, the CPU starts to load what the lookup of
/// `keys[i + PREFETCH_DISTANCE]` will read.
const PREFETCH_DISTANCE: usize = 16;

/// Numbers the distinct values of `keys`, an array of `count` items, from 0 in the order in which they first appear:
/// the keys 70, 5, 70 get the numbers 0, 1, 0. The function is for language bindings that receive nodes or letters as
/// 64-bit integers. `numbers[i]` receives the number of `keys[i]`, `distinct_keys[n]` the key with the number `n`, and
/// `distinct_count` how many distinct keys there are.
///
/// `numbers` and `distinct_keys` must each have room for `count` items, and a call that fails may have written to them.
/// More than `PALINTREE_MAX_NODES` distinct keys give `PALINTREE_TOO_LARGE`. Of `options`, only the `palintree_memory`
/// and the progress callback apply.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_number_keys(
    keys: *const u64,
    count: usize,
    options: Option<&palintree_options>,
    numbers: *mut u32,
    distinct_keys: *mut u64,
    distinct_count: Option<&mut MaybeUninit<usize>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the C header requires three arrays of `count` items that do not overlap.
        let (keys, numbers, distinct_keys) = unsafe {
            (
                input(keys, count, "keys")?,
                output(numbers, count, "numbers")?,
                output(distinct_keys, count, "distinct_keys")?,
            )
        };
        let distinct_count = required(distinct_count, "distinct_count")?;
        let heap = palintree_options::memory(options).map(SharedMemory::heap).unwrap_or_default();
        let hook = palintree_options::hook(options);
        let numbering = KeyNumbering { keys, numbers, distinct_keys, tracker: ProgressTracker::new(Some(&hook)) };
        distinct_count.write(numbering.run(heap).map_err(Error::from)?);
        Ok(())
    })
}

/// The arrays of one call of [`palintree_number_keys`], which all have the same length.
struct KeyNumbering<'a> {
    keys: &'a [u64],
    numbers: &'a mut [MaybeUninit<u32>],
    distinct_keys: &'a mut [MaybeUninit<u64>],
    tracker: ProgressTracker<'a>,
}

impl KeyNumbering<'_> {
    /// Looks the keys up in an array with a slot for every value from the lowest key to the highest, if that array
    /// needs at most four slots for each item of `keys`. Otherwise uses a hash table. Returns the number of distinct
    /// keys.
    fn run(mut self, heap: Heap<'_>) -> HaltResult<usize> {
        let count = self.keys.len();
        self.tracker.plan(count as u64);
        // The keys are compared as signed integers, so that keys such as -1 and 1 need only a small array.
        let (mut lowest, mut highest) = (i64::MAX, i64::MIN);
        for batch in self.tracker.batches(0..count) {
            for &key in &self.keys[batch?] {
                (lowest, highest) = (lowest.min(key.cast_signed()), highest.max(key.cast_signed()));
            }
        }
        let span = highest.abs_diff(lowest);
        if span / 4 < count as u64 {
            let mut table = Buffer::filled_cancellable(heap, span as usize + 1, EMPTY, &mut self.tracker)?;
            return self.assign(|_, key, known| {
                let number = &mut table[key.cast_signed().abs_diff(lowest) as usize];
                *number = (known.len() as u32).min(*number);
                *number
            });
        }
        self.assign_by_hash(heap)
    }

    /// Numbers the keys with a hash table that uses linear probing. A slot holds the number of a key, which is the
    /// key's index in `distinct_keys`. The library's general hash map, `Map`, takes several times as long, because it
    /// cannot prefetch.
    fn assign_by_hash(mut self, heap: Heap<'_>) -> HaltResult<usize> {
        // The table has more slots than there can be distinct keys, so a lookup always reaches its key or an empty
        // slot.
        let max_keys = self.keys.len().min(MAX_NODES as usize) as u32;
        let size = max_keys + max_keys / 2 + 1;
        let mut table = Buffer::filled_cancellable(heap, size as usize, EMPTY, &mut self.tracker)?;
        let (keys, seed) = (self.keys, Seed::from_addresses(&table));
        let first_slot = |key: u64| {
            let hash = seed.hash_one(((key >> 32) as u32, key as u32));
            (((hash >> 32) * u64::from(size)) >> 32) as u32
        };
        self.assign(|index, key, known| {
            // A lookup reads a slot and then the key whose number is in that slot. Prefetching that key needs the slot
            // to be loaded already, so slots are prefetched twice as far ahead as keys.
            if let Some(&later) = keys.get(index + 2 * PREFETCH_DISTANCE) {
                prefetch(&table, first_slot(later));
                prefetch(known, table[first_slot(keys[index + PREFETCH_DISTANCE]) as usize]);
            }
            let mut slot = first_slot(key) as usize;
            while table[slot] != EMPTY && known[table[slot] as usize] != key {
                slot = if slot + 1 < table.len() { slot + 1 } else { 0 };
            }
            table[slot] = table[slot].min(known.len() as u32);
            table[slot]
        })
    }

    /// Fills `numbers` and `distinct_keys`, and returns the number of distinct keys. For each key it calls
    /// `number_of(index, key, known)`, where `known` holds the distinct keys seen so far. `number_of` must return the
    /// key's index in `known`, or the length of `known` for a new key.
    fn assign(mut self, mut number_of: impl FnMut(usize, u64, &[u64]) -> u32) -> HaltResult<usize> {
        let mut known_count = 0;
        for (index, (&key, cell)) in self.keys.iter().zip(self.numbers).enumerate() {
            self.tracker.advance(1)?;
            // SAFETY: the first `known_count` items of `distinct_keys` have been written by earlier iterations of this
            // loop.
            let known = unsafe { slice::from_raw_parts(self.distinct_keys.as_ptr().cast::<u64>(), known_count) };
            if *cell.write(number_of(index, key, known)) as usize == known_count {
                if known_count == MAX_NODES as usize {
                    return Err(Halt::TooLarge);
                }
                self.distinct_keys[known_count].write(key);
                known_count += 1;
            }
        }
        Ok(known_count)
    }
}
