//! Chooses the vector instructions for the inner loops in `kernel.rs`, which look for stems with bitwise operations.
//! The results are the same with every instruction set.

#![allow(unsafe_code)]

use super::kernel::{BitVector, PlaneInput, RowJob, RowPair, ShiftedPlanes, build_planes, classify, count_matches};

/// A choice of vector instructions for the inner loops, which work on *planes*: bitsets with one bit for each letter of
/// a stretch of the record. Only [`widest`](Self::widest) makes a value of this type, and it chooses only instructions
/// that the processor has.
#[derive(Clone, Copy)]
pub(super) struct PlaneInstructions(RegisterWidth);

#[derive(Clone, Copy)]
enum RegisterWidth {
    /// No vector instructions: the loops work on one `u64` at a time.
    Portable,
    /// The instructions that every processor of the compilation target has: SSE2 on x86-64, or NEON on little-endian
    /// AArch64. On other targets this is the same as `Portable`.
    Baseline,
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    Avx2,
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    Avx512,
}

impl PlaneInstructions {
    /// The widest available instructions whose registers have at most `bits` bits, or `Portable` if there are none.
    /// Detecting AVX2 and AVX-512 needs `std`, so without `std` they are never chosen.
    pub fn widest(bits: u32) -> Self {
        #[cfg(all(feature = "std", target_arch = "x86_64"))]
        {
            use std::is_x86_feature_detected as has;
            if bits >= 512 && has!("avx512f") && has!("avx512bw") {
                return Self(RegisterWidth::Avx512);
            } else if bits >= 256 && has!("avx2") {
                return Self(RegisterWidth::Avx2);
            }
        }
        Self(if bits >= 128 { RegisterWidth::Baseline } else { RegisterWidth::Portable })
    }

    pub fn bits(self) -> u32 {
        match self.0 {
            RegisterWidth::Portable => 64,
            RegisterWidth::Baseline => 64 * BaselineBits::WORDS as u32,
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            RegisterWidth::Avx2 => 256,
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            RegisterWidth::Avx512 => 512,
        }
    }

    pub fn build_planes(self, input: PlaneInput<'_>, planes: &mut ShiftedPlanes) {
        match self.0 {
            RegisterWidth::Portable | RegisterWidth::Baseline => build_planes(input, planes, classify),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            // SAFETY: `widest` checked that the processor has these instructions.
            RegisterWidth::Avx2 => unsafe { x86::build_planes_256(input, planes) },
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            // SAFETY: `widest` checked that the processor has these instructions.
            RegisterWidth::Avx512 => unsafe { x86::build_planes_512(input, planes) },
        }
    }

    pub fn count_matches(self, job: RowJob<'_>) -> RowPair {
        match self.0 {
            RegisterWidth::Portable => count_matches::<u64>(job),
            RegisterWidth::Baseline => count_matches::<BaselineBits>(job),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            // SAFETY: `widest` checked that the processor has these instructions.
            RegisterWidth::Avx2 => unsafe { x86::count_matches_256(job) },
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            // SAFETY: `widest` checked that the processor has these instructions.
            RegisterWidth::Avx512 => unsafe { x86::count_matches_512(job) },
        }
    }
}

/// Defines a [`BitVector`] from a register type and its AND, OR and XOR operations. The new type may be used only after
/// making sure that the processor has those operations. The target must be little-endian.
#[allow(unused_macros, reason = "some targets have only the portable code")]
macro_rules! bit_vector {
    ($name:ident($register:ty; $words:literal words), $($trait:ident::$method:ident = $operation:path),*) => {
        #[derive(Clone, Copy)]
        struct $name($register);

        $(impl core::ops::$trait for $name {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                // SAFETY: the type is used only where the processor has this operation.
                Self(unsafe { $operation(self.0, other.0) })
            }
        })*

        impl BitVector for $name {
            const WORDS: usize = $words;

            #[inline(always)]
            fn from_bytes(bytes: &[u8]) -> Self {
                // SAFETY: both types have the same size, and every bit pattern is valid for both.
                Self(unsafe { core::mem::transmute::<[u8; 8 * $words], $register>(bytes.as_chunks().0[0]) })
            }

            #[inline(always)]
            fn from_words(words: &[u64]) -> Self {
                // SAFETY: as for `from_bytes`.
                Self(unsafe { core::mem::transmute::<[u64; $words], $register>(words.as_chunks().0[0]) })
            }

            #[inline(always)]
            fn write(self, words: &mut [u64]) {
                // SAFETY: as for `from_bytes`.
                words.as_chunks_mut().0[0] = unsafe { core::mem::transmute::<$register, [u64; $words]>(self.0) };
            }
        }
    };
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use core::arch::x86_64 as sse2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
bit_vector!(
    BaselineBits(sse2::__m128i; 2 words),
    BitAnd::bitand = sse2::_mm_and_si128, BitOr::bitor = sse2::_mm_or_si128, BitXor::bitxor = sse2::_mm_xor_si128
);

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
use core::arch::aarch64 as neon;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
bit_vector!(
    BaselineBits(neon::uint64x2_t; 2 words),
    BitAnd::bitand = neon::vandq_u64, BitOr::bitor = neon::vorrq_u64, BitXor::bitxor = neon::veorq_u64
);

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
)))]
type BaselineBits = u64;

/// The AVX2 and AVX-512 versions of the inner loops. The loops compare letters by *class*: there are four classes,
/// which for DNA are the four bases. A `ClassTable` maps each of the 256 byte values to the set of its classes. These
/// versions treat the table as 16 *rows* of 16 entries, because a byte shuffle instruction can look bytes up only in a
/// table of 16 entries. (These rows are unrelated to those of `RowJob` and `RowPair`.) A row in which no byte has a
/// class is skipped.
#[cfg(all(feature = "std", target_arch = "x86_64"))]
mod x86 {
    use core::arch::x86_64::*;
    use core::mem::transmute;

    use super::{BitVector, PlaneInput, RowJob, RowPair, ShiftedPlanes, build_planes, count_matches};
    use crate::strings::stems::classes::ClassTable;

    bit_vector!(
        Avx2Bits(__m256i; 4 words),
        BitAnd::bitand = _mm256_and_si256, BitOr::bitor = _mm256_or_si256, BitXor::bitxor = _mm256_xor_si256
    );
    bit_vector!(
        Avx512Bits(__m512i; 8 words),
        BitAnd::bitand = _mm512_and_si512, BitOr::bitor = _mm512_or_si512, BitXor::bitxor = _mm512_xor_si512
    );

    #[target_feature(enable = "avx2")]
    pub(super) fn count_matches_256(job: RowJob<'_>) -> RowPair {
        count_matches::<Avx2Bits>(job)
    }

    #[target_feature(enable = "avx512f,avx512bw")]
    pub(super) fn count_matches_512(job: RowJob<'_>) -> RowPair {
        count_matches::<Avx512Bits>(job)
    }

    /// Calls `visit` for each row of `table` in which some byte has a class. The arguments are the index of the row's
    /// first entry in the table, and the row's 16 entries.
    #[inline(always)]
    fn for_each_row(table: &ClassTable, mut visit: impl FnMut(i8, __m128i)) {
        let mut rows = table.used_rows;
        while rows != 0 {
            let row = rows.trailing_zeros() as usize;
            // SAFETY: both types have the same size, and every bit pattern is valid for both.
            visit((16 * row) as i8, unsafe { transmute::<[u8; 16], __m128i>(table.sets.as_chunks().0[row]) });
            rows &= rows - 1;
        }
    }

    #[target_feature(enable = "avx2")]
    pub(super) fn build_planes_256(input: PlaneInput<'_>, planes: &mut ShiftedPlanes) {
        build_planes(input, planes, |letters, table| {
            // SAFETY: both types have the same size, and every bit pattern is valid for both.
            let halves = unsafe { transmute::<[u8; 64], [__m256i; 2]>(*letters) };
            let mut sets = [_mm256_setzero_si256(); 2];
            for_each_row(table, |first, entries| {
                for (sets, &half) in sets.iter_mut().zip(&halves) {
                    // The XOR turns a letter whose entry is in this row into that entry's index in the row, 0 to 15.
                    // Any other letter becomes 16 or more, so the saturating addition sets its top bit, and that makes
                    // the shuffle give 0 for it.
                    let index =
                        _mm256_adds_epu8(_mm256_xor_si256(half, _mm256_set1_epi8(first)), _mm256_set1_epi8(0x70));
                    *sets = _mm256_or_si256(*sets, _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(entries), index));
                }
            });
            let plane = |class: i32| {
                let top_bits = |sets| _mm256_movemask_epi8(_mm256_sll_epi16(sets, _mm_cvtsi32_si128(7 - class))) as u32;
                u64::from(top_bits(sets[0])) | u64::from(top_bits(sets[1])) << 32
            };
            [plane(0), plane(1), plane(2), plane(3)]
        });
    }

    #[target_feature(enable = "avx512f,avx512bw")]
    pub(super) fn build_planes_512(input: PlaneInput<'_>, planes: &mut ShiftedPlanes) {
        build_planes(input, planes, |letters, table| {
            // SAFETY: both types have the same size, and every bit pattern is valid for both.
            let letters = unsafe { transmute::<[u8; 64], __m512i>(*letters) };
            let mut sets = _mm512_setzero_si512();
            for_each_row(table, |first, entries| {
                let index =
                    _mm512_adds_epu8(_mm512_xor_si512(letters, _mm512_set1_epi8(first)), _mm512_set1_epi8(0x70));
                sets = _mm512_or_si512(sets, _mm512_shuffle_epi8(_mm512_broadcast_i32x4(entries), index));
            });
            let plane = |class: u8| _mm512_test_epi8_mask(sets, _mm512_set1_epi8(1 << class));
            [plane(0), plane(1), plane(2), plane(3)]
        });
    }
}
