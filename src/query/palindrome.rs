//! One palindrome, as a path in its tree.

use core::fmt::{self, Alignment, Write};
use core::hash::{Hash, Hasher};
use core::iter::FusedIterator;

use super::steps::{StepKind, Steps};
use crate::tree::{Occurrence, Position, Tree};

/// A palindrome, together with one path in the tree that spells it. None of its methods allocates.
///
/// Two `Palindrome`s are equal if they have the same start node, the same end node and the same word, even if they
/// belong to different trees.
#[derive(Clone, Copy)]
pub struct Palindrome<'t> {
    pub(crate) tree: &'t Tree<'t>,
    pub(crate) path: Occurrence,
}

impl<'t> Palindrome<'t> {
    /// The number of letters: at least 1.
    #[expect(clippy::len_without_is_empty, reason = "the empty palindrome is never reported")]
    #[inline]
    pub fn len(&self) -> usize {
        self.path.edges as usize + usize::from(self.tree.has_node_letters())
    }

    /// The node where the path starts. With [`Options::downward`](crate::Options::downward), this is the end that is
    /// nearer to the root.
    #[inline]
    pub fn start(&self) -> u32 {
        self.name(self.path.start)
    }

    /// The node where the path ends.
    #[inline]
    pub fn end(&self) -> u32 {
        self.name(self.path.end)
    }

    /// The node of the path at which the first half of the word ends. That half has ⌈len/2⌉ letters. The call takes
    /// O(log n) time in a tree of n nodes.
    ///
    /// `len()`, `start()` and `half_end()` together make a [`Triple`](crate::Triple) for this palindrome.
    pub fn half_end(&self) -> u32 {
        let steps = self.len().div_ceil(2) - usize::from(self.tree.has_node_letters());
        self.name(self.tree.node_along(self.path, steps as u32))
    }

    /// The letters of the palindrome, from the start node to the end node.
    #[inline]
    pub fn letters(
        &self,
    ) -> impl ExactSizeIterator<Item = u32> + DoubleEndedIterator + FusedIterator + Clone + fmt::Debug + use<'t> {
        let kind = if self.tree.has_node_letters() { StepKind::NodeLetters } else { StepKind::EdgeLetters };
        Steps::new(self.tree, self.path, kind)
    }

    /// The nodes of the path, from the start to the end.
    #[inline]
    pub fn nodes(
        &self,
    ) -> impl ExactSizeIterator<Item = u32> + DoubleEndedIterator + FusedIterator + Clone + fmt::Debug + use<'t> {
        Steps::new(self.tree, self.path, StepKind::Names)
    }

    fn place(&self) -> (usize, u32, u32) {
        (self.len(), self.start(), self.end())
    }

    #[inline]
    fn name(&self, position: Position) -> u32 {
        self.tree.nodes[position].name
    }
}

impl PartialEq for Palindrome<'_> {
    fn eq(&self, other: &Self) -> bool {
        // A tree has only one path between two nodes, so within one tree, equal ends imply equal words.
        self.place() == other.place() && (core::ptr::eq(self.tree, other.tree) || self.letters().eq(other.letters()))
    }
}

impl Eq for Palindrome<'_> {}

impl Hash for Palindrome<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.place().hash(state);
    }
}

/// Writes the word, with each letter as the Unicode character that has the letter as its code point. A letter that is
/// not a valid `char` is written as an escape, such as `\u{d800}`. Width and precision work as for a string: `{:10}`
/// pads the word to ten characters, and `{:.3}` writes at most three letters.
impl fmt::Display for Palindrome<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letters = self.letters().take(out.precision().unwrap_or(usize::MAX));
        let columns =
            |letter: u32| char::from_u32(letter).map_or_else(|| r"\u{}".len() + letter.ilog(16) as usize + 1, |_| 1);
        let padding =
            out.width().map_or(0, |width| width.saturating_sub(letters.clone().take(width).map(columns).sum()));
        let before = match out.align() {
            None | Some(Alignment::Left) => 0,
            Some(Alignment::Center) => padding / 2,
            Some(Alignment::Right) => padding,
        };
        let fill = out.fill();
        (0..before).try_for_each(|_| out.write_char(fill))?;
        for letter in letters {
            match char::from_u32(letter) {
                Some(character) => out.write_char(character)?,
                None => write!(out, r"\u{{{letter:x}}}")?,
            }
        }
        (before..padding).try_for_each(|_| out.write_char(fill))
    }
}

impl fmt::Debug for Palindrome<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Palindrome")
            .field("len", &self.len())
            .field("start", &self.start())
            .field("end", &self.end())
            .finish()
    }
}
