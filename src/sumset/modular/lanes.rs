//! Modular arithmetic on eight residues at once. It serves the number-theoretic transform, a Fourier transform modulo
//! the prime `residues::PRIME`, with which large sumsets are computed. An array of eight residues is a *row*, and each
//! place in it is a *lane*. This file has the trait `Lanes` for arithmetic on rows, and an implementation of that trait
//! without vector instructions.

use super::residues::{difference, product, sum};

pub(in crate::sumset) const LANES: usize = 8;

pub(in crate::sumset) type Row = [u32; LANES];

/// A row of residues, held in vector registers if the implementation uses them. The methods must be inlined, because
/// only then are they compiled with the vector instructions, such as AVX2, that the calling function enables.
pub(in crate::sumset) trait Lanes: Copy {
    fn load(row: Row) -> Self;
    fn row(self) -> Row;
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    /// Multiplies the two rows lane by lane with the Montgomery [`product`], which is `x·y / 2^32` modulo the prime.
    fn times(self, other: Self) -> Self;

    #[inline(always)]
    fn repeat(residue: u32) -> Self {
        Self::load([residue; LANES])
    }

    #[inline(always)]
    fn transpose(square: [Self; LANES]) -> [Self; LANES] {
        let mut columns = square;
        for (index, column) in columns.iter_mut().enumerate() {
            *column = Self::load(core::array::from_fn(|lane| square[lane].row()[index]));
        }
        columns
    }
}

#[inline(always)]
fn each_lane(mut row: Row, other: Row, operation: impl Fn(u32, u32) -> u32) -> Row {
    for lane in 0..LANES {
        row[lane] = operation(row[lane], other[lane]);
    }
    row
}

impl Lanes for Row {
    #[inline(always)]
    fn load(row: Row) -> Self {
        row
    }

    #[inline(always)]
    fn row(self) -> Row {
        self
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        each_lane(self, other, sum)
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        each_lane(self, other, difference)
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        each_lane(self, other, product)
    }
}
