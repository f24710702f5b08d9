//! Chooses and runs the method for a weighted sumset whose two sets, the *near set* and the *far set*, are large. The
//! sets hold the offsets of a group's members on the two sides of a cut. A *pair* is a member `s` of the near set and a
//! member `t` of the far set. To *add* a pair is to add the product of the two members' weights to the total for the
//! sum `s + t`. Only the pairs with `s ≥ t` are added, because another part of the search counts the others.

use super::runs::Runs;
use super::{Totals, add_pairs};
use crate::error::HaltResult;
use crate::memory::Heap;
use crate::progress::ProgressTracker;
use crate::sumset::choice::Method;
use crate::sumset::common_step::DividedSets;
use crate::sumset::cost;
use crate::sumset::set::{Set, WeightedSet};
use crate::sumset::sparse::{Sparse, SparseOperand};
use crate::sumset::transform::Ntt;
use crate::sumset::vectors::Vectors;

/// Up to this many pairs, adding them one by one is quicker than considering any other method.
const FEW_PAIRS: u64 = 1 << 11;

/// If some near member is less than some far member, [`LargeSets::add`] has to split the sets. Adding the pairs `s ≥ t`
/// then takes about this many times as long as one convolution of the unsplit sets by the number-theoretic transform.
const TRANSFORMS_FOR_OVERLAP: u64 = 4;

/// Working memory for every method except adding pair by pair.
pub(super) struct LargeSets<'m> {
    forced: Option<Method>,
    /// If the two sets make no more pairs than this, the pairs are added one by one.
    few_pairs: u64,
    runs: Runs<'m>,
    divided: DividedSets<'m>,
    ntt: Ntt<'m>,
    sparse: Sparse<'m>,
}

impl<'m> LargeSets<'m> {
    pub fn new(heap: Heap<'m>, forced: Option<Method>) -> Self {
        let vectors = Vectors::widest();
        Self {
            forced,
            few_pairs: match forced {
                None => FEW_PAIRS,
                Some(Method::Pairs) => u64::MAX,
                Some(_) => 1,
            },
            runs: Runs::new(heap),
            divided: DividedSets::new(heap),
            ntt: Ntt::new(heap, vectors),
            sparse: Sparse::new(heap, vectors),
        }
    }

    /// Whether the sets make so many pairs that [`add`](Self::add) should be used instead of adding them one by one.
    #[inline]
    pub fn takes(&self, near: WeightedSet<'_>, far: WeightedSet<'_>) -> bool {
        near.members.len() as u64 * far.members.len() as u64 > self.few_pairs
    }

    /// Adds the pairs with `s ≥ t` to `totals`.
    ///
    /// A convolution computes the totals of all pairs at once, and cannot leave out those with `s < t`. So it can be
    /// used only if no near member is less than any far member. Otherwise each set is split into a lower and an upper
    /// part, both at the median of the larger set. The upper near part can be convolved with the lower far part, since
    /// all their pairs have `s > t`. The lower near part and the upper far part have only pairs with `s < t`, which are
    /// skipped. A recursive call adds the pairs of the two lower parts, and another adds those of the two upper parts.
    /// Each split halves the larger set, so the recursion is O(log m) deep for m members.
    pub fn add(
        &mut self,
        near: WeightedSet<'_>,
        far: WeightedSet<'_>,
        totals: &mut Totals<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let (near, far) = useful_members(near, far, totals);
        let (Some(near_set), Some(far_set)) = (Set::new(near.members), Set::new(far.members)) else { return Ok(()) };
        if !self.takes(near, far) {
            return add_pairs(near, far, totals, tracker);
        }
        let overlap = near.members.first() < far.members.last();
        let by_pairs = near_set.pairs_with(far_set) * cost::PAIR;
        let budget_for_runs = match self.forced {
            None if overlap => (by_pairs / 2).min(TRANSFORMS_FOR_OVERLAP * self.ntt.cost(near_set, far_set)),
            None => by_pairs.min(self.ntt.cost(near_set, far_set)),
            Some(Method::Bitset | Method::PortableBitset) => u64::MAX,
            Some(_) => 0,
        };
        if self.runs.try_add([near, far], budget_for_runs, totals, tracker)? {
            return Ok(());
        }
        if !overlap {
            let is_divided = self.divided.divide([near_set, far_set], by_pairs, tracker)?;
            if !self.try_convolution([near, far], is_divided, by_pairs, totals, tracker)? {
                add_pairs(near, far, totals, tracker)?;
            }
            return Ok(());
        }
        let larger = if near.members.len() >= far.members.len() { near.members } else { far.members };
        let middle = larger[larger.len() / 2];
        let ((lower_near, upper_near), (lower_far, upper_far)) = (near.split_below(middle), far.split_below(middle));
        self.add(lower_near, lower_far, totals, tracker)?;
        self.add(upper_near, lower_far, totals, tracker)?;
        self.add(upper_near, upper_far, totals, tracker)
    }

    /// Adds all pairs by a convolution, and returns true. If a convolution would take longer than `by_pairs`, the
    /// estimated time of adding pair by pair, it adds nothing and returns false. If `is_divided` is set, `self.divided`
    /// holds the members of the sets after each set was shifted to start at 0 and divided by the greatest common
    /// divisor of the gaps in both sets (see `common_step.rs`).
    fn try_convolution(
        &mut self,
        sets: [WeightedSet<'_>; 2],
        is_divided: bool,
        by_pairs: u64,
        totals: &mut Totals<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<bool> {
        let divided = &self.divided;
        let [near, far] = match is_divided {
            true => [0, 1].map(|side| WeightedSet::new(&divided.members[side], sets[side].weights)),
            false => sets,
        };
        let mut add =
            |sum: u32, weight: u64| totals.add(if is_divided { divided.original_sum(sum) } else { sum }, weight);

        let by_transform = self.ntt.weighted_cost(near, far);
        let budget_for_sparse = match self.forced {
            None => by_pairs.min(by_transform),
            Some(Method::Sparse) => u64::MAX,
            Some(_) => 0,
        };
        if let [Some(near), Some(far)] = [near, far].map(SparseOperand::weighted)
            && let Some(sums) = self.sparse.convolve([near, far], budget_for_sparse, tracker)?
        {
            for (sum, weight) in sums {
                tracker.tick(1)?;
                add(sum, weight);
            }
            return Ok(true);
        }
        if self.forced.is_none() && by_pairs <= by_transform {
            return Ok(false);
        }
        self.ntt.convolve_weights(near, far, tracker, &mut add)?;
        Ok(true)
    }
}

/// Trims from both ends of each set the members that are too small or too large to be in a pair that has `s ≥ t` and a
/// sum within `wanted`, the range of sums whose totals the caller has asked for.
fn useful_members<'s>(
    near: WeightedSet<'s>,
    far: WeightedSet<'s>,
    Totals { wanted, .. }: &Totals<'_>,
) -> (WeightedSet<'s>, WeightedSet<'s>) {
    let (Some(&least_far), Some(&most_far)) = (far.members.first(), far.members.last()) else { return (near, far) };
    let near = near.within(least_far.max(wanted.least.saturating_sub(most_far)), wanted.most.saturating_sub(least_far));
    let (Some(&least_near), Some(&most_near)) = (near.members.first(), near.members.last()) else { return (near, far) };
    (near, far.within(wanted.least.saturating_sub(most_near), most_near.min(wanted.most.saturating_sub(least_near))))
}
