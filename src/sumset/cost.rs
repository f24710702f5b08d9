//! Times in tenths of a nanosecond, fitted to each method on random sets of 3 to 10^6 members.
//!
//! `cargo bench sumset` shows how the choice that they make compares with each method.

pub(super) const PAIR: u64 = 8;
pub(super) const TILE_SHIFT: u64 = 20;
/// To make the shifted copies of one word.
pub(super) const COPIED_WORD: u64 = 35;
