//! Manacher's method (see `manacher.rs`) for palindromes of fewer than [`LONG`] letters. A cache of the latest centres
//! takes the place of the usual array that has an entry for every centre.
//!
//! Without this cache, each centre in a record made of runs of one letter, each a little shorter than [`LONG`], would
//! take up to [`LONG`] / 2 steps.

use super::text::{LONG, RecordText, Span};
use crate::error::HaltResult;
use crate::progress::ProgressTracker;

/// Inside a short palindrome, a centre and its reflection about the palindrome's middle have numbers that differ by
/// less than this. (A centre is numbered by the start plus the end of its palindromes.).
const SLOTS: usize = 2 * LONG as usize;
/// Measuring a palindrome shorter than this is faster than looking it up.
const SHORTEST_CACHED: u32 = 10;

/// The short maximal palindromes around the latest centres.
pub(super) struct RecentPalindromes {
    /// Indexed by the centre modulo `SLOTS`. A slot may still hold the palindrome of an older centre, because not every
    /// centre is measured.
    latest: [Span; SLOTS],
    /// The cached palindrome that ends furthest right, or an empty span while the cache is empty.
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

    /// The longest palindrome around `centre`, or an empty span. Centres must rise from call to call.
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
