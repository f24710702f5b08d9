//! One palindrome for each centre, in the order of start and then end, without holding them all.
//!
//! A long palindrome can start far before its centre, so a first pass finds all of those. Each
//! progression of them is in order already, and a queue merges the progressions. A second pass finds
//! the short ones, and each waits only until the pass is [`LONG`] centres beyond its start.

use super::manacher::Manacher;
use super::nearby::Nearby;
use super::queue::Queue;
use super::sieve::Sieve;
use super::text::{LONG, Site, Text};
use crate::engine::Lengths;
use crate::error::HaltResult;
use crate::memory::Heap;
use crate::progress::ProgressTracker;

/// Roughly the steps of one change to a large queue.
const QUEUE_STEPS: usize = 16;

/// Which palindrome stands for a centre.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub lengths: Lengths,
    /// The maximal one if it passes, as opposed to the longest that passes.
    pub maximal: bool,
}

impl Choice {
    #[inline]
    pub fn of(&self, maximal: Site) -> Option<Site> {
        if self.maximal {
            self.lengths.admit(maximal.length()).then_some(maximal)
        } else {
            self.lengths.trim(maximal.length()).map(|length| Site::around(maximal.centre(), length))
        }
    }
}

/// The next member of a progression.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Head {
    site: Site,
    progression: u32,
    member: u32,
}

pub(super) struct ByStart<'m> {
    pub manacher: Manacher<'m>,
    long: Queue<'m, Head>,
    short: Queue<'m, Site>,
    second_pass: Sieve,
    nearby: Nearby,
    /// The second pass has seen every centre below this.
    passed: u32,
    /// The progressions that begin below `passed`.
    progressions_passed: usize,
}

impl<'m> ByStart<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        let (manacher, long, short) = (Manacher::new(heap), Queue::new(heap), Queue::new(heap));
        let (second_pass, nearby) = (Sieve::default(), Nearby::new());
        Self { manacher, long, short, second_pass, nearby, passed: 0, progressions_passed: 0 }
    }

    /// Makes the first pass.
    pub fn start(&mut self, text: Text<'_>, choice: Choice, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        self.long.clear();
        self.short.clear();
        self.nearby.clear();
        self.manacher.start(text, Lengths { min: LONG, ..choice.lengths });
        while self.manacher.next(text, tracker)?.is_some() {}
        for progression in 0..self.manacher.long.len() as u32 {
            tracker.tick(QUEUE_STEPS)?;
            if let Some(head) = self.head(progression, 0, choice, tracker)? {
                self.long.push(head)?;
            }
        }
        (self.second_pass, self.progressions_passed) = (Sieve::new(text, choice.lengths), 0);
        self.passed = if choice.lengths.min < LONG { 0 } else { u32::MAX };
        Ok(())
    }

    /// The letters that the second pass has behind it.
    pub fn position(&self) -> usize {
        self.second_pass.position()
    }

    pub fn next(
        &mut self,
        text: Text<'_>,
        choice: Choice,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Option<Site>> {
        let head = self.long.least();
        let bound = |site: Option<Site>| site.map_or(u32::MAX, |site| 2 * site.start + LONG);
        while self.passed < bound(self.short.least()).min(bound(head.map(|head| head.site))) {
            self.pass_a_centre(text, choice, tracker)?;
        }
        let Some(head) = head.filter(|head| self.short.least().is_none_or(|short| head.site < short)) else {
            return Ok(self.short.pop());
        };
        tracker.tick(QUEUE_STEPS)?;
        match self.head(head.progression, head.member + 1, choice, tracker)? {
            Some(next) => self.long.replace_least(next),
            None => _ = self.long.pop(),
        }
        Ok(Some(head.site))
    }

    /// The first member that is chosen, from `first` on. Trimming to one greatest length keeps the order.
    fn head(
        &self,
        progression: u32,
        first: u32,
        choice: Choice,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Option<Head>> {
        let mut member = first;
        while let Some(maximal) = self.manacher.long[progression as usize].get(member) {
            if let Some(site) = choice.of(maximal) {
                return Ok(Some(Head { site, progression, member }));
            }
            tracker.tick(1)?;
            member += 1;
        }
        Ok(None)
    }

    #[inline]
    fn pass_a_centre(&mut self, text: Text<'_>, choice: Choice, tracker: &mut ProgressTracker<'_>) -> HaltResult {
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
        choice.of(self.nearby.measure(text, centre, tracker)?).map_or(Ok(()), |site| self.short.push(site))
    }
}
