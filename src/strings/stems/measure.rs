//! Finds the stems around one centre by comparing the record's letters. A *centre* is the middle
//! of a stem, and lies on a letter or between two letters. [`Stem`] has the definition of a stem.
//!
//! A *pair* is two letters at equal distances from the centre. The pairs are numbered by *depth*, from 0 for the
//! innermost. A `Span` that stands for a pair covers its two letters and all the letters between them. A *run* is a
//! sequence of matching pairs at consecutive depths.

use super::limits::StemLimits;
use super::options::StemOptions;
use super::periods::{PeriodTable, TandemRepeat};
use super::stem::Stem;
use crate::error::HaltResult;
use crate::progress::ProgressTracker;
use crate::strings::text::{RecordText, Span};

const OUTWARDS: bool = true;
const INWARDS: bool = false;

/// The [`PeriodTable`] finds *tandem repeats*, which are periodic parts of the record, such as `ACGACGACG`. Within
/// them, many pairs of a run can be skipped without being compared. The table has several levels, and each level
/// divides the record into cells of one size. The first look-up of a cell has to read the cell's letters. So a level is
/// consulted only after `cell_size / CELL_FRACTION` pairs of a run have been compared one by one, which keeps the cost
/// of reading a cell proportional to the work already done.
const CELL_FRACTION: u32 = 8;

/// Given a pair that may belong to a stem, finds out whether it does, and where that stem starts and ends.
#[derive(Clone, Copy)]
pub(super) struct StemMeasurer<'a> {
    pub text: RecordText<'a>,
    pub limits: &'a StemLimits,
    pub periods: &'a PeriodTable<'a>,
}

/// The pairs around one centre.
#[derive(Clone, Copy)]
struct CentrePairs {
    /// The indices in the record of the two letters at depth 0.
    left: u32,
    right: u32,
    /// The number of pairs that fit in the record.
    count: u32,
}

impl CentrePairs {
    /// The pairs with the same centre as `pair`, and the depth of `pair` among them.
    #[inline]
    fn around(pair: Span, text: RecordText<'_>) -> (Self, u32) {
        debug_assert!(pair.length() >= 2 && pair.end as usize <= text.bytes.len());
        let depth = pair.length() / 2 - 1;
        let (left, right) = (pair.start + depth, pair.end - 1 - depth);
        (Self { left, right, count: (left + 1).min(text.bytes.len() as u32 - right) }, depth)
    }

    #[inline]
    fn stem(self, inner: u32, outer: u32, mismatches: u32) -> Stem {
        Stem { start: self.left - outer, end: self.right + outer + 1, arm: outer + 1 - inner, mismatches }
    }
}

impl StemMeasurer<'_> {
    /// The stem whose outermost pair is `pair`, if there is one and its arms and spacer have lengths that `self.limits`
    /// allows.
    #[inline]
    pub fn stem_ending_at(&self, pair: Span, tracker: &mut ProgressTracker<'_>) -> HaltResult<Option<Stem>> {
        let (pairs, outer) = CentrePairs::around(pair, self.text);
        let matches = |depth: u32| depth < pairs.count && self.matches(pairs, depth);
        if !matches(outer) || matches(outer + 1) {
            return Ok(None);
        }
        // The pairs at depths less than `unread` have not been compared yet.
        let (mut unread, mut inner, mut mismatches) = (outer + 1, outer, 0);
        for passed in 0..=self.limits.mismatches {
            let run = self.run::<INWARDS>(pairs, unread - 1, tracker)?;
            if run > 0 {
                (inner, mismatches) = (unread - run, passed);
            }
            unread = (unread - run).saturating_sub(1);
            if unread == 0 {
                break;
            }
        }
        let stem = pairs.stem(inner, outer, mismatches);
        let can_grow = || (1..=self.limits.mismatches - mismatches).any(|gap| matches(outer + 1 + gap));
        Ok((self.limits.admit(&stem) && !can_grow()).then_some(stem))
    }

    /// Gives `visit` each stem that `self.limits` allows and that has `pair` among its pairs. From its left letter to
    /// its right letter, `pair` must span more than `max_spacer` letters.
    pub fn for_each_stem_with(
        &self,
        pair: Span,
        tracker: &mut ProgressTracker<'_>,
        mut visit: impl FnMut(Stem) -> HaltResult,
    ) -> HaltResult {
        const MIDDLE: usize = StemOptions::MAX_MISMATCHES + 1;
        let (pairs, depth) = CentrePairs::around(pair, self.text);
        let allowed = self.limits.mismatches as usize;
        // Run `i` of matching pairs starts at depth `starts[i]`, and one mismatch divides it from the next run. A run
        // can be empty, for example between two adjacent mismatches. The run that contains `pair` has the index `MIDDLE
        // - 1`. Up to `allowed` more runs are listed on each side of that run. There are fewer if the centre or an end
        // of the record is reached first.
        let mut starts = [0; 2 * MIDDLE];
        let (mut first, mut last) = (MIDDLE - 1, MIDDLE);
        starts[first] = depth + 1 - self.run::<INWARDS>(pairs, depth, tracker)?;
        while starts[first] > 0 && MIDDLE - first <= allowed {
            let mismatch = starts[first] - 1;
            first -= 1;
            starts[first] =
                if mismatch == 0 { 0 } else { mismatch - self.run::<INWARDS>(pairs, mismatch - 1, tracker)? };
        }
        if 2 * starts[first] > self.limits.max_spacer {
            return Ok(());
        }
        starts[last] = depth + 2 + self.run::<OUTWARDS>(pairs, depth + 1, tracker)?;
        while starts[last] <= pairs.count && last - MIDDLE < allowed {
            starts[last + 1] = starts[last] + 1 + self.run::<OUTWARDS>(pairs, starts[last], tracker)?;
            last += 1;
        }
        let has_pairs = |&run: &usize| starts[run + 1] - starts[run] > 1;
        // A stem must reach outwards at least to `pair`. It must also reach further out than each stem whose innermost
        // pair has a smaller depth. Otherwise that other stem would contain all of its pairs, and such a contained stem
        // is not reported.
        let mut least_outer = depth;
        for inner_run in (first..MIDDLE).filter(has_pairs) {
            let outer_run = (inner_run..last.min(inner_run + allowed + 1)).rfind(has_pairs).unwrap_or(inner_run);
            let outer = starts[outer_run + 1] - 2;
            if outer >= least_outer {
                least_outer = outer + 1;
                let stem = pairs.stem(starts[inner_run], outer, (outer_run - inner_run) as u32);
                if self.limits.admit(&stem) {
                    visit(stem)?;
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn matches(&self, pairs: CentrePairs, depth: u32) -> bool {
        let byte = |offset: u32| self.text.bytes[offset as usize];
        self.text.alphabet.pairs(byte(pairs.left - depth), byte(pairs.right + depth))
    }

    /// The number of consecutive matching pairs from depth `from` on, going outwards if `IS_OUTWARDS` is set and
    /// inwards otherwise.
    #[inline(always)]
    fn run<const IS_OUTWARDS: bool>(
        &self,
        pairs: CentrePairs,
        from: u32,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<u32> {
        let available = if IS_OUTWARDS { pairs.count - from } else { from + 1 };
        let depth_of = |step: u32| if IS_OUTWARDS { from + step } else { from - step };
        let least_batch = (1 << self.limits.tuning.cell_bits) / CELL_FRACTION + 1;
        let (mut matched, mut compared) = (0, 0);
        loop {
            let batch = least_batch.max(compared / 2).min(1 << 14);
            let stop = available.min(matched + batch);
            tracker.tick(batch as usize)?;
            while matched < stop && self.matches(pairs, depth_of(matched)) {
                matched += 1;
            }
            if matched < stop || matched == available {
                return Ok(matched);
            }
            compared += batch;
            let depth = depth_of(matched - 1);
            let last = Span { start: pairs.left - depth, end: pairs.right + depth + 1 };
            matched += self.periodic_matches(last, IS_OUTWARDS, matched, compared, tracker)?.min(available - matched);
        }
    }

    /// The number of pairs after the pair `last` that are certain to match because each letter of `last` lies in a
    /// tandem repeat. "After" means further out if `is_outwards` is set, and further in otherwise. The `matched`
    /// consecutive pairs that end with `last` are known to match, and `compared` of them were compared letter by
    /// letter.
    ///
    /// While both arms stay in their repeats, the sequence of pairs has a period, which is the least common multiple of
    /// the periods of the two repeats. So once a whole period of pairs has matched, all pairs match until one of the
    /// repeats ends. This argument does not depend on the rule that says which letters match.
    fn periodic_matches(
        &self,
        last: Span,
        is_outwards: bool,
        matched: u32,
        compared: u32,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<u32> {
        let (left_at, right_at, mut most) = (last.start, last.end - 1, 0);
        let levels = self.periods.levels(self.text.bytes.len());
        for level in levels.take_while(|level| level.cell_size() / CELL_FRACTION <= compared) {
            let Some(left) = level.repeat_at(self.text, left_at, !is_outwards, tracker)? else { continue };
            let Some(right) = level.repeat_at(self.text, right_at, is_outwards, tracker)? else { continue };
            let outside = (left_at - left.start).min(right.end - 1 - right_at);
            let inside = (left.end - 1 - left_at).min(right_at - right.start);
            let (behind, ahead) = if is_outwards { (inside, outside) } else { (outside, inside) };
            if common_period(left, right) <= matched.min(behind + 1) {
                most = most.max(ahead);
            }
        }
        Ok(most)
    }
}

/// The least common multiple of the two periods, or `u32::MAX` if it overflows.
fn common_period(one: TandemRepeat, other: TandemRepeat) -> u32 {
    let (mut divisor, mut rest) = (one.period, other.period);
    while rest > 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    (one.period / divisor).saturating_mul(other.period)
}
