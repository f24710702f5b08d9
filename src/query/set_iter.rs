//! The iterators over a [`PalindromeSet`] and over [`LengthCounts`].

use core::iter::FusedIterator;
use core::ops::Range;

use super::counts::LengthCounts;
use super::palindrome::Palindrome;
use super::set::PalindromeSet;

/// An iterator over the palindromes of a [`PalindromeSet`], in the order in which they were found, or in sorted order
/// if the set has been sorted.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct SetIter<'s, 't> {
    set: &'s PalindromeSet<'t>,
    indices: Range<usize>,
}

impl<'t> PalindromeSet<'t> {
    /// An iterator over the palindromes, in the order in which they were found, or in sorted order after `sort`.
    ///
    /// ```
    /// let tree: palintree::Tree = "abba".parse()?;
    /// let mut set = tree.collect()?;
    /// set.sort()?;
    /// for found in &set {
    ///     println!("{found} from node {}", found.start());
    /// }
    /// assert_eq!(set.iter().next_back().map(|found| found.len()), Some(4));
    /// # Ok::<(), palintree::Error>(())
    /// ```
    pub fn iter(&self) -> SetIter<'_, 't> {
        SetIter { set: self, indices: 0..self.len() }
    }
}

impl<'s, 't> IntoIterator for &'s PalindromeSet<'t> {
    type Item = Palindrome<'t>;
    type IntoIter = SetIter<'s, 't>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'t> Iterator for SetIter<'_, 't> {
    type Item = Palindrome<'t>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.set.get(self.indices.next()?)
    }

    fn nth(&mut self, skipped: usize) -> Option<Self::Item> {
        self.set.get(self.indices.nth(skipped)?)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl DoubleEndedIterator for SetIter<'_, '_> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.set.get(self.indices.next_back()?)
    }
}

impl ExactSizeIterator for SetIter<'_, '_> {}

impl FusedIterator for SetIter<'_, '_> {}

/// An iterator over the `(length, count)` pairs of a [`LengthCounts`], shortest length first. It skips the lengths
/// whose count is 0.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct LengthCountsIter<'c> {
    counts: &'c LengthCounts<'c>,
    lengths: Range<usize>,
}

impl LengthCountsIter<'_> {
    fn pair(counts: &LengthCounts<'_>, length: usize) -> Option<(usize, u64)> {
        Some((length, counts.get(length))).filter(|&(_, count)| count > 0)
    }
}

impl<'c> IntoIterator for &'c LengthCounts<'_> {
    type Item = (usize, u64);
    type IntoIter = LengthCountsIter<'c>;

    fn into_iter(self) -> Self::IntoIter {
        LengthCountsIter { counts: self, lengths: 0..self.iter().next_back().map_or(0, |(longest, _)| longest + 1) }
    }
}

impl Iterator for LengthCountsIter<'_> {
    type Item = (usize, u64);

    fn next(&mut self) -> Option<Self::Item> {
        self.lengths.find_map(|length| Self::pair(self.counts, length))
    }
}

impl DoubleEndedIterator for LengthCountsIter<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.lengths.by_ref().rev().find_map(|length| Self::pair(self.counts, length))
    }
}

impl FusedIterator for LengthCountsIter<'_> {}
