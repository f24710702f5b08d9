//! Sumsets by a number-theoretic transform.
//!
//! A number is a sum when the product of the sets' 0/1 polynomials has a coefficient there. A coefficient counts
//! pairs, so it is at most the number of points. That is below the prime: it is 0 only if its residue is.
//!
//! Both polynomials are split depth first, so most of the work is in the cache, and the points stay in the order
//! in which they fall. The way back is the transposed transform, with the same roots. It gives the product backwards,
//! which loading the sets backwards undoes, and times a constant, which leaves 0 alone.

use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::sumset::modular::butterflies::{LEAF_ROWS, Step};
use crate::sumset::modular::lanes::{LANES, Row};
use crate::sumset::modular::residues::{MOST_LEVELS, PRIME, sum};
use crate::sumset::set::Set;
use crate::sumset::vectors::Vectors;

/// Each half of a transform is at least a leaf.
const LEAST_LEVELS: u32 = (2 * LEAF_ROWS * LANES).ilog2();

/// The most rows in one step. Two polynomials of this length fit the first cache.
const STEP_ROWS: usize = 256;

/// Times in tenths of a nanosecond, fitted on x86-64 to random sets with spans of 60 to 500,000.
mod cost {
    /// One point through one level of all three transforms.
    pub const POINT_LEVEL: u64 = 5;
    pub const PORTABLE_POINT_LEVEL: u64 = 38;
    pub const MEMBER: u64 = 30;
    pub const PRODUCT: u64 = 5_000;
}

/// How two sets are cut into blocks, of which each pair is one product.
#[derive(Clone, Copy)]
struct Plan {
    levels: u32,
    /// The span of a block is below its width.
    narrow_width: usize,
    wide_width: usize,
    cost: u64,
}

/// Working memory: six bytes for each point.
pub(super) struct Ntt<'m> {
    vectors: Vectors,
    /// Tests lower it, to cut small sets into blocks.
    pub most_levels: u32,
    product: Buffer<'m, Row>,
    /// One half of the other polynomial at a time.
    factor: Buffer<'m, Row>,
}

fn by_span<'s>(one: Set<'s>, other: Set<'s>) -> (Set<'s>, Set<'s>) {
    if one.span <= other.span { (one, other) } else { (other, one) }
}

/// Parts of `set` whose spans are below `width`.
fn blocks(set: Set<'_>, width: usize) -> impl Iterator<Item = Set<'_>> {
    let mut rest = set.members;
    core::iter::from_fn(move || {
        let lowest = *rest.first()?;
        let block;
        (block, rest) = rest.split_at(rest.partition_point(|&member| ((member - lowest) as usize) < width));
        Set::new(block)
    })
}

impl<'m> Ntt<'m> {
    pub fn new(heap: Heap<'m>, vectors: Vectors) -> Self {
        Self { vectors, most_levels: MOST_LEVELS, product: Buffer::new(heap), factor: Buffer::new(heap) }
    }

    /// The length of the last transform.
    #[cfg(test)]
    pub fn points(&self) -> usize {
        self.product.len() * LANES
    }

    pub fn cost(&self, one: Set<'_>, other: Set<'_>) -> u64 {
        let (narrow, wide) = by_span(one, other);
        self.cheapest_plan(narrow, wide).cost
    }

    /// Several short transforms beat a long one if the spans differ much, or just pass a power of two.
    fn cheapest_plan(&self, narrow: Set<'_>, wide: Set<'_>) -> Plan {
        let levels_for = |span: usize| (usize::BITS - span.leading_zeros()).clamp(LEAST_LEVELS, self.most_levels);
        let whole = levels_for(narrow.span.saturating_add(wide.span));
        let shorter = (levels_for(narrow.span)..whole).map(|levels| self.plan(levels, narrow, wide));
        shorter.fold(self.plan(whole, narrow, wide), |best, plan| if plan.cost < best.cost { plan } else { best })
    }

    fn plan(&self, levels: u32, narrow: Set<'_>, wide: Set<'_>) -> Plan {
        let points = 1usize << levels;
        let narrow_width = if narrow.span < points / 4 * 3 { narrow.span + 1 } else { points / 2 };
        let wide_width = points + 1 - narrow_width;
        let (narrow_blocks, wide_blocks) =
            ((narrow.span / narrow_width) as u64 + 1, (wide.span / wide_width) as u64 + 1);
        let point_level =
            if self.vectors == Vectors::PORTABLE { cost::PORTABLE_POINT_LEVEL } else { cost::POINT_LEVEL };
        let product = cost::PRODUCT + points as u64 * u64::from(levels) * point_level;
        let loaded = narrow.members.len() as u64 * wide_blocks + wide.members.len() as u64 * narrow_blocks;
        Plan { levels, narrow_width, wide_width, cost: narrow_blocks * wide_blocks * product + loaded * cost::MEMBER }
    }

    /// Sets the bit of each sum, counted from the least.
    pub fn convolve(
        &mut self,
        one: Set<'_>,
        other: Set<'_>,
        bits: &mut [u64],
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let (narrow, wide) = by_span(one, other);
        let plan = self.cheapest_plan(narrow, wide);
        for narrow_block in blocks(narrow, plan.narrow_width) {
            for wide_block in blocks(wide, plan.wide_width) {
                let span = narrow_block.span + wide_block.span;
                debug_assert!(span < 1 << plan.levels, "no sum wraps around");
                self.multiply_sets(narrow_block, wide_block, 1 << plan.levels, tracker)?;
                let first = (narrow_block.lowest - narrow.lowest) as usize + (wide_block.lowest - wide.lowest) as usize;
                mark(&self.product.as_flattened().as_chunks().0[..=span / 64], first, bits, tracker)?;
            }
        }
        Ok(())
    }

    fn multiply_sets(
        &mut self,
        one: Set<'_>,
        other: Set<'_>,
        points: usize,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let half = points / LANES / 2;
        self.product.refill_cancellable(2 * half, Row::default(), tracker)?;
        for (node, target) in self.product.chunks_mut(half).enumerate() {
            self.factor.refill_cancellable(half, Row::default(), tracker)?;
            load(one, target.as_flattened_mut(), node, tracker)?;
            load(other, self.factor.as_flattened_mut(), node, tracker)?;
            multiply(target, &mut self.factor, node, self.vectors, tracker)?;
        }
        in_steps(&mut self.product, tracker, |low, high| self.vectors.run(Step::Join { low, high, node: 0 }))
    }
}

/// Adds `set`, backwards, to one of the two children of the whole polynomial. That split needs only signs.
fn load(set: Set<'_>, half: &mut [u32], node: usize, tracker: &mut ProgressTracker<'_>) -> HaltResult {
    let points = half.len();
    let upper_one = if node == 0 { 1 } else { PRIME - 1 };
    for members in set.members.chunks(STEP_ROWS) {
        tracker.tick(members.len())?;
        for &member in members {
            let backwards = ((member - set.lowest) as usize).wrapping_neg();
            let point = &mut half[backwards & (points - 1)];
            *point = sum(*point, if backwards & points == 0 { 1 } else { upper_one });
        }
    }
    Ok(())
}

/// Leaves in `target` its product with `factor`, as polynomials of `node`.
fn multiply(
    target: &mut [Row],
    factor: &mut [Row],
    node: usize,
    vectors: Vectors,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult {
    if target.len() <= STEP_ROWS {
        tracker.tick(target.len() * LANES)?;
        vectors.run(Step::Multiply { target, factor, node });
        return Ok(());
    }
    in_steps(target, tracker, |low, high| vectors.run(Step::Split { low, high, node }))?;
    in_steps(factor, tracker, |low, high| vectors.run(Step::Split { low, high, node }))?;
    let half = target.len() / 2;
    for (child, (target, factor)) in target.chunks_mut(half).zip(factor.chunks_mut(half)).enumerate() {
        multiply(target, factor, 2 * node + child, vectors, tracker)?;
    }
    in_steps(target, tracker, |low, high| vectors.run(Step::Join { low, high, node }))
}

/// Gives `step` matching parts of the two halves of `rows`.
fn in_steps(rows: &mut [Row], tracker: &mut ProgressTracker<'_>, step: impl Fn(&mut [Row], &mut [Row])) -> HaltResult {
    let (low, high) = rows.split_at_mut(rows.len() / 2);
    for (low, high) in low.chunks_mut(STEP_ROWS).zip(high.chunks_mut(STEP_ROWS)) {
        tracker.tick(low.len())?;
        step(low, high);
    }
    Ok(())
}

/// Sets a bit for each coefficient that is not 0, from the bit `first` on.
fn mark(coefficients: &[[u32; 64]], first: usize, bits: &mut [u64], tracker: &mut ProgressTracker<'_>) -> HaltResult {
    /// A product with this has the lowest bit of each byte in its top byte.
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
