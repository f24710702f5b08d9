//! Numbers of distinct palindromes by length.

use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};

/// 32 bits are enough. One half of a palindrome leads upwards from one of its ends, and that end and the
/// length fix the word. So no length has more palindromes than the tree has nodes.
pub(crate) struct Tally<'m> {
    pub by_length: Buffer<'m, u32>,
}

impl<'m> Tally<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { by_length: Buffer::new(heap) }
    }

    #[inline]
    pub fn add(&mut self, length: usize) -> HaltResult {
        if length >= self.by_length.len() {
            self.by_length.pad_to(length + 1, 0)?;
        }
        self.by_length[length] += 1;
        Ok(())
    }

    /// Adds a palindrome of `first + step * i` letters for each bit `i` that is set in `bits`.
    #[inline]
    pub fn add_bits(&mut self, first: usize, step: usize, mut bits: u64) -> HaltResult {
        let Some(highest) = bits.checked_ilog2() else { return Ok(()) };
        self.by_length.pad_to(first + step * highest as usize + 1, 0)?;
        let counts = &mut self.by_length[first..];
        match counts.first_chunk_mut::<64>() {
            // The densest sets have period 1, and this loop is compiled to vector instructions.
            Some(counts) if step == 1 && bits.count_ones() > 12 => {
                for (counts, half) in counts.as_chunks_mut::<32>().0.iter_mut().zip([bits as u32, (bits >> 32) as u32])
                {
                    counts.iter_mut().zip(0..).for_each(|(count, bit)| *count += u32::from(half & 1 << bit != 0));
                }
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
