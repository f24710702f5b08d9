//! Counts the paths that spell each word of a bundle (`docs/design.md`, section 10).
//!
//! Within a bundle, a word is identified by its *number*: the number of whole periods in its core. In each of the
//! bundle's groups, a pair of a near and a far member spells one word, and stands for as many paths as the product of
//! the two members' weights. [`WeightedSumsetFinder`] adds up those products for each number. It takes only the pairs
//! whose near offset is at least their far offset, because another part of the search counts the other paths.
//!
//! A word that is not in the store has all its paths in this one bundle, so the total from this bundle is its final
//! count. A word in the store may have more paths outside this bundle, so its total is added to the word's count in
//! [`PathCounts`].
//!
//! Terms such as *bundle*, *offset*, *group* and *member* are defined in `docs/glossary.md`.

use super::entries::EntryFinder;
use super::forest::BundleForest;
use super::unite::{UniteSettings, unite};
use super::words::{BundleVisitor, BundleWords};
use crate::engine::stored::{PalindromeId, PalindromeStore};
use crate::engine::{Collection, CountReceiver, Job, Lengths, PathCounts};
use crate::error::HaltResult;
use crate::memory::Buffer;
use crate::progress::ProgressTracker;
use crate::sumset::{Bounds, WeightedSet, WeightedSumsetFinder, ones};

/// What a search that counts paths has found when it ends. The only paths that are still uncounted are those between
/// the members of the groups in the log.
pub(in crate::engine) struct CountedSearch<'m> {
    pub store: PalindromeStore<'m>,
    pub bundles: BundleForest<'m>,
    pub counts: PathCounts<'m>,
}

impl<'m> CountedSearch<'m> {
    /// Counts the paths between the members of each group in the log. `collection` must hold the words that the search
    /// has stored. Returns the final number of paths for each word of `collection` that meets the query's limits on
    /// length and parity. The words that are not in the store are reported as `receiver` says. If it is
    /// `CountReceiver::Lengths`, all the bundles' paths go to its tally, and none is added to the returned counts.
    pub fn count_bundles(
        self,
        job: &mut Job<'_, 'm, '_>,
        collection: &mut Collection<'m>,
        receiver: CountReceiver<'_, 'm>,
        settings: UniteSettings,
    ) -> HaltResult<PathCounts<'m>> {
        let (Self { mut store, bundles, counts }, heap) = (self, job.heap);
        let mut counter = BundleCounter {
            filter: job.lengths,
            collection,
            counts,
            receiver,
            entries: EntryFinder::new(heap, store.len()),
            totals: Buffer::new(heap),
            offsets: Buffer::new(heap),
            weights: Buffer::new(heap),
            sumset: WeightedSumsetFinder::new(heap, settings.forced_method),
        };
        unite(job, &bundles, &mut store, &mut counter, settings)?;
        Ok(counter.counts)
    }
}

/// A visitor that `unite` calls for each bundle. It counts the paths of each word in the bundle. A word's total is
/// added to `counts` if the word is in `collection`, and otherwise goes to `receiver`. A `CountReceiver::Lengths` gets
/// the totals of all the words.
struct BundleCounter<'c, 'r, 'm> {
    filter: Lengths,
    collection: &'c mut Collection<'m>,
    counts: PathCounts<'m>,
    receiver: CountReceiver<'r, 'm>,
    entries: EntryFinder<'m>,
    /// Item `k` is the number of paths that the current bundle's groups have for the word with `k` periods. All items
    /// are 0 between bundles.
    totals: Buffer<'m, u64>,
    /// Scratch space for the members of one group.
    offsets: Buffer<'m, u32>,
    weights: Buffer<'m, u32>,
    sumset: WeightedSumsetFinder<'m>,
}

impl BundleCounter<'_, '_, '_> {
    /// Fills the items of `totals` whose indices are within `wanted`, by adding up the paths of the bundle's groups.
    fn add_groups(&mut self, words: &BundleWords<'_>, wanted: Bounds, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        if self.totals.len() <= wanted.most as usize {
            self.totals.pad_to_cancellable(wanted.most as usize + 1, 0, tracker)?;
        }
        for group in words.log.headers(words.groups) {
            tracker.tick(8)?;
            if group.greatest_sum < wanted.least || group.least_sum > wanted.most {
                continue;
            }
            words.log.read_offsets(&group, &mut self.offsets, tracker)?;
            let base_periods = words.log.read_weights(&group, &mut self.weights, tracker)?;
            // `WeightedSumsetFinder` counts only those pairs whose near offset is at least their far offset. The log
            // holds each near offset with `base_periods` added, which is the number of periods in the core when both
            // offsets are 0. That amount must be subtracted before near and far offsets are compared.
            let (near_offsets, far_offsets) = self.offsets.split_at_mut(group.near_count);
            for batch in tracker.batches(0..near_offsets.len()) {
                near_offsets[batch?].iter_mut().for_each(|offset| *offset -= base_periods);
            }
            let (near_weights, far_weights) = self.weights.split_at(group.near_count);
            let (near, far) =
                (WeightedSet::new(near_offsets, near_weights), WeightedSet::new(far_offsets, far_weights));
            let sums = Bounds { least: wanted.least.saturating_sub(base_periods), most: wanted.most - base_periods };
            self.sumset.add(near, far, sums, &mut self.totals[base_periods as usize..], tracker)?;
        }
        Ok(())
    }

    fn report_stored(&mut self, words: &BundleWords<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        if !matches!(self.receiver, CountReceiver::Lengths { .. }) {
            self.entries.add_stored_words(self.collection, self.filter, words, tracker)?;
        }
        for word in words.stored {
            tracker.tick(4)?;
            let edges = words.lengths.edges(word.periods);
            let paths = self.totals.get_mut(word.periods as usize).map_or(0, core::mem::take);
            if !self.filter.admit(edges) {
                continue;
            }
            if let CountReceiver::Lengths { tally, extra } = &mut self.receiver {
                tally.add(edges as usize + *extra, paths)?;
            } else if let Some(entry) = self.entries.entry_of(word.id) {
                self.counts.add(entry, paths, tracker)?;
            }
        }
        Ok(())
    }

    fn report_unstored(&mut self, words: &BundleWords<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let (filter, totals) = (self.filter, &mut *self.totals);
        let mut take_paths = |periods: u32| {
            debug_assert!(totals[periods as usize] > 0, "only this bundle has met the paths of the word");
            core::mem::take(&mut totals[periods as usize])
        };
        match &mut self.receiver {
            CountReceiver::Collection => words.for_each_bit_mask(filter, tracker, |first, bits, tracker| {
                ones(bits).map(|bit| first + bit).try_for_each(|periods| {
                    let entry = self.entries.add_unstored(self.collection, filter, periods, words.witness(periods))?;
                    self.counts.add(entry, take_paths(periods), tracker)
                })
            }),
            CountReceiver::Visitor(visit) => {
                words.for_each_witness(filter, tracker, |periods, path| visit(path, take_paths(periods)))
            }
            CountReceiver::Lengths { tally, extra } => words.for_each_number(filter, tracker, |periods| {
                tally.add(words.lengths.edges(periods) as usize + *extra, take_paths(periods))
            }),
        }?;
        // The code above has reset to 0 each item of `totals` that it has read. It has not read the totals of the words
        // that the filter on even or odd lengths rejects, so those must still be reset for the next bundle.
        if filter.parities != [true; 2] {
            let other_parity = Lengths { parities: filter.parities.map(|passes| !passes), ..filter };
            words.for_each_bit_mask(other_parity, tracker, |first, bits, tracker| {
                ones(bits).for_each(|bit| totals[(first + bit) as usize] = 0);
                tracker.tick(8)
            })?;
        }
        Ok(())
    }
}

impl BundleVisitor for BundleCounter<'_, '_, '_> {
    fn visit_core(&mut self, periods: u32, core: PalindromeId) -> HaltResult {
        self.entries.note_stored(periods, core)
    }

    fn visit_bundle(&mut self, words: &BundleWords<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let wanted = words.lengths.wanted(self.filter, 0);
        if !wanted.is_empty() {
            self.add_groups(words, wanted, tracker)?;
            if let CountReceiver::Lengths { tally, extra } = &mut self.receiver {
                // `Tally::add` would also enlarge the tally, but the query could not be cancelled while it does so.
                tally.by_length.pad_to_cancellable(
                    words.lengths.edges(wanted.most) as usize + *extra + 1,
                    0,
                    tracker,
                )?;
            }
        }
        self.report_stored(words, tracker)?;
        self.report_unstored(words, tracker)
    }
}
