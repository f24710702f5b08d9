//! Counts how often each palindrome occurs in the records. The eertree has one *state* for each distinct palindrome,
//! and a state's *suffix link* points to the state of its longest proper palindromic suffix. A record *visits* a state
//! at a letter if the state's palindrome is the longest one that ends at that letter.
//!
//! The palindromes that end at a letter are those of the state visited at that letter and of all the states reached
//! from it by suffix links. So only the visited state is counted at each letter, and at the end of the record each
//! state adds its count to the state that its suffix link points to. A record first visits a state at the letter where
//! the state's palindrome first ends in that record. The linked state's palindrome is a prefix as well as a suffix of
//! the longer one, so its first occurrence ends earlier, and the record visits the linked state first. Going through
//! the states in the reverse order of their first visits therefore completes each count before it is passed on.

use super::word_tree::WordTree;
use crate::engine::Lengths;
use crate::engine::eertree::StateId;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::number::Number;
use crate::progress::ProgressTracker;

/// The number of occurrences of each eertree state.
pub(super) struct Occurrences<'m> {
    /// For each state, the occurrences in all finished records. The total is 0 for a word whose length was not among
    /// the `lengths` given to `finish_record`.
    totals: Buffer<'m, u64>,
    /// For each state, the number of visits by the latest record, which `finish_record` turns into the number of
    /// occurrences in that record. These counts are kept separate from `totals`, so that an error partway through a
    /// record changes no total.
    in_record: Buffer<'m, u32>,
    /// The first `visited_count` items are the states that the latest record visited, in the order of first visits.
    visited: Buffer<'m, StateId>,
    visited_count: usize,
}

impl<'m> Occurrences<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { totals: Buffer::new(heap), in_record: Buffer::new(heap), visited: Buffer::new(heap), visited_count: 0 }
    }

    pub fn total(&self, state: StateId) -> u64 {
        self.totals[state]
    }

    pub fn reset(&mut self, state: StateId) {
        self.totals[state] = 0;
    }

    pub fn start_record(&mut self) {
        for &state in &self.visited[..core::mem::take(&mut self.visited_count)] {
            self.in_record[state] = 0;
        }
    }

    /// Counts one visit to `suffix`, the state of the longest palindrome that ends at some letter.
    #[inline(always)]
    pub fn note_suffix(&mut self, suffix: StateId) -> HaltResult {
        if suffix.index() >= self.in_record.len() {
            self.make_room(suffix.index() + 1)?;
        }
        // In short records the processor cannot predict whether a visit is the first. So the state is always written to
        // `visited`, and `visited_count` grows only on a first visit, which needs no branch.
        let count = &mut self.in_record[suffix];
        self.visited[self.visited_count] = suffix;
        self.visited_count += usize::from(*count == 0);
        *count += 1;
        Ok(())
    }

    /// Like [`note_suffix`](Self::note_suffix), but quicker in a long record. It puts `suffix` in `delayed`, and counts
    /// the earlier suffix that `delayed` held. At the end of the record, the caller must call `note_suffix` for each
    /// suffix that is still delayed.
    ///
    /// The delay lets the processor start the eertree's steps for the next letters without waiting to learn which state
    /// the step for this letter has reached.
    #[inline(always)]
    pub fn note_suffix_later(&mut self, suffix: StateId, delayed: &mut StateId) -> HaltResult {
        let suffix = core::mem::replace(delayed, suffix);
        match self.in_record.get_mut(suffix.index()) {
            Some(count) if *count > 0 => *count += 1,
            _ => self.note_first_visit(suffix)?,
        }
        Ok(())
    }

    #[cold]
    fn note_first_visit(&mut self, suffix: StateId) -> HaltResult {
        self.note_suffix(suffix)
    }

    #[cold]
    fn make_room(&mut self, states: usize) -> HaltResult {
        self.totals.pad_to(states, 0)?;
        self.visited.pad_to(states + 1, StateId::EMPTY)?;
        self.in_record.pad_to(states, 0)
    }

    /// Adds the record's occurrences to the totals of the words whose lengths `lengths` allows.
    pub fn finish_record(
        &mut self,
        word_tree: &WordTree<'_>,
        lengths: Lengths,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let visited = &self.visited[..self.visited_count];
        for &id in visited.iter().rev() {
            tracker.tick(1)?;
            let link = word_tree.state(id).link;
            // No count is passed on to the eertree's two roots, the states of lengths 0 and -1. They are not words, and
            // they may be missing from `visited`, in which case `start_record` would not reset their counts.
            if link > StateId::MINUS_ONE {
                debug_assert!(self.in_record[link] > 0);
                self.in_record[link] += self.in_record[id];
            }
        }
        // Nothing can fail from here on, so an error never leaves the totals partly updated.
        for &id in visited {
            if lengths.admit(word_tree.state(id).edges) {
                self.totals[id] += u64::from(self.in_record[id]);
            }
        }
        Ok(())
    }
}
