//! Counts and lists the palindromic paths of one record, and finds the longest. In a record, a *path* is one occurrence
//! of a palindrome, given by its range of offsets in the record. A palindrome's *centre* is its middle letter, or the
//! gap between its two middle letters. The longest palindrome around a centre is that centre's *maximal* palindrome.

use core::ops::{ControlFlow, Range};

use super::by_start::PathFilter;
use super::manacher::Manacher;
use super::path_cursor::RecordPathCursor;
use super::short_lengths::{SHORT_LENGTHS, count_short_lengths};
use super::text::{RecordText, Span};
use crate::engine::Lengths;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::query::LengthCounts;

/// Which paths `PathQueries::list` gives.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum PathKind {
    All,
    Maximal,
    /// Of the maximal paths whose lengths the query allows, those that do not lie within another such path.
    Outermost,
}

/// Where the last call of `PathQueries::list` stopped. The next call resumes there if it has the same record length,
/// allowed lengths and `PathKind`, and asks to skip exactly `given` paths.
#[derive(Clone, Copy)]
struct ResumePoint {
    letters: usize,
    lengths: Lengths,
    kind: PathKind,
    /// The number of paths that the listing has given or skipped.
    given: u64,
    /// The offset in the record at which the last of those paths ends.
    last_end: u32,
}

/// Counts and lists paths. It keeps its buffers between calls, so that searching many short records does not allocate
/// for each one.
pub(super) struct PathQueries<'m> {
    cursor: RecordPathCursor<'m>,
    /// For `count_by_length`: the number of paths of each length.
    by_length: Buffer<'m, u32>,
    resume_point: Option<ResumePoint>,
}

impl<'m> PathQueries<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { cursor: RecordPathCursor::new(heap), by_length: Buffer::new(heap), resume_point: None }
    }

    pub fn end_listing(&mut self) {
        self.resume_point = None;
    }

    pub fn count(
        &mut self,
        text: RecordText<'_>,
        filter: PathFilter,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<u64> {
        self.end_listing();
        let (PathFilter { lengths, maximal }, mut count) = (filter, 0);
        for_each_maximal_length(self.cursor.manacher(), text, lengths, tracker, |length, centres, _| {
            let paths = if maximal {
                lengths.admit(length).into()
            } else {
                lengths.trim(length).map_or(0, |length| 1 + (length - lengths.min) / 2)
            };
            count += u64::from(paths) * u64::from(centres);
            Ok(())
        })?;
        Ok(count)
    }

    pub fn count_by_length(
        &mut self,
        text: RecordText<'_>,
        lengths: Lengths,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<LengthCounts<'m>> {
        self.end_listing();
        let by_length = &mut self.by_length;
        by_length.clear();
        for_each_maximal_length(self.cursor.manacher(), text, lengths, tracker, |length, centres, tracker| {
            let Some(length) = lengths.trim(length) else { return Ok(()) };
            if length as usize >= by_length.len() {
                by_length.pad_to_cancellable(length as usize + 1, 0, tracker)?;
            }
            by_length[length as usize] += centres;
            Ok(())
        })?;
        // So far, only the longest palindrome of an allowed length has been counted at each centre. A palindrome of
        // length L also contains one of length L - 2 with the same centre, so each count for L is added to the count
        // for L - 2.
        let mut counts = LengthCounts::new(by_length.heap());
        for length in (2..by_length.len()).rev() {
            tracker.tick(1)?;
            by_length[length - 2] += by_length[length];
        }
        // The count for the greatest length is stored first, so that `counts` grows only once.
        for (length, &count) in by_length.iter().enumerate().skip(lengths.min as usize).rev() {
            tracker.tick(1)?;
            counts.add_many(length, count.into())?;
        }
        Ok(counts)
    }

    pub fn longest(
        &mut self,
        text: RecordText<'_>,
        mut lengths: Lengths,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Option<Span>> {
        self.end_listing();
        tracker.plan(text.bytes.len() as u64);
        tracker.tick(1)?;
        let (manacher, mut longest) = (self.cursor.manacher(), None);
        manacher.start(text, lengths);
        while lengths.min <= lengths.max {
            let Some(maximal) = manacher.next(text, tracker)? else { break };
            if let Some(span) = (PathFilter { lengths, maximal: false }).apply(maximal) {
                (longest, lengths.min) = (Some(span), span.length() + 1);
                manacher.prefilter.require(lengths.min);
            }
        }
        Ok(longest)
    }

    /// Calls `visit` with each path except the first `first` paths. The previous call's search is resumed if the paths
    /// that it skipped and the paths that it gave add up to `first`, and it had the same `lengths`, `kind` and record
    /// length. Otherwise the search starts again from the start of the record.
    pub fn list(
        &mut self,
        text: RecordText<'_>,
        lengths: Lengths,
        kind: PathKind,
        first: u64,
        tracker: &mut ProgressTracker<'_>,
        visit: &mut dyn FnMut(Range<usize>) -> ControlFlow<()>,
    ) -> HaltResult {
        let (filter, letters) = (PathFilter { lengths, maximal: kind != PathKind::All }, text.bytes.len());
        // `resume_point` is cleared here and set again only on success, so that a listing that failed is never resumed.
        let resumable = self.resume_point.take().filter(|point| {
            first > 0 && (point.letters, point.lengths, point.kind, point.given) == (letters, lengths, kind, first)
        });
        match resumable {
            Some(_) => self.cursor.resume(text, tracker)?,
            None => self.cursor.start(text, filter, tracker)?,
        }
        let mut point = resumable.unwrap_or(ResumePoint { letters, lengths, kind, given: 0, last_end: 0 });
        while let Some(span) = match kind {
            PathKind::Outermost => self.cursor.next_outermost(text, filter, point.last_end, tracker)?,
            _ => self.cursor.next(text, filter, tracker)?,
        } {
            (point.given, point.last_end) = (point.given + 1, span.end);
            if point.given > first && visit(span.range()).is_break() {
                break;
            }
        }
        self.resume_point = Some(point);
        Ok(())
    }
}

/// Reports the lengths of the maximal palindromes, in no particular order. A call `visit(length, centres, tracker)`
/// says that `centres` centres have a maximal palindrome of that length. If a length is reported several times, its
/// values of `centres` must be added up. A length may be left out if it is below `lengths.min`, or has a parity that
/// `lengths` does not allow.
#[inline]
fn for_each_maximal_length(
    manacher: &mut Manacher<'_>,
    text: RecordText<'_>,
    lengths: Lengths,
    tracker: &mut ProgressTracker<'_>,
    mut visit: impl FnMut(u32, u32, &mut ProgressTracker<'_>) -> HaltResult,
) -> HaltResult {
    let wants_short = lengths.min < SHORT_LENGTHS as u32;
    tracker.plan(text.bytes.len() as u64 * (1 + u64::from(wants_short)));
    tracker.tick(1)?;
    if wants_short {
        let counts = (0..).zip(count_short_lengths(text, tracker)?);
        counts.filter(|&(_, centres)| centres > 0).try_for_each(|(length, centres)| visit(length, centres, tracker))?;
    }
    let min = lengths.min.max(SHORT_LENGTHS as u32);
    manacher.start(text, Lengths { min, ..lengths });
    while let Some(maximal) = manacher.next(text, tracker)? {
        if maximal.length() >= min {
            visit(maximal.length(), 1, tracker)?;
        }
    }
    Ok(())
}
