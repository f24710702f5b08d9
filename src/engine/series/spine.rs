//! The spine of a series: the path that keeps repeating its period, on both sides of the centroid
//! (`docs/design.md`, section 5).
//!
//! Terms such as *series*, *spine*, *core* and *member* are defined in `docs/glossary.md`.

use crate::decompose::{TrieId, Tries};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::tree::Symbol;

/// A palindromic prefix, together with the longer palindromic prefixes that continue it. Their lengths go up in steps
/// of its shortest period, as in `aba`, `ababa`, `abababa`.
#[derive(Clone, Copy)]
pub(super) struct Series<'s> {
    /// The length, in edges, of the prefix that this `Series` starts with. The search makes a `Series` for each
    /// palindromic prefix that it meets, so the trie may have shorter prefixes in the same series. A spine is followed
    /// only from the shortest, which is called the series' *first* prefix.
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
    /// Let p be the period. The first x letters of the spine's far side are a palindrome if `edges` + x is a multiple
    /// of p. That palindrome belongs to the opposite series if its shortest period is p. By the periodicity lemma of
    /// Fine and Wilf, this is certain once x is at least p and at least 2p − 2. So the result is the least x ≥ max(p,
    /// 2p − 2) for which `edges` + x is a multiple of p. For example, put the centroid at the bar in
    /// `…abab|abab…`. If this series starts with `aba` on the right, the result is 3, the length of `bab` on the left.
    fn latest_opposite_start(&self) -> usize {
        let (edges, period) = (self.edges as usize, self.last_period.len());
        debug_assert!((period..3 * period).contains(&edges), "this series starts within the same bound");
        (edges + period.max(2 * period - 2)).next_multiple_of(period) - edges
    }

    /// The nodes that are reached by going down from `node` along the symbols of `last_period`, repeated for as long as
    /// the trie allows. `node` itself is left out.
    #[inline]
    pub fn onward(&self, tries: &Tries<'_>, mut node: TrieId) -> impl Iterator<Item = TrieId> {
        self.last_period
            .iter()
            .cycle()
            .map_while(move |&symbol| tries.child(node, symbol).inspect(|&child| node = child))
    }
}

/// How much of a spine's far side to follow.
///
/// A spine that is long on both sides of the centroid gives a series in both tries of the cut. The search makes two
/// passes, one with each trie as the near side, so it meets such a spine twice. The limit keeps the second pass from
/// repeating the work of the first.
#[derive(Clone, Copy)]
pub(super) enum FarLimit {
    /// Follow as many edges as the spine has on its near side. That covers every pair of a near member and a far member
    /// in which the near member's offset is at least the far member's. A goal that must see each path exactly once
    /// needs no other pairs.
    SameAsNear,
    /// Follow the far side for as long as its symbols keep the period.
    Whole,
    /// The limit for the second pass, after the first pass has used `Whole` with the present far trie as its near side.
    /// In the first pass, a series counted as *long*, and got a spine, if it had more prefixes than the number in this
    /// field. If the far side of the present spine is so long that it must have had a long series, keep only the far
    /// nodes whose depth is less than `Series::latest_opposite_start`. Otherwise do the same as for `Whole`.
    RestAfterWhole(u32),
}

/// The trie nodes of one spine, on both sides of the centroid.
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

    /// Fills `near` by following the period down from `ends[0]`, the end of the series' first prefix. Fills `far` by
    /// following the period down from `ends[1]`, the root of the far trie.
    pub fn follow(
        &mut self,
        tries: &Tries<'_>,
        series: Series<'_>,
        ends: [TrieId; 2],
        far_limit: FarLimit,
        max_edges: u32,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let mut follow = |side: &mut Buffer<'_, TrieId>, node, steps: usize| {
            side.refill(1, node)?;
            let steps = steps.min(max_edges.saturating_sub(series.edges) as usize);
            series.onward(tries, node).take(steps).try_for_each(|node| tracker.tick(1).and_then(|()| side.push(node)))
        };
        follow(&mut self.near, ends[0], usize::MAX)?;
        let before_first = series.latest_opposite_start();
        let steps = match far_limit {
            FarLimit::SameAsNear => self.near.len() - 1,
            FarLimit::Whole => usize::MAX,
            FarLimit::RestAfterWhole(prefixes) => {
                // A far side with at least this many edges certainly had a long series in the first pass. The `+ 1` is
                // there because the search for prefixes skips a prefix that ends at a leaf.
                series.last_period.len().saturating_mul(prefixes as usize).saturating_add(before_first + 1)
            }
        };
        follow(&mut self.far, ends[1], steps)?;
        // If all `steps` could be followed, the far side had a long series too. The first pass has then handled every
        // pair of a near and a far node in which the far node is at or below the end of that series' first prefix. That
        // end is at a depth of at most `before_first`, so only the far nodes above this depth are kept.
        if matches!(far_limit, FarLimit::RestAfterWhole(_)) && self.far.len() > steps {
            self.far.truncate(before_first);
        }
        Ok(())
    }

    /// The indices in `near` and `far` of two nodes that have this `phase` and whose offsets add up to `sum`, if the
    /// spine has such nodes. The two nodes are the ends of a core.
    pub fn core_ends(&self, period: usize, phase: usize, sum: usize) -> Option<(usize, usize)> {
        let near_offset = sum.min(self.near.len().checked_sub(phase + 1)? / period);
        let ends = (phase + period * near_offset, phase + period * (sum - near_offset));
        (ends.1 < self.far.len()).then_some(ends)
    }

    /// Returns the highest node after `near[0]` such that, at that node and below it, all the branches that leave the
    /// spine are too small to hold the end of a palindromic prefix, or `None` if there is none. The search for
    /// palindromic prefixes need not visit that node or its subtree.
    ///
    /// Suppose that the first d letters of a palindromic prefix follow the period, and the next letter does not. Being
    /// a palindrome, the prefix must end with the mirror image of its first d + 1 letters. That takes more than d −
    /// period letters after the one that broke the period. For example, with period 1, a prefix that starts `aaaab` is
    /// at least as long as `aaaabaaaa`. So that `b`, if it has fewer than four nodes below it, leads to no palindromic
    /// prefix.
    pub fn cutoff(
        &self,
        tries: &Tries<'_>,
        series: Series<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Option<TrieId>> {
        // This is the d − period of the comment above, for a prefix that leaves the spine at `near[0]`. It grows by one
        // with each step along the spine.
        let needed_at_start = series.edges - series.last_period.len() as u32;
        let (mut on_spine, mut cutoff) = (0, None);
        for (steps, &node) in self.near.iter().enumerate().skip(1).rev() {
            tracker.tick(1)?;
            let off_spine = tries[node].subtree_weight - tries[node].weight - on_spine;
            if off_spine > needed_at_start + steps as u32 {
                break;
            }
            (on_spine, cutoff) = (tries[node].subtree_weight, Some(node));
        }
        Ok(cutoff)
    }

    /// Returns `(i, j)` for the longest core from `near[i]` to `far[j]` among those for which `(i − j) / period` is
    /// even, if `parity` is 0, or odd, if `parity` is 1.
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
