//! Chooses the vector instructions for the inner loops of sumsets. The results are the same with every instruction set.
//!
//! The terms *sumset* and *tile* are defined in `docs/glossary.md`.

#![allow(unsafe_code)]

#[cfg(not(target_os = "none"))]
use super::modular::{butterflies::TransformStep, lanes::Row};
use super::tile::{Tile, TileView, portable_union};

/// An instruction set that the processor supports. Only this module can make a `Vectors`, and it first checks that the
/// processor has the instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Vectors(InstructionSet);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum InstructionSet {
    Portable,
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    Avx2,
    /// AVX-512 together with AVX2.
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    Avx512,
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    Neon,
}

impl Vectors {
    /// Plain Rust, which uses only instructions that every processor of the compilation target has.
    pub const PORTABLE: Self = Self(InstructionSet::Portable);

    pub fn widest() -> Self {
        Self::available().last().unwrap_or(Self::PORTABLE)
    }

    /// Every instruction set that the processor supports, from the narrowest vectors to the widest. Without `std`, the
    /// processor cannot be asked at run time, so the list has only the portable code and, if it was enabled at compile
    /// time, NEON.
    pub fn available() -> impl Iterator<Item = Self> {
        let kinds = [
            (InstructionSet::Portable, true),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            (InstructionSet::Avx2, std::is_x86_feature_detected!("avx2")),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            (InstructionSet::Avx512, std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("avx512f")),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            (InstructionSet::Neon, true),
        ];
        kinds.into_iter().filter_map(|(kind, is_present)| is_present.then_some(Self(kind)))
    }

    /// Computes one tile of a sumset, as [`portable_union`] does, but with this instruction set.
    #[inline]
    pub fn union(self, view: TileView<'_>, members: &[u32]) -> Tile {
        match self.0 {
            InstructionSet::Portable => portable_union(view, members),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            // SAFETY: `available` found these instructions.
            InstructionSet::Avx2 => unsafe { x86::union_256(view, members) },
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            // SAFETY: `available` found these instructions.
            InstructionSet::Avx512 => unsafe { x86::union_512(view, members) },
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            // SAFETY: this case is compiled only for targets whose processors all have NEON.
            InstructionSet::Neon => unsafe { neon::union(view, members) },
        }
    }

    /// Takes one step of the number-theoretic transform (a Fourier transform modulo a prime), which is used to compute
    /// large sumsets. The transform works on eight 32-bit numbers at a time, which exactly fill an AVX2 vector, so AVX2
    /// is used even if the processor has AVX-512.
    #[cfg(not(target_os = "none"))]
    pub fn run(self, step: TransformStep<'_>) {
        match self.0 {
            InstructionSet::Portable => step.run::<Row>(),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            // SAFETY: `available` found AVX2.
            InstructionSet::Avx2 | InstructionSet::Avx512 => unsafe { x86::run_256(step) },
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            InstructionSet::Neon => step.run::<neon_lanes::Neon>(),
        }
    }
}

/// Defines a function that gives the same result as [`portable_union`], using vectors of the type `$vector`. The code
/// uses intrinsics because the compiler, left to vectorise the loop by itself, splits a tile among registers of several
/// widths, and the result is no quicker than the portable code.
#[allow(unused_macros, reason = "some targets have only the portable code")]
macro_rules! union_with {
    ($name:ident, $feature:literal, $vector:ty, $or:ident) => {
        #[target_feature(enable = $feature)]
        pub(super) fn $name(view: TileView<'_>, members: &[u32]) -> Tile {
            const BYTES: usize = size_of::<$vector>();
            type Registers = [$vector; size_of::<Tile>() / BYTES];
            // SAFETY: the two types have the same size, and every bit pattern is valid for both.
            let mut union = unsafe { transmute::<Tile, Registers>(Tile::default()) };
            for &member in members {
                for (union, &bytes) in union.iter_mut().zip(view.bytes(member).as_chunks().0) {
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
