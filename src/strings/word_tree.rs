//! One eertree for all the records that have been added. It has a *state* for each distinct palindrome, or *word*. A
//! state stores its first and last letter and the state of its inner palindrome, so the word can be spelled without the
//! record.
//!
//! At the first place where a palindrome ends in a record, it is the longest palindromic suffix of the letters so far.
//! If a longer palindrome ended there too, the shorter would also be a prefix of the longer, and so would have ended
//! earlier. So one step of the eertree for each letter meets every word at its first occurrence.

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

/// The number of slots in the eertree's array of transitions. The array serves the states that are made first, whose
/// words are short and often visited.
const TABLE_SLOTS: usize = 1 << 18;

/// The data of one state. Its word is `first`, then the word of `inner`, then `last`.
#[derive(Clone, Copy)]
pub(super) struct WordEnds {
    pub inner: StateId,
    pub first: u8,
    pub last: u8,
    /// Whether a [`KeptWord`] names this state. Other states did not pass the filters, or have not been seen since
    /// `Records::clear` was called.
    is_kept: bool,
}

/// A distinct word, and where it first starts in its record.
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

    /// Appends to `entries` each word of `text` whose length `lengths` allows and that is not kept yet. Calls `visit`
    /// with each offset and the longest palindromic suffix there, among the suffixes of at most `lengths.max` letters.
    pub fn read(
        &mut self,
        text: RecordText<'_>,
        lengths: Lengths,
        entries: &mut Buffer<'_, KeptWord>,
        mut visit: impl FnMut(usize, StateId) -> HaltResult,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let (eertree, mut window) = (&mut self.eertree, self.suffix_cache.open(text.bytes.len(), lengths.max)?);
        // A suffix longer than this would grow into a word that is too long, so the loop below replaces it by a shorter
        // suffix, and no state is made for the word.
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
                // enough". Either test alone would be hard for the processor to predict.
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

/// The longest palindromic suffix that ends with the letter at `at`. `suffix` is the longest palindromic suffix that
/// ends with the letter before.
#[inline]
fn step(eertree: &mut Eertree<'_, WordEnds>, suffix: StateId, text: RecordText<'_>, at: usize) -> HaltResult<StateId> {
    let (RecordText { bytes, alphabet }, byte) = (text, text.bytes[at]);
    let closing = alphabet.closing(byte);
    let before = |back: u32| bytes.get(at.wrapping_sub(back as usize));
    // If `byte` is a break, its code from `alphabet.opening` is not a valid symbol. That is harmless: no letter pairs
    // with a break, so the eertree never looks the symbol up.
    let opens = |back| before(back).is_some_and(|&first| alphabet.opening(first) == closing);
    eertree.step(suffix, Symbol::new(alphabet.opening(byte).into()), opens, |new| {
        let [first, last] = [bytes[at + 1 - new.edges as usize], byte].map(|byte| alphabet.letter(byte));
        Ok(WordEnds { inner: new.inner, first, last, is_kept: false })
    })
}
