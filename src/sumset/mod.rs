//! Sumsets: every `x + y` for `x` in one set and `y` in another (`docs/design.md`, section 8).
//!
//! In the default engine, the two sets are the offsets of a group's near and far members, and each sum determines the
//! length of one palindrome. [`Sumset`] finds which sums exist, and [`WeightedSumset`] finds how many paths make each
//! sum.
//!
//! A bare-metal target has little flash memory for code, and too little memory for sets that cover a long range of
//! numbers. So its builds leave out the methods that pay off only on long ranges.

mod bitset;
mod choice;
#[cfg(not(target_os = "none"))]
mod common_step;
mod cost;
mod dense;
mod fft;
mod listed;
#[cfg(not(target_os = "none"))]
mod modular;
mod pairs;
#[cfg(test)]
mod samples;
mod set;
#[cfg(not(target_os = "none"))]
mod sparse;
mod sums;
mod target;
mod tile;
mod transform;
mod vectors;
mod weighted;

pub use choice::Method;
pub(crate) use choice::Sumset;
pub(crate) use listed::ListedSumset;
pub(crate) use set::WeightedSet;
pub(crate) use sums::{Bounds, Sums, ones};
pub(crate) use target::{Addends, Operand, Target};
pub(crate) use weighted::WeightedSumset;
