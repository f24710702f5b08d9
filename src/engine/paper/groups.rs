//! Finds the palindromes that run along a spine and have both ends in its spine tree, as in Lemmas 4.7 and 4.8 of the
//! paper that the README cites. A *D-tree* is the two tries of a cut, which have a common root and are called the left
//! and the right side. Here a *spine* is a long periodic path through that root, and its *spine tree* is the spine with
//! the subtrees that hang from those of its nodes that are far from the root (`spines.rs` says how far).
//!
//! The label L(u) of a node u is the word that leads from u up to the spine, and then along the spine towards the root
//! for one period. Take two nodes on opposite sides with equal labels, and let p be the period. The path between the
//! nodes has a middle part that lies on the spine. Because the labels are equal, the first p symbols of that part,
//! reversed and mirrored, are its last p symbols. The part also has the period p, so it is a palindrome. The words from
//! the two nodes up to the spine are equal, so the whole path is a palindrome too. Two such paths with the same label
//! and the same length spell the same word. The nodes of one spine tree that have the same label form a *group*.

use super::d_tree::DTree;
use super::found::FoundPalindromes;
use super::spines::{SpineTreePlace, SpineTrees};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap, sort_cancellable};
use crate::paths::Label;
use crate::progress::ProgressTracker;
use crate::sumset::{Method, SumsetLister};

/// Says which sizes of group to search. Both fields are true, except in tests that check the paper's claims.
#[derive(Clone, Copy, Debug)]
pub struct GroupSizes {
    /// Whether to search the groups of at most √n nodes, where n is the number of nodes in the group's spine tree. Such
    /// a group is searched by trying every pair of a left node and a right node.
    pub small: bool,
    /// Whether to search the larger groups. They are searched by computing a sumset with a fast Fourier transform.
    pub large: bool,
}

/// A node of a spine tree. Sorting by these fields, in their order, brings together the nodes of each group (V_L in the
/// paper). Within a group, the left nodes come before the right nodes, and the nodes of each side are in order of
/// increasing depth.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct LabelledNode {
    spine: u32,
    label: Label,
    is_right: bool,
    depth: u32,
    node: u32,
}

/// Working memory for searching the groups of a D-tree.
pub(super) struct Groups<'m> {
    sizes: GroupSizes,
    members: Buffer<'m, LabelledNode>,
    depths: Buffer<'m, u32>,
    sumset: SumsetLister<'m>,
}

impl<'m> Groups<'m> {
    pub fn new(heap: Heap<'m>, sizes: GroupSizes) -> Self {
        let sumset = SumsetLister::new(heap, Some(Method::Transform), true);
        Self { sizes, members: Buffer::new(heap), depths: Buffer::new(heap), sumset }
    }

    pub fn report(
        &mut self,
        tree: &DTree<'_>,
        spine_trees: &SpineTrees<'_>,
        found: &mut FoundPalindromes<'_, '_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        self.members.clear();
        for (node, place) in (0..).zip(spine_trees.places.iter()) {
            tracker.tick(4)?;
            if let Some(SpineTreePlace { spine, spine_depth }) = place.filter(|_| found.keeps(tree, node)) {
                let depth = tree.depth(node);
                let label = tree.label(node, depth - spine_depth + spine_trees.spines[spine as usize].period);
                self.members.push(LabelledNode {
                    spine,
                    label,
                    is_right: tree.right().contains(&node),
                    depth,
                    node,
                })?;
            }
        }
        sort_cancellable(&mut self.members, tracker, LabelledNode::cmp)?;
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
    left: &[LabelledNode],
    right: &[LabelledNode],
    found: &mut FoundPalindromes<'_, '_>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult {
    for start in left {
        tracker.tick(8 * right.len())?;
        right.iter().try_for_each(|end| found.add_path(tree, start.node, end.node))?;
    }
    Ok(())
}

/// Finds the distinct palindromes of a group from their lengths. Each length is the depth of a left node plus the depth
/// of a right node, so the lengths are the sumset of the left depths and the right depths. (The paper instead finds the
/// lengths as differences of distances along the spine.)
fn by_fft(
    tree: &DTree<'_>,
    left: &[LabelledNode],
    right: &[LabelledNode],
    depths: &[u32],
    sumset: &mut SumsetLister<'_>,
    found: &mut FoundPalindromes<'_, '_>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult {
    let (left_depths, right_depths) = depths.split_at(left.len());
    // If a palindrome of the group has its middle on the left, its second half is the same word as the path from its
    // middle down to its left end, and so is a suffix of the word from the root down to that end. That word is in turn
    // a suffix of the word from the root down to the group's deepest left node (x₀ in the paper), because the two words
    // differ only by whole periods at their start. So `deepest` and a length identify the palindrome. A palindrome with
    // its middle on the right is found when the same cut is searched with its two sides exchanged.
    let Some(deepest) = left.last() else { return Ok(()) };
    for (sum, addends) in sumset.of(left_depths, right_depths, tracker)? {
        tracker.tick(8)?;
        debug_assert!(addends.is_some(), "the sumset was made with addends");
        let [start, end] = addends.unwrap_or_default();
        found.add(tree, deepest.node, sum, || [left[start].node, right[end].node])?;
    }
    Ok(())
}
