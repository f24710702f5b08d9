//! Making each bundle's set: the union of the sumsets of its groups, whichever cuts they came from.
//!
//! A group's members are among its parent's, so a bundle's set is a subset of its parent's. That lets
//! a sumset stop early, and a bundle whose groups are all intact simply has its parent's set.

use super::catalogue::{BundleId, Catalogue, Root};
use super::inners::Inners;
use super::overlap::Overlap;
use super::report::{Scale, Witnesses, report};
use super::shelves::Shelves;
use crate::engine::stored::Stored;
use crate::engine::{Job, Receiver, Sink};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::sumset::{Bounds, Method, Operand, Sums, Sumset, Target};
use crate::tree::{Position, Tree};

/// How far ahead the log is loaded.
const POSTINGS_AHEAD: usize = 12;

/// The bundles below one, in its trie.
#[derive(Clone, Copy, Default)]
struct Below {
    count: u32,
    /// How much longer the longest arm is.
    height: u32,
}

/// A bundle that waits for its turn.
#[derive(Clone, Copy)]
struct Pending {
    bundle: BundleId,
    arm: u32,
    /// `None` below a root, which has no set.
    parent: Option<Parent>,
}

#[derive(Clone, Copy)]
struct Parent {
    /// Where its set is among the open ones.
    slot: usize,
    groups: u32,
}

struct Uniter<'u, 'r, 'm> {
    tree: &'u Tree<'u>,
    catalogue: &'u Catalogue<'m>,
    stored: &'u mut Stored<'m>,
    sink: &'u mut Sink<'r, 'm>,
    shelves: Shelves<'m>,
    below: Buffer<'m, Below>,
    pending: Buffer<'m, Pending>,
    /// The sets of the present bundle and of its ancestors that still have a child to come.
    open: Buffer<'m, Sums<'m>>,
    /// The slot of the set that the addends in `sumset` belong to.
    witnessed: Option<usize>,
    /// Which groups, by their place on the shelf, were added to the set that was made last.
    added: Buffer<'m, u32>,
    /// The positions of the members of those.
    ends: Buffer<'m, Position>,
    offsets: Buffer<'m, u32>,
    sumset: Sumset<'m>,
    overlap: Overlap<'m>,
    inners: Inners<'m>,
}

/// Gives `sink` every palindrome of every bundle that is not stored. It takes `units` of the job's progress.
pub(in crate::engine) fn unite<'m>(
    job: &mut Job<'_, 'm, '_>,
    (catalogue, stored): (&Catalogue<'m>, &mut Stored<'m>),
    sink: &mut Sink<'_, 'm>,
    (method, stores_around_cores): (Option<Method>, bool),
    units: u64,
) -> HaltResult {
    let (heap, tracker) = (job.heap, &mut job.tracker);
    // A 32-bit target would link a routine to divide 64 bits. Progress may as well stop short.
    tracker.set_units_per_step((usize::try_from(units).unwrap_or(usize::MAX) / catalogue.bundles.len().max(1)) as u64);
    let mut uniter = Uniter {
        tree: job.tree,
        catalogue,
        stored,
        shelves: Shelves::new(heap, catalogue, tracker)?,
        below: measure(heap, catalogue, tracker)?,
        pending: Buffer::new(heap),
        open: Buffer::new(heap),
        witnessed: None,
        added: Buffer::new(heap),
        ends: Buffer::new(heap),
        offsets: Buffer::new(heap),
        sumset: Sumset::new(heap, method, sink.needs_witnesses()),
        overlap: Overlap::new(heap, catalogue, stores_around_cores, tracker)?,
        inners: Inners::new(heap),
        sink,
    };
    // Shorter periods must come first. Two that share a word differ more than threefold, so no sort is needed.
    for magnitude in 0..u32::BITS - job.tree.edge_count().try_into().map_or(0, u32::leading_zeros) {
        for &root in catalogue.roots.iter() {
            tracker.tick(1)?;
            if root.period.ilog2() == magnitude {
                uniter.search_root(root, tracker)?;
            }
        }
    }
    Ok(())
}

fn measure<'m>(
    heap: Heap<'m>,
    catalogue: &Catalogue<'_>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<Buffer<'m, Below>> {
    let mut below = Buffer::filled_cancellable(heap, catalogue.bundles.len(), Below::default(), tracker)?;
    // Children have higher numbers than their parents.
    for bundle in (0..below.len()).rev().map(BundleId::new) {
        for (child, _) in catalogue.arms.children(bundle) {
            tracker.tick(2)?;
            let (own, child) = (below[bundle], below[child]);
            below[bundle] = Below { count: own.count + child.count + 1, height: own.height.max(child.height + 1) };
        }
    }
    Ok(below)
}

impl Uniter<'_, '_, '_> {
    fn search_root(&mut self, root: Root, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        tracker.advance(1)?;
        self.overlap.start_root();
        self.inners.start_root()?;
        for (periods, core) in self.catalogue.cores(root) {
            tracker.tick(2)?;
            self.overlap.hand_down_stored((self.catalogue, self.stored), root.bundle, (periods, core), tracker)?;
            if matches!(self.sink.receiver, Receiver::Collection(_)) {
                self.inners.add_core(core.entry())?;
            }
        }
        self.stack_children(root.bundle, 1, None, tracker)?;
        while let Some(pending) = self.pending.pop() {
            tracker.advance(1)?;
            self.search_bundle(root, pending, tracker)?;
        }
        Ok(())
    }

    /// The child with the most below it goes deepest, to come last. Every other has at most half of the
    /// parent's bundles, so only O(log n) sets are ever open.
    fn stack_children(
        &mut self,
        bundle: BundleId,
        arm: u32,
        parent: Option<Parent>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let deepest = self.pending.len();
        for (child, _) in self.catalogue.arms.children(bundle) {
            tracker.tick(4)?;
            self.pending.push(Pending { bundle: child, arm, parent })?;
            if self.below[child].count > self.below[self.pending[deepest].bundle].count {
                let last = self.pending.len() - 1;
                self.pending.swap(deepest, last);
            }
        }
        Ok(())
    }

    fn search_bundle(
        &mut self,
        root: Root,
        Pending { bundle, arm, parent }: Pending,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let scale = Scale::new(root, arm);
        let wanted = scale.wanted(self.sink.lengths, self.below[bundle].height);
        if wanted.is_empty() {
            return Ok(());
        }
        let own = self.catalogue.bundles[bundle];
        let needs_witnesses = self.sink.needs_witnesses();
        // Intact groups list their members in the parent's order, so the parent's addends serve too.
        let unchanged = parent.filter(|parent| {
            own.intact_groups == parent.groups && (!needs_witnesses || self.witnessed == Some(parent.slot))
        });
        let slot = match unchanged {
            Some(parent) => parent.slot,
            None => self.make_set(bundle, parent.map(|parent| parent.slot), wanted, tracker)?,
        };
        if needs_witnesses {
            self.read_ends(bundle, tracker)?;
        }

        let sums = &mut self.open[slot];
        if let Receiver::Collection(collection) = &self.sink.receiver {
            self.inners.start_bundle(arm, collection)?;
        }
        self.overlap.take_out((self.catalogue, self.stored), bundle, sums, tracker)?;
        let witnesses = Witnesses { addends: self.sumset.addends(), ends: &self.ends };
        report((self.tree, self.sink), (sums, scale), witnesses, &mut self.inners, tracker)?;
        self.overlap.put_back(sums, tracker)?;
        self.stack_children(bundle, arm + 1, Some(Parent { slot, groups: own.groups }), tracker)
    }

    fn read_ends(&mut self, bundle: BundleId, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let log = &self.catalogue.log;
        self.ends.clear();
        let postings = self.shelves.of(bundle);
        for posting in self.added.iter().map(|&group| postings[group as usize]) {
            log.read_ends(&log.summary(posting), &mut self.ends, tracker)?;
        }
        Ok(())
    }

    /// Makes the set of `bundle`, exact within `wanted`, and returns its slot.
    fn make_set(
        &mut self,
        bundle: BundleId,
        parent: Option<usize>,
        wanted: Bounds,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<usize> {
        let free = parent.map_or(0, |parent| parent + 1);
        if free == self.open.len() {
            self.open.push(Sums::new(self.ends.heap()))?;
        }
        let (ancestors, rest) = self.open.split_at_mut(free);
        rest[0].clear(tracker)?;
        let mut target = Target { sums: &mut rest[0], within: ancestors.last(), wanted };
        let (log, mut first_member) = (&self.catalogue.log, 0);
        let postings = self.shelves.of(bundle);
        self.added.clear();
        // The earliest come from the largest pieces, and often leave nothing for the others.
        for (number, &posting) in postings.iter().enumerate() {
            tracker.tick(8)?;
            if let Some(&later) = postings.get(number + POSTINGS_AHEAD) {
                log.expect(later);
            }
            let group = log.summary(posting);
            let [near_count, far_count] = group.counts;
            let span = Bounds { least: group.least_sum, most: group.greatest_sum };
            if target.may_gain(span, near_count as u64 * far_count as u64) {
                log.read_offsets(&group, &mut self.offsets, tracker)?;
                let (near, far) = self.offsets.split_at(near_count);
                let sides = [Operand::new(near, first_member), Operand::new(far, first_member + near_count)];
                self.sumset.add(sides, &mut target, tracker)?;
                self.added.push(number as u32)?;
                first_member += near_count + far_count;
            }
        }

        let still_needed = self.pending.last().and_then(|next| next.parent).map(|parent| parent.slot);
        let slot = match parent {
            Some(parent) if still_needed != Some(parent) => {
                self.open.swap(parent, free);
                parent
            }
            Some(_) | None => free,
        };
        self.witnessed = Some(slot);
        Ok(slot)
    }
}
