//! AVX2 and AVX-512.

use core::arch::x86_64::*;
use core::mem::transmute;

use crate::sumset::tile::{Tile, Window};

union_with!(union_256, "avx2", __m256i, _mm256_or_si256);
union_with!(union_512, "avx512f", __m512i, _mm512_or_si512);
