//! The inner loops that compute sumsets, written with the vector instructions AVX2 and AVX-512.
//!
//! There are two such loops. One ORs shifted copies of a bitset together (see `tile.rs`). The other, which has only an
//! AVX2 version, is a step of the number-theoretic transform, which computes with residues modulo `PRIME` (see
//! `modular/residues.rs`).

use core::arch::x86_64::*;
use core::mem::transmute;

use crate::sumset::modular::butterflies::TransformStep;
use crate::sumset::modular::lanes::{LANES, Lanes, Row};
use crate::sumset::modular::residues::{INVERSE, PRIME};
use crate::sumset::tile::{Tile, TileView};

union_with!(union_256, "avx2", __m256i, _mm256_or_si256);
union_with!(union_512, "avx512f", __m512i, _mm512_or_si512);

#[target_feature(enable = "avx2")]
pub(super) fn run_256(step: TransformStep<'_>) {
    step.run::<Avx2>();
}

/// Eight residues in one register, one in each 32-bit lane. Only [`run_256`] names this type, so its methods run only
/// on a processor that has AVX2.
#[derive(Clone, Copy)]
struct Avx2(__m256i);

impl Avx2 {
    /// Adds `PRIME` to each lane that is negative. Each lane `x` must lie in `-PRIME..PRIME`. A negative number is huge
    /// when it is read as unsigned, so the unsigned minimum of `x` and `x + PRIME` is the one in `0..PRIME`.
    #[inline(always)]
    fn make_nonnegative(differences: __m256i) -> Self {
        // SAFETY: the processor has AVX2, because this type is used only during a call of `run_256`.
        Self(unsafe { _mm256_min_epu32(differences, _mm256_add_epi32(differences, Self::repeat(PRIME).0)) })
    }

    /// Computes the Montgomery product, `x·y / 2^32` modulo `PRIME`, in each lane with an even index. The product for
    /// lane `2i` is returned in lane `2i + 1`. It may be negative, in which case the caller must add `PRIME`.
    #[inline(always)]
    fn even_products(x: __m256i, y: __m256i) -> __m256i {
        // SAFETY: the processor has AVX2, because this type is used only during a call of `run_256`.
        unsafe {
            let whole = _mm256_mul_epu32(x, y);
            let multiple = _mm256_mul_epu32(_mm256_mul_epu32(whole, Self::repeat(INVERSE).0), Self::repeat(PRIME).0);
            _mm256_sub_epi32(whole, multiple)
        }
    }
}

impl Lanes for Avx2 {
    #[inline(always)]
    fn load(row: Row) -> Self {
        // SAFETY: the two types have the same size, and every bit pattern is valid for both.
        Self(unsafe { transmute::<Row, __m256i>(row) })
    }

    #[inline(always)]
    fn row(self) -> Row {
        // SAFETY: as for `load`.
        unsafe { transmute::<__m256i, Row>(self.0) }
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        // SAFETY: the processor has AVX2, because this type is used only during a call of `run_256`.
        unsafe {
            let sums = _mm256_add_epi32(self.0, other.0);
            Self(_mm256_min_epu32(sums, _mm256_sub_epi32(sums, Self::repeat(PRIME).0)))
        }
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        // SAFETY: the processor has AVX2, because this type is used only during a call of `run_256`.
        Self::make_nonnegative(unsafe { _mm256_sub_epi32(self.0, other.0) })
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        /// The shuffle pattern that copies each lane `2i + 1` to lane `2i`.
        const ODD: i32 = 0b11_11_01_01;
        // SAFETY: the processor has AVX2, because this type is used only during a call of `run_256`.
        unsafe {
            let even = Self::even_products(self.0, other.0);
            let odd = Self::even_products(_mm256_shuffle_epi32::<ODD>(self.0), _mm256_shuffle_epi32::<ODD>(other.0));
            Self::make_nonnegative(_mm256_blend_epi32::<0b1010_1010>(_mm256_shuffle_epi32::<ODD>(even), odd))
        }
    }

    #[inline(always)]
    fn transpose(rows: [Self; LANES]) -> [Self; LANES] {
        let (mut pairs, mut quads, mut columns) = (rows, rows, rows);
        // SAFETY: the processor has AVX2, because this type is used only during a call of `run_256`.
        unsafe {
            for index in [0, 2, 4, 6] {
                pairs[index].0 = _mm256_unpacklo_epi32(rows[index].0, rows[index + 1].0);
                pairs[index + 1].0 = _mm256_unpackhi_epi32(rows[index].0, rows[index + 1].0);
            }
            for (index, source) in [(0, 0), (2, 1), (4, 4), (6, 5)] {
                quads[index].0 = _mm256_unpacklo_epi64(pairs[source].0, pairs[source + 2].0);
                quads[index + 1].0 = _mm256_unpackhi_epi64(pairs[source].0, pairs[source + 2].0);
            }
            for index in 0..4 {
                columns[index].0 = _mm256_permute2x128_si256::<0x20>(quads[index].0, quads[index + 4].0);
                columns[index + 4].0 = _mm256_permute2x128_si256::<0x31>(quads[index].0, quads[index + 4].0);
            }
        }
        columns
    }
}
