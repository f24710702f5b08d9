//! Estimated times of basic steps, in tenths of a nanosecond. The library has several methods for computing a sumset,
//! and uses these times to choose the fastest method for two given sets.
//!
//! The estimates were fitted on x86-64 to random sets of 3 to 10^6 members. `cargo bench sumset` compares the chosen
//! method with every other method. `docs/design.md`, section 8, describes the methods.
//!
//! The terms *sumset* and *tile* are defined in `docs/glossary.md`.

/// The time to add a member of one set to a member of the other, and to record the sum.
pub(super) const PAIR: u64 = 8;

/// One method holds the first set as a bitset. For each member of the second set, it shifts that bitset by the member's
/// value and ORs it into the result. This is the time of one such OR on one tile (1,024 bits) of the result.
pub(super) const TILE_SHIFT: u64 = 20;

/// The time, per `u64` of a bitset, to make a `ShiftedCopies`, which holds eight copies of the bitset, shifted by 0 to
/// 7 bits.
pub(super) const COPIED_WORD: u64 = 35;

/// The least time that a sumset takes by an FFT or a number-theoretic transform. If another method takes less, the
/// transforms' times need not be estimated.
pub(super) const QUICKEST_TRANSFORM: u64 = 20_000;

/// The time, per member, to find the greatest common divisor of the gaps between neighbouring members in each of two
/// sets, and to divide the members by that divisor (see `common_step.rs`).
#[cfg(not(target_os = "none"))]
pub(super) const DIVIDED_MEMBER: u64 = 50;

/// The time to mark one tile as in use in a `Sums` (the bitset that receives a sumset), and later to read and clear
/// that tile.
#[cfg(not(target_os = "none"))]
pub(super) const USED_TILE: u64 = 100;

/// The least time that a sumset takes by the sparse convolution of `sparse.rs`. That method is not tried if adding all
/// pairs, or shifting a bitset, would take less time than this.
#[cfg(not(target_os = "none"))]
pub(super) const QUICKEST_SPARSE: u64 = 1_000_000;
