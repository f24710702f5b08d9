//! The questions about where the palindromes of one record lie.

use core::ops::{ControlFlow, Range};

use super::by_start::Choice;
use super::listing::Listing;
use super::manacher::Manacher;
use super::text::{Site, Text};
use crate::engine::Lengths;
use crate::error::HaltResult;
use crate::memory::Heap;
use crate::progress::ProgressTracker;

/// Where a listing stopped, and what can be checked of what it was of.
#[derive(PartialEq)]
struct Bookmark {
    letters: usize,
    choice: (u32, u32, [bool; 2], bool),
    given: u64,
}

/// Working memory that is kept between calls, so that a short record allocates nothing.
pub(super) struct Places<'m> {
    listing: Listing<'m>,
    bookmark: Option<Bookmark>,
}

impl<'m> Places<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { listing: Listing::new(heap), bookmark: None }
    }

    pub fn end_listing(&mut self) {
        self.bookmark = None;
    }

    pub fn count(&mut self, text: Text<'_>, choice: Choice, tracker: &mut ProgressTracker<'_>) -> HaltResult<u64> {
        let (manacher, mut count) = (self.one_pass(text, choice.lengths, tracker)?, 0);
        while let Some(maximal) = manacher.next(text, tracker)? {
            let Some(site) = choice.of(maximal) else { continue };
            let inside = if choice.maximal { 0 } else { (site.length() - choice.lengths.min) / 2 };
            count += 1 + u64::from(inside);
        }
        Ok(count)
    }

    pub fn longest(
        &mut self,
        text: Text<'_>,
        mut lengths: Lengths,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Option<Site>> {
        let (manacher, mut longest) = (self.one_pass(text, lengths, tracker)?, None);
        while lengths.min <= lengths.max {
            let Some(maximal) = manacher.next(text, tracker)? else { break };
            if let Some(site) = (Choice { lengths, maximal: false }).of(maximal) {
                (longest, lengths.min) = (Some(site), site.length() + 1);
                manacher.sieve.require(lengths.min);
            }
        }
        Ok(longest)
    }

    /// Goes on from the bookmark if that is at `first`. Otherwise it starts again and skips to there.
    pub fn list(
        &mut self,
        text: Text<'_>,
        choice: Choice,
        first: u64,
        tracker: &mut ProgressTracker<'_>,
        visit: &mut dyn FnMut(Range<usize>) -> ControlFlow<()>,
    ) -> HaltResult {
        let Choice { lengths: Lengths { min, max, parities }, maximal } = choice;
        let mut place = Bookmark { letters: text.bytes.len(), choice: (min, max, parities, maximal), given: first };
        // A failure leaves no bookmark, since it may strike halfway through a step.
        if self.bookmark.take().is_some_and(|bookmark| bookmark == place) && first > 0 {
            self.listing.resume(text, tracker)?;
        } else {
            self.listing.start(text, choice, tracker)?;
            place.given = 0;
        }
        while let Some(site) = self.listing.next(text, choice, tracker)? {
            place.given += 1;
            if place.given > first && visit(site.range()).is_break() {
                break;
            }
        }
        self.bookmark = Some(place);
        Ok(())
    }

    fn one_pass(
        &mut self,
        text: Text<'_>,
        lengths: Lengths,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<&mut Manacher<'m>> {
        self.end_listing();
        tracker.plan(text.bytes.len() as u64);
        tracker.tick(1)?;
        let manacher = self.listing.manacher();
        manacher.start(text, lengths);
        Ok(manacher)
    }
}
