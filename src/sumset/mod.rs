//! Sumsets: every `x + y` for `x` in one set and `y` in another (`docs/design.md`, section 8).
//!
//! In the library's default search algorithm, one set holds the offsets of a group's near members, and the other holds
//! the offsets of its far members (`docs/glossary.md` defines these words). Each sum stands for one distinct
//! palindrome, and determines its length. [`SumsetFinder`] finds which sums exist, and [`WeightedSumsetFinder`] finds,
//! for each sum, how many of the paths between the group's members spell that palindrome.
//!
//! A bare-metal target has little flash memory for code, and too little RAM for sets that cover a long range of
//! numbers. So builds for bare metal leave out the methods of computing a sumset that pay off only on long ranges.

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
pub(crate) use choice::SumsetFinder;
pub(crate) use listed::SumsetLister;
pub(crate) use set::WeightedSet;
pub(crate) use sums::{Bounds, Sums, ones};
pub(crate) use target::{Addends, Operand, Target};
pub(crate) use weighted::WeightedSumsetFinder;
