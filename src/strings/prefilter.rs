//! Speeds up the search of a record by skipping the centres around which no palindrome can be as long as the caller's
//! minimum length. A *centre* is the midpoint of a possible palindrome. The centre of the letters `start..end` has the
//! number `start + end`, so an even centre lies between two letters and an odd centre lies on a letter.
//!
//! Each letter has an *opening code* and a *closing code* (see `alphabet.rs`). Two letters can stand opposite each
//! other in a palindrome if the left one's opening code equals the right one's closing code. The opening codes of the
//! eight letters before a centre are kept in one `u64`, and the closing codes of the eight letters after it in another.
//! A centre passes if the two integers agree for as many letters as a palindrome of the minimum length has on each
//! side, up to eight. This one comparison rules out most centres, with a branch that is easy to predict. A centre that
//! passes may still have no palindrome that is long enough, so the caller must measure the palindrome around it.

use super::text::{LETTERS_PER_TICK, RecordText};
use crate::engine::Lengths;
use crate::error::HaltResult;
use crate::progress::ProgressTracker;

/// The greatest number of letters that are compared on each side of a centre.
const WINDOW: usize = 8;

/// Yields, in ascending order, the centres that pass the test described at the top of this file. It reports one unit of
/// progress to the `ProgressTracker` for each letter of the record.
#[derive(Default)]
pub(super) struct Prefilter {
    /// The offset in the record of the next letter to read. The next centre to test lies just before that letter.
    at: usize,
    /// The low byte of the opening code of each of the eight letters before `at`. The letter nearest the centre is in
    /// the lowest byte.
    before: u64,
    /// The low byte of the closing code of each of the eight letters from `at` on. The letter nearest the centre is in
    /// the lowest byte.
    after: u64,
    /// Masks of the bytes in which `before` and `after` must agree for a centre to pass. The first mask is for even
    /// centres, and the second is for odd centres.
    masks: [u64; 2],
    /// The first entry says whether even centres are wanted, and the second whether odd centres are.
    parities: [bool; 2],
    /// `search` tests two centres at each letter: the even one before the letter and the odd one on it. If both pass,
    /// it returns the even centre, and the odd centre waits here for the following call of `next`.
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

/// Moves `after` on by one letter: its lowest byte is dropped, and its new highest byte is the low byte of the closing
/// code of the letter at `index`. If `index` is past the record's end, any code will do, because a false match only
/// lets through a centre that the caller then measures.
#[inline(always)]
fn slide(after: u64, text: RecordText<'_>, index: usize) -> u64 {
    let code = text.bytes.get(index).map_or(0, |&byte| text.alphabet.closing(byte));
    after >> 8 | u64::from(code) << 56
}
