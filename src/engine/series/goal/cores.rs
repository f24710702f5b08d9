//! Stores the cores of a spine, and finds the id of each from its phase and its sum of offsets.

use super::hooks::{Extension, FoundSpine};
use crate::engine::stored::PalindromeId;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::tree::Occurrence;

/// The ids of the cores of the current spine.
pub(super) struct Cores<'m> {
    /// One list for the even sums of offsets, and one for the odd sums. In each list, a core is the inner palindrome
    /// of the next. `by_parity[0]` starts with the series' first palindrome, and `by_parity[1]` with the palindrome that
    /// is one period shorter. So `by_parity[parity][i]` has `series_edges + 2 * i - parity * period` edges.
    by_parity: [Buffer<'m, PalindromeId>; 2],
    /// The length of the series' first palindrome.
    series_edges: u32,
}

impl<'m> Cores<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { by_parity: [Buffer::new(heap), Buffer::new(heap)], series_edges: 0 }
    }

    /// Makes `found` the current spine. `store` is asked for the id of each core of up to `max_edges` edges that is not
    /// known yet, and is given a function that locates the core.
    pub fn grow(
        &mut self,
        found: FoundSpine<'_, PalindromeId>,
        max_edges: u32,
        mut store: impl FnMut(Extension<PalindromeId>, &dyn Fn(u32) -> Occurrence) -> HaltResult<PalindromeId>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let FoundSpine { tree, trie, series, spine, first, one_period_shorter } = found;
        // The lists are kept if they start alike, because most pieces of one periodic run start the same series.
        let shortest = [first, one_period_shorter];
        if self.by_parity.iter().zip(&shortest).any(|(cores, id)| cores.first() != Some(id)) {
            self.by_parity.iter_mut().zip(shortest).try_for_each(|(cores, id)| cores.refill(1, id))?;
            self.series_edges = series.edges;
        }
        let period = series.last_period.len();
        let between = |(near, far): (usize, usize)| Occurrence {
            edges: series.edges + (near + far) as u32,
            start: trie[spine.near[near]].position,
            end: trie[spine.far[far]].position,
        };
        for (parity, cores) in self.by_parity.iter_mut().enumerate() {
            let Some(longest) = spine.longest_core(period, parity).map(between) else { continue };
            let mut edges = series.edges + (2 * cores.len()) as u32 - (parity * period) as u32;
            while edges <= longest.edges.min(max_edges) {
                tracker.tick(4)?;
                let steps = cores.len();
                // Nearly every core has both ends among the spine's nodes, so the tree seldom has to be searched.
                let locate = |edges| {
                    let sum = (2 * (steps / period)).checked_sub(parity);
                    let ends = sum.and_then(|sum| spine.core_ends(period, steps % period, sum));
                    ends.map_or_else(|| tree.middle(longest, edges), between)
                };
                let extension =
                    Extension { inner: cores[steps - 1], symbol: series.last_period[(steps - 1) % period], edges };
                cores.push(store(extension, &locate)?)?;
                edges += 2;
            }
        }
        Ok(())
    }

    /// The core between two members whose offsets add up to `sum`. `base_edges` is the length of the core for the sum
    /// 0 in the same group, which fixes the phase.
    #[inline]
    pub fn id(&self, base_edges: u32, period: u32, sum: u32) -> PalindromeId {
        let phase = (base_edges - self.series_edges) / 2;
        self.by_parity[sum as usize % 2][(phase + period * sum.div_ceil(2)) as usize]
    }
}
