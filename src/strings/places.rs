//! The questions about where the palindromes of one record lie.

use core::ops::{ControlFlow, Range};

use super::by_start::Choice;
use super::listing::Listing;
use super::manacher::Manacher;
use super::text::{Site, Text};
use crate::engine::Lengths;
use crate::error::HaltResult;
use crate::memory::Heap;
use crate::progress::Pacer;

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

    pub fn count(&mut self, text: Text<'_>, choice: Choice, pacer: &mut Pacer<'_>) -> HaltResult<u64> {
        let (manacher, mut count) = (self.one_pass(text, choice.lengths, pacer)?, 0);
        while let Some(maximal) = manacher.next(text, pacer)? {
            let Some(site) = choice.of(maximal) else { continue };
            let inside = if choice.maximal { 0 } else { (site.length() - choice.lengths.min) / 2 };
            count += 1 + u64::from(inside);
        }
        Ok(count)
    }

    pub fn longest(&mut self, text: Text<'_>, mut lengths: Lengths, pacer: &mut Pacer<'_>) -> HaltResult<Option<Site>> {
        let (manacher, mut longest) = (self.one_pass(text, lengths, pacer)?, None);
        while lengths.min <= lengths.max {
            let Some(maximal) = manacher.next(text, pacer)? else { break };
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
        pacer: &mut Pacer<'_>,
        visit: &mut dyn FnMut(Range<usize>) -> ControlFlow<()>,
    ) -> HaltResult {
        let Choice { lengths: Lengths { min, max, parities }, maximal } = choice;
        let mut place = Bookmark { letters: text.bytes.len(), choice: (min, max, parities, maximal), given: first };
        // A failure leaves no bookmark, since it may strike halfway through a step.
        if self.bookmark.take().is_some_and(|bookmark| bookmark == place) && first > 0 {
            self.listing.resume(text, pacer)?;
        } else {
            self.listing.start(text, choice, pacer)?;
            place.given = 0;
        }
        while let Some(site) = self.listing.next(text, choice, pacer)? {
            place.given += 1;
            if place.given > first && visit(site.range()).is_break() {
                break;
            }
        }
        self.bookmark = Some(place);
        Ok(())
    }

    fn one_pass(&mut self, text: Text<'_>, lengths: Lengths, pacer: &mut Pacer<'_>) -> HaltResult<&mut Manacher<'m>> {
        self.end_listing();
        pacer.plan(text.bytes.len() as u64);
        pacer.tick(1)?;
        let manacher = self.listing.manacher();
        manacher.start(text, lengths);
        Ok(manacher)
    }
}
