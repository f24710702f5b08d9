//! The two procedures of Theorem 5.3 in the paper that the README cites. PalindromeTest (the paper's Algorithm 2) looks
//! for a palindrome of a given length, and FindLongest looks for the longest palindrome. Here both work on one D-tree,
//! which consists of the two tries of a cut. Those tries are called the left and the right side of the D-tree.

use super::d_tree::DTree;
use crate::engine::Lengths;
use crate::error::HaltResult;
use crate::progress::ProgressTracker;
use crate::tree::Occurrence;

/// Finds a palindrome of `length` edges whose path starts in the left trie and runs towards the root. The path may
/// continue down the right trie, but at least half of its edges are in the left trie.
fn palindrome_test(tree: &DTree<'_>, length: u32, tracker: &mut ProgressTracker<'_>) -> HaltResult<Option<Occurrence>> {
    for start in tree.left() {
        tracker.tick(4)?;
        let depth = tree.depth(start);
        if depth >= length {
            if tree.is_palindrome(start, length) {
                return Ok(Some(tree.path_up(start, length)));
            }
        } else if let Some(central) = (2 * depth).checked_sub(length) {
            let arm = length - depth;
            if tree.is_palindrome(tree.up(start, arm), central)
                && let Some(end) = tree.find_on_right(start, arm)
            {
                return Ok(Some(Occurrence { edges: length, start: tree.position(start), end: tree.position(end) }));
            }
        }
    }
    Ok(None)
}

/// Looks for a palindrome that is longer than `best` and has a length that `lengths` allows, and makes the longest that
/// it finds the new `best`. Like `palindrome_test`, it finds only paths that start in the left trie and have at least
/// half of their edges there. The caller therefore also calls this for the D-tree in which the two sides are exchanged.
///
/// A palindrome of length k contains one of length k − 2, and so of k − 4 and so on, which makes a binary search on the
/// length possible. But the palindrome need not contain one of length k − 1, so even and odd lengths each need a binary
/// search of their own.
pub(super) fn find_longest(
    tree: &DTree<'_>,
    lengths: Lengths,
    best: &mut Option<Occurrence>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult {
    let most = lengths.max.min(tree.ancestry().len());
    for parity in (0..2).filter(|&parity| lengths.parities[parity as usize]) {
        let least = lengths.min.max(best.map_or(0, |path| path.edges + 1));
        // The lengths still in question are 2h + parity, for h in this range.
        let mut halves = (least - parity).div_ceil(2)..(most + 2 - parity) / 2;
        while !halves.is_empty() {
            let half = halves.start.midpoint(halves.end);
            match palindrome_test(tree, 2 * half + parity, tracker)? {
                Some(path) => (*best, halves.start) = (Some(path), half + 1),
                None => halves.end = half,
            }
        }
    }
    Ok(())
}
