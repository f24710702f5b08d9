//! The estimated times by which a method is chosen, in tenths of a nanosecond.
//!
//! They were fitted on x86-64 to random sets of 3 to 10^6 members. `cargo bench sumset` compares the method that they
//! choose with every other method.

/// The time to add one pair and record its sum.
pub(super) const PAIR: u64 = 8;

/// The time to OR one shifted copy of a set into one tile.
pub(super) const TILE_SHIFT: u64 = 20;

/// The time to make the eight shifted copies of one word of a bitset.
pub(super) const COPIED_WORD: u64 = 35;

/// No transform is quicker than this, so a sumset that another method makes in less time needs no further estimates.
pub(super) const QUICKEST_TRANSFORM: u64 = 20_000;

/// The time to test one member for a common step, and to divide the member by that step.
#[cfg(not(target_os = "none"))]
pub(super) const DIVIDED_MEMBER: u64 = 50;

/// The time to put one tile in use, and later to read and clear it.
#[cfg(not(target_os = "none"))]
pub(super) const USED_TILE: u64 = 100;

/// The sparse convolution never beats a method that takes less time than this.
#[cfg(not(target_os = "none"))]
pub(super) const QUICKEST_SPARSE: u64 = 1_000_000;
