//! Builds the array of a tree's nodes, in preorder, from edges that are given in any order. It uses no adjacency lists.
//!
//! The nodes are first given indices from 0. For each node, its degree and the XOR of the indices of its neighbours are
//! stored. At a leaf that XOR is the index of the only neighbour, so leaves can be removed ("peeled") one by one until
//! only one root remains for each tree of the input, which may be a forest. The neighbour of a removed leaf becomes its
//! parent. So going through the nodes in the reverse order of removal visits every parent before its children.

mod paths;
mod peeling;
mod preorder;
mod slots;
mod unbranched;

use slots::Slots;

use super::Tree;
use super::faults::{Repeats, find_repeats};
use super::input::Input;
use super::numbering::Numbering;
use crate::error::Error;
use crate::progress::ProgressTracker;

/// The units of progress that building a tree reports for each edge. There is one for each of three passes, which
/// gather the degrees and XORs, peel the leaves, and place the nodes in preorder.
pub(super) const PASSES: u64 = 3;

/// Checks that the edges form a forest, and makes the `Tree`, with its nodes in preorder.
pub(super) fn build<'m>(input: &Input<'_, 'm>, tracker: &mut ProgressTracker<'_>) -> Result<Tree<'m>, Error> {
    if let Some(count) = paths::count(input, tracker)? {
        tracker.set_units_per_step(PASSES);
        return Ok(paths::lay_out(input, count, tracker)?);
    }
    let numbering = Numbering::new(input, tracker)?;
    // The search for repeated edges and cycles takes longer than laying out a valid tree, so it runs only after peeling
    // has failed. If that search finds only repeats that may be merged, peeling is tried again without them.
    let mut repeats = Repeats::none(input.heap);
    loop {
        let mut slots = Slots::gather(input, &numbering, &repeats, tracker)?;
        let ends = |index: usize| (!repeats.includes(index)).then(|| numbering.ends(index, &input.edges[index]));
        if let Some(order) = peeling::peel(&mut slots, (0..input.edges.len()).map(ends), tracker)? {
            return Ok(preorder::lay_out(slots, order, input, &numbering, tracker)?);
        }
        debug_assert!(!repeats.is_searched(), "a graph with no cycle and no repeated edge can be peeled");
        drop(slots);
        repeats = find_repeats(input, &numbering, tracker)?;
    }
}
