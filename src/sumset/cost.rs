//! The estimated times by which the method for a sumset is chosen, in tenths of a nanosecond.
//!
//! The estimates were fitted on x86-64 to random sets of 3 to 10^6 members. `cargo bench sumset` compares the chosen
//! method with every other method.

/// The time to add one pair and record its sum.
pub(super) const PAIR: u64 = 8;

/// The time to OR one shifted copy of a set into one tile, which is a block of 1,024 bits of the result.
pub(super) const TILE_SHIFT: u64 = 20;

/// The time for each `u64` of a bitset to make the eight copies that `ShiftedCopies` holds.
pub(super) const COPIED_WORD: u64 = 35;

/// No transform is quicker than this, so a sumset that another method makes in less time needs no further estimates.
pub(super) const QUICKEST_TRANSFORM: u64 = 20_000;

/// The time for each member to find the common step of two sets and to divide by it, as `common_step.rs` does.
#[cfg(not(target_os = "none"))]
pub(super) const DIVIDED_MEMBER: u64 = 50;

/// The time to mark one tile of a `Sums` as in use, and later to read and clear that tile.
#[cfg(not(target_os = "none"))]
pub(super) const USED_TILE: u64 = 100;

/// The sparse convolution never beats a method that takes less time than this.
#[cfg(not(target_os = "none"))]
pub(super) const QUICKEST_SPARSE: u64 = 1_000_000;
