//! Computes sumsets by convolution. Each set is written as an array with a 1 at the index of each member, and the
//! convolution of the two arrays is nonzero exactly at the sums. The time depends on each set's span (its greatest
//! member minus its least), and hardly on the number of members.
//!
//! There are two methods, an FFT and a number-theoretic transform, and both are exact. Bare metal has only the FFT,
//! because a microcontroller has too little RAM for sets with long spans, and little flash memory for code.

#[cfg(not(target_os = "none"))]
mod ntt;
#[cfg(test)]
mod tests;

#[cfg(not(target_os = "none"))]
pub(super) use ntt::Ntt;

use super::fft::{self, Spectra};
use super::set::Set;
use super::vectors::Vectors;
use crate::error::HaltResult;
use crate::memory::Heap;
use crate::progress::ProgressTracker;

/// A way to convolve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Convolution {
    /// An FFT in `f32`, on blocks that are short enough for it to be exact. The time is quadratic in the number of
    /// blocks.
    Fft,
    /// A transform modulo a prime.
    #[cfg(not(target_os = "none"))]
    Ntt,
}

/// Working memory for convolutions.
pub(super) struct Transform<'m> {
    /// If set, this method is used even if the other would be faster. Tests and benchmarks set it.
    pub forced: Option<Convolution>,
    spectra: Spectra<'m>,
    #[cfg(not(target_os = "none"))]
    ntt: Ntt<'m>,
}

impl<'m> Transform<'m> {
    pub fn new(heap: Heap<'m>, #[cfg_attr(target_os = "none", expect(unused_variables))] vectors: Vectors) -> Self {
        Self {
            forced: None,
            spectra: Spectra::new(heap),
            #[cfg(not(target_os = "none"))]
            ntt: Ntt::new(heap, vectors),
        }
    }

    /// The estimated time of [`convolve`](Self::convolve), in tenths of a nanosecond.
    pub fn cost(&self, one: Set<'_>, other: Set<'_>) -> u64 {
        self.choose(one, other).1
    }

    fn choose(&self, one: Set<'_>, other: Set<'_>) -> (Convolution, u64) {
        let by_fft = (Convolution::Fft, fft::cost(one, other));
        match self.forced {
            Some(Convolution::Fft) => by_fft,
            #[cfg(target_os = "none")]
            None => by_fft,
            #[cfg(not(target_os = "none"))]
            Some(Convolution::Ntt) => (Convolution::Ntt, self.ntt.cost(one, other)),
            #[cfg(not(target_os = "none"))]
            None => core::cmp::min_by_key((Convolution::Ntt, self.ntt.cost(one, other)), by_fft, |choice| choice.1),
        }
    }

    /// Sets the bit of each sum, where bit 0 stands for the least sum. No bit is cleared, and `bits` must have a bit
    /// for every number from the least sum to the greatest.
    pub fn convolve(
        &mut self,
        one: Set<'_>,
        other: Set<'_>,
        bits: &mut [u64],
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        debug_assert!((one.span + other.span) / 64 < bits.len());
        match self.choose(one, other).0 {
            Convolution::Fft => self.spectra.convolve(one, other, bits, tracker),
            #[cfg(not(target_os = "none"))]
            Convolution::Ntt => self.ntt.convolve(one, other, bits, tracker),
        }
    }
}
