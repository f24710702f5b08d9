//! The estimated times by which the method for a sumset is chosen, in tenths of a nanosecond.
//!
//! The estimates were fitted on x86-64 to random sets of 3 to 10^6 members. `cargo bench sumset` compares the chosen
//! method with every other method. `docs/design.md`, section 8, describes the methods.

/// The time to add one pair and record its sum.
pub(super) const PAIR: u64 = 8;

/// The time to OR one shifted copy of a set into one tile, which is a block of 1,024 bits of the result.
pub(super) const TILE_SHIFT: u64 = 20;

/// The time to make the eight shifted copies of a bitset that `ShiftedCopies` holds, per `u64` of the bitset.
pub(super) const COPIED_WORD: u64 = 35;

/// The least time that a sumset takes by an FFT or a number-theoretic transform. If another method takes less, the
/// transforms' times need not be estimated.
pub(super) const QUICKEST_TRANSFORM: u64 = 20_000;

/// The time, per member, to find the greatest common divisor of the gaps in two sets and to divide the sets by it (see
/// `common_step.rs`).
#[cfg(not(target_os = "none"))]
pub(super) const DIVIDED_MEMBER: u64 = 50;

/// The time to mark one tile of a `Sums` as in use, and later to read and clear that tile.
#[cfg(not(target_os = "none"))]
pub(super) const USED_TILE: u64 = 100;

/// The method of `sparse.rs` is tried only if the simpler methods would take at least this long, because it is never
/// faster than this.
#[cfg(not(target_os = "none"))]
pub(super) const QUICKEST_SPARSE: u64 = 1_000_000;
