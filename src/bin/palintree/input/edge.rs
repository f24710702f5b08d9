//! An edge as the readers give it.

use palintree::{Error, TreeBuilder};

/// DNA's pairs of bases.
pub const COMPLEMENTS: [(char, char); 2] = [('A', 'T'), ('C', 'G')];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct InputEdge {
    pub from: u32,
    pub to: u32,
    /// 0 when the letters are on the nodes.
    pub letter: u32,
}

impl InputEdge {
    /// Their letters count only if there are no `node_letters`.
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

    /// The same edge, written from its other end.
    pub fn reversed(self, is_dna: bool) -> Self {
        let letter = complement(self.letter).filter(|_| is_dna).unwrap_or(self.letter);
        Self { from: self.to, to: self.from, letter }
    }
}

/// `None` for a letter that is no base.
pub fn complement(letter: u32) -> Option<u32> {
    let mut pairs = COMPLEMENTS.into_iter().flat_map(|(one, other)| [(one, other), (other, one)]);
    pairs.find(|&(base, _)| u32::from(base) == letter).map(|(_, other)| other.into())
}
