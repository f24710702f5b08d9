//! Finds the palindromes whose paths run along a spine and may branch off it at both ends (`docs/design.md`,
//! section 6).
//!
//! The spine nodes of one phase form a group, which has members on the near side and on the far side. Any near member
//! and any far member are the ends of a palindrome. That stays true if both members step down along edges with the same
//! symbol. So for each symbol, the children that the members reach by that symbol form a *child group*, provided that
//! both sides have such children. Each child group is split into child groups in the same way.
//!
//! Terms such as *group*, *member*, *spine* and *goal* are defined in `docs/glossary.md`.

use core::ops::Range;

use super::context::SearchContext;
use super::goal::Goal;
use super::group::{Group, Member, Origin};
use super::spine::{Series, Spine};
use crate::decompose::Tries;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::number::{Number, number};
use crate::progress::ProgressTracker;
use crate::tree::Symbol;

const NEAR: usize = 0;
const FAR: usize = 1;

/// A member's trie node is prefetched when the member is about to come within this many places of the top of the stack
/// `ChildSorter::members`.
const MEMBERS_AHEAD: usize = 32;

/// A group that is waiting to be passed to the goal. Its members are on the stack `ChildSorter::members`, the near ones
/// first.
#[derive(Clone, Copy)]
struct PendingGroup {
    sizes: [u32; 2],
    symbol: Symbol,
}

/// A group whose child groups are in `Splitter::pending`. The data that those child groups share is kept here, and not
/// in each child group, to save memory when there are very many of them.
#[derive(Clone, Copy)]
struct SplitParent<Data> {
    data: Data,
    sizes: [u32; 2],
    arm: u32,
    /// The index in `Splitter::pending` of its first child group. Its child groups reach up to the `first_child` of the
    /// next item of `Splitter::parents`, or to the end of `pending` if there is no next item.
    first_child: usize,
}

/// The group that is given to the goal next. Its members are on top of the stack `ChildSorter::members`.
struct CurrentGroup<Data> {
    sizes: [u32; 2],
    arm: u32,
    origin: Origin<Data>,
}

number! {
    optional struct BucketId
}

/// Counts the children that the members of a group reach by one particular symbol. A symbol has a bucket only if some
/// near member has a child with that symbol.
#[derive(Clone, Copy)]
struct Bucket {
    symbol: Symbol,
    sizes: [u32; 2],
    /// For each side, the index in `ChildSorter::members` where the bucket's next child will be written.
    places: [u32; 2],
}

impl Bucket {
    fn is_group(&self) -> bool {
        self.sizes[FAR] > 0
    }
}

/// Produces the groups of a spine, and keeps the stacks that this needs.
pub(super) struct Splitter<'m, Data> {
    pending: Buffer<'m, PendingGroup>,
    parents: Buffer<'m, SplitParent<Data>>,
    sorter: ChildSorter<'m>,
}

/// Sorts the children of a group's members by symbol, in linear time.
struct ChildSorter<'m> {
    /// A stack with the members of the pending groups, in the order of those groups. No trie node is in it twice.
    members: Buffer<'m, Member>,
    buckets: Buffer<'m, Bucket>,
    /// The bucket of each symbol. Every item is reset to `None` after a group has been split.
    bucket_of: Buffer<'m, Option<BucketId>>,
    /// The near and the far children of the group that is being split, each with its bucket.
    children: [Buffer<'m, (BucketId, Member)>; 2],
}

impl<'m, Data: Copy> Splitter<'m, Data> {
    pub fn new(heap: Heap<'m>) -> Self {
        let (members, buckets, bucket_of) = (Buffer::new(heap), Buffer::new(heap), Buffer::new(heap));
        let sorter = ChildSorter { members, buckets, bucket_of, children: [Buffer::new(heap), Buffer::new(heap)] };
        Self { pending: Buffer::new(heap), parents: Buffer::new(heap), sorter }
    }

    /// Gives the goal every group of a spine. The order is depth first: a group is followed by all the groups that are
    /// split from it.
    pub fn search<G: Goal<GroupData = Data>>(
        &mut self,
        context: &mut SearchContext<'_, '_, G>,
        tries: &Tries<'_>,
        series: Series<'_>,
        spine: &Spine<'_>,
    ) -> HaltResult {
        let Self { pending, parents, sorter } = self;
        sorter.bucket_of.pad_to_cancellable(context.tree.alphabet.len(), None, context.tracker)?;
        let period = series.last_period.len() as u32;
        for (phase, &onward) in series.last_period.iter().enumerate().take(spine.near.len().min(spine.far.len())) {
            let sizes = sorter.stack_phase(spine, phase, series.last_period.len(), context.tracker)?;
            let mut current = Some(CurrentGroup { sizes, arm: 0, origin: Origin::Spine });
            while let Some(CurrentGroup { sizes, arm, origin }) = current {
                context.tracker.tick(16)?;
                let first = sorter.members.len() - (sizes[NEAR] + sizes[FAR]) as usize;
                // The members of the next groups lie just below this group on the stack. Their trie nodes are scattered
                // in memory, so they are prefetched.
                let upcoming = sorter.members[..sorter.members.len().saturating_sub(MEMBERS_AHEAD).min(first)].iter();
                upcoming.skip(first.saturating_sub(MEMBERS_AHEAD)).for_each(|member| tries.prefetch(member.node));
                let (near, far) = sorter.members[first..].split_at(sizes[NEAR] as usize);
                let group = Group { near, far, edges: series.edges + 2 * (phase as u32 + arm), period, arm };
                let data = context.goal.group(tries, &group, origin, context.tracker)?;

                if group.edges_between(near[0], far[0]) + 2 <= context.goal.max_edges() {
                    let sides = [first..first + near.len(), first + near.len()..sorter.members.len()];
                    // The children that stay on the spine are left out, because they belong to the group of the next
                    // phase. After the last phase comes phase 0, at the next offset.
                    let on_spine = matches!(origin, Origin::Spine).then_some(onward);
                    sorter.gather(tries, sides, on_spine, context.tracker)?;
                }
                sorter.members.truncate(first);
                let first_child = pending.len();
                for bucket in sorter.buckets.iter().filter(|bucket| bucket.is_group()) {
                    context.tracker.tick(1)?;
                    pending.push(PendingGroup { sizes: bucket.sizes, symbol: bucket.symbol })?;
                }
                if pending.len() > first_child {
                    parents.push(SplitParent { data, sizes, arm, first_child })?;
                }
                sorter.stack_groups(context.tracker)?;
                current = next_group(pending, parents);
            }
        }
        Ok(())
    }
}

#[inline]
fn next_group<Data: Copy>(
    pending: &mut Buffer<'_, PendingGroup>,
    parents: &mut Buffer<'_, SplitParent<Data>>,
) -> Option<CurrentGroup<Data>> {
    debug_assert_eq!(pending.is_empty(), parents.is_empty());
    let (PendingGroup { sizes, symbol }, &parent) = pending.pop().zip(parents.last())?;
    if pending.len() == parent.first_child {
        parents.pop();
    }
    let origin = Origin::Split { parent: parent.data, symbol, has_all_members: sizes == parent.sizes };
    Some(CurrentGroup { sizes, arm: parent.arm + 1, origin })
}

impl ChildSorter<'_> {
    /// Pushes the spine nodes of one phase on `members`, and returns how many of them are near and how many are far.
    fn stack_phase(
        &mut self,
        spine: &Spine<'_>,
        phase: usize,
        period: usize,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<[u32; 2]> {
        let mut sizes = [0; 2];
        for (side, size) in [&spine.near, &spine.far].into_iter().zip(&mut sizes) {
            let count = (side.len() - phase).div_ceil(period);
            let member = |offset: usize| Member { node: side[phase + offset * period], offset: offset as u32 };
            tracker.batches(0..count).try_for_each(|batch| self.members.extend(batch?.map(member)))?;
            *size = count as u32;
        }
        Ok(sizes)
    }

    /// Fills `children` and `buckets` with the children of one group's members. `sides` holds the ranges of `members`
    /// in which the near and the far members lie. Children whose symbol is `on_spine` are left out.
    fn gather(
        &mut self,
        tries: &Tries<'_>,
        mut sides: [Range<usize>; 2],
        on_spine: Option<Symbol>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        if let Some(onward) = on_spine {
            // Only members with a child off the spine are kept. The far side is filtered first, because it is often
            // much shorter than the near side, and there is nothing to do if either side ends up empty.
            for side in sides.iter_mut().rev() {
                side.end = side.start + keep_branching(tries, &mut self.members[side.clone()], onward, tracker)?;
                if side.start == side.end {
                    return Ok(());
                }
            }
        }
        let [near, far] = sides;
        self.gather_near(tries, near, on_spine, tracker)?;
        if self.buckets.is_empty() { Ok(()) } else { self.gather_far(tries, far, tracker) }
    }

    fn gather_near(
        &mut self,
        tries: &Tries<'_>,
        near: Range<usize>,
        on_spine: Option<Symbol>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        for &Member { node, offset } in &self.members[near] {
            for (node, child) in tries.children(node).filter(|(_, child)| Some(child.symbol) != on_spine) {
                tracker.tick(2)?;
                let bucket = match self.bucket_of[child.symbol] {
                    Some(bucket) => bucket,
                    None => {
                        self.buckets.push(Bucket { symbol: child.symbol, sizes: [0; 2], places: [0; 2] })?;
                        *self.bucket_of[child.symbol].insert(BucketId::new(self.buckets.len() - 1))
                    }
                };
                self.buckets[bucket].sizes[NEAR] += 1;
                self.children[NEAR].push((bucket, Member { node, offset }))?;
            }
        }
        Ok(())
    }

    fn gather_far(&mut self, tries: &Tries<'_>, far: Range<usize>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        for &Member { node, offset } in &self.members[far] {
            // One far node with a great many children can be a member of groups of many different spines, and reading
            // all its children each time would be too slow. So the loop runs over the buckets or over the children,
            // whichever are fewer.
            if tries[node].degree as usize > self.buckets.len() {
                for (index, bucket) in self.buckets.iter_mut().enumerate() {
                    tracker.tick(2)?;
                    let Some(node) = tries.child(node, bucket.symbol) else { continue };
                    bucket.sizes[FAR] += 1;
                    self.children[FAR].push((BucketId::new(index), Member { node, offset }))?;
                }
            } else {
                for (node, child) in tries.children(node) {
                    tracker.tick(2)?;
                    let Some(bucket) = self.bucket_of[child.symbol] else { continue };
                    self.buckets[bucket].sizes[FAR] += 1;
                    self.children[FAR].push((bucket, Member { node, offset }))?;
                }
            }
        }
        Ok(())
    }

    /// Makes a child group from each bucket that has both near and far children, by pushing those children onto the
    /// stack `members`. Then empties `children` and `buckets`.
    fn stack_groups(&mut self, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let Some(&(_, filler)) = self.children[NEAR].first() else { return Ok(()) };
        let mut end = self.members.len() as u32;
        for bucket in self.buckets.iter_mut() {
            tracker.tick(1)?;
            self.bucket_of[bucket.symbol] = None;
            if bucket.is_group() {
                bucket.places = [end, end + bucket.sizes[NEAR]];
                end += bucket.sizes[NEAR] + bucket.sizes[FAR];
            }
        }
        self.members.pad_to_cancellable(end as usize, filler, tracker)?;
        for (side, children) in self.children.iter_mut().enumerate() {
            for batch in tracker.batches(0..children.len()) {
                for &(bucket, child) in &children[batch?] {
                    let bucket = &mut self.buckets[bucket];
                    if bucket.is_group() {
                        self.members[bucket.places[side] as usize] = child;
                        bucket.places[side] += 1;
                    }
                }
            }
            children.clear();
        }
        self.buckets.clear();
        Ok(())
    }
}

/// `side` holds spine nodes, and `onward` is the symbol that continues the spine from them. Moves the members that have
/// a child with any other symbol to the front of `side`, and returns their number.
fn keep_branching(
    tries: &Tries<'_>,
    side: &mut [Member],
    onward: Symbol,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<usize> {
    let (mut kept, last) = (0, side[side.len() - 1]);
    for batch in tracker.batches(0..side.len() - 1) {
        // Every member is written to `side[kept]`, but `kept` advances only for a member with a child off the spine.
        // That avoids an unpredictable branch.
        for index in batch? {
            let member = side[index];
            side[kept] = member;
            kept += usize::from(tries[member.node].degree > 1);
        }
    }
    // The test `degree > 1` assumes that one child continues the spine. The last member may be the end of the spine and
    // have no such child, so it is tested separately.
    side[kept] = last;
    Ok(kept + usize::from(tries.children(last.node).any(|(_, child)| child.symbol != onward)))
}
