//! The ids of the palindromes that lie along a spine.

use crate::decompose::Trie;
use crate::engine::series::spine::{Series, Spine};
use crate::engine::stored::PalindromeId;
use crate::error::Work;
use crate::memory::{Buffer, Heap};
use crate::progress::Pacer;
use crate::tree::{Occurrence, Symbol};

pub(super) struct Cores<'m> {
    /// For even and for odd sums of offsets, growing from the two ids of the series by a letter at each end.
    nests: [Buffer<'m, PalindromeId>; 2],
    series_ids: Option<[PalindromeId; 2]>,
    series_edges: u32,
}

impl<'m> Cores<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { nests: [Buffer::new(heap), Buffer::new(heap)], series_ids: None, series_edges: 0 }
    }

    /// Has `store` number every core of `spine` up to `reach` edges. It gets the inner core, the last symbol,
    /// the length, and a longer core that has this one in its middle.
    pub fn grow(
        &mut self,
        trie: &Trie<'_>,
        (series, ids): (Series<'_>, [PalindromeId; 2]),
        (spine, reach): (&Spine<'_>, u32),
        mut store: impl FnMut(PalindromeId, Symbol, u32, Occurrence) -> Work<PalindromeId>,
        pacer: &mut Pacer<'_>,
    ) -> Work {
        // The pieces of one periodic run mostly start the same series.
        if Some(ids) != self.series_ids {
            self.nests.iter_mut().zip(ids).try_for_each(|(nest, id)| nest.refill(1, id))?;
            (self.series_ids, self.series_edges) = (Some(ids), series.edges);
        }
        let period = series.unit.len();
        for (parity, nest) in self.nests.iter_mut().enumerate() {
            let Some((near, far)) = spine.longest_core(period, parity) else { continue };
            let (start, end) = (trie[spine.near[near]].position, trie[spine.far[far]].position);
            let longest = Occurrence { edges: series.edges + (near + far) as u32, start, end };
            let mut edges = series.edges + (2 * nest.len()) as u32 - (parity * period) as u32;
            while edges <= longest.edges.min(reach) {
                pacer.tick(4)?;
                let (inner, symbol) = (nest[nest.len() - 1], series.unit[(nest.len() - 1) % period]);
                nest.push(store(inner, symbol, edges, longest)?)?;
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
