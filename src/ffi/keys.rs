//! Turning a caller's 64-bit keys into the small numbers that nodes and letters need.

use core::mem::MaybeUninit;

use super::guard::guard;
use super::memory::SharedMemory;
use super::options::palintree_options;
use super::pointers::{input, output, required};
use super::status::{palintree_error, palintree_status};
use crate::error::{Error, Halt, HaltResult};
use crate::memory::{Buffer, Heap, Map};
use crate::progress::ProgressTracker;

/// A map that has this many keys probably holds nodes and not letters.
const MANY_KEYS: u32 = 1 << 12;

/// Numbers the distinct values among `count` keys from 0, in the order in which they first appear. It is for
/// wrappers whose nodes or letters are 64-bit integers. `numbers[i]` receives the number of `keys[i]`,
/// `distinct_keys[n]` the key with the number `n`, and `distinct_count` how many distinct keys there are.
///
/// Both output arrays have room for `count` items, and a call that fails may have written to them. More than
/// `PALINTREE_MAX_NODES` distinct keys give `PALINTREE_TOO_LARGE`. Of `options`, only the memory and the progress
/// callback apply.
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
        // SAFETY: the header asks for separate arrays of that length.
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

/// The arrays of one call of [`palintree_number_keys`], all of one length.
struct KeyNumbering<'a> {
    keys: &'a [u64],
    numbers: &'a mut [MaybeUninit<u32>],
    distinct_keys: &'a mut [MaybeUninit<u64>],
    tracker: ProgressTracker<'a>,
}

impl KeyNumbering<'_> {
    /// Looks the keys up in an array if they lie close together, and else in a hash map. Returns the distinct count.
    fn run(mut self, heap: Heap<'_>) -> HaltResult<usize> {
        let count = self.keys.len();
        self.tracker.plan(count as u64);
        // Comparing the keys as signed keeps small negative and positive keys close together.
        let (mut lowest, mut highest) = (i64::MAX, i64::MIN);
        for batch in self.tracker.batches(0..count) {
            for &key in &self.keys[batch?] {
                (lowest, highest) = (lowest.min(key.cast_signed()), highest.max(key.cast_signed()));
            }
        }
        let span = highest.abs_diff(lowest);
        if span / 4 < count as u64 {
            const UNSEEN: u32 = u32::MAX;
            let mut table = Buffer::filled_cancellable(heap, span as usize + 1, UNSEEN, &mut self.tracker)?;
            return self.assign(|key, next| {
                let number = &mut table[key.cast_signed().abs_diff(lowest) as usize];
                *number = next.min(*number);
                Ok(*number)
            });
        }
        let mut map: Map<'_> = Map::new(heap);
        self.assign(|key, next| {
            if next == MANY_KEYS {
                // A tree has about half as many nodes as its edges have ends. Growing once saves copying the map.
                map.reserve(count / 2)?;
            }
            map.get_or_insert(((key >> 32) as u32, key as u32), next)
        })
    }

    /// `number_of(key, next)` returns the number of a known key, and gives a new key the number `next`.
    fn assign(mut self, mut number_of: impl FnMut(u64, u32) -> HaltResult<u32>) -> HaltResult<usize> {
        let mut next = 0;
        for (&key, cell) in self.keys.iter().zip(self.numbers) {
            self.tracker.advance(1)?;
            let number = *cell.write(number_of(key, next)?);
            if number == next {
                if next == crate::MAX_NODES {
                    return Err(Halt::TooLarge);
                }
                self.distinct_keys[next as usize].write(key);
                next += 1;
            }
        }
        Ok(next as usize)
    }
}
