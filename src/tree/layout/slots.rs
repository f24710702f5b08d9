//! The working record, or *slot*, of each node while a tree is built. The build removes ("peels") leaves one by one,
//! and then *places* each node, which means giving the node its position in preorder.

use crate::error::{EdgeFault, Error, HaltResult};
use crate::memory::{Buffer, prefetch};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::Symbol;
use crate::tree::alphabet::{Alphabet, Interner};
use crate::tree::faults::Repeats;
use crate::tree::input::Input;
use crate::tree::numbering::Numbering;

/// The number of nodes or edges that a pass of the build handles between two reports to the `ProgressTracker`, which
/// lets the user follow and cancel the build.
pub(super) const BATCH: usize = 4096;

/// While a pass handles one node or edge, it prefetches the slots for the node or edge that it will handle this many
/// steps later. If the caller's node numbers are in random order, nearly every access to a slot would otherwise miss
/// the cache.
pub(super) const AHEAD: usize = 16;

/// The flag in a slot's `state` for a node that is the `to` of some edge. In a rooted tree, each edge leads from the
/// parent, `from`, to the child, `to`.
const HAS_PARENT: u32 = 1 << 31;

/// The flag in a slot's `state` for a node that has been peeled.
const PEELED: u32 = 1 << 30;
const _: () = assert!(crate::MAX_EDGES < PEELED, "no degree, offset or size reaches the flags");

/// The working record of one node. It takes sixteen bytes, so that it lies within one cache line.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    /// The top two bits are the flags `HAS_PARENT` and `PEELED`. The other bits at first count the node's edges to
    /// neighbours that have not been peeled. Once the node is peeled, they hold its position minus its parent's
    /// position. After [`place`](Self::place), the whole field is the node's position, with no flags.
    state: u32,
    /// The XOR of the indices, in `Slots::by_index`, of the node's neighbours that have not been peeled. When only one
    /// neighbour is left, this is that neighbour's index. So once the node is peeled, this is the index of its parent.
    pub neighbours: u32,
    /// The XOR of the symbols of the node's remaining edges, each read towards the node.
    symbols: u32,
    /// One for the node itself, plus the sizes of the subtrees of those of its children that have been peeled.
    pub size: u32,
}

impl Slot {
    /// Whether the node has been peeled. This is valid only until the node is placed.
    #[inline]
    pub fn is_peeled(self) -> bool {
        self.state & PEELED != 0
    }

    /// Whether the node is unpeeled and has no edge left. This is valid only until the node is placed.
    #[inline]
    pub fn is_alone(self) -> bool {
        self.state & !HAS_PARENT == 0
    }

    /// How many positions after its parent a peeled node lies.
    #[inline]
    pub fn offset(self) -> u32 {
        debug_assert!(self.is_peeled());
        self.state ^ PEELED
    }

    /// The symbol of a leaf's only edge, read towards the leaf.
    #[inline]
    pub fn symbol(self) -> Symbol {
        Symbol::new(self.symbols as usize)
    }

    #[inline]
    pub fn place(&mut self, position: u32) {
        self.state = position;
    }

    /// The position of a node that has been placed.
    #[inline]
    pub fn position(self) -> u32 {
        self.state
    }
}

/// The working records of all nodes, with the facts about the edges that `gather` collects while it fills those records
/// in.
pub(super) struct Slots<'m> {
    /// The slot of each node, at the index that the [`Numbering`] gives the node.
    pub by_index: Buffer<'m, Slot>,
    pub alphabet: Alphabet<'m>,
    /// The number of edges. An edge that the caller listed several times counts once.
    pub edge_count: usize,
    /// The tree is not rooted if some node is the `to` of two different edges, and so has two parents, or if an edge is
    /// listed in both directions. This field then holds an error that names the first edge at which either happens.
    pub not_rooted: Option<Error>,
}

impl<'m> Slots<'m> {
    /// Fills in the slots from the edges of `input`. It skips `repeats`, the edges that join the same two nodes as an
    /// earlier edge.
    pub fn gather(
        input: &Input<'_, 'm>,
        numbering: &Numbering<'_>,
        repeats: &Repeats<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Self> {
        let &Input { edges, node_letters, heap, .. } = input;
        let lone = Slot { state: 0, neighbours: 0, symbols: 0, size: 1 };
        let mut slots = Buffer::filled_cancellable(heap, numbering.len, lone, tracker)?;
        let mut interner = Interner::new(heap, input.mirror, edges.len());
        let (mut second_parent, mut edge_count) = (None, 0);
        for (index, edge) in edges.iter().enumerate() {
            if index % BATCH == 0 {
                tracker.advance(BATCH)?;
            }
            if let Some(later) = edges.get(index + AHEAD) {
                let (from, to) = numbering.ends(index + AHEAD, later);
                prefetch(&slots, from);
                prefetch(&slots, to);
            }
            if repeats.includes(index) {
                continue;
            }
            let (from, to) = numbering.ends(index, edge);
            let symbol = match node_letters {
                [] => interner.edge_letter(edge.letter, tracker)?,
                _ => interner.symbol_of_pair(node_letters[from as usize], node_letters[to as usize])?,
            };
            let slot = &mut slots[from as usize];
            slot.state += 1;
            slot.neighbours ^= to;
            slot.symbols ^= interner.alphabet.mirror(symbol).raw();
            let slot = &mut slots[to as usize];
            if second_parent.is_none() && slot.state >= HAS_PARENT {
                second_parent = Some(index);
            }
            slot.state = (slot.state + 1) | HAS_PARENT;
            slot.neighbours ^= from;
            slot.symbols ^= symbol.raw();
            edge_count += 1;
        }
        let first_fault = second_parent.into_iter().chain(repeats.first_reversed).min();
        let not_rooted = first_fault.map(|index| edges[index].error(index, EdgeFault::SecondParent));
        Ok(Self { by_index: slots, alphabet: interner.alphabet, edge_count, not_rooted })
    }

    /// Whether a node has exactly `degree` edges left and may be peeled. In a rooted tree or forest, a node to which
    /// the caller gave no parent is never peeled, because peeling would give it one.
    #[inline]
    pub fn is_peelable_with_degree(&self, index: u32, degree: u32) -> bool {
        let ignored = if self.not_rooted.is_some() { HAS_PARENT } else { 0 };
        self.by_index[index as usize].state | ignored == HAS_PARENT | degree
    }

    /// Peels a leaf, and returns its only neighbour, which becomes its parent.
    #[inline]
    pub fn remove(&mut self, index: u32) -> u32 {
        debug_assert!(self.is_peelable_with_degree(index, 1));
        let leaf = self.by_index[index as usize];
        let parent = &mut self.by_index[leaf.neighbours as usize];
        let offset = parent.size;
        parent.state -= 1;
        parent.neighbours ^= index;
        parent.symbols ^= self.alphabet.mirror(leaf.symbol()).raw();
        parent.size += leaf.size;
        self.by_index[index as usize].state = offset | PEELED;
        leaf.neighbours
    }
}
