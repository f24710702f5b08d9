//! The last step of building a tree: gives each node its position in preorder. The previous step has removed ("peeled")
//! leaves one by one until only the roots were left, and has recorded for each peeled node how many positions after its
//! parent it lies. So a node's position is its parent's position plus that recorded number.

use super::slots::{AHEAD, BATCH, Slot, Slots};
use crate::error::HaltResult;
use crate::memory::{Buffer, prefetch};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::alphabet::Alphabet;
use crate::tree::ancestors::Ancestors;
use crate::tree::input::Input;
use crate::tree::numbering::Numbering;
use crate::tree::{Node, Position, Symbol, Tree};

/// Makes the `Tree` from `slots`, which holds a working record, or *slot*, for each node. `order` holds the indices of
/// the slots of all nodes other than the roots, with children before their parents.
pub(super) fn lay_out<'m>(
    slots: Slots<'m>,
    order: Buffer<'m, u32>,
    input: &Input<'_, 'm>,
    numbering: &Numbering<'_>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<Tree<'m>> {
    let Slots { by_index: mut slots, mut alphabet, edge_count, not_rooted } = slots;
    // A root is a node that was not peeled and has no edge left. But a slot that never had an edge or a letter is not a
    // node at all. It stands for a number that the caller skipped when numbering the nodes.
    let is_root = |slot: Slot| slot.is_alone() && (slot.size > 1 || !input.node_letters.is_empty());
    let mut node_count = edge_count;
    for batch in tracker.batches(0..slots.len()) {
        node_count += slots[batch?].iter().filter(|&&slot| is_root(slot)).count();
    }
    // The `depth` field of each node at first holds the position of the node's parent, or a root's own position.
    // `Ancestors::new` replaces that position by the node's depth.
    let mut nodes = Buffer::filled_cancellable(input.heap, node_count, Node::default(), tracker)?;
    let mut position = 0;
    for batch in tracker.batches(0..slots.len()) {
        for index in batch? {
            let slot = &mut slots[index];
            if is_root(*slot) {
                let name = numbering.name(index as u32);
                nodes[position as usize] = Node { size: slot.size, depth: position, symbol: Symbol::BOUNDARY, name };
                slot.place(position);
                position += slot.size;
            }
        }
    }
    debug_assert_eq!(position as usize, node_count, "every node was peeled into a root");
    place_below_roots(&mut slots, &order, &mut nodes, numbering, tracker)?;
    drop((slots, order));

    let ancestors = Ancestors::new(&mut nodes, tracker)?;
    let node_letters = order_letters(input, &nodes, &mut alphabet, tracker)?;
    Ok(Tree { nodes, ancestors, alphabet, node_letters, edge_count: edge_count as u32, not_rooted })
}

/// Gives each node of `order` its position, parents first, and writes the node to `nodes`.
fn place_below_roots(
    slots: &mut [Slot],
    order: &[u32],
    nodes: &mut [Node],
    numbering: &Numbering<'_>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult {
    for (left, &index) in order.iter().enumerate().rev() {
        if left % BATCH == 0 {
            tracker.advance(BATCH)?;
        }
        if let Some(far_ahead) = left.checked_sub(2 * AHEAD) {
            prefetch(slots, order[far_ahead]);
            prefetch(slots, slots[order[left - AHEAD] as usize].neighbours);
        }
        let slot = slots[index as usize];
        let parent = slots[slot.neighbours as usize].position();
        let position = parent + slot.offset();
        slots[index as usize].place(position);
        nodes[position as usize] =
            Node { size: slot.size, depth: parent, symbol: slot.symbol(), name: numbering.name(index) };
    }
    Ok(())
}

/// Returns the letter of each node, indexed by the node's position. The result is empty if the letters are on the
/// edges.
fn order_letters<'m>(
    input: &Input<'_, 'm>,
    nodes: &[Node],
    alphabet: &mut Alphabet<'m>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<Buffer<'m, u32>> {
    let mut letters = Buffer::with_capacity(input.heap, input.node_letters.len())?;
    for (position, node) in nodes.iter().take(input.node_letters.len()).enumerate() {
        tracker.tick(1)?;
        let letter = input.node_letters[node.name as usize];
        letters.push(letter)?;
        if alphabet.has_mirror && input.mirror.of(letter) != letter {
            alphabet.unmirrored_nodes.push(Position::new(position))?;
        }
    }
    Ok(letters)
}
