//! Computes the sumset of two sets of numbers by convolution. Each set is written as an array whose item i is 1 if i is
//! a member and 0 otherwise. Item s of the convolution of the two arrays is then nonzero exactly if s is a member of
//! one set plus a member of the other. The time depends on each set's span (its greatest member minus its least), and
//! hardly on the number of members.
//!
//! There are two methods, a fast Fourier transform (FFT) and a number-theoretic transform (NTT), and both are exact.
//! Builds for bare metal leave out the NTT. Its code would take up scarce flash memory, and it pays off on sets with
//! long spans, which need more RAM than a microcontroller has.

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
    /// An FFT in `f32`. The two arrays are cut into blocks so short that rounding cannot change the result. Each block
    /// of one array is convolved with each block of the other, so the time is quadratic in the number of blocks.
    Fft,
    /// A number-theoretic transform, which is a Fourier transform in the integers modulo a prime.
    #[cfg(not(target_os = "none"))]
    Ntt,
}

/// Working memory for convolutions.
pub(super) struct Transform<'m> {
    /// The method to use regardless of speed. Tests and benchmarks set this field. With `None`, each convolution uses
    /// the method that is estimated to be faster.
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

    /// Sets a bit in `bits` for each sum of a member of `one` and a member of `other`. Bit i stands for the least such
    /// sum plus i. No bit is cleared, and `bits` must have a bit for every number from the least sum to the greatest.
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
