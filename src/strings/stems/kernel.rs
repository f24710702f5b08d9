//! The inner loops of the bit planes. They are portable, and `vectors` compiles them again for wider registers.
//!
//! A *plane* has one bit for each letter, which says whether the letter has one of the four classes. Bit `x` of a
//! *row* says whether the left letter `x - depth` matches the right letter `x + depth + 1` (for an even spacer) or
//! `x + depth + 2` (for an odd spacer). So one bit position follows the pairs of one centre from row to row.

use super::classes::{CLASSES, ClassTable};
use super::limits::MAX_TESTED_PAIRS;

/// One call of [`count_matches`] tests this many centres of each parity.
pub(super) const ROW_BITS: usize = 512;
pub(super) const ROW_WORDS: usize = ROW_BITS / 64;
/// The planes are built for this many centres at a time, so that they stay in the processor's first cache.
pub(super) const BLOCK_BITS: usize = 8 * ROW_BITS;
/// The most depths at which outermost pairs are looked for with one set of planes.
pub(super) const MAX_DEPTHS: usize = 256;
/// A plane holds the letters of a block at every depth, and a row more, so that whole vectors can be read at its end.
const PLANE_BYTES: usize = (BLOCK_BITS + MAX_DEPTHS + MAX_TESTED_PAIRS as usize + 1 + 2 * ROW_BITS) / 8;

/// The plane of each class.
pub(super) type Planes = [[u8; PLANE_BYTES]; CLASSES];
pub(super) const EMPTY_PLANES: Planes = [[0; PLANE_BYTES]; CLASSES];
/// Copy `i` of the planes is shifted down by `i` bits, so that a vector at any bit offset takes one load.
pub(super) type ShiftedPlanes = [Planes; 8];
/// The bits of the even centres and of the odd centres at one depth.
pub(super) type RowPair = [[u64; ROW_WORDS]; 2];

/// The planes of 64 letters.
#[inline(always)]
pub(super) fn classify(letters: &[u8; 64], table: &ClassTable) -> [u64; CLASSES] {
    let mut planes = [0; CLASSES];
    for (index, eight) in letters.as_chunks::<8>().0.iter().enumerate() {
        let sets = u64::from_le_bytes(eight.map(|byte| table.sets[usize::from(byte)]));
        for (class, plane) in planes.iter_mut().enumerate() {
            // The multiplication gathers the lowest bit of each byte into the highest byte.
            let bits = (sets >> class & 0x0101_0101_0101_0101).wrapping_mul(0x0102_0408_1020_4080) >> 56;
            *plane |= bits << (8 * index);
        }
    }
    planes
}

/// The letters that one side's planes are made from.
#[derive(Clone, Copy)]
pub(super) struct PlaneInput<'a> {
    pub bytes: &'a [u8],
    pub table: &'a ClassTable,
    /// The offset of the letter for bit 0. Letters outside the record have no class.
    pub origin: isize,
    pub bits: usize,
}

/// Fills all copies of the planes. `classify` must give the same result as the function of that name.
#[inline(always)]
pub(super) fn build_planes(
    input: PlaneInput<'_>,
    planes: &mut ShiftedPlanes,
    classify: impl Fn(&[u8; 64], &ClassTable) -> [u64; CLASSES],
) {
    let [unshifted, shifted @ ..] = planes;
    let words = input.bits.div_ceil(64) + 1;
    for word in 0..words {
        let from = input.origin + 64 * word as isize;
        let bits = match input.bytes.get(from as usize..).and_then(<[u8]>::first_chunk) {
            Some(letters) => classify(letters, input.table),
            None => {
                let [start, end] = [from, from + 64].map(|offset| offset.clamp(0, input.bytes.len() as isize));
                let (mut letters, count) = ([0; 64], (end - start) as usize);
                if count == 0 {
                    [0; CLASSES]
                } else {
                    letters[..count].copy_from_slice(&input.bytes[start as usize..end as usize]);
                    classify(&letters, input.table).map(|bits| (bits & u64::MAX >> (64 - count)) << (start - from))
                }
            }
        };
        for (plane, bits) in unshifted.iter_mut().zip(bits) {
            plane.as_chunks_mut().0[word] = bits.to_le_bytes();
        }
    }
    for (class, plane) in unshifted.iter().enumerate() {
        for offset in (0..input.bits.div_ceil(8)).step_by(8 * ROW_WORDS) {
            let (low, high) = (load::<ROW_WORDS>(plane, offset), load::<ROW_WORDS>(plane, offset + 8));
            for (copy, shift) in shifted.iter_mut().zip(1..) {
                let target = copy[class][offset..offset + 8 * ROW_WORDS].as_chunks_mut().0;
                for word in 0..ROW_WORDS {
                    target[word] = (low[word] >> shift | high[word] << (64 - shift)).to_le_bytes();
                }
            }
        }
    }
}

#[inline(always)]
fn load<const WORDS: usize>(plane: &[u8; PLANE_BYTES], offset: usize) -> [u64; WORDS] {
    let (bytes, mut words) = (plane[offset..offset + 8 * WORDS].as_chunks().0, [0; WORDS]);
    for word in 0..WORDS {
        words[word] = u64::from_le_bytes(bytes[word]);
    }
    words
}

#[inline(always)]
fn load_classes<const WORDS: usize>(planes: &ShiftedPlanes, bit: usize) -> [[u64; WORDS]; CLASSES] {
    let ([a, b, c, d], offset) = (&planes[bit % 8], bit / 8);
    [load(a, offset), load(b, offset), load(c, offset), load(d, offset)]
}

/// The arguments and results of [`count_matches`].
pub(super) struct RowJob<'a> {
    pub left: &'a ShiftedPlanes,
    pub right: &'a ShiftedPlanes,
    /// The bits of the planes that hold the two letters of the first even centre in the first row.
    pub left_bit: usize,
    pub right_bit: usize,
    /// The number of words of each row that are wanted.
    pub words: usize,
    /// A centre passes in a row if at least `needed` of the `tested` rows up to that row match.
    pub tested: usize,
    pub needed: usize,
    /// The first `tested` items must be zero. The rest receive the rows.
    pub matches: &'a mut [RowPair],
    /// Receives the centres that pass in each row.
    pub passes: &'a mut [RowPair],
}

/// Computes the rows, `WORDS` words at a time, and returns the centres that pass in any row.
#[inline(always)]
pub(super) fn count_matches<const WORDS: usize>(job: RowJob<'_>) -> RowPair {
    match job.needed.max(job.tested - job.needed + 1) {
        ..=16 => count_in_bits::<WORDS, 5>(job),
        ..=32 => count_in_bits::<WORDS, 6>(job),
        _ => count_in_bits::<WORDS, 9>(job),
    }
}

/// Each centre has a signed counter of `BITS` bits: its matches in the latest `tested` rows, less `needed`. Bit `i` of
/// all the counters lies in one vector, so a few operations on vectors update them all.
#[inline(always)]
fn count_in_bits<const WORDS: usize, const BITS: usize>(job: RowJob<'_>) -> RowPair {
    let RowJob { left, right, left_bit, right_bit, words, tested, needed, matches, passes } = job;
    let mut any = [[0; ROW_WORDS]; 2];
    for first_word in (0..ROW_WORDS).step_by(WORDS).take_while(|&word| word < words) {
        let part = first_word..first_word + WORDS;
        let (left_bit, right_bit) = (left_bit + 64 * first_word, right_bit + 64 * first_word);
        let mut initial = [[0; WORDS]; BITS];
        for (bit, vector) in initial.iter_mut().enumerate() {
            *vector = [0u64.wrapping_sub((needed.wrapping_neg() >> bit & 1) as u64); WORDS];
        }
        let (mut counters, mut passed) = ([initial; 2], [[0; WORDS]; 2]);
        let mut even_right = load_classes::<WORDS>(right, right_bit);
        for (row, passes) in passes.iter_mut().enumerate() {
            let left = load_classes::<WORDS>(left, left_bit - row);
            let odd_right = load_classes::<WORDS>(right, right_bit + row + 1);
            for (parity, right) in [even_right, odd_right].iter().enumerate() {
                let (mut entering, mut leaving, mut passing) = ([0; WORDS], [0; WORDS], [0; WORDS]);
                leaving.copy_from_slice(&matches[row][parity][part.clone()]);
                for word in 0..WORDS {
                    for class in 0..CLASSES {
                        entering[word] |= left[class][word] & right[class][word];
                    }
                    // A counter rises where only `entering` matches, and falls where only `leaving` does. A carry goes
                    // on past a bit that was 1, and a borrow past a bit that was 0.
                    let mut carry = entering[word] ^ leaving[word];
                    for bits in &mut counters[parity] {
                        (bits[word], carry) = (bits[word] ^ carry, carry & (bits[word] ^ leaving[word]));
                    }
                    passing[word] = !counters[parity][BITS - 1][word];
                    passed[parity][word] |= passing[word];
                }
                matches[row + tested][parity][part.clone()].copy_from_slice(&entering);
                passes[parity][part.clone()].copy_from_slice(&passing);
            }
            even_right = odd_right;
        }
        for (any, passed) in any.iter_mut().zip(&passed) {
            any[part.clone()].copy_from_slice(passed);
        }
    }
    any
}
