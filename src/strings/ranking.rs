//! Words in the order of length and then letters, without spelling any.
//!
//! Two palindromes of one length compare as their first letters do, and then as their inner words do.
//! So they are ranked length by length, together with every word inside them.

use super::lexicon::Lexicon;
use crate::engine::eertree::StateId;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap, sort_cancellable};
use crate::number::Number;
use crate::progress::ProgressTracker;

pub(super) struct Ranking<'m> {
    /// By state: first its index among the gathered states, later its rank in its length. It is never
    /// cleared, so that a few words cost little among many states.
    by_state: Buffer<'m, u32>,
}

impl<'m> Ranking<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { by_state: Buffer::new(heap) }
    }

    /// The indices of the distinct `words`, in order.
    pub fn order(
        &mut self,
        lexicon: &Lexicon<'_>,
        words: impl ExactSizeIterator<Item = StateId>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Buffer<'m, u32>> {
        let (heap, count) = (self.by_state.heap(), words.len());
        tracker.plan(2 * count as u64);
        let states = self.gather(lexicon, words, tracker)?;
        let (by_length, ends) = group_by_length(lexicon, &states, tracker)?;
        let (mut order, mut keyed, mut start) = (Buffer::with_capacity(heap, count)?, Buffer::new(heap), 0);
        for &end in ends.iter() {
            keyed.clear();
            for &index in &by_length[start..end as usize] {
                tracker.tick(4)?;
                // Words of one or two letters all have the same root inside, so its stale entry does no harm.
                let spelling = lexicon.state(states[index as usize]).data;
                keyed.push((spelling.first, self.by_state[spelling.inner.index()], index))?;
            }
            sort_cancellable(&mut keyed, tracker, Ord::cmp)?;
            for (&(.., index), rank) in keyed.iter().zip(0..) {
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

    /// The words, and after them the other words inside them.
    fn gather(
        &mut self,
        lexicon: &Lexicon<'_>,
        words: impl ExactSizeIterator<Item = StateId>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Buffer<'m, StateId>> {
        self.by_state.pad_to_cancellable(lexicon.len(), 0, tracker)?;
        let mut states = Buffer::with_capacity(self.by_state.heap(), words.len())?;
        for word in words {
            tracker.advance(1)?;
            self.by_state[word.index()] = states.len() as u32;
            states.push(word)?;
        }
        let mut next = 0;
        while let Some(&id) = states.get(next) {
            tracker.tick(4)?;
            let state = lexicon.state(id);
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

/// The indices of `states` by length, and where each length ends among them.
fn group_by_length<'m>(
    lexicon: &Lexicon<'_>,
    states: &Buffer<'m, StateId>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<(Buffer<'m, u32>, Buffer<'m, u32>)> {
    let mut places = Buffer::new(states.heap());
    for &id in states.iter() {
        let length = lexicon.state(id).edges as usize;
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
        let place = &mut places[lexicon.state(id).edges as usize];
        indices[*place as usize] = index;
        *place += 1;
        tracker.tick(4)?;
    }
    Ok((indices, places))
}
