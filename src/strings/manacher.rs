//! Finds the maximal palindromes of a record by a version of Manacher's method that stores only the long ones.
//!
//! A *centre* is a letter or the gap between two letters. It is numbered by the start offset plus the end offset of any
//! palindrome around it. Manacher's method measures the maximal palindrome around each centre, from left to right, and
//! remembers the palindrome P that ends furthest right among those found so far. The *image* of a centre inside P is
//! its reflection about P's centre. The palindromes around a centre and around its image have equal lengths, as far as
//! they lie within P. So measuring at the centre can skip the letters that are already known to match from the image.
//! Only *long* palindromes, of at least [`LONG`] letters, are stored. If the image has no stored palindrome, the
//! palindrome around the centre is measured letter by letter, with help from a small cache of short palindromes
//! (`recent.rs`). Within P that takes fewer than `LONG` steps, and every step beyond P moves the rightmost known end of
//! a palindrome further right, so the total time is linear.
//!
//! The centres of long palindromes lie close together only where the record is periodic, and there they are equally
//! spaced. In the left half of a periodic part these palindromes share one start offset, and in the right half their
//! start offsets rise by a constant step. So they are stored as arithmetic progressions. A record of n letters needs
//! O(n / `LONG`) progressions, and a record such as `aaa…a` needs only two.

use super::prefilter::Prefilter;
use super::recent::RecentPalindromes;
use super::text::{LONG, RecordText, Span};
use crate::engine::Lengths;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// Long maximal palindromes that are consecutive in the order of their centres, and whose centres and starts both form
/// arithmetic progressions.
#[derive(Clone, Copy)]
pub(super) struct Progression {
    centre: u32,
    start: u32,
    /// The distance between consecutive centres. It is at least 1 even if `count` is 1, because `around` divides by it.
    centre_step: u32,
    start_step: u32,
    count: u32,
}

impl Progression {
    #[inline]
    pub fn get(&self, index: u32) -> Option<Span> {
        (index < self.count).then(|| {
            let start = self.start + index * self.start_step;
            Span { start, end: self.centre + index * self.centre_step - start }
        })
    }

    /// The palindrome of this progression that has the centre `centre`, if any. `centre` must be at least the first
    /// palindrome's centre.
    #[inline]
    pub fn around(&self, centre: u32) -> Option<Span> {
        self.get((centre - self.centre) / self.centre_step).filter(|span| span.centre() == centre)
    }

    #[inline]
    pub fn first_centre(&self) -> u32 {
        self.centre
    }

    #[inline]
    fn try_append(&mut self, span: Span) -> bool {
        if self.count == 1 && span.start >= self.start {
            (self.centre_step, self.start_step) = (span.centre() - self.centre, span.start - self.start);
        }
        // The number of a centre is at most 2 × 10^9, and the progression's next centre is at most twice its last one,
        // so `next` does not overflow.
        let next = (self.centre + self.count * self.centre_step, self.start + self.count * self.start_step);
        let fits = next == (span.centre(), span.start);
        self.count += u32::from(fits);
        fits
    }
}

/// Finds the maximal palindromes of a record one at a time, ordered by their centres from left to right.
pub(super) struct Manacher<'m> {
    pub prefilter: Prefilter,
    /// The long palindromes found so far, in the order of their centres.
    pub long: Buffer<'m, Progression>,
    /// The long palindrome that ends furthest right. If several end there, it is the one that was found first.
    furthest: Span,
    /// The index in `long` at which `known_length` starts to look for the palindrome around the next centre's image. It
    /// looks only towards lower indexes, because images move left as centres move right, until `furthest` changes.
    image_progression: usize,
    recent: RecentPalindromes,
}

impl<'m> Manacher<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        let (prefilter, long, recent) = (Prefilter::default(), Buffer::new(heap), RecentPalindromes::new());
        Self { prefilter, long, furthest: Span::default(), image_progression: 0, recent }
    }

    /// Starts the search of a new record. Calls of `next` will then return the span (the start and end offsets) of
    /// every maximal palindrome whose length is at least `lengths.min` and has a parity that `lengths` allows. `next`
    /// may also return shorter or empty spans, which the caller must filter out.
    pub fn start(&mut self, text: RecordText<'_>, lengths: Lengths) {
        (self.prefilter, self.furthest, self.image_progression) = (Prefilter::new(text, lengths), Span::default(), 0);
        self.long.clear();
        self.recent.clear();
    }

    #[inline(always)]
    pub fn next(&mut self, text: RecordText<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult<Option<Span>> {
        let Some(centre) = self.prefilter.next(text, tracker)? else { return Ok(None) };
        let span = match self.known_length(centre) {
            Some(length) => text.extend(Span::around(centre, length), tracker)?,
            None => self.recent.measure(text, centre, tracker)?,
        };
        if span.length() >= LONG {
            self.keep(span)?;
        }
        Ok(Some(span))
    }

    /// A lower bound on the length of the maximal palindrome around `centre`, taken from the palindrome around the
    /// image of `centre`. Returns `None` if the bound would be below [`LONG`].
    #[inline]
    fn known_length(&mut self, centre: u32) -> Option<u32> {
        let room = self.furthest.room_around(centre).filter(|&room| room >= LONG)?;
        let image = self.furthest.image_of(centre);
        while self.long[self.image_progression].centre > image {
            self.image_progression = self.image_progression.checked_sub(1)?;
        }
        Some(self.long[self.image_progression].around(image)?.length().min(room))
    }

    #[inline]
    fn keep(&mut self, span: Span) -> HaltResult {
        if !self.long.last_mut().is_some_and(|last| last.try_append(span)) {
            let (centre, start) = (span.centre(), span.start);
            self.long.push(Progression { centre, start, centre_step: 1, start_step: 0, count: 1 })?;
        }
        if span.end > self.furthest.end {
            (self.furthest, self.image_progression) = (span, self.long.len() - 1);
        }
        Ok(())
    }
}
