//! Gives the word on any path between a node and its ancestor a small identifier, so that two such words can be
//! compared in constant time. The method is known as the Dictionary of Basic Factors. This is the operation `label` in
//! Lemma 4.5 of the paper that the README cites.
//!
//! A basic factor is a word of 2^k symbols on a path between a node and an ancestor. Its code is a number that is
//! assigned to the pair of the codes of its two halves. Codes are not hashes, so two basic factors of one length have
//! equal codes exactly when they are the same word. Any other word on such a path is identified by its length and by
//! two overlapping basic factors, one at its start and one at its end.

use super::Ancestry;
use crate::error::{Halt, HaltResult};
use crate::memory::{Buffer, Heap, Map};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::Alphabet;

/// A value of constant size that identifies a word. The paper calls it a label. Two words are equal exactly when their
/// labels are, provided that both were coded in the same call of [`Codes::load`], or by the same
/// [`Dictionary::spanning_forests`]. Labels sort by length first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Label {
    pub length: u32,
    /// The codes of the longest basic factors that begin and end the word.
    prefix: u32,
    suffix: u32,
}

/// Assigns a code to each basic factor. The code of a single symbol is the symbol's own number.
pub(crate) struct Dictionary<'a, 'm> {
    alphabet: &'a Alphabet<'a>,
    by_halves: Map<'m>,
    next_code: u32,
    /// One dictionary can serve many calls of [`Codes::load`], each for a different forest: the paper's engine loads
    /// the two tries of every cut in turn. If this field is true, a word gets the same code in all those calls.
    spans_forests: bool,
}

impl<'a, 'm> Dictionary<'a, 'm> {
    /// A dictionary for labels that are compared only within one forest. To save memory, it clears its map whenever
    /// [`Codes::load`] moves on to the next length of factor. The codes that are already stored in [`Codes`] stay
    /// valid.
    pub fn per_forest(alphabet: &'a Alphabet<'a>, heap: Heap<'m>) -> Self {
        Self { alphabet, by_halves: Map::new(heap), next_code: alphabet.len() as u32, spans_forests: false }
    }

    /// A dictionary for labels that are compared between forests. It keeps every factor that it has coded.
    pub fn spanning_forests(alphabet: &'a Alphabet<'a>, heap: Heap<'m>) -> Self {
        Self { spans_forests: true, ..Self::per_forest(alphabet, heap) }
    }

    fn begin_level(&mut self) {
        if !self.spans_forests {
            self.by_halves.clear();
            self.next_code = self.alphabet.len() as u32;
        }
    }

    fn code(&mut self, first_half: u32, second_half: u32) -> HaltResult<u32> {
        let code = self.by_halves.get_or_insert((first_half, second_half), self.next_code)?;
        if code == self.next_code {
            self.next_code = code.checked_add(1).ok_or(Halt::TooLarge)?;
        }
        Ok(code)
    }
}

/// The codes of one path, as read in each direction.
#[derive(Clone, Copy, Default)]
struct Factor {
    downward: u32,
    upward: u32,
}

/// The basic factors of one forest.
pub(crate) struct Codes<'m> {
    /// Row k has an item for each node: the codes of the path of 2^k edges above the node, if the node is that deep.
    factors: Buffer<'m, Factor>,
}

impl<'m> Codes<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { factors: Buffer::new(heap) }
    }

    pub fn load(
        &mut self,
        ancestry: &Ancestry<'_>,
        dictionary: &mut Dictionary<'_, '_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        self.factors.clear();
        self.factors.reserve_exact((ancestry.len() as usize).saturating_mul(ancestry.levels() as usize))?;
        for level in 0..ancestry.levels() {
            dictionary.begin_level();
            for node in 0..ancestry.len() {
                tracker.tick(8)?;
                let factor = if ancestry.depth(node) < 1 << level {
                    Factor::default()
                } else if let Some(half) = level.checked_sub(1) {
                    let lower = self.factor(ancestry, node, half);
                    let upper = self.factor(ancestry, ancestry.jump(node, half), half);
                    Factor {
                        downward: dictionary.code(upper.downward, lower.downward)?,
                        upward: dictionary.code(lower.upward, upper.upward)?,
                    }
                } else {
                    let symbol = ancestry.symbol(node);
                    Factor { downward: symbol.raw(), upward: dictionary.alphabet.mirror(symbol).raw() }
                };
                self.factors.push(factor)?;
            }
        }
        Ok(())
    }

    /// The label of the word read going down the last `length` edges to `node`.
    #[inline]
    pub fn down_to(&self, ancestry: &Ancestry<'_>, node: u32, length: u32) -> Label {
        let (upper, lower) = self.cover(ancestry, node, length);
        Label { length, prefix: upper.downward, suffix: lower.downward }
    }

    /// The label of the word read going up `length` edges from `node`.
    #[inline]
    pub fn up_from(&self, ancestry: &Ancestry<'_>, node: u32, length: u32) -> Label {
        let (upper, lower) = self.cover(ancestry, node, length);
        Label { length, prefix: lower.upward, suffix: upper.upward }
    }

    /// The factors at the top and at the bottom of the `length` edges above `node`.
    #[inline]
    fn cover(&self, ancestry: &Ancestry<'_>, node: u32, length: u32) -> (Factor, Factor) {
        debug_assert!(length <= ancestry.depth(node));
        let Some(level) = length.checked_ilog2() else { return Default::default() };
        (self.factor(ancestry, ancestry.up(node, length - (1 << level)), level), self.factor(ancestry, node, level))
    }

    #[inline]
    fn factor(&self, ancestry: &Ancestry<'_>, node: u32, level: u32) -> Factor {
        self.factors[level as usize * ancestry.len() as usize + node as usize]
    }
}
