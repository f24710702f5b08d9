//! Lemmas 4.7 and 4.8: the palindromes that a spine tree induces.
//!
//! The label L(u) is the word from a node u to the spine, and on along it for one period. Between
//! nodes on opposite sides with equal labels lies a stretch of the spine whose first period mirrors
//! its last. That stretch is a palindrome, so the whole path is one, and only its length can vary.

use super::d_tree::DTree;
use super::found::Found;
use super::spines::{Place, SpineTrees};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap, sort_cancellable};
use crate::paths::Label;
use crate::progress::ProgressTracker;
use crate::sumset::{ListedSumset, Method};

/// Which groups to search. Only a check of the paper's claims leaves any out.
#[derive(Clone, Copy, Debug)]
pub struct GroupSizes {
    /// Those of at most √n nodes, by pairs.
    pub small: bool,
    /// The rest, by FFT.
    pub large: bool,
}

/// In this order a group V_L is a run: its left nodes and then its right ones, each by depth.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Member {
    spine: u32,
    label: Label,
    is_right: bool,
    depth: u32,
    node: u32,
}

pub(super) struct Groups<'m> {
    sizes: GroupSizes,
    members: Buffer<'m, Member>,
    depths: Buffer<'m, u32>,
    sumset: ListedSumset<'m>,
}

impl<'m> Groups<'m> {
    pub fn new(heap: Heap<'m>, sizes: GroupSizes) -> Self {
        let sumset = ListedSumset::new(heap, Some(Method::Transform), true);
        Self { sizes, members: Buffer::new(heap), depths: Buffer::new(heap), sumset }
    }

    pub fn report(
        &mut self,
        tree: &DTree<'_>,
        spine_trees: &SpineTrees<'_>,
        found: &mut Found<'_, '_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        self.members.clear();
        for (node, place) in (0..).zip(spine_trees.places.iter()) {
            tracker.tick(4)?;
            if let Some(Place { spine, foot }) = place.filter(|_| found.keeps(tree, node)) {
                let depth = tree.depth(node);
                let label = tree.label(node, depth - foot + spine_trees.spines[spine as usize].period);
                self.members.push(Member { spine, label, is_right: tree.right().contains(&node), depth, node })?;
            }
        }
        sort_cancellable(&mut self.members, tracker, Member::cmp)?;
        let mut rest = &*self.members;
        while let Some(first) = rest.first() {
            self.depths.clear();
            for member in rest.iter().take_while(|member| (member.spine, member.label) == (first.spine, first.label)) {
                tracker.tick(2)?;
                self.depths.push(member.depth)?;
            }
            let group;
            (group, rest) = rest.split_at(self.depths.len());
            let (left, right) = group.split_at(group.partition_point(|member| !member.is_right));
            let is_small = group.len() as u32 <= spine_trees.spines[first.spine as usize].nodes.isqrt();
            if is_small && self.sizes.small {
                by_pairs(tree, left, right, found, tracker)?;
            } else if !is_small && self.sizes.large {
                by_fft(tree, left, right, &self.depths, &mut self.sumset, found, tracker)?;
            }
        }
        Ok(())
    }
}

fn by_pairs(
    tree: &DTree<'_>,
    left: &[Member],
    right: &[Member],
    found: &mut Found<'_, '_>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult {
    for start in left {
        tracker.tick(8 * right.len())?;
        right.iter().try_for_each(|end| found.add_path(tree, start.node, end.node))?;
    }
    Ok(())
}

/// The paper subtracts places along the spine. Measured from the root, the same lengths are sums.
fn by_fft(
    tree: &DTree<'_>,
    left: &[Member],
    right: &[Member],
    depths: &[u32],
    sumset: &mut ListedSumset<'_>,
    found: &mut Found<'_, '_>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult {
    let (left_depths, right_depths) = depths.split_at(left.len());
    // Every half that ends on the left can be read from the deepest node, the paper's x₀.
    let Some(deepest) = left.last() else { return Ok(()) };
    for (sum, addends) in sumset.of(left_depths, right_depths, tracker)? {
        tracker.tick(8)?;
        debug_assert!(addends.is_some(), "they were asked for");
        let [start, end] = addends.unwrap_or_default();
        found.add(tree, deepest.node, sum, || [left[start].node, right[end].node])?;
    }
    Ok(())
}
