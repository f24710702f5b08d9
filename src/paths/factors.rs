//! Compares words in constant time, by giving each a small identifier called a label. The words are those spelled by
//! the paths, upward or downward, between a node and any of its ancestors. The method is known as the Dictionary of
//! Basic Factors. This is the operation `label` in Lemma 4.5 of the paper that the README cites.
//!
//! A basic factor is a word of 2^k symbols on a path between a node and an ancestor. Each basic factor gets a number,
//! its code. A factor of several symbols is looked up in a map by the codes of its two halves, and gets the next unused
//! code if that pair is new. Codes are not hashes, so two basic factors of one length have equal codes exactly when
//! they are the same word. The label of a word holds its length and two codes: those of its first 2^k and its last 2^k
//! symbols, for the largest k that fits. These two factors together cover the whole word.

use super::Ancestry;
use crate::error::{Halt, HaltResult};
use crate::memory::{Buffer, Heap, Map};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::Alphabet;

/// A value of constant size that identifies a word. The paper calls it a label. Two words are equal exactly when their
/// labels are, provided that their codes come from one call of [`Codes::load`], or from one dictionary that was made by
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
    /// One dictionary can serve many calls of [`Codes::load`], each for a different forest. For example,
    /// `engine::paper` makes one call for each cut, and the forest is then the two tries of that cut. If this field is
    /// true, a word gets the same code in all those calls.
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

/// The codes of the two basic factors that one path spells, read downward and read upward.
#[derive(Clone, Copy, Default)]
struct Factor {
    downward: u32,
    upward: u32,
}

/// The codes of all the basic factors of one forest.
pub(crate) struct Codes<'m> {
    /// A table, stored row after row. Row k has an item for each node: the codes of the path that goes 2^k edges up
    /// from the node. The item is unused if the node's depth is less than 2^k.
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

    /// The label of the word on the downward path of `length` edges that ends at `node`.
    #[inline]
    pub fn down_to(&self, ancestry: &Ancestry<'_>, node: u32, length: u32) -> Label {
        let (upper, lower) = self.cover(ancestry, node, length);
        Label { length, prefix: upper.downward, suffix: lower.downward }
    }

    /// The label of the word on the upward path of `length` edges that starts at `node`.
    #[inline]
    pub fn up_from(&self, ancestry: &Ancestry<'_>, node: u32, length: u32) -> Label {
        let (upper, lower) = self.cover(ancestry, node, length);
        Label { length, prefix: lower.upward, suffix: upper.upward }
    }

    /// The longest basic factors at the top and at the bottom of the path that goes `length` edges up from `node`.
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
