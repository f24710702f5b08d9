//! The iterator that walks along the path of a palindrome, from either end.

use core::iter::FusedIterator;

use crate::number::Number;
use crate::tree::{Occurrence, Position, Tree};

/// What the iterator yields at each step.
#[derive(Clone, Copy, Debug)]
pub(super) enum StepKind {
    /// The number that the library's user gave to each node when building the tree.
    Names,
    NodeLetters,
    EdgeLetters,
}

/// Whether a step is taken from the start of the path or from its end.
#[derive(Clone, Copy)]
enum Direction {
    Forwards,
    Backwards,
}

/// An iterator over the nodes or the letters of a path.
#[derive(Clone, Debug)]
pub(super) struct Steps<'t> {
    tree: &'t Tree<'t>,
    kind: StepKind,
    /// The first node of the unread part of the path.
    front: Position,
    /// The last node of the unread part of the path.
    back: Position,
    remaining: usize,
}

impl<'t> Steps<'t> {
    #[inline]
    pub fn new(tree: &'t Tree<'t>, path: Occurrence, kind: StepKind) -> Self {
        let remaining = path.edges as usize + usize::from(!matches!(kind, StepKind::EdgeLetters));
        Self { tree, kind, front: path.start, back: path.end, remaining }
    }

    /// Reads the number or the letter of the node `at`, or the letter of the edge that leads from `at` towards
    /// `other_end`. Those two nodes are the ends of the unread part of the path. Whatever the `direction`, an edge
    /// gives the letter that it reads as on the way from the path's start to its end. Returns what was read, and the
    /// node that replaces `at` as an end.
    #[inline]
    fn step(&mut self, at: Position, other_end: Position, direction: Direction) -> Option<(u32, Position)> {
        self.remaining = self.remaining.checked_sub(1)?;
        let on_node = match self.kind {
            StepKind::Names => self.tree.nodes[at].name,
            StepKind::NodeLetters => self.tree.node_letters[at.index()],
            StepKind::EdgeLetters => {
                let (next, symbol) = self.tree.step_towards(at, other_end);
                let symbol = match direction {
                    Direction::Forwards => symbol,
                    Direction::Backwards => self.tree.alphabet.mirror(symbol),
                };
                return Some((self.tree.alphabet.letter(symbol), next));
            }
        };
        Some((on_node, if at == other_end { at } else { self.tree.step_towards(at, other_end).0 }))
    }
}

impl Iterator for Steps<'_> {
    type Item = u32;

    #[inline]
    fn next(&mut self) -> Option<u32> {
        let item;
        (item, self.front) = self.step(self.front, self.back, Direction::Forwards)?;
        Some(item)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl DoubleEndedIterator for Steps<'_> {
    fn next_back(&mut self) -> Option<u32> {
        let item;
        (item, self.back) = self.step(self.back, self.front, Direction::Backwards)?;
        Some(item)
    }
}

impl ExactSizeIterator for Steps<'_> {}

impl FusedIterator for Steps<'_> {}
