//! Searches one record for stems (inverted repeats), one range of offsets at a time, so that the caller can give
//! different ranges to different threads.

use core::fmt;
use core::ops::{ControlFlow, Range};
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::Relaxed;

use super::merge::StemMerger;
use super::options::StemOptions;
use super::plan::StemPlan;
use super::planes::PlaneScanner;
use super::stem::Stem;
use crate::error::{Error, Halt, HaltResult, allow_early_stop};
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::query::Options;
use crate::strings::text::RecordText;

/// A prepared search for the stems of one record. Several threads can use the same search at once.
/// [`Records::stem_search`](crate::Records::stem_search) makes such a search.
///
/// ```
/// use core::ops::ControlFlow;
/// use palintree::{Options, Records, StemOptions};
///
/// let mut records = Records::new();
/// records.set_dna()?;
/// let wanted = StemOptions::new().min_arm(2).max_spacer(4);
/// let search = records.stem_search(b"GGATCAttacTGATCCNNCCAGG", &wanted, &Options::new())?;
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

impl StemSearch<'_> {
    /// Gives `visit` each stem whose left arm starts at an offset in `starts`, until `visit` returns `Break`. The stems
    /// come in ascending order of start offset, and then of end offset. If the record is divided into consecutive
    /// ranges, their results together are exactly the stems of the whole record. That holds even with
    /// [`StemOptions::outermost`]: a stem that lies within another is left out even if the enclosing stem starts before
    /// `starts`.
    ///
    /// Each call also reads about `StemOptions::max_spacer` letters past the end of its range. To keep that extra work
    /// small, make the ranges several times as long as `max_spacer`. The range may extend past the end of the record.
    /// Of the `options`, only the progress hook applies: the callback that receives progress and can cancel the call.
    pub fn for_each_in(
        &self,
        starts: Range<usize>,
        options: &Options<'_, '_>,
        mut visit: impl FnMut(Stem) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let (starts, mut tracker) = (self.text.clamp(starts), options.tracker());
        tracker.plan(starts.len() as u64);
        tracker.tick(1)?;
        Ok(StemMerger::new(self.plan.clusters.heap()).list(
            self.text,
            &self.plan,
            starts,
            0,
            &mut tracker,
            &mut visit,
        )?)
    }
}

impl fmt::Debug for StemSearch<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("StemSearch").field("letters", &self.text.bytes.len()).finish_non_exhaustive()
    }
}

/// Prepares a [`StemSearch`], and lets several threads share that work.
/// [`Records::stem_search_builder`](crate::Records::stem_search_builder) makes this builder.
///
/// A search begins with a *first pass* over the record, which locates the *long* stems: those whose total length, arms
/// included, is well above the longest spacer allowed. Threads can do most of that pass before `build` is called, by
/// calling [`scan`](Self::scan) on different ranges. `build` searches any part that was not scanned, so the results of
/// the search do not depend on which ranges were scanned.
pub struct StemSearchBuilder<'r> {
    search: StemSearch<'r>,
    /// The first pass divides the record into blocks of a fixed size ([`StemPlan::probe_blocks`]). A block's flag is
    /// set once `scan` has searched the block and found no long stem. `build` skips those blocks, and searches all the
    /// other blocks itself.
    can_skip: Buffer<'r, AtomicBool>,
}

impl<'r> StemSearchBuilder<'r> {
    pub(in crate::strings) fn new(
        heap: Heap<'r>,
        text: RecordText<'r>,
        wanted: &StemOptions,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Self> {
        let (mut plan, mut can_skip) = (StemPlan::new(heap, text), Buffer::new(heap));
        plan.reset(text, wanted, tracker)?;
        can_skip.extend(plan.probe_blocks(text).map(|_| AtomicBool::new(false)))?;
        Ok(Self { search: StemSearch { text, plan }, can_skip })
    }

    /// Does the part of the first pass that covers `range`, so that `build` has less to do. Of the `options`, only the
    /// progress hook applies.
    pub fn scan(&self, range: Range<usize>, options: &Options<'_, '_>) -> Result<(), Error> {
        let StemSearch { text, ref plan } = self.search;
        let (range, mut scanner) = (text.clamp(range), PlaneScanner::new(self.can_skip.heap()));
        let mut tracker = options.tracker();
        tracker.plan(range.len() as u64);
        tracker.tick(1)?;
        let first = range.start.div_ceil(1 << plan.limits.tuning.block_bits) as usize;
        let blocks = plan.probe_blocks(text).zip(self.can_skip.iter()).skip(first);
        for (block, can_skip) in blocks.take_while(|(block, _)| block.start < range.end) {
            tracker.arrive_at((block.start - range.start).into());
            match plan.for_each_long_stem(text, block, &mut scanner, &mut tracker, |_, _| Err(Halt::StoppedEarly)) {
                Ok(()) => can_skip.store(true, Relaxed),
                stopped => allow_early_stop(stopped)?,
            }
        }
        Ok(())
    }

    /// Finishes the first pass, and returns the search. Of the `options`, only the progress hook applies.
    pub fn build(self, options: &Options<'_, '_>) -> Result<StemSearch<'r>, Error> {
        let (StemSearch { text, mut plan }, mut tracker) = (self.search, options.tracker());
        tracker.plan(text.bytes.len() as u64);
        tracker.tick(1)?;
        let blocks = plan.probe_blocks(text).zip(self.can_skip.iter());
        let blocks = blocks.filter(|(_, can_skip)| !can_skip.load(Relaxed)).map(|(block, _)| block);
        plan.find_clusters(text, blocks, &mut PlaneScanner::new(self.can_skip.heap()), &mut tracker)?;
        Ok(StemSearch { text, plan })
    }
}

impl fmt::Debug for StemSearchBuilder<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("StemSearchBuilder").field("letters", &self.search.text.bytes.len()).finish_non_exhaustive()
    }
}
