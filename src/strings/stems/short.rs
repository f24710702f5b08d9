//! Lists the short stems in order, by searching a window of starts at a time and sorting its stems.

use core::ops::Range;

use super::kernel::ROW_BITS;
use super::limits::MAX_TESTED_PAIRS;
use super::options::StemMethod;
use super::plan::StemPlan;
use super::planes::{PairQuery, PlaneScanner};
use super::seeds::{SeedScanner, SeedShape};
use super::stem::Stem;
use crate::error::{Halt, HaltResult};
use crate::memory::{Buffer, Heap, sort_cancellable};
use crate::progress::ProgressTracker;
use crate::strings::text::{RecordText, Span};

/// The estimated nanoseconds that the bit planes take to test one vector of pairs.
const VECTOR_COST: f32 = 3.0;

/// A cursor over the short stems of a range of starts.
pub(super) struct ShortStems<'m> {
    /// The starts that no window has covered yet.
    unsearched: Range<u32>,
    /// The number of starts in the next window. It shrinks where stems are dense, so that a batch stays small.
    width: u32,
    /// The next stems, with the first one last. A stem that seeds found twice is in it twice.
    batch: Buffer<'m, Stem>,
    seeds: SeedScanner<'m>,
}

impl<'m> ShortStems<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { unsearched: 0..0, width: 0, batch: Buffer::new(heap), seeds: SeedScanner::new(heap) }
    }

    pub fn start(&mut self, plan: &StemPlan<'_>, starts: Range<u32>) {
        self.batch.clear();
        self.unsearched = if plan.limits.short_lengths().is_empty() { 0..0 } else { starts };
        self.width = widest_window(plan);
    }

    /// The next stem, which stays the next until
    /// [`advance`](Self::advance) is called. `report` is told the first start of each window.
    #[inline]
    pub fn peek(
        &mut self,
        text: RecordText<'_>,
        plan: &StemPlan<'_>,
        scanner: &mut PlaneScanner<'_>,
        tracker: &mut ProgressTracker<'_>,
        report: impl Fn(u32, &mut ProgressTracker<'_>),
    ) -> HaltResult<Option<Stem>> {
        while self.batch.is_empty() && !self.unsearched.is_empty() {
            report(self.unsearched.start, tracker);
            self.search_window(text, plan, scanner, tracker)?;
        }
        Ok(self.batch.last().copied())
    }

    #[inline]
    pub fn advance(&mut self) {
        let given = self.batch.pop();
        while given.is_some() && self.batch.last() == given.as_ref() {
            self.batch.pop();
        }
    }

    /// Fills the batch from the next window. If the window has too many stems, it only narrows the window.
    fn search_window(
        &mut self,
        text: RecordText<'_>,
        plan: &StemPlan<'_>,
        scanner: &mut PlaneScanner<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let starts = self.unsearched.start..self.unsearched.end.min(self.unsearched.start + self.width);
        match self.collect(text, plan, starts.clone(), scanner, tracker) {
            Err(Halt::StoppedEarly) => {
                self.batch.clear();
                self.width = (starts.end - starts.start).div_ceil(4);
                return Ok(());
            }
            outcome => outcome?,
        }
        self.unsearched.start = starts.end;
        if self.batch.len() <= plan.limits.tuning.capacity / 4 {
            self.width = widest_window(plan).min(2 * self.width);
        }
        sort_cancellable(&mut self.batch, tracker, |one, other| other.span().cmp(&one.span()))
    }

    /// Puts the stems with these `starts` in the batch, by the cheaper method. It stops early if the batch is full.
    fn collect(
        &mut self,
        text: RecordText<'_>,
        plan: &StemPlan<'_>,
        starts: Range<u32>,
        scanner: &mut PlaneScanner<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let (limits, measurer, batch) = (&plan.limits, plan.measurer(text), &mut self.batch);
        // One start has at most one stem of each length, so the narrowest window needs no limit.
        let capacity = if starts.len() == 1 { usize::MAX } else { limits.tuning.capacity };
        let mut keep = |pair: Span, tracker: &mut ProgressTracker<'_>| match measurer.stem_ending_at(pair, tracker)? {
            Some(_) if batch.len() >= capacity => Err(Halt::StoppedEarly),
            Some(stem) => batch.push(stem),
            None => Ok(()),
        };
        let query = plan.query(text, starts, limits.short_lengths(), limits.min_arm.min(MAX_TESTED_PAIRS));
        let query = PairQuery { only_run_ends: true, ..query };
        let vectors = (query.starts.len() + ROW_BITS) as f32 / plan.instructions.bits() as f32;
        let budget = match limits.tuning.method {
            None => VECTOR_COST * vectors * query.lengths.len() as f32,
            Some(StemMethod::Seeds) => f32::INFINITY,
            Some(StemMethod::BitPlanes) => 0.0,
        };
        if let Some(shape) = SeedShape::cheapest(&query, text.alphabet.pairing()).filter(|shape| shape.cost < budget)
            && self.seeds.scan(text, &query, shape, budget, tracker, &mut keep)?
        {
            return Ok(());
        }
        // Testing more pairs than the margin would rule out few more centres, and would need wider counters.
        scanner.scan(&PairQuery { tested: query.tested.min(limits.margin), ..query }, tracker, keep)
    }
}

/// Seeds read a stem's length past each window, so a window is at least that wide.
fn widest_window(plan: &StemPlan<'_>) -> u32 {
    plan.limits.tuning.window.max(plan.limits.max_spacer)
}
