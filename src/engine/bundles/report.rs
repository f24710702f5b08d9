//! From the set of one bundle to the sink: a count, a tally, or one palindrome at a time.

use super::catalogue::{LEAST_PERIODS, Root};
use super::inners::Inners;
use crate::engine::{Lengths, Receiver, Sink};
use crate::error::HaltResult;
use crate::memory::prefetch;
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::sumset::{Addends, Bounds, Sums, ones};
use crate::tree::{Occurrence, Position, Tree};

/// A visitor reads the nodes at both ends, which lie all over the tree. So this many are loaded together.
const AT_ONCE: usize = if cfg!(target_os = "none") { 1 } else { 32 };

/// The lengths in a bundle: the number `k` stands for `least_edges + period * k` edges.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    least_edges: u32,
    period: u32,
    most_periods: u32,
}

impl Scale {
    pub fn new(root: Root, arm: u32) -> Self {
        Self { least_edges: root.remainder + 2 * arm, period: root.period, most_periods: root.most_periods }
    }

    #[inline]
    fn edges(self, periods: u32) -> u32 {
        self.least_edges + self.period * periods
    }

    /// The numbers that are not too long now, and not too short after the arm has grown by `growth`.
    pub fn wanted(self, lengths: Lengths, growth: u32) -> Bounds {
        let least = lengths.min.saturating_sub(self.least_edges + 2 * growth).div_ceil(self.period);
        let most = lengths.max.saturating_sub(self.least_edges) / self.period;
        Bounds { least: least.max(LEAST_PERIODS), most: most.min(self.most_periods) }
    }

    /// The bits, in a word that starts at an even number, whose lengths have a parity that passes.
    fn parity_mask(self, lengths: Lengths) -> u64 {
        const EVEN_BITS: u64 = 0x5555_5555_5555_5555;
        let passes = |periods: u32| u64::from(lengths.parities[self.edges(periods) as usize % 2]);
        (passes(0) * EVEN_BITS) | (passes(1) * !EVEN_BITS)
    }
}

/// Where the palindromes of a bundle occur.
#[derive(Clone, Copy)]
pub(super) struct Witnesses<'w> {
    /// By number, two indices into `ends`.
    pub addends: &'w [Addends],
    pub ends: &'w [Position],
}

/// Gives `sink` those of `sums` that pass its filters.
pub(super) fn report(
    (tree, sink): (&Tree<'_>, &mut Sink<'_, '_>),
    (sums, scale): (&Sums<'_>, Scale),
    witnesses: Witnesses<'_>,
    inners: &mut Inners<'_>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult {
    let witness = |periods: u32| {
        let [start, end] = witnesses.addends[periods as usize].map(|member| witnesses.ends[member as usize]);
        Occurrence { edges: scale.edges(periods), start, end }
    };
    for (first, tile) in sums.tiles_within(scale.wanted(sink.lengths, 0), scale.parity_mask(sink.lengths)) {
        let count: u32 = tile.iter().map(|word| word.count_ones()).sum();
        sink.total += u64::from(count);
        let words = (first..).step_by(64).zip(tile).filter(|&(_, word)| word != 0);
        match &mut sink.receiver {
            Receiver::Total => tracker.tick(4)?,
            Receiver::Lengths { tally, extra } => {
                tracker.tick(4 + count as usize / 4)?;
                for (first, word) in words {
                    tally.add_bits(scale.edges(first) as usize + *extra, scale.period as usize, word)?;
                }
            }
            Receiver::Visitor(visit) => {
                tracker.tick(4 + count as usize)?;
                let mut ready =
                    [Occurrence { edges: 0, start: Position::default(), end: Position::default() }; AT_ONCE];
                let mut numbers = words.flat_map(|(first, word)| ones(word).map(move |bit| first + bit));
                for done in (0..count as usize).step_by(AT_ONCE) {
                    let ready = &mut ready[..AT_ONCE.min(count as usize - done)];
                    for (path, periods) in ready.iter_mut().zip(&mut numbers) {
                        *path = witness(periods);
                        [path.start, path.end].into_iter().for_each(|end| prefetch(&tree.nodes, end.raw()));
                    }
                    ready.iter().try_for_each(|&path| visit(path))?;
                }
            }
            Receiver::Collection(collection) => {
                tracker.tick(4 + count as usize)?;
                for periods in words.flat_map(|(first, word)| ones(word).map(move |bit| first + bit)) {
                    inners.add_member((tree, collection), periods, witness(periods), tracker)?;
                }
            }
        }
    }
    Ok(())
}
