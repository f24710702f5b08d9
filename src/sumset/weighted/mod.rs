//! Computes weighted sumsets. For each sum, a weighted sumset holds the total of `weight(s) · weight(t)` over the pairs
//! of offsets `s ≥ t` for which `s + t` is that sum.
//!
//! The near set and the far set hold the offsets of a group's members on the near side and on the far side of a cut.
//! Here `s` is in the near set and `t` is in the far set. A member's weight is the number of tree nodes that were
//! merged into it, so the product of two weights is the number of paths from a tree node of one member to a tree node
//! of the other. The pairs with `s < t` are left out because another part of the search counts their paths. Section 9
//! of `docs/design.md` shows why, and section 10 describes how the totals are computed.

#[cfg(not(target_os = "none"))]
mod large_sets;
#[cfg(not(target_os = "none"))]
mod runs;

#[cfg(not(target_os = "none"))]
use large_sets::LargeSets;

use super::choice::Method;
use super::set::WeightedSet;
use super::sums::Bounds;
use crate::error::HaltResult;
use crate::memory::Heap;
use crate::progress::ProgressTracker;

/// The number of far members that [`add_pairs`] takes at a time.
const PAIR_BLOCK: usize = 64;

/// Working memory for weighted sumsets. It is empty on targets with no operating system, where the only method is
/// `add_pairs`, which needs no memory.
pub(crate) struct WeightedSumsetFinder<'m> {
    #[cfg(not(target_os = "none"))]
    large_sets: LargeSets<'m>,
    #[cfg(target_os = "none")]
    lifetime: core::marker::PhantomData<Heap<'m>>,
}

/// The caller's totals, indexed by sum. Only the totals of the sums within `wanted` may be changed.
struct Totals<'t> {
    by_sum: &'t mut [u64],
    wanted: Bounds,
}

impl Totals<'_> {
    #[inline]
    fn add(&mut self, sum: u32, weight: u64) {
        if self.wanted.least <= sum && sum <= self.wanted.most {
            self.by_sum[sum as usize] += weight;
        }
    }
}

impl<'m> WeightedSumsetFinder<'m> {
    /// Tests use `forced` to choose how the sums are computed, even if another method would be faster. Bitsets and the
    /// floating-point FFT cannot handle weights. So if a bitset method is forced, the method of `runs.rs` is used,
    /// which adds a whole run of consecutive offsets at once. If any transform is forced, the number-theoretic
    /// transform is used.
    #[cfg_attr(target_os = "none", expect(unused_variables))]
    pub fn new(heap: Heap<'m>, forced: Option<Method>) -> Self {
        Self {
            #[cfg(not(target_os = "none"))]
            large_sets: LargeSets::new(heap, forced),
            #[cfg(target_os = "none")]
            lifetime: core::marker::PhantomData,
        }
    }

    /// For each pair `s ≥ t` whose sum is within `wanted`, adds the product of its weights to `totals[s + t]`.
    /// `totals.len()` must exceed the smaller of two numbers: `wanted.most`, and the greatest near offset plus the
    /// greatest far offset.
    #[inline]
    pub fn add(
        &mut self,
        near: WeightedSet<'_>,
        far: WeightedSet<'_>,
        wanted: Bounds,
        totals: &mut [u64],
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let totals = &mut Totals { by_sum: totals, wanted };
        #[cfg(not(target_os = "none"))]
        if self.large_sets.takes(near, far) {
            return self.large_sets.add(near, far, totals, tracker);
        }
        add_pairs(near, far, totals, tracker)
    }
}

/// Visits the pairs `s ≥ t` one by one, and adds the product of each pair's weights to the total for `s + t`.
///
/// The far members are taken in blocks of `PAIR_BLOCK`, and each block is paired with one near member after another.
/// Successive sums then lie close together, so their totals stay in the processor's cache.
#[inline]
fn add_pairs(
    near: WeightedSet<'_>,
    far: WeightedSet<'_>,
    totals: &mut Totals<'_>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult {
    let Bounds { least, most } = totals.wanted;
    // The near members before this index have smaller offsets than every far member of the current block and of later
    // blocks, so they are in no more pairs with `s ≥ t`.
    let mut first_near = 0;
    for (partners, partner_weights) in far.members.chunks(PAIR_BLOCK).zip(far.weights.chunks(PAIR_BLOCK)) {
        let (lowest, highest) = (partners[0], partners[partners.len() - 1]);
        first_near += near.members[first_near..].partition_point(|&member| member < lowest);
        for (&member, &weight) in near.members[first_near..].iter().zip(&near.weights[first_near..]) {
            tracker.tick(1 + partners.len() / 2)?;
            let pairs = partners.iter().zip(partner_weights);
            if member >= highest && member + lowest >= least && member + highest <= most {
                let row = &mut totals.by_sum[member as usize..];
                for (&partner, &partner_weight) in pairs {
                    row[partner as usize] += u64::from(weight) * u64::from(partner_weight);
                }
            } else if member + highest >= least && member + lowest <= most {
                for (&partner, &partner_weight) in pairs.take_while(|&(&partner, _)| partner <= member) {
                    totals.add(member + partner, u64::from(weight) * u64::from(partner_weight));
                }
            }
        }
    }
    Ok(())
}
