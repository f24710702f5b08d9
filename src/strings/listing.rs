//! The paths of a record, or the maximal ones, in the order of start and then end.
//!
//! A centre is *open* from the start of its longest palindrome that passes to that of its shortest. Each
//! open centre gives one path at each start, so merging in the centres that open there costs a constant
//! for each path.

use super::by_start::{ByStart, Choice};
use super::manacher::Manacher;
use super::text::{Site, Text};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// It keeps its buffers from record to record, and holds no reference to one: C resumes it call by call.
pub(super) struct Listing<'m> {
    longest: ByStart<'m>,
    /// The next of `longest`.
    upcoming: Option<Site>,
    start: u32,
    /// The centres that opened before `start`, ascending, and how many have given their path at it.
    open: Buffer<'m, u32>,
    given: usize,
    /// The centres that will still be open at the next start, ascending.
    staying: Buffer<'m, u32>,
}

impl<'m> Listing<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        let (longest, open, staying) = (ByStart::new(heap), Buffer::new(heap), Buffer::new(heap));
        Self { longest, upcoming: None, start: 0, open, given: 0, staying }
    }

    /// For questions that need no order. Using it ends the listing.
    pub fn manacher(&mut self) -> &mut Manacher<'m> {
        &mut self.longest.manacher
    }

    pub fn start(&mut self, text: Text<'_>, choice: Choice, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        tracker.plan(2 * text.bytes.len() as u64);
        tracker.tick(1)?;
        self.longest.start(text, choice, tracker)?;
        self.upcoming = self.longest.next(text, choice, tracker)?;
        self.open.clear();
        self.staying.clear();
        self.given = 0;
        Ok(())
    }

    /// Sets up the tracker of a later call.
    pub fn resume(&self, text: Text<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        tracker.plan(2 * text.bytes.len() as u64);
        tracker.arrive_at((text.bytes.len() + self.longest.position()) as u64);
        tracker.tick(1)
    }

    /// `text` and `choice` are those that it was started with.
    #[inline]
    pub fn next(
        &mut self,
        text: Text<'_>,
        choice: Choice,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Option<Site>> {
        tracker.tick(4)?;
        if choice.maximal {
            return self.take_upcoming(text, choice, tracker);
        }
        let site = loop {
            let opening = self.upcoming.filter(|site| site.start == self.start);
            let open = self.open.get(self.given).map(|&centre| Site { start: self.start, end: centre - self.start });
            match (opening, open) {
                (Some(site), _) if open.is_none_or(|open| site < open) => {
                    self.take_upcoming(text, choice, tracker)?;
                    break site;
                }
                (_, Some(site)) => {
                    self.given += 1;
                    break site;
                }
                _ if self.go_to_next_start() => {}
                _ => return Ok(None),
            }
        };
        if site.length().saturating_sub(2) >= choice.lengths.min {
            self.staying.push(site.centre())?;
        }
        Ok(Some(site))
    }

    #[inline]
    fn take_upcoming(
        &mut self,
        text: Text<'_>,
        choice: Choice,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Option<Site>> {
        Ok(core::mem::replace(&mut self.upcoming, self.longest.next(text, choice, tracker)?))
    }

    /// Whether any path is left.
    fn go_to_next_start(&mut self) -> bool {
        core::mem::swap(&mut self.open, &mut self.staying);
        self.staying.clear();
        self.given = 0;
        match self.upcoming {
            _ if !self.open.is_empty() => self.start += 1,
            Some(site) => self.start = site.start,
            None => return false,
        }
        true
    }
}
