//! Skips the centres that cannot have a palindrome of the minimum length. A centre is numbered by the start plus the
//! end of its palindromes, so an even centre lies between two letters and an odd centre lies on a letter.
//!
//! The eight letters on each side of a centre are kept in two machine words, one side as opening codes and the other as
//! closing codes. Two letters pair if the left one's opening code equals the right one's closing code (see
//! `alphabet.rs`). So one comparison of the two words rules out most centres, with a branch that is easy to predict. A
//! centre that passes this test may still have no palindrome that is long enough, so the caller must measure the
//! palindrome around it.

use super::text::{LETTERS_PER_TICK, RecordText};
use crate::engine::Lengths;
use crate::error::HaltResult;
use crate::progress::ProgressTracker;

/// The number of letters that are compared on each side of a centre.
const WINDOW: usize = 8;

/// Gives the centres that pass, in ascending order. It reports one unit of progress for each letter.
#[derive(Default)]
pub(super) struct Prefilter {
    /// The offset of the next letter. The next centre to test lies just before that letter.
    at: usize,
    /// The low byte of the opening code of each of the eight letters before `at`. The letter nearest the centre is in
    /// the lowest byte.
    before: u64,
    /// The low byte of the closing code of each of the eight letters from `at` on. The letter nearest the centre is in
    /// the lowest byte.
    after: u64,
    /// The bytes in which `before` and `after` must agree, for an even centre and for an odd centre.
    masks: [u64; 2],
    /// Whether even centres and whether odd centres are wanted.
    parities: [bool; 2],
    /// An odd centre that passed in the same step as the even centre before it, and is to be given next.
    waiting: Option<u32>,
}

impl Prefilter {
    pub fn new(text: RecordText<'_>, lengths: Lengths) -> Self {
        let after = (0..WINDOW).fold(0, |after, index| slide(after, text, index));
        let [even, odd] = lengths.parities;
        let mut prefilter =
            Self { after, parities: [even, odd && text.alphabet.has_middle_letters()], ..Self::default() };
        prefilter.require(lengths.min);
        prefilter
    }

    /// From now on, only palindromes of at least `length` letters are wanted.
    pub fn require(&mut self, length: u32) {
        let low_bytes = |count: u32| !u64::MAX.checked_shl(8 * count.min(WINDOW as u32)).unwrap_or(0);
        self.masks = [length.div_ceil(2), length / 2].map(low_bytes);
    }

    /// The number of letters read so far.
    pub fn position(&self) -> usize {
        self.at
    }

    #[inline(always)]
    pub fn next(&mut self, text: RecordText<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult<Option<u32>> {
        let mut found = self.waiting.take();
        while found.is_none() && self.at < text.bytes.len() {
            let (from, stop) = (self.at, text.bytes.len().min(self.at + LETTERS_PER_TICK));
            found = match self.parities {
                [even, true] => self.search::<true>(text, stop, even),
                [even, false] => self.search::<false>(text, stop, even),
            };
            tracker.advance(self.at - from)?;
        }
        Ok(found)
    }

    #[inline]
    fn search<const ODD: bool>(&mut self, text: RecordText<'_>, stop: usize, wants_even: bool) -> Option<u32> {
        let (mut at, mut before, mut after) = (self.at, self.before, self.after);
        let (mut even, mut odd) = (false, false);
        for &byte in &text.bytes[at..stop] {
            even = wants_even & ((before ^ after) & self.masks[0] == 0);
            after = slide(after, text, at + WINDOW);
            odd = ODD & ((before ^ after) & self.masks[1] == 0);
            before = before << 8 | u64::from(text.alphabet.opening(byte) as u8);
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

/// Shifts the closing code of the letter at `index` into the highest byte of `after`. Past the record's end any code
/// will do, because a false match only lets through a centre that the caller then measures.
#[inline(always)]
fn slide(after: u64, text: RecordText<'_>, index: usize) -> u64 {
    let code = text.bytes.get(index).map_or(0, |&byte| text.alphabet.closing(byte));
    after >> 8 | u64::from(code) << 56
}
