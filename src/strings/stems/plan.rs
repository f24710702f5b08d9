//! The *plan* of a search for stems: what the search learns about a record before it lists any stem. Threads that
//! search ranges of the record share one plan.
//!
//! Most of the work of making a plan is the *first pass* over the record, which notes where the long stems lie. A stem
//! is *long* if its arms and spacer together have at least [`StemLimits::long_from`] letters. A *centre* is a place
//! that could be the middle of a stem's spacer. A *pair* is two letters at equal distances from a centre, and it
//! *spans* those two letters and all the letters between them.

use core::ops::Range;

use super::classes::LetterClasses;
use super::limits::StemLimits;
use super::measure::StemMeasurer;
use super::options::StemOptions;
use super::periods::PeriodTable;
use super::planes::{PairQuery, PlaneScanner};
use super::stem::Stem;
use super::vectors::PlaneInstructions;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::strings::text::{RecordText, Span};

/// A *cluster* is a set of long stems that the first pass has found. The stems are not stored: this struct only says
/// where to search in order to find them again when they are listed. The record is divided into *blocks* of `1 <<
/// block_bits` letters. The stems of one cluster all start in one block, and their probes all start in one block too,
/// which may come after the block in which the stems start.
///
/// Of a centre's pairs that span at least [`StemLimits::long_from`] letters, the innermost is the centre's *probe*. The
/// probe of a stem is the probe of the stem's centre. The two letters of a long stem's probe always lie in the stem's
/// arms, so the first pass can find every long stem by starting from the probes.
#[derive(Clone)]
pub(super) struct LongStemCluster {
    /// A range of the record that contains the left letter of the probe of each stem in the cluster.
    pub probes: Range<u32>,
    /// The start and end of the stem that comes first when the cluster's stems are sorted by start and then by end.
    pub first: Span,
    pub greatest_end: u32,
}

/// The plan for one record. It holds the limits that a stem must meet, the [`LetterClasses`] that reduce the alphabet
/// to four classes for quick comparison, and the clusters that say where the long stems lie. The plan holds no
/// reference to the record.
pub(super) struct StemPlan<'m> {
    pub limits: StemLimits,
    pub clusters: Buffer<'m, LongStemCluster>,
    pub instructions: PlaneInstructions,
    classes: LetterClasses,
    periods: PeriodTable<'m>,
}

impl<'m> StemPlan<'m> {
    /// A plan for records with the alphabet of `text`. It must be [reset](Self::reset) for each record.
    pub fn new(heap: Heap<'m>, text: RecordText<'_>) -> Self {
        Self {
            limits: StemLimits::new(&StemOptions::new(), 0),
            clusters: Buffer::new(heap),
            instructions: PlaneInstructions::widest(0),
            classes: LetterClasses::new(text),
            periods: PeriodTable::new(heap),
        }
    }

    /// Prepares the plan for the record `text`. The plan is complete only after [`find_clusters`](Self::find_clusters).
    pub fn reset(
        &mut self,
        text: RecordText<'_>,
        options: &StemOptions,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        self.limits = StemLimits::new(options, text.bytes.len());
        self.instructions = PlaneInstructions::widest(options.tuning.vector_bits);
        if !self.classes.are_exact {
            self.classes = LetterClasses::new(text);
        }
        self.clusters.clear();
        self.periods.reset(text.bytes.len(), options.tuning.cell_bits, tracker)
    }

    /// All the blocks of the record, for the first pass to search, or none if the limits allow no long stem.
    pub fn probe_blocks(&self, text: RecordText<'_>) -> impl ExactSizeIterator<Item = Range<u32>> + use<> {
        let (size, letters) = (1 << self.limits.tuning.block_bits, text.bytes.len() as u32);
        let end = if self.limits.allow_long_stems() { letters } else { 0 };
        (0..end).step_by(size as usize).map(move |start| start..start + size)
    }

    /// Makes the first pass, which finds the long stems whose probes start in `blocks` and records them as clusters. It
    /// reports one unit of progress for each letter of the record. The caller may omit a block from `blocks` only if no
    /// long stem has a probe that starts in that block.
    pub fn find_clusters(
        &mut self,
        text: RecordText<'_>,
        blocks: impl Iterator<Item = Range<u32>>,
        scanner: &mut PlaneScanner<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let empty = Buffer::new(self.clusters.heap());
        let mut clusters = core::mem::replace(&mut self.clusters, empty);
        for block in blocks {
            tracker.arrive_at(block.start.into());
            let earlier = clusters.len();
            self.for_each_long_stem(text, block, scanner, tracker, |probe, stem| {
                let mut of_block = clusters[earlier..].iter_mut().rev();
                let Some(cluster) = of_block.find(|cluster| self.block_of(cluster.first) == self.block_of(stem.span()))
                else {
                    return clusters.push(LongStemCluster {
                        probes: probe..probe + 1,
                        first: stem.span(),
                        greatest_end: stem.end,
                    });
                };
                cluster.probes = cluster.probes.start.min(probe)..cluster.probes.end.max(probe + 1);
                cluster.first = cluster.first.min(stem.span());
                cluster.greatest_end = cluster.greatest_end.max(stem.end);
                Ok(())
            })?;
        }
        self.clusters = clusters;
        Ok(())
    }

    /// The block in which `span` starts, as a range of offsets in the record.
    #[inline]
    pub fn block_of(&self, span: Span) -> Range<u32> {
        let size = 1 << self.limits.tuning.block_bits;
        let start = span.start & !(size - 1);
        start..start + size
    }

    /// Gives `visit` each long stem whose probe starts in `probes`, together with the start offset of the stem's probe.
    pub fn for_each_long_stem(
        &self,
        text: RecordText<'_>,
        probes: Range<u32>,
        scanner: &mut PlaneScanner<'_>,
        tracker: &mut ProgressTracker<'_>,
        mut visit: impl FnMut(u32, Stem) -> HaltResult,
    ) -> HaltResult {
        let (length, measurer) = (self.limits.long_from(), self.measurer(text));
        let query = self.query(text, probes, length..length + 2, self.limits.margin);
        scanner.scan(&query, tracker, |probe: Span, tracker: &mut ProgressTracker<'_>| {
            measurer.for_each_stem_with(probe, tracker, |stem| visit(probe.start, stem))
        })
    }

    pub fn query<'a>(
        &'a self,
        text: RecordText<'a>,
        starts: Range<u32>,
        lengths: Range<u32>,
        tested: u32,
    ) -> PairQuery<'a> {
        let (classes, instructions, mismatches) = (&self.classes, self.instructions, self.limits.mismatches);
        PairQuery {
            bytes: text.bytes,
            classes,
            instructions,
            starts,
            lengths,
            tested,
            mismatches,
            max_spacer: self.limits.max_spacer,
            only_run_ends: false,
        }
    }

    pub fn measurer<'a>(&'a self, text: RecordText<'a>) -> StemMeasurer<'a> {
        StemMeasurer { text, limits: &self.limits, periods: &self.periods }
    }
}
