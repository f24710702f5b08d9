//! Lists the palindromic paths of a record, or only the maximal ones, sorted by start and then by end. In a record, a
//! *path* is one occurrence of a palindrome, and its centre is numbered by its start plus its end.
//!
//! The listing moves through the start offsets from left to right. Consider the palindromes around one centre whose
//! lengths the [`PathFilter`] allows. The centre is *open* from the start of the longest of them to the start of the
//! shortest, and has exactly one path at each of those starts. At each start, the newly opened centres are merged into
//! the sorted list of open centres. Every centre in that merge gives a path, so the listing takes constant time for
//! each path.

use super::by_start::{ByStart, PathFilter};
use super::manacher::Manacher;
use super::text::{RecordText, Span};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// The state of a listing. It holds no reference to the record, so that a later call through the C interface can resume
/// it.
pub(super) struct RecordPathCursor<'m> {
    /// Gives the longest palindrome that passes the filter at each centre.
    longest: ByStart<'m>,
    /// The palindrome that was last taken from `longest`, and has not been given yet.
    upcoming: Option<Span>,
    /// The offset at which the paths that are now being listed start.
    start: u32,
    /// The centres that opened before `start`, ascending.
    open: Buffer<'m, u32>,
    /// How many centres of `open` have given their path that begins at `start`.
    given: usize,
    /// The centres that will still be open at the next start, ascending.
    staying: Buffer<'m, u32>,
}

impl<'m> RecordPathCursor<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        let (longest, open, staying) = (ByStart::new(heap), Buffer::new(heap), Buffer::new(heap));
        Self { longest, upcoming: None, start: 0, open, given: 0, staying }
    }

    /// Lends the cursor's [`Manacher`] to a question that does not need its paths in order, such as a count. The
    /// listing cannot be resumed afterwards.
    pub fn manacher(&mut self) -> &mut Manacher<'m> {
        &mut self.longest.manacher
    }

    pub fn start(&mut self, text: RecordText<'_>, filter: PathFilter, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        tracker.plan(2 * text.bytes.len() as u64);
        tracker.tick(1)?;
        self.longest.start(text, filter, tracker)?;
        self.upcoming = self.longest.next(text, filter, tracker)?;
        self.open.clear();
        self.staying.clear();
        self.given = 0;
        Ok(())
    }

    /// When a new call resumes the listing, this tells that call's progress tracker how much of the work is already
    /// done.
    pub fn resume(&self, text: RecordText<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        tracker.plan(2 * text.bytes.len() as u64);
        tracker.arrive_at((text.bytes.len() + self.longest.position()) as u64);
        tracker.tick(1)
    }

    /// The next path. `text` and `filter` must be the same as in [`start`](Self::start).
    #[inline]
    pub fn next(
        &mut self,
        text: RecordText<'_>,
        filter: PathFilter,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Option<Span>> {
        tracker.tick(4)?;
        if filter.maximal {
            return self.take_upcoming(text, filter, tracker);
        }
        let span = loop {
            let opening = self.upcoming.filter(|span| span.start == self.start);
            let open = self.open.get(self.given).map(|&centre| Span { start: self.start, end: centre - self.start });
            match (opening, open) {
                (Some(span), _) if open.is_none_or(|open| span < open) => {
                    self.take_upcoming(text, filter, tracker)?;
                    break span;
                }
                (_, Some(span)) => {
                    self.given += 1;
                    break span;
                }
                _ if self.go_to_next_start() => {}
                _ => return Ok(None),
            }
        };
        if span.length().saturating_sub(2) >= filter.lengths.min {
            self.staying.push(span.centre())?;
        }
        Ok(Some(span))
    }

    /// The next maximal path that lies within no other. `end_so_far` is the end of the previous such path, or 0.
    pub fn next_outermost(
        &mut self,
        text: RecordText<'_>,
        filter: PathFilter,
        end_so_far: u32,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Option<Span>> {
        debug_assert!(filter.maximal);
        while let Some(span) = self.next(text, filter, tracker)? {
            if span.end > end_so_far && self.upcoming.is_none_or(|next| next.start > span.start) {
                return Ok(Some(span));
            }
        }
        Ok(None)
    }

    #[inline]
    fn take_upcoming(
        &mut self,
        text: RecordText<'_>,
        filter: PathFilter,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Option<Span>> {
        Ok(core::mem::replace(&mut self.upcoming, self.longest.next(text, filter, tracker)?))
    }

    /// Moves to the next offset at which a path starts, and returns false if there is none.
    fn go_to_next_start(&mut self) -> bool {
        core::mem::swap(&mut self.open, &mut self.staying);
        self.staying.clear();
        self.given = 0;
        match self.upcoming {
            _ if !self.open.is_empty() => self.start += 1,
            Some(span) => self.start = span.start,
            None => return false,
        }
        true
    }
}
