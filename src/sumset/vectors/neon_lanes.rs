//! Arithmetic modulo `PRIME` on eight residues at once, with NEON, the vector instructions of AArch64. It serves the
//! number-theoretic transform, which is a Fourier transform modulo a prime and is used to compute large sumsets.

use core::arch::aarch64::*;
use core::mem::transmute;

use crate::sumset::modular::lanes::{Lanes, Row};
use crate::sumset::modular::residues::{INVERSE, PRIME};

/// Eight residues modulo `PRIME`, in two registers. This module is compiled only if the target feature `neon` is
/// enabled for the whole build, so no check is needed at run time.
#[derive(Clone, Copy)]
pub(super) struct Neon([uint32x4_t; 2]);

/// Adds `PRIME` to each lane that is negative. Each lane `x` must be in `-PRIME..PRIME`. Of `x` and the wrapping sum
/// `x + PRIME`, both read as unsigned numbers, the smaller is the one that lies in `0..PRIME`.
#[inline]
#[target_feature(enable = "neon")]
fn make_nonnegative(differences: uint32x4_t) -> uint32x4_t {
    vminq_u32(differences, vaddq_u32(differences, vdupq_n_u32(PRIME)))
}

#[inline]
#[target_feature(enable = "neon")]
fn sums(x: uint32x4_t, y: uint32x4_t) -> uint32x4_t {
    let sums = vaddq_u32(x, y);
    vminq_u32(sums, vsubq_u32(sums, vdupq_n_u32(PRIME)))
}

/// The Montgomery product, `x·y / 2^32` modulo `PRIME`, of each lane. It is the high 32 bits of `x·y` minus the high 32
/// bits of `quotient·PRIME`, where `quotient` is chosen so that the two products have the same low 32 bits. NEON's
/// instruction for the high bits (`vqdmulh`) doubles the product, so the subtraction (`vhsub`) halves its result.
/// `vqdmulh` saturates only if both factors are `i32::MIN`. That cannot happen here, because one factor is always `x`
/// or `PRIME`, and neither is negative.
#[inline]
#[target_feature(enable = "neon")]
fn products(x: uint32x4_t, y: uint32x4_t) -> uint32x4_t {
    let whole = vqdmulhq_s32(vreinterpretq_s32_u32(x), vreinterpretq_s32_u32(y));
    let quotient = vreinterpretq_s32_u32(vmulq_u32(x, vmulq_n_u32(y, INVERSE)));
    let multiple = vqdmulhq_n_s32(quotient, PRIME.cast_signed());
    make_nonnegative(vreinterpretq_u32_s32(vhsubq_s32(whole, multiple)))
}

impl Lanes for Neon {
    #[inline(always)]
    fn load(row: Row) -> Self {
        // SAFETY: the two types have the same size, and every bit pattern is valid for both.
        Self(unsafe { transmute::<Row, [uint32x4_t; 2]>(row) })
    }

    #[inline(always)]
    fn row(self) -> Row {
        // SAFETY: as for `load`.
        unsafe { transmute::<[uint32x4_t; 2], Row>(self.0) }
    }

    #[inline(always)]
    fn plus(self, Self(other): Self) -> Self {
        // SAFETY: the build assumes NEON.
        Self(unsafe { [sums(self.0[0], other[0]), sums(self.0[1], other[1])] })
    }

    #[inline(always)]
    fn minus(self, Self(other): Self) -> Self {
        // SAFETY: the build assumes NEON.
        Self(unsafe {
            [make_nonnegative(vsubq_u32(self.0[0], other[0])), make_nonnegative(vsubq_u32(self.0[1], other[1]))]
        })
    }

    #[inline(always)]
    fn times(self, Self(other): Self) -> Self {
        // SAFETY: the build assumes NEON.
        Self(unsafe { [products(self.0[0], other[0]), products(self.0[1], other[1])] })
    }
}
