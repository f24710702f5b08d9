//! The palindromes that cross a cut (`docs/design.md`, sections 3 and 5).
//!
//! Read from the centroid, the longer arm of such a palindrome is a palindrome followed by the
//! shorter arm. So each palindromic prefix in one trie starts a walk against the root of the other.

use super::context::SearchContext;
use super::goal::{FoundSpine, Goal};
use super::lock_step::{WalkState, Walker};
use super::reader::{PrefixReader, ReadPrefix};
use super::spine::{FarLimit, Series, Spine};
use super::split::Splitter;
use crate::decompose::{Trie, TrieId};
use crate::engine::eertree::State;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::tree::Occurrence;

/// A trie node to visit.
#[derive(Clone, Copy)]
struct Visit {
    node: TrieId,
    /// The word down to its parent.
    above: ReadPrefix,
    /// Where to stop following the spine that it lies on, if any.
    cutoff: Option<TrieId>,
}

/// The part that a palindromic prefix plays in its series.
enum PrefixAction {
    /// Its series is short, so each member gets a walk.
    Walked,
    /// Its spine takes in the whole series.
    StartsSpine,
    /// The first member has dealt with it.
    OnEarlierSpine,
}

pub(super) struct Crossing<'m, G: Goal> {
    walked_members: u32,
    visits: Buffer<'m, Visit>,
    spine: Spine<'m>,
    /// Where the longest symmetric spine of this cut starts, and its length. Its groups have every palindrome
    /// that the walk with equal arms would find below there.
    covers_equal_arms: Option<(TrieId, usize)>,
    splitter: Splitter<'m, G::GroupData>,
}

impl<'m, G: Goal> Crossing<'m, G> {
    pub fn new(heap: Heap<'m>, walked_members: u32) -> Self {
        Self {
            walked_members,
            visits: Buffer::new(heap),
            spine: Spine::new(heap),
            covers_equal_arms: None,
            splitter: Splitter::new(heap),
        }
    }

    pub fn search(
        &mut self,
        context: &mut SearchContext<'_, '_, G>,
        trie: &Trie<'_>,
        reader: &mut PrefixReader<'_, '_, G::StateData>,
        walker: &mut Walker<'_, G::Id>,
        [one, other]: [TrieId; 2],
    ) -> HaltResult {
        let far_limits = if G::NEEDS_EACH_PATH_ONCE {
            [FarLimit::LikeNear; 2]
        } else {
            [FarLimit::Whole, FarLimit::RestAfterWhole(self.walked_members)]
        };
        for (roots, far_limit) in [[one, other], [other, one]].into_iter().zip(far_limits) {
            self.search_prefixes(context, trie, reader, walker, roots, far_limit)?;
        }
        let stop = self.covers_equal_arms.take().map(|(start, _)| start);
        let equal_arms = WalkState { ends: [one, other], id: G::EMPTY, edges: 0 };
        walker.walk_until(context.goal, trie, equal_arms, stop, context.tracker).map(drop)
    }

    /// Finds those whose longer arm lies below `near`.
    fn search_prefixes(
        &mut self,
        context: &mut SearchContext<'_, '_, G>,
        trie: &Trie<'_>,
        reader: &mut PrefixReader<'_, '_, G::StateData>,
        walker: &mut Walker<'_, G::Id>,
        [near, far]: [TrieId; 2],
        far_limit: FarLimit,
    ) -> HaltResult {
        let (tree, centroid) = (context.tree, trie[near].position);
        let mut next = self.go_below(trie, near, reader.restart()?, None, context.tracker)?;
        while let Some(Visit { node, above, mut cutoff }) = next.take().or_else(|| self.visits.pop()) {
            let locate = |edges| {
                let arm = Occurrence { edges: above.edges + 1, start: centroid, end: trie[node].position };
                Occurrence { edges, start: tree.node_along(arm, arm.edges - edges), ..arm }
            };
            let read = reader.step(above, trie[node].symbol, |state| context.goal.new_state(state, locate))?;
            let suffix = reader.eertree.state(read.suffix);
            if suffix.edges == read.edges {
                let shorter = reader.eertree.state(suffix.link);
                let series = Series { edges: suffix.edges, last_period: reader.ending(suffix.edges - shorter.edges) };
                let before_series = reader.eertree.state(suffix.before_series);
                match self.role(trie, series, node, [shorter, before_series], context.tracker)? {
                    PrefixAction::Walked => {
                        let from = WalkState { ends: [node, far], id: G::id_of(suffix.data), edges: suffix.edges };
                        walker.walk(context.goal, trie, from, context.tracker)?;
                    }
                    PrefixAction::StartsSpine => {
                        let ids = [suffix.data, shorter.data].map(G::id_of);
                        cutoff = self.search_spine(context, trie, (series, ids), [node, far], far_limit)?;
                    }
                    PrefixAction::OnEarlierSpine => {}
                }
            }
            context.tracker.tick(2)?;
            // A prefix that ends h edges further down leaves a palindrome of all but h edges here.
            let may_lead_to_prefix = read.edges - suffix.edges <= trie[node].subtree_weight;
            if may_lead_to_prefix && read.edges < context.goal.max_edges() {
                next = self.go_below(trie, node, read, cutoff, context.tracker)?;
            }
        }
        Ok(())
    }

    /// Returns one child of `parent` to visit, and stacks the others.
    #[inline(always)]
    fn go_below(
        &mut self,
        trie: &Trie<'_>,
        parent: TrieId,
        above: ReadPrefix,
        cutoff: Option<TrieId>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Option<Visit>> {
        let mut next = None;
        // No walk can start from a leaf.
        for (node, _) in trie.children(parent).filter(|&(node, child)| child.degree > 0 && Some(node) != cutoff) {
            if let Some(earlier) = next.replace(Visit { node, above, cutoff }) {
                tracker.tick(1)?;
                self.visits.push(earlier)?;
            }
        }
        Ok(next)
    }

    /// The role of the prefix that ends at `node`. A series is long if it has more than `walked_members`, counting
    /// those above the prefix and those that follow if the period is kept up below it.
    #[inline]
    fn role(
        &self,
        trie: &Trie<'_>,
        series: Series<'_>,
        node: TrieId,
        [shorter, before_series]: [State<G::StateData>; 2],
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<PrefixAction> {
        let past_first = u64::from(shorter.edges - before_series.edges);
        let long_series = u64::from(self.walked_members) * series.last_period.len() as u64;
        let Some(still_needed) = long_series.checked_sub(past_first) else { return Ok(PrefixAction::OnEarlierSpine) };
        let mut steps = 0;
        for _ in series.onward(trie, node).take(still_needed.try_into().unwrap_or(usize::MAX)) {
            tracker.tick(1)?;
            steps += 1;
        }
        Ok(if steps < still_needed {
            PrefixAction::Walked
        } else if past_first == 0 {
            PrefixAction::StartsSpine
        } else {
            PrefixAction::OnEarlierSpine
        })
    }

    /// Finds the palindromes of a whole series, and returns the dead end of its spine.
    fn search_spine(
        &mut self,
        context: &mut SearchContext<'_, '_, G>,
        trie: &Trie<'_>,
        (series, ids): (Series<'_>, [G::Id; 2]),
        ends: [TrieId; 2],
        far_limit: FarLimit,
    ) -> HaltResult<Option<TrieId>> {
        self.spine.follow(trie, series, ends, far_limit, context.goal.max_edges(), context.tracker)?;
        let is_longest = self.covers_equal_arms.is_none_or(|(_, length)| length < self.spine.near.len());
        if matches!(far_limit, FarLimit::Whole) && series.is_symmetric() && is_longest {
            self.covers_equal_arms = Some((ends[0], self.spine.near.len()));
        }
        let [first, one_period_shorter] = ids;
        let found = FoundSpine { tree: context.tree, trie, series, spine: &self.spine, first, one_period_shorter };
        context.goal.spine(found, context.tracker)?;
        self.splitter.search(context, trie, series, &self.spine)?;
        self.spine.cutoff(trie, series, context.tracker)
    }
}
