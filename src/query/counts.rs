//! [`LengthCounts`], the result of the methods that count palindromes by length, such as `count_by_length`.

use core::fmt;

use crate::engine::Tally;
use crate::error::HaltResult;
use crate::memory::Heap;

/// How many distinct palindromes, or how many palindromic paths, there are of each length.
pub struct LengthCounts<'m> {
    pub(super) tally: Tally<'m>,
}

impl<'m> LengthCounts<'m> {
    pub(crate) fn new(heap: Heap<'m>) -> Self {
        Self { tally: Tally::new(heap) }
    }

    #[inline]
    pub(crate) fn add(&mut self, length: usize) -> HaltResult {
        self.add_many(length, 1)
    }

    #[inline]
    pub(crate) fn add_many(&mut self, length: usize, count: u64) -> HaltResult {
        self.tally.add(length, count)
    }

    /// The number of palindromes, or of paths, that have exactly `length` letters.
    pub fn get(&self, length: usize) -> u64 {
        self.tally.by_length.get(length).copied().unwrap_or(0)
    }

    /// The sum of the counts of all lengths.
    pub fn total(&self) -> u64 {
        self.iter().map(|(_, count)| count).sum()
    }

    /// `(length, count)` for each length that occurs, shortest first.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (usize, u64)> + Clone {
        self.tally.by_length.iter().copied().enumerate().filter(|&(_, count)| count > 0)
    }
}

impl PartialEq for LengthCounts<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl Eq for LengthCounts<'_> {}

impl fmt::Debug for LengthCounts<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_map().entries(self.iter()).finish()
    }
}
