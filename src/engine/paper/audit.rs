//! Measures the engine that follows the paper credited in the README, so that tests can check the paper's claims.

use alloc::vec::Vec;

pub use super::groups::GroupSizes;
use super::{SpineTrees, Stretched, for_each_d_tree, report_all_even};
use crate::error::Error;
use crate::paths::Dictionary;
use crate::progress::ProgressTracker;
use crate::tree::Tree;

/// The sizes of one D-tree and of the spine trees that `spines.rs` finds in it. A D-tree is the paper's name for the
/// two tries of a cut, joined at their root.
#[derive(Clone, Copy, Debug)]
pub struct DTreeSize {
    /// The number of nodes in the D-tree, which the paper calls n.
    pub nodes: usize,
    /// The number of spine trees in the D-tree. A spine tree is a spine with the subtrees that hang from it.
    pub spine_trees: usize,
    /// The total number of nodes in those spine trees.
    pub spine_tree_nodes: usize,
}

/// The sizes of the D-trees of `tree`. A real search first replaces each edge by four edges (see `reduction.rs`), but
/// this function measures `tree` as it is given.
pub fn d_tree_sizes(tree: &Tree<'_>) -> Result<Vec<DTreeSize>, Error> {
    let (heap, mut sizes) = (tree.heap(), Vec::new());
    let mut spine_trees = SpineTrees::new(heap);
    let dictionary = Dictionary::per_forest(&tree.alphabet, heap);
    for_each_d_tree(tree, heap, dictionary, &mut ProgressTracker::new(None), &mut |d_tree, tracker| {
        spine_trees.decompose(d_tree, tracker)?;
        sizes.push(DTreeSize {
            nodes: d_tree.size() as usize,
            spine_trees: spine_trees.spines.len(),
            spine_tree_nodes: spine_trees.spines.iter().map(|spine| spine.nodes as usize).sum(),
        });
        Ok(())
    })?;
    Ok(sizes)
}

/// The number of distinct palindromes that the paper's engine finds if it searches only the groups that `sizes`
/// chooses. The engine searches small and large groups by different methods (see `groups.rs`), so this lets a test
/// leave a method out. The count always includes the palindromes that `exhaustive.rs` finds, because that search uses
/// no groups.
pub fn count_with_groups(tree: &Tree<'_>, sizes: GroupSizes) -> Result<u64, Error> {
    let tracker = &mut ProgressTracker::new(None);
    let stretched = Stretched::new(tree, tree.heap(), tracker)?;
    Ok(report_all_even(&stretched, sizes, tree.heap(), tracker)?.len() as u64)
}
