//! Passes over the centres that cannot have a palindrome of the least length wanted.
//!
//! The eight letters on each side of a centre lie in two machine words, so one comparison rules most
//! centres out, with a branch that is easy to predict. It only rules out: what passes is measured.

use super::text::{STRETCH, Text};
use crate::engine::Lengths;
use crate::error::HaltResult;
use crate::progress::ProgressTracker;

/// Letters in each window.
const WINDOW: usize = 8;

/// Gives the centres that remain in ascending order, and finishes a unit of work for each letter.
#[derive(Default)]
pub(super) struct Sieve {
    /// The next centre to test is twice this.
    at: usize,
    /// The low bytes of the opening codes before `at`, the nearest lowest.
    before: u64,
    /// The same for the closing codes from `at` on.
    after: u64,
    /// By parity: the bytes in which the windows have to agree.
    masks: [u64; 2],
    parities: [bool; 2],
    /// An odd centre that passed together with the even one before it.
    waiting: Option<u32>,
}

impl Sieve {
    pub fn new(text: Text<'_>, lengths: Lengths) -> Self {
        let after = (0..WINDOW).fold(0, |after, index| slide(after, text, index));
        let [even, odd] = lengths.parities;
        let mut sieve = Self { after, parities: [even, odd && text.reading.has_middle_letters()], ..Self::default() };
        sieve.require(lengths.min);
        sieve
    }

    /// From now on, only palindromes of at least `length` letters are wanted.
    pub fn require(&mut self, length: u32) {
        let low_bytes = |count: u32| !u64::MAX.checked_shl(8 * count.min(WINDOW as u32)).unwrap_or(0);
        self.masks = [length.div_ceil(2), length / 2].map(low_bytes);
    }

    /// The letters passed so far.
    pub fn position(&self) -> usize {
        self.at
    }

    #[inline(always)]
    pub fn next(&mut self, text: Text<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult<Option<u32>> {
        let mut found = self.waiting.take();
        while found.is_none() && self.at < text.bytes.len() {
            let (from, stop) = (self.at, text.bytes.len().min(self.at + STRETCH));
            found = match self.parities {
                [even, true] => self.search::<true>(text, stop, even),
                [even, false] => self.search::<false>(text, stop, even),
            };
            tracker.advance(self.at - from)?;
        }
        Ok(found)
    }

    #[inline]
    fn search<const ODD: bool>(&mut self, text: Text<'_>, stop: usize, wants_even: bool) -> Option<u32> {
        let (mut at, mut before, mut after) = (self.at, self.before, self.after);
        let (mut even, mut odd) = (false, false);
        for &byte in &text.bytes[at..stop] {
            even = wants_even & ((before ^ after) & self.masks[0] == 0);
            after = slide(after, text, at + WINDOW);
            odd = ODD & ((before ^ after) & self.masks[1] == 0);
            before = before << 8 | u64::from(text.reading.opening(byte) as u8);
            at += 1;
            if even | odd {
                break;
            }
        }
        (self.at, self.before, self.after) = (at, before, after);
        let centre = 2 * (at as u32 - 1);
        self.waiting = (even & odd).then_some(centre + 1);
        (even | odd).then_some(centre + u32::from(!even))
    }
}

/// Takes the letter at `index` in at the far end. Past the record any value does: nothing reaches there.
#[inline(always)]
fn slide(after: u64, text: Text<'_>, index: usize) -> u64 {
    let code = text.bytes.get(index).map_or(0, |&byte| text.reading.closing(byte));
    after >> 8 | u64::from(code) << 56
}
