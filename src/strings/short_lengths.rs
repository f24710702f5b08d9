//! Counts the maximal palindromes of fewer than eight letters, in a loop that has no unpredictable branch.
//!
//! A *centre* is a letter, or a gap between two letters, that may be the middle of a palindrome. The maximal palindrome
//! at a centre usually has only a few letters, and a loop that extends it letter by letter would mispredict a branch at
//! every centre.
//!
//! Each letter has an *opening* and a *closing* code, and two letters match if the left one's opening code equals the
//! right one's closing code (see `alphabet.rs`). Here one `u64` holds the opening codes of the four letters before a
//! centre, and another holds the closing codes of the four letters after it. Both have the letter nearest to the centre
//! in their lowest bits. So counting the trailing zeros in the XOR of the two numbers finds the innermost pair of
//! letters that does not match.

use super::alphabet::{CLOSES_NOTHING, OPENS_NOTHING};
use super::text::RecordText;
use crate::error::HaltResult;
use crate::progress::ProgressTracker;

/// The number of letters compared on each side of a centre. Their codes, of 16 bits each, fill one `u64`.
const PAIRS: usize = 4;
/// [`count_short_lengths`] counts the palindromes that are shorter than this.
pub(super) const SHORT_LENGTHS: usize = 2 * PAIRS;
/// One `u64` holds five counters of this many bits each. For `i` from 0 to 3, counter `i` counts the centres at which
/// the innermost `i` pairs match and the next pair does not. The last counter counts the centres at which all four
/// pairs match.
const COUNT_BITS: u32 = 12;
const MAX_COUNT: usize = (1 << COUNT_BITS) - 1;

/// For each length from 1 to 7, counts the centres whose maximal palindrome has that length. The result is indexed by
/// length. Reports one unit of progress for each letter.
pub(super) fn count_short_lengths(
    text: RecordText<'_>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<[u32; SHORT_LENGTHS]> {
    let RecordText { bytes, alphabet } = text;
    // `before` and `after` hold the codes on the two sides of a centre, with the nearest letter in the lowest bits. A
    // place beyond either end of the record gets the code of a break, so that it matches nothing.
    let shift_in = |after: u64, offset: usize| {
        after >> 16 | u64::from(bytes.get(offset).map_or(CLOSES_NOTHING, |&byte| alphabet.closing(byte))) << 48
    };
    let count_one = |before: u64, after: u64| 1 << ((before ^ after).trailing_zeros() / 16 * COUNT_BITS);
    let (mut before, mut after) = (u64::from(OPENS_NOTHING), (0..PAIRS).fold(0, shift_in));
    let mut counts = [0; SHORT_LENGTHS];
    for (batch, from) in bytes.chunks(MAX_COUNT).zip((0..).step_by(MAX_COUNT)) {
        let (mut even, mut odd) = (0u64, 0u64);
        for (&byte, offset) in batch.iter().zip(from..) {
            even += count_one(before, after);
            after = shift_in(after, offset + PAIRS);
            if alphabet.has_middle_letters() {
                odd += count_one(before, after) * u64::from(alphabet.opening(byte) == alphabet.closing(byte));
            }
            before = before << 16 | u64::from(alphabet.opening(byte));
        }
        for (length, count) in counts.iter_mut().enumerate().skip(1) {
            *count += ([even, odd][length % 2] >> (length as u32 / 2 * COUNT_BITS)) as u32 & MAX_COUNT as u32;
        }
        tracker.advance(batch.len())?;
    }
    Ok(counts)
}
