//! Divides the tree nodes that were merged into one trie node into *classes* of nodes with equal sets of exits. A
//! node's *exits* are the symbols of its edges, read going away from the node. A symbol on two or more of those edges
//! counts as two exits (see [`Exits`]). The exits of the two end nodes of a palindromic path decide whether the path is
//! maximal.

use crate::decompose::MergedNodes;
use crate::engine::exits::{ExitSetId, Exits};
use crate::engine::series::goal::hooks::EndNodes;
use crate::engine::series::group::Member;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// Tree nodes that were merged into the same trie node and that have the same exits. If the paths from the nodes of one
/// class to the nodes of another are palindromes, either all those paths are maximal or none is.
#[derive(Clone, Copy)]
pub(super) struct Class {
    pub nodes: EndNodes,
    pub exits: ExitSetId,
}

/// Divides the tree nodes of a trie node into classes.
pub(super) struct Classifier<'e, 'm> {
    exits: &'e Exits<'e, 'e>,
    /// Indexed by [`ExitSetId`]: the index at which `classify` last put a class with that set of exits into its output
    /// buffer, `classes`. Items are never cleared, so an index may be left over from another trie node. `classify`
    /// therefore checks that the class at the index has that set and belongs to the current trie node.
    last_class_with: Buffer<'m, u32>,
    /// The tree nodes of each class. These lists are kept only if the query lists the maximal paths, and not if it only
    /// counts them.
    pub class_nodes: MergedNodes<'m>,
}

impl<'e, 'm> Classifier<'e, 'm> {
    pub fn new(heap: Heap<'m>, exits: &'e Exits<'e, 'e>, tracker: &mut ProgressTracker<'_>) -> HaltResult<Self> {
        let last_class_with = Buffer::filled_cancellable(heap, exits.set_count(), 0, tracker)?;
        Ok(Self { exits, last_class_with, class_nodes: MergedNodes::new(heap) })
    }

    /// Appends the classes of one trie node to `classes`. The trie node is passed as a `Member`, and each class is
    /// appended as a `Member` that has the trie node's `offset`.
    ///
    /// For each trie node, `merged` has a list of its tree nodes. This call shortens the list of the given trie node to
    /// one entry for each class, and sets that entry's weight to the number of tree nodes in the class. That speeds up
    /// the next call for the same trie node, which visits only those entries and any that merging has added to the list
    /// since.
    #[inline]
    pub fn classify(
        &mut self,
        Member { node: nodes, offset }: Member<EndNodes>,
        merged: &MergedNodes<'_>,
        classes: &mut Buffer<'_, Member<Class>>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        if nodes.weight == 1 {
            tracker.tick(1)?;
            return classes.push(Member { node: Class { nodes, exits: self.exits.set_id(nodes.position) }, offset });
        }
        let first_class = classes.len();
        let (mut previous, mut position) = (nodes.position, nodes.position);
        loop {
            tracker.tick(2)?;
            let (entry, exits) = (merged.entry(position), self.exits.set_id(position));
            if entry.weight == 1 {
                self.class_nodes.start(position);
            }
            let index = self.last_class_with[exits] as usize;
            match classes.get_mut(index).filter(|class| index >= first_class && class.node.exits == exits) {
                Some(Member { node: class, .. }) => {
                    merged.fold_next_into(previous, class.nodes.position);
                    self.class_nodes.join(class.nodes.position, position);
                    class.nodes.weight += entry.weight;
                }
                None => {
                    self.last_class_with[exits] = classes.len() as u32;
                    let nodes = EndNodes { position, weight: entry.weight };
                    classes.push(Member { node: Class { nodes, exits }, offset })?;
                    previous = position;
                }
            }
            position = entry.next;
            if position == nodes.position {
                return Ok(());
            }
        }
    }
}
