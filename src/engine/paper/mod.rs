//! The algorithms of Gawrychowski, Kociumaka, Rytter and Waleń, "Tight Bound for the Number of Distinct
//! Palindromes in a Tree", with its lemmas numbered as in arXiv 2008.13209.
//!
//! This is a reference to read beside the paper and to check the default engine with, so it is not
//! tuned. `docs/paper.md` lists where it departs from the text.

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
use found::Found;
use groups::{GroupSizes, Groups};
use reduction::{STRETCH, Stretched};
use spines::SpineTrees;

use super::{Alternative, Job, Sink};
use crate::error::HaltResult;
use crate::memory::Heap;
use crate::paths::Dictionary;
use crate::progress::Pacer;
use crate::tree::Occurrence;

pub(crate) struct Paper;

impl Alternative for Paper {
    /// ReportAll, Theorem 4.11.
    fn distinct(&self, job: &mut Job<'_, '_, '_>, sink: &mut Sink<'_, '_>) -> HaltResult {
        let Job { tree, heap, pacer, .. } = job;
        pacer.plan(planned_work(tree.edge_count() as u64 * u64::from(STRETCH)));
        pacer.tick(1)?;
        let stretched = Stretched::new(tree, *heap, pacer)?;
        report_all_even(&stretched, GroupSizes { small: true, large: true }, *heap, pacer)?.report(sink, pacer)
    }

    /// FindLongest, Theorem 5.3. With one length to choose from it is PalindromeTest.
    fn longest(&self, job: &mut Job<'_, '_, '_>) -> HaltResult<Option<Occurrence>> {
        let Job { tree, heap, pacer, lengths } = job;
        pacer.plan(planned_work(tree.edge_count() as u64));
        pacer.tick(1)?;
        let mut best = None;
        for_each_d_tree(tree, *heap, Dictionary::per_forest(&tree.alphabet, *heap), pacer, &mut |d_tree, pacer| {
            length_test::find_longest(d_tree, *lengths, &mut best, pacer)
        })?;
        Ok(best)
    }
}

/// ReportAllEven: Algorithm 1 on each D-tree.
fn report_all_even<'a, 'm>(
    stretched: &'a Stretched<'a>,
    sizes: GroupSizes,
    heap: Heap<'m>,
    pacer: &mut Pacer<'_>,
) -> HaltResult<Found<'a, 'm>> {
    let mut found = Found::new(stretched, heap);
    let mut spine_trees = SpineTrees::new(heap);
    let mut groups = Groups::new(heap, sizes);
    let mut exhaustive = Exhaustive::new(heap);
    let dictionary = Dictionary::spanning_forests(&stretched.tree.alphabet, heap);
    for_each_d_tree(&stretched.tree, heap, dictionary, pacer, &mut |d_tree, pacer| {
        spine_trees.decompose(d_tree, pacer)?;
        groups.report(d_tree, &spine_trees, &mut found, pacer)?;
        exhaustive.report(d_tree, &mut found, pacer)
    })?;
    Ok(found)
}
