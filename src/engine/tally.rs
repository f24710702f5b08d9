//! Counters for the queries that count the palindromes or the palindromic paths of each length.

use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};

/// For each length, how many palindromes or palindromic paths have that length. The length is the index into
/// `by_length`, and a length beyond the end of `by_length` has the count 0.
pub(crate) struct Tally<'m> {
    pub by_length: Buffer<'m, u64>,
}

impl<'m> Tally<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { by_length: Buffer::new(heap) }
    }

    #[inline]
    pub fn add(&mut self, length: usize, count: u64) -> HaltResult {
        if length >= self.by_length.len() {
            self.by_length.pad_to(length + 1, 0)?;
        }
        self.by_length[length] += count;
        Ok(())
    }

    /// For each bit `i` that is set in `bits`, adds 1 to the counter of the length `first + step * i`. Bit 0 is the
    /// lowest bit.
    #[inline]
    pub fn add_bits(&mut self, first: usize, step: usize, mut bits: u64) -> HaltResult {
        let Some(highest) = bits.checked_ilog2() else { return Ok(()) };
        self.by_length.pad_to(first + step * highest as usize + 1, 0)?;
        let counts = &mut self.by_length[first..];
        match counts.first_chunk_mut::<64>() {
            // If many bits are set and their counters are adjacent, updating all 64 counters is quicker than visiting
            // the set bits one by one, because the loop over all 64 is compiled to vector instructions.
            Some(counts) if step == 1 && bits.count_ones() > 24 => {
                counts.iter_mut().zip(0..).for_each(|(count, bit)| *count += bits >> bit & 1);
            }
            _ => {
                while bits != 0 {
                    counts[step * bits.trailing_zeros() as usize] += 1;
                    bits &= bits - 1;
                }
            }
        }
        Ok(())
    }
}
