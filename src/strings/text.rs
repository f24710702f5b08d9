//! Defines `RecordText`, which is a record together with the alphabet that says which of its bytes *pair*, that is, may
//! stand at opposite ends of a palindrome. `RecordText` finds the longest palindrome around a centre by comparing
//! letters two at a time, from the centre outwards.
//!
//! The *centre* of a palindrome is its start offset plus its exclusive end offset, which is twice the offset of its
//! middle. So the centre is even if the palindrome's middle lies between two letters, and odd if its middle is a
//! letter.

use core::ops::Range;

use super::alphabet::ByteAlphabet;
use crate::error::{Error, HaltResult};
use crate::progress::ProgressTracker;
use crate::tree::MAX_EDGES;

/// The number of letters that an inner loop reads between two calls of the progress tracker, which reports progress and
/// checks for cancellation.
pub(super) const LETTERS_PER_TICK: usize = 1 << 12;

/// A palindrome of at least this many letters is *long*, and any other is *short*. While the search in `manacher.rs`
/// reads a record, it stores the long maximal palindromes, and measures short ones again when it needs them.
pub(super) const LONG: u32 = 64;

/// A range of offsets in a record, which includes `start` and excludes `end`. Spans are ordered by start and then by
/// end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    #[inline]
    pub fn around(centre: u32, length: u32) -> Self {
        debug_assert!(length <= centre && length % 2 == centre % 2);
        Self { start: (centre - length) / 2, end: (centre + length) / 2 }
    }

    #[inline]
    pub fn centre(self) -> u32 {
        self.start + self.end
    }

    #[inline]
    pub fn length(self) -> u32 {
        self.end - self.start
    }

    /// The length of the longest range around `centre` that fits inside this span, or `None` if the offset `centre` / 2
    /// is past the span's end. `centre` must be greater than the span's centre.
    #[inline]
    pub fn room_around(self, centre: u32) -> Option<u32> {
        (2 * self.end).checked_sub(centre)
    }

    /// The reflection of `centre` about the centre of this span.
    #[inline]
    pub fn image_of(self, centre: u32) -> u32 {
        2 * self.centre() - centre
    }

    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A record and its alphabet. The record has at most [`MAX_EDGES`] bytes, so the sum of any centre and any length fits
/// in 32 bits.
#[derive(Clone, Copy)]
pub(super) struct RecordText<'a> {
    pub bytes: &'a [u8],
    pub alphabet: &'a ByteAlphabet,
}

impl<'a> RecordText<'a> {
    pub fn new(bytes: &'a [u8], alphabet: &'a ByteAlphabet) -> Result<Self, Error> {
        const { assert!(MAX_EDGES == 1_000_000_000) };
        if bytes.len() > MAX_EDGES as usize {
            return Err(Error::Invalid("a record has more than 1000000000 letters"));
        }
        Ok(Self { bytes, alphabet })
    }

    /// The part of `range` that lies in the record.
    pub fn clamp(self, range: Range<usize>) -> Range<u32> {
        let [start, end] = [range.start, range.end].map(|offset| offset.min(self.bytes.len()) as u32);
        if start < end { start..end } else { 0..0 }
    }

    #[inline]
    fn letters_pair(self, first: u8, last: u8) -> bool {
        debug_assert!(self.alphabet.has_mirrors());
        self.alphabet.opening(first) == self.alphabet.closing(last)
    }

    /// The longest palindrome around `centre`, or an empty span if there is none.
    #[inline(always)]
    pub fn longest_around(self, centre: u32, tracker: &mut ProgressTracker<'_>) -> HaltResult<Span> {
        let middle = Span::around(centre, centre % 2);
        match self.bytes[middle.range()] {
            [letter] if !self.letters_pair(letter, letter) => Ok(Span::default()),
            _ => self.extend(middle, tracker),
        }
    }

    /// Extends the palindrome `span` at both ends for as long as the letters pair.
    #[inline(always)]
    pub fn extend(self, span: Span, tracker: &mut ProgressTracker<'_>) -> HaltResult<Span> {
        let Range { mut start, mut end } = span.range();
        while let (Some(&first), Some(&last)) = (self.bytes.get(start.wrapping_sub(1)), self.bytes.get(end))
            && self.letters_pair(first, last)
        {
            (start, end) = (start - 1, end + 1);
            tracker.tick(1)?;
        }
        Ok(Span { start: start as u32, end: end as u32 })
    }
}
