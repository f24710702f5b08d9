//! Lists the stems whose start offsets lie in a given range, sorted by start and then by end. Short stems and long
//! stems are found by separate methods (see `mod.rs`), and this file merges the two sorted lists. With the option
//! `outermost`, the merged list leaves out each stem that is *contained* in another: one that lies wholly between the
//! other's start and end.

use core::ops::{ControlFlow, Range};

use super::long::LongStems;
use super::plan::StemPlan;
use super::planes::PlaneScanner;
use super::short::ShortStems;
use super::stem::Stem;
use crate::error::HaltResult;
use crate::memory::Heap;
use crate::progress::ProgressTracker;
use crate::strings::text::{RecordText, Span};

/// Merges the short and the long stems into one sorted list. It holds the working memory of one thread's search.
pub(super) struct StemMerger<'m> {
    pub scanner: PlaneScanner<'m>,
    short: ShortStems<'m>,
    long: LongStems<'m>,
}

impl<'m> StemMerger<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { scanner: PlaneScanner::new(heap), short: ShortStems::new(heap), long: LongStems::new(heap) }
    }

    /// Gives `visit` the stems whose start is in `wanted`, until `visit` returns `Break`. The progress that is reported
    /// to `tracker` is `done_before` plus the number of offsets in `wanted` that have been searched.
    pub fn list(
        &mut self,
        text: RecordText<'_>,
        plan: &StemPlan<'_>,
        wanted: Range<u32>,
        done_before: u64,
        tracker: &mut ProgressTracker<'_>,
        visit: &mut dyn FnMut(Stem) -> ControlFlow<()>,
    ) -> HaltResult {
        let (mut starts, mut greatest_end) = (wanted.clone(), 0);
        if plan.limits.outermost && !wanted.is_empty() {
            // A stem that starts before `wanted` can contain a stem that starts in `wanted`. If the containing stem is
            // short, it starts at most `longest_short` letters before `wanted`, so `starts` is extended backwards by at
            // least that much. Of the long stems that start before `starts`, all that matters is how far to the right
            // they reach, and `plan` knows that. It divides the record into *blocks* of a fixed size, and the long
            // stems into *clusters*. The stems of a cluster all start in one block, and the cluster records their
            // greatest end offset. `starts` is made to begin at the start of a block, so that the stems of a cluster
            // either all start before it or none do.
            let longest_short = plan.limits.short_lengths().last().unwrap_or(0);
            let nearby = Span { start: wanted.start.saturating_sub(longest_short), end: 0 };
            starts.start = plan.block_of(nearby).start;
            let earlier = plan.clusters.iter().filter(|cluster| cluster.first.start < starts.start);
            greatest_end = earlier.map(|cluster| cluster.greatest_end).max().unwrap_or(0);
        }
        self.short.start(plan, starts.clone());
        self.long.start(plan, starts, tracker)?;
        let report = |start: u32, tracker: &mut ProgressTracker<'_>| {
            tracker.arrive_at(done_before + u64::from(start.saturating_sub(wanted.start)));
        };
        let mut next = || self.next(text, plan, tracker, report);
        if !plan.limits.outermost {
            while next()?.is_some_and(|stem| visit(stem).is_continue()) {}
            return Ok(());
        }
        let mut upcoming = next()?;
        while let Some(stem) = upcoming {
            upcoming = next()?;
            if stem.end > greatest_end && upcoming.is_none_or(|upcoming| upcoming.start > stem.start) {
                greatest_end = stem.end;
                if stem.start >= wanted.start && visit(stem).is_break() {
                    break;
                }
            }
        }
        Ok(())
    }

    /// The next stem, short or long. `report` is called with the offset that the search for short stems has reached.
    fn next(
        &mut self,
        text: RecordText<'_>,
        plan: &StemPlan<'_>,
        tracker: &mut ProgressTracker<'_>,
        report: impl Fn(u32, &mut ProgressTracker<'_>),
    ) -> HaltResult<Option<Stem>> {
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
