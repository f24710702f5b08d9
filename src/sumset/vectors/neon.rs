//! The NEON version of `portable_union` in `tile.rs`, for little-endian AArch64. That function is the inner loop of the
//! sumset method that ORs shifted copies of a bitset together.

use core::arch::aarch64::*;
use core::mem::transmute;

use crate::sumset::tile::{Tile, TileView};

union_with!(union, "neon", uint8x16_t, vorrq_u8);
