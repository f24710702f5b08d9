//! Finds the distinct palindromes of all the records that are added to a `Records`, with one eertree that those records
//! share. The eertree has a *state* for each distinct palindrome, which is also called a *word* here. A state stores
//! its first and last letter and the state of its inner palindrome, so the word can be spelled without the record.
//!
//! A *step* of the eertree reads one letter, and finds the longest palindrome that ends at that letter. One step for
//! each letter is enough to meet every word at its first occurrence in a record. To see why, suppose that a longer
//! palindrome ended at the same letter as that occurrence. The word would be a suffix of the longer palindrome, and by
//! symmetry also a prefix of it, so the word would have occurred earlier.

use core::hint::select_unpredictable;

use super::suffix_cache::SuffixCache;
use super::text::{LETTERS_PER_TICK, RecordText};
use crate::engine::Lengths;
use crate::engine::eertree::{Eertree, State, StateId};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::Symbol;

/// The number of slots in the eertree's table of transitions, which lead from a state to the states whose words have
/// one more letter at each end. The table is the quickest way to look a transition up, but has room only for the states
/// that are made first. Those states have short words and are visited often.
const TABLE_SLOTS: usize = 1 << 18;

/// The data of one state. Its word, if it has at least two letters, is `first`, then the word of `inner`, then `last`.
#[derive(Clone, Copy)]
pub(super) struct WordEnds {
    pub inner: StateId,
    pub first: u8,
    pub last: u8,
    /// Whether the word is *kept*, which means that it is among the results as a [`KeptWord`]. A word is not kept if
    /// the search did not ask for words of its length, or if it has not been seen since `Records::clear` was called.
    is_kept: bool,
}

/// A distinct word among the results, and the offset of its first occurrence in the record in which it was found.
#[derive(Clone, Copy)]
pub(super) struct KeptWord {
    pub state: StateId,
    pub start: u32,
}

/// The eertree, with the cache that speeds up its steps.
pub(super) struct WordTree<'m> {
    eertree: Eertree<'m, WordEnds>,
    suffix_cache: SuffixCache<'m>,
}

impl<'m> WordTree<'m> {
    pub fn new(heap: Heap<'m>, symbols: usize) -> HaltResult<Self> {
        let root = WordEnds { inner: StateId::EMPTY, first: 0, last: 0, is_kept: false };
        Ok(Self {
            eertree: Eertree::new(heap, symbols, TABLE_SLOTS, [root; 2])?,
            suffix_cache: SuffixCache::new(heap, symbols),
        })
    }

    /// The number of states.
    pub fn len(&self) -> usize {
        self.eertree.len()
    }

    #[inline]
    pub fn state(&self, id: StateId) -> State<WordEnds> {
        self.eertree.state(id)
    }

    /// Marks the word of `entry` as not kept, so that `read` reports it again at its next occurrence.
    pub fn release(&mut self, entry: KeptWord) {
        self.eertree.data_mut(entry.state).is_kept = false;
    }

    /// Appends to `entries` each word of `text` whose length `lengths` allows and that is not kept yet. For each letter
    /// of `text`, calls `visit` with the letter's offset and the state of the longest palindrome of at most
    /// `lengths.max` letters that ends at that letter.
    pub fn read(
        &mut self,
        text: RecordText<'_>,
        lengths: Lengths,
        entries: &mut Buffer<'_, KeptWord>,
        mut visit: impl FnMut(usize, StateId) -> HaltResult,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let (eertree, mut window) = (&mut self.eertree, self.suffix_cache.open(text.bytes.len(), lengths.max)?);
        // A step can add two letters to `suffix`, so a suffix longer than this could grow into a word longer than
        // `lengths.max`. The `while` loop below replaces such a suffix by a shorter one, so that no state is made for a
        // word that is too long.
        let longest_inner = lengths.max.saturating_sub(2);
        let (mut suffix, mut length) = (StateId::EMPTY, 0);
        for (batch, from) in text.bytes.chunks(LETTERS_PER_TICK).zip((0..).step_by(LETTERS_PER_TICK)) {
            for (&byte, at) in batch.iter().zip(from..) {
                suffix = match window.slide(at, text.alphabet.opening(byte).into(), length) {
                    Some(Some(known)) => *known,
                    Some(unknown) => *unknown.insert(step(eertree, suffix, text, at)?),
                    None => step(eertree, suffix, text, at)?,
                };
                visit(at, suffix)?;
                let state = eertree.state(suffix);
                length = state.edges;
                // A kept word is treated as having length 0, so that one branch tests both "not kept" and "long
                // enough". With a separate branch for each test, both branches would be hard for the processor to
                // predict.
                if select_unpredictable(state.data.is_kept, 0, length) >= lengths.min && lengths.admit(length) {
                    entries.push(KeptWord { state: suffix, start: at as u32 + 1 - length })?;
                    eertree.data_mut(suffix).is_kept = true;
                }
                while length > longest_inner {
                    suffix = eertree.state(suffix).link;
                    length = eertree.state(suffix).edges;
                }
            }
            tracker.advance(batch.len())?;
        }
        Ok(())
    }
}

/// The state of the longest palindrome whose last letter is at the offset `at`, and which is at most two letters longer
/// than the word of `suffix`. That word must be a palindrome whose last letter is at `at - 1`, or be empty.
#[inline]
fn step(eertree: &mut Eertree<'_, WordEnds>, suffix: StateId, text: RecordText<'_>, at: usize) -> HaltResult<StateId> {
    let (RecordText { bytes, alphabet }, byte) = (text, text.bytes[at]);
    let closing = alphabet.closing(byte);
    let before = |back: u32| bytes.get(at.wrapping_sub(back as usize));
    // Two bytes pair if the opening code of the left one equals the closing code of the right one. The opening code of
    // `byte` also serves as its symbol in the eertree, but for a break that code is not a valid symbol. That is
    // harmless: no letter pairs with a break, so the eertree never looks the symbol up.
    let opens = |back| before(back).is_some_and(|&first| alphabet.opening(first) == closing);
    eertree.step(suffix, Symbol::new(alphabet.opening(byte).into()), opens, |new| {
        let [first, last] = [bytes[at + 1 - new.edges as usize], byte].map(|byte| alphabet.letter(byte));
        Ok(WordEnds { inner: new.inner, first, last, is_kept: false })
    })
}
