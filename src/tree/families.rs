//! Generators of sample trees.

use super::MAX_EDGES;
use crate::error::Error;

/// A shape of tree that can be generated at any size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// A shape with Θ(n^1.5) distinct palindromes, due to Brlek, Lafrenière and Provençal: a path of `a`s, called the
    /// spine, with side branches that spell `baa…a`, called the teeth. The teeth are placed so that pairs of teeth
    /// stand at many different distances along the spine. The shape is not random, so the `seed` of
    /// [`edges`](Self::edges) has no effect.
    Comb,
    /// A path of random letters `a` and `b`.
    Path,
    /// One node with an edge to every other node. Each edge has the letter `a` or `b` at random.
    Star,
    /// The parent of each node is chosen at random among the nodes with lower numbers. Each edge has the letter `a` or
    /// `b` at random.
    Random,
    /// A path of `a`s with side branches (teeth) that spell `bb…b`. The teeth start at the marks of a Wichmann ruler,
    /// which is a small set of points on the path such that every distance up to the path's length occurs between two
    /// of them. With n edges, the tree has about 0.22 n^1.5 distinct palindromes, whereas [`Comb`](Self::Comb) has 0.14
    /// n^1.5. The `seed` has no effect.
    Ruler,
}

impl Family {
    /// The `(parent, child, letter)` edges of a tree rooted at node 0. There are exactly `edges` of them, except that
    /// [`Comb`](Self::Comb) and [`Ruler`](Self::Ruler) may have fewer, because all their teeth have the same length,
    /// and any edges that are left over are not used. The same arguments always give the same tree.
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
        let edges = edges.ok_or(Error::Invalid("a tree can have at most 1000000000 edges"))?;
        let (comb, ruler) = (Comb::within(edges), Ruler::within(edges));
        let count = match self {
            Self::Comb => comb.edges(),
            Self::Ruler => ruler.edges(),
            Self::Path | Self::Star | Self::Random => edges,
        };
        Ok((0..count).map(move |index| {
            let random = split_mix(seed, index);
            let letter = if random & 1 == 0 { 'a' } else { 'b' };
            let (parent, letter) = match self {
                Self::Comb => comb.edge(index),
                Self::Ruler => ruler.edge(index),
                Self::Path => (index, letter),
                Self::Star => (0, letter),
                Self::Random => ((((random >> 32) * u64::from(index + 1)) >> 32) as u32, letter),
            };
            (parent, index + 1, letter)
        }))
    }
}

/// The dimensions of a comb. With k = `spacing`, it has k teeth on consecutive nodes of the spine and then k more at
/// intervals of k, which gives about k² different distances between teeth. Each distance gives `tooth` palindromes,
/// because a path between two teeth is a palindrome whenever its two ends are equally deep in those teeth.
#[derive(Clone, Copy)]
struct Comb {
    spacing: u32,
    /// The number of edges in the spine.
    spine: u32,
    /// The number of edges in each tooth.
    tooth: u32,
}

impl Comb {
    fn within(edges: u32) -> Self {
        // The number of palindromes is about `spine` × `tooth`, and a longer spine leaves fewer edges for each tooth.
        // The product would be largest if the spine had a third of the edges. The spine has two thirds instead, and
        // that must not change, because programs that use the library rely on getting this exact tree.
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

/// The dimensions of a comb whose teeth stand at the marks of the Wichmann ruler W(r, 2r + 2).
#[derive(Clone, Copy)]
struct Ruler {
    /// Wichmann's parameter r. The ruler has 6r + 5 marks.
    order: u32,
    /// The number of edges in the spine.
    spine: u32,
    /// The number of edges in each tooth.
    tooth: u32,
}

impl Ruler {
    fn within(edges: u32) -> Self {
        // The number of palindromes is about `spine` × `tooth`, which peaks when the spine has a third of the edges.
        // The spine has about 12(r + 1)² edges, so r + 1 should be √edges / 6. That is rounded to the nearest integer,
        // or to the even one in a tie.
        let root = edges.isqrt();
        let is_tie_above_even = root * root == edges && root % 12 == 3;
        let order = ((root + 3) / 6 - u32::from(is_tie_above_even)).saturating_sub(1);
        let spine = (12 * order * order + 22 * order + 9).min(edges);
        Self { order, spine, tooth: (edges - spine) / (6 * order + 5) }
    }

    fn edges(self) -> u32 {
        self.spine + (6 * self.order + 5) * self.tooth
    }

    /// The total width of the first `gaps` gaps between marks, which is the spine node of the mark after those gaps.
    fn mark(self, mut gaps: u32) -> u32 {
        let r = self.order;
        let counts = [r, 1, r, 2 * r + 2, r + 1, r];
        let widths = [1, r + 1, 2 * r + 1, 4 * r + 3, 2 * r + 2, 1];
        let mut distance = 0;
        for (count, width) in counts.into_iter().zip(widths) {
            distance += count.min(gaps) * width;
            gaps = gaps.saturating_sub(count);
        }
        distance
    }

    /// The parent and letter of node `index + 1`.
    fn edge(self, index: u32) -> (u32, char) {
        match index.checked_sub(self.spine) {
            None => (index, 'a'),
            Some(in_teeth) if in_teeth % self.tooth == 0 => (self.mark(in_teeth / self.tooth), 'b'),
            Some(_) => (index, 'b'),
        }
    }
}

/// The value at `index` in the sequence of random numbers that the SplitMix64 generator makes from `seed`.
fn split_mix(seed: u64, index: u32) -> u64 {
    let mut bits = seed.wrapping_add((u64::from(index) + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15));
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    bits ^ (bits >> 31)
}
