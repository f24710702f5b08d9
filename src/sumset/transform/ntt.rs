//! Convolution by a number-theoretic transform (NTT), which multiplies polynomials modulo a prime.
//!
//! A set of numbers is written as a polynomial with the term `weight · x^member` for each member. A *pair* is one
//! member from each of two sets, and its weight is the product of their weights. In the product of the two sets'
//! polynomials, the coefficient of `x^s` is the total weight of the pairs with the sum `s`. The result is exact as long
//! as no coefficient reaches the prime. With weights of 1, a coefficient is at most the length of the transform (its
//! number of coefficients, also called *points*), and that length is below the prime. With larger weights, the weights
//! of one set are split into small digits, and a separate product is computed for each digit position.
//!
//! The transform splits a polynomial into two of half the length, again and again, so its steps form a binary tree: see
//! [`root`](crate::sumset::modular::residues::root). Both input polynomials are split depth first, so that most of the
//! work is on parts that fit in the cache. The transformed values are left in bit-reversed order. The inverse transform
//! is replaced by the transpose of the forward transform, because the transpose uses the same roots of unity as the
//! forward transform. The transpose gives the product multiplied by a constant and with its terms *reversed*: in a
//! transform of N points, the coefficient of `x^k` moves to `x^(-k mod N)`. To cancel the reversal, both input
//! polynomials are loaded with their terms reversed. When weights are wanted, one input is also divided by the
//! constant.

use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::sumset::modular::butterflies::{LEAF_ROWS, TransformStep};
use crate::sumset::modular::lanes::{LANES, Row};
use crate::sumset::modular::residues::{MAX_LEVELS, PRIME, difference, inverse_scale, product, sum};
use crate::sumset::set::{Set, WeightedSet};
use crate::sumset::vectors::Vectors;

/// The base-2 logarithm of the length of the shortest transform. A transform is computed in two halves, and the inner
/// loops need each half to have at least [`LEAF_ROWS`] rows. A row is eight coefficients.
const MIN_LEVELS: u32 = (2 * LEAF_ROWS * LANES).ilog2();

/// The maximum number of rows in each slice that is passed to one [`TransformStep`]. Two polynomials of this length fit
/// in the first-level cache.
const STEP_ROWS: usize = 256;

/// Estimated times in tenths of a nanosecond, fitted on x86-64 to random sets with spans of 60 to 500,000. The span of
/// a set is its greatest member minus its least.
mod cost {
    /// The time per point and per level of splitting, with vector instructions. It covers all three transforms that a
    /// product needs: one forward transform for each input, and the transpose for the result.
    pub const POINT_LEVEL: u64 = 5;
    pub const PORTABLE_POINT_LEVEL: u64 = 38;
    pub const LOADED_MEMBER: u64 = 30;
    /// The fixed time of one product of two polynomials.
    pub const PRODUCT: u64 = 5_000;
    /// The time that `convolve_weights` takes to pass one coefficient of a product to its callback `add`.
    pub const COEFFICIENT: u64 = 15;
}

/// How two sets are cut into blocks of consecutive members, so that shorter transforms can be used. The polynomial of
/// each block of one set is multiplied by that of each block of the other set.
#[derive(Clone, Copy)]
struct BlockPlan {
    /// Each product of two blocks uses transforms of `2^levels` points.
    levels: u32,
    /// Every block of the first set has a span below `widths[0]`, and every block of the second set has a span below
    /// `widths[1]`.
    widths: [usize; 2],
    cost: u64,
}

/// Some consecutive members of a set.
#[derive(Clone, Copy)]
struct Block<'s> {
    set: Set<'s>,
    /// The index of the block's first member in the whole set.
    first_index: usize,
}

/// How the weights of one set are split into digits, so that no coefficient of a product reaches the prime.
#[derive(Clone, Copy)]
struct Digits {
    bits: u32,
    count: u32,
}

/// Computes convolutions by the transform, and keeps the working memory for them, which is six bytes for each point.
pub(in crate::sumset) struct Ntt<'m> {
    vectors: Vectors,
    /// A transform has at most `2^max_levels` points. Tests lower this limit, so that small sets are cut into blocks
    /// too.
    pub max_levels: u32,
    product: Buffer<'m, Row>,
    /// The second input polynomial. The transform's first split makes two halves of it, and this buffer holds one half
    /// at a time.
    factor: Buffer<'m, Row>,
}

/// Cuts `set` into blocks whose spans are below `width`.
fn blocks(set: Set<'_>, width: usize) -> impl Iterator<Item = Block<'_>> {
    let mut rest = set.members;
    core::iter::from_fn(move || {
        let (lowest, first_index) = (*rest.first()?, set.members.len() - rest.len());
        let block;
        (block, rest) = rest.split_at(rest.partition_point(|&member| ((member - lowest) as usize) < width));
        Some(Block { set: Set::new(block)?, first_index })
    })
}

impl Digits {
    /// Chooses digits for the weights of `split`, while the weights of `whole` stay as they are. Among the pairs that
    /// have one particular sum, each member of `whole` occurs at most once. So a coefficient is at most the greatest
    /// digit times the total weight of `whole`.
    fn of(split: WeightedSet<'_>, whole: WeightedSet<'_>) -> Self {
        let total: u64 = whole.weights.iter().copied().map(u64::from).sum();
        debug_assert!((1..u64::from(PRIME)).contains(&total));
        let bits = (u64::from(PRIME - 1) / total + 1).ilog2();
        let weight_bits = u32::BITS - split.weights.iter().fold(0, |all, weight| all | weight).leading_zeros();
        Self { bits, count: weight_bits.div_ceil(bits) }
    }

    /// Splits the weights of whichever set needs fewer digits. Returns those digits and both sets, with the split set
    /// first.
    fn fewest<'s>(one: WeightedSet<'s>, other: WeightedSet<'s>) -> (Self, [WeightedSet<'s>; 2]) {
        let choices = [[one, other], [other, one]].map(|sets| (Self::of(sets[0], sets[1]), sets));
        core::cmp::min_by_key(choices[0], choices[1], |(digits, _)| digits.count)
    }
}

impl<'m> Ntt<'m> {
    pub fn new(heap: Heap<'m>, vectors: Vectors) -> Self {
        Self { vectors, max_levels: MAX_LEVELS, product: Buffer::new(heap), factor: Buffer::new(heap) }
    }

    /// The length of the latest transform.
    #[cfg(test)]
    pub fn points(&self) -> usize {
        self.product.len() * LANES
    }

    /// The estimated time of [`convolve`](Self::convolve), in tenths of a nanosecond.
    pub fn cost(&self, one: Set<'_>, other: Set<'_>) -> u64 {
        cheapest_plan([one, other], self.max_levels, self.vectors != Vectors::PORTABLE).cost
    }

    /// Like [`cost`](Self::cost), but always assumes vector instructions. This is for choices that must not depend on
    /// the processor.
    pub fn nominal_cost(one: Set<'_>, other: Set<'_>) -> u64 {
        cheapest_plan([one, other], MAX_LEVELS, true).cost
    }

    /// The estimated time of [`convolve_weights`](Self::convolve_weights).
    pub fn weighted_cost(&self, one: WeightedSet<'_>, other: WeightedSet<'_>) -> u64 {
        let (Some(one_set), Some(other_set)) = (Set::new(one.members), Set::new(other.members)) else { return 0 };
        let each_digit = self.cost(one_set, other_set) + (one_set.span + other_set.span) as u64 * cost::COEFFICIENT;
        u64::from(Digits::fewest(one, other).0.count) * each_digit
    }

    /// Sets a bit in `bits` for each sum of a member of `one` and a member of `other`. Bit k stands for the least such
    /// sum plus k.
    pub fn convolve(
        &mut self,
        one: Set<'_>,
        other: Set<'_>,
        bits: &mut [u64],
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let plan = cheapest_plan([one, other], self.max_levels, self.vectors != Vectors::PORTABLE);
        for one_block in blocks(one, plan.widths[0]) {
            for other_block in blocks(other, plan.widths[1]) {
                // All that matters here is whether a coefficient is zero, so the constant by which the transpose
                // multiplies every coefficient need not be cancelled.
                let span = self.multiply_blocks([one_block, other_block], (|_| 1, |_| 1), plan.levels, tracker)?;
                let first = (one_block.set.lowest - one.lowest) + (other_block.set.lowest - other.lowest);
                let coefficients = &self.product.as_flattened().as_chunks().0[..=span / 64];
                set_bits_of_nonzero(coefficients, first as usize, bits, tracker)?;
            }
        }
        Ok(())
    }

    /// Calls `add(sum, weight)` for the sums of a member of `one` and a member of `other`. Several calls may give the
    /// same sum, and their weights then add up to the total weight of the pairs with that sum. A number that is not the
    /// sum of any pair may be given too, with the weight 0.
    pub fn convolve_weights(
        &mut self,
        one: WeightedSet<'_>,
        other: WeightedSet<'_>,
        tracker: &mut ProgressTracker<'_>,
        add: &mut impl FnMut(u32, u64),
    ) -> HaltResult {
        let (digits, [split, whole]) = Digits::fewest(one, other);
        let (Some(split_set), Some(whole_set)) = (Set::new(split.members), Set::new(whole.members)) else {
            return Ok(());
        };
        let plan = cheapest_plan([split_set, whole_set], self.max_levels, self.vectors != Vectors::PORTABLE);
        let scale = inverse_scale(plan.levels);
        let scaled_weight = |index: usize| product(whole.weights[index], scale);
        for shift in (0..digits.count).map(|place| place * digits.bits) {
            let digit = |index: usize| split.weights[index] >> shift & ((1 << digits.bits) - 1);
            for split_block in blocks(split_set, plan.widths[0]) {
                for whole_block in blocks(whole_set, plan.widths[1]) {
                    let pair = [split_block, whole_block];
                    let span = self.multiply_blocks(pair, (digit, scaled_weight), plan.levels, tracker)?;
                    let least_sum = split_block.set.lowest + whole_block.set.lowest;
                    for batch in tracker.batches(0..span + 1) {
                        let batch = batch?;
                        let sums = least_sum + batch.start as u32..;
                        for (&coefficient, sum) in self.product.as_flattened()[batch].iter().zip(sums) {
                            add(sum, u64::from(coefficient) << shift);
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// Puts the product of two blocks in `self.product`, where index 0 stands for their least sum. Returns their
    /// greatest sum minus their least. `one_coefficient` and `other_coefficient` each take the index of a member in its
    /// whole set (not in the block), and return the coefficient of that member's term.
    fn multiply_blocks(
        &mut self,
        [one, other]: [Block<'_>; 2],
        (one_coefficient, other_coefficient): (impl Fn(usize) -> u32, impl Fn(usize) -> u32),
        levels: u32,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<usize> {
        let span = one.set.span + other.set.span;
        debug_assert!(span < 1 << levels, "no sum wraps around");
        let half = (1 << levels) / LANES / 2;
        self.product.refill_cancellable(2 * half, Row::default(), tracker)?;
        for (node, target) in self.product.chunks_mut(half).enumerate() {
            self.factor.refill_cancellable(half, Row::default(), tracker)?;
            load(one, &one_coefficient, target.as_flattened_mut(), node, tracker)?;
            load(other, &other_coefficient, self.factor.as_flattened_mut(), node, tracker)?;
            multiply(target, &mut self.factor, node, self.vectors, tracker)?;
        }
        in_steps(&mut self.product, tracker, |low, high| self.vectors.run(TransformStep::Join { low, high, node: 0 }))?;
        Ok(span)
    }
}

/// Chooses the length of the transform and the widths of the blocks. Several short transforms are quicker than one long
/// transform if the two spans differ much, or if the sum of the spans only just exceeds a power of two, since a
/// transform's length is rounded up to a power of two.
fn cheapest_plan(sets: [Set<'_>; 2], max_levels: u32, has_vectors: bool) -> BlockPlan {
    let narrow_side = usize::from(sets[1].span < sets[0].span);
    let (narrow, wide) = (sets[narrow_side], sets[1 - narrow_side]);
    let plan = |levels: u32| {
        let points = 1usize << levels;
        let narrow_width = if narrow.span < points / 4 * 3 { narrow.span + 1 } else { points / 2 };
        let wide_width = points + 1 - narrow_width;
        let narrow_blocks = (narrow.span / narrow_width) as u64 + 1;
        let wide_blocks = (wide.span / wide_width) as u64 + 1;
        let point_level = if has_vectors { cost::POINT_LEVEL } else { cost::PORTABLE_POINT_LEVEL };
        let each_product = cost::PRODUCT + points as u64 * u64::from(levels) * point_level;
        let loaded = narrow.members.len() as u64 * wide_blocks + wide.members.len() as u64 * narrow_blocks;
        let mut widths = [wide_width; 2];
        widths[narrow_side] = narrow_width;
        BlockPlan { levels, widths, cost: narrow_blocks * wide_blocks * each_product + loaded * cost::LOADED_MEMBER }
    };
    let levels_for = |span: usize| (usize::BITS - span.leading_zeros()).clamp(MIN_LEVELS, max_levels);
    let whole = levels_for(narrow.span.saturating_add(wide.span));
    let shorter = (levels_for(narrow.span)..whole).map(plan);
    shorter.fold(plan(whole), |best, plan| if plan.cost < best.cost { plan } else { best })
}

/// Writes a block's polynomial into `half` with its terms reversed, and does the transform's first split on the way.
/// With n = `half.len()`, the result is the polynomial modulo `x^n - 1` if `node` is 0, and modulo `x^n + 1` if `node`
/// is 1. In those two cases `x^n` equals 1 or -1, so the split needs only additions and subtractions.
fn load(
    block: Block<'_>,
    coefficient: impl Fn(usize) -> u32,
    half: &mut [u32],
    node: usize,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult {
    let points = half.len();
    for batch in tracker.batches(0..block.set.members.len()) {
        for index in batch? {
            let reversed = ((block.set.members[index] - block.set.lowest) as usize).wrapping_neg();
            let (point, term) = (&mut half[reversed & (points - 1)], coefficient(block.first_index + index));
            *point = if node == 1 && reversed & points != 0 { difference(*point, term) } else { sum(*point, term) };
        }
    }
    Ok(())
}

/// Transforms `target` and `factor` in place, multiplies them point by point into `target`, and applies the transpose
/// to `target`. Both inputs belong to one node of the transform's tree, and `node` is the number of that node within
/// its level.
fn multiply(
    target: &mut [Row],
    factor: &mut [Row],
    node: usize,
    vectors: Vectors,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult {
    if target.len() <= STEP_ROWS {
        tracker.tick(target.len() * LANES)?;
        vectors.run(TransformStep::Multiply { target, factor, node });
        return Ok(());
    }
    in_steps(target, tracker, |low, high| vectors.run(TransformStep::Split { low, high, node }))?;
    in_steps(factor, tracker, |low, high| vectors.run(TransformStep::Split { low, high, node }))?;
    let half = target.len() / 2;
    for (child, (target, factor)) in target.chunks_mut(half).zip(factor.chunks_mut(half)).enumerate() {
        multiply(target, factor, 2 * node + child, vectors, tracker)?;
    }
    in_steps(target, tracker, |low, high| vectors.run(TransformStep::Join { low, high, node }))
}

/// Divides both halves of `rows` into parts, and calls `step` with each part of the first half and the part at the same
/// place in the second half. The parts are short, so that `tracker` can check between them whether the work has been
/// cancelled.
fn in_steps(rows: &mut [Row], tracker: &mut ProgressTracker<'_>, step: impl Fn(&mut [Row], &mut [Row])) -> HaltResult {
    let (low, high) = rows.split_at_mut(rows.len() / 2);
    for (low, high) in low.chunks_mut(STEP_ROWS).zip(high.chunks_mut(STEP_ROWS)) {
        tracker.tick(low.len())?;
        step(low, high);
    }
    Ok(())
}

/// Sets a bit for each coefficient that is not 0. The first coefficient has bit number `first`.
fn set_bits_of_nonzero(
    coefficients: &[[u32; 64]],
    first: usize,
    bits: &mut [u64],
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult {
    /// Multiplying eight bytes of 0 or 1 by this number gathers them as the eight bits of the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    for (coefficients, index) in coefficients.iter().zip(first / 64..) {
        tracker.tick(8)?;
        let flags: [u8; 64] = core::array::from_fn(|bit| u8::from(coefficients[bit] != 0));
        let bytes = flags.as_chunks().0.iter().map(|&flags| u64::from_le_bytes(flags).wrapping_mul(GATHER) >> 56);
        let shifted = u128::from(bytes.rfold(0, |word, byte| word << 8 | byte)) << (first % 64);
        bits[index] |= shifted as u64;
        if shifted >> 64 != 0 {
            bits[index + 1] |= (shifted >> 64) as u64;
        }
    }
    Ok(())
}
