//! The settings of a search for stems.

use crate::error::Error;

/// Which [stems](crate::Stem) a search gives.
///
/// A stem whose arms or spacer are outside the limits is left out. It is never shortened to fit them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct StemOptions {
    pub(super) min_arm: usize,
    pub(super) max_arm: usize,
    pub(super) min_spacer: usize,
    pub(super) max_spacer: usize,
    pub(super) mismatches: usize,
    pub(super) outermost: bool,
    pub(crate) tuning: StemTuning,
}

impl StemOptions {
    /// The greatest value that [`max_spacer`](Self::max_spacer) may be set to.
    pub const MAX_SPACER: usize = 1_000_000;
    /// The greatest value that [`mismatches`](Self::mismatches) may be set to.
    pub const MAX_MISMATCHES: usize = 64;

    /// The default options: arms of 10 letters or more, a spacer of up to 100 letters, and no mismatches.
    pub const fn new() -> Self {
        Self {
            min_arm: 10,
            max_arm: usize::MAX,
            min_spacer: 0,
            max_spacer: 100,
            mismatches: 0,
            outermost: false,
            tuning: StemTuning::DEFAULT,
        }
    }

    /// Keeps only stems with at least this many letters in each arm. `letters` must be at least 1.
    pub fn min_arm(self, letters: usize) -> Self {
        Self { min_arm: letters, ..self }
    }

    /// Keeps only stems with at most this many letters in each arm.
    pub fn max_arm(self, letters: usize) -> Self {
        Self { max_arm: letters, ..self }
    }

    /// Keeps only stems with at least this many letters between the arms.
    pub fn min_spacer(self, letters: usize) -> Self {
        Self { min_spacer: letters, ..self }
    }

    /// Keeps only stems with at most this many letters between the arms.
    pub fn max_spacer(self, letters: usize) -> Self {
        Self { max_spacer: letters, ..self }
    }

    /// Allows each stem to have up to this many mismatches. A mismatch is a letter of the left arm that does not pair
    /// with the corresponding letter of the right arm.
    pub fn mismatches(self, pairs: usize) -> Self {
        Self { mismatches: pairs, ..self }
    }

    /// If `only` is true, a stem is left out when it lies entirely between the start and the end of another stem. That
    /// other stem counts only if its own arms and spacer are within the limits.
    pub fn outermost(self, only: bool) -> Self {
        Self { outermost: only, ..self }
    }

    /// Fails with an [`Error::Invalid`] that names the setting, if a setting is impossible. Every search makes this
    /// check.
    pub fn check(&self) -> Result<(), Error> {
        const { assert!(Self::MAX_SPACER == 1_000_000 && Self::MAX_MISMATCHES == 64) };
        let faults = [
            (self.min_arm == 0, "min_arm must be at least 1"),
            (self.min_arm > self.max_arm, "min_arm is greater than max_arm"),
            (self.min_spacer > self.max_spacer, "min_spacer is greater than max_spacer"),
            (self.max_spacer > Self::MAX_SPACER, "max_spacer must be at most 1000000"),
            (self.mismatches > Self::MAX_MISMATCHES, "mismatches must be at most 64"),
        ];
        faults.into_iter().find(|&(applies, _)| applies).map_or(Ok(()), |(_, reason)| Err(Error::Invalid(reason)))
    }
}

impl Default for StemOptions {
    fn default() -> Self {
        Self::new()
    }
}

/// A way to find candidates for the outermost pair of letters of a short stem. [`StemTuning::margin`] defines which
/// stems are short and which are long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "internals"), allow(dead_code, reason = "only tests force a method"))]
pub enum StemMethod {
    /// Tests all pairs of letters that are the right distance apart to be the first and last letters of a short stem.
    /// Bitwise operations test hundreds of such pairs at a time.
    BitPlanes,
    /// Finds short words that pair with each other by looking them up in a hash table. Where that cannot work, as with
    /// ambiguous IUPAC codes, `BitPlanes` is used.
    Seeds,
}

/// The internal thresholds of a search for stems. They affect its time and memory, but never its results. Tests lower
/// them so that even short records run every branch of the code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StemTuning {
    /// The method to use, or `None` for the one with the least estimated cost.
    pub method: Option<StemMethod>,
    /// The greatest width, in bits, of the SIMD vectors that the search may use.
    pub vector_bits: u32,
    /// Divides stems into short and long ones. Long stems are located by a separate first pass over the record. If no
    /// mismatches are allowed, a stem is long when its arms and spacer together have at least `max_spacer + 2 * margin`
    /// letters. Each allowed mismatch adds `margin / 4` to the margin in that formula, up to a margin of 255.
    pub margin: u32,
    /// The search finds the short stems window by window. A window is a range of offsets at which a stem may start.
    /// The widest window has this many offsets, or `max_spacer` offsets if that is more.
    pub window: u32,
    /// Stems are collected and sorted in batches. This limits the number of stems in a batch, and must be at least 2.
    pub capacity: usize,
    /// The record is divided into blocks of `1 << block_bits` letters, and long stems are grouped by the block in which
    /// they start.
    pub block_bits: u32,
    /// Inside a tandem repeat such as `ATATAT`, arms need not be compared letter by letter. To find such repeats, the
    /// search divides the record into equal cells, once for each of several cell sizes, and tests whether a cell is
    /// periodic. The smallest cells have `1 << cell_bits` letters.
    pub cell_bits: u32,
}

impl StemTuning {
    /// The thresholds that are used outside tests.
    pub const DEFAULT: Self = Self {
        method: None,
        vector_bits: 512,
        margin: 12,
        window: 1 << 17,
        capacity: 1 << 17,
        block_bits: 13,
        cell_bits: 8,
    };
}
