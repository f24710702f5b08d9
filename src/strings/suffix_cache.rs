//! A cache of eertree steps, for small alphabets. The eertree has one *state* for each distinct palindrome. A *step*
//! reads one letter of a record, and finds the state of the longest palindrome that ends at that letter. That
//! palindrome is called the *suffix* below. If the caller sets a maximum length, longer palindromes are ignored.
//!
//! A step makes the suffix at most two letters longer. So if the suffix has at most k − 2 letters before a step, the
//! new suffix lies within the last k letters read, and those letters determine it. The cache is a table of states,
//! indexed by a *key* that packs those k letters into one number. A hit in the table avoids the eertree's loop over
//! shorter and shorter palindromes, whose branches the processor cannot predict.

use crate::engine::eertree::StateId;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};

/// A key of 16 bits holds eight DNA bases, and gives a table of 256 KB.
const KEY_BITS: u32 = 16;
/// If a key held fewer letters than this, most suffixes would be too long for the cache. So an alphabet that needs more
/// than `KEY_BITS / FEWEST_LETTERS` bits for a letter does not use the cache.
const FEWEST_LETTERS: u32 = 4;
/// The table is not made until the records opened so far have this many letters in all. On less input, initialising the
/// table would cost more time than the table saves.
const LETTERS_BEFORE_TABLE: usize = 1 << KEY_BITS;

/// Maps the last few letters read to the state of their longest palindromic suffix. All records share one cache.
pub(super) struct SuffixCache<'m> {
    table: Buffer<'m, Option<StateId>>,
    symbols: usize,
    letters_read: usize,
}

impl<'m> SuffixCache<'m> {
    pub fn new(heap: Heap<'m>, symbols: usize) -> Self {
        Self { table: Buffer::new(heap), symbols, letters_read: 0 }
    }

    /// Starts a record of `length` letters, in which the caller wants no palindrome of more than `longest` letters.
    pub fn open(&mut self, length: usize, longest: u32) -> HaltResult<SuffixLookup<'_>> {
        let symbol_bits = self.symbols.max(2).next_power_of_two().ilog2();
        let letters = KEY_BITS / symbol_bits;
        self.letters_read = self.letters_read.saturating_add(length);
        let applies = (FEWEST_LETTERS..=longest).contains(&letters) && self.letters_read >= LETTERS_BEFORE_TABLE;
        let slots = if applies { 1 << (letters * symbol_bits) } else { 0 };
        self.table.pad_to(slots, None)?;
        let (symbols, table) = (self.symbols, &mut self.table[..slots]);
        Ok(SuffixLookup { table, symbols, symbol_bits, letters, key: 0, full_from: letters as usize - 1 })
    }
}

/// The cache as one record uses it: the table, and a key made of the latest letters.
pub(super) struct SuffixLookup<'e> {
    /// The table is empty if this record does not use the cache. Otherwise its length is a power of two.
    table: &'e mut [Option<StateId>],
    symbols: usize,
    symbol_bits: u32,
    letters: u32,
    key: usize,
    /// The first offset at which all the letters in the key come from this record and lie after the last break that has
    /// been read.
    full_from: usize,
}

impl SuffixLookup<'_> {
    /// Adds `symbol`, the letter at offset `at` of the record, to the key. `suffix_length` is the length of the suffix
    /// from which this step starts. If the record uses the cache and the key determines the new suffix, returns the
    /// key's slot in the table, which the caller fills if it is empty.
    #[inline(always)]
    pub fn slide(&mut self, at: usize, symbol: usize, suffix_length: u32) -> Option<&mut Option<StateId>> {
        if symbol >= self.symbols {
            self.full_from = at + self.letters as usize;
            return None;
        }
        self.key = self.key << self.symbol_bits | symbol;
        let decides = at >= self.full_from && suffix_length + 2 <= self.letters;
        self.table.get_mut(self.key & self.table.len().wrapping_sub(1)).filter(|_| decides)
    }
}
