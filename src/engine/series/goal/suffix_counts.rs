//! Counts the occurrences of each palindrome during eertree passes.
//!
//! At each node, the eertree gives only the longest palindrome that ends there. The others are its palindromic suffixes,
//! and following their links at every node would take a step for each path. So only the longest is counted at first,
//! and each state later adds its count to the count of its link.

use crate::engine::PathCounts;
use crate::engine::eertree::{Eertree, StateId};
use crate::engine::stored::PalindromeId;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::number::Number;
use crate::progress::ProgressTracker;

/// A state of the eertree with its count. The state is copied because the eertree may be emptied at any new word.
#[derive(Clone, Copy)]
struct CountedState {
    palindrome: PalindromeId,
    link: StateId,
    /// The number of paths counted so far that spell the palindrome. Each ends at another edge, so they fit 32 bits.
    paths: u32,
}

/// The counts that eertree passes have made, and that are not yet part of the final counts.
pub(super) struct SuffixCounts<'m> {
    /// Indexed by state, as far as the last state that has been counted.
    states: Buffer<'m, CountedState>,
    /// Whether the eertree has been emptied since `states` was filled, so that its ids now mean other palindromes.
    is_outdated: bool,
}

impl<'m> SuffixCounts<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { states: Buffer::new(heap), is_outdated: false }
    }

    /// Must be told of each new state. An id that is used for the second time shows that the eertree has been emptied.
    #[inline]
    pub fn note_new_state(&mut self, id: StateId) {
        self.is_outdated |= id.index() < self.states.len();
    }

    /// Counts one path for `longest`, and one for each of its palindromic suffixes.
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

    /// Adds everything that has been counted to `counts`, and forgets it.
    pub fn flush(&mut self, counts: &mut PathCounts<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        self.is_outdated = false;
        // A link is older than its state, so each count is complete when its state is popped.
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
