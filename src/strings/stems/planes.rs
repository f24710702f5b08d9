//! The bit-plane method, a fast first test in the search for stems. It compares the letters around hundreds of centres
//! at a time, where a *centre* is a place that could be the middle of a stem's spacer. It *proposes* the pairs of
//! letters that may belong to a stem, and the caller then checks those pairs exactly. `kernel.rs` has the inner loops.
//!
//! A *pair* is two letters at equal distances from a centre, and its *depth* is the number of pairs between it and the
//! centre. A pair *matches* if its letters may stand opposite each other in a stem, as A and T may. A pair's start is
//! the offset of its left letter in the record, and its length counts both letters and all letters between them. The
//! method compares only the letters' *classes*, of which there are four: for DNA, the four bases. Each class has a
//! *plane*: a bit for each letter in a stretch of the record, set if the letter is in that class. A centre's *parity*
//! says whether it lies between two letters (even) or on a letter (odd). Each depth has a *row* for each parity: a bit
//! for each centre of that parity, set if the classes say that the centre's pair at that depth may match.

use core::ops::Range;

use super::classes::LetterClasses;
use super::kernel::{
    BLOCK_BITS, EMPTY_PLANES, MAX_DEPTHS, MAX_PLANE_BITS, PlaneInput, ROW_BITS, ROW_WORDS, RowJob, RowPair,
    ShiftedPlanes,
};
use super::vectors::PlaneInstructions;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::strings::text::Span;

/// Describes the pairs that the bit-plane method or the seed method (`seeds.rs`) must propose. Such a pair has its
/// start in `starts` and its length in `lengths`. It also *passes* this test: at most `mismatches` pairs fail to match
/// among the pair itself and the `tested - 1` pairs just inside it. A method is allowed to propose pairs that fail the
/// test too, if their start and length are in those ranges.
pub(super) struct PairQuery<'a> {
    pub bytes: &'a [u8],
    pub classes: &'a LetterClasses,
    pub instructions: PlaneInstructions,
    pub starts: Range<u32>,
    /// `lengths.start` is at least twice `tested`, so that each pair has enough pairs inside it to test.
    pub lengths: Range<u32>,
    pub tested: u32,
    pub mismatches: u32,
    /// The maximum length of a spacer. A pair that is longer than this cannot lie in the spacer, so it is in the arms
    /// of any stem that reaches it. So a pair need not be proposed if there are more than `mismatches` mismatches among
    /// such long pairs, counting the pair itself and those inside it.
    pub max_spacer: u32,
    /// If set, a pair need only be proposed if it matches and the next pair outwards does not.
    pub only_run_ends: bool,
}

/// A callback that receives each proposed pair, as the `Span` (range of offsets) that covers both its letters and all
/// letters between them.
pub(super) trait PairVisitor: FnMut(Span, &mut ProgressTracker<'_>) -> HaltResult {}

impl<F: FnMut(Span, &mut ProgressTracker<'_>) -> HaltResult> PairVisitor for F {}

/// Runs the bit-plane method, and owns the buffers that it reuses from one scan to the next.
pub(super) struct PlaneScanner<'m> {
    /// Two sets of planes: one for the left letters of the pairs, and one for their right letters.
    planes: Buffer<'m, ShiftedPlanes>,
    /// Room for the rows that `count_matches` computes for one [`RowJob`].
    words: Buffer<'m, u64>,
}

impl<'m> PlaneScanner<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { planes: Buffer::new(heap), words: Buffer::new(heap) }
    }

    /// Calls `visit` for the pairs that `query` describes. Each pair is given at most once, in no particular order.
    pub fn scan(
        &mut self,
        query: &PairQuery<'_>,
        tracker: &mut ProgressTracker<'_>,
        mut visit: impl PairVisitor,
    ) -> HaltResult {
        debug_assert!(!query.lengths.is_empty() && query.lengths.start >= 2 * query.tested);
        if self.planes.is_empty() {
            self.planes.reserve_exact(2)?;
            self.planes.pad_to(2, [EMPTY_PLANES; 8])?;
        }
        let depths = query.lengths.start as usize / 2 - 1..(query.lengths.end as usize - 1) / 2;
        for first in depths.clone().step_by(MAX_DEPTHS) {
            self.scan_depths(query, first..depths.end.min(first + MAX_DEPTHS), tracker, &mut visit)?;
        }
        Ok(())
    }

    fn scan_depths(
        &mut self,
        query: &PairQuery<'_>,
        depths: Range<usize>,
        tracker: &mut ProgressTracker<'_>,
        visit: &mut impl PairVisitor,
    ) -> HaltResult {
        let PairQuery { bytes, classes, instructions, .. } = *query;
        let tested = query.tested as usize;
        // Rows are computed for `depths`, for the `tested - 1` depths before that range, which the test of its first
        // depth needs, and for one depth after it, which `only_run_ends` needs.
        let (first_depth, rows) = (depths.start + 1 - tested, tested + depths.len());
        let (matches, passes) = aligned_rows(&mut self.words, tested + 2 * rows)?.split_at_mut(tested + rows);
        matches[..tested].fill([[0; ROW_WORDS]; 2]);
        let [left, right] = &mut self.planes[..] else { unreachable!("`scan` made two sets of planes") };
        // Here a centre is numbered by the offset of the left letter of its innermost pair, so each number stands for
        // two centres, one of each parity.
        let centres_end =
            (query.starts.end as usize + depths.end - 1).min(bytes.len().saturating_sub(depths.start + 1));
        for block in (query.starts.start as usize + depths.start..centres_end).step_by(BLOCK_BITS) {
            let centres = BLOCK_BITS.min(centres_end - block);
            let (bits, origin) = (centres + rows, block as isize - depths.end as isize);
            // The planes are built for a block of consecutive centres. The stretch of the record that holds the right
            // letters of the block's pairs begins `gap` letters after the stretch that holds their left letters. If
            // `classes.flip` is `Some`, the planes for right letters are just the planes for left letters, perhaps in
            // another order. Then one set of planes serves for both sides, provided that both stretches together fit in
            // `MAX_PLANE_BITS`.
            let gap = depths.end + first_depth + 1;
            let input = PlaneInput { bytes, table: &classes.left, origin, bits };
            let (right, right_bit, flip) = if let Some(flip) = classes.flip.filter(|_| gap + bits <= MAX_PLANE_BITS) {
                instructions.build_planes(PlaneInput { bits: gap + bits, ..input }, left);
                (&*left, gap, flip)
            } else {
                instructions.build_planes(input, left);
                instructions
                    .build_planes(PlaneInput { table: &classes.right, origin: origin + gap as isize, ..input }, right);
                (&*right, 0, 0)
            };
            for offset in (0..centres).step_by(ROW_BITS) {
                tracker.tick(4 * rows)?;
                let count = ROW_BITS.min(centres - offset);
                let any = instructions.count_matches(RowJob {
                    left,
                    right,
                    flip,
                    left_bit: offset + rows - 1,
                    right_bit: right_bit + offset,
                    words: count.div_ceil(64),
                    tested,
                    allowed: query.mismatches as usize,
                    growing_from: tested + (query.max_spacer as usize / 2).saturating_sub(first_depth),
                    matches,
                    passes,
                });
                let (matches, passes) = (&matches[2 * tested - 1..], &passes[tested - 1..rows - 1]);
                let found =
                    PassingRows { first_centre: block + offset, count, first_depth: depths.start, matches, passes };
                found.propose(query, &any, tracker, visit)?;
            }
        }
        Ok(())
    }
}

/// The rows that one call of `count_matches` has computed, from `first_depth` outwards. A bit of `matches` is set if
/// its pair matches, and a bit of `passes` is set if its pair passes the test that `PairQuery` describes.
struct PassingRows<'a> {
    first_centre: usize,
    /// The number of centres that each row covers. The bits of a row from this index on are to be ignored.
    count: usize,
    first_depth: usize,
    /// `matches` has one more row than `passes`, so that the next pair outwards can be checked for the last row too.
    matches: &'a [RowPair],
    passes: &'a [RowPair],
}

impl PassingRows<'_> {
    /// Gives `visit` each passing pair that `query` asks for. `any` has a bit set for each centre that has a passing
    /// pair at some depth.
    #[inline]
    fn propose(
        &self,
        query: &PairQuery<'_>,
        any: &RowPair,
        tracker: &mut ProgressTracker<'_>,
        visit: &mut impl PairVisitor,
    ) -> HaltResult {
        let words = (0..2).flat_map(|parity| (0..self.count.div_ceil(64)).map(move |word| (parity, word)));
        for (parity, word) in words.filter(|&(parity, word)| any[parity][word] != 0) {
            let wanted = bits_below((self.count - 64 * word) as isize);
            for (row, passes) in self.passes.iter().enumerate() {
                let mut bits = passes[parity][word] & wanted;
                if query.only_run_ends && bits != 0 {
                    let next_matches = if query.classes.are_exact { self.matches[row + 1][parity][word] } else { 0 };
                    bits &= self.matches[row][parity][word] & !next_matches;
                }
                if bits == 0 {
                    continue;
                }
                let depth = self.first_depth + row;
                let length = (2 * depth + 2 + parity) as u32;
                if !query.lengths.contains(&length) {
                    continue;
                }
                let first_start = (self.first_centre + 64 * word) as isize - depth as isize;
                let starts_end = (query.starts.end as isize).min(query.bytes.len() as isize + 1 - length as isize);
                bits &= bits_below(starts_end - first_start) & !bits_below(query.starts.start as isize - first_start);
                while bits != 0 {
                    let start = (first_start + bits.trailing_zeros() as isize) as u32;
                    tracker.tick(2)?;
                    visit(Span { start, end: start + length }, tracker)?;
                    bits &= bits - 1;
                }
            }
        }
        Ok(())
    }
}

/// Returns a `u64` with its lowest `count` bits set. A negative `count` sets no bit, and a `count` above 64 sets all.
#[inline]
fn bits_below(count: isize) -> u64 {
    !u64::MAX.checked_shl(count.clamp(0, 64) as u32).unwrap_or(0)
}

/// Grows `words` if necessary, and views it as `count` items of type `RowPair`, whose rows each start on a cache line.
/// The alignment comes from skipping a few words, so that the caller's allocator need not provide it.
fn aligned_rows<'b>(words: &'b mut Buffer<'_, u64>, count: usize) -> HaltResult<&'b mut [RowPair]> {
    words.pad_to((2 * count + 1) * ROW_WORDS, 0)?;
    let skipped = words.as_ptr().addr().wrapping_neg() % (8 * ROW_WORDS) / 8;
    Ok(&mut words[skipped..].as_chunks_mut().0.as_chunks_mut().0[..count])
}
