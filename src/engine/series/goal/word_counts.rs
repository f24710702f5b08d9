//! The goal that counts the paths of each distinct palindrome (`docs/design.md`, section 10).
//!
//! It finds the distinct palindromes (the *words*) as the goal [`Distinct`] does, but it also makes the search report
//! each path exactly once. A path is counted at once if the step that finds it also gives the id of its word in the
//! store. The other paths are found as parts of groups, which are written to the log. Those paths are counted after the
//! search, bundle by bundle.
//!
//! Each word that the search puts in the store is given to the *sink*, which adds the word to the `Collection` of
//! results. The word's item in that collection is its *entry*, and the counts are indexed by entry.
//!
//! Terms such as *sweep*, *offset*, *group* and *store* are defined in `docs/glossary.md`.

use super::distinct::{Distinct, RecordedGroup, pairs_with_low_offsets};
use super::hooks::{AfterSweep, EndNodes, Extension, FoundSpine, Goal};
use super::suffix_counts::SuffixCounts;
use crate::decompose::{Piece, Tries};
use crate::engine::bundles::{BundleForest, CountedSearch};
use crate::engine::eertree::{Eertree, NewState, StateId};
use crate::engine::series::group::{Group, Origin};
use crate::engine::stored::PalindromeId;
use crate::engine::{EntryId, Job, PathCounts, Sink, WitnessNeed};
use crate::error::HaltResult;
use crate::memory::Buffer;
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::sumset::{Bounds, Method, WeightedSet, WeightedSumsetFinder};
use crate::tree::{Locate, Occurrence};

/// The number of paths that the current sweep has found for one palindrome.
#[derive(Clone, Copy)]
struct SweepCount {
    entry: EntryId,
    paths: u64,
}

/// The numbers of paths that the current sweep has found for words that were stored before the sweep began. These
/// numbers are added to the words' counts only when the sweep finishes, because they must be dropped if the sweep is
/// abandoned.
struct SweepCounts<'m> {
    counts: Buffer<'m, SweepCount>,
    /// Indexed by [`EntryId`]: the index of that entry's item in `counts`. An index is valid only if the item that it
    /// points to has the same `entry`. So emptying `counts` invalidates every index, and `index_of` never has to be
    /// cleared.
    index_of: Buffer<'m, u32>,
}

impl SweepCounts<'_> {
    #[inline]
    fn add(&mut self, entry: EntryId, paths: u64, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        if self.index_of.len() <= entry.index() {
            self.index_of.pad_to_cancellable(entry.index() + 1, 0, tracker)?;
        }
        match self.counts.get_mut(self.index_of[entry] as usize).filter(|count| count.entry == entry) {
            Some(count) => count.paths += paths,
            None => {
                self.index_of[entry] = self.counts.len() as u32;
                self.counts.push(SweepCount { entry, paths })?;
            }
        }
        Ok(())
    }
}

/// The goal of counting how often each distinct palindrome occurs.
pub(in crate::engine::series) struct WordCounts<'s, 'r, 'm> {
    distinct: Distinct<'s, 'r, 'm>,
    counts: PathCounts<'m>,
    /// While a sweep runs, the number of entries that the sink's collection had when the sweep began. An entry that was
    /// added after that point has only paths from this sweep. So those paths go straight into `counts`, and the entry's
    /// count is reset to 0 if the sweep is abandoned.
    entries_before_sweep: Option<usize>,
    sweep: SweepCounts<'m>,
    suffixes: SuffixCounts<'m>,
    /// This field and the next two are scratch space for a group on a spine. They hold the offsets and weights of the
    /// group's members, and the number of paths counted for each sum of a near and a far offset.
    offsets: Buffer<'m, u32>,
    weights: Buffer<'m, u32>,
    paths_by_sum: Buffer<'m, u64>,
    sumset: WeightedSumsetFinder<'m>,
}

impl<'s, 'r, 'm> WordCounts<'s, 'r, 'm> {
    /// `sink` must deliver its palindromes to an empty [`Collection`](crate::engine::Collection), because the counts
    /// are indexed by the entries of that collection. `witness_need` says what will be needed for each word of a
    /// bundle: no path, a path that spells the word's first half, or a path that spells the whole word.
    pub fn new(
        job: &Job<'_, 'm, '_>,
        sink: &'s mut Sink<'r, 'm>,
        witness_need: WitnessNeed,
        forced_method: Option<Method>,
    ) -> HaltResult<Self> {
        let heap = job.heap;
        Ok(Self {
            distinct: Distinct::with_bundles(job, sink, BundleForest::new(heap, job.tree, witness_need, true))?,
            counts: PathCounts::new(heap),
            entries_before_sweep: None,
            sweep: SweepCounts { counts: Buffer::new(heap), index_of: Buffer::new(heap) },
            suffixes: SuffixCounts::new(heap),
            offsets: Buffer::new(heap),
            weights: Buffer::new(heap),
            paths_by_sum: Buffer::new(heap),
            sumset: WeightedSumsetFinder::new(heap, forced_method),
        })
    }

    /// Frees the working memory of the search, and returns the data that is needed to count the paths of the bundles.
    pub fn finish(mut self, tracker: &mut ProgressTracker<'_>) -> HaltResult<CountedSearch<'m>> {
        self.suffixes.flush(&mut self.counts, tracker)?;
        Ok(CountedSearch { store: self.distinct.store, bundles: self.distinct.bundles, counts: self.counts })
    }

    fn add(&mut self, palindrome: PalindromeId, paths: u64, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        palindrome.entry().map_or(Ok(()), |entry| self.counts.add(entry, paths, tracker))
    }

    /// Counts the paths of a group whose members lie on the spine. Such a group's words are cores, which are already in
    /// the store. As in `count_short_words`, a pair of members counts only if its near offset is at least its far
    /// offset.
    fn count_cores(&mut self, tries: &Tries<'_>, group: &Group<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let Some(sums) = group.sums_within(self.distinct.sink.lengths) else { return Ok(()) };
        let wanted = Bounds { least: *sums.start(), most: group.greatest_sum().min(*sums.end()) };
        // If the first far member is the centroid, which is recognised by its weight of 0, it is skipped. A path that
        // ends at the centroid lies within one half of the cut, and is counted when that half is searched.
        let far_members = &group.far[usize::from(tries[group.far[0].node].weight == 0)..];
        if wanted.is_empty() || far_members.is_empty() {
            return Ok(());
        }
        self.offsets.clear();
        self.weights.clear();
        for side in [group.near, far_members] {
            for batch in tracker.batches(0..side.len()) {
                let members = &side[batch?];
                self.offsets.extend(members.iter().map(|member| member.offset))?;
                self.weights.extend(members.iter().map(|member| tries[member.node].weight))?;
            }
        }
        let (near_offsets, far_offsets) = self.offsets.split_at(group.near.len());
        let (near_weights, far_weights) = self.weights.split_at(group.near.len());
        let (near, far) = (WeightedSet::new(near_offsets, near_weights), WeightedSet::new(far_offsets, far_weights));
        self.paths_by_sum.clear();
        self.paths_by_sum.pad_to_cancellable(wanted.most as usize + 1, 0, tracker)?;
        self.sumset.add(near, far, wanted, &mut self.paths_by_sum, tracker)?;
        for sum in wanted.least..=wanted.most {
            tracker.tick(1)?;
            let core = self.distinct.cores.id(group.edges, group.period, sum);
            self.add(core, self.paths_by_sum[sum as usize], tracker)?;
        }
        Ok(())
    }

    /// For a group with a non-empty arm, counts the paths of the words whose cores have fewer than `MIN_PERIODS`
    /// periods. These *short words* belong to no bundle, and are kept in the store.
    fn count_short_words(
        &mut self,
        tries: &Tries<'_>,
        group: &Group<'_>,
        recorded: RecordedGroup,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        // A pair of members is left out if its near offset is less than its far offset, because another part of the
        // search counts its paths (`docs/design.md`, section 9).
        for [near, far] in pairs_with_low_offsets(group).filter(|[near, far]| near.offset >= far.offset) {
            if let Some(&Some(word)) = recorded.short_words.get((near.offset + far.offset) as usize) {
                self.add(word, u64::from(tries[near.node].weight) * u64::from(tries[far.node].weight), tracker)?;
            }
        }
        Ok(())
    }
}

impl Goal for WordCounts<'_, '_, '_> {
    type Id = PalindromeId;
    type StateData = PalindromeId;
    type GroupData = RecordedGroup;
    const EMPTY: PalindromeId = Distinct::EMPTY;
    const MINUS_ONE: PalindromeId = Distinct::MINUS_ONE;
    const ROOT_DATA: [PalindromeId; 2] = Distinct::ROOT_DATA;
    const NEEDS_EACH_PATH_ONCE: bool = true;

    fn id_of(data: PalindromeId) -> PalindromeId {
        data
    }

    fn max_edges(&self) -> u32 {
        self.distinct.max_edges()
    }

    fn wants(&self, piece: Piece<'_>) -> bool {
        self.distinct.wants(piece)
    }

    #[inline(always)]
    fn found(
        &mut self,
        extension: Extension<PalindromeId>,
        ends: impl Fn() -> [EndNodes; 2],
        tries: &Tries<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<PalindromeId> {
        let [start, end] = ends();
        let paths = u64::from(start.weight) * u64::from(end.weight);
        let palindrome = self.distinct.found(extension, || [start, end], tries, tracker)?;
        match palindrome.entry() {
            Some(entry) if self.entries_before_sweep.is_some_and(|before| entry.index() < before) => {
                self.sweep.add(entry, paths, tracker)?
            }
            Some(_) | None => self.add(palindrome, paths, tracker)?,
        }
        Ok(palindrome)
    }

    fn new_state(&mut self, state: NewState<PalindromeId>, locate: impl Locate) -> HaltResult<PalindromeId> {
        self.suffixes.note_new_state(state.id);
        self.distinct.new_state(state, locate)
    }

    #[inline]
    fn suffixes(
        &mut self,
        eertree: &Eertree<'_, PalindromeId>,
        longest: StateId,
        _: impl Fn(u32) -> Occurrence,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        self.suffixes.count(eertree, longest, &mut self.counts, tracker)
    }

    fn spine(&mut self, found: FoundSpine<'_, PalindromeId>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        self.distinct.spine(found, tracker)
    }

    fn group(
        &mut self,
        tries: &Tries<'_>,
        group: &Group<'_>,
        origin: Origin<RecordedGroup>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<RecordedGroup> {
        let recorded = self.distinct.group(tries, group, origin, tracker)?;
        match origin {
            Origin::Spine => self.count_cores(tries, group, tracker)?,
            Origin::Split { .. } => self.count_short_words(tries, group, recorded, tracker)?,
        }
        Ok(recorded)
    }

    fn stored(&self) -> usize {
        self.distinct.stored()
    }

    fn begin_sweep(&mut self, _: Piece<'_>) {
        let next_id = PalindromeId::new(self.distinct.store.len());
        self.entries_before_sweep = next_id.entry().map(EntryId::index);
    }

    fn abandon_sweep(&mut self) {
        if let Some(entries) = self.entries_before_sweep.take() {
            self.counts.clear_after(entries);
        }
        self.sweep.counts.clear();
    }

    fn end_sweep(&mut self, tracker: &mut ProgressTracker<'_>) -> HaltResult<AfterSweep> {
        self.entries_before_sweep = None;
        while let Some(SweepCount { entry, paths }) = self.sweep.counts.pop() {
            tracker.tick(2)?;
            self.counts.add(entry, paths, tracker)?;
        }
        Ok(AfterSweep::Done)
    }
}
