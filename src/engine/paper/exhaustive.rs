//! The second loop of the paper's Algorithm 1, which searches exhaustively for the palindromes that the search along
//! spines (`spines.rs` and `groups.rs`) may miss. `docs/paper.md` cites the paper.
//!
//! A D-tree is the two tries of a cut, called its left and right side, joined at a common root. Take a palindrome that
//! starts at a node `u` on the left side, has its centre on that side, and ends on the right side. Its path has three
//! parts: from `u` up to some ancestor, from that ancestor up to the root, and from the root down the right side. The
//! second part is itself a palindrome, and the third part mirrors the first, so `u` and the ancestor determine the
//! whole word. Of the ancestors of `u` whose path to the root is a palindrome, this search tries the 2α deepest and the
//! α shallowest, where α = 2⌈√n⌉ for a D-tree of n nodes. It skips the ancestors between those two sets. The paper
//! calls the words that the skipped ancestors would give "middle palindromes", and its Lemma 3.4 shows that the search
//! along spines finds them.

use core::iter::successors;

use super::d_tree::DTree;
use super::found::FoundPalindromes;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// The list L_u of Lemma 4.10: those ancestors of a node u whose path to the root is a palindrome. Here u counts as its
/// own ancestor, and the root is always in the list. Only the length of the list and two of its entries are stored. To
/// go from an entry v to the next entry nearer the root, take `deepest` in the list of v's parent.
#[derive(Clone, Copy)]
struct PalindromicAncestors {
    len: u32,
    deepest: u32,
    /// The α-th entry of the list, counting from the root, or the deepest entry if the list is shorter than that.
    last_shallow: u32,
}

/// Working memory for the exhaustive search.
pub(super) struct Exhaustive<'m> {
    /// The palindromic ancestors of each node on the left side, indexed by the node's number minus the number of the
    /// left root.
    lists: Buffer<'m, PalindromicAncestors>,
}

impl<'m> Exhaustive<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { lists: Buffer::new(heap) }
    }

    pub fn report(
        &mut self,
        tree: &DTree<'_>,
        found: &mut FoundPalindromes<'_, '_>,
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
            let PalindromicAncestors { len, deepest, last_shallow } = list(start);
            let deep = upwards(deepest).take(len.saturating_sub(alpha).min(2 * alpha) as usize);
            for ancestor in deep.chain(upwards(last_shallow)) {
                tracker.tick(8)?;
                if let Some(end) = tree.find_on_right(start, tree.depth(start) - tree.depth(ancestor)) {
                    found.add_path(tree, start, end)?;
                }
            }
        }
        Ok(())
    }

    fn build_lists(&mut self, tree: &DTree<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let (root, alpha) = (tree.left().start, tree.alpha());
        self.lists.refill(1, PalindromicAncestors { len: 1, deepest: root, last_shallow: root })?;
        for node in tree.left().skip(1) {
            tracker.tick(4)?;
            let mut list = self.lists[(tree.up(node, 1) - root) as usize];
            if tree.is_palindrome(node, tree.depth(node)) {
                let last_shallow = if list.len < alpha { node } else { list.last_shallow };
                list = PalindromicAncestors { len: list.len + 1, deepest: node, last_shallow };
            }
            self.lists.push(list)?;
        }
        Ok(())
    }
}
