//! Counts the occurrences of each palindrome during eertree passes. An eertree pass goes down a piece of the tree from
//! a starting node, and adds the symbol of each edge to an eertree, to find the palindromes that end at each node.
//!
//! At each node, the eertree gives only the longest palindrome that ends there. The other palindromes that end there
//! are the palindromic suffixes of that longest one. The eertree has a state for each palindrome, and the state's
//! suffix link points to the state of the palindrome's longest proper palindromic suffix. Following those links at
//! every node would take a step for each palindromic path. So only the longest palindrome is counted at first. Later,
//! from the newest state to the oldest, each state adds its count to the count of the state that its suffix link points
//! to.

use crate::engine::PathCounts;
use crate::engine::eertree::{Eertree, StateId};
use crate::engine::stored::PalindromeId;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::number::Number;
use crate::progress::ProgressTracker;

/// A copy of a state of the eertree, with its count. The copy is needed because the search may empty the eertree before
/// [`SuffixCounts::flush`] is called.
#[derive(Clone, Copy)]
struct CountedState {
    palindrome: PalindromeId,
    link: StateId,
    /// The number of paths counted so far that spell the palindrome. No two of these paths end with the same edge, and
    /// a tree has at most 10^9 edges, so the number fits in 32 bits.
    paths: u32,
}

/// The counts that eertree passes have made, and that `flush` has not yet added to the search's `PathCounts`.
pub(super) struct SuffixCounts<'m> {
    /// A copy of each state, indexed by [`StateId`], up to the highest id that `count` has received since the last
    /// `flush`.
    states: Buffer<'m, CountedState>,
    /// Whether the eertree has been emptied since `states` was filled, so that the eertree's ids no longer match the
    /// indices of `states`.
    is_outdated: bool,
}

impl<'m> SuffixCounts<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { states: Buffer::new(heap), is_outdated: false }
    }

    /// Must be called for each new state of the eertree. If `states` already has an entry for the new state's id, the
    /// eertree must have been emptied, and has started its ids again.
    #[inline]
    pub fn note_new_state(&mut self, id: StateId) {
        self.is_outdated |= id.index() < self.states.len();
    }

    /// Adds 1 to the count of `longest`, the longest palindrome that ends at the current node. The counts of its
    /// shorter palindromic suffixes are increased later, in `flush`.
    #[inline]
    pub fn count(
        &mut self,
        eertree: &Eertree<'_, PalindromeId>,
        longest: StateId,
        counts: &mut PathCounts<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        if self.is_outdated {
            self.flush(counts, tracker)?;
        }
        while self.states.len() <= longest.index() {
            tracker.tick(1)?;
            let state = eertree.state(StateId::new(self.states.len()));
            self.states.push(CountedState { palindrome: state.data, link: state.link, paths: 0 })?;
        }
        self.states[longest].paths += 1;
        Ok(())
    }

    /// Adds the paths that have been counted here to `counts`, and empties `states`.
    pub fn flush(&mut self, counts: &mut PathCounts<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        self.is_outdated = false;
        // A suffix link always points to a state with a lower id. So when a state is popped, its count already includes
        // the counts of all the states that link to it.
        while let Some(CountedState { palindrome, link, paths }) = self.states.pop() {
            tracker.tick(4)?;
            if let Some(entry) = palindrome.entry().filter(|_| paths > 0) {
                counts.add(entry, paths.into(), tracker)?;
                self.states[link].paths += paths;
            }
        }
        Ok(())
    }
}
