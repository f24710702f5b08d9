//! Implements Lemma 4.3 of the paper that the README cites. The lemma reduces finding all palindromes to finding those
//! of even length. Each edge with a letter `c` is stretched to a path of four edges that spells `$cc$`, where `$` is a
//! new letter. For example, the odd palindrome `aba` becomes the even palindrome `$aa$$bb$$aa$`.

use crate::error::{Error, Halt, HaltResult};
use crate::memory::Heap;
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::{MAX_EDGES, Position, Symbol, Tree, TreeBuilder};

/// The number of edges that replace each edge of the original tree.
pub(super) const STRETCH: u32 = 4;

/// A copy of the caller's tree in which every edge is replaced by a path of four edges.
pub(super) struct Stretched<'m> {
    /// The stretched tree. Its letters are `$` and the numbers of the original tree's symbols. A node that comes from
    /// the original tree has its position in that tree as its node number, and the new nodes are numbered from
    /// `original_nodes` upwards.
    pub tree: Tree<'m>,
    original_nodes: u32,
}

impl<'m> Stretched<'m> {
    pub fn new(original: &Tree<'_>, heap: Heap<'m>, tracker: &mut ProgressTracker<'_>) -> HaltResult<Self> {
        if original.edge_count() > (MAX_EDGES / STRETCH) as usize {
            return Err(Halt::TooLarge);
        }
        let tree = stretch(original, heap, tracker).map_err(|error| match error {
            Error::OutOfMemory => Halt::OutOfMemory,
            Error::MemoryLimit => Halt::MemoryLimit,
            // The builder gets only valid edges, so `Invalid` can only mean that the allocator returned memory with the
            // wrong alignment.
            Error::Invalid(_) => Halt::Misaligned,
            Error::Cancelled => Halt::Cancelled,
            // The edges come from a valid forest, so any other error means that the stretched tree is too large.
            _ => Halt::TooLarge,
        })?;
        Ok(Self { tree, original_nodes: original.node_count() as u32 })
    }

    /// Converts a position in the stretched tree to the position of the same node in the original tree. Returns `None`
    /// for a new node, which lies inside one of the paths `$cc$`.
    ///
    /// By the lemma, the palindromes of the original tree correspond to those palindromes of the stretched tree that
    /// start with `$` and whose length is a multiple of 4. These are exactly the palindromes of even length that start
    /// at an original node. Each of them also ends at an original node.
    #[inline]
    pub fn original(&self, position: Position) -> Option<Position> {
        let name = self.tree.nodes[position].name;
        (name < self.original_nodes).then(|| Position::new(name as usize))
    }
}

fn stretch<'m>(original: &Tree<'_>, heap: Heap<'m>, tracker: &mut ProgressTracker<'_>) -> Result<Tree<'m>, Error> {
    let mut builder = TreeBuilder::on(heap);
    // Symbols are numbered from 0 without gaps, so the next number is free for `$`, whatever letters the caller used.
    let dollar = original.alphabet.len() as u32;
    for symbol in (0..original.alphabet.len()).map(Symbol::new) {
        tracker.tick(8)?;
        builder.set_mirror(symbol.raw(), original.alphabet.mirror(symbol).raw())?;
    }
    builder.reserve(original.edge_count() * STRETCH as usize)?;
    let mut fresh = original.node_count() as u32;
    for (child, node) in Position::below(original.node_count()).zip(original.nodes.iter()) {
        tracker.tick(4)?;
        if node.depth == 0 {
            continue;
        }
        builder.add_edge(original.parent(child).raw(), fresh, dollar)?;
        builder.add_edge(fresh, fresh + 1, node.symbol.raw())?;
        builder.add_edge(fresh + 1, fresh + 2, node.symbol.raw())?;
        builder.add_edge(fresh + 2, child.raw(), dollar)?;
        fresh += STRETCH - 1;
    }
    builder.build_cancellable(tracker)
}
