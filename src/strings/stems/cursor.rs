//! Merges the short and the long stems of a range of starts, and leaves out the inner stems if asked to.

use core::ops::Range;

use super::long::LongStems;
use super::plan::StemPlan;
use super::planes::PlaneScanner;
use super::short::ShortStems;
use super::stem::Stem;
use crate::error::HaltResult;
use crate::memory::Heap;
use crate::progress::ProgressTracker;
use crate::strings::text::{RecordText, Span};

/// The state of a listing of stems. It holds no reference to the record or the plan, so a later call can resume it.
pub(super) struct StemCursor<'m> {
    pub scanner: PlaneScanner<'m>,
    short: ShortStems<'m>,
    long: LongStems<'m>,
    /// The first start that the caller wants. A search for outermost stems begins earlier.
    first_start: u32,
    /// The units of progress that were done before the listing began.
    done_before: u64,
    /// For outermost stems: the greatest end of the stems so far, and the stem that follows those.
    greatest_end: u32,
    upcoming: Option<Stem>,
}

impl<'m> StemCursor<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        let (scanner, short, long) = (PlaneScanner::new(heap), ShortStems::new(heap), LongStems::new(heap));
        Self { scanner, short, long, first_start: 0, done_before: 0, greatest_end: 0, upcoming: None }
    }

    /// Starts a listing, which reports a unit of progress for each start, on top of `done_before`.
    pub fn start(
        &mut self,
        text: RecordText<'_>,
        plan: &StemPlan<'_>,
        mut starts: Range<u32>,
        done_before: u64,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        (self.first_start, self.done_before, self.greatest_end) = (starts.start, done_before, 0);
        if plan.limits.outermost && !starts.is_empty() {
            // A stem that starts before the range can hold one inside it. A short stem that does so starts nearby, so
            // the search begins a little early. For the long stems of earlier blocks, the plan has the greatest ends.
            let nearby = Span { start: starts.start.saturating_sub(plan.limits.short_lengths().end), end: 0 };
            starts.start = plan.block_of(nearby).start;
            let earlier = plan.clusters.iter().filter(|cluster| cluster.first.start < starts.start);
            self.greatest_end = earlier.map(|cluster| cluster.greatest_end).max().unwrap_or(0);
        }
        self.short.start(plan, starts.clone());
        self.long.start(plan, starts, tracker)?;
        if plan.limits.outermost {
            self.upcoming = self.next_of_all(text, plan, tracker)?;
        }
        Ok(())
    }

    /// The next stem. `text` and `plan` must be the same as in [`start`](Self::start).
    #[inline]
    pub fn next(
        &mut self,
        text: RecordText<'_>,
        plan: &StemPlan<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Option<Stem>> {
        if !plan.limits.outermost {
            return self.next_of_all(text, plan, tracker);
        }
        while let Some(stem) = self.upcoming {
            self.upcoming = self.next_of_all(text, plan, tracker)?;
            if stem.end > self.greatest_end && self.upcoming.is_none_or(|next| next.start > stem.start) {
                self.greatest_end = stem.end;
                if stem.start >= self.first_start {
                    return Ok(Some(stem));
                }
            }
        }
        Ok(None)
    }

    #[inline]
    fn next_of_all(
        &mut self,
        text: RecordText<'_>,
        plan: &StemPlan<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Option<Stem>> {
        let (first_start, done_before) = (self.first_start, self.done_before);
        let report = |start: u32, tracker: &mut ProgressTracker<'_>| {
            tracker.arrive_at(done_before + u64::from(start.saturating_sub(first_start)));
        };
        let short = self.short.peek(text, plan, &mut self.scanner, tracker, report)?;
        let long = self.long.peek(text, plan, &mut self.scanner, tracker)?;
        tracker.tick(4)?;
        if long.is_some_and(|long| short.is_none_or(|short| long.span() < short.span())) {
            self.long.advance();
            return Ok(long);
        }
        self.short.advance();
        Ok(short)
    }
}
