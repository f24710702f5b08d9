//! The arithmetic of the number-theoretic transform: on one residue, on a row of eight residues, and on a polynomial.

pub(super) mod butterflies;
pub(super) mod lanes;
pub(super) mod residues;
