//! The words (palindromes) of one bundle. The function `unite` computes them and gives them to a [`BundleVisitor`].
//!
//! Within a bundle, a word is identified by its *number*: the number of whole periods in its core. The code calls this
//! number `periods`.
//!
//! The bundles of one family of cores form a trie. The root bundle has no arm, and a child adds one symbol to its
//! parent's arm.
//!
//! Terms such as *bundle*, *arm*, *store* and *core* are defined in `docs/glossary.md`.

use super::forest::{BundleRoot, MIN_PERIODS};
use super::log::{GroupAddress, GroupLog};
use crate::engine::Lengths;
use crate::engine::stored::PalindromeId;
use crate::error::HaltResult;
use crate::memory::prefetch;
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::sumset::{Addends, Bounds, Sums, ones};
use crate::tree::{Occurrence, Position, Tree};

/// The number of witnesses whose end nodes are prefetched together. The caller's callback usually reads both end nodes
/// of each witness, and those are scattered over the tree.
const WITNESSES_PER_BATCH: usize = if cfg!(target_os = "none") { 1 } else { 32 };

/// Converts between the numbers of a bundle's words and their lengths.
/// The word with the number `k` has `base_edges + period * k` edges.
#[derive(Clone, Copy)]
pub(super) struct BundleLengths {
    base_edges: u32,
    pub period: u32,
    max_periods: u32,
}

impl BundleLengths {
    /// The lengths for a bundle that descends from the root bundle `root` and has an arm of `arm` edges.
    pub fn new(root: BundleRoot, arm: u32) -> Self {
        let base_edges = root.family.remainder + 2 * arm;
        Self { base_edges, period: root.family.period, max_periods: root.max_periods }
    }

    #[inline]
    pub fn edges(self, periods: u32) -> u32 {
        self.base_edges + self.period * periods
    }

    /// The range of numbers whose words have at most `filter.max` edges, and would have at least `filter.min` edges if
    /// the arm were `arm_growth` edges longer. The bundle's descendants have longer arms, so a number whose word is too
    /// short in this bundle may be long enough in a descendant. A caller uses `arm_growth` to include such numbers.
    pub fn wanted(self, filter: Lengths, arm_growth: u32) -> Bounds {
        let least = filter.min.saturating_sub(self.base_edges + 2 * arm_growth).div_ceil(self.period);
        let most = filter.max.saturating_sub(self.base_edges) / self.period;
        Bounds { least: least.max(MIN_PERIODS), most: most.min(self.max_periods) }
    }

    /// A mask with one bit for each of 64 consecutive numbers, starting at any even number. A bit is set if `filter`
    /// allows the parity of the length of that number's word.
    fn parity_mask(self, filter: Lengths) -> u64 {
        const EVEN_BITS: u64 = 0x5555_5555_5555_5555;
        let passes = |periods: u32| u64::from(filter.parities[self.edges(periods) as usize % 2]);
        (passes(0) * EVEN_BITS) | (passes(1) * !EVEN_BITS)
    }
}

/// A word of a bundle that is also in the store.
#[derive(Clone, Copy)]
pub(super) struct StoredWord {
    pub periods: u32,
    pub id: PalindromeId,
    /// If the word was put in the store during the visit to this bundle, it has not been reported yet, and this field
    /// holds its inner palindrome. The field is `None` for a word that was stored earlier.
    pub inner_if_new: Option<PalindromeId>,
}

/// The words of one bundle, with what is needed to locate them and to count their paths.
pub(in crate::engine) struct BundleWords<'b> {
    pub(super) tree: &'b Tree<'b>,
    pub(super) lengths: BundleLengths,
    /// The numbers of the words that are not in the store. No other bundle has those words.
    pub(super) unstored: &'b Sums<'b>,
    pub(super) stored: &'b [StoredWord],
    /// Indexed by number: the indices in `positions` of the two ends of that word's witness. `addends` and `positions`
    /// are filled only if the query needs a path for each whole word
    /// ([`WholeWord`](crate::engine::WitnessNeed::WholeWord)).
    pub(super) addends: &'b [Addends],
    pub(super) positions: &'b [Position],
    /// A path that spells the bundle's longest word, and so starts with the first half of every word of the bundle. It
    /// is set only if the query needs a path for just the first half of each word
    /// ([`FirstHalf`](crate::engine::WitnessNeed::FirstHalf)).
    pub(super) longest_path: Occurrence,
    pub(super) groups: &'b [GroupAddress],
    pub(super) log: &'b GroupLog<'b>,
}

/// Receives the words of the bundles. Each trie of bundles is visited depth first.
pub(in crate::engine) trait BundleVisitor {
    /// Receives one core of a family. The cores come shortest first, starting at `MIN_PERIODS` periods, before the
    /// family's trie of bundles is visited.
    fn visit_core(&mut self, periods: u32, core: PalindromeId) -> HaltResult;

    fn visit_bundle(&mut self, words: &BundleWords<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult;
}

impl BundleWords<'_> {
    /// A path that spells the word with `periods` periods. The query must need paths for whole words, and this word
    /// must be within the query's limits on length and parity.
    #[inline]
    pub(super) fn witness(&self, periods: u32) -> Occurrence {
        let [start, end] = self.addends[periods as usize].map(|member| self.positions[member as usize]);
        Occurrence { edges: self.lengths.edges(periods), start, end }
    }

    /// Gives `visit` the numbers in `unstored` whose words pass `filter`, up to 64 at a time. The arguments
    /// `(first, bits)` stand for the number `first + i` for each bit `i` that is set in `bits`. Returns how many
    /// numbers were given.
    #[inline]
    pub(super) fn for_each_bit_mask(
        &self,
        filter: Lengths,
        tracker: &mut ProgressTracker<'_>,
        mut visit: impl FnMut(u32, u64, &mut ProgressTracker<'_>) -> HaltResult,
    ) -> HaltResult<u64> {
        let mut total = 0;
        let (wanted, parity_mask) = (self.lengths.wanted(filter, 0), self.lengths.parity_mask(filter));
        for (first, masks) in self.unstored.tiles_within(wanted, parity_mask) {
            tracker.tick(4)?;
            total += u64::from(masks.iter().map(|bits| bits.count_ones()).sum::<u32>());
            for (first, bits) in (first..).step_by(64).zip(masks).filter(|&(_, bits)| bits != 0) {
                visit(first, bits, tracker)?;
            }
        }
        Ok(total)
    }

    /// Gives `visit` each number in `unstored` whose word passes `filter`, and returns how many there were.
    #[inline]
    pub(super) fn for_each_number(
        &self,
        filter: Lengths,
        tracker: &mut ProgressTracker<'_>,
        mut visit: impl FnMut(u32) -> HaltResult,
    ) -> HaltResult<u64> {
        self.for_each_bit_mask(filter, tracker, |first, bits, tracker| {
            tracker.tick(2 * bits.count_ones() as usize)?;
            ones(bits).try_for_each(|bit| visit(first + bit))
        })
    }

    /// Like [`for_each_number`](Self::for_each_number), and gives a witness with each number.
    #[inline]
    pub(super) fn for_each_witness(
        &self,
        filter: Lengths,
        tracker: &mut ProgressTracker<'_>,
        mut visit: impl FnMut(u32, Occurrence) -> HaltResult,
    ) -> HaltResult<u64> {
        let (mut batch, mut filled) = ([(0, Occurrence::default()); WITNESSES_PER_BATCH], 0);
        let mut flush =
            |batch: &[(u32, Occurrence)]| batch.iter().try_for_each(|&(periods, path)| visit(periods, path));
        let total = self.for_each_number(filter, tracker, |periods| {
            let path = self.witness(periods);
            [path.start, path.end].into_iter().for_each(|end| prefetch(&self.tree.nodes, end.raw()));
            batch[filled] = (periods, path);
            filled = if filled + 1 == WITNESSES_PER_BATCH { 0 } else { filled + 1 };
            if filled == 0 { flush(&batch) } else { Ok(()) }
        })?;
        flush(&batch[..filled])?;
        Ok(total)
    }
}
