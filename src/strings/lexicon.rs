//! The eertree as records use it: each state can spell its word with no record at hand.
//!
//! Where a palindrome first ends in a record it is the longest palindromic suffix: were there a longer
//! one, it would be a prefix of that too, and would have ended earlier. So one step of the eertree for
//! each letter meets every word at its first place.

use core::hint::select_unpredictable;

use super::endings::Endings;
use super::text::{STRETCH, Text};
use crate::engine::Lengths;
use crate::engine::eertree::{Eertree, State, StateId};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::Symbol;

/// For the transitions of the earliest states, which are the short words that most letters end.
const TABLE_SLOTS: usize = 1 << 18;

/// A word is its two end letters around the word `inner`.
#[derive(Clone, Copy)]
pub(super) struct Spelling {
    pub inner: StateId,
    pub first: u8,
    pub last: u8,
    /// Whether it has an [`Entry`]. Other states did not pass the filters, or are left from before a reset.
    is_kept: bool,
}

/// A distinct word, and where it first starts in its record.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub state: StateId,
    pub start: u32,
}

pub(super) struct Lexicon<'m> {
    eertree: Eertree<'m, Spelling>,
    endings: Endings<'m>,
}

impl<'m> Lexicon<'m> {
    pub fn new(heap: Heap<'m>, symbols: usize) -> HaltResult<Self> {
        let root = Spelling { inner: StateId::EMPTY, first: 0, last: 0, is_kept: false };
        Ok(Self { eertree: Eertree::new(heap, symbols, TABLE_SLOTS, [root; 2])?, endings: Endings::new(heap, symbols) })
    }

    /// The number of states.
    pub fn len(&self) -> usize {
        self.eertree.len()
    }

    #[inline]
    pub fn state(&self, id: StateId) -> State<Spelling> {
        self.eertree.state(id)
    }

    /// The word of `entry` will be new when it is next met.
    pub fn release(&mut self, entry: Entry) {
        self.eertree.data_mut(entry.state).is_kept = false;
    }

    /// Appends an entry for each word of `text` that passes and has none.
    pub fn read(
        &mut self,
        text: Text<'_>,
        lengths: Lengths,
        entries: &mut Buffer<'_, Entry>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let (eertree, mut window) = (&mut self.eertree, self.endings.open(text.bytes.len(), lengths.max)?);
        // A suffix longer than this would grow into a word that is too long, so no state is spent on it.
        let longest_inner = lengths.max.saturating_sub(2);
        let (mut suffix, mut length) = (StateId::EMPTY, 0);
        for (stretch, from) in text.bytes.chunks(STRETCH).zip((0..).step_by(STRETCH)) {
            for (&byte, at) in stretch.iter().zip(from..) {
                suffix = match window.slide(at, text.reading.opening(byte).into(), length) {
                    Some(Some(known)) => *known,
                    Some(unknown) => *unknown.insert(step(eertree, suffix, text, at)?),
                    None => step(eertree, suffix, text, at)?,
                };
                let state = eertree.state(suffix);
                length = state.edges;
                // One branch for both tests, since each alone is hard to predict.
                if select_unpredictable(state.data.is_kept, 0, length) >= lengths.min && lengths.admit(length) {
                    entries.push(Entry { state: suffix, start: at as u32 + 1 - length })?;
                    eertree.data_mut(suffix).is_kept = true;
                }
                while length > longest_inner {
                    suffix = eertree.state(suffix).link;
                    length = eertree.state(suffix).edges;
                }
            }
            tracker.advance(stretch.len())?;
        }
        Ok(())
    }
}

/// The longest palindromic suffix up to the letter at `at`, from that up to the letter before.
#[inline]
fn step(eertree: &mut Eertree<'_, Spelling>, suffix: StateId, text: Text<'_>, at: usize) -> HaltResult<StateId> {
    let (Text { bytes, reading }, byte) = (text, text.bytes[at]);
    let closing = reading.closing(byte);
    let before = |back: u32| bytes.get(at.wrapping_sub(back as usize));
    // Nothing opens for a break, so what it has for a symbol is never used.
    let opens = |back| before(back).is_some_and(|&first| reading.opening(first) == closing);
    eertree.step(suffix, Symbol::new(reading.opening(byte).into()), opens, |new| {
        let [first, last] = [bytes[at + 1 - new.edges as usize], byte].map(|byte| reading.letter(byte));
        Ok(Spelling { inner: new.inner, first, last, is_kept: false })
    })
}
