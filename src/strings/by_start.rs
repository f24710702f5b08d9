//! For each centre of a record, lists the longest palindrome around it that a [`PathFilter`] allows. The palindromes
//! come sorted by start and then by end, although they are never all stored at once. A *centre* is a letter or a gap
//! between two letters. Its number is start + end, where `start..end` is the range of any palindrome around it.
//!
//! A long palindrome, of at least [`LONG`] letters, can start far before its centre. So a first pass finds all the long
//! palindromes, which [`Manacher`] stores as *progressions*: sequences in which the centre rises by one fixed step and
//! the start by another, which may be 0. Each progression is already ordered by start, and a queue merges the
//! progressions. A second pass, from left to right, finds the short palindromes, which have fewer than `LONG` letters.
//! Each short palindrome waits in a second queue only until that pass is `LONG / 2` letters past the palindrome's
//! start, because no later centre can then have a short palindrome that starts earlier.

use super::manacher::Manacher;
use super::prefilter::Prefilter;
use super::queue::MinQueue;
use super::recent::RecentPalindromes;
use super::text::{LONG, RecordText, Span};
use crate::engine::Lengths;
use crate::error::HaltResult;
use crate::memory::Heap;
use crate::progress::ProgressTracker;

/// The approximate cost of one change to a large queue, in the steps that `ProgressTracker::tick` counts. A step stands
/// for a few nanoseconds.
const QUEUE_STEPS: usize = 16;

/// Says which of the palindromes around a centre are allowed. This module takes the longest allowed one.
#[derive(Clone, Copy)]
pub(super) struct PathFilter {
    pub lengths: Lengths,
    /// If set, a maximal palindrome that is longer than `lengths.max` is left out. Otherwise it is trimmed equally at
    /// both ends until it fits.
    pub maximal: bool,
}

impl PathFilter {
    /// The palindrome that the filter selects at one centre, given the `maximal` palindrome of that centre.
    #[inline]
    pub fn apply(&self, maximal: Span) -> Option<Span> {
        if self.maximal {
            self.lengths.admit(maximal.length()).then_some(maximal)
        } else {
            self.lengths.trim(maximal.length()).map(|length| Span::around(maximal.centre(), length))
        }
    }
}

/// The next palindrome to be listed from one progression. `index` is the palindrome's place within the progression.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct ProgressionHead {
    span: Span,
    progression: u32,
    index: u32,
}

/// Gives the palindromes that the filter selects, one at a time, by merging the queue of long palindromes with the
/// queue of short ones.
pub(super) struct ByStart<'m> {
    pub manacher: Manacher<'m>,
    long: MinQueue<'m, ProgressionHead>,
    short: MinQueue<'m, Span>,
    second_pass: Prefilter,
    recent: RecentPalindromes,
    /// The second pass has seen every centre whose number is less than this.
    passed: u32,
    /// The number of progressions whose first centre is below `passed`.
    progressions_passed: usize,
}

impl<'m> ByStart<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        let (manacher, long, short) = (Manacher::new(heap), MinQueue::new(heap), MinQueue::new(heap));
        let (second_pass, recent) = (Prefilter::default(), RecentPalindromes::new());
        Self { manacher, long, short, second_pass, recent, passed: 0, progressions_passed: 0 }
    }

    /// Runs the first pass, and prepares the second.
    pub fn start(&mut self, text: RecordText<'_>, filter: PathFilter, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        self.long.clear();
        self.short.clear();
        self.recent.clear();
        self.manacher.start(text, Lengths { min: LONG, ..filter.lengths });
        while self.manacher.next(text, tracker)?.is_some() {}
        for progression in 0..self.manacher.long.len() as u32 {
            tracker.tick(QUEUE_STEPS)?;
            if let Some(head) = self.first_selected(progression, 0, filter, tracker)? {
                self.long.push(head)?;
            }
        }
        (self.second_pass, self.progressions_passed) = (Prefilter::new(text, filter.lengths), 0);
        self.passed = if filter.lengths.min < LONG { 0 } else { u32::MAX };
        Ok(())
    }

    /// The number of letters that the second pass has read.
    pub fn position(&self) -> usize {
        self.second_pass.position()
    }

    pub fn next(
        &mut self,
        text: RecordText<'_>,
        filter: PathFilter,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Option<Span>> {
        let head = self.long.least();
        let bound = |span: Option<Span>| span.map_or(u32::MAX, |span| 2 * span.start + LONG);
        while self.passed < bound(self.short.least()).min(bound(head.map(|head| head.span))) {
            self.advance_second_pass(text, filter, tracker)?;
        }
        let Some(head) = head.filter(|head| self.short.least().is_none_or(|short| head.span < short)) else {
            return Ok(self.short.pop());
        };
        tracker.tick(QUEUE_STEPS)?;
        match self.first_selected(head.progression, head.index + 1, filter, tracker)? {
            Some(next) => self.long.replace_least(next),
            None => _ = self.long.pop(),
        }
        Ok(Some(head.span))
    }

    /// The first palindrome of the progression, from index `first` on, that the filter selects. A progression stays in
    /// order of start even if the filter trims its palindromes to the maximum length.
    fn first_selected(
        &self,
        progression: u32,
        first: u32,
        filter: PathFilter,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Option<ProgressionHead>> {
        let mut index = first;
        while let Some(maximal) = self.manacher.long[progression as usize].get(index) {
            if let Some(span) = filter.apply(maximal) {
                return Ok(Some(ProgressionHead { span, progression, index }));
            }
            tracker.tick(1)?;
            index += 1;
        }
        Ok(None)
    }

    #[inline]
    fn advance_second_pass(
        &mut self,
        text: RecordText<'_>,
        filter: PathFilter,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let Some(centre) = self.second_pass.next(text, tracker)? else {
            self.passed = u32::MAX;
            return Ok(());
        };
        self.passed = centre + 1;
        let long = &self.manacher.long;
        while long.get(self.progressions_passed).is_some_and(|next| next.first_centre() <= centre) {
            self.progressions_passed += 1;
        }
        if long[..self.progressions_passed].last().is_some_and(|latest| latest.around(centre).is_some()) {
            return Ok(());
        }
        filter.apply(self.recent.measure(text, centre, tracker)?).map_or(Ok(()), |span| self.short.push(span))
    }
}
