//! The sparse convolution, which finds the sumset of two sets of numbers: the sums of all pairs that take one member
//! from each set. Its time is nearly linear in the number of members plus the number of distinct sums, however many
//! pairs there are and however far apart the members lie. `docs/open-question.md` has the analysis.
//!
//! The sumset is first computed with every member shifted right by several bits. It is then computed again with a shift
//! of one bit less, and so on until the shift is 0. The computation for one shift is a **level**. Each sum `s` of one
//! level gives the **candidates** `2s`, `2s + 1` and `2s + 2` at the next level, and only a candidate can be a sum
//! there. No level has more than twice as many sums as the final sumset, so no level after the first has more than six
//! candidates for each final sum.
//!
//! To decide a candidate is to find out whether it is a sum. A level decides its candidates in rounds. A round reduces
//! both sets modulo a prime near the number of undecided candidates, and convolves them exactly. That gives, for each
//! residue r, the total weight of the pairs whose sums are r modulo the prime. The weight of a pair is the product of
//! its members' weights, which are 1 unless the caller gives others, and the weight of a candidate is the total weight
//! of the pairs that add up to it. Subtracting the weights of a residue's decided candidates from the residue's total
//! leaves a remaining weight. If that weight is 0, none of the residue's undecided candidates is a sum. Otherwise, if
//! the residue has only one undecided candidate, the remaining weight is that candidate's weight.
//!
//! Every decision is certain. The primes are chosen pseudo-randomly, but that choice affects only how many rounds a
//! level takes.

use super::set::{Set, WeightedSet};
use super::transform::Ntt;
use super::vectors::Vectors;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// Estimated times in tenths of a nanosecond, fitted to measurements on x86-64. The same figures must be used on every
/// processor: they determine whether this method or another computes a sumset, and that choice affects the order of the
/// results.
mod cost {
    /// The time that one round spends on one candidate or on one member.
    pub const ROUND_ITEM: u64 = 40;
    /// The time that one round spends on one residue in one stage of its number-theoretic transform.
    pub const RESIDUE_STAGE: u64 = 15;
    /// The time that all the rounds of one level usually take, for each candidate.
    pub const LEVEL_CANDIDATE: u64 = 1_000;
}

/// The shift of the first level is large enough that the range from its least to its greatest sum is at most this many
/// times the number of members of the two sets together. Every number in that range is a candidate.
const FIRST_RANGE_PER_MEMBER: usize = 4;

/// The minimum `limit` for `prime_below`. A smaller prime would not make the transform any shorter. For every limit
/// that is at least this minimum, there is a prime between 3/4 of the limit and the limit.
const MIN_MODULUS_LIMIT: u64 = 64;

/// If a round decides less than 1 / `MIN_DECIDED_SHARE` of the undecided candidates, the later rounds of its level
/// use moduli that are twice as large as they would otherwise be.
const MIN_DECIDED_SHARE: usize = 8;

/// A number that may be a sum.
#[derive(Clone, Copy)]
struct Candidate {
    sum: u32,
    /// The sum modulo the prime of the present round.
    residue: u32,
    /// The total weight of the pairs that make the sum, once a round has decided it.
    weight: Option<u64>,
}

/// One of the two sets that are to be added.
#[derive(Clone, Copy)]
pub(super) struct SparseOperand<'s> {
    pub set: Set<'s>,
    /// `None` gives every member the weight 1.
    pub weights: Option<&'s [u32]>,
}

impl<'s> SparseOperand<'s> {
    /// Returns `None` for an empty set.
    pub fn weighted(set: WeightedSet<'s>) -> Option<Self> {
        Some(Self { set: Set::new(set.members)?, weights: Some(set.weights) })
    }
}

/// A set modulo the prime of one round. Members with the same residue are merged, and their weights are added.
struct ReducedSet<'m> {
    residues: Buffer<'m, u32>,
    weights: Buffer<'m, u32>,
}

/// Working memory for the sparse convolution.
pub(super) struct Sparse<'m> {
    /// The candidates of the present level in ascending order. They are relative to the lowest members: each set's
    /// lowest member is subtracted from all the members of that set before the shift. A candidate is removed when it is
    /// found not to be a sum.
    candidates: Buffer<'m, Candidate>,
    previous_level: Buffer<'m, Candidate>,
    reduced: [ReducedSet<'m>; 2],
    /// For each residue, the total weight of the pairs whose sums have that residue. `decide_candidates` subtracts the
    /// weights of the candidates that earlier rounds decided.
    unexplained: Buffer<'m, u64>,
    /// For each residue, the number of undecided candidates, saturating at 255.
    undecided: Buffer<'m, u8>,
    ntt: Ntt<'m>,
    /// The state of the generator that picks the primes. It is seeded from the members of the two sets, so the same
    /// sets always get the same primes.
    random: u64,
}

impl<'m> Sparse<'m> {
    pub fn new(heap: Heap<'m>, vectors: Vectors) -> Self {
        Self {
            candidates: Buffer::new(heap),
            previous_level: Buffer::new(heap),
            reduced: [(); 2].map(|()| ReducedSet { residues: Buffer::new(heap), weights: Buffer::new(heap) }),
            unexplained: Buffer::new(heap),
            undecided: Buffer::new(heap),
            ntt: Ntt::new(heap, vectors),
            random: 0,
        }
    }

    /// Each sum in ascending order, with the total weight of its pairs.
    ///
    /// The number of sums is not known beforehand. So this gives up, and returns `None`, when it has spent `budget`, or
    /// as soon as the number of candidates shows that finishing would exceed `budget`. The budget is in tenths of a
    /// nanosecond, and is spent according to the estimates in `cost`, not by a clock.
    pub fn convolve<'s>(
        &'s mut self,
        operands: [SparseOperand<'_>; 2],
        mut budget: u64,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Option<impl Iterator<Item = (u32, u64)> + use<'s, 'm>>> {
        let [one, other] = operands.map(|operand| operand.set);
        let (member_count, span) = (one.members.len() + other.members.len(), one.span + other.span);
        let first_shift = usize::BITS - (span / member_count.saturating_mul(FIRST_RANGE_PER_MEMBER)).leading_zeros();
        let cost_from =
            |shift: u32, candidates: usize| u64::from(shift + 1) * candidates as u64 * cost::LEVEL_CANDIDATE;
        // Sets of m and n members have at least m + n − 1 sums, and a level has about two or more candidates for each
        // sum of the level before. So a level is estimated to have `2 * member_count` candidates.
        if cost_from(first_shift, 2 * member_count) > budget {
            return Ok(None);
        }

        self.random = 0;
        for &member in one.members.iter().chain(other.members) {
            tracker.tick(1)?;
            self.random = self.next_random() ^ u64::from(member);
        }
        for shift in (0..=first_shift).rev() {
            let greatest_sum = ((one.span >> shift) + (other.span >> shift)) as u32;
            if shift == first_shift {
                self.candidates.clear();
                self.add_candidates(0..greatest_sum + 1, tracker)?;
            } else {
                self.descend(greatest_sum, tracker)?;
            }
            if cost_from(shift, self.candidates.len()) > budget
                || !self.decide_level(operands, shift, greatest_sum, &mut budget, tracker)?
            {
                return Ok(None);
            }
        }
        let lowest_sum = one.lowest + other.lowest;
        Ok(Some(self.candidates.iter().filter_map(move |found| Some((lowest_sum + found.sum, found.weight?)))))
    }

    fn add_candidates(&mut self, sums: core::ops::Range<u32>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        for sum in sums {
            tracker.tick(1)?;
            self.candidates.push(Candidate { sum, residue: 0, weight: None })?;
        }
        Ok(())
    }

    /// Replaces the sums of one level by the candidates of the next level.
    fn descend(&mut self, greatest_sum: u32, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        core::mem::swap(&mut self.candidates, &mut self.previous_level);
        self.candidates.clear();
        let mut end = 0;
        for index in 0..self.previous_level.len() {
            let doubled = 2 * self.previous_level[index].sum;
            let start = doubled.max(end);
            end = greatest_sum.min(doubled + 2) + 1;
            self.add_candidates(start..end, tracker)?;
        }
        Ok(())
    }

    /// Decides every candidate of the level at which the members are shifted right by `shift` bits. Returns false if
    /// the budget runs out first.
    fn decide_level(
        &mut self,
        operands: [SparseOperand<'_>; 2],
        shift: u32,
        greatest_sum: u32,
        budget: &mut u64,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<bool> {
        let member_count = operands[0].set.members.len() + operands[1].set.members.len();
        let mut undecided = self.candidates.len();
        // Every round reads all the candidates, decided or not, so a modulus far below their number would save little
        // time.
        let min_limit = MIN_MODULUS_LIMIT.max(undecided as u64 / 4);
        let mut slack = 1;
        while undecided > 0 {
            let limit = min_limit.max(undecided as u64).next_power_of_two() * slack;
            // A modulus above every sum gives each candidate a residue of its own, and so decides them all. Rounds that
            // decide too little double `slack` until that modulus is used, so the loop always ends.
            let modulus = if 2 * limit > u64::from(greatest_sum) { greatest_sum + 1 } else { self.prime_below(limit) };
            let round_cost = (self.candidates.len() + member_count) as u64 * cost::ROUND_ITEM
                + u64::from(modulus) * u64::from(modulus.ilog2() + 1) * cost::RESIDUE_STAGE;
            let Some(left) = budget.checked_sub(round_cost) else { return Ok(false) };
            *budget = left;
            self.weigh_residues(operands, shift, modulus, tracker)?;
            let remaining = self.decide_candidates(modulus, tracker)?;
            if undecided - remaining < undecided.div_ceil(MIN_DECIDED_SHARE) {
                slack *= 2;
            }
            undecided = remaining;
        }
        Ok(true)
    }

    /// Sets `unexplained[r]`, for each residue r, to the total weight of the pairs whose sums are r modulo `modulus`.
    fn weigh_residues(
        &mut self,
        operands: [SparseOperand<'_>; 2],
        shift: u32,
        modulus: u32,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        for (reduced, operand) in self.reduced.iter_mut().zip(operands) {
            reduced.load(operand, shift, modulus, tracker)?;
        }
        let [one, other] = self.reduced.each_ref().map(|set| WeightedSet::new(&set.residues, &set.weights));
        let modulus = modulus as usize;
        self.unexplained.refill_cancellable(modulus, 0, tracker)?;
        let unexplained = &mut *self.unexplained;
        self.ntt.convolve_weights(one, other, tracker, &mut |sum, weight| {
            unexplained[if (sum as usize) < modulus { sum as usize } else { sum as usize - modulus }] += weight;
        })
    }

    /// Decides as many candidates as the weights in `unexplained` allow, and returns how many are still undecided.
    fn decide_candidates(&mut self, modulus: u32, tracker: &mut ProgressTracker<'_>) -> HaltResult<usize> {
        self.undecided.refill_cancellable(modulus as usize, 0, tracker)?;
        for candidate in self.candidates.iter_mut() {
            tracker.tick(1)?;
            candidate.residue = candidate.sum % modulus;
            let residue = candidate.residue as usize;
            match candidate.weight {
                Some(weight) => self.unexplained[residue] -= weight,
                None => self.undecided[residue] = self.undecided[residue].saturating_add(1),
            }
        }
        let (mut kept, mut remaining) = (0, 0);
        for index in 0..self.candidates.len() {
            tracker.tick(1)?;
            let mut candidate = self.candidates[index];
            if candidate.weight.is_none() {
                match (self.unexplained[candidate.residue as usize], self.undecided[candidate.residue as usize]) {
                    (0, _) => continue,
                    (weight, 1) => candidate.weight = Some(weight),
                    _ => remaining += 1,
                }
            }
            self.candidates[kept] = candidate;
            kept += 1;
        }
        self.candidates.truncate(kept);
        Ok(remaining)
    }

    /// A pseudo-random prime between 3/4 of `limit` and `limit`. Each of those primes is equally likely.
    fn prime_below(&mut self, limit: u64) -> u32 {
        debug_assert!(limit >= MIN_MODULUS_LIMIT);
        loop {
            let number = (limit - 1 - (self.next_random() >> 32) % (limit / 4)) as u32;
            if (2..=number.isqrt()).all(|divisor| !number.is_multiple_of(divisor)) {
                return number;
            }
        }
    }

    /// One step of a linear congruential generator with the full period 2^64. Callers use the high bits, because the
    /// low bits repeat with short periods.
    fn next_random(&mut self) -> u64 {
        self.random = self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        self.random
    }
}

impl ReducedSet<'_> {
    fn load(
        &mut self,
        operand: SparseOperand<'_>,
        shift: u32,
        modulus: u32,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let residue_count = (modulus as usize).min((operand.set.span >> shift) + 1);
        self.weights.refill_cancellable(residue_count, 0, tracker)?;
        for (index, distance) in operand.set.distances_from_lowest().enumerate() {
            tracker.tick(1)?;
            let residue = (distance >> shift) as u32 % modulus;
            self.weights[residue as usize] += operand.weights.map_or(1, |weights| weights[index]);
        }
        self.residues.refill_cancellable(residue_count, 0, tracker)?;
        let mut kept = 0;
        for batch in tracker.batches(0..residue_count) {
            for residue in batch? {
                let weight = self.weights[residue];
                (self.residues[kept], self.weights[kept]) = (residue as u32, weight);
                kept += usize::from(weight > 0);
            }
        }
        self.residues.truncate(kept);
        self.weights.truncate(kept);
        Ok(())
    }
}
