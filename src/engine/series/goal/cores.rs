//! Puts the cores of a spine in the store, and looks up the id of a core from the phase that its two end nodes share
//! and from the sum of their offsets (`docs/design.md`, section 5).
//!
//! Terms such as *core*, *spine*, *series* and *offset* are defined in `docs/glossary.md`.

use super::hooks::{Extension, FoundSpine};
use crate::engine::stored::PalindromeId;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::tree::Occurrence;

/// The ids of the cores of the current spine.
pub(super) struct Cores<'m> {
    /// The ids are in two lists: one for the cores whose two ends have offsets with an even sum, and one for those with
    /// an odd sum. In each list, a core is the inner palindrome of the next. `by_parity[0]` starts with the shortest
    /// palindrome of the spine's series, and `by_parity[1]` with what is left of that palindrome when one period is
    /// taken off its end, as if the sum were −1. So `by_parity[parity][i]` has `series_edges + 2 * i - parity * period`
    /// edges.
    by_parity: [Buffer<'m, PalindromeId>; 2],
    /// The length of the shortest palindrome of the spine's series.
    series_edges: u32,
}

impl<'m> Cores<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { by_parity: [Buffer::new(heap), Buffer::new(heap)], series_edges: 0 }
    }

    /// Makes `found` the current spine. For each of its cores that has at most `max_edges` edges and is not yet in
    /// `by_parity`, this method calls `store` to get the core's id. The second argument that `store` receives is a
    /// function that takes the core's length in edges and returns a path that spells the core.
    pub fn grow(
        &mut self,
        found: FoundSpine<'_, PalindromeId>,
        max_edges: u32,
        mut store: impl FnMut(Extension<PalindromeId>, &dyn Fn(u32) -> Occurrence) -> HaltResult<PalindromeId>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let FoundSpine { tree, tries, series, spine, first, one_period_shorter } = found;
        // The two lists may have been filled for an earlier spine. If each starts with its palindrome in `shortest`,
        // all the ids in them are right for this spine too, and the lists need only be extended. That is common,
        // because the pieces that are cut from one long periodic path mostly have the same series.
        let shortest = [first, one_period_shorter];
        if self.by_parity.iter().zip(&shortest).any(|(cores, id)| cores.first() != Some(id)) {
            self.by_parity.iter_mut().zip(shortest).try_for_each(|(cores, id)| cores.refill(1, id))?;
            self.series_edges = series.edges;
        }
        let period = series.last_period.len();
        let between = |(near, far): (usize, usize)| Occurrence {
            edges: series.edges + (near + far) as u32,
            start: tries[spine.near[near]].position,
            end: tries[spine.far[far]].position,
        };
        for (parity, cores) in self.by_parity.iter_mut().enumerate() {
            let Some(longest) = spine.longest_core(period, parity).map(between) else { continue };
            let mut edges = series.edges + (2 * cores.len()) as u32 - (parity * period) as u32;
            while edges <= longest.edges.min(max_edges) {
                tracker.tick(4)?;
                let steps = cores.len();
                // Nearly every core is spelled by a path from a node of `spine.near` to a node of `spine.far`. For any
                // other core, the path is found by trimming both ends of the path `longest` equally. That is slower,
                // because it needs a search of the tree.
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

    /// The id of the core on the path between a near and a far member of a group, where the two members' offsets add up
    /// to `sum`. `base_edges` is the length that the core would have if `sum` were 0. It equals `series_edges + 2 *
    /// phase`, where `phase` is the group's phase.
    #[inline]
    pub fn id(&self, base_edges: u32, period: u32, sum: u32) -> PalindromeId {
        let phase = (base_edges - self.series_edges) / 2;
        self.by_parity[sum as usize % 2][(phase + period * sum.div_ceil(2)) as usize]
    }
}
