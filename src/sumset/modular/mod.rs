//! The arithmetic of the exact transform: on one residue, on a row of them, and on a polynomial.

pub(super) mod butterflies;
pub(super) mod lanes;
pub(super) mod residues;
