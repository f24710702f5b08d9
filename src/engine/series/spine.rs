//! The spine of a series: the path that keeps repeating its period, on both sides of the centroid
//! (`docs/design.md`, section 5).

use crate::decompose::{Trie, TrieId};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::tree::Symbol;

/// A palindromic prefix, and those that follow it at intervals of its shortest period.
#[derive(Clone, Copy)]
pub(super) struct Series<'s> {
    /// The length of that prefix. A spine starts only from the first of a series.
    pub edges: u32,
    /// Its last period.
    pub last_period: &'s [Symbol],
}

impl Series<'_> {
    /// Whether the empty palindrome is whole periods short of its members, so that both sides of its spine read alike.
    pub fn is_symmetric(&self) -> bool {
        (self.edges as usize).is_multiple_of(self.last_period.len())
    }

    /// The same run, read from the centroid the other way, has a series that starts no later than this.
    ///
    /// The palindromic prefixes of the two directions add up to whole periods. By the periodicity lemma, one of
    /// 2p − 2 letters has no shorter period than p, so it is in the series. In `…abab|abab…`, cut at the bar, the
    /// prefixes on both sides have odd lengths: if this series starts at `aba`, the other has started by `bab`.
    /// The result is the least x ≥ max(p, 2p − 2) for which `edges` + x is whole periods.
    fn latest_opposite_start(&self) -> usize {
        let (edges, period) = (self.edges as usize, self.last_period.len());
        debug_assert!((period..3 * period).contains(&edges), "this series starts within the same bound");
        (edges + period.max(2 * period - 2)).next_multiple_of(period) - edges
    }

    /// The nodes below `node` that go on repeating the unit.
    #[inline]
    pub fn onward(&self, trie: &Trie<'_>, mut node: TrieId) -> impl Iterator<Item = TrieId> {
        self.last_period
            .iter()
            .cycle()
            .map_while(move |&symbol| trie.child(node, symbol).inspect(|&child| node = child))
    }
}

/// How much of a spine's far side to take.
///
/// A run that is long on both sides of the centroid is a series in both tries, so it comes up twice.
#[derive(Clone, Copy)]
pub(super) enum FarLimit {
    /// As much as of the near side, which covers every pair whose near arm is the longer.
    LikeNear,
    Whole,
    /// The other trie has been searched with `Whole`, in which a series of more than this many
    /// members got a spine. If this run was one, only the part before its first member is left.
    RestAfterWhole(u32),
}

/// Whenever `i` and `j` agree modulo the period, the path from `near[i]` to `far[j]` is a palindrome
/// of `edges + i + j` letters, a **core**.
pub(super) struct Spine<'m> {
    /// Trie nodes, from the end of the series' first palindrome onwards.
    pub near: Buffer<'m, TrieId>,
    /// From the root of the other trie, as far as its [`FarLimit`] allows.
    pub far: Buffer<'m, TrieId>,
}

impl<'m> Spine<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { near: Buffer::new(heap), far: Buffer::new(heap) }
    }

    pub fn follow(
        &mut self,
        trie: &Trie<'_>,
        series: Series<'_>,
        ends: [TrieId; 2],
        far_limit: FarLimit,
        max_edges: u32,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let mut follow = |side: &mut Buffer<'_, TrieId>, node, steps: usize| {
            side.refill(1, node)?;
            let steps = steps.min(max_edges.saturating_sub(series.edges) as usize);
            series.onward(trie, node).take(steps).try_for_each(|node| tracker.tick(1).and_then(|()| side.push(node)))
        };
        follow(&mut self.near, ends[0], usize::MAX)?;
        let before_first = series.latest_opposite_start();
        let steps = match far_limit {
            FarLimit::LikeNear => self.near.len() - 1,
            FarLimit::Whole => usize::MAX,
            FarLimit::RestAfterWhole(members) => {
                // One step more, since a prefix that ends at a leaf starts nothing.
                series.last_period.len().saturating_mul(members as usize).saturating_add(before_first + 1)
            }
        };
        follow(&mut self.far, ends[1], steps)?;
        // If the far side is this long, it had a long series too, and the first search took the whole run
        // from there on. Only the far nodes before that series started are new.
        if matches!(far_limit, FarLimit::RestAfterWhole(_)) && self.far.len() > steps {
            self.far.truncate(before_first);
        }
        Ok(())
    }

    /// The near and the far index of the ends of a core, if the spine has one of `sum` in this `phase`.
    pub fn core_ends(&self, period: usize, phase: usize, sum: usize) -> Option<(usize, usize)> {
        let near_offset = sum.min(self.near.len().checked_sub(phase + 1)? / period);
        let ends = (phase + period * near_offset, phase + period * (sum - near_offset));
        (ends.1 < self.far.len()).then_some(ends)
    }

    /// The first near node at or below which no other series can start.
    ///
    /// A palindromic prefix that breaks the period after d letters breaks it in its mirror image too,
    /// which needs more than d − period further letters. With period 1, a prefix that starts `aaaab` cannot end
    /// before `aaaabaaaa`, so a `b` with fewer than four nodes below it leads to none.
    pub fn cutoff(
        &self,
        trie: &Trie<'_>,
        series: Series<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Option<TrieId>> {
        // That d − period, at the first near node. Each step along the spine adds one.
        let needed_at_start = series.edges - series.last_period.len() as u32;
        let (mut on_spine, mut cutoff) = (0, None);
        for (steps, &node) in self.near.iter().enumerate().skip(1).rev() {
            tracker.tick(1)?;
            let off_spine = trie[node].subtree_weight - trie[node].weight - on_spine;
            if off_spine > needed_at_start + steps as u32 {
                break;
            }
            (on_spine, cutoff) = (trie[node].subtree_weight, Some(node));
        }
        Ok(cutoff)
    }

    /// The `(i, j)` of the longest core with `i − j` an even (`parity` 0) or odd number of periods.
    pub fn longest_core(&self, period: usize, parity: usize) -> Option<(usize, usize)> {
        // One side of it ends the spine, or it could grow at both.
        let greatest_match = |fixed: usize, last: usize| {
            let residue = (fixed + parity * period) % (2 * period);
            Some(last - last.checked_sub(residue)? % (2 * period))
        };
        let (near, far) = (self.near.len() - 1, self.far.len() - 1);
        let choices = [greatest_match(near, far).map(|j| (near, j)), greatest_match(far, near).map(|i| (i, far))];
        choices.into_iter().flatten().max_by_key(|(i, j)| i + j)
    }
}
