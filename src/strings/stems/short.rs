//! Lists the short stems, sorted by start and then by end. A stem is *short* if it spans fewer than
//! `StemLimits::long_from` letters. The record is searched one *window* at a time. A window is a range of offsets
//! (indices into the record), and the sorted list of the stems that start in it is a *batch*.
//!
//! A *pair* is two letters at equal distances from a stem's centre. One of two methods proposes pairs that may be the
//! outermost pair of a stem, and `measure.rs` then checks each proposal. The method of *bit planes* (`planes.rs`) uses
//! bitwise operations to test every pair that starts in the window and whose length a short stem could have. The method
//! of *seeds* (`seeds.rs`) looks up short words in a hash table.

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

/// The estimated nanoseconds that the bit planes take to test as many pairs as a vector register has bits.
const VECTOR_COST: f32 = 3.0;

/// A cursor over the short stems whose start offsets lie in a given range.
pub(super) struct ShortStems<'m> {
    /// The start offsets that no window has covered yet.
    unsearched: Range<u32>,
    /// The number of start offsets in the next window. It shrinks where stems are dense, so that a batch stays small.
    width: u32,
    /// The stems to list next, in reverse order, so that `pop` gives the first. The seed method can propose a stem more
    /// than once, so `advance` skips duplicates.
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

    /// Returns the next stem without consuming it. [`advance`](Self::advance) consumes it. `report` is called with the
    /// first offset of each window that is searched.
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

    /// Fills the batch from the next window. If the window has too many stems, the batch stays empty and the window is
    /// narrowed for the next call.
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

    /// Fills the batch with the stems whose start offsets are in `starts`, using seeds or bit planes, whichever is
    /// estimated to be faster. Returns `Halt::StoppedEarly` if there are more than `tuning.capacity` stems.
    fn collect(
        &mut self,
        text: RecordText<'_>,
        plan: &StemPlan<'_>,
        starts: Range<u32>,
        scanner: &mut PlaneScanner<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let (limits, measurer, batch) = (&plan.limits, plan.measurer(text), &mut self.batch);
        // A window of a single offset cannot be narrowed, so it is allowed to exceed the capacity. Its batch is still
        // bounded, because at most one stem of each length starts at that offset.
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
        // Before the bit planes propose a pair, they count the mismatches in that pair and the pairs just inside it,
        // `tested` pairs in all. A test of `limits.margin` pairs is rarely passed by chance. So a longer test would
        // reject hardly any more pairs, and it would need mismatch counters with more bits.
        scanner.scan(&PairQuery { tested: query.tested.min(limits.margin), ..query }, tracker, keep)
    }
}

/// The maximum width of a window. The seed method reads about `max_spacer` letters past the end of each window. A
/// window that is at least `max_spacer` wide keeps this extra reading from dominating the time.
fn widest_window(plan: &StemPlan<'_>) -> u32 {
    plan.limits.tuning.window.max(plan.limits.max_spacer)
}
