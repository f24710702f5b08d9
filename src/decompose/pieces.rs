//! The pieces of a tree that are still to be searched.
//!
//! A piece is an array of nodes in preorder, with the same parent-child relations as in the tree. The *first half* of a
//! cut is the centroid together with the subtrees of some consecutive children of the centroid. Those subtrees occupy
//! one contiguous range of the array. The *second half* is the piece without that range, so it contains the centroid
//! too. To separate the halves, it is therefore enough to move that one range and copy the centroid.
//!
//! The terms *piece* and *cut* are defined in `docs/glossary.md`.

use core::ops::Range;

use super::cut::Cut;
use super::piece::Piece;
use super::trie::{TrieId, Tries};
use super::unique_leaves::UniqueLeaves;
use crate::error::{Halt, HaltResult};
use crate::memory::{Buffer, Heap};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::{Node, Position, Symbol, Tree};

/// A stack of pieces, each with at least one edge. The input may be a forest, and at first the pieces are its connected
/// components. A component is read directly from `tree` until it is cut in two or has leaves removed, and only then are
/// its nodes copied.
pub(crate) struct Pieces<'a, 'm> {
    tree: &'a Tree<'a>,
    /// The position of the root of the *next component*, which is the first component in preorder that has been neither
    /// discarded nor completely copied to `copies`.
    next_root: usize,
    /// The nodes of the *copied pieces*, which are the pieces that were made by a cut or by removing leaves.
    copies: Buffer<'m, Node>,
    /// The range of `copies` that each copied piece occupies, with the top of the stack last. The copied pieces are all
    /// searched before the next component.
    halves: Buffer<'m, Range<usize>>,
    /// If the next component has been cut, this is the range of its first half without the centroid, as indices counted
    /// from the component's root. That half has been copied and is being searched. The second half is copied
    /// afterwards.
    searched_half: Option<Range<usize>>,
    cut: Cut<'m>,
    unique_leaves: UniqueLeaves<'a, 'm>,
}

impl<'a, 'm> Pieces<'a, 'm> {
    pub fn new(heap: Heap<'m>, tree: &'a Tree<'a>) -> Self {
        let mut pieces = Self {
            tree,
            next_root: 0,
            copies: Buffer::new(heap),
            halves: Buffer::new(heap),
            searched_half: None,
            cut: Cut::new(heap),
            unique_leaves: UniqueLeaves::new(heap, &tree.alphabet),
        };
        pieces.skip_components(0);
        pieces
    }

    #[inline]
    pub fn top(&self) -> Option<Piece<'_>> {
        top_of(self.tree, self.next_root, &self.copies, &self.halves)
    }

    /// Drops the top piece.
    pub fn discard(&mut self, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        if self.halves.pop().is_none() {
            self.skip_components(self.tree.nodes[self.next_root].size as usize);
        }
        self.copies.truncate(self.halves.last().map_or(0, |half| half.end));
        if self.halves.is_empty()
            && let Some(first_half) = self.searched_half.take()
        {
            self.copy_component_without(first_half, tracker)?;
        }
        Ok(())
    }

    /// Chooses a cut of the top piece, which must have two edges or more. Each half gets between a third and two thirds
    /// of the edges. The piece stays on the stack until [`separate`](Self::separate) is called.
    ///
    /// Builds one trie for each half, stores both in `tries`, and returns their two roots, which both stand for the
    /// centroid. In the tries, a parent has a lower id than its children.
    pub fn cut(&mut self, tries: &mut Tries<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult<[TrieId; 2]> {
        let top = top_of(self.tree, self.next_root, &self.copies, &self.halves);
        debug_assert!(top.is_some_and(|piece| piece.edges() >= 2));
        let Some(piece) = top else { return Err(Halt::StoppedEarly) };
        self.cut.choose(piece, tracker)?;
        let roots = self.cut.build_tries(piece, &self.tree.alphabet, tries, tracker)?;
        if piece.is_whole_component() {
            self.cut.free_arrays();
        }
        Ok(roots)
    }

    /// A leaf is *unique* if neither the symbol on its edge nor that symbol's mirror is on any other edge of the piece.
    /// Such an edge is in no palindrome of two or more edges. If the top piece has so many unique leaves that removing
    /// them is worth the time, this removes them, calls `removed` for each, and returns the number of edges that are
    /// left in the piece. Otherwise it returns `None`. If no edge is left, the piece is dropped.
    pub fn remove_unique_leaves(
        &mut self,
        removed: &mut dyn FnMut(Position, Symbol, &mut ProgressTracker<'_>) -> HaltResult,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Option<u32>> {
        let Some(piece) = top_of(self.tree, self.next_root, &self.copies, &self.halves) else { return Ok(None) };
        if !self.unique_leaves.are_many_in(piece, tracker)? {
            return Ok(None);
        }
        let whole = self.pop_copy(tracker)?;
        let start = whole.start + self.unique_leaves.remove(&mut self.copies[whole.clone()], removed, tracker)?;
        self.halves.push(start..whole.end)?;
        let edges = (whole.end - start - 1) as u32;
        if edges == 0 {
            self.discard(tracker)?;
        }
        Ok(Some(edges))
    }

    /// Takes the top piece off the stack, and returns where its nodes lie in `copies`. A piece that has not been copied
    /// yet is copied first.
    fn pop_copy(&mut self, tracker: &mut ProgressTracker<'_>) -> HaltResult<Range<usize>> {
        if self.halves.is_empty() {
            self.copy_component_without(0..0, tracker)?;
        }
        Ok(self.halves.pop().unwrap_or_default())
    }

    /// Replaces the top piece by the halves that [`cut`](Self::cut) has chosen.
    pub fn separate(&mut self, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let first_half = self.cut.first_half.clone();
        let Some(whole) = self.halves.pop() else {
            // The second half of a component is copied only after the first half has been searched, so `copies` has to
            // hold only one half at a time.
            self.reserve_copies(first_half.len() + 1)?;
            self.copy_nodes(self.cut.centroid..self.cut.centroid + 1, 0..0, tracker)?;
            self.copy_nodes(first_half.clone(), 0..0, tracker)?;
            self.copies[0].size = self.copies.len() as u32;
            self.searched_half = Some(first_half);
            return self.halves.push(0..self.copies.len());
        };
        let centroid = Node { size: first_half.len() as u32 + 1, ..self.copies[whole.start + self.cut.centroid] };
        self.copies.push(centroid)?;
        // The first half needs its own copy of the centroid as its root. Three reversals move the first half to the end
        // of `copies`, after the second half and that copy, without using extra memory.
        let moved = &mut self.copies[whole.start + first_half.start..];
        for part in [0..first_half.len(), first_half.len()..moved.len(), 0..moved.len()] {
            reverse(&mut moved[part], tracker)?;
        }
        for &ancestor in self.cut.ancestors.iter() {
            tracker.tick(1)?;
            self.copies[whole.start + ancestor as usize].size -= first_half.len() as u32;
        }
        let middle = whole.end - first_half.len();
        self.halves.extend([whole.start..middle, middle..self.copies.len()])
    }

    /// Copies the next component to `copies` and pushes the copy as a piece. The nodes in `left_out`, a range of whole
    /// subtrees counted from the component's root, are not copied. There must be no other copied piece.
    fn copy_component_without(&mut self, left_out: Range<usize>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let size = self.tree.nodes[self.next_root].size as usize;
        self.reserve_copies(size - left_out.len())?;
        self.copy_nodes(0..left_out.start, left_out.clone(), tracker)?;
        self.copy_nodes(left_out.end..size, 0..0, tracker)?;
        self.skip_components(size);
        self.halves.push(0..self.copies.len())
    }

    /// Makes room in the empty `copies` for a piece of `nodes` nodes, and for the nodes that later cuts add. Each cut
    /// adds one node, a copy of its centroid, so that both halves have the centroid. That node is freed when its half
    /// is discarded, so only nested cuts need room at the same time. A half has at most two thirds of its piece's
    /// edges, so the cuts nest at most about 2 log₂ `nodes` deep.
    fn reserve_copies(&mut self, nodes: usize) -> HaltResult {
        debug_assert!(self.copies.is_empty());
        let needed = nodes + 2 * nodes.ilog2() as usize + 2;
        if needed > self.copies.capacity() {
            // The old allocation is freed first, because growing the buffer would copy its contents and briefly need
            // both allocations.
            self.copies = Buffer::new(self.copies.heap());
        }
        self.copies.reserve_exact(needed)
    }

    /// Appends the nodes in `range` to `copies`. `left_out` is either empty or a range of whole subtrees that comes
    /// after `range`. Those subtrees will not be copied, so the length of `left_out` is subtracted from the `size` of
    /// each of their ancestors. Both ranges are counted from the root of the next component.
    fn copy_nodes(
        &mut self,
        range: Range<usize>,
        left_out: Range<usize>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let (root, nodes) = (self.next_root, &self.tree.nodes[self.next_root..]);
        let copy = |index: usize| {
            let node = nodes[index];
            let lost = if index + node.size as usize > left_out.start { left_out.len() as u32 } else { 0 };
            Node { size: node.size - lost, name: (root + index) as u32, ..node }
        };
        tracker.batches(range).try_for_each(|batch| self.copies.extend(batch?.map(copy)))
    }

    /// Advances `next_root` by `nodes`, and then past any nodes that have no edge.
    fn skip_components(&mut self, nodes: usize) {
        self.next_root += nodes;
        self.next_root += self.tree.nodes[self.next_root..].iter().take_while(|root| root.size == 1).count();
    }
}

/// Reverses `nodes`, and reports to `tracker` as it goes, so that the user can cancel a long reversal.
fn reverse(nodes: &mut [Node], tracker: &mut ProgressTracker<'_>) -> HaltResult {
    let (front, back) = nodes.split_at_mut(nodes.len() / 2);
    for batch in tracker.batches(0..front.len()) {
        let batch = batch?;
        let mirrored = back.len() - batch.end..back.len() - batch.start;
        front[batch]
            .iter_mut()
            .zip(back[mirrored].iter_mut().rev())
            .for_each(|(one, other)| core::mem::swap(one, other));
    }
    Ok(())
}

#[inline]
fn top_of<'p>(tree: &'p Tree<'_>, root: usize, copies: &'p [Node], halves: &[Range<usize>]) -> Option<Piece<'p>> {
    if let Some(half) = halves.last() {
        return Some(Piece { nodes: &copies[half.clone()], in_place_at: None });
    }
    let size = tree.nodes.get(root)?.size as usize;
    Some(Piece { nodes: &tree.nodes[root..root + size], in_place_at: Some(Position::new(root)) })
}
