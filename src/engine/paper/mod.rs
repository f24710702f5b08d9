//! The algorithms of Gawrychowski, Kociumaka, Rytter and Waleń, "Tight Bound for the Number of Distinct
//! Palindromes in a Tree", whose lemmas and theorems are cited here by their numbers in arXiv 2008.13209.
//!
//! This engine is meant to be read beside the paper, and to check the answers of the default engine, so it is not tuned
//! for speed. `docs/paper.md` lists where the code departs from the paper.

#[cfg(feature = "internals")]
pub(crate) mod audit;
mod d_tree;
mod exhaustive;
mod family;
mod found;
mod groups;
mod length_test;
mod reduction;
mod spines;

use exhaustive::Exhaustive;
use family::{for_each_d_tree, planned_work};
use found::FoundPalindromes;
use groups::{GroupSizes, Groups};
use reduction::{STRETCH, Stretched};
use spines::SpineTrees;

use super::{Alternative, Job, Sink};
use crate::error::HaltResult;
use crate::memory::Heap;
use crate::paths::Dictionary;
use crate::progress::ProgressTracker;
use crate::tree::Occurrence;

/// The paper's algorithms, as an engine that a query can choose.
pub(crate) struct Paper;

impl Alternative for Paper {
    /// The paper's procedure ReportAll (Theorem 4.11), which finds every distinct palindrome.
    fn distinct(&self, job: &mut Job<'_, '_, '_>, sink: &mut Sink<'_, '_>) -> HaltResult {
        let Job { tree, heap, tracker, .. } = job;
        tracker.plan(planned_work(tree.edge_count() as u64 * u64::from(STRETCH)));
        tracker.tick(1)?;
        let stretched = Stretched::new(tree, *heap, tracker)?;
        report_all_even(&stretched, GroupSizes { small: true, large: true }, *heap, tracker)?.report(sink, tracker)
    }

    /// The paper's procedure FindLongest (Theorem 5.3). If `job.lengths` allows only one length of palindrome, this
    /// amounts to the paper's PalindromeTest, which looks for a palindrome of a given length.
    fn longest(&self, job: &mut Job<'_, '_, '_>) -> HaltResult<Option<Occurrence>> {
        let Job { tree, heap, tracker, lengths } = job;
        tracker.plan(planned_work(tree.edge_count() as u64));
        tracker.tick(1)?;
        let mut best = None;
        for_each_d_tree(
            tree,
            *heap,
            Dictionary::per_forest(&tree.alphabet, *heap),
            tracker,
            &mut |d_tree, tracker| length_test::find_longest(d_tree, *lengths, &mut best, tracker),
        )?;
        Ok(best)
    }
}

/// The paper's procedure ReportAllEven, which finds the palindromes of even length. In `stretched`, every palindrome of
/// the original tree has a counterpart of even length. The procedure runs the paper's Algorithm 1 once for each cut, on
/// the cut's two tries, which the paper together calls a D-tree.
fn report_all_even<'a, 'm>(
    stretched: &'a Stretched<'a>,
    sizes: GroupSizes,
    heap: Heap<'m>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<FoundPalindromes<'a, 'm>> {
    let mut found = FoundPalindromes::new(stretched, heap);
    let mut spine_trees = SpineTrees::new(heap);
    let mut groups = Groups::new(heap, sizes);
    let mut exhaustive = Exhaustive::new(heap);
    let dictionary = Dictionary::spanning_forests(&stretched.tree.alphabet, heap);
    for_each_d_tree(&stretched.tree, heap, dictionary, tracker, &mut |d_tree, tracker| {
        spine_trees.decompose(d_tree, tracker)?;
        groups.report(d_tree, &spine_trees, &mut found, tracker)?;
        exhaustive.report(d_tree, &mut found, tracker)
    })?;
    Ok(found)
}
