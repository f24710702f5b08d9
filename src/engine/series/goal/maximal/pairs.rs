//! Finds which of the palindromic paths between two sets of tree nodes are maximal, without testing every pair of nodes
//! (`docs/design.md`, section 9).
//!
//! A [`Class`] is a set of tree nodes with equal *exits*, which are the symbols of the edges that lead away from a
//! node. A symbol on two or more of those edges counts as two exits (see [`Exits`]). The input is a list of *near*
//! classes and a list of *far* classes, such that every path from a node of a near class to a node of a far class is a
//! palindrome. All these paths start with the same symbol, from either end, so every class has an exit for that symbol:
//! the *inward* exit. A near class and a far class *conflict* if they share any other exit, because the paths between
//! them can then be extended at both ends. So the wanted pairs of classes are those that do not conflict. The exits of
//! the tree's most common symbols are called *frequent*, and all other exits are called *rare*. An [`ExitSet`] holds
//! its frequent exits as bits and its rare exits in a list.
//!
//! The pairs are reported in *blocks*. A block is a set of near classes and a set of far classes with no conflict
//! between the two sets. In the general case, blocks are found as follows. The far classes that conflict with no near
//! class form a block with all the near classes. A far class is dropped if a single one of its exits makes it conflict
//! with every near class. To handle the remaining far classes, the near classes are divided into two parts, and these
//! steps are repeated for each part.

use core::ops::Range;

use super::classes::Class;
use crate::engine::exits::{Exit, ExitSet, Exits};
use crate::engine::series::group::Member;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// `test_every_pair` is used if it costs at most this many times as much as reading the exits of each class once.
const DIRECT_RATIO: u64 = 6;

/// `try_every_subset` is used if, apart from the inward exit, at most this many frequent exits occur in both a near
/// class and a far class, and no rare exit can cause a conflict.
const FEW_SHARED_EXITS: u32 = 3;

/// To split a set of near classes, `divide` picks the exit that the most of them have, among the exits that still cause
/// conflicts. If at least 1 / `MIN_SHARE_DIVISOR` of the set has that exit, the classes with the exit are separated
/// from those without it. Otherwise the set is split into halves.
const MIN_SHARE_DIVISOR: usize = 8;

/// A callback that receives the near classes and the far classes of a block. Neither slice is empty, and each keeps the
/// order that its classes had when [`PairFinder::find`] was called.
pub(super) trait TakeBlock:
    FnMut(&[Member<Class>], &[Member<Class>], &mut ProgressTracker<'_>) -> HaltResult
{
}

impl<F: FnMut(&[Member<Class>], &[Member<Class>], &mut ProgressTracker<'_>) -> HaltResult> TakeBlock for F {}

/// An exit of a far class that some near class may have too.
#[derive(Clone, Copy)]
struct Conflict {
    /// The index of the far class in `PairFinder::far`.
    class: u32,
    exit: Exit,
}

/// Finds the blocks for one list of near classes and one list of far classes. The caller puts those lists in `near` and
/// `far`, and then calls [`find`](Self::find).
pub(super) struct PairFinder<'e, 'm> {
    exits: &'e Exits<'e, 'e>,
    pub near: Buffer<'m, Member<Class>>,
    pub far: Buffer<'m, Member<Class>>,
    /// The steps of work done since the caller last reset this field. They are charged to the budget of the running
    /// sweep.
    pub steps: u64,
    /// The far classes of the next block, which in `try_every_subset` come after the block's near classes.
    /// `move_to_front` also uses this as scratch space.
    selected: Buffer<'m, Member<Class>>,
    /// A stack that has one list of conflicts for each running call of `divide`. Each list is sorted by
    /// `Conflict::class`.
    conflicts: Buffer<'m, Conflict>,
    /// Indexed by exit: how many classes have that exit in the part of `near` that `divide` is examining. At all other
    /// times, every item is 0.
    near_counts: Buffer<'m, u32>,
}

impl<'e, 'm> PairFinder<'e, 'm> {
    pub fn new(heap: Heap<'m>, exits: &'e Exits<'e, 'e>, tracker: &mut ProgressTracker<'_>) -> HaltResult<Self> {
        let near_counts = Buffer::filled_cancellable(heap, exits.exit_count, 0, tracker)?;
        let [near, far, selected] = [(); 3].map(|()| Buffer::new(heap));
        Ok(Self { exits, near, far, steps: 0, selected, conflicts: Buffer::new(heap), near_counts })
    }

    /// Calls `take` with each block. Every pair of a class in `near` and a class in `far` that share no exit but
    /// `inward` is in exactly one block. Every class must have the exit `inward`.
    pub fn find(&mut self, inward: Exit, take: &mut impl TakeBlock, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        self.steps += (self.near.len() + self.far.len()) as u64 / 2;
        // If all the classes of one side have a certain frequent exit other than `inward`, a class of the other side
        // with that exit conflicts with them all, and is dropped first. That often removes most classes, because along
        // a spine nearly every node has the exit that continues the spine.
        let mut near = drop_conflicting(&mut self.near, self.exits, 0, tracker)?;
        let far = drop_conflicting(&mut self.far, self.exits, near.common & !inward.bit(), tracker)?;
        if far.common & near.any & !inward.bit() != 0 {
            near = drop_conflicting(&mut self.near, self.exits, far.common & !inward.bit(), tracker)?;
        }
        let (near_count, far_count) = (self.near.len() as u64, self.far.len() as u64);
        if near_count == 0 || far_count == 0 {
            return Ok(());
        }
        // If `inward` is a rare exit, it adds 1 to `side.rare` for each class, so the side has some other rare exit
        // only if `side.rare` exceeds the number of classes.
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

    /// Makes one block for each near class, with all the far classes that do not conflict with it.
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

    /// Finds the blocks when the only exits that can cause a conflict are the few frequent exits in `shared`. For each
    /// subset of `shared`, the near classes that have all the exits of the subset, and no other exit of `shared`, form
    /// a block with the far classes that have no exit of the subset.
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

    /// Finds the blocks among the near classes in `near[part]` and the far classes that appear in `conflicts[list]`.
    /// For each of those far classes, `conflicts[list]` must have an entry for every exit, other than `inward`, that
    /// the class shares with at least one class in `near[part]`.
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
            let divider = most_shared.filter(|&exit| self.near_counts[exit] as usize >= part.len() / MIN_SHARE_DIVISOR);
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
            // Only the smaller part is handled by a recursive call, so for n classes the recursion is O(log n) deep.
            let (first, second) = (part.start..middle, middle..part.end);
            let (smaller, larger) = if first.len() <= second.len() { (first, second) } else { (second, first) };
            self.divide(smaller, list.clone(), inward, take, tracker)?;
            part = larger;
        }
    }

    /// For each exit of each class in `near[part]`, applies `update` to that exit's item in `near_counts`.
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

    /// Compares the far classes in `conflicts[list]` with the `part_len` near classes whose exits are counted in
    /// `near_counts`. A far class that conflicts with none of those near classes is put in `selected`. A far class is
    /// dropped if a single one of its exits makes it conflict with all of them. For every other far class, the exits
    /// that cause conflicts are written to a new list, which begins at `conflicts[start]` and becomes the top of the
    /// stack.
    ///
    /// Returns the index in `conflicts` at which the new list ends, and the exit in the new list that the greatest
    /// number of those near classes have.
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
                    // This overwrites no unread item: the new list either starts after the old list, or replaces it in
                    // place, in which case `end` is less than `read`.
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

    /// Moves the classes whose exits pass `test` to the front of `near[part]`, and returns the index in `near` at which
    /// the classes that fail now begin. The classes that pass keep their relative order, and so do those that fail.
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

/// Appends to `selected` the classes of `side` that pass `test`.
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
        // Every class is written, but `end` advances only past a class that passes, so a class that fails is
        // overwritten. That avoids an unpredictable branch.
        for &member in batch {
            selected[end] = member;
            end += usize::from(test(member.node));
        }
        selected.truncate(end);
    }
    Ok(())
}

/// A summary of the exits of all the near classes, or of all the far classes.
struct SideSummary {
    /// The frequent exits that every class has.
    common: u64,
    /// The frequent exits that at least one class has.
    any: u64,
    /// The number of rare exits, added up over the classes.
    rare: u64,
}

/// Removes the classes that have any of the frequent exits in `conflicting`, and summarises the classes that remain.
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
