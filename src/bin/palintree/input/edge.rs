//! `InputEdge` is an edge as the readers of the input formats store it. This file also defines the complements of DNA
//! bases.

use palintree::{Error, TreeBuilder};

/// The pairs of DNA bases that are each other's complement.
pub const COMPLEMENTS: [(char, char); 2] = [('A', 'T'), ('C', 'G')];

/// An edge whose nodes and letter have already been replaced by numbers.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct InputEdge {
    pub from: u32,
    pub to: u32,
    /// The number of the edge's letter. It is 0, and unused, in a tree whose letters are on the nodes.
    pub letter: u32,
}

impl InputEdge {
    /// Adds `edges` to `builder`. If `node_letters` is not empty, node i gets the letter `node_letters[i]`, and the
    /// letters of the edges are ignored.
    pub fn add_all(
        mut edges: impl ExactSizeIterator<Item = Self>,
        node_letters: &[u32],
        builder: &mut TreeBuilder<'_>,
    ) -> Result<(), Error> {
        builder.reserve(edges.len())?;
        if node_letters.is_empty() {
            return edges.try_for_each(|edge| builder.add_edge(edge.from, edge.to, edge.letter));
        }
        node_letters.iter().try_for_each(|&letter| builder.add_node(letter).map(drop))?;
        edges.try_for_each(|edge| builder.add_link(edge.from, edge.to))
    }

    /// The same edge with its two nodes swapped. If `is_dna`, its letter becomes the complementary base.
    pub fn reversed(self, is_dna: bool) -> Self {
        let letter = complement(self.letter).filter(|_| is_dna).unwrap_or(self.letter);
        Self { from: self.to, to: self.from, letter }
    }
}

/// The complement of A, C, G or T, and `None` for any other letter. Letters are given as code points.
pub fn complement(letter: u32) -> Option<u32> {
    let mut pairs = COMPLEMENTS.into_iter().flat_map(|(one, other)| [(one, other), (other, one)]);
    pairs.find(|&(base, _)| u32::from(base) == letter).map(|(_, other)| other.into())
}
