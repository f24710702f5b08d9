//! A table in front of the eertree, for small alphabets.
//!
//! A step adds at most two letters to the longest palindromic suffix. So after a short suffix the next is
//! decided by the last few letters, and the table remembers the eertree's answer for each such ending.
//! That spares the search down the links, whose branches no processor can predict.

use crate::engine::eertree::StateId;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};

/// Eight bases, in a table of 256 KB.
const KEY_BITS: u32 = 16;
/// With shorter endings the table would seldom apply.
const FEWEST_LETTERS: u32 = 4;
/// Less input than this would not pay for the table.
const LETTERS_BEFORE_TABLE: usize = 1 << KEY_BITS;

pub(super) struct Endings<'m> {
    table: Buffer<'m, Option<StateId>>,
    symbols: usize,
    letters_read: usize,
}

impl<'m> Endings<'m> {
    pub fn new(heap: Heap<'m>, symbols: usize) -> Self {
        Self { table: Buffer::new(heap), symbols, letters_read: 0 }
    }

    /// Prepares for a record, of which no word longer than `longest` is looked for.
    pub fn open(&mut self, length: usize, longest: u32) -> HaltResult<Window<'_>> {
        let symbol_bits = self.symbols.max(2).next_power_of_two().ilog2();
        let letters = KEY_BITS / symbol_bits;
        self.letters_read = self.letters_read.saturating_add(length);
        let applies = (FEWEST_LETTERS..=longest).contains(&letters) && self.letters_read >= LETTERS_BEFORE_TABLE;
        let slots = if applies { 1 << (letters * symbol_bits) } else { 0 };
        self.table.pad_to(slots, None)?;
        let (symbols, table) = (self.symbols, &mut self.table[..slots]);
        Ok(Window { table, symbols, symbol_bits, letters, key: 0, full_from: letters as usize - 1 })
    }
}

/// The last letters of a record.
pub(super) struct Window<'e> {
    /// Empty if it does not apply. Otherwise its length is a power of two.
    table: &'e mut [Option<StateId>],
    symbols: usize,
    symbol_bits: u32,
    letters: u32,
    key: usize,
    /// The first letter at which the window has neither a break nor the start of the record in it.
    full_from: usize,
}

impl Window<'_> {
    /// Takes in the letter at `at`, which follows a longest suffix of `suffix_length` letters. If the window
    /// decides the next such suffix, gives the place where that is remembered.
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
