//! The two ways to run a search for stems: in one resumable listing, or range by range on several threads.

use core::fmt;
use core::ops::{ControlFlow, Range};

use super::cursor::StemCursor;
use super::options::StemOptions;
use super::plan::StemPlan;
use super::planes::PlaneScanner;
use super::stem::Stem;
use crate::error::{Error, HaltResult};
use crate::memory::Heap;
use crate::progress::ProgressTracker;
use crate::query::Options;
use crate::strings::text::RecordText;

/// A search of one record for stems, which threads can share. [`Records::stem_search`](crate::Records::stem_search)
/// makes it.
///
/// ```
/// use core::ops::ControlFlow;
/// use palintree::{Options, Records, StemOptions};
///
/// let mut records = Records::new();
/// records.set_dna()?;
/// let search = records.stem_search(b"GGATCAttacTGATCCNNCCAGG", &StemOptions::new().min_arm(2).max_spacer(4), &Options::new())?;
/// let mut stems = Vec::new();
/// search.for_each_in(16..23, &Options::new(), |stem| {
///     stems.push((stem.left(), stem.right()));
///     ControlFlow::Continue(())
/// })?;
/// assert_eq!(stems, [(18..20, 21..23)]);
/// # Ok::<(), palintree::Error>(())
/// ```
pub struct StemSearch<'r> {
    text: RecordText<'r>,
    plan: StemPlan<'r>,
}

impl<'r> StemSearch<'r> {
    pub(in crate::strings) fn new(
        heap: Heap<'r>,
        text: RecordText<'r>,
        wanted: &StemOptions,
        options: &Options<'_, '_>,
    ) -> Result<Self, Error> {
        wanted.check()?;
        let (mut plan, mut tracker) = (StemPlan::new(heap, text), options.tracker());
        tracker.plan(text.bytes.len() as u64);
        tracker.tick(1)?;
        plan.prepare(text, wanted, &mut PlaneScanner::new(heap), &mut tracker)?;
        Ok(Self { text, plan })
    }

    /// Gives `visit` each stem whose start is in `starts`, in the order of start and then end, until `visit` breaks.
    /// The results of adjacent ranges, joined, are those of the whole record, for outermost stems too.
    ///
    /// Each call reads about a spacer's length past its range, so ranges should be several times that long. The range
    /// may go past the record. Of the `options`, only the hook applies.
    pub fn for_each_in(
        &self,
        starts: Range<usize>,
        options: &Options<'_, '_>,
        mut visit: impl FnMut(Stem) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        Ok(self.list(within(self.text, starts), &mut options.tracker(), &mut visit)?)
    }

    fn list(
        &self,
        starts: Range<u32>,
        tracker: &mut ProgressTracker<'_>,
        visit: &mut dyn FnMut(Stem) -> ControlFlow<()>,
    ) -> HaltResult {
        let mut cursor = StemCursor::new(self.plan.clusters.heap());
        tracker.plan(starts.len() as u64);
        tracker.tick(1)?;
        cursor.start(self.text, &self.plan, starts, 0, tracker)?;
        while cursor.next(self.text, &self.plan, tracker)?.is_some_and(|stem| visit(stem).is_continue()) {}
        Ok(())
    }
}

impl fmt::Debug for StemSearch<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("StemSearch").field("letters", &self.text.bytes.len()).finish_non_exhaustive()
    }
}

/// The part of `starts` that lies in the record.
fn within(text: RecordText<'_>, starts: Range<usize>) -> Range<u32> {
    let [start, end] = [starts.start, starts.end].map(|offset| offset.min(text.bytes.len()) as u32);
    if start < end { start..end } else { 0..0 }
}

/// Where the last listing of stems stopped. The next call resumes there if its arguments are the same.
#[derive(PartialEq)]
struct StemResumePoint {
    letters: usize,
    wanted: StemOptions,
    starts: Range<u32>,
    /// The number of stems before the next one.
    given: u64,
}

/// Lists the stems of one record after another. It keeps its buffers, so that a short record allocates nothing.
pub(in crate::strings) struct StemListing<'m> {
    heap: Heap<'m>,
    /// The plan is made for the first record, because it depends on the alphabet.
    plan: Option<StemPlan<'m>>,
    cursor: StemCursor<'m>,
    resume_point: Option<StemResumePoint>,
}

impl<'m> StemListing<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { heap, plan: None, cursor: StemCursor::new(heap), resume_point: None }
    }

    pub fn heap(&self) -> Heap<'m> {
        self.heap
    }

    /// Forgets all that depends on the alphabet.
    pub fn end_listing(&mut self) {
        (self.plan, self.resume_point) = (None, None);
    }

    /// Gives `visit` the stems from the one numbered `first`. If the last listing did not stop at that number, the
    /// search starts again and skips the earlier stems.
    pub fn list(
        &mut self,
        text: RecordText<'_>,
        wanted: &StemOptions,
        starts: Range<usize>,
        first: u64,
        tracker: &mut ProgressTracker<'_>,
        visit: &mut dyn FnMut(Stem) -> ControlFlow<()>,
    ) -> HaltResult {
        let (letters, starts) = (text.bytes.len(), within(text, starts));
        let mut point = StemResumePoint { letters, wanted: *wanted, starts: starts.clone(), given: first };
        // The resume point is taken out, so that a failure halfway through a step leaves none.
        let resumes = self.resume_point.take().is_some_and(|last| last == point) && first > 0;
        let plan = self.plan.get_or_insert_with(|| StemPlan::new(self.heap, text));
        tracker.plan((letters + starts.len()) as u64);
        tracker.tick(1)?;
        if !resumes {
            plan.prepare(text, wanted, &mut self.cursor.scanner, tracker)?;
            self.cursor.start(text, plan, starts, letters as u64, tracker)?;
            point.given = 0;
        }
        while let Some(stem) = self.cursor.next(text, plan, tracker)? {
            point.given += 1;
            if point.given > first && visit(stem).is_break() {
                break;
            }
        }
        self.resume_point = Some(point);
        Ok(())
    }
}
