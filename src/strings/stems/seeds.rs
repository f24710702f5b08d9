//! Proposes pairs by looking up short words, at a cost that hardly depends on the spacer.
//!
//! Among `t` pairs with at most `k` mismatches, `⌊t / (k + 1)⌋` consecutive pairs match. A *seed* is a shorter word of
//! the left arm. Seeds are taken at a stride so small that one of them lies inside every such run. They go into a hash
//! table, and the word that ends at each letter is looked up as a piece of a right arm.

use super::classes::LetterClasses;
use super::planes::{PairQuery, PairVisitor};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::strings::alphabet::Pairing;
use crate::strings::text::{LETTERS_PER_TICK, RecordText, Span};

/// Estimated costs in nanoseconds: of reading a letter, of storing a seed, and of following a hit.
const LETTER_COST: f32 = 1.5;
const SEED_COST: f32 = 2.0;
const HIT_COST: f32 = 25.0;
/// The table has this many slots for each seed within range, so that most lookups find an empty slot.
const SLOTS_PER_SEED: usize = 64;
const MAX_SLOTS: usize = 1 << 20;

/// The length and the spacing of the seeds for one query.
#[derive(Clone, Copy)]
pub(super) struct SeedShape {
    letters: u32,
    stride: u32,
    /// The bits that each letter takes in a key.
    code_bits: u32,
    /// The estimated cost of the query, in nanoseconds.
    pub cost: f32,
}

impl SeedShape {
    /// The shape with the least estimated cost, or `None` if a stem need not have even one matching pair in a row.
    pub fn cheapest(query: &PairQuery<'_>, pairing: Option<Pairing>) -> Option<Self> {
        // Real sequences are less even than random ones, so the chances of a match are a little above 1/2 and 1/4.
        let (code_bits, match_chance) = if pairing == Some(Pairing::Wobble) { (2, 0.53) } else { (4, 0.29) };
        let run = query.tested / (query.mismatches + 1);
        let (starts, lengths) = (query.starts.len() as f32, query.lengths.len() as f32);
        let mut hits_per_seed = lengths;
        let shapes = (1..=run.min(64 / code_bits)).map(|letters| {
            hits_per_seed *= match_chance;
            let stride = run + 1 - letters;
            let seeds_cost = starts / stride as f32 * (SEED_COST + HIT_COST * hits_per_seed);
            Self { letters, stride, code_bits, cost: LETTER_COST * (starts + query.lengths.end as f32) + seeds_cost }
        });
        shapes.min_by(|one, other| one.cost.total_cmp(&other.cost))
    }
}

/// For each byte, its part of a key. Two bytes that pair have equal codes, and a break has no equal on the other side.
struct SeedCodes {
    left: [u8; 256],
    right: [u8; 256],
}

impl SeedCodes {
    fn new(classes: &LetterClasses, pairing: Option<Pairing>) -> Self {
        // Wobble pairs join a purine (A or G) to a pyrimidine, so the code says only whether the left base is a purine.
        const PURINES: u8 = 0b0101;
        let code = |set: u8, of_break: u8| match pairing {
            Some(Pairing::Wobble) if set == 0 => 2 + of_break % 2,
            Some(Pairing::Wobble) => u8::from(set & PURINES != 0),
            _ if set == 0 => of_break,
            _ => set,
        };
        Self { left: classes.left.sets.map(|set| code(set, 0)), right: classes.right.sets.map(|set| code(set, 15)) }
    }
}

/// A seed in the chain of its slot.
#[derive(Clone, Copy)]
struct StoredSeed {
    /// Bits of the key's hash that the slot does not determine.
    check: u32,
    /// What the slot held before this seed.
    previous: u32,
}

/// The hash table of seeds. A slot holds the offset at which its latest seed goes out of range, or 0.
pub(super) struct SeedScanner<'m> {
    slots: Buffer<'m, u32>,
    seeds: Buffer<'m, StoredSeed>,
}

impl<'m> SeedScanner<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { slots: Buffer::new(heap), seeds: Buffer::new(heap) }
    }

    /// Proposes the pairs of a query for run ends, some of them more than once. Returns false if it gave up, because
    /// an ambiguous IUPAC code has no single key, or because the hits would take more than `budget` nanoseconds.
    pub fn scan(
        &mut self,
        text: RecordText<'_>,
        query: &PairQuery<'_>,
        shape: SeedShape,
        mut budget: f32,
        tracker: &mut ProgressTracker<'_>,
        mut visit: impl PairVisitor,
    ) -> HaltResult<bool> {
        debug_assert!(query.only_run_ends);
        let SeedShape { letters, stride, code_bits, .. } = shape;
        // A seed lies at most `slack` pairs inside the outermost pair of its stem.
        let (first, slack, longest) = (query.starts.start, query.tested - letters, query.lengths.end - 1);
        let end = (query.starts.end + longest).min(text.bytes.len() as u32);
        let codes = SeedCodes::new(query.classes, text.alphabet.pairing());
        let seed_count = (query.starts.len() + slack as usize).div_ceil(stride as usize);
        let in_range = seed_count.min((longest as usize + LETTERS_PER_TICK) / stride as usize);
        let slot_count =
            (SLOTS_PER_SEED * in_range).min((end - first) as usize).next_power_of_two().clamp(2, MAX_SLOTS);
        self.slots.refill_cancellable(slot_count, 0, tracker)?;
        self.seeds.refill_cancellable(seed_count, StoredSeed { check: 0, previous: 0 }, tracker)?;
        let (slots, seeds) = (&mut self.slots[..], &mut self.seeds[..]);
        // The keys keep their letters in the highest bits, with the letter of the outermost pair highest.
        let (key_mask, top) = (u64::MAX << (64 - letters * code_bits), 64 - code_bits);
        let (slot_shift, mut right_key, mut stored) = (64 - slot_count.ilog2(), 0u64, 0);
        let mut next_seed_end = first + letters;
        for from in (first..end).step_by(LETTERS_PER_TICK) {
            let batch = &text.bytes[from as usize..(end as usize).min(from as usize + LETTERS_PER_TICK)];
            tracker.tick(batch.len())?;
            let is_ambiguous = |&byte: &u8| query.classes.left.sets[usize::from(byte)].count_ones() > 1;
            if text.alphabet.pairing() == Some(Pairing::Iupac) && batch.iter().any(is_ambiguous) {
                return Ok(false);
            }
            // A seed that is stored early does no harm: `propose_around` ignores it until the scan has passed it.
            while next_seed_end <= from + batch.len() as u32 && stored < seeds.len() {
                let start = next_seed_end - letters;
                let word = text.bytes[start as usize..next_seed_end as usize].iter();
                let key = word.fold(0, |key, &byte| key << code_bits | u64::from(codes.left[usize::from(byte)]));
                let hash = hash(key << (64 - letters * code_bits));
                let previous = core::mem::replace(&mut slots[(hash >> slot_shift) as usize], start + longest);
                seeds[stored] = StoredSeed { check: (hash >> 12) as u32, previous };
                (stored, next_seed_end) = (stored + 1, next_seed_end + stride);
            }
            for (&byte, offset) in batch.iter().zip(from..) {
                right_key = right_key >> code_bits | u64::from(codes.right[usize::from(byte)]) << top;
                let hash = hash(right_key & key_mask);
                let mut expiry = slots[(hash >> slot_shift) as usize];
                while expiry > offset {
                    let start = expiry - longest;
                    let seed = seeds[((start - first) / stride) as usize];
                    let mut steps = 2;
                    if seed.check == (hash >> 12) as u32 && start < offset {
                        steps +=
                            propose_around(text, query, Span { start, end: offset + 1 }, slack, tracker, &mut visit)?;
                    }
                    tracker.tick(steps as usize)?;
                    budget -= 2.0 * steps as f32;
                    if budget < 0.0 {
                        return Ok(false);
                    }
                    expiry = seed.previous;
                }
            }
        }
        Ok(true)
    }
}

#[inline(always)]
fn hash(key: u64) -> u64 {
    (key ^ key >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

/// Proposes each run end from the pair `hit` up to `slack` pairs further out. Returns the number of pairs compared.
#[inline(never)]
fn propose_around(
    text: RecordText<'_>,
    query: &PairQuery<'_>,
    hit: Span,
    slack: u32,
    tracker: &mut ProgressTracker<'_>,
    visit: &mut impl PairVisitor,
) -> HaltResult<u32> {
    let matches = |step: u32| {
        let (left, right) = (hit.start.wrapping_sub(step), hit.end - 1 + step);
        let letters = text.bytes.get(left as usize).zip(text.bytes.get(right as usize));
        letters.is_some_and(|(&left, &right)| text.alphabet.pairs(left, right))
    };
    let (mut mismatches, mut previous_matches) = (0, matches(0));
    for step in 0..=slack {
        let next_matches = matches(step + 1);
        if previous_matches && !next_matches {
            let pair = Span { start: hit.start - step, end: hit.end + step };
            if query.starts.contains(&pair.start) && query.lengths.contains(&pair.length()) {
                visit(pair, tracker)?;
            }
        }
        mismatches += u32::from(!next_matches);
        if mismatches > query.mismatches {
            return Ok(step + 1);
        }
        previous_matches = next_matches;
    }
    Ok(slack + 1)
}
