//! Manacher's method (see `manacher.rs`) for *short* palindromes, which have fewer than [`LONG`] letters.
//!
//! The method measures the maximal palindrome around each centre of a record, from left to right. A centre is a letter
//! or the gap between two letters. Its number is `start + end`, where `start..end` is the range of offsets of any
//! palindrome around it. If a centre lies inside a known palindrome, its *image* is its reflection about that
//! palindrome's middle. The palindrome around the image, trimmed at both ends to fit inside the known one, also occurs
//! around the centre, so its letters need not be compared again. The textbook method keeps the measured lengths in an
//! array with an entry for every centre. This module keeps only a small cache for the most recent centres.
//!
//! The cache matters for a record such as `aa…abb…b…`, where each stretch of equal letters is a little shorter than
//! [`LONG`]. Without the cache, measuring each centre there would take up to [`LONG`] / 2 comparisons.

use super::text::{LONG, RecordText, Span};
use crate::error::HaltResult;
use crate::progress::ProgressTracker;

/// The number of entries in the cache. Inside a short palindrome, the numbers of a centre and its image differ by less
/// than this. So when a centre is measured, no centre between the two can have overwritten the image's slot.
const SLOTS: usize = 2 * LONG as usize;
/// A palindrome of fewer letters than this is not cached, because comparing its letters is faster than a look-up.
const SHORTEST_CACHED: u32 = 10;

/// A cache of the short maximal palindromes around the most recent centres. Each is stored as a `Span`, which is its
/// range of offsets in the record.
pub(super) struct RecentPalindromes {
    /// Indexed by the centre modulo `SLOTS`. A slot may still hold the palindrome of an older centre, because callers
    /// skip some centres, and not every measured palindrome is cached.
    latest: [Span; SLOTS],
    /// Of all the palindromes cached since the last `clear`, the one that ends furthest right, or an empty span while
    /// the cache is empty.
    furthest: Span,
}

impl RecentPalindromes {
    pub fn new() -> Self {
        Self { latest: [Span::default(); SLOTS], furthest: Span::default() }
    }

    pub fn clear(&mut self) {
        if self.furthest != Span::default() {
            *self = Self::new();
        }
    }

    /// The longest palindrome around `centre`, or an empty span if there is none. Each call must have a higher `centre`
    /// than the call before, unless `clear` was called between them.
    #[inline(always)]
    pub fn measure(
        &mut self,
        text: RecordText<'_>,
        centre: u32,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Span> {
        let span = match self.known_length(centre) {
            Some(length) => text.extend(Span::around(centre, length), tracker)?,
            None => text.longest_around(centre, tracker)?,
        };
        if (SHORTEST_CACHED..LONG).contains(&span.length()) {
            self.latest[centre as usize % SLOTS] = span;
            if span.end > self.furthest.end {
                self.furthest = span;
            }
        }
        Ok(span)
    }

    #[inline(always)]
    fn known_length(&self, centre: u32) -> Option<u32> {
        let room = self.furthest.room_around(centre).filter(|&room| room >= SHORTEST_CACHED)?;
        let image = self.furthest.image_of(centre);
        let span = self.latest[image as usize % SLOTS];
        (span.centre() == image).then(|| span.length().min(room))
    }
}
