//! A record with its reading, and the palindromes at places in it.
//!
//! The *centre* of a palindrome is its start plus its end: even between two letters, and odd on one.

use core::ops::Range;

use super::reading::Reading;
use crate::error::{Error, HaltResult};
use crate::progress::ProgressTracker;
use crate::tree::MAX_EDGES;

/// Letters that a tight loop takes between two looks at the tracker.
pub(super) const STRETCH: usize = 1 << 12;

/// The least length of a palindrome that is kept for the rest of its record. The sieve lets each one through.
pub(super) const LONG: u32 = 64;

/// The letters from `start` up to `end`. The order is by start, then end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Site {
    pub start: u32,
    pub end: u32,
}

impl Site {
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

    /// The greatest length that fits inside it around `centre`, which is right of its own.
    #[inline]
    pub fn room_around(self, centre: u32) -> Option<u32> {
        (2 * self.end).checked_sub(centre)
    }

    /// The centre that mirrors one inside it.
    #[inline]
    pub fn image_of(self, centre: u32) -> u32 {
        2 * self.centre() - centre
    }

    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// At most [`MAX_EDGES`] bytes, so that a centre plus a length fits 32 bits.
#[derive(Clone, Copy)]
pub(super) struct Text<'a> {
    pub bytes: &'a [u8],
    pub reading: &'a Reading,
}

impl<'a> Text<'a> {
    pub fn new(bytes: &'a [u8], reading: &'a Reading) -> Result<Self, Error> {
        const { assert!(MAX_EDGES == 1_000_000_000) };
        if bytes.len() > MAX_EDGES as usize {
            return Err(Error::Invalid("a record has more than 1000000000 letters"));
        }
        Ok(Self { bytes, reading })
    }

    #[inline]
    fn pair(self, first: u8, last: u8) -> bool {
        self.reading.opening(first) == self.reading.closing(last)
    }

    /// The longest palindrome around `centre`, letter by letter. It is empty if there is none.
    #[inline(always)]
    pub fn longest_around(self, centre: u32, tracker: &mut ProgressTracker<'_>) -> HaltResult<Site> {
        let middle = Site::around(centre, centre % 2);
        match self.bytes[middle.range()] {
            [letter] if !self.pair(letter, letter) => Ok(Site::default()),
            _ => self.extend(middle, tracker),
        }
    }

    /// The longest palindrome whose middle is the palindrome `site`.
    #[inline(always)]
    pub fn extend(self, site: Site, tracker: &mut ProgressTracker<'_>) -> HaltResult<Site> {
        let Range { mut start, mut end } = site.range();
        while let (Some(&first), Some(&last)) = (self.bytes.get(start.wrapping_sub(1)), self.bytes.get(end))
            && self.pair(first, last)
        {
            (start, end) = (start - 1, end + 1);
            tracker.tick(1)?;
        }
        Ok(Site { start: start as u32, end: end as u32 })
    }
}
