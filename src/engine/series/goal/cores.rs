//! The ids of the palindromes that lie along a spine.

use super::hooks::{Extension, FoundSpine};
use crate::engine::stored::PalindromeId;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::tree::Occurrence;

pub(super) struct Cores<'m> {
    /// For even and for odd sums of offsets, growing from the two ids of the series by a letter at each end.
    /// So `nests[parity][i]` has `series_edges + 2 * i - parity * period` edges.
    nests: [Buffer<'m, PalindromeId>; 2],
    series_ids: Option<[PalindromeId; 2]>,
    series_edges: u32,
}

impl<'m> Cores<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { nests: [Buffer::new(heap), Buffer::new(heap)], series_ids: None, series_edges: 0 }
    }

    /// Has `store` number every core of `spine` up to `reach` edges.
    pub fn grow(
        &mut self,
        found: FoundSpine<'_, PalindromeId>,
        max_edges: u32,
        mut store: impl FnMut(Extension<PalindromeId>, &dyn Fn(u32) -> Occurrence) -> HaltResult<PalindromeId>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let FoundSpine { tree, trie, series, spine, first, one_period_shorter } = found;
        let ids = [first, one_period_shorter];
        // The pieces of one periodic run mostly start the same series.
        if Some(ids) != self.series_ids {
            self.nests.iter_mut().zip(ids).try_for_each(|(nest, id)| nest.refill(1, id))?;
            (self.series_ids, self.series_edges) = (Some(ids), series.edges);
        }
        let period = series.last_period.len();
        let between = |(near, far): (usize, usize)| Occurrence {
            edges: series.edges + (near + far) as u32,
            start: trie[spine.near[near]].position,
            end: trie[spine.far[far]].position,
        };
        for (parity, nest) in self.nests.iter_mut().enumerate() {
            let Some(longest) = spine.longest_core(period, parity).map(between) else { continue };
            let mut edges = series.edges + (2 * nest.len()) as u32 - (parity * period) as u32;
            while edges <= longest.edges.min(max_edges) {
                tracker.tick(4)?;
                let steps = nest.len();
                // Nearly every core has both ends among the spine's nodes, which spares a climb through the tree.
                let locate = |edges| {
                    let sum = (2 * (steps / period)).checked_sub(parity);
                    let ends = sum.and_then(|sum| spine.core_ends(period, steps % period, sum));
                    ends.map_or_else(|| tree.middle(longest, edges), between)
                };
                let extension =
                    Extension { inner: nest[steps - 1], symbol: series.last_period[(steps - 1) % period], edges };
                nest.push(store(extension, &locate)?)?;
                edges += 2;
            }
        }
        Ok(())
    }

    /// The core for `sum` in the group whose sum 0 has `group_edges` letters.
    #[inline]
    pub fn id(&self, group_edges: u32, period: u32, sum: u32) -> PalindromeId {
        let phase = (group_edges - self.series_edges) / 2;
        self.nests[sum as usize % 2][(phase + period * sum.div_ceil(2)) as usize]
    }
}
