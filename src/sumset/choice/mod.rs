//! Chooses the method for each sumset. [`Method`] lists the methods, and the two input sets are called *operands*.
//!
//! The choice among adding every pair, shifted bitsets and transforms depends on the processor, but the results and
//! their order must not. Sums are read in the order in which their tiles (blocks of 1,024 bits) were first marked as in
//! use, so the tiles are marked in the same order whichever of those methods is chosen. The methods also give the same
//! addends. For each sum that was not in the target already, they choose, among the pairs that make it, the one whose
//! member from the first operand is smallest. Which operand is first depends only on each one's number of members and
//! on the distance from its least member to its greatest, so it is the same on every processor.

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

/// A way to compute a sumset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "internals"), allow(dead_code, reason = "only tests and benchmarks force a method"))]
pub enum Method {
    /// Add every pair.
    Pairs,
    /// OR shifted copies of one set, with the widest vectors that the processor has.
    Bitset,
    /// OR shifted copies of one set, with only the instructions that the build may assume.
    PortableBitset,
    /// Convolve by `Fft` or by `Ntt`, whichever is quicker.
    Transform,
    /// Convolve blocks of the sets in floating point.
    Fft,
    /// Convolve modulo a prime. Bare metal lacks this method, and uses `Fft` instead.
    Ntt,
    /// Convolve in a time that is nearly linear in the number of members and sums. This method gives no addends, and
    /// bare metal lacks it. So `Pairs` is used instead if addends are wanted, and on bare metal.
    Sparse,
}

/// Working memory for sumsets.
pub(crate) struct Sumset<'m> {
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

impl<'m> Sumset<'m> {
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

    /// The addends of each sum, indexed by the sum. The slice is empty unless addends were asked for. An entry is valid
    /// only if its sum lies within `Target::wanted`, and has been added since `Target::sums` was last cleared.
    pub fn addends(&self) -> &[Addends] {
        &self.addends
    }

    /// Adds the sums of two sets to `target`. The sums must be below 2^31.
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

/// Leaves out the members that are too small or too large for any wanted sum. Returns `None` if the remaining members
/// cannot make a sum within `wanted`.
fn trimmed([mut one, mut other]: [Operand<'_>; 2], wanted: Bounds) -> Option<[Operand<'_>; 2]> {
    for _each_side in 0..2 {
        let (&least, &most) = other.members.first().zip(other.members.last())?;
        let useful = Bounds { least: wanted.least.saturating_sub(most), most: wanted.most.checked_sub(least)? };
        (one, other) = (other, one.within(useful));
    }
    let is_empty = one.members.is_empty() || other.members.is_empty();
    (!is_empty && !one.bounds_of_sums(other).shared_with(wanted).is_empty()).then_some([one, other])
}
