//! Walks down two tries together. The walk stands at one node of each trie, and the path between those nodes is a
//! palindrome. If both nodes have a child with the same symbol, moving to those children adds a letter to each end of
//! the palindrome (`docs/design.md`, section 3).
//!
//! The terms *walk* and *goal* are defined in `docs/glossary.md`.

use super::goal::{EndNodes, Extension, Goal};
use crate::decompose::{TrieId, Tries};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// A point that a walk has reached: a node in each trie, and the id and length of the palindrome between those nodes.
/// The id is the one that the goal gave to that palindrome.
#[derive(Clone, Copy)]
pub(super) struct WalkState<Id> {
    pub ends: [TrieId; 2],
    pub id: Id,
    pub edges: u32,
}

/// Runs walks. If a walk can go on along several symbols, the walker follows one of them, and keeps the points that the
/// others lead to on a stack for later.
pub(super) struct Walker<'m, Id> {
    pending: Buffer<'m, WalkState<Id>>,
}

impl<'m, Id: Copy> Walker<'m, Id> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { pending: Buffer::new(heap) }
    }

    /// Gives the goal every palindrome that is reached by moving down from the two nodes of `from` along equal symbols,
    /// up to the goal's maximum length. The palindrome of `from` itself is not given. Returns the number of steps,
    /// where a step is the look-up of one symbol among the children of a node.
    #[inline]
    pub fn walk<G: Goal<Id = Id>>(
        &mut self,
        goal: &mut G,
        tries: &Tries<'_>,
        from: WalkState<Id>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<usize> {
        if tries[from.ends[0]].may_share_symbol(&tries[from.ends[1]]) {
            self.walk_until(goal, tries, from, None, tracker)
        } else {
            Ok(0)
        }
    }

    /// Like [`walk`](Self::walk), but it does not go on from a point at which either of the two nodes is `stop`.
    pub fn walk_until<G: Goal<Id = Id>>(
        &mut self,
        goal: &mut G,
        tries: &Tries<'_>,
        mut state: WalkState<Id>,
        stop: Option<TrieId>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<usize> {
        let mut steps = 0;
        loop {
            let [one, other] = state.ends;
            let (narrow, wide) = if tries[one].degree <= tries[other].degree { (one, other) } else { (other, one) };
            let edges = state.edges + 2;
            let mut next = None;
            if edges <= goal.max_edges() && Some(one) != stop && Some(other) != stop {
                for (index, child) in tries.children(narrow) {
                    steps += 1;
                    tracker.tick(1)?;
                    let Some(other_index) = tries.child(wide, child.symbol) else { continue };
                    let other_child = &tries[other_index];
                    let extension = Extension { inner: state.id, symbol: child.symbol, edges };
                    let id =
                        goal.found(extension, || [EndNodes::of(child), EndNodes::of(other_child)], tries, tracker)?;
                    if child.may_share_symbol(other_child)
                        && let Some(earlier) = next.replace(WalkState { ends: [index, other_index], id, edges })
                    {
                        self.pending.push(earlier)?;
                    }
                }
            }
            let Some(next) = next.or_else(|| self.pending.pop()) else { return Ok(steps) };
            state = next;
        }
    }
}
