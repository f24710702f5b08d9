//! The inner loop of shifted bitsets with NEON, on little-endian AArch64.

use core::arch::aarch64::*;
use core::mem::transmute;

use crate::sumset::tile::{Tile, TileView};

union_with!(union, "neon", uint8x16_t, vorrq_u8);
