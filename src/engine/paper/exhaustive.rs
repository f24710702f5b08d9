//! Algorithm 1, second loop: the palindromes that are not middle ones, by trying each.
//!
//! A palindrome that starts at `u` on the left and has its middle there has a central part, which leads
//! from an ancestor of `u` to the root. Of the ancestors with a palindromic word, the 2α deepest and
//! the α shallowest are tried. By Lemma 3.4, the spines account for those in between.

use core::iter::successors;

use super::d_tree::DTree;
use super::found::Found;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// The list L_u of Lemma 4.10: the palindromic ancestors of a node, itself and the root included.
#[derive(Clone, Copy)]
struct List {
    len: u32,
    deepest: u32,
    /// The deepest of its α shallowest members.
    last_shallow: u32,
}

pub(super) struct Exhaustive<'m> {
    /// By node, counted from the left root.
    lists: Buffer<'m, List>,
}

impl<'m> Exhaustive<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { lists: Buffer::new(heap) }
    }

    pub fn report(
        &mut self,
        tree: &DTree<'_>,
        found: &mut Found<'_, '_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        self.build_lists(tree, tracker)?;
        let (root, alpha) = (tree.left().start, tree.alpha());
        let list = |node: u32| self.lists[(node - root) as usize];
        let upwards = |from| successors(Some(from), |&node| (node != root).then(|| list(tree.up(node, 1)).deepest));
        for start in tree.left() {
            tracker.tick(4)?;
            if !found.keeps(tree, start) {
                continue;
            }
            let List { len, deepest, last_shallow } = list(start);
            let deep = upwards(deepest).take(len.saturating_sub(alpha).min(2 * alpha) as usize);
            for ancestor in deep.chain(upwards(last_shallow)) {
                tracker.tick(8)?;
                if let Some(end) = tree.exists(start, tree.depth(start) - tree.depth(ancestor)) {
                    found.add_path(tree, start, end)?;
                }
            }
        }
        Ok(())
    }

    fn build_lists(&mut self, tree: &DTree<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let (root, alpha) = (tree.left().start, tree.alpha());
        self.lists.refill(1, List { len: 1, deepest: root, last_shallow: root })?;
        for node in tree.left().skip(1) {
            tracker.tick(4)?;
            let mut list = self.lists[(tree.up(node, 1) - root) as usize];
            if tree.is_palindrome(node, tree.depth(node)) {
                let last_shallow = if list.len < alpha { node } else { list.last_shallow };
                list = List { len: list.len + 1, deepest: node, last_shallow };
            }
            self.lists.push(list)?;
        }
        Ok(())
    }
}
