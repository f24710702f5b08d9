//! Switches for this crate's own tests and benchmarks. They may change in any release.

use alloc::vec::Vec;

pub use crate::engine::paper::audit::{DTreeSize, GroupSizes, count_with_groups, d_tree_sizes};
pub use crate::engine::series::Tuning;
use crate::error::Error;
#[cfg(feature = "ffi")]
pub use crate::ffi::exports as c;
pub use crate::memory::{Buffer, Heap, HugePages};
#[cfg(feature = "std")]
pub use crate::progress::POLL_INTERVAL;
use crate::progress::ProgressTracker;
use crate::query::Options;
use crate::strings::StemOptions;
pub use crate::strings::{StemMethod, StemTuning};
pub use crate::sumset::Method;
use crate::sumset::{Bounds, ListedSumset, WeightedSet, WeightedSumset};

/// `options` with other thresholds for the default engine.
pub fn tuned<'m, 'h>(options: Options<'m, 'h>, tuning: Tuning) -> Options<'m, 'h> {
    Options { tuning, ..options }
}

/// `wanted` with other thresholds for the search for stems.
pub fn tuned_stems(mut wanted: StemOptions, tuning: StemTuning) -> StemOptions {
    wanted.tuning = tuning;
    wanted
}

/// Each sum of two ascending sets, in ascending order, with a member of `left` that makes it if `addends` is set.
pub fn sumset(left: &[u32], right: &[u32], method: Option<Method>, addends: bool) -> Result<Vec<(u32, u32)>, Error> {
    let mut sumset = ListedSumset::new(Heap::default(), method, addends);
    let with_member = |(sum, indices): (u32, Option<[usize; 2]>)| (sum, indices.map_or(0, |[index, _]| left[index]));
    let mut sums: Vec<_> = sumset.of(left, right, &mut ProgressTracker::new(None))?.map(with_member).collect();
    sums.sort();
    Ok(sums)
}

/// For each wanted sum, the total weight of the pairs whose member of the first set is at least that of the second.
/// A set is given as its ascending members and their weights.
pub fn weighted_sumset(
    sets: [[&[u32]; 2]; 2],
    wanted: core::ops::RangeInclusive<u32>,
    method: Option<Method>,
) -> Result<Vec<u64>, Error> {
    let [near, far] = sets.map(|[members, weights]| WeightedSet::new(members, weights));
    let mut totals = alloc::vec![0; *wanted.end() as usize + 1];
    let wanted = Bounds { least: *wanted.start(), most: *wanted.end() };
    WeightedSumset::new(Heap::default(), method).add(
        near,
        far,
        wanted,
        &mut totals,
        &mut ProgressTracker::new(None),
    )?;
    Ok(totals)
}
