//! The options of a search for stems, converted to the 32-bit limits that apply to one record.
//!
//! A *centre* is a letter, or a gap between two letters, that could be the middle of a stem. A *pair* is two letters on
//! opposite sides of a centre, at equal distances from it. Two fast methods, bit planes (`planes.rs`) and seeds
//! (`seeds.rs`), *propose* pairs that may belong to a stem, and a slower test then decides whether each proposed pair
//! does. Stems are divided by length into *short* and *long* ones (see [`StemLimits::long_from`]), which are found in
//! different ways.

use core::ops::Range;

use super::options::{StemOptions, StemTuning};
use super::stem::Stem;

/// Before the bit planes or the seeds propose a pair, they test consecutive pairs around the same centre. This is the
/// most pairs that they test for one proposal. The mismatch counters in `kernel.rs` are sized for this number.
pub(super) const MAX_TESTED_PAIRS: u32 = 255;

/// The limits on the stems of one record. Every limit is small enough that twice its value fits in 32 bits.
#[derive(Clone, Copy)]
pub(super) struct StemLimits {
    pub min_arm: u32,
    max_arm: u32,
    min_spacer: u32,
    pub max_spacer: u32,
    pub mismatches: u32,
    pub outermost: bool,
    /// Every long stem has at least this many pairs outside its middle `max_spacer` letters. Those pairs are in the
    /// arms, whatever the length of the spacer. In a random sequence it is rare for that many pairs to match, so
    /// testing just the innermost `margin` of those pairs rules out a long stem at most centres.
    pub margin: u32,
    /// The minimum and the maximum length of a stem that meets the limits above and fits in the record. The length of a
    /// stem counts both arms and the spacer.
    min_length: u32,
    max_length: u32,
    pub tuning: StemTuning,
}

impl StemLimits {
    /// `options` must have passed [`StemOptions::check`]. `letters` is the length of the record.
    pub fn new(options: &StemOptions, letters: usize) -> Self {
        debug_assert!(options.check().is_ok());
        let [min_arm, max_arm] = [options.min_arm, options.max_arm].map(|arm| arm.min(letters / 2 + 1) as u32);
        let [min_spacer, max_spacer, mismatches] =
            [options.min_spacer, options.max_spacer, options.mismatches].map(|number| number as u32);
        Self {
            min_arm,
            max_arm,
            min_spacer,
            max_spacer,
            mismatches,
            outermost: options.outermost,
            margin: (options.tuning.margin + options.tuning.margin / 4 * mismatches).min(MAX_TESTED_PAIRS),
            min_length: min_spacer + 2 * min_arm,
            max_length: (max_spacer + 2 * max_arm).min(letters as u32),
            tuning: options.tuning,
        }
    }

    /// The minimum length of a long stem. Shorter stems are called short.
    pub fn long_from(&self) -> u32 {
        (self.max_spacer + 2 * self.margin).max(self.min_length)
    }

    pub fn allow_long_stems(&self) -> bool {
        self.long_from() <= self.max_length
    }

    /// The lengths that a short stem can have. The range may be empty.
    pub fn short_lengths(&self) -> Range<u32> {
        self.min_length..self.long_from().min(self.max_length + 1)
    }

    #[inline]
    pub fn admit(&self, stem: &Stem) -> bool {
        (self.min_arm..=self.max_arm).contains(&stem.arm)
            && (self.min_spacer..=self.max_spacer).contains(&(stem.spacer() as u32))
    }
}
