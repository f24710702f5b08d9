//! Sumsets: every `x + y` for `x` in one set and `y` in another.
//!
//! The spine offsets of a group's two sides add up to the lengths of its palindromes.

mod bitset;
mod fft;
#[cfg(not(target_os = "none"))]
mod modular;
#[cfg(test)]
mod samples;
mod set;
mod tile;
#[allow(dead_code)]
mod transform;
mod vectors;

use bitset::Shifts;
use fft::Spectra;
use set::Set;
use vectors::Vectors;

use crate::error::Work;
use crate::memory::{Buffer, Heap};
use crate::progress::Pacer;

/// A way to compute a sumset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Add every pair.
    Pairs,
    /// OR shifted copies of one set, with the widest vectors that the processor has.
    Bitset,
    /// The same, with no instructions beyond those that the build may assume.
    PortableBitset,
    /// Convolve blocks.
    Fft,
}

#[derive(Clone, Copy)]
pub(crate) struct Sum {
    pub value: u32,
    /// If witnesses were asked for, a member of the left set that takes part in this sum.
    pub left: u32,
}

/// Times in tenths of a nanosecond, fitted to each method on random sets of 3 to 10^6 members.
/// `cargo bench sumset` shows how the choice that they make compares with each method.
mod cost {
    pub const PAIR: u64 = 8;
    pub const SORTED_PAIR: u64 = 100;
    /// To clear and read one word of the result.
    pub const RESULT_WORD: u64 = 5;
    pub const TILE_SHIFT: u64 = 20;
    /// To make the shifted copies of one word.
    pub const COPIED_WORD: u64 = 35;
}

/// On bare metal the ranges are short, and the code of a sort is a noticeable part of the flash.
const MAY_SORT: bool = cfg!(not(target_os = "none"));

/// Working memory for sumsets.
pub(crate) struct Sumset<'m> {
    /// If set, it is used whatever it costs.
    forced: Option<Method>,
    with_witnesses: bool,
    sums: Buffer<'m, Sum>,
    /// One bit for each number from the least sum to the greatest.
    bits: Buffer<'m, u64>,
    /// Beside each set bit, a member of the set that was listed rather than shifted.
    witnesses: Buffer<'m, u32>,
    shifts: Shifts<'m>,
    spectra: Spectra<'m>,
}

impl<'m> Sumset<'m> {
    pub fn new(heap: Heap<'m>, forced: Option<Method>, with_witnesses: bool) -> Self {
        Self {
            forced,
            with_witnesses,
            sums: Buffer::new(heap),
            bits: Buffer::new(heap),
            witnesses: Buffer::new(heap),
            shifts: Shifts::new(heap),
            spectra: Spectra::new(heap),
        }
    }

    /// The sums in ascending order. Both sets ascend strictly, and their sums fit 32 bits.
    pub fn of(&mut self, left: &[u32], right: &[u32], pacer: &mut Pacer<'_>) -> Work<&[Sum]> {
        self.sums.clear();
        if let (Some(left), Some(right)) = (Set::new(left), Set::new(right)) {
            self.compute(left, right, pacer)?;
        }
        Ok(&self.sums)
    }

    fn compute(&mut self, left: Set<'_>, right: Set<'_>, pacer: &mut Pacer<'_>) -> Work {
        let span = left.span + right.span;
        let pairs = left.members.len() as u64 * right.members.len() as u64;
        let sorting_wins = pairs * (cost::SORTED_PAIR - cost::PAIR) <= (span as u64 / 64 + 16) * cost::RESULT_WORD;
        let already_sorted = left.span == 0 || right.span == 0;
        let is_few = matches!(self.forced, None | Some(Method::Pairs)) && (sorting_wins || already_sorted);
        if is_few && (MAY_SORT || already_sorted) {
            self.list_pairs(left, right, pacer)?;
            if !already_sorted {
                self.sort_sums();
            }
            return Ok(());
        }
        self.bits.refill(bitset::words_for(span), 0)?;
        if self.with_witnesses {
            self.witnesses.pad_to(span + 1, 0)?;
        }
        let swapped = !is_few && bitset::cost(right, left) < bitset::cost(left, right);
        let (listed, shifted) = if swapped { (right, left) } else { (left, right) };
        let by_pairs = is_few || pairs * cost::PAIR <= bitset::cost(listed, shifted);
        match self.forced.unwrap_or(if by_pairs { Method::Pairs } else { Method::Bitset }) {
            Method::Pairs => self.mark_pairs(listed, shifted, pacer)?,
            Method::Fft => self.convolve(listed, shifted, pacer)?,
            Method::Bitset | Method::PortableBitset => {
                // Dense sets mostly fill their tiles long before the estimate says, so they get a trial.
                let by_fft = fft::cost(listed, shifted);
                let fft_may_win = self.forced.is_none() && by_fft < bitset::cost(listed, shifted);
                let budget = if fft_may_win { by_fft / 8 } else { u64::MAX };
                bitset::fill_through(&mut self.bits, span);
                if !self.shift(listed, shifted, budget, pacer)? {
                    self.bits.fill(0);
                    self.convolve(listed, shifted, pacer)?;
                }
            }
        }
        self.read_bits(left.lowest + right.lowest, swapped, pacer)
    }

    fn list_pairs(&mut self, left: Set<'_>, right: Set<'_>, pacer: &mut Pacer<'_>) -> Work {
        for &member in left.members {
            pacer.tick(right.members.len())?;
            self.sums.extend(right.members.iter().map(|&other| Sum { value: member + other, left: member }))?;
        }
        Ok(())
    }

    /// Keeps each sum once, with its least witness.
    fn sort_sums(&mut self) {
        self.sums.sort_unstable_by_key(|sum| (sum.value, sum.left));
        let mut kept = 1;
        for index in 1..self.sums.len() {
            self.sums[kept] = self.sums[index];
            kept += usize::from(self.sums[kept].value != self.sums[kept - 1].value);
        }
        self.sums.truncate(kept);
    }

    fn mark_pairs(&mut self, listed: Set<'_>, other: Set<'_>, pacer: &mut Pacer<'_>) -> Work {
        let (bits, witnesses) = (&mut *self.bits, &mut *self.witnesses);
        // Downwards, to leave the least witness as `sort_sums` does: every target must give the same.
        for &member in listed.members.iter().rev() {
            let offset = (member - listed.lowest) as usize;
            pacer.tick(other.members.len())?;
            for sum in other.offsets().map(|other| offset + other) {
                bits[sum / 64] |= 1 << (sum % 64);
                if let Some(witness) = witnesses.get_mut(sum) {
                    *witness = member;
                }
            }
        }
        Ok(())
    }

    /// Keeps those bits that are sums. False if that would cost more than `budget`.
    fn shift(&mut self, listed: Set<'_>, shifted: Set<'_>, budget: u64, pacer: &mut Pacer<'_>) -> Work<bool> {
        self.shifts.load(shifted)?;
        let vectors = if self.forced == Some(Method::PortableBitset) { Vectors::PORTABLE } else { Vectors::widest() };
        self.shifts.sift(listed, &mut self.bits, &mut self.witnesses, vectors, budget, pacer)
    }

    fn convolve(&mut self, listed: Set<'_>, other: Set<'_>, pacer: &mut Pacer<'_>) -> Work {
        self.spectra.convolve(listed, other, &mut self.bits, pacer)?;
        if self.with_witnesses {
            // Now that the sums are known, a tile can stop as soon as it has seen them all.
            self.shift(listed, other, u64::MAX, pacer)?;
        }
        Ok(())
    }

    fn read_bits(&mut self, lowest: u32, swapped: bool, pacer: &mut Pacer<'_>) -> Work {
        for (index, &word) in self.bits.iter().enumerate().filter(|&(_, &word)| word != 0) {
            pacer.tick(16)?;
            let mut rest = word;
            self.sums.extend((0..word.count_ones()).map(|_| {
                let offset = 64 * index + rest.trailing_zeros() as usize;
                rest &= rest - 1;
                let (value, witness) = (lowest + offset as u32, self.witnesses.get(offset).copied().unwrap_or(0));
                Sum { value, left: if swapped { value - witness } else { witness } }
            }))?;
        }
        Ok(())
    }
}
