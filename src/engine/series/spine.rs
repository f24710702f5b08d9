//! The spine of a series: the path that keeps repeating its period, on both sides of the centroid
//! (`docs/design.md`, section 5).

use crate::decompose::{Trie, TrieId};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::tree::Symbol;

/// A palindromic prefix, together with the longer ones that follow it at intervals of its shortest period.
#[derive(Clone, Copy)]
pub(super) struct Series<'s> {
    /// The length of that palindromic prefix. When this `Series` is used to follow a spine, the prefix is the shortest
    /// of its series.
    pub edges: u32,
    /// The last p symbols of the prefix of length `edges`, where p is the period. The series goes on by repeating these
    /// symbols.
    pub last_period: &'s [Symbol],
}

impl Series<'_> {
    /// Whether the lengths in the series are multiples of the period. If so, its spine spells the same word in both
    /// directions from the centroid.
    pub fn is_symmetric(&self) -> bool {
        (self.edges as usize).is_multiple_of(self.last_period.len())
    }

    /// The spine also has a series of palindromic prefixes in the opposite direction from the centroid. Returns an
    /// upper bound on the length of the first prefix of that opposite series.
    ///
    /// Let p be the period. The length of a prefix of this series and the length of a prefix of the opposite series add
    /// up to a multiple of p. By the periodicity lemma, a prefix of at least 2p − 2 letters has no shorter period than
    /// p, so a palindromic prefix of such a length belongs to the opposite series. So the result is the least x ≥
    /// max(p, 2p − 2) for which `edges` + x is a multiple of p. For example, put the centroid at the bar in
    /// `…abab|abab…`. If this series starts with `aba` on the right, the result is 3, the length of `bab` on the left.
    fn latest_opposite_start(&self) -> usize {
        let (edges, period) = (self.edges as usize, self.last_period.len());
        debug_assert!((period..3 * period).contains(&edges), "this series starts within the same bound");
        (edges + period.max(2 * period - 2)).next_multiple_of(period) - edges
    }

    /// The path below `node` that goes on repeating the period.
    #[inline]
    pub fn onward(&self, trie: &Trie<'_>, mut node: TrieId) -> impl Iterator<Item = TrieId> {
        self.last_period
            .iter()
            .cycle()
            .map_while(move |&symbol| trie.child(node, symbol).inspect(|&child| node = child))
    }
}

/// How much of a spine's far side to follow.
///
/// A periodic run that is long on both sides of the centroid is a series in both tries, so the search meets it twice,
/// once with each trie as the near side. The limit keeps the second meeting from repeating the work of the first.
#[derive(Clone, Copy)]
pub(super) enum FarLimit {
    /// Follow as many edges as the spine has on its near side. That covers every pair of members whose near offset is
    /// at least their far offset, which are the pairs that a goal takes if it must meet each path exactly once.
    SameAsNear,
    /// Follow the period to its end.
    Whole,
    /// The far trie has already been searched as the near side, with `Whole`. In that first search, a series counted as
    /// long, and got a spine, if it had more prefixes than the number in this field. If the far side of this spine had
    /// a long series, follow only the nodes before the end of that series' first prefix. Otherwise follow the period to
    /// its end.
    RestAfterWhole(u32),
}

/// The trie nodes along one periodic run, on both sides of the centroid.
///
/// Whenever `i` and `j` are equal modulo the period, the path from `near[i]` to `far[j]` is a palindrome, called a
/// **core**. It is `i + j` edges longer than the first prefix of the series.
pub(super) struct Spine<'m> {
    /// The spine's nodes in the trie that has the series, from the end of the series' first prefix downwards.
    pub near: Buffer<'m, TrieId>,
    /// The spine's nodes in the other trie, from its root downwards, as far as the [`FarLimit`] allows.
    pub far: Buffer<'m, TrieId>,
}

impl<'m> Spine<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { near: Buffer::new(heap), far: Buffer::new(heap) }
    }

    /// Fills `near` by following the period down from `ends[0]`, and `far` by following it down from `ends[1]`.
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
            FarLimit::SameAsNear => self.near.len() - 1,
            FarLimit::Whole => usize::MAX,
            FarLimit::RestAfterWhole(members) => {
                // A far side of this many steps certainly had a long series in the first search. The `+ 1` is there
                // because the search for prefixes skips a prefix that ends at a leaf.
                series.last_period.len().saturating_mul(members as usize).saturating_add(before_first + 1)
            }
        };
        follow(&mut self.far, ends[1], steps)?;
        // If all `steps` could be followed, the far side had a long series too. The first search then took every pair
        // whose far node is at or beyond the end of that series' first prefix, so only the earlier far nodes are new.
        if matches!(far_limit, FarLimit::RestAfterWhole(_)) && self.far.len() > steps {
            self.far.truncate(before_first);
        }
        Ok(())
    }

    /// The indices in `near` and `far` of two nodes that have this `phase` and whose offsets add up to `sum`, if the
    /// spine has such nodes. They are the ends of a core.
    pub fn core_ends(&self, period: usize, phase: usize, sum: usize) -> Option<(usize, usize)> {
        let near_offset = sum.min(self.near.len().checked_sub(phase + 1)? / period);
        let ends = (phase + period * near_offset, phase + period * (sum - near_offset));
        (ends.1 < self.far.len()).then_some(ends)
    }

    /// The first near node at or below which no other series can start. The search for palindromic prefixes need not
    /// visit that node or its subtree.
    ///
    /// Suppose that a palindromic prefix follows the period for d letters, and then has a letter that does not continue
    /// the period. The prefix must also contain the mirror image of those letters, which takes more than d − period
    /// further letters. For example, with period 1, a prefix that starts `aaaab` cannot end before `aaaabaaaa`. So a
    /// `b` with fewer than four nodes below it leads to no palindromic prefix.
    pub fn cutoff(
        &self,
        trie: &Trie<'_>,
        series: Series<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Option<TrieId>> {
        // This is d − period at the first near node. It grows by one with each step along the spine.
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

    /// The near index `i` and the far index `j` of the longest core for which `i − j` is an even (`parity` 0) or an odd
    /// (`parity` 1) number of periods.
    pub fn longest_core(&self, period: usize, parity: usize) -> Option<(usize, usize)> {
        // The longest core reaches the end of the near or the far side, since otherwise it could grow at both ends.
        let greatest_match = |fixed: usize, last: usize| {
            let residue = (fixed + parity * period) % (2 * period);
            Some(last - last.checked_sub(residue)? % (2 * period))
        };
        let (near, far) = (self.near.len() - 1, self.far.len() - 1);
        let choices = [greatest_match(near, far).map(|j| (near, j)), greatest_match(far, near).map(|i| (i, far))];
        choices.into_iter().flatten().max_by_key(|(i, j)| i + j)
    }
}
