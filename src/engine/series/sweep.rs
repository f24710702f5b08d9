//! Searches a whole piece from its leaves up, without cutting it (`docs/design.md`, section 3).
//!
//! Each node has a trie of the branches below it that have been searched so far, and a list of the palindromic prefixes
//! in that trie. A *branch* is the edge to one child together with everything below that child. By the time the sweep
//! adds a branch to its node, the branch has itself been made into a trie. The sweep first moves down the new branch
//! and the node's trie together, along equal symbols, to find the palindromic paths that have one end in each. Then it
//! merges the branch into the node's trie. The whole sweep takes at most about one step for each palindromic path, and
//! far fewer where many paths spell one word. On a tree with long paths that repeat a short word, the time can still be
//! quadratic in the size of the piece, so a sweep has a budget of steps and gives up when the budget runs out.
//!
//! The terms *sweep*, *piece*, *goal* and *store* are defined in `docs/glossary.md`.

use super::context::SearchContext;
use super::goal::{AfterSweep, EndNodes, Extension, Goal};
use super::lock_step::{WalkState, Walker};
use crate::decompose::{Piece, TrieId, Tries};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::tree::{Position, Symbol};

/// Consecutive pieces tend to be alike, so after one sweep has run out of budget, a sweep of a piece of similar size is
/// likely to run out too. If the last failed sweep gave up after visiting k nodes, no sweep is tried on a piece that
/// has at least k edges but fewer than `RETRY_RATIO` × k.
const RETRY_RATIO: u32 = 16;

/// How a sweep ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SweepOutcome {
    /// The goal has been given every palindrome of the piece.
    Finished,
    /// The sweep gave up or was not tried, so the whole piece is still to be searched.
    OverBudget,
}

/// A palindromic prefix: a palindrome from the root of a trie down to `end`. A prefix is extended by adding the edge
/// above the root and an edge below `end`. If `end` is a leaf there is no edge below it, so `Sweep::prefixes` leaves
/// such prefixes out.
#[derive(Clone, Copy)]
struct Prefix<Id> {
    end: TrieId,
    id: Id,
    edges: u32,
}

/// A node of the piece for which some branches have been merged into a trie, and more branches may still come. Once the
/// node has all its branches, the same value describes it as a branch of its parent.
#[derive(Clone, Copy)]
struct OpenNode {
    depth: u32,
    root: TrieId,
    /// The index in `Sweep::prefixes` of this node's first palindromic prefix. Its other prefixes follow in that list,
    /// up to the `first_prefix` of the next open node.
    first_prefix: u32,
}

/// The size of a sweep's budget. The budget grows by `steps_per_level` × `levels` steps at each node that the sweep
/// visits.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    /// The steps that the sweep may take before any node has added to its budget.
    pub at_start: u32,
    pub steps_per_level: u32,
    /// About how many rounds of halving would reduce the piece to single edges, if it were cut instead of swept.
    pub levels: u32,
}

/// The steps that a sweep has left. Each palindrome that the goal adds to the store costs `steps_per_stored` steps, so
/// a sweep gives up before it can make the store large.
struct Budget {
    steps_left: i64,
    /// How many palindromes the goal had stored at the last call of `spend`.
    stored: usize,
    steps_per_stored: u32,
}

impl Budget {
    /// Subtracts three costs from the budget: the argument `steps`, the goal's own steps since the last call, and the
    /// cost of the palindromes that the goal has stored since the last call. Returns whether the sweep is still within
    /// its budget.
    #[inline]
    fn spend(&mut self, steps: usize, goal: &mut impl Goal) -> bool {
        let newly_stored = goal.stored() - core::mem::replace(&mut self.stored, goal.stored());
        self.steps_left -=
            steps as i64 + goal.take_extra_steps() as i64 + newly_stored as i64 * i64::from(self.steps_per_stored);
        self.steps_left >= 0
    }
}

/// Runs one sweep at a time, and reuses its buffers from one piece to the next.
pub(super) struct Sweep<'m, G: Goal> {
    /// The nodes that already have a trie, on the path from the piece's root down to the current node, in that order.
    open_nodes: Buffer<'m, OpenNode>,
    prefixes: Buffer<'m, Prefix<G::Id>>,
    /// How many nodes the last sweep that failed had visited.
    failed_after: u32,
}

impl<'m, G: Goal> Sweep<'m, G> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { open_nodes: Buffer::new(heap), prefixes: Buffer::new(heap), failed_after: 0 }
    }

    /// Tries to give the goal every palindrome of `piece` within the budget.
    pub fn search(
        &mut self,
        context: &mut SearchContext<'_, '_, G>,
        tries: &mut Tries<'_>,
        walker: &mut Walker<'_, G::Id>,
        piece: Piece<'_>,
        allowance: Allowance,
    ) -> HaltResult<SweepOutcome> {
        if (self.failed_after..self.failed_after.saturating_mul(RETRY_RATIO)).contains(&piece.edges()) {
            return Ok(SweepOutcome::OverBudget);
        }
        while self.sweep(context, tries, walker, piece, allowance)? == SweepOutcome::Finished {
            if context.goal.end_sweep(context.tracker)? == AfterSweep::Done {
                return Ok(SweepOutcome::Finished);
            }
        }
        context.goal.abandon_sweep();
        Ok(SweepOutcome::OverBudget)
    }

    fn sweep(
        &mut self,
        context: &mut SearchContext<'_, '_, G>,
        tries: &mut Tries<'_>,
        walker: &mut Walker<'_, G::Id>,
        piece: Piece<'_>,
        Allowance { at_start, steps_per_level, levels }: Allowance,
    ) -> HaltResult<SweepOutcome> {
        tries.reset(piece.nodes.len() + 1)?;
        self.open_nodes.clear();
        self.prefixes.clear();
        context.goal.begin_sweep(piece);
        let mut budget =
            Budget { steps_left: at_start.into(), stored: context.goal.stored(), steps_per_stored: levels };
        let steps_per_node = i64::from(steps_per_level.saturating_mul(levels));
        for (index, node) in piece.nodes.iter().enumerate().skip(1).rev() {
            budget.steps_left += steps_per_node;
            context.tracker.advance(1)?;
            let branch = self.take_branch(tries, node.depth)?;
            let top = &mut tries[branch.root];
            (top.symbol, top.position, top.subtree_weight) = (node.symbol, piece.position(index), node.size);
            tries.merged_nodes.start(piece.position(index));
            let steps = self.extend_prefixes_upwards(context, tries, branch)?;
            match self.open_nodes.last() {
                Some(&parent) if parent.depth + 1 == node.depth => {
                    self.join(context, tries, walker, [parent, branch], &mut budget)?
                }
                Some(_) | None => {
                    let root = add_unvisited(tries)?;
                    tries.link(root, branch.root, context.tracker)?;
                    self.open_nodes.push(OpenNode { depth: node.depth - 1, root, ..branch })?;
                }
            }
            if !budget.spend(steps, context.goal) {
                self.failed_after = (piece.nodes.len() - index) as u32;
                return Ok(SweepOutcome::OverBudget);
            }
        }
        Ok(SweepOutcome::Finished)
    }

    /// Removes the current node, which is at `depth`, from `open_nodes` and returns it, now that all its branches have
    /// been merged. A leaf is never in `open_nodes`, so for a leaf this function makes a trie of one node.
    #[inline]
    fn take_branch(&mut self, tries: &mut Tries<'_>, depth: u32) -> HaltResult<OpenNode> {
        match self.open_nodes.last() {
            Some(&own) if own.depth == depth => {
                self.open_nodes.pop();
                Ok(own)
            }
            Some(_) | None => {
                Ok(OpenNode { depth, root: add_unvisited(tries)?, first_prefix: self.prefixes.len() as u32 })
            }
        }
    }

    /// Turns the palindromic prefixes that start at the top node of `branch` into the prefixes that start at that
    /// node's parent and lead down into `branch`, and reports those new prefixes to the goal. Returns the number of
    /// steps taken.
    #[inline]
    fn extend_prefixes_upwards(
        &mut self,
        context: &mut SearchContext<'_, '_, G>,
        tries: &Tries<'_>,
        branch: OpenNode,
    ) -> HaltResult<usize> {
        let (tree, top) = (context.tree, &tries[branch.root]);
        let mirror = tree.alphabet.mirror(top.symbol);
        let max_edges = context.goal.max_edges();
        self.prefixes.push(Prefix { end: branch.root, id: G::EMPTY, edges: 0 })?;
        let own = &mut self.prefixes[branch.first_prefix as usize..];
        let (steps, mut kept) = (own.len(), 0);
        context.tracker.tick(steps)?;
        let ends =
            |end: TrieId| [EndNodes { position: tree.parent(top.position), weight: 1 }, EndNodes::of(&tries[end])];
        for index in 0..steps {
            let Prefix { end, id: inner, edges } = own[index];
            let edges = edges + 2;
            if let Some(end) = tries.child(end, mirror)
                && edges <= max_edges
            {
                let id = context.goal.found(
                    Extension { inner, symbol: mirror, edges },
                    || ends(end),
                    tries,
                    context.tracker,
                )?;
                own[kept] = Prefix { end, id, edges };
                kept += usize::from(tries[end].degree > 0);
            }
        }
        self.prefixes.truncate(branch.first_prefix as usize + kept);
        if mirror == top.symbol {
            let single = Extension { inner: G::MINUS_ONE, symbol: mirror, edges: 1 };
            let id = context.goal.found(single, || ends(branch.root), tries, context.tracker)?;
            if top.degree > 0 {
                self.prefixes.push(Prefix { end: branch.root, id, edges: 1 })?;
            }
        }
        Ok(steps)
    }

    /// Finds the palindromes that have one end in `branch` and the other in an earlier branch of `parent`. Then merges
    /// `branch` into the trie of `parent`. If the budget runs out, the function returns early, without merging.
    #[inline]
    fn join(
        &mut self,
        context: &mut SearchContext<'_, '_, G>,
        tries: &mut Tries<'_>,
        walker: &mut Walker<'_, G::Id>,
        [parent, branch]: [OpenNode; 2],
        budget: &mut Budget,
    ) -> HaltResult {
        let (goal, tracker, top) = (&mut *context.goal, &mut *context.tracker, tries[branch.root]);
        let (earlier, new) = self.prefixes.split_at(branch.first_prefix as usize);
        // First come the paths whose part in an earlier branch is at least as long as their part in the new branch.
        let earlier = &earlier[parent.first_prefix as usize..];
        for prefix in earlier.iter().chain([&Prefix { end: parent.root, id: G::EMPTY, edges: 0 }]) {
            tracker.tick(1)?;
            let edges = prefix.edges + 2;
            let mut steps = 1;
            if let Some(end) = tries.child(prefix.end, top.symbol)
                && edges <= goal.max_edges()
            {
                let extension = Extension { inner: prefix.id, symbol: top.symbol, edges };
                let id = goal.found(extension, || [EndNodes::of(&tries[end]), EndNodes::of(&top)], tries, tracker)?;
                steps += walker.walk(goal, tries, WalkState { ends: [end, branch.root], id, edges }, tracker)?;
            }
            if !budget.spend(steps, goal) {
                return Ok(());
            }
        }
        // Then come the paths whose part in the new branch is longer than their part in an earlier branch.
        for &Prefix { end, id, edges } in new {
            let steps = walker.walk(goal, tries, WalkState { ends: [end, parent.root], id, edges }, tracker)?;
            if !budget.spend(steps, goal) {
                return Ok(());
            }
        }
        let Some(same_symbol) = tries.child(parent.root, top.symbol) else {
            return tries.link(parent.root, branch.root, tracker);
        };
        budget.spend(tries.merge(same_symbol, branch.root, tracker)?, goal);
        self.drop_merged_prefixes(tries, branch);
        Ok(())
    }

    /// Removes each prefix of `branch` whose end has been merged into a node of the parent's trie, because the parent
    /// already lists a prefix that ends at that node and spells the same word. The exception is a prefix whose end was
    /// merged into a leaf. Prefixes that end at leaves are not listed, so the prefix of `branch` is no duplicate. It
    /// stays, and its end becomes the former leaf, which the merge has given children.
    #[inline]
    fn drop_merged_prefixes(&mut self, tries: &Tries<'_>, branch: OpenNode) {
        let mut kept = branch.first_prefix as usize;
        for index in branch.first_prefix as usize..self.prefixes.len() {
            let prefix = self.prefixes[index];
            let was_merged = tries[prefix.end].weight == 0;
            if let Some(end) = if was_merged { tries[prefix.end].leaf_merged_into() } else { Some(prefix.end) } {
                self.prefixes[kept] = Prefix { end, ..prefix };
                kept += 1;
            }
        }
        self.prefixes.truncate(kept);
    }
}

/// Adds a trie node for one tree node. Its symbol and position are filled in when the sweep visits that tree node.
#[inline]
fn add_unvisited(tries: &mut Tries<'_>) -> HaltResult<TrieId> {
    tries.add(Symbol::BOUNDARY, Position::default(), 1, 0)
}
