//! Computes the *set* of each bundle. The palindromes (or *words*) of a bundle differ only in how many whole periods
//! their cores have, so each is identified by that number. The bundle's set holds these numbers. Each sum in a group's
//! sumset gives such a number, once a constant of that group is added. The set is the union of these shifted sumsets
//! over the bundle's groups, whichever cuts they came from (`docs/design.md`, section 7).
//!
//! The bundles of one family form a trie. The root has an empty arm, and each child adds one symbol to its parent's
//! arm. Each group of a child bundle was made from a *parent group* in the parent bundle, by keeping the members whose
//! arm can be extended by that symbol. Members keep their offsets, so the group's offsets are among those of the parent
//! group. Hence a bundle's set is a subset of the parent bundle's set, and no more sums need be computed once the two
//! sets are equal. If every group of the parent bundle passes all its offsets on to a group of the child bundle, the
//! child simply reuses the parent's set.
//!
//! Terms such as *bundle*, *group*, *offset* and *member* are defined in `docs/glossary.md`.

use super::by_bundle::GroupsByBundle;
use super::forest::{BundleForest, BundleId, BundleRoot};
use super::overlap::StoreOverlap;
use super::words::{BundleLengths, BundleVisitor, BundleWords};
use crate::engine::stored::PalindromeStore;
use crate::engine::{Job, Lengths, WitnessNeed};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::sumset::{Bounds, Method, Operand, Sums, SumsetFinder, Target};
use crate::tree::{Position, Tree};

/// The settings of [`unite`] that do not come from the query.
#[derive(Clone, Copy)]
pub(in crate::engine) struct UniteSettings {
    /// If this is set, every sumset is computed by this method. Only tests set it.
    pub forced_method: Option<Method>,
    /// Whether a word that lies in two bundles is put in the store, so that [`StoreOverlap`] can keep the word from
    /// being reported twice. Only tests turn this off.
    pub stores_around_cores: bool,
    /// The user's progress callback is told how many units of work are done. One call of [`unite`] adds this many
    /// units, spread evenly over the bundles.
    pub progress_units: u64,
}

/// The size of the subtree below a bundle, in its trie of bundles.
#[derive(Clone, Copy, Default)]
struct Descendants {
    count: u32,
    /// How many edges the longest arm among the descendants adds to the bundle's own arm.
    height: u32,
}

/// A bundle on the stack of the depth-first traversal.
#[derive(Clone, Copy)]
struct PendingBundle {
    bundle: BundleId,
    /// The length of its arm in edges.
    arm: u32,
    /// This is `None` if the parent bundle is the root of its trie. No set is computed for a root, because its words
    /// are bare cores, which are all in the store.
    parent: Option<ParentSet>,
}

/// What a bundle needs to know about its parent's set.
#[derive(Clone, Copy)]
struct ParentSet {
    /// The index of the set in [`BundleTraversal::sets`]. Such an index is called a slot.
    slot: usize,
    /// The number of groups of the parent bundle.
    groups: u32,
}

/// The state of the depth-first traversal that computes the sets and gives them to a visitor.
struct BundleTraversal<'t, 'm> {
    tree: &'t Tree<'t>,
    forest: &'t BundleForest<'m>,
    filter: Lengths,
    visitor: &'t mut dyn BundleVisitor,
    groups: GroupsByBundle<'m>,
    /// Indexed by bundle.
    descendants: Buffer<'m, Descendants>,
    pending: Buffer<'m, PendingBundle>,
    /// The set of the current bundle, and the set of each ancestor bundle that still has a child in `pending`.
    sets: Buffer<'m, Sums<'m>>,
    /// The index in `sets` of the set that was computed most recently. That is the only set whose addends the field
    /// `sumset` still holds.
    last_computed: Option<usize>,
    /// The groups whose sumsets were added to the set at `last_computed`. Each is given as an index into the slice that
    /// `groups.of` returns for its bundle.
    contributing_groups: Buffer<'m, u32>,
    /// For each member of each group in `contributing_groups`, in that order, the position of one of the tree nodes
    /// that were merged into the member. The addends in `sumset` are indices into this list.
    positions: Buffer<'m, Position>,
    /// Scratch space for the offsets of one group.
    offsets: Buffer<'m, u32>,
    sumset: SumsetFinder<'m>,
    overlap: StoreOverlap<'t, 'm>,
}

/// Computes the sets of the bundles, and gives the words of each bundle to `visitor`. A bundle is skipped if neither it
/// nor any descendant can have a word whose length is between the minimum and the maximum of `job.lengths`.
pub(in crate::engine) fn unite<'m>(
    job: &mut Job<'_, 'm, '_>,
    forest: &BundleForest<'m>,
    store: &mut PalindromeStore<'m>,
    visitor: &mut dyn BundleVisitor,
    settings: UniteSettings,
) -> HaltResult {
    if forest.roots.is_empty() {
        return Ok(());
    }
    let (heap, tracker) = (job.heap, &mut job.tracker);
    // The division is done in `usize`, because dividing a `u64` would link a large routine on a 32-bit target. If
    // `progress_units` does not fit in a `usize`, the only harm is that the reported progress stays below its total.
    let units = usize::try_from(settings.progress_units).unwrap_or(usize::MAX);
    tracker.set_units_per_step((units / forest.group_counts.len().max(1)) as u64);
    let mut traversal = BundleTraversal {
        tree: job.tree,
        forest,
        filter: job.lengths,
        visitor,
        groups: GroupsByBundle::new(heap, forest, tracker)?,
        descendants: count_descendants(heap, forest, tracker)?,
        pending: Buffer::new(heap),
        sets: Buffer::new(heap),
        last_computed: None,
        contributing_groups: Buffer::new(heap),
        positions: Buffer::new(heap),
        offsets: Buffer::new(heap),
        sumset: SumsetFinder::new(heap, settings.forced_method, forest.witness_need == WitnessNeed::WholeWord),
        overlap: StoreOverlap::new(heap, forest, store, settings.stores_around_cores, tracker)?,
    };
    // If two tries of bundles share a word, the trie whose cores have the shorter period must be visited first (see
    // `overlap.rs`). Two tries can share a word only if their periods differ more than threefold (see `MIN_PERIODS`),
    // so it is enough to order the tries by ⌊log₂ period⌋.
    for magnitude in 0..u32::BITS - job.tree.edge_count().try_into().map_or(0, u32::leading_zeros) {
        for &root in forest.roots.iter() {
            tracker.tick(1)?;
            if root.family.period.ilog2() == magnitude {
                traversal.visit_trie(root, tracker)?;
            }
        }
    }
    Ok(())
}

fn count_descendants<'m>(
    heap: Heap<'m>,
    forest: &BundleForest<'_>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<Buffer<'m, Descendants>> {
    let mut below = Buffer::filled_cancellable(heap, forest.group_counts.len(), Descendants::default(), tracker)?;
    // Children have higher ids than their parents. So in descending order of id, a child's totals are final before they
    // are added to its parent's.
    for bundle in (0..below.len()).rev().map(BundleId::new) {
        for (child, _) in forest.arms.children(bundle) {
            tracker.tick(2)?;
            let (own, child) = (below[bundle], below[child]);
            below[bundle] =
                Descendants { count: own.count + child.count + 1, height: own.height.max(child.height + 1) };
        }
    }
    Ok(below)
}

impl BundleTraversal<'_, '_> {
    fn visit_trie(&mut self, root: BundleRoot, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        tracker.advance(1)?;
        self.overlap.start_root();
        for (periods, core) in self.forest.cores(root) {
            tracker.tick(2)?;
            self.overlap.add_children_as_candidates(root.bundle, periods, core, tracker)?;
            self.visitor.visit_core(periods, core)?;
        }
        self.push_children(root.bundle, 1, None, tracker)?;
        while let Some(pending) = self.pending.pop() {
            tracker.advance(1)?;
            self.visit_bundle(root, pending, tracker)?;
        }
        Ok(())
    }

    /// Pushes the children of `bundle` on the stack. The child with the most descendants is pushed first, so it is
    /// visited last, and its set can then overwrite the set of `bundle`. The set of `bundle` must be kept only during
    /// the visits to the other children, each of which has at most half as many descendants as `bundle`. So for n
    /// bundles, only O(log n) sets exist at once.
    fn push_children(
        &mut self,
        bundle: BundleId,
        arm: u32,
        parent: Option<ParentSet>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let first = self.pending.len();
        for (child, _) in self.forest.arms.children(bundle) {
            tracker.tick(4)?;
            self.pending.push(PendingBundle { bundle: child, arm, parent })?;
            if self.descendants[child].count > self.descendants[self.pending[first].bundle].count {
                let last = self.pending.len() - 1;
                self.pending.swap(first, last);
            }
        }
        Ok(())
    }

    fn visit_bundle(
        &mut self,
        root: BundleRoot,
        PendingBundle { bundle, arm, parent }: PendingBundle,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let lengths = BundleLengths::new(root, arm);
        let wanted = lengths.wanted(self.filter, self.descendants[bundle].height);
        if wanted.is_empty() {
            return Ok(());
        }
        let group_counts = self.forest.group_counts[bundle];
        let needs_addends = self.forest.witness_need == WitnessNeed::WholeWord;
        // An addend is recorded as the index of a member in `positions`. If this bundle's groups have the same offsets
        // as their parent groups, each member has the same index as the member of the parent group that has the same
        // side and offset. So the parent's addends are valid for this bundle too, unless computing another set has
        // overwritten them.
        let reusable = parent.filter(|parent| {
            group_counts.same_as_parent == parent.groups && (!needs_addends || self.last_computed == Some(parent.slot))
        });
        let slot = match reusable {
            Some(parent) => parent.slot,
            None => self.compute_set(bundle, parent.map(|parent| parent.slot), wanted, tracker)?,
        };
        if needs_addends {
            self.read_positions(bundle, tracker)?;
        }

        let sums = &mut self.sets[slot];
        self.overlap.remove_stored(bundle, sums, tracker)?;
        let words = BundleWords {
            tree: self.tree,
            lengths,
            unstored: sums,
            stored: &self.overlap.removed,
            addends: self.sumset.addends(),
            positions: &self.positions,
            longest_path: self.forest.longest_paths.get(bundle.index()).copied().unwrap_or_default(),
            groups: self.groups.of(bundle),
            log: &self.forest.log,
        };
        self.visitor.visit_bundle(&words, tracker)?;
        self.overlap.restore(sums, tracker)?;
        self.push_children(bundle, arm + 1, Some(ParentSet { slot, groups: group_counts.all }), tracker)
    }

    fn read_positions(&mut self, bundle: BundleId, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let (log, groups) = (&self.forest.log, self.groups.of(bundle));
        self.positions.clear();
        for &index in self.contributing_groups.iter() {
            log.read_positions(&log.header(groups[index as usize]), &mut self.positions, tracker)?;
        }
        Ok(())
    }

    /// Computes the set of `bundle`, and returns its slot. A number outside `wanted` may be missing from the set,
    /// because it gives no word within the query's length limits, in this bundle or in a descendant.
    fn compute_set(
        &mut self,
        bundle: BundleId,
        parent_slot: Option<usize>,
        wanted: Bounds,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<usize> {
        let free_slot = parent_slot.map_or(0, |parent| parent + 1);
        if free_slot == self.sets.len() {
            self.sets.push(Sums::new(self.positions.heap()))?;
        }
        let (ancestors, rest) = self.sets.split_at_mut(free_slot);
        rest[0].clear(tracker)?;
        let mut target = Target { sums: &mut rest[0], within: ancestors.last(), wanted };
        let (log, groups, mut first_member) = (&self.forest.log, self.groups.of(bundle), 0);
        self.contributing_groups.clear();
        // The groups that were logged first tend to come from the largest pieces, and their sumsets often contain all
        // the sums of the later groups. A later group is skipped if `may_gain` shows that it can add no new sum.
        for (index, group) in log.headers(groups).enumerate() {
            tracker.tick(8)?;
            let span = Bounds { least: group.least_sum, most: group.greatest_sum };
            if target.may_gain(span, group.near_count as u64 * group.far_count as u64) {
                log.read_offsets(&group, &mut self.offsets, tracker)?;
                let (near, far) = self.offsets.split_at(group.near_count);
                let sides = [Operand::new(near, first_member), Operand::new(far, first_member + near.len())];
                self.sumset.add(sides, &mut target, tracker)?;
                self.contributing_groups.push(index as u32)?;
                first_member += self.offsets.len();
            }
        }

        // If no pending bundle needs the parent's set, the new set takes the parent's slot.
        let slot_needed_next = self.pending.last().and_then(|next| next.parent).map(|parent| parent.slot);
        let slot = match parent_slot {
            Some(parent) if slot_needed_next != Some(parent) => {
                self.sets.swap(parent, free_slot);
                parent
            }
            Some(_) | None => free_slot,
        };
        self.last_computed = Some(slot);
        Ok(slot)
    }
}
