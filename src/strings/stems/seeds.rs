//! The seed method, which finds candidates for stems by looking up short words in a hash table. Its cost hardly depends
//! on the maximum length of the spacer. A *pair* is two letters at equal distances from a stem's centre, one on each
//! side, and its *length* counts those two letters and all between them. The method *proposes* each pair that could be
//! the outermost pair of a stem, and `measure.rs` then checks each proposed pair exactly.
//!
//! Every wanted stem has at least `t` pairs and at most `k` mismatches, where `t` and `k` are the fields `tested` and
//! `mismatches` of `PairQuery`. The mismatches divide its outermost `t` pairs into at most `k + 1` stretches, so there
//! is a *run* of `r = ⌊t / (k + 1)⌋` consecutive matching pairs. A *seed* is a word of `q ≤ r` consecutive letters of
//! the record. The starts of the seeds are `r - q + 1` letters apart (the *stride*), so that the `r` letters that such
//! a run has in the left arm always contain a whole seed. The seeds go into a hash table, under a *key* that packs a
//! short code for each of their letters. Then the word of `q` letters that ends at each letter is looked up, with a key
//! that equals the key of any seed that the word pairs with. A seed that the look-up finds is a *hit*.

use super::classes::LetterClasses;
use super::planes::{PairQuery, PairVisitor};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::strings::alphabet::Pairing;
use crate::strings::text::{RecordText, Span};

/// Estimated costs in nanoseconds: of reading a letter, of storing a seed, and of checking a hit.
const LETTER_COST: f32 = 2.0;
const SEED_COST: f32 = 8.0;
const HIT_COST: f32 = 25.0;
/// The estimated nanoseconds for one step along the linked list of the seeds in one slot of the hash table, or for
/// comparing one pair.
const STEP_COST: f32 = 2.0;
/// The number of look-ups that are made together. One `u64` has a bit for each of them, which says whether the look-up
/// found a slot with a seed near enough to pair.
const BATCH: usize = 64;
/// The table aims to have this many slots for each seed that is near enough to be in one stem with the word being
/// looked up, so that most look-ups find no such seed in their slot.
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
    /// Chooses the length and the spacing of the seeds that have the least estimated cost. Returns `None` if
    /// `query.mismatches` is at least `query.tested`, because the tested pairs then need not contain any run of
    /// matches.
    pub fn cheapest(query: &PairQuery<'_>, pairing: Option<Pairing>) -> Option<Self> {
        // The codes of two random bases (see `SeedCodes`) are equal with the chance 1/2 under wobble pairing (where G
        // also pairs with T), and 1/4 otherwise. In real sequences some bases are more frequent than others, which
        // raises that chance, so `match_chance` is a little higher than those fractions.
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

/// The code that each byte contributes to a hash key, when it is the left letter of a pair and when it is the right
/// letter. If two bytes pair, the left code of the first equals the right code of the second. The left code of a break
/// equals no right code, and its right code equals no left code.
struct SeedCodes {
    left: [u8; 256],
    right: [u8; 256],
}

impl SeedCodes {
    fn new(classes: &LetterClasses, pairing: Option<Pairing>) -> Self {
        // Under wobble pairing, every pair joins a purine (A or G) to a pyrimidine. So a code says only whether the
        // left base of the pair is a purine.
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

/// A seed in the linked list of the seeds that share one slot of the hash table.
#[derive(Clone, Copy, Default)]
struct StoredSeed {
    start: u32,
    /// The low half of the key's hash. The slot is taken from the high half.
    check: u32,
    /// The index in `SeedScanner::seeds` of the seed that was put into the same slot just before this one, or 0 if
    /// there is none.
    previous: u32,
}

/// The hash table of seeds, which are numbered from 1 in the order of their starts. A slot holds the number of its
/// latest seed, or 0.
pub(super) struct SeedScanner<'m> {
    slots: Buffer<'m, u32>,
    seeds: Buffer<'m, StoredSeed>,
}

/// Computes the hashes of words that are as long as a seed.
struct SeedHasher {
    codes: SeedCodes,
    code_bits: u32,
    /// The bits that a key occupies. The lowest bits hold the code of the letter furthest from the stem's centre.
    key_mask: u64,
}

impl SeedHasher {
    /// The hash of `word`, read as a part of a left arm.
    #[inline]
    fn of_left(&self, word: &[u8]) -> u64 {
        hash(word.iter().rfold(0, |key, &byte| key << self.code_bits | u64::from(self.codes.left[usize::from(byte)])))
    }

    /// For each letter of `bytes`, writes to `hashes` the hash of the word that ends there, read as a part of a right
    /// arm. `key` keeps the codes of the latest letters, so a word can begin in the bytes of the previous call.
    #[inline]
    fn of_right(&self, bytes: &[u8], key: &mut u64, hashes: &mut [u64]) {
        for (&byte, hash_here) in bytes.iter().zip(hashes) {
            *key = *key << self.code_bits | u64::from(self.codes.right[usize::from(byte)]);
            *hash_here = hash(*key & self.key_mask);
        }
    }
}

#[inline(always)]
fn hash(key: u64) -> u64 {
    key.wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

impl<'m> SeedScanner<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { slots: Buffer::new(heap), seeds: Buffer::new(heap) }
    }

    /// Proposes the pairs that `query` asks for, some of them more than once. `query.only_run_ends` must be set.
    /// Returns false if it gave up before the end, which happens in two cases. Under IUPAC pairing, it gives up at a
    /// letter that stands for several bases, because such a letter has no single code. It also gives up once the
    /// estimated time spent on hits exceeds `budget` nanoseconds.
    #[inline(never)]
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
        let (SeedShape { letters, stride, code_bits, .. }, pairing) = (shape, text.alphabet.pairing());
        // A stem is found through a seed that lies within its first `query.tested` letters, and so starts at most
        // `slack` letters after the stem does.
        let (first, slack, longest) = (query.starts.start, query.tested - letters, query.lengths.end - 1);
        let end = (query.starts.end + longest).min(text.bytes.len() as u32);
        let (codes, key_mask) = (SeedCodes::new(query.classes, pairing), u64::MAX >> (64 - letters * code_bits));
        let hasher = SeedHasher { codes, code_bits, key_mask };
        let in_range = ((longest + BATCH as u32) / stride) as usize;
        let slot_count =
            (SLOTS_PER_SEED * in_range).min((end - first) as usize).next_power_of_two().clamp(2, MAX_SLOTS);
        self.slots.refill_cancellable(slot_count, 0, tracker)?;
        self.seeds.refill(1, StoredSeed::default())?;
        let (slots, seeds, slot_shift) = (&mut self.slots[..], &mut self.seeds, 64 - slot_count.ilog2());
        let (mut seed_start, mut right_key, mut hashes) = (first, 0, [0; BATCH]);
        for from in (first..end).step_by(BATCH) {
            let batch = &text.bytes[from as usize..(end as usize).min(from as usize + BATCH)];
            tracker.tick(BATCH)?;
            let is_ambiguous = |&byte: &u8| query.classes.left.sets[usize::from(byte)].count_ones() > 1;
            if pairing == Some(Pairing::Iupac) && batch.iter().any(is_ambiguous) {
                return Ok(false);
            }
            while seed_start + letters <= from + batch.len() as u32 && seed_start < query.starts.end + slack {
                let hash = hasher.of_left(&text.bytes[seed_start as usize..][..letters as usize]);
                let previous = core::mem::replace(&mut slots[(hash >> slot_shift) as usize], seeds.len() as u32);
                seeds.push(StoredSeed { start: seed_start, check: hash as u32, previous })?;
                seed_start += stride;
            }
            // The seeds numbered up to `expired` are so far back that a pair from one of them to a letter of `batch`
            // would be longer than the query allows.
            let expired = (from - first).saturating_sub(longest) / stride;
            hasher.of_right(batch, &mut right_key, &mut hashes);
            // The hits are collected without a conditional jump, so that the processor can wait for the memory reads of
            // several look-ups at once.
            let is_hit = |hash: u64| u64::from(slots[(hash >> slot_shift) as usize] > expired);
            let mut hits = hashes[..batch.len()].iter().rfold(0, |hits, &hash| 2 * hits + is_hit(hash));
            while hits != 0 {
                let (hash, end) = (hashes[hits.trailing_zeros() as usize], from + hits.trailing_zeros() + 1);
                let mut number = slots[(hash >> slot_shift) as usize];
                while number > expired {
                    let (StoredSeed { start, check, previous }, mut steps) = (seeds[number as usize], 2);
                    if check == hash as u32 && start + 2 * letters <= end {
                        steps += propose_around(text, query, Span { start, end }, slack, tracker, &mut visit)?;
                    }
                    tracker.tick(steps as usize)?;
                    budget -= STEP_COST * steps as f32;
                    if budget < 0.0 {
                        return Ok(false);
                    }
                    number = previous;
                }
                hits &= hits - 1;
            }
        }
        Ok(true)
    }
}

/// `hit` is the pair made of a seed's first letter and the last letter of the word whose look-up found the seed. This
/// looks at `hit` and at up to `slack` pairs further out. It proposes each of those pairs that matches, if the next
/// pair outwards does not match and `query` allows the pair's start and length. It stops early once it has met more
/// mismatches than `query` allows. Returns the number of pairs compared.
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
