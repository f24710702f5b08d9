//! Walks down two tries together. Each symbol that both tries can follow adds a letter to both ends of a palindrome
//! (`docs/design.md`, section 3).

use super::goal::{EndNodes, Extension, Goal};
use crate::decompose::{Trie, TrieId};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// A point that a walk has reached: a node in each trie, and the palindrome between them.
#[derive(Clone, Copy)]
pub(super) struct WalkState<Id> {
    pub ends: [TrieId; 2],
    pub id: Id,
    pub edges: u32,
}

/// Runs walks. Where both tries can go on along several symbols, it keeps a stack of the points that are still to be
/// followed.
pub(super) struct Walker<'m, Id> {
    pending: Buffer<'m, WalkState<Id>>,
}

impl<'m, Id: Copy> Walker<'m, Id> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { pending: Buffer::new(heap) }
    }

    /// Gives the goal every palindrome that extends the palindrome of `from` equally at both ends, down the two tries.
    /// Returns the number of steps taken.
    #[inline]
    pub fn walk<G: Goal<Id = Id>>(
        &mut self,
        goal: &mut G,
        trie: &Trie<'_>,
        from: WalkState<Id>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<usize> {
        if trie[from.ends[0]].may_share_symbol(&trie[from.ends[1]]) {
            self.walk_until(goal, trie, from, None, tracker)
        } else {
            Ok(0)
        }
    }

    /// Like [`walk`](Self::walk), but it does not go below `stop`.
    pub fn walk_until<G: Goal<Id = Id>>(
        &mut self,
        goal: &mut G,
        trie: &Trie<'_>,
        mut state: WalkState<Id>,
        stop: Option<TrieId>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<usize> {
        let mut steps = 0;
        loop {
            let [one, other] = state.ends;
            let (narrow, wide) = if trie[one].degree <= trie[other].degree { (one, other) } else { (other, one) };
            let edges = state.edges + 2;
            let mut next = None;
            if edges <= goal.max_edges() && Some(one) != stop && Some(other) != stop {
                for (index, child) in trie.children(narrow) {
                    steps += 1;
                    tracker.tick(1)?;
                    let Some(other_index) = trie.child(wide, child.symbol) else { continue };
                    let other_child = &trie[other_index];
                    let extension = Extension { inner: state.id, symbol: child.symbol, edges };
                    let id =
                        goal.found(extension, || [EndNodes::of(child), EndNodes::of(other_child)], trie, tracker)?;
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
