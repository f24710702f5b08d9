//! Finds the palindromes that cross a cut (`docs/design.md`, sections 3 and 5).
//!
//! Such a palindrome has a part in each half of the cut, and each half is held as a trie whose root is the centroid.
//! When both parts are read away from the centroid, the longer part spells a palindromic prefix and then the same word
//! as the shorter part. For example, if the parts read `aab` and `b` from the centroid, the prefix is `aa` and the
//! palindrome is `baab`. The palindrome is therefore found by a walk that starts at the end of that prefix in one trie
//! and at the root of the other trie. If the two parts are equally long, the walk starts at both roots.
//!
//! Terms such as *series*, *spine*, *walk* and *cut* are defined in `docs/glossary.md`.

use super::context::SearchContext;
use super::goal::{FoundSpine, Goal};
use super::lock_step::{WalkState, Walker};
use super::reader::{PrefixReader, ReadPrefix};
use super::spine::{FarLimit, Series, Spine};
use super::split::Splitter;
use crate::decompose::{TrieId, Tries};
use crate::engine::eertree::State;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::tree::Occurrence;

/// A trie node that the search for palindromic prefixes has still to visit.
#[derive(Clone, Copy)]
struct PendingNode {
    node: TrieId,
    /// The state of the `PrefixReader` after it has read the word from the root of the trie to the parent of `node`.
    above: ReadPrefix,
    /// The [`Spine::cutoff`], if any, of the last spine that was followed from an ancestor of `node`. No further series
    /// can start at or below the cutoff node, so the search for prefixes skips that node's subtree.
    cutoff: Option<TrieId>,
}

/// What the search does with a palindromic prefix. That depends on whether the prefix's series is *long*, which means
/// that it has more than `Crossing::walked_prefixes` prefixes, or *short*.
enum PrefixAction {
    /// Start a walk from the prefix, because its series is short.
    Walk,
    /// Follow a spine from the prefix, because it is the first (shortest) prefix of a long series.
    FollowSpine,
    /// Do nothing, because the prefix belongs to a long series but is not its first prefix. The spine of the series has
    /// already been searched from the first prefix.
    Skip,
}

/// A spine that spells the same word in both directions from the centroid.
#[derive(Clone, Copy)]
struct SymmetricSpine {
    /// The spine's first node in the near trie, which is where the first prefix of its series ends.
    start: TrieId,
    /// The number of the spine's nodes in the near trie, from `start` downwards.
    nodes: usize,
}

/// The search for the palindromes that cross one cut. It keeps its buffers from one cut to the next.
pub(super) struct Crossing<'m, G: Goal> {
    /// A series with at most this many prefixes is searched by a walk from each prefix. A series with more prefixes is
    /// searched along its spine.
    walked_prefixes: u32,
    pending: Buffer<'m, PendingNode>,
    spine: Spine<'m>,
    /// Of the symmetric spines followed so far in this cut with `FarLimit::Whole`, the one with the most near nodes.
    /// The walk that starts at the roots of both tries need not go below this spine's `start`, because the spine's
    /// groups hold every palindrome that the walk would find below `start`.
    longest_symmetric: Option<SymmetricSpine>,
    splitter: Splitter<'m, G::GroupData>,
}

impl<'m, G: Goal> Crossing<'m, G> {
    pub fn new(heap: Heap<'m>, walked_prefixes: u32) -> Self {
        Self {
            walked_prefixes,
            pending: Buffer::new(heap),
            spine: Spine::new(heap),
            longest_symmetric: None,
            splitter: Splitter::new(heap),
        }
    }

    /// Gives the goal the palindromes that have one end in each of the tries whose roots are `one` and `other`.
    pub fn search(
        &mut self,
        context: &mut SearchContext<'_, '_, G>,
        tries: &Tries<'_>,
        reader: &mut PrefixReader<'_, '_, G::StateData>,
        walker: &mut Walker<'_, G::Id>,
        [one, other]: [TrieId; 2],
    ) -> HaltResult {
        let far_limits = if G::NEEDS_EACH_PATH_ONCE {
            [FarLimit::SameAsNear; 2]
        } else {
            [FarLimit::Whole, FarLimit::RestAfterWhole(self.walked_prefixes)]
        };
        for (roots, far_limit) in [[one, other], [other, one]].into_iter().zip(far_limits) {
            self.search_prefixes(context, tries, reader, walker, roots, far_limit)?;
        }
        let stop = self.longest_symmetric.take().map(|spine| spine.start);
        let from_roots = WalkState { ends: [one, other], id: G::EMPTY, edges: 0 };
        walker.walk_until(context.goal, tries, from_roots, stop, context.tracker).map(drop)
    }

    /// Finds the palindromes whose longer part lies in the trie whose root is `near`.
    fn search_prefixes(
        &mut self,
        context: &mut SearchContext<'_, '_, G>,
        tries: &Tries<'_>,
        reader: &mut PrefixReader<'_, '_, G::StateData>,
        walker: &mut Walker<'_, G::Id>,
        [near, far]: [TrieId; 2],
        far_limit: FarLimit,
    ) -> HaltResult {
        let (tree, centroid) = (context.tree, tries[near].position);
        let mut next = self.go_below(tries, near, reader.restart()?, None, context.tracker)?;
        while let Some(PendingNode { node, above, mut cutoff }) = next.take().or_else(|| self.pending.pop()) {
            let locate = |edges| {
                let arm = Occurrence { edges: above.edges + 1, start: centroid, end: tries[node].position };
                Occurrence { edges, start: tree.node_along(arm, arm.edges - edges), ..arm }
            };
            let read = reader.step(above, tries[node].symbol, |state| context.goal.new_state(state, locate))?;
            let suffix = reader.eertree.state(read.suffix);
            if suffix.edges == read.edges {
                let shorter = reader.eertree.state(suffix.link);
                let series = Series { edges: suffix.edges, last_period: reader.ending(suffix.edges - shorter.edges) };
                let before_series = reader.eertree.state(suffix.before_series);
                match self.action_for(tries, series, node, [shorter, before_series], context.tracker)? {
                    PrefixAction::Walk => {
                        let from = WalkState { ends: [node, far], id: G::id_of(suffix.data), edges: suffix.edges };
                        walker.walk(context.goal, tries, from, context.tracker)?;
                    }
                    PrefixAction::FollowSpine => {
                        let ids = [suffix.data, shorter.data].map(G::id_of);
                        cutoff = self.search_spine(context, tries, series, ids, [node, far], far_limit)?;
                    }
                    PrefixAction::Skip => {}
                }
            }
            context.tracker.tick(2)?;
            // Suppose that a palindromic prefix ends h edges below `node`. Let w be the word from the root to `node`.
            // Removing h letters from each end of the prefix leaves w without its first h letters, so that suffix of w
            // is a palindrome. So h is at least the length of w minus the length of w's longest palindromic suffix. But
            // h is at most the total weight of the subtree rooted at `node`. If that weight is less than the
            // difference, no prefix ends below `node`.
            let may_lead_to_prefix = read.edges - suffix.edges <= tries[node].subtree_weight;
            if may_lead_to_prefix && read.edges < context.goal.max_edges() {
                next = self.go_below(tries, node, read, cutoff, context.tracker)?;
            }
        }
        Ok(())
    }

    /// Returns one child of `parent` to visit next, and pushes the other children on `pending`.
    #[inline(always)]
    fn go_below(
        &mut self,
        tries: &Tries<'_>,
        parent: TrieId,
        above: ReadPrefix,
        cutoff: Option<TrieId>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Option<PendingNode>> {
        let mut next = None;
        // Leaves are skipped, because a walk that starts at a leaf cannot take a step.
        for (node, _) in tries.children(parent).filter(|&(node, child)| child.degree > 0 && Some(node) != cutoff) {
            if let Some(earlier) = next.replace(PendingNode { node, above, cutoff }) {
                tracker.tick(1)?;
                self.pending.push(earlier)?;
            }
        }
        Ok(next)
    }

    /// Decides what to do with the prefix that ends at `node`. The prefix's series is long if the whole series, both
    /// above and below `node`, has more than `walked_prefixes` prefixes.
    #[inline]
    fn action_for(
        &self,
        tries: &Tries<'_>,
        series: Series<'_>,
        node: TrieId,
        [shorter, before_series]: [State<G::StateData>; 2],
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<PrefixAction> {
        let past_first = u64::from(shorter.edges - before_series.edges);
        let long_series = u64::from(self.walked_prefixes) * series.last_period.len() as u64;
        let Some(still_needed) = long_series.checked_sub(past_first) else { return Ok(PrefixAction::Skip) };
        let mut steps = 0;
        for _ in series.onward(tries, node).take(still_needed.try_into().unwrap_or(usize::MAX)) {
            tracker.tick(1)?;
            steps += 1;
        }
        Ok(if steps < still_needed {
            PrefixAction::Walk
        } else if past_first == 0 {
            PrefixAction::FollowSpine
        } else {
            PrefixAction::Skip
        })
    }

    /// Finds the palindromes that walks from all the prefixes of a series would find, by searching along the series'
    /// spine. Returns the [`Spine::cutoff`], a node of the spine that the search for prefixes can skip along with its
    /// subtree.
    fn search_spine(
        &mut self,
        context: &mut SearchContext<'_, '_, G>,
        tries: &Tries<'_>,
        series: Series<'_>,
        [first, one_period_shorter]: [G::Id; 2],
        ends: [TrieId; 2],
        far_limit: FarLimit,
    ) -> HaltResult<Option<TrieId>> {
        self.spine.follow(tries, series, ends, far_limit, context.goal.max_edges(), context.tracker)?;
        let is_longest = self.longest_symmetric.is_none_or(|longest| longest.nodes < self.spine.near.len());
        if matches!(far_limit, FarLimit::Whole) && series.is_symmetric() && is_longest {
            self.longest_symmetric = Some(SymmetricSpine { start: ends[0], nodes: self.spine.near.len() });
        }
        let found = FoundSpine { tree: context.tree, tries, series, spine: &self.spine, first, one_period_shorter };
        context.goal.spine(found, context.tracker)?;
        self.splitter.search(context, tries, series, &self.spine)?;
        self.spine.cutoff(tries, series, context.tracker)
    }
}
