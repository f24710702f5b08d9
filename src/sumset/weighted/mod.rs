//! Weighted sumsets: for each sum, the total of `weight(s) · weight(t)` over the pairs `s ≥ t` that make it.
//!
//! Here `s` is a member of the near set and `t` a member of the far set. A member's weight is the number of tree nodes
//! that it stands for, so the total is a number of paths. The pairs with `s < t` are left out because the search meets
//! their paths elsewhere (`docs/design.md`, section 9).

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

/// Working memory for weighted sumsets. Bare metal needs none, because it always adds pair by pair.
pub(crate) struct WeightedSumset<'m> {
    #[cfg(not(target_os = "none"))]
    large_sets: LargeSets<'m>,
    #[cfg(target_os = "none")]
    lifetime: core::marker::PhantomData<Heap<'m>>,
}

/// The caller's totals, indexed by sum. Only those within `wanted` may be changed.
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

impl<'m> WeightedSumset<'m> {
    /// A `forced` method is used whatever it costs. Bitsets and floats cannot carry weights. So forcing a bitset method
    /// forces the method for runs of equal weights, and forcing any transform forces the exact one.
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
    /// `totals` must be long enough for every wanted number up to the greatest sum of the two sets.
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

#[inline]
fn add_pairs(
    near: WeightedSet<'_>,
    far: WeightedSet<'_>,
    totals: &mut Totals<'_>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult {
    let mut partners = 0;
    for (member, weight) in near.iter() {
        while far.members.get(partners).is_some_and(|&next| next <= member) {
            partners += 1;
        }
        tracker.tick(1 + partners / 2)?;
        for (partner, partner_weight) in far.part(0..partners).iter() {
            totals.add(member + partner, u64::from(weight) * u64::from(partner_weight));
        }
    }
    Ok(())
}
