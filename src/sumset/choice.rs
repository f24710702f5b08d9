//! Choosing the method for each sumset.
//!
//! The choice depends on the processor, so every method must give the same: the same tiles in use, and for
//! each new sum the addends with the least member of the **listed** set, which is chosen by its shape alone.

use super::dense::{Dense, Plan};
use super::sums::Bounds;
use super::target::{Addends, Operand, Target};
use super::transform::Convolution;
use super::vectors::Vectors;
use super::{bitset, cost, pairs};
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
    /// The same, with no instructions beyond those that the build may assume.
    PortableBitset,
    /// Convolve, by whichever of the next two is quicker.
    Transform,
    /// Convolve blocks in floats.
    Fft,
    /// Convolve modulo a prime. Bare metal has no such method, and uses floats.
    Ntt,
}

/// No transform is quicker than this many tenths of a nanosecond, so smaller sumsets need not ask.
const QUICKEST_TRANSFORM: u64 = 20_000;

/// Working memory for sumsets.
pub(crate) struct Sumset<'m> {
    /// If set, it is used whatever it costs.
    forced: Option<Method>,
    with_addends: bool,
    /// By sum.
    addends: Buffer<'m, Addends>,
    dense: Dense<'m>,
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
        Self { forced, with_addends, addends: Buffer::new(heap), dense }
    }

    /// If they were asked for, the addends of each wanted sum that was added since its set was last empty.
    pub fn addends(&self) -> &[Addends] {
        &self.addends
    }

    /// Adds the sums of two sets to `target`. They must be below 2^31.
    pub fn add(
        &mut self,
        operands: [Operand<'_>; 2],
        target: &mut Target<'_, '_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let Some([one, other]) = trimmed(operands, target.wanted) else { return Ok(()) };
        let costs = [bitset::cost(one, other), bitset::cost(other, one)];
        let (operands, by_shifts) =
            if costs[0] <= costs[1] { ([one, other], costs[0]) } else { ([other, one], costs[1]) };
        let span =
            Bounds { least: one.bounds().least + other.bounds().least, most: one.bounds().most + other.bounds().most };
        target.sums.make_room(span.most, tracker)?;
        if self.with_addends && self.addends.len() <= span.most as usize {
            self.addends.pad_to_cancellable(span.most as usize + 1, [0; 2], tracker)?;
        }

        let pair_count = one.members.len() as u64 * other.members.len() as u64;
        if pair_count < span.tiles().len() as u64 && matches!(self.forced, None | Some(Method::Pairs)) {
            pairs::use_tiles(operands, target.sums, tracker)?;
            return pairs::add(operands, target.sums, &mut self.addends, tracker);
        }
        span.tiles().try_for_each(|index| target.sums.use_tile(index))?;
        let plan = match self.forced {
            None => self.cheapest(operands, pair_count * cost::PAIR, by_shifts),
            Some(Method::Pairs) => None,
            Some(Method::Bitset | Method::PortableBitset) => Some(Plan::Shifts),
            Some(Method::Transform | Method::Fft | Method::Ntt) => Some(Plan::Transform),
        };
        match plan {
            None => pairs::add(operands, target.sums, &mut self.addends, tracker),
            Some(plan) => {
                let bounds = span.shared_with(target.wanted);
                self.dense.add((operands, bounds), plan, (target, &mut self.addends), tracker)
            }
        }
    }

    /// `None` stands for pairs.
    fn cheapest(&self, [one, other]: [Operand<'_>; 2], by_pairs: u64, by_shifts: u64) -> Option<Plan> {
        let by_transform = match by_pairs.min(by_shifts) {
            0..QUICKEST_TRANSFORM => u64::MAX,
            _ => self.dense.transform.cost(one.set(), other.set()),
        };
        if by_pairs <= by_shifts.min(by_transform) {
            None
        } else if by_shifts <= by_transform {
            Some(Plan::Shifts)
        } else {
            Some(Plan::Trial)
        }
    }
}

/// Leaves out the members that are too small or too large for any wanted sum. `None` if no such sum is left.
fn trimmed([mut one, mut other]: [Operand<'_>; 2], wanted: Bounds) -> Option<[Operand<'_>; 2]> {
    for _each_side in 0..2 {
        let (&least, &most) = other.members.first().zip(other.members.last())?;
        let useful = Bounds { least: wanted.least.saturating_sub(most), most: wanted.most.checked_sub(least)? };
        (one, other) = (other, one.within(useful));
    }
    let ([one_least, other_least], [one_most, other_most]) =
        ([one.members.first()?, other.members.first()?], [one.members.last()?, other.members.last()?]);
    let span = Bounds { least: one_least + other_least, most: one_most + other_most };
    (!span.shared_with(wanted).is_empty()).then_some([one, other])
}
