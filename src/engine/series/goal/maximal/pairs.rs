//! Finds the pairs of a near and a far class that have no exit in common, without trying every pair.
//!
//! The pairs are given out in blocks: some near classes and some far classes, of which any two are such a pair. A far
//! class that shares an exit with no near class joins a block with all of them. One that has an exit of every near class
//! is dropped. For the remaining far classes, the near ones are divided in two and each part is treated in the same way.

use core::ops::Range;

use super::classes::Class;
use crate::engine::exits::{Exit, ExitSet, Exits};
use crate::engine::series::group::Member;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// Every pair is tested directly if that costs at most this many times as much as reading each class once.
const DIRECT_RATIO: u64 = 6;

/// If the two sides share no more exits than this, every subset of those exits is tried.
const FEW_SHARED_EXITS: u32 = 3;

/// An exit by which to divide the near classes must belong to at least one in this many of them.
const LEAST_SHARE: usize = 8;

/// Receives a block of near and far classes. Both sides are in the order in which they were given, and neither is empty.
pub(super) trait TakeBlock:
    FnMut(&[Member<Class>], &[Member<Class>], &mut ProgressTracker<'_>) -> HaltResult
{
}

impl<F: FnMut(&[Member<Class>], &[Member<Class>], &mut ProgressTracker<'_>) -> HaltResult> TakeBlock for F {}

/// An exit of a far class that some near class may have too.
#[derive(Clone, Copy)]
struct Conflict {
    /// An index into `far`.
    class: u32,
    exit: Exit,
}

/// The two sides of a search for pairs, and its working arrays.
pub(super) struct PairFinder<'e, 'm> {
    exits: &'e Exits<'e, 'e>,
    pub near: Buffer<'m, Member<Class>>,
    pub far: Buffer<'m, Member<Class>>,
    /// The steps taken since this was last reset, which a sweep pays for from its budget.
    pub steps: u64,
    /// The classes of the next block, or the near classes that are being moved.
    selected: Buffer<'m, Member<Class>>,
    /// A stack with a list for each level of division. Each list is in the order of `far`.
    conflicts: Buffer<'m, Conflict>,
    /// For each exit, how many classes of the present part of `near` have it. Every item is 0 between parts.
    near_counts: Buffer<'m, u32>,
}

impl<'e, 'm> PairFinder<'e, 'm> {
    pub fn new(heap: Heap<'m>, exits: &'e Exits<'e, 'e>, tracker: &mut ProgressTracker<'_>) -> HaltResult<Self> {
        let near_counts = Buffer::filled_cancellable(heap, exits.exit_count, 0, tracker)?;
        let [near, far, selected] = [(); 3].map(|()| Buffer::new(heap));
        Ok(Self { exits, near, far, steps: 0, selected, conflicts: Buffer::new(heap), near_counts })
    }

    /// Gives `take` each pair from `near` and `far` that shares no exit but `inward`, which every class has.
    pub fn find(&mut self, inward: Exit, take: &mut impl TakeBlock, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        self.steps += (self.near.len() + self.far.len()) as u64 / 2;
        // On a periodic run, nearly all classes of both sides have the exit that continues the run.
        let mut near = drop_conflicting(&mut self.near, self.exits, 0, tracker)?;
        let far = drop_conflicting(&mut self.far, self.exits, near.common & !inward.bit(), tracker)?;
        if far.common & near.any & !inward.bit() != 0 {
            near = drop_conflicting(&mut self.near, self.exits, far.common & !inward.bit(), tracker)?;
        }
        let (near_count, far_count) = (self.near.len() as u64, self.far.len() as u64);
        if near_count == 0 || far_count == 0 {
            return Ok(());
        }
        // If `inward` is a rare exit, then it is one of the rare exits of each class.
        let has_other_rare = |side: &SideSummary, count: u64| side.rare > count * u64::from(inward.bit() == 0);
        let may_share_rare = has_other_rare(&near, near_count) && has_other_rare(&far, far_count);
        let shared = near.any & far.any & !inward.bit();
        if shared == 0 && !may_share_rare {
            return take(&self.near, &self.far, tracker);
        }
        let (near_size, far_size) = (near_count + near.rare, far_count + far.rare);
        let direct_steps = (near_size * far_count).min(far_size * near_count);
        if direct_steps <= DIRECT_RATIO * (near_size + far_size) {
            self.steps += direct_steps / 4;
            return self.test_every_pair(take, tracker);
        }
        if shared.count_ones() <= FEW_SHARED_EXITS && !may_share_rare {
            return self.try_every_subset(shared, take, tracker);
        }
        self.conflicts.clear();
        for (member, class) in self.far.iter().zip(0..) {
            for exit in self.exits.set(member.node.exits).iter() {
                tracker.tick(1)?;
                self.conflicts.push(Conflict { class, exit })?;
            }
        }
        self.divide(0..self.near.len(), 0..self.conflicts.len(), inward, take, tracker)
    }

    /// Makes a block of each near class and the far classes that it shares no exit with.
    fn test_every_pair(&mut self, take: &mut impl TakeBlock, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        for near in self.near.iter() {
            let near_exits = self.exits.set(near.node.exits);
            self.selected.clear();
            for &far in self.far.iter() {
                let far_exits = self.exits.set(far.node.exits);
                tracker.tick(1 + near_exits.rare.len().min(far_exits.rare.len()))?;
                if !near_exits.shares_more_than(far_exits, 1) {
                    self.selected.push(far)?;
                }
            }
            if !self.selected.is_empty() {
                take(core::slice::from_ref(near), &self.selected, tracker)?;
            }
        }
        Ok(())
    }

    /// Finds the pairs when the sides share only the few frequent exits in `shared`, apart from the inward one. The near
    /// classes that have the same subset of those exits form one block.
    fn try_every_subset(
        &mut self,
        shared: u64,
        take: &mut impl TakeBlock,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let subsets = core::iter::successors(Some(shared), |subset| Some(subset.checked_sub(1)? & shared));
        for subset in subsets {
            self.steps += (self.near.len() + self.far.len()) as u64 / 4;
            self.selected.clear();
            select(
                &self.near,
                |class| self.exits.set(class.exits).frequent & shared == subset,
                &mut self.selected,
                tracker,
            )?;
            let near_count = self.selected.len();
            if near_count > 0 {
                select(
                    &self.far,
                    |class| self.exits.set(class.exits).frequent & subset == 0,
                    &mut self.selected,
                    tracker,
                )?;
            }
            if let (near, far @ [_, ..]) = self.selected.split_at(near_count) {
                take(near, far, tracker)?;
            }
        }
        Ok(())
    }

    /// Finds the pairs of a class in `near[part]` and a far class that appears in `conflicts[list]`. That list must have
    /// every exit, other than `inward`, that those far classes share with the part.
    fn divide(
        &mut self,
        mut part: Range<usize>,
        mut list: Range<usize>,
        inward: Exit,
        take: &mut impl TakeBlock,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let own_start = self.conflicts.len();
        loop {
            self.update_near_counts(part.clone(), |count| count + 1, tracker)?;
            self.near_counts[inward] = 0;
            let (own_end, most_shared) = self.filter_conflicts(list, own_start, part.len(), tracker)?;
            let divider = most_shared.filter(|&exit| self.near_counts[exit] as usize >= part.len() / LEAST_SHARE);
            self.update_near_counts(part.clone(), |_| 0, tracker)?;
            if !self.selected.is_empty() {
                take(&self.near[part.clone()], &self.selected, tracker)?;
            }
            list = own_start..own_end;
            if list.is_empty() {
                return Ok(());
            }
            let middle = match divider {
                Some(exit) => self.move_to_front(part.clone(), |set| set.contains(exit), tracker)?,
                None => part.start + part.len() / 2,
            };
            debug_assert!(part.start < middle && middle < part.end);
            // The recursion takes the smaller part, so it is only O(log n) deep.
            let (first, second) = (part.start..middle, middle..part.end);
            let (smaller, larger) = if first.len() <= second.len() { (first, second) } else { (second, first) };
            self.divide(smaller, list.clone(), inward, take, tracker)?;
            part = larger;
        }
    }

    /// Applies `update` to the count of each exit of each class in `near[part]`.
    fn update_near_counts(
        &mut self,
        part: Range<usize>,
        update: impl Fn(u32) -> u32,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        for member in &self.near[part] {
            for exit in self.exits.set(member.node.exits).iter() {
                tracker.tick(1)?;
                self.steps += 1;
                self.near_counts[exit] = update(self.near_counts[exit]);
            }
        }
        Ok(())
    }

    /// Compares the far classes in `conflicts[list]` with a part of `part_len` near classes, whose exits are counted in
    /// `near_counts`. The far classes that share no exit with the part are put in `selected`. For those that share an
    /// exit with only some of it, the shared exits become the new top list of `conflicts`, from `start` on.
    ///
    /// Returns the end of that list, and the exit in it that the most near classes have.
    fn filter_conflicts(
        &mut self,
        list: Range<usize>,
        start: usize,
        part_len: usize,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<(usize, Option<Exit>)> {
        self.steps += list.len() as u64;
        self.selected.clear();
        let (mut read, mut end, mut most_shared) = (list.start, start, None::<Exit>);
        while read < list.end {
            let (class, class_start) = (self.conflicts[read].class, end);
            let (mut greatest_count, mut class_best) = (0, None);
            while let Some(&conflict) = self.conflicts[..list.end].get(read).filter(|next| next.class == class) {
                tracker.tick(2)?;
                read += 1;
                let count = self.near_counts[conflict.exit] as usize;
                if count > greatest_count {
                    (greatest_count, class_best) = (count, Some(conflict.exit));
                }
                if count > 0 {
                    // The new list either lies above the old one, or overwrites what has been read of it.
                    self.conflicts.pad_to(end + 1, conflict)?;
                    self.conflicts[end] = conflict;
                    end += 1;
                }
            }
            if greatest_count == 0 {
                self.selected.push(self.far[class as usize])?;
            } else if greatest_count == part_len {
                end = class_start;
            } else if most_shared.is_none_or(|exit| (self.near_counts[exit] as usize) < greatest_count) {
                most_shared = class_best;
            }
        }
        self.conflicts.truncate(end);
        Ok((end, most_shared))
    }

    /// Moves the classes in `near[part]` whose exits pass `test` to its front, and returns where the others start. Both
    /// kinds keep their order.
    fn move_to_front(
        &mut self,
        part: Range<usize>,
        test: impl Fn(ExitSet<'_>) -> bool,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<usize> {
        self.selected.clear();
        let mut middle = part.start;
        for index in part {
            tracker.tick(2)?;
            let member = self.near[index];
            if test(self.exits.set(member.node.exits)) {
                self.near[middle] = member;
                middle += 1;
            } else {
                self.selected.push(member)?;
            }
        }
        for batch in tracker.batches(0..self.selected.len()) {
            let batch = batch?;
            self.near[middle + batch.start..middle + batch.end].copy_from_slice(&self.selected[batch]);
        }
        Ok(middle)
    }
}

/// Appends the classes of `side` that pass `test` to `selected`.
#[inline]
fn select(
    side: &[Member<Class>],
    test: impl Fn(Class) -> bool,
    selected: &mut Buffer<'_, Member<Class>>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult {
    for batch in tracker.batches(0..side.len()) {
        let (batch, mut end) = (&side[batch?], selected.len());
        selected.pad_to(end + batch.len(), batch[0])?;
        // Every class is written, but only one that passes is counted. That avoids an unpredictable branch.
        for &member in batch {
            selected[end] = member;
            end += usize::from(test(member.node));
        }
        selected.truncate(end);
    }
    Ok(())
}

/// The exits of all the classes on one side.
struct SideSummary {
    /// The frequent exits that every class has.
    common: u64,
    /// The frequent exits that any class has.
    any: u64,
    /// The number of rare exits, added up over the classes.
    rare: u64,
}

/// Removes the classes that have any of the frequent exits in `conflicting`, and summarises the rest.
#[inline]
fn drop_conflicting(
    side: &mut Buffer<'_, Member<Class>>,
    exits: &Exits<'_, '_>,
    conflicting: u64,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<SideSummary> {
    let (mut summary, mut kept) = (SideSummary { common: u64::MAX, any: 0, rare: 0 }, 0);
    for index in 0..side.len() {
        tracker.tick(1)?;
        let ExitSet { frequent, rare } = exits.set(side[index].node.exits);
        if frequent & conflicting == 0 {
            summary.common &= frequent;
            summary.any |= frequent;
            summary.rare += rare.len() as u64;
            side[kept] = side[index];
            kept += 1;
        }
    }
    side.truncate(kept);
    Ok(summary)
}
