//! Trees to try things on.

use super::MAX_EDGES;
use crate::error::Error;

/// A shape of tree that can be generated at any size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// The shape with Θ(n^1.5) distinct palindromes, due to Brlek, Lafrenière and Provençal: a spine of
    /// `a`s with teeth `baa…a`, placed so that their distances nearly all differ. It ignores the seed.
    Comb,
    /// A path of random letters `a` and `b`.
    Path,
    /// One node joined to all the others by random letters `a` and `b`.
    Star,
    /// Each node hangs from a random earlier one by a random letter `a` or `b`.
    Random,
}

impl Family {
    /// The `(parent, child, letter)` edges of a tree rooted at node 0: `edges` of them, or for the comb
    /// as many as fill its teeth evenly. The same arguments always give the same tree.
    ///
    /// ```
    /// use palintree::{Family, Tree};
    ///
    /// let comb = Tree::from_edges(Family::Comb.edges(10_000, 0)?)?;
    /// assert!(comb.count_distinct()? > 100_000);
    /// # Ok::<(), palintree::Error>(())
    /// ```
    pub fn edges(self, edges: usize, seed: u64) -> Result<impl ExactSizeIterator<Item = (u32, u32, char)>, Error> {
        let edges = u32::try_from(edges).ok().filter(|&edges| edges <= MAX_EDGES);
        let edges = edges.ok_or(Error::Invalid("a tree has at most 1000000000 edges"))?;
        let comb = Comb::within(edges);
        let count = if self == Self::Comb { comb.edges() } else { edges };
        Ok((0..count).map(move |index| {
            let random = split_mix(seed, index);
            let letter = if random & 1 == 0 { 'a' } else { 'b' };
            let (parent, letter) = match self {
                Self::Comb => comb.edge(index),
                Self::Path => (index, letter),
                Self::Star => (0, letter),
                Self::Random => ((((random >> 32) * u64::from(index + 1)) >> 32) as u32, letter),
            };
            (parent, index + 1, letter)
        }))
    }
}

/// With k = `spacing`: k teeth side by side, then k more at intervals of k, give about k² distances.
/// Each distance gives one palindrome for every edge of a tooth.
#[derive(Clone, Copy)]
struct Comb {
    spacing: u32,
    spine: u32,
    tooth: u32,
}

impl Comb {
    fn within(edges: u32) -> Self {
        // The count is about spine × tooth, which peaks when the spine has two thirds of the edges.
        let spacing = (2 * edges / 3).isqrt().max(1);
        let spine = (spacing * spacing + spacing - 1).min(edges);
        Self { spacing, spine, tooth: (edges - spine) / (2 * spacing) }
    }

    fn edges(self) -> u32 {
        self.spine + 2 * self.spacing * self.tooth
    }

    /// The parent and letter of node `index + 1`.
    fn edge(self, index: u32) -> (u32, char) {
        match index.checked_sub(self.spine) {
            Some(in_teeth) if in_teeth % self.tooth == 0 => {
                let tooth = in_teeth / self.tooth;
                let spread = (tooth + 1).saturating_sub(self.spacing);
                (tooth.min(self.spacing - 1) + spread * self.spacing, 'b')
            }
            _ => (index, 'a'),
        }
    }
}

/// Output number `index` of the SplitMix64 generator.
fn split_mix(seed: u64, index: u32) -> u64 {
    let mut bits = seed.wrapping_add((u64::from(index) + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15));
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    bits ^ (bits >> 31)
}
