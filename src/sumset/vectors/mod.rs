//! The choice of vector instructions. Every choice gives the same bits.

#![allow(unsafe_code)]

#[cfg(not(target_os = "none"))]
use super::modular::{butterflies::Step, lanes::Row};
use super::tile::{Tile, Window, portable_union};

/// Instructions that this processor has. Only this module makes one, after it has asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Vectors(Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Portable,
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    Avx2,
    /// With AVX2 as well.
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    Avx512,
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    Neon,
}

impl Vectors {
    /// Plain Rust, with no instructions beyond those that the build may assume.
    pub const PORTABLE: Self = Self(Kind::Portable);

    pub fn widest() -> Self {
        Self::available().last().unwrap_or(Self::PORTABLE)
    }

    /// Every choice that this processor has, from the narrowest. Without `std` it cannot be asked.
    pub fn available() -> impl Iterator<Item = Self> {
        let kinds = [
            (Kind::Portable, true),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            (Kind::Avx2, std::is_x86_feature_detected!("avx2")),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            (Kind::Avx512, std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("avx512f")),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            (Kind::Neon, true),
        ];
        kinds.into_iter().filter_map(|(kind, is_present)| is_present.then_some(Self(kind)))
    }

    /// The OR of what `members` shift into the window.
    #[inline]
    pub fn union(self, window: Window<'_>, members: &[u32]) -> Tile {
        match self.0 {
            Kind::Portable => portable_union(window, members),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            // SAFETY: `available` found these instructions.
            Kind::Avx2 => unsafe { x86::union_256(window, members) },
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            // SAFETY: `available` found these instructions.
            Kind::Avx512 => unsafe { x86::union_512(window, members) },
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            // SAFETY: the whole build assumes these instructions.
            Kind::Neon => unsafe { neon::union(window, members) },
        }
    }

    /// Takes one step of the exact transform. Its rows are as wide as AVX2, so AVX-512 adds nothing.
    #[cfg(not(target_os = "none"))]
    pub fn run(self, step: Step<'_>) {
        match self.0 {
            Kind::Portable => step.run::<Row>(),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            // SAFETY: `available` found AVX2.
            Kind::Avx2 | Kind::Avx512 => unsafe { x86::run_256(step) },
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            Kind::Neon => step.run::<neon_lanes::Neon>(),
        }
    }
}

/// Left to itself, the compiler splits a tile among registers of several widths and gains nothing.
#[allow(unused_macros, reason = "some targets have only the portable code")]
macro_rules! union_with {
    ($name:ident, $feature:literal, $vector:ty, $or:ident) => {
        #[target_feature(enable = $feature)]
        pub(super) fn $name(window: Window<'_>, members: &[u32]) -> Tile {
            const BYTES: usize = size_of::<$vector>();
            type Registers = [$vector; size_of::<Tile>() / BYTES];
            // SAFETY: vectors and integers of equal size have the same values: all bit patterns.
            let mut union = unsafe { transmute::<Tile, Registers>(Tile::default()) };
            for &member in members {
                for (union, &bytes) in union.iter_mut().zip(window.bytes(member).as_chunks().0) {
                    // SAFETY: as above.
                    *union = $or(*union, unsafe { transmute::<[u8; BYTES], $vector>(bytes) });
                }
            }
            // SAFETY: as above.
            unsafe { transmute::<Registers, Tile>(union) }
        }
    };
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little", not(target_os = "none")))]
mod neon_lanes;
#[cfg(test)]
mod tests;
#[cfg(all(feature = "std", target_arch = "x86_64"))]
mod x86;
