//! Lists the palindromic paths of a record, or only the maximal ones, sorted by start and then by end. In a record, a
//! *path* is one occurrence of a palindrome, at the offsets `start..end`. Its *centre* is the letter or the gap in its
//! middle, and has the number `start + end`.
//!
//! The listing moves through the start offsets from left to right. Consider the palindromes around one centre whose
//! lengths the [`PathFilter`] allows. The centre is *open* at every offset from the start of the longest of them to the
//! start of the shortest, and exactly one of those palindromes starts at each such offset. For example, if every length
//! is allowed, the centre `c` of `abcba` is open at the offsets 0, 1 and 2, where `abcba`, `bcb` and `c` start. At each
//! offset, the centres that open there are merged into the sorted list of centres that are still open. Every centre
//! that this merge reads gives a path, so the merge takes constant time for each path.

use super::by_start::{ByStart, PathFilter};
use super::manacher::Manacher;
use super::text::{RecordText, Span};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// The state of a listing. The cursor holds no reference to the record, so it can be kept after a call of the C
/// interface returns, and a later call can resume the listing.
pub(super) struct RecordPathCursor<'m> {
    /// Gives, for each centre, the longest palindrome that the `PathFilter` allows. These palindromes come sorted by
    /// start and then by end.
    longest: ByStart<'m>,
    /// The palindrome that was last taken from `longest`, and that `next` has not returned yet.
    upcoming: Option<Span>,
    /// The offset at which the paths that are now being listed start.
    start: u32,
    /// The centres that opened before the offset `start` and are still open at that offset, in ascending order.
    open: Buffer<'m, u32>,
    /// The number of centres at the front of `open` whose path from the offset `start` has already been returned.
    given: usize,
    /// The centres found so far that will still be open at the offset `start + 1`, in ascending order.
    staying: Buffer<'m, u32>,
}

impl<'m> RecordPathCursor<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        let (longest, open, staying) = (ByStart::new(heap), Buffer::new(heap), Buffer::new(heap));
        Self { longest, upcoming: None, start: 0, open, given: 0, staying }
    }

    /// The cursor's [`Manacher`], which finds the maximal palindromes in the order of their centres. A query that does
    /// not need the paths sorted by start, such as a count, uses it directly. A listing that was under way cannot be
    /// resumed after such a use.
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

    /// The next *outermost* path: a maximal path that `filter` allows, and that lies within no other maximal path that
    /// `filter` allows. `end_so_far` is the end of the previous outermost path, or 0 in the first call.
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
