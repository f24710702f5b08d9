//! NEON, on little-endian AArch64.

use core::arch::aarch64::*;
use core::mem::transmute;

use crate::sumset::tile::{Tile, Window};

union_with!(union, "neon", uint8x16_t, vorrq_u8);
