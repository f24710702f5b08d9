//! Walking two tries together. Each symbol that both have adds a letter to both ends of a palindrome
//! (`docs/design.md`, section 3).

use super::goal::{EndNodes, Extension, Goal};
use crate::decompose::{Trie, TrieId};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// A palindrome between two trie nodes.
#[derive(Clone, Copy)]
pub(super) struct WalkState<Id> {
    pub ends: [TrieId; 2],
    pub id: Id,
    pub edges: u32,
}

pub(super) struct Walker<'m, Id> {
    pending: Buffer<'m, WalkState<Id>>,
}

impl<'m, Id: Copy> Walker<'m, Id> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { pending: Buffer::new(heap) }
    }

    /// Finds every palindrome that extends `from`. Returns the steps taken.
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
                    let Some(twin_index) = trie.child(wide, child.symbol) else { continue };
                    let twin = &trie[twin_index];
                    let extension = Extension { inner: state.id, symbol: child.symbol, edges };
                    let id = goal.found(extension, || [EndNodes::of(child), EndNodes::of(twin)], trie, tracker)?;
                    if child.may_share_symbol(twin)
                        && let Some(earlier) = next.replace(WalkState { ends: [index, twin_index], id, edges })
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
