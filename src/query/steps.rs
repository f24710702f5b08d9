//! Walking the path of a palindrome from either end.

use core::iter::FusedIterator;

use crate::number::Number;
use crate::tree::{Occurrence, Position, Tree};

/// What a walk gives.
#[derive(Clone, Copy, Debug)]
pub(super) enum Reading {
    /// The caller's number for each node.
    Names,
    NodeLetters,
    EdgeLetters,
}

#[derive(Clone, Copy)]
enum Direction {
    Forwards,
    Backwards,
}

#[derive(Clone, Debug)]
pub(super) struct Steps<'t> {
    tree: &'t Tree<'t>,
    reading: Reading,
    /// The ends of the part that is not yet read.
    front: Position,
    back: Position,
    remaining: usize,
}

impl<'t> Steps<'t> {
    #[inline]
    pub fn new(tree: &'t Tree<'t>, path: Occurrence, reading: Reading) -> Self {
        let remaining = path.edges as usize + usize::from(!matches!(reading, Reading::EdgeLetters));
        Self { tree, reading, front: path.start, back: path.end, remaining }
    }

    /// Reads one item at the end `at`, and returns it with the new end.
    #[inline]
    fn step(&mut self, at: Position, goal: Position, direction: Direction) -> Option<(u32, Position)> {
        self.remaining = self.remaining.checked_sub(1)?;
        let on_node = match self.reading {
            Reading::Names => self.tree.nodes[at].name,
            Reading::NodeLetters => self.tree.node_letters[at.index()],
            Reading::EdgeLetters => {
                let (next, symbol) = self.tree.step_towards(at, goal);
                let symbol = match direction {
                    Direction::Forwards => symbol,
                    Direction::Backwards => self.tree.alphabet.mirror(symbol),
                };
                return Some((self.tree.alphabet.letter(symbol), next));
            }
        };
        Some((on_node, if at == goal { at } else { self.tree.step_towards(at, goal).0 }))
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
