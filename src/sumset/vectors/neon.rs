//! The NEON version of `portable_union` in `tile.rs`, for little-endian AArch64. One way to compute the sumset of two
//! sets is to shift the bitset of the first set by each member of the second, and to OR the shifted copies together.
//! `portable_union` does that for one tile of the result.

use core::arch::aarch64::*;
use core::mem::transmute;

use crate::sumset::tile::{Tile, TileView};

union_with!(union, "neon", uint8x16_t, vorrq_u8);
