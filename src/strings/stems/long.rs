//! Lists the long stems, sorted by start and then by end. A stem is *long* if its arms and spacer together have at
//! least `StemLimits::long_from` letters. The *span* of a stem is the range of offsets from its start to its end, and
//! spans sort in the same order as stems. The record is divided into *blocks* of a fixed size. An earlier pass over the
//! record has found the long stems, but did not store them. It stored only *clusters* (see `plan.rs`). A cluster says
//! where to search in order to find again some of the stems that start in one block. When the listing reaches a block,
//! it makes the search for each of that block's clusters, and collects the stems in a sorted buffer called the *batch*.
//!
//! In a tandem repeat, millions of stems can start at one letter. To bound the memory, a batch has a fixed capacity.
//! When more stems are found than fit, those that sort last are dropped, and the clusters of those stems are searched
//! again for a later batch.

use core::ops::Range;

use super::plan::StemPlan;
use super::planes::PlaneScanner;
use super::stem::Stem;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap, sort_cancellable};
use crate::progress::ProgressTracker;
use crate::strings::queue::MinQueue;
use crate::strings::text::{RecordText, Span};

/// A span that sorts after the span of every stem. As the value of `UnlistedCluster::next`, it marks a cluster that has
/// no stem left for a later batch.
const FINISHED: Span = Span { start: u32::MAX, end: 0 };

/// A cluster with stems that have not been listed yet.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct UnlistedCluster {
    /// The cluster's stems that sort before this span have already been put in a batch, or start before the range that
    /// the caller asked for.
    next: Span,
    /// The index of the cluster in `StemPlan::clusters`.
    cluster: usize,
}

/// A stem of the present batch.
#[derive(Clone, Copy)]
struct BatchedStem {
    stem: Stem,
    /// The index of its cluster in [`LongStems::searched`].
    source: u32,
}

/// A cursor over the long stems whose start offsets lie in a given range.
pub(super) struct LongStems<'m> {
    queue: MinQueue<'m, UnlistedCluster>,
    starts_end: u32,
    /// The clusters that were searched for the present batch.
    searched: Buffer<'m, UnlistedCluster>,
    /// The stems to list next, in reverse order, so that `pop` gives the first.
    batch: Buffer<'m, BatchedStem>,
}

impl<'m> LongStems<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { queue: MinQueue::new(heap), starts_end: 0, searched: Buffer::new(heap), batch: Buffer::new(heap) }
    }

    pub fn start(&mut self, plan: &StemPlan<'_>, starts: Range<u32>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        self.queue.clear();
        self.batch.clear();
        self.starts_end = starts.end;
        for (cluster, found) in plan.clusters.iter().enumerate() {
            tracker.tick(1)?;
            if found.first.start < starts.end && plan.block_of(found.first).end > starts.start {
                self.queue
                    .push(UnlistedCluster { next: found.first.max(Span { start: starts.start, end: 0 }), cluster })?;
            }
        }
        Ok(())
    }

    /// Returns the next stem without consuming it. [`advance`](Self::advance) consumes it.
    #[inline]
    pub fn peek(
        &mut self,
        text: RecordText<'_>,
        plan: &StemPlan<'_>,
        scanner: &mut PlaneScanner<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Option<Stem>> {
        while self.batch.is_empty()
            && let Some(least) = self.queue.least()
        {
            self.fill_batch(text, plan, plan.block_of(least.next), scanner, tracker)?;
        }
        Ok(self.batch.last().map(|batched| batched.stem))
    }

    #[inline]
    pub fn advance(&mut self) {
        self.batch.pop();
    }

    /// Fills the batch with the earliest unlisted stems that start in `block`, up to the batch's capacity.
    fn fill_batch(
        &mut self,
        text: RecordText<'_>,
        plan: &StemPlan<'_>,
        block: Range<u32>,
        scanner: &mut PlaneScanner<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let Self { queue, searched, batch, .. } = self;
        let (capacity, block_end) =
            (plan.limits.tuning.capacity, Span { start: block.end.min(self.starts_end), end: 0 });
        // The batch gets exactly the unlisted stems whose spans sort before `cutoff`. Each time the batch overflows,
        // `cutoff` is lowered.
        let mut cutoff = block_end;
        searched.clear();
        while let Some(UnlistedCluster { next, cluster }) = queue.least().filter(|least| least.next < cutoff) {
            queue.pop();
            let source = searched.len();
            searched.push(UnlistedCluster { next: FINISHED, cluster })?;
            plan.for_each_long_stem(text, plan.clusters[cluster].probes.clone(), scanner, tracker, |_, stem| {
                if (next..cutoff).contains(&stem.span()) {
                    batch.push(BatchedStem { stem, source: source as u32 })?;
                } else if (cutoff..block_end).contains(&stem.span()) && stem.span() >= next {
                    searched[source].next = searched[source].next.min(stem.span());
                }
                if batch.len() > capacity {
                    let kept = capacity - capacity / 4;
                    cutoff = batch.select_nth_unstable_by_key(kept, |batched| batched.stem.span()).1.stem.span();
                    for dropped in &batch[kept..] {
                        let unlisted = &mut searched[dropped.source as usize];
                        unlisted.next = unlisted.next.min(dropped.stem.span());
                    }
                    batch.truncate(kept);
                }
                Ok(())
            })?;
        }
        searched.iter().filter(|unlisted| unlisted.next != FINISHED).try_for_each(|&unlisted| queue.push(unlisted))?;
        sort_cancellable(batch, tracker, |one, other| other.stem.span().cmp(&one.stem.span()))
    }
}
