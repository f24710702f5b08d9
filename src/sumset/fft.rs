//! Computes the sumset of two sets of numbers, which is every sum of a member of one and a member of the other. It uses
//! a fast Fourier transform (FFT) in `f32`, on blocks that are short enough that rounding cannot change the answer.
//!
//! Each of the two sets is written as a vector that has a 1 at the index of each member and 0 elsewhere, and the vector
//! is cut into blocks of 4,096 entries. The convolution of the two vectors is at least 1 at the index of each sum and 0
//! elsewhere, so an error below 1/2 changes nothing. To compute the convolution, each block is transformed into its
//! *spectrum*, each spectrum of one set is multiplied by each of the other, and the products are transformed back.
//!
//! The input of a transform is padded with zeros to twice the length of a block. For the set called `plain`, that input
//! is one block. For the set called `packed`, it is two consecutive blocks, as the real and the imaginary part.
//!
//! To bound the error, let x be the input of any one transform of `packed`, y the input of any one transform of
//! `plain`, N = 2^13 the length of a transform, and ε = 2^-24. The crate microfft uses a radix-2 FFT with correctly
//! rounded twiddle factors, so a butterfly has a relative error below 5ε: ε from the twiddle factor, 2√2·ε from the
//! product and ε from the sum.
//!
//! - Each of the 13 stages of a transform is a multiple of a unitary map, so no stage magnifies an earlier relative
//!   error. The error of a spectrum is therefore at most 13 · 5ε = 65ε times the spectrum's 2-norm.
//! - By Cauchy–Schwarz, the product of two spectra has a 1-norm of at most N·‖x‖₂·‖y‖₂. Its error is at most
//!   (65 + 65 + 3)ε times that bound: 65ε from each spectrum, and 3ε from multiplying them. The products that cover the
//!   same range of sums are added up before the inverse transform, and adding k of them raises the relative error by at
//!   most kε.
//! - Each output of the inverse transform depends on every input through a chain of 13 butterflies, so its error is at
//!   most 65ε times the 1-norm of the inputs. The output is then divided by N.
//!
//! ```text
//! error ≤ (198 + k) · 2^-24 · Σ ‖x‖₂·‖y‖₂
//! ```
//!
//! The sum Σ is over the k products. Whenever one more product would take k above 58 or Σ above 2^14, the total so far
//! is transformed back and a new total is started. So the error is at most 256 · 2^-24 · 2^14 = 1/4.

use microfft::Complex32;

use super::set::Set;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

const POINTS: usize = 8192;
const BLOCK: usize = POINTS / 2;
const MAX_PRODUCTS: usize = 58;
const MAX_NORM: u32 = 1 << 14;

/// The amount of work, in steps of a few nanoseconds, that is reported as progress for one transform, or for one
/// product of two spectra.
const STEPS: usize = POINTS;

/// The estimated times of one transform and of one product of two spectra, in tenths of a nanosecond.
const TRANSFORM_COST: u64 = 700_000;
const PRODUCT_COST: u64 = 60_000;

const ZERO: Complex32 = Complex32::new(0.0, 0.0);

pub(super) fn cost(packed: Set<'_>, plain: Set<'_>) -> u64 {
    let pairs = packed.members.len() as u64 * plain.members.len() as u64;
    let (packed, plain) = ((packed.span / POINTS + 1) as u64, (plain.span / BLOCK + 1) as u64);
    // This is Σ ‖x‖₂·‖y‖₂ over all products, if the members are spread evenly. One more inverse transform is needed
    // each time that sum reaches `MAX_NORM`.
    let norms = libm::sqrtf(pairs as f32 * (packed * plain) as f32) as u64;
    (3 * packed + 2 * plain + norms / u64::from(MAX_NORM)) * TRANSFORM_COST + packed * plain * PRODUCT_COST
}

/// The transformed blocks of one set.
struct Blocks<'m> {
    points: Buffer<'m, Complex32>,
    /// The number of members in the input of each transform, which is one block, or two for the packed set. That number
    /// is the square of the input's 2-norm.
    members: Buffer<'m, u32>,
}

impl Blocks<'_> {
    /// Transforms `set` in parts that each cover a range of `width` consecutive numbers. If a part is two blocks wide,
    /// its second block is the imaginary part of the input, which halves the number of products.
    fn load(&mut self, set: Set<'_>, width: usize, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let count = set.span / width + 1;
        self.points.refill_cancellable(count.saturating_mul(POINTS), ZERO, tracker)?;
        self.members.refill(count, 0)?;
        for distance in set.distances_from_lowest() {
            tracker.tick(1)?;
            let point = &mut self.points[distance / width * POINTS + distance % BLOCK];
            *(if distance % width < BLOCK { &mut point.re } else { &mut point.im }) = 1.0;
            self.members[distance / width] += 1;
        }
        for (points, &members) in self.points.as_chunks_mut().0.iter_mut().zip(self.members.iter()) {
            if members > 0 {
                tracker.tick(STEPS)?;
                transform(points);
            }
        }
        Ok(())
    }

    fn spectrum(&self, block: usize) -> &[Complex32] {
        &self.points[block * POINTS..][..POINTS]
    }
}

/// Working memory for the FFT: the spectra of both sets' blocks, and a running total of their products.
pub(super) struct Spectra<'m> {
    packed: Blocks<'m>,
    plain: Blocks<'m>,
    total: Buffer<'m, Complex32>,
}

impl<'m> Spectra<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        let [packed, plain] = [(); 2].map(|()| Blocks { points: Buffer::new(heap), members: Buffer::new(heap) });
        Self { packed, plain, total: Buffer::new(heap) }
    }

    /// Sets the bit in `bits` for each sum, where bit 0 stands for the least sum.
    pub fn convolve(
        &mut self,
        packed: Set<'_>,
        plain: Set<'_>,
        bits: &mut [u64],
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        self.each_count(packed, plain, tracker, |sum, count| {
            if count > 0.5 {
                bits[sum / 64] |= 1 << (sum % 64);
            }
        })
    }

    /// Calls `visit(sum, count)`, where `sum` is measured from the least sum. The same `sum` may be visited several
    /// times. Apart from rounding errors, its counts add up to the number of pairs of members that have this sum. Some
    /// numbers that are not in the sumset are visited too, and their counts are about 0.
    fn each_count(
        &mut self,
        packed: Set<'_>,
        plain: Set<'_>,
        tracker: &mut ProgressTracker<'_>,
        mut visit: impl FnMut(usize, f32),
    ) -> HaltResult {
        self.packed.load(packed, 2 * BLOCK, tracker)?;
        self.plain.load(plain, BLOCK, tracker)?;
        self.total.refill(POINTS, ZERO)?;
        let (packed, plain) = (&self.packed, &self.plain);
        for output in 0..2 * packed.members.len() + plain.members.len() {
            let (mut products, mut norms) = (0, 0);
            for (one, &members) in packed.members.iter().enumerate().take(output / 2 + 1) {
                let other = output - 2 * one;
                let squared = members * plain.members.get(other).unwrap_or(&0);
                if squared == 0 {
                    continue;
                }
                // This is an upper bound on ‖x‖₂·‖y‖₂. Adding 2 makes up for the cast, which rounds down, and for the
                // rounding error of the square root.
                let norm = libm::sqrtf(squared as f32) as u32 + 2;
                if products == MAX_PRODUCTS || norms + norm > MAX_NORM {
                    drain(&mut self.total, output * BLOCK, &mut visit);
                    (products, norms) = (0, 0);
                }
                tracker.tick(STEPS)?;
                for ((total, x), y) in self.total.iter_mut().zip(packed.spectrum(one)).zip(plain.spectrum(other)) {
                    *total += x * y;
                }
                (products, norms) = (products + 1, norms + norm);
            }
            if products > 0 {
                drain(&mut self.total, output * BLOCK, &mut visit);
            }
        }
        Ok(())
    }
}

/// Applies the inverse transform to `total`, passes each value to `visit`, and resets `total` to zero.
fn drain(total: &mut [Complex32], first_sum: usize, visit: &mut impl FnMut(usize, f32)) {
    total.as_chunks_mut().0.iter_mut().for_each(transform);
    // The inverse is computed as a forward transform whose outputs are read backwards and divided by `POINTS`.
    for (index, point) in total.iter_mut().enumerate() {
        let sum = first_sum + (POINTS - index) % POINTS;
        visit(sum, point.re / POINTS as f32);
        visit(sum + BLOCK, point.im / POINTS as f32);
        *point = ZERO;
    }
}

#[inline(never)]
fn transform(points: &mut [Complex32; POINTS]) {
    let _in_place = microfft::complex::cfft_8192(points);
}

#[cfg(test)]
mod tests {
    use std::vec;
    use std::vec::Vec;

    use super::*;

    /// Adds an arithmetic progression to itself, and checks the number of pairs that make each sum. Returns the largest
    /// rounding error of any count that `each_count` gives.
    fn worst_error(step: usize, members: usize) -> f32 {
        let set: Vec<u32> = (0..members).map(|index| (index * step) as u32).collect();
        let set = Set::new(&set).unwrap();
        let mut counts = vec![0; 2 * set.span + 4 * POINTS];
        let mut worst = 0f32;
        let visit = |sum: usize, count: f32| {
            assert!(count <= MAX_NORM as f32, "the inverse came too late");
            worst = worst.max((count - count.round()).abs());
            counts[sum] += count.round() as i64;
        };
        Spectra::new(Heap::default()).each_count(set, set, &mut ProgressTracker::new(None), visit).unwrap();
        for (sum, &count) in counts.iter().enumerate() {
            let pairs = members.saturating_sub((sum / step).abs_diff(members - 1));
            assert_eq!(count, if sum % step == 0 { pairs as i64 } else { 0 }, "sum {sum}");
        }
        worst
    }

    #[test]
    fn all_ones_stay_exact_at_the_greatest_norm() {
        assert!(worst_error(1, 8 * POINTS) < 0.25);
    }

    #[test]
    fn both_limits_at_once_stay_exact() {
        // With members 21 apart, `MAX_NORM` and `MAX_PRODUCTS` are reached at about the same time.
        assert!(worst_error(21, (MAX_PRODUCTS + 2) * POINTS / 21) < 0.25);
    }
}
