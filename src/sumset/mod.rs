//! Sumsets: every `x + y` for `x` in one set and `y` in another (`docs/design.md`, section 8).
//!
//! The spine offsets of a group's two sides add up to the lengths of its palindromes.

mod bitset;
mod choice;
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
mod sums;
mod target;
mod tile;
mod transform;
mod vectors;

pub use choice::Method;
pub(crate) use choice::Sumset;
pub(crate) use listed::ListedSumset;
pub(crate) use sums::{Bounds, Sums, ones};
pub(crate) use target::{Addends, Operand, Target};
