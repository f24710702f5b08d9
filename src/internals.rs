//! Internal settings, types and functions, exposed for this crate's own tests and benchmarks. They may change in any
//! release.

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
use crate::sumset::{Bounds, SumsetLister, WeightedSet, WeightedSumsetFinder};

/// Returns `options` with the settings of the default engine replaced by `tuning`. Turning off
/// `Tuning::stores_around_cores` can make the search count a palindrome twice. The other settings, such as when to take
/// a shortcut, do not affect which palindromes it finds.
pub fn tuned<'m, 'h>(options: Options<'m, 'h>, tuning: Tuning) -> Options<'m, 'h> {
    Options { tuning, ..options }
}

/// Returns `wanted` with the thresholds of the search for stems replaced by `tuning`.
pub fn tuned_stems(mut wanted: StemOptions, tuning: StemTuning) -> StemOptions {
    wanted.tuning = tuning;
    wanted
}

/// Returns each distinct sum of a number from `left` and a number from `right`, in ascending order. Both slices must be
/// ascending. If `addends` is true, each item is `(x + y, x)` for some `x` in `left` and `y` in `right`. Otherwise each
/// item is `(x + y, 0)`.
pub fn sumset(left: &[u32], right: &[u32], method: Option<Method>, addends: bool) -> Result<Vec<(u32, u32)>, Error> {
    let mut sumset = SumsetLister::new(Heap::default(), method, addends);
    let with_member = |(sum, indices): (u32, Option<[usize; 2]>)| (sum, indices.map_or(0, |[index, _]| left[index]));
    let mut sums: Vec<_> = sumset.of(left, right, &mut ProgressTracker::new(None))?.map(with_member).collect();
    sums.sort();
    Ok(sums)
}

/// Returns a vector in which item k, for each k in `wanted`, is the total of `weight(s) · weight(t)` over all pairs
/// with `s + t = k` and `s ≥ t`, where `s` is in the first set and `t` in the second. Each set is given as
/// `[members, weights]`, with the members in ascending order.
pub fn weighted_sumset(
    sets: [[&[u32]; 2]; 2],
    wanted: core::ops::RangeInclusive<u32>,
    method: Option<Method>,
) -> Result<Vec<u64>, Error> {
    let [near, far] = sets.map(|[members, weights]| WeightedSet::new(members, weights));
    let mut totals = alloc::vec![0; *wanted.end() as usize + 1];
    let wanted = Bounds { least: *wanted.start(), most: *wanted.end() };
    WeightedSumsetFinder::new(Heap::default(), method).add(
        near,
        far,
        wanted,
        &mut totals,
        &mut ProgressTracker::new(None),
    )?;
    Ok(totals)
}
