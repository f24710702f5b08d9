//! One result of a search for stems.

use core::ops::Range;

use crate::strings::text::Span;

/// An inverted repeat: two arms of equal length whose letters pair, around a spacer (a loop) of zero or more letters.
///
/// ```text
/// start                          end
///   G G A T C A   t t a c   T G G T C C        arm 6, spacer 4, 1 mismatch (T with G)
///   └── arm ──┘   spacer    └── arm ──┘
/// ```
///
/// A *pair* is a letter of the left arm and the letter of the right arm at the same distance from the spacer. A pair
/// *matches* if the search allows its two letters to pair, as A and T do in DNA. The innermost and the outermost pair
/// always match. A stem is not reported if it can be made into another stem by adding pairs at its inner or outer end,
/// without exceeding the allowed number of mismatches. That holds even if the other stem's arm or spacer is outside the
/// search's limits. An offset is an index into the bytes of the string that was searched, counted from 0, and a range
/// excludes its end. Stems compare by their start offsets, and then by their end offsets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Stem {
    pub(super) start: u32,
    pub(super) end: u32,
    pub(super) arm: u32,
    pub(super) mismatches: u32,
}

impl Stem {
    /// The offset of the first letter of the left arm.
    pub fn start(&self) -> usize {
        self.start as usize
    }

    /// The offset after the last letter of the right arm.
    pub fn end(&self) -> usize {
        self.end as usize
    }

    /// The number of letters in each arm.
    pub fn arm(&self) -> usize {
        self.arm as usize
    }

    /// The number of letters between the arms.
    pub fn spacer(&self) -> usize {
        self.range().len() - 2 * self.arm()
    }

    /// The number of pairs that do not match.
    pub fn mismatches(&self) -> usize {
        self.mismatches as usize
    }

    /// The offsets of the whole stem.
    pub fn range(&self) -> Range<usize> {
        self.start()..self.end()
    }

    /// The offsets of the left arm.
    pub fn left(&self) -> Range<usize> {
        self.start()..self.start() + self.arm()
    }

    /// The offsets of the right arm.
    pub fn right(&self) -> Range<usize> {
        self.end() - self.arm()..self.end()
    }

    /// The start and the end of the stem. No two stems of a search share both, so they serve as the key for sorting.
    #[inline]
    pub(super) fn span(&self) -> Span {
        Span { start: self.start, end: self.end }
    }
}
