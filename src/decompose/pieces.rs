//! The pieces of a tree that are still to be searched.
//!
//! A piece keeps the orientation and the preorder of the tree. One half of a cut is therefore the centroid with one
//! range of nodes, and the other half is the piece without that range. So a cut only has to move one range.

use core::ops::Range;

use super::cut::Cut;
use super::piece::Piece;
use super::trie::{Trie, TrieId};
use super::unique_leaves::UniqueLeaves;
use crate::error::{Halt, HaltResult};
use crate::memory::{Buffer, Heap};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::{Node, Position, Symbol, Tree};

/// A stack of pieces, each with at least one edge. It starts with the components of the tree.
pub(crate) struct Pieces<'a, 'm> {
    tree: &'a Tree<'a>,
    /// The root of the first component that has been neither cut nor discarded.
    next_root: usize,
    /// The nodes of the pieces that cuts have made.
    copies: Buffer<'m, Node>,
    /// The range of `copies` that each of those pieces takes. They are all searched before the next component.
    halves: Buffer<'m, Range<usize>>,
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
            cut: Cut::new(heap),
            unique_leaves: UniqueLeaves::new(heap, &tree.alphabet),
        };
        pieces.pass_components(0);
        pieces
    }

    #[inline]
    pub fn top(&self) -> Option<Piece<'_>> {
        top_of(self.tree, self.next_root, &self.copies, &self.halves)
    }

    /// Drops the top piece.
    pub fn discard(&mut self) {
        if self.halves.pop().is_none() {
            self.pass_components(self.tree.nodes[self.next_root].size as usize);
        }
        self.copies.truncate(self.halves.last().map_or(0, |half| half.end));
    }

    /// Chooses a cut of the top piece, which must have two edges or more. Each half gets between a third and two thirds
    /// of the edges. The piece stays on the stack until [`separate`](Self::separate) is called.
    ///
    /// Fills `trie` with the tries of the halves, and returns their roots, which both stand for the centroid. In the
    /// tries, a parent has a lower id than its children.
    pub fn cut(&mut self, trie: &mut Trie<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult<[TrieId; 2]> {
        let top = top_of(self.tree, self.next_root, &self.copies, &self.halves);
        debug_assert!(top.is_some_and(|piece| piece.edges() >= 2));
        let Some(piece) = top else { return Err(Halt::StoppedEarly) };
        self.cut.choose(piece, tracker)?;
        let roots = self.cut.build_tries(piece, &self.tree.alphabet, trie, tracker)?;
        if piece.is_whole_component() {
            self.cut.free_working_arrays();
        }
        Ok(roots)
    }

    /// If many leaves of the top piece have a letter that occurs nowhere else in it, removes them and gives each to
    /// `removed`. Returns the number of edges that are left if it did so. A piece that has none left is dropped.
    pub fn remove_unique_leaves(
        &mut self,
        removed: impl FnMut(Position, Symbol, &mut ProgressTracker<'_>) -> HaltResult,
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
            self.discard();
        }
        Ok(Some(edges))
    }

    /// Takes the top piece off the stack, and returns where its nodes lie in `copies`.
    fn pop_copy(&mut self, tracker: &mut ProgressTracker<'_>) -> HaltResult<Range<usize>> {
        match self.halves.pop() {
            Some(half) => Ok(half),
            None => self.copy_component(tracker),
        }
    }

    /// Replaces the top piece by the halves that [`cut`](Self::cut) has chosen.
    pub fn separate(&mut self, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let whole = self.pop_copy(tracker)?;
        let (start, first_half) = (whole.start, self.cut.first_half.clone());
        let centroid = Node { size: first_half.len() as u32 + 1, ..self.copies[start + self.cut.centroid] };
        self.copies.push(centroid)?;
        self.move_to_end(start + first_half.start..start + first_half.end, tracker)?;
        for &ancestor in self.cut.ancestors.iter() {
            tracker.tick(1)?;
            self.copies[start + ancestor as usize].size -= first_half.len() as u32;
        }
        let middle = whole.end - first_half.len();
        self.halves.extend([start..middle, middle..self.copies.len()])
    }

    /// Moves a range of `copies` behind the nodes that follow it. Only the shorter of the two parts needs extra room.
    fn move_to_end(&mut self, range: Range<usize>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let copies = &mut self.copies;
        let end = copies.len();
        let following = end - range.end;
        let shorter = if range.len() <= following { range.clone() } else { range.end..end };
        copies.reserve_exact(shorter.len())?;
        for batch in tracker.batches(shorter) {
            copies.extend_from_within(batch?)?;
        }
        let mut source = range.end..copies.len();
        if range.len() > following {
            // The range moves upwards over itself, so its last nodes must move first.
            for batch in tracker.batches(0..range.len()) {
                let from_end = batch?;
                let first = range.end - from_end.end;
                copies.copy_within(first..range.end - from_end.start, first + following);
            }
            source.start = end;
        }
        for batch in tracker.batches(source.clone()) {
            let batch = batch?;
            copies.copy_within(batch.clone(), range.start + (batch.start - source.start));
        }
        copies.truncate(end);
        Ok(())
    }

    fn copy_component(&mut self, tracker: &mut ProgressTracker<'_>) -> HaltResult<Range<usize>> {
        let (root, nodes) = (self.next_root, &self.tree.nodes[self.next_root..]);
        let size = nodes[0].size as usize;
        // Each cut adds a copy of its centroid, and the stack holds the halves of fewer than 64 cuts.
        self.copies.reserve_exact(size + 64)?;
        for batch in tracker.batches(0..size) {
            self.copies.extend(batch?.map(|index| Node { name: (root + index) as u32, ..nodes[index] }))?;
        }
        self.pass_components(size);
        Ok(0..size)
    }

    /// Advances `next_root` by `nodes`, and then past any nodes that have no edge.
    fn pass_components(&mut self, nodes: usize) {
        self.next_root += nodes;
        self.next_root += self.tree.nodes[self.next_root..].iter().take_while(|root| root.size == 1).count();
    }
}

#[inline]
fn top_of<'p>(tree: &'p Tree<'_>, root: usize, copies: &'p [Node], halves: &[Range<usize>]) -> Option<Piece<'p>> {
    if let Some(half) = halves.last() {
        return Some(Piece { nodes: &copies[half.clone()], in_place_at: None });
    }
    let size = tree.nodes.get(root)?.size as usize;
    Some(Piece { nodes: &tree.nodes[root..root + size], in_place_at: Some(Position::new(root)) })
}
