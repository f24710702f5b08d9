//! The paper's Lemmas 4.7 and 4.8: the palindromes that run along a spine and end in its spine tree, which is the spine
//! with the subtrees that hang from it. The spine lies in a D-tree: the two tries of a cut, called the left and the
//! right side.
//!
//! The label L(u) of a node u is the word that leads from u up to the spine, and then along the spine towards the root
//! for one period. Take two nodes on opposite sides with equal labels. The part of the spine between them has a first
//! period that mirrors its last, so that part is a palindrome. The whole path is then a palindrome too, and two such
//! paths with the same label and the same length spell the same word. The nodes with one label form a group.

use super::d_tree::DTree;
use super::found::FoundPalindromes;
use super::spines::{SpineTreePlace, SpineTrees};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap, sort_cancellable};
use crate::paths::Label;
use crate::progress::ProgressTracker;
use crate::sumset::{ListedSumset, Method};

/// Which groups to search. Only the tests of the paper's claims leave any out.
#[derive(Clone, Copy, Debug)]
pub struct GroupSizes {
    /// The groups of at most √n nodes, for a spine tree of n nodes, which are searched pair by pair.
    pub small: bool,
    /// The larger groups, which are searched by computing a sumset with a fast Fourier transform.
    pub large: bool,
}

/// A node of a spine tree. Sorting by these fields brings each of the paper's groups V_L together, with its left nodes
/// before its right nodes, and each side in order of depth.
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

/// Finds the palindromes of a group by a sumset. The paper finds their lengths as differences of positions on the
/// spine. This code instead measures the depth of each end from the root, so a length is the depth of a left node plus
/// the depth of a right node.
fn by_fft(
    tree: &DTree<'_>,
    left: &[LabelledNode],
    right: &[LabelledNode],
    depths: &[u32],
    sumset: &mut ListedSumset<'_>,
    found: &mut FoundPalindromes<'_, '_>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult {
    let (left_depths, right_depths) = depths.split_at(left.len());
    // If a palindrome of the group has its middle on the left, its second half is a suffix of the word that is read
    // from the root down to the deepest left node. The paper calls that node x₀. A palindrome with its middle on the
    // right is found in the D-tree with the sides exchanged.
    let Some(deepest) = left.last() else { return Ok(()) };
    for (sum, addends) in sumset.of(left_depths, right_depths, tracker)? {
        tracker.tick(8)?;
        debug_assert!(addends.is_some(), "the sumset was made with addends");
        let [start, end] = addends.unwrap_or_default();
        found.add(tree, deepest.node, sum, || [left[start].node, right[end].node])?;
    }
    Ok(())
}
