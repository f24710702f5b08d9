//! The arithmetic of the number-theoretic transform, which computes a sumset by multiplying two polynomials modulo a
//! prime. The members of each set are the exponents of one polynomial, so the sums are the exponents of the product.
//! The module `residues` works on single numbers modulo that prime, `lanes` works on eight such numbers at once, and
//! `butterflies` works on polynomials.

pub(super) mod butterflies;
pub(super) mod lanes;
pub(super) mod residues;
