//! From edges in any order to nodes in preorder, with no adjacency lists.
//!
//! Each node keeps its degree and the XOR of its neighbours. At a leaf that XOR is the one neighbour,
//! so leaves can be peeled off until only roots remain. The reverse of that order has parents first.

mod ancestors;
mod paths;
mod peeling;
mod preorder;
mod scouts;
mod slots;

use slots::Slots;

use super::Tree;
use super::faults::{Repeats, find_repeats};
use super::input::Input;
use super::numbering::Numbering;
use crate::error::Error;
use crate::progress::ProgressTracker;

/// Passes over the edges that advance the tracker.
pub(super) const PASSES: u64 = 3;

pub(super) fn build<'m>(input: &Input<'_, 'm>, tracker: &mut ProgressTracker<'_>) -> Result<Tree<'m>, Error> {
    if let Some(count) = paths::count(input, tracker)? {
        tracker.set_units_per_step(PASSES);
        return Ok(paths::lay_out(input, count, tracker)?);
    }
    let numbering = Numbering::new(input, tracker)?;
    // Finding what is wrong takes longer than laying out a sound tree, so it waits until needed.
    let mut repeats = Repeats::none(input.heap);
    loop {
        let mut slots = Slots::gather(input, &numbering, &repeats, tracker)?;
        let ends = |index: usize| (!repeats.includes(index)).then(|| numbering.ends(index, &input.edges[index]));
        if let Some(order) = peeling::peel(&mut slots, (0..input.edges.len()).map(ends), tracker)? {
            return Ok(preorder::lay_out(slots, order, input, &numbering, tracker)?);
        }
        debug_assert!(!repeats.were_sought(), "without its repeats, what has no cycle can be peeled");
        drop(slots);
        repeats = find_repeats(input, &numbering, tracker)?;
    }
}
