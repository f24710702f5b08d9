//! The links by which a node reaches any ancestor in O(log n) hops.

use crate::error::HaltResult;
use crate::memory::Buffer;
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::{Ancestors, Node, Position};

/// Takes each node's parent out of its depth field, and puts the depth there. A root is its own parent.
pub(super) fn link_ancestors<'m>(
    nodes: &mut Buffer<'m, Node>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<Buffer<'m, Ancestors>> {
    let mut ancestors = Buffer::<Ancestors>::with_capacity(nodes.heap(), nodes.len())?;
    let nodes = &mut **nodes;
    for position in 0..nodes.len() {
        tracker.tick(1)?;
        let parent = Position::new(nodes[position].depth as usize);
        debug_assert!(parent.index() <= position, "parents come first");
        let (depth, jump) = match ancestors.get(parent.index()) {
            None => (0, parent),
            Some(above) => {
                debug_assert!(position < parent.index() + nodes[parent].size as usize, "a subtree is a range");
                let further = ancestors[above.jump].jump;
                let [low, middle, high] = [parent, above.jump, further].map(|node| nodes[node].depth);
                (low + 1, if low - middle == middle - high { further } else { parent })
            }
        };
        nodes[position].depth = depth;
        ancestors.push(Ancestors { parent, jump })?;
    }
    Ok(ancestors)
}
