//! The inner loops of the bit-plane method (`planes.rs`), which looks for stems by comparing the letters around
//! hundreds of centres at once. A *centre* is a place that could be the middle of a stem's spacer. The loops here work
//! on any processor, and `vectors.rs` compiles them again for processors with wide vector registers.
//!
//! The letters are divided into four *classes*, which for DNA are the four bases (see `classes.rs`). Each class has a
//! *plane*: a bit for each letter of a stretch of the record, set if the letter is in the class. A *pair* is two
//! letters at equal distances from a centre, one on each side of it. The *depth* of a pair is the number of pairs
//! between it and its centre. A *row* holds the pairs of many consecutive centres at one depth. It has a bit for each
//! centre, set if the classes of the pair's two letters match. A centre keeps the same bit in every row, and each row
//! is one deeper than the row before it. *Even* centres, which lie between two letters, and *odd* centres, which lie on
//! a letter, have separate rows. If `x` is the offset of the last letter before a centre, the centre's pair has its
//! left letter at `x - depth`, and its right letter at `x + depth + 1` (even) or `x + depth + 2` (odd).

use core::ops::{BitAnd, BitOr, BitXor};

use super::classes::{CLASSES, ClassTable};
use super::limits::MAX_TESTED_PAIRS;
use crate::memory::prefetch;

/// One call of [`count_matches`] tests up to this many even centres, and as many odd ones.
pub(super) const ROW_BITS: usize = 512;
pub(super) const ROW_WORDS: usize = ROW_BITS / 64;
/// The planes are built for a *block* of this many centres at a time, so that the planes stay in the processor's L1
/// cache.
pub(super) const BLOCK_BITS: usize = 8 * ROW_BITS;
/// The search tries a range of depths at which a stem's outermost pair could lie. Once built, the planes serve for at
/// most this many consecutive depths of that range. They are built again for the next depths.
pub(super) const MAX_DEPTHS: usize = 256;
/// The maximum number of letters in a plane: enough for the left letters, or the right letters, of all pairs that are
/// tested for `BLOCK_BITS` centres.
pub(super) const MAX_PLANE_BITS: usize = BLOCK_BITS + MAX_DEPTHS + MAX_TESTED_PAIRS as usize + 1;
/// A plane has room to spare, so that whole vectors can be read and written at its end.
const PLANE_BYTES: usize = (MAX_PLANE_BITS + 2 * ROW_BITS) / 8;

/// The plane of each class.
pub(super) type Planes = [[u8; PLANE_BYTES]; CLASSES];
pub(super) const EMPTY_PLANES: Planes = [[0; PLANE_BYTES]; CLASSES];
/// Eight copies of the planes. Bit `b` of copy `i` is bit `b + i` of the original, so a vector that starts at any bit
/// of a plane starts on a byte boundary in one of the copies, and can be read with one load.
pub(super) type ShiftedPlanes = [Planes; 8];
/// The two rows at one depth: first the row of the even centres, and then the row of the odd centres.
pub(super) type RowPair = [[u64; ROW_WORDS]; 2];

/// For each class, a word with a bit for each of the 64 letters, set if the letter is in that class.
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

/// What `build_planes` needs to build the planes for one side of the pairs: their left letters or their right letters.
#[derive(Clone, Copy)]
pub(super) struct PlaneInput<'a> {
    pub bytes: &'a [u8],
    pub table: &'a ClassTable,
    /// Bit 0 of each plane stands for the letter at this offset in `bytes`, which is the record. The offset may be
    /// negative. A bit that stands for an offset outside the record is 0 in every plane.
    pub origin: isize,
    pub bits: usize,
}

/// Fills all copies of the planes. The argument `classify` must give the same results as this module's [`classify`].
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
        // The letters of the next block are prefetched, because cache misses would otherwise take a third of this
        // loop's time.
        prefetch(input.bytes, (from + BLOCK_BITS as isize) as u32);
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
    // The length of each shifted copy is rounded up to a multiple of `ROW_BITS` bits, so that the vectorised loop needs
    // no scalar remainder.
    let words = input.bits.div_ceil(ROW_BITS) * ROW_WORDS;
    for (copy, shift) in shifted.iter_mut().zip(1..) {
        for (target, plane) in copy.iter_mut().zip(&*unshifted) {
            shift_down(&mut target.as_chunks_mut().0[..words], &plane.as_chunks().0[..=words], shift);
        }
    }
}

#[inline(always)]
fn shift_down(target: &mut [[u8; 8]], source: &[[u8; 8]], shift: u32) {
    for ((target, &low), &high) in target.iter_mut().zip(source).zip(&source[1..]) {
        *target = (u64::from_le_bytes(low) >> shift | u64::from_le_bytes(high) << (64 - shift)).to_le_bytes();
    }
}

/// The bits of one register. [`count_matches`] is written in terms of this trait, because the compiler does not
/// vectorise it well by itself.
pub(super) trait BitVector: Copy + BitAnd<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self> {
    const WORDS: usize;

    /// Reads the first `8 * WORDS` bytes, as little-endian words.
    fn from_bytes(bytes: &[u8]) -> Self;
    /// Reads the first `WORDS` words.
    fn from_words(words: &[u64]) -> Self;
    /// Writes the first `WORDS` words.
    fn write(self, words: &mut [u64]);

    #[inline(always)]
    fn filled(bit: bool) -> Self {
        Self::from_words(&[if bit { u64::MAX } else { 0 }; ROW_WORDS])
    }
}

impl BitVector for u64 {
    const WORDS: usize = 1;

    #[inline(always)]
    fn from_bytes(bytes: &[u8]) -> Self {
        Self::from_le_bytes(bytes.as_chunks().0[0])
    }

    #[inline(always)]
    fn from_words(words: &[u64]) -> Self {
        words[0]
    }

    #[inline(always)]
    fn write(self, words: &mut [u64]) {
        words[0] = self;
    }
}

#[inline(always)]
fn load_classes<V: BitVector>(planes: &ShiftedPlanes, bit: usize, flip: usize) -> [V; CLASSES] {
    let (planes, offset, flip) = (&planes[bit % 8], bit / 8, flip % CLASSES);
    let [a, b, c, d] = [&planes[flip], &planes[1 ^ flip], &planes[2 ^ flip], &planes[3 ^ flip]];
    [V::from_bytes(&a[offset..]), V::from_bytes(&b[offset..]), V::from_bytes(&c[offset..]), V::from_bytes(&d[offset..])]
}

/// The arguments and results of [`count_matches`].
pub(super) struct RowJob<'a> {
    pub left: &'a ShiftedPlanes,
    pub right: &'a ShiftedPlanes,
    /// Class `c` of `left` is compared with class `c ^ flip` of `right`. This lets `left` and `right` be the same
    /// planes: in DNA, the complement of the base with class `c` has class `c ^ 3`.
    pub flip: usize,
    /// Bit `left_bit` of `left` and bit `right_bit` of `right` stand for the two letters of the first pair: the pair of
    /// the first even centre in the first row.
    pub left_bit: usize,
    pub right_bit: usize,
    /// How many 64-bit words to compute, from the start of each row.
    pub words: usize,
    /// The *tested rows* of a row are that row and the `tested - 1` rows before it. A centre *passes* in a row if it
    /// has at most `allowed` mismatches in the tested rows. The caller looks for stems only at the pairs whose centres
    /// pass in the pair's row.
    pub tested: usize,
    pub allowed: usize,
    /// An exception to `tested`: from the row with this index on, each new row joins the tested rows and no old row
    /// leaves them, while `allowed` stays the same. The old rows that are kept are so deep that their pairs lie outside
    /// even the longest spacer allowed. So those pairs are in the arms of any stem that extends to the new row, and
    /// their mismatches count against that stem.
    pub growing_from: usize,
    /// Item `tested + r` receives row `r`. The first `tested` items must be zero. They stand for imaginary rows before
    /// row 0 in which every pair is a mismatch, so that the first rows need no special case.
    pub matches: &'a mut [RowPair],
    /// Item `r` receives a bit for each centre, set if the centre passes in row `r`. The length of this slice is the
    /// number of rows to compute.
    pub passes: &'a mut [RowPair],
}

/// Computes the rows, a vector at a time, and returns a bit for each centre, set if the centre passes in at least one
/// row.
#[inline(always)]
pub(super) fn count_matches<V: BitVector>(job: RowJob<'_>) -> RowPair {
    // Chooses how many bits each centre's counter needs. A counter holds `allowed` minus the centre's mismatches in the
    // tested rows, so its values range from `allowed - most_tested` to `allowed`.
    let most_tested = job.tested + job.passes.len().saturating_sub(job.growing_from);
    match most_tested.saturating_sub(job.allowed).max(job.allowed + 1) {
        ..=16 => count_in_bits::<V, 5>(job),
        17..=32 => count_in_bits::<V, 6>(job),
        33..=64 => count_in_bits::<V, 7>(job),
        _ => count_in_bits::<V, 10>(job),
    }
}

/// Each centre has a signed counter of `BITS` bits: `allowed` minus its mismatches in the tested rows. Bit `i` of all
/// the counters lies in one vector, so a few operations on vectors update them all.
#[inline(always)]
fn count_in_bits<V: BitVector, const BITS: usize>(job: RowJob<'_>) -> RowPair {
    let RowJob { left, right, flip, left_bit, right_bit, words, tested, allowed, growing_from, matches, passes } = job;
    let mut any = [[0; ROW_WORDS]; 2];
    let mut initial = [V::filled(false); BITS];
    for (bit, vector) in initial.iter_mut().enumerate() {
        *vector = V::filled(allowed.wrapping_sub(tested) >> bit & 1 == 1);
    }
    for word in (0..ROW_WORDS).step_by(V::WORDS).take_while(|&word| word < words) {
        let (left_bit, right_bit) = (left_bit + 64 * word, right_bit + 64 * word);
        let (mut counters, mut passed) = ([initial; 2], [V::filled(false); 2]);
        // The right letters of the odd centres in one row are those of the even centres in the next.
        let mut even_right = load_classes::<V>(right, right_bit, flip);
        for (row, passes) in passes.iter_mut().enumerate() {
            let left = load_classes::<V>(left, left_bit - row, 0);
            let odd_right = load_classes::<V>(right, right_bit + row + 1, flip);
            // Before `growing_from`, the oldest tested row leaves the count. From then on no row may leave. `dropped`
            // is then an imaginary row in which every pair matches, because removing such a row changes no count of
            // mismatches.
            let dropped = if row < growing_from { &matches[row] } else { &[[u64::MAX; ROW_WORDS]; 2] };
            let leaving = [V::from_words(&dropped[0][word..]), V::from_words(&dropped[1][word..])];
            for parity in 0..2 {
                let right = if parity == 0 { even_right } else { odd_right };
                let entering = left[0] & right[0] | left[1] & right[1] | left[2] & right[2] | left[3] & right[3];
                let passing = count(&mut counters[parity], entering, leaving[parity]);
                passed[parity] = passed[parity] | passing;
                entering.write(&mut matches[row + tested][parity][word..]);
                passing.write(&mut passes[parity][word..]);
            }
            even_right = odd_right;
        }
        passed[0].write(&mut any[0][word..]);
        passed[1].write(&mut any[1][word..]);
    }
    any
}

/// Adds 1 to each counter whose bit is set in `entering`, and subtracts 1 from each whose bit is set in `leaving`.
/// These two vectors hold the matches of the row that joins the tested rows and of the row that leaves them. Returns a
/// bit for each counter, set if the counter is then not negative.
#[inline(always)]
fn count<V: BitVector, const BITS: usize>(counters: &mut [V; BITS], entering: V, leaving: V) -> V {
    // A counter changes only where `entering` and `leaving` differ. An increment carries past each bit that was 1, and
    // a decrement borrows past each bit that was 0.
    let mut carry = entering ^ leaving;
    for bits in counters.iter_mut() {
        (*bits, carry) = (*bits ^ carry, carry & (*bits ^ leaving));
    }
    counters[BITS - 1] ^ V::filled(true)
}
