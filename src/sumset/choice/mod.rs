//! Chooses the method for each sumset. [`Method`] lists the methods, and the two input sets are called *operands*.
//!
//! The choice among the methods `Pairs`, `Bitset` and `Transform` depends on the processor, but the results and their
//! order must not. The sums are added to a bitset, the *target*, which is divided into tiles of 1,024 bits. The caller
//! later reads the tiles in the order in which they were first marked as in use, so that order affects the order of the
//! results. `SumsetFinder::add` therefore marks the tiles in an order that does not depend on the method.
//!
//! The three methods also give the same addends. If several pairs of members make a sum that is new to the target, each
//! method chooses the pair whose member from the first operand is smallest. `SumsetFinder::add` decides which operand
//! comes first. It looks only at each operand's number of members and at the distance from the operand's least member
//! to its greatest, so the decision is the same on every processor.
//!
//! The terms *addends*, *sumset* and *tile* are defined in `docs/glossary.md`.

#[cfg(not(target_os = "none"))]
mod few_sums;
#[cfg(not(target_os = "none"))]
mod usual_step;

use super::dense::{Dense, DenseMethod};
use super::sums::Bounds;
use super::target::{Addends, Operand, Target};
use super::transform::Convolution;
use super::vectors::Vectors;
use super::{bitset, pairs};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// A way to compute a sumset. To *convolve* is to treat each set as a polynomial with a term x^m for each member m, and
/// to multiply the two polynomials. The exponents that occur in the product are the sums.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "internals"), allow(dead_code, reason = "only tests and benchmarks force a method"))]
pub enum Method {
    /// Add each member of one set to each member of the other.
    Pairs,
    /// Hold one set as a bitset, shift it by each member of the other set, and combine the shifted copies by bitwise
    /// OR. This uses the widest vector instructions that the processor has.
    Bitset,
    /// Like `Bitset`, but use only the instructions that every processor of the compilation target has.
    PortableBitset,
    /// Convolve by `Fft` or by `Ntt`, whichever is quicker.
    Transform,
    /// Split the sets into blocks, and convolve the blocks by a fast Fourier transform in floating point.
    Fft,
    /// Convolve by a number-theoretic transform, which computes modulo a prime. Builds for bare metal (no operating
    /// system) lack this method, and use `Fft` instead.
    Ntt,
    /// Convolve in a time that is nearly linear in the number of members plus the number of distinct sums. This method
    /// gives no addends, and builds for bare metal lack it. So `Pairs` is used instead if addends are wanted, and on
    /// bare metal.
    Sparse,
}

/// Computes sumsets, and keeps its working memory from one sumset to the next.
pub(crate) struct SumsetFinder<'m> {
    /// If set, this method is used even if another would be faster. Tests and benchmarks set it.
    forced: Option<Method>,
    with_addends: bool,
    /// The addends of each sum, indexed by the sum.
    addends: Buffer<'m, Addends>,
    dense: Dense<'m>,
    #[cfg(not(target_os = "none"))]
    few_sums: few_sums::FewSums<'m>,
    #[cfg(not(target_os = "none"))]
    usual_step: usual_step::UsualStep<'m>,
}

impl<'m> SumsetFinder<'m> {
    pub fn new(heap: Heap<'m>, forced: Option<Method>, with_addends: bool) -> Self {
        let vectors = if forced == Some(Method::PortableBitset) { Vectors::PORTABLE } else { Vectors::widest() };
        let mut dense = Dense::new(heap, vectors);
        dense.transform.forced = match forced {
            Some(Method::Fft) => Some(Convolution::Fft),
            #[cfg(not(target_os = "none"))]
            Some(Method::Ntt) => Some(Convolution::Ntt),
            _ => None,
        };
        Self {
            forced,
            with_addends,
            addends: Buffer::new(heap),
            dense,
            #[cfg(not(target_os = "none"))]
            few_sums: few_sums::FewSums::new(heap, vectors),
            #[cfg(not(target_os = "none"))]
            usual_step: usual_step::UsualStep::new(heap),
        }
    }

    /// The addends of each sum, indexed by the sum. The slice is empty unless `new` was called with `with_addends` set
    /// to true. An entry is valid only if its sum lies within `Target::wanted`, and has been added since `Target::sums`
    /// was last cleared.
    pub fn addends(&self) -> &[Addends] {
        &self.addends
    }

    /// Inserts into `target` the sums x + y, where x is in one operand and y is in the other. Sums outside
    /// `target.wanted` may be left out. The sums must be below 2^31.
    pub fn add(
        &mut self,
        operands: [Operand<'_>; 2],
        target: &mut Target<'_, '_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let Some([one, other]) = trimmed(operands, target.wanted) else { return Ok(()) };
        let operands = if bitset::cost(one, other) <= bitset::cost(other, one) { [one, other] } else { [other, one] };
        let span = one.bounds_of_sums(other);
        target.sums.make_room(span.most, tracker)?;
        if self.with_addends && self.addends.len() <= span.most as usize {
            self.addends.pad_to_cancellable(span.most as usize + 1, [0; 2], tracker)?;
        }
        #[cfg(not(target_os = "none"))]
        if !self.with_addends && self.few_sums.try_sparse(operands, self.forced, target.sums, tracker)? {
            return Ok(());
        }

        if one.pairs_with(other) < span.tiles().len() as u64 && matches!(self.forced, None | Some(Method::Pairs)) {
            pairs::use_tiles(operands, target.sums, tracker)?;
            return pairs::add(operands, target.sums, &mut self.addends, tracker);
        }
        span.tiles().try_for_each(|index| target.sums.use_tile(index))?;
        let method = match self.forced {
            #[cfg(not(target_os = "none"))]
            None if self.few_sums.try_common_step(operands, &mut self.dense, target, &mut self.addends, tracker)? => {
                return Ok(());
            }
            #[cfg(not(target_os = "none"))]
            None if !self.with_addends
                && self.usual_step.try_add(operands, &mut self.few_sums, &mut self.dense, target, tracker)? =>
            {
                return Ok(());
            }
            None => self.dense.method_quicker_than_pairs(operands),
            Some(Method::Pairs | Method::Sparse) => None,
            Some(Method::Bitset | Method::PortableBitset) => Some(DenseMethod::Shifts),
            Some(Method::Transform | Method::Fft | Method::Ntt) => Some(DenseMethod::Transform),
        };
        match method {
            None => pairs::add(operands, target.sums, &mut self.addends, tracker),
            Some(method) => self.dense.add(operands, method, target, &mut self.addends, tracker),
        }
    }
}

/// Leaves out the members that are too small or too large to be part of any sum within `wanted`. Returns `None` if the
/// remaining members cannot make a sum within `wanted`.
fn trimmed([mut one, mut other]: [Operand<'_>; 2], wanted: Bounds) -> Option<[Operand<'_>; 2]> {
    for _each_side in 0..2 {
        let (&least, &most) = other.members.first().zip(other.members.last())?;
        let useful = Bounds { least: wanted.least.saturating_sub(most), most: wanted.most.checked_sub(least)? };
        (one, other) = (other, one.within(useful));
    }
    let is_empty = one.members.is_empty() || other.members.is_empty();
    (!is_empty && !one.bounds_of_sums(other).shared_with(wanted).is_empty()).then_some([one, other])
}
