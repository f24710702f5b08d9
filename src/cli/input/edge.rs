//! An edge as the readers give it.

/// DNA's pairs of bases.
pub const COMPLEMENTS: [(char, char); 2] = [('A', 'T'), ('C', 'G')];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge {
    pub from: u32,
    pub to: u32,
    /// 0 when the letters are on the nodes.
    pub letter: u32,
}

impl Edge {
    /// The same edge, written from its other end.
    pub fn reversed(self, is_dna: bool) -> Self {
        let mut pairs = COMPLEMENTS.into_iter().flat_map(|(one, other)| [(one, other), (other, one)]);
        let complement = pairs.find(|&(base, _)| is_dna && u32::from(base) == self.letter);
        Self { from: self.to, to: self.from, letter: complement.map_or(self.letter, |(_, other)| other.into()) }
    }
}
