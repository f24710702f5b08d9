//! Searching a whole piece from its leaves up, with no cuts (`docs/design.md`, section 3).
//!
//! Each node has a trie of the branches below it so far, and a list of the palindromes that start at
//! that trie's root. A new branch is first walked against the trie, which finds the paths that turn at
//! the node, and then merged into it. This takes at most about a step for each palindromic path, and
//! far fewer where many paths spell one word. On periodic trees it is quadratic, hence the budget.

use super::context::SearchContext;
use super::goal::{AfterSweep, EndNodes, Extension, Goal};
use super::lock_step::{WalkState, Walker};
use crate::decompose::{Piece, Trie, TrieId};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::tree::{Position, Symbol};

/// After a sweep has failed, the next is tried only on a piece that is smaller than the part that was
/// swept, or this many times larger: pieces that follow each other tend to be alike.
const RETRY_RATIO: u32 = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SweepOutcome {
    Finished,
    /// The piece is as if untouched.
    OverBudget,
}

/// A palindrome from the root of a trie down to `end`. Those that end at leaves lead nowhere and are not kept.
#[derive(Clone, Copy)]
struct Prefix<Id> {
    end: TrieId,
    id: Id,
    edges: u32,
}

/// A node of the piece, with the branches that it has been given.
#[derive(Clone, Copy)]
struct OpenNode {
    depth: u32,
    root: TrieId,
    /// Its prefixes run from here to those of the next junction.
    first_prefix: u32,
}

/// The steps that a sweep has left. Storing a palindrome costs steps too, which keeps the store small.
struct Budget {
    credit: i64,
    stored: usize,
    steps_per_stored: u32,
}

impl Budget {
    /// Returns whether anything is left.
    #[inline]
    fn spend(&mut self, steps: usize, goal: &impl Goal) -> bool {
        let newly_stored = goal.stored() - core::mem::replace(&mut self.stored, goal.stored());
        self.credit -= steps as i64 + newly_stored as i64 * i64::from(self.steps_per_stored);
        self.credit >= 0
    }
}

pub(super) struct Sweep<'m, G: Goal> {
    /// Ancestors of the present node, highest first.
    open_nodes: Buffer<'m, OpenNode>,
    prefixes: Buffer<'m, Prefix<G::Id>>,
    /// How many nodes the last sweep that failed had visited.
    failed_after: u32,
}

impl<'m, G: Goal> Sweep<'m, G> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { open_nodes: Buffer::new(heap), prefixes: Buffer::new(heap), failed_after: 0 }
    }

    /// The `allowance` is the steps that a node earns for each level of cuts that is saved, and those levels.
    pub fn search(
        &mut self,
        context: &mut SearchContext<'_, '_, G>,
        trie: &mut Trie<'_>,
        walker: &mut Walker<'_, G::Id>,
        piece: Piece<'_>,
        allowance: (u32, u32),
    ) -> HaltResult<SweepOutcome> {
        if (self.failed_after..self.failed_after.saturating_mul(RETRY_RATIO)).contains(&piece.edges()) {
            return Ok(SweepOutcome::OverBudget);
        }
        while self.sweep(context, trie, walker, piece, allowance)? == SweepOutcome::Finished {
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
        trie: &mut Trie<'_>,
        walker: &mut Walker<'_, G::Id>,
        piece: Piece<'_>,
        (steps_per_level, levels): (u32, u32),
    ) -> HaltResult<SweepOutcome> {
        trie.reset(piece.nodes.len() + 1)?;
        self.open_nodes.clear();
        self.prefixes.clear();
        context.goal.begin_sweep(piece);
        // A head start, so that a small hard patch does not condemn a large easy piece.
        let credit = i64::from(piece.edges() / 4);
        let mut budget = Budget { credit, stored: context.goal.stored(), steps_per_stored: levels };
        let steps_per_node = i64::from(steps_per_level.saturating_mul(levels));
        for (index, node) in piece.nodes.iter().enumerate().skip(1).rev() {
            budget.credit += steps_per_node;
            context.tracker.advance(1)?;
            let branch = self.take_branch(trie, node.depth)?;
            let top = &mut trie[branch.root];
            (top.symbol, top.position, top.subtree_weight) = (node.symbol, piece.position(index), node.size);
            trie.merged_nodes.start(piece.position(index));
            let steps = self.lift(context, trie, branch)?;
            match self.open_nodes.last() {
                Some(&parent) if parent.depth + 1 == node.depth => {
                    self.join(context, trie, walker, [parent, branch], &mut budget)?
                }
                Some(_) | None => {
                    let root = add_unvisited(trie)?;
                    trie.link(root, branch.root)?;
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

    /// The junction of the node whose turn it is, which has all its branches, or a new one if it is a leaf.
    #[inline]
    fn take_branch(&mut self, trie: &mut Trie<'_>, depth: u32) -> HaltResult<OpenNode> {
        match self.open_nodes.last() {
            Some(&own) if own.depth == depth => {
                self.open_nodes.pop();
                Ok(own)
            }
            Some(_) | None => {
                Ok(OpenNode { depth, root: add_unvisited(trie)?, first_prefix: self.prefixes.len() as u32 })
            }
        }
    }

    /// Turns the palindromes that start at the top of `branch` into those that start one edge higher.
    #[inline]
    fn lift(&mut self, context: &mut SearchContext<'_, '_, G>, trie: &Trie<'_>, branch: OpenNode) -> HaltResult<usize> {
        let (tree, top) = (context.tree, &trie[branch.root]);
        let closing = tree.alphabet.mirror(top.symbol);
        let max_edges = context.goal.max_edges();
        self.prefixes.push(Prefix { end: branch.root, id: G::EMPTY, edges: 0 })?;
        let own = &mut self.prefixes[branch.first_prefix as usize..];
        let (steps, mut kept) = (own.len(), 0);
        context.tracker.tick(steps)?;
        let ends =
            |end: TrieId| [EndNodes { position: tree.parent(top.position), weight: 1 }, EndNodes::of(&trie[end])];
        for index in 0..steps {
            let Prefix { end, id: inner, edges } = own[index];
            let edges = edges + 2;
            if let Some(end) = trie.child(end, closing)
                && edges <= max_edges
            {
                let id = context.goal.found(
                    Extension { inner, symbol: closing, edges },
                    || ends(end),
                    trie,
                    context.tracker,
                )?;
                own[kept] = Prefix { end, id, edges };
                kept += usize::from(trie[end].degree > 0);
            }
        }
        self.prefixes.truncate(branch.first_prefix as usize + kept);
        if closing == top.symbol {
            let single = Extension { inner: G::MINUS_ONE, symbol: closing, edges: 1 };
            let id = context.goal.found(single, || ends(branch.root), trie, context.tracker)?;
            if top.degree > 0 {
                self.prefixes.push(Prefix { end: branch.root, id, edges: 1 })?;
            }
        }
        Ok(steps)
    }

    /// Finds the palindromes between `branch` and the earlier branches of `parent`, and adds it to them.
    /// It breaks off when the budget runs out.
    #[inline]
    fn join(
        &mut self,
        context: &mut SearchContext<'_, '_, G>,
        trie: &mut Trie<'_>,
        walker: &mut Walker<'_, G::Id>,
        [parent, branch]: [OpenNode; 2],
        budget: &mut Budget,
    ) -> HaltResult {
        let (goal, tracker, top) = (&mut *context.goal, &mut *context.tracker, trie[branch.root]);
        let (earlier, new) = self.prefixes.split_at(branch.first_prefix as usize);
        // The longer arm lies in an earlier branch, or the arms are equal.
        let earlier = &earlier[parent.first_prefix as usize..];
        for prefix in earlier.iter().chain([&Prefix { end: parent.root, id: G::EMPTY, edges: 0 }]) {
            tracker.tick(1)?;
            let edges = prefix.edges + 2;
            let mut steps = 1;
            if let Some(end) = trie.child(prefix.end, top.symbol)
                && edges <= goal.max_edges()
            {
                let extension = Extension { inner: prefix.id, symbol: top.symbol, edges };
                let id = goal.found(extension, || [EndNodes::of(&trie[end]), EndNodes::of(&top)], trie, tracker)?;
                steps += walker.walk(goal, trie, WalkState { ends: [end, branch.root], id, edges }, tracker)?;
            }
            if !budget.spend(steps, goal) {
                return Ok(());
            }
        }
        // The longer arm lies in the new branch.
        for &Prefix { end, id, edges } in new {
            let steps = walker.walk(goal, trie, WalkState { ends: [end, parent.root], id, edges }, tracker)?;
            if !budget.spend(steps, goal) {
                return Ok(());
            }
        }
        let Some(twin) = trie.child(parent.root, top.symbol) else { return trie.link(parent.root, branch.root) };
        budget.spend(trie.merge(twin, branch.root, tracker)?, goal);
        self.drop_merged_prefixes(trie, branch);
        Ok(())
    }

    /// A prefix whose end was merged away is in the parent's list already, unless it ended at a leaf there.
    #[inline]
    fn drop_merged_prefixes(&mut self, trie: &Trie<'_>, branch: OpenNode) {
        let mut kept = branch.first_prefix as usize;
        for index in branch.first_prefix as usize..self.prefixes.len() {
            let prefix = self.prefixes[index];
            let was_merged = trie[prefix.end].weight == 0;
            if let Some(end) = if was_merged { trie[prefix.end].heir() } else { Some(prefix.end) } {
                self.prefixes[kept] = Prefix { end, ..prefix };
                kept += 1;
            }
        }
        self.prefixes.truncate(kept);
    }
}

/// A trie node for one tree node, which is filled in when the sweep comes to it.
#[inline]
fn add_unvisited(trie: &mut Trie<'_>) -> HaltResult<TrieId> {
    trie.add(Symbol::BOUNDARY, Position::default(), 1, 0)
}
