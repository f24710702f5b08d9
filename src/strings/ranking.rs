//! Sorts the distinct palindromes of records by length and then lexicographically, without writing out their letters.
//! A `WordTree` holds the eertree of the records, and each palindrome, or *word*, is given as a state of that eertree.
//!
//! Two palindromes of one length are ordered by their first letters, and if those are equal, by their inner
//! palindromes. So the words and all their inner palindromes are ranked one length at a time, shortest first. The
//! *rank* of one of these palindromes is its place in sorted order among the ranked palindromes of its length.

use super::word_tree::WordTree;
use crate::engine::eertree::StateId;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap, sort_cancellable};
use crate::number::Number;
use crate::progress::ProgressTracker;

/// The working memory for sorting. It is kept so that the next sort can reuse it.
pub(super) struct Ranking<'m> {
    /// An entry for each state of the eertree. `gather` makes a list of the states that must be ranked, and sets the
    /// entry of each to its index in that list. `order` later replaces the index by the state's rank. An entry left
    /// over from an earlier sort does no harm, because `gather` trusts an index only if the list has that state at that
    /// index. So the buffer is never cleared, which makes it cheap to sort a few words of a large eertree.
    by_state: Buffer<'m, u32>,
}

impl<'m> Ranking<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { by_state: Buffer::new(heap) }
    }

    /// Returns the index in `words` of each word, with the indices arranged in the sorted order of their words. No word
    /// may occur twice in `words`.
    pub fn order(
        &mut self,
        word_tree: &WordTree<'_>,
        words: impl ExactSizeIterator<Item = StateId>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Buffer<'m, u32>> {
        let (heap, count) = (self.by_state.heap(), words.len());
        tracker.plan(2 * count as u64);
        let states = self.gather(word_tree, words, tracker)?;
        let LengthBuckets { indices: by_length, ends } = group_by_length(word_tree, &states, tracker)?;
        let (mut order, mut keyed, mut start) = (Buffer::with_capacity(heap, count)?, Buffer::new(heap), 0);
        for &end in ends.iter() {
            keyed.clear();
            for &index in &by_length[start..end as usize] {
                tracker.tick(4)?;
                // For a word of one or two letters, `inner` is one of the eertree's two roots, which stand for the
                // lengths -1 and 0 and are never ranked. A root's entry in `by_state` is arbitrary, but words of the
                // same length have the same root, so the entry cannot affect their order.
                let word = word_tree.state(states[index as usize]).data;
                keyed.push(SortKey {
                    first_letter: word.first,
                    inner_rank: self.by_state[word.inner.index()],
                    index,
                })?;
            }
            sort_cancellable(&mut keyed, tracker, Ord::cmp)?;
            for (&SortKey { index, .. }, rank) in keyed.iter().zip(0..) {
                self.by_state[states[index as usize].index()] = rank;
                if (index as usize) < count {
                    order.push(index)?;
                }
                tracker.arrive_at((count + order.len()) as u64);
                tracker.tick(4)?;
            }
            start = end as usize;
        }
        Ok(order)
    }

    /// The states of `words`, followed by every other state that is reached from them by repeatedly taking the inner
    /// palindrome. The eertree's roots are left out.
    fn gather(
        &mut self,
        word_tree: &WordTree<'_>,
        words: impl ExactSizeIterator<Item = StateId>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Buffer<'m, StateId>> {
        self.by_state.pad_to_cancellable(word_tree.len(), 0, tracker)?;
        let mut states = Buffer::with_capacity(self.by_state.heap(), words.len())?;
        for word in words {
            tracker.advance(1)?;
            self.by_state[word.index()] = states.len() as u32;
            states.push(word)?;
        }
        let mut next = 0;
        while let Some(&id) = states.get(next) {
            tracker.tick(4)?;
            let state = word_tree.state(id);
            let (inner, index) = (state.data.inner, &mut self.by_state[state.data.inner.index()]);
            if state.edges > 2 && states.get(*index as usize) != Some(&inner) {
                *index = states.len() as u32;
                states.push(inner)?;
            }
            next += 1;
        }
        Ok(states)
    }
}

/// The key by which words of the same length are sorted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct SortKey {
    first_letter: u8,
    inner_rank: u32,
    /// The word's index in the list that `gather` returns.
    index: u32,
}

/// The result of sorting a list of states by length. `indices` holds indices into that list, with those of the shortest
/// words first.
struct LengthBuckets<'m> {
    indices: Buffer<'m, u32>,
    /// For each length, the offset in `indices` after the last state of that length.
    ends: Buffer<'m, u32>,
}

fn group_by_length<'m>(
    word_tree: &WordTree<'_>,
    states: &Buffer<'m, StateId>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<LengthBuckets<'m>> {
    let mut places = Buffer::new(states.heap());
    for &id in states.iter() {
        let length = word_tree.state(id).edges as usize;
        places.pad_to_cancellable(length + 1, 0, tracker)?;
        places[length] += 1;
        tracker.tick(2)?;
    }
    let mut total = 0;
    for place in places.iter_mut() {
        total += core::mem::replace(place, total);
        tracker.tick(1)?;
    }
    let mut indices = Buffer::filled_cancellable(states.heap(), states.len(), 0, tracker)?;
    for (&id, index) in states.iter().zip(0..) {
        let place = &mut places[word_tree.state(id).edges as usize];
        indices[*place as usize] = index;
        *place += 1;
        tracker.tick(4)?;
    }
    Ok(LengthBuckets { indices, ends: places })
}
