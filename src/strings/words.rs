//! Stores the distinct palindromes, or *words*, of the records that have been added. With each word it stores the first
//! occurrence and, if `Records::set_counting` asked for it, the number of occurrences. Each word is one node, or
//! *state*, of an eertree.

use core::fmt;
use core::ops::Range;

use super::occurrences::Occurrences;
use super::ranking::Ranking;
use super::text::RecordText;
use super::word_tree::{KeptWord, WordEnds, WordTree};
use crate::engine::Lengths;
use crate::engine::eertree::StateId;
use crate::error::{Error, HaltResult};
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::query::LengthCounts;

/// `clear` frees the eertree only if it has more than this many states. A smaller eertree is reused, because the next
/// record would probably need most of its states again.
const STATES_TO_KEEP: usize = 1 << 16;

/// In a record of at least this many letters, occurrences are counted with [`Occurrences::note_suffix_later`]. That
/// method is faster than `note_suffix` only if the longest palindrome that ends at a letter has usually occurred
/// earlier in the same record, which is the case in long records.
const LONG_RECORD: usize = 1 << 13;
/// In a long record, the longest palindrome that ends at each letter is counted only after this many more letters have
/// been read. The delay lets the processor start on the next letters before it knows which palindrome ends at this one.
const DELAY: usize = 32;

/// A record that added at least one word to `DistinctWords::entries`. The list `contributors` holds these in order, so
/// a binary search finds the record that a word came from.
struct WordsOfRecord {
    record: u64,
    /// The index in `entries` after the record's last new word.
    entries_end: usize,
}

/// The words that [`Records`](crate::Records) keeps.
pub(super) struct DistinctWords<'m> {
    /// The eertree is made when the first record is added, because the alphabet may change until then.
    word_tree: Option<WordTree<'m>>,
    /// The words, in the order in which they were found.
    entries: Buffer<'m, KeptWord>,
    contributors: Buffer<'m, WordsOfRecord>,
    records: u64,
    /// Indices into `entries`, in the order that the last call of `sort` gave their words: by length, then by letters.
    /// Words that were added after that call have no index here.
    sorted: Buffer<'m, u32>,
    ranking: Ranking<'m>,
    /// How often each word occurs, or `None` if occurrences are not counted.
    occurrences: Option<Occurrences<'m>>,
}

impl<'m> DistinctWords<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        let (entries, contributors, sorted) = (Buffer::new(heap), Buffer::new(heap), Buffer::new(heap));
        Self {
            word_tree: None,
            entries,
            contributors,
            records: 0,
            sorted,
            ranking: Ranking::new(heap),
            occurrences: None,
        }
    }

    pub fn set_counting(&mut self, is_counting: bool) {
        debug_assert!(self.entries.is_empty());
        self.occurrences = is_counting.then(|| Occurrences::new(self.entries.heap()));
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn add(&mut self, text: RecordText<'_>, lengths: Lengths, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let earlier = self.entries.len();
        self.contributors.reserve(1)?;
        self.read(text, lengths, tracker).inspect_err(|_| self.keep_only(earlier))?;
        if self.entries.len() > earlier {
            self.contributors.push(WordsOfRecord { record: self.records, entries_end: self.entries.len() })?;
        }
        self.records += 1;
        Ok(())
    }

    fn read(&mut self, text: RecordText<'_>, lengths: Lengths, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        tracker.plan(text.bytes.len() as u64);
        tracker.tick(1)?;
        let word_tree = match &mut self.word_tree {
            Some(word_tree) => word_tree,
            none => none.insert(WordTree::new(self.entries.heap(), text.alphabet.symbols())?),
        };
        let Some(occurrences) = &mut self.occurrences else {
            return word_tree.read(text, lengths, &mut self.entries, |_, _| Ok(()), tracker);
        };
        occurrences.start_record();
        if text.bytes.len() < LONG_RECORD {
            word_tree.read(text, lengths, &mut self.entries, |_, suffix| occurrences.note_suffix(suffix), tracker)?;
        } else {
            // `delayed` holds the palindromes that are waiting to be counted. It starts full of the empty word, which
            // is never reported, so counting the empty word too often does no harm.
            let mut delayed = [StateId::EMPTY; DELAY];
            let note = |at: usize, suffix| occurrences.note_suffix_later(suffix, &mut delayed[at % DELAY]);
            word_tree.read(text, lengths, &mut self.entries, note, tracker)?;
            delayed.rotate_left(text.bytes.len() % DELAY);
            delayed.into_iter().try_for_each(|suffix| occurrences.note_suffix(suffix))?;
        }
        occurrences.finish_record(word_tree, lengths, tracker)
    }

    fn keep_only(&mut self, count: usize) {
        if let Some(word_tree) = &mut self.word_tree {
            self.entries[count..].iter().for_each(|&entry| word_tree.release(entry));
        }
        self.entries.truncate(count);
    }

    pub fn clear(&mut self) {
        if self.word_tree.as_ref().is_some_and(|word_tree| word_tree.len() > STATES_TO_KEEP) {
            let is_counting = self.occurrences.is_some();
            *self = Self::new(self.entries.heap());
            self.set_counting(is_counting);
        }
        if let Some(occurrences) = &mut self.occurrences {
            self.entries.iter().for_each(|entry| occurrences.reset(entry.state));
        }
        self.keep_only(0);
        self.contributors.clear();
        self.sorted.clear();
        self.records = 0;
    }

    /// Drops the eertree. Call this when the alphabet changes, because the eertree uses the old alphabet's numbering of
    /// the symbols.
    pub fn forget_states(&mut self) {
        debug_assert!(self.entries.is_empty());
        self.word_tree = None;
    }

    pub fn count_by_length(&self, tracker: &mut ProgressTracker<'_>) -> HaltResult<LengthCounts<'m>> {
        let mut counts = LengthCounts::new(self.entries.heap());
        let Some(word_tree) = &self.word_tree else { return Ok(counts) };
        tracker.plan(self.entries.len() as u64);
        for entry in self.entries.iter() {
            tracker.advance(1)?;
            counts.add(word_tree.state(entry.state).edges as usize)?;
        }
        Ok(counts)
    }

    pub fn sort(&mut self, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        if let Some(word_tree) = self.word_tree.as_ref().filter(|_| self.sorted.len() < self.entries.len()) {
            self.sorted = self.ranking.order(word_tree, self.entries.iter().map(|entry| entry.state), tracker)?;
        }
        Ok(())
    }

    pub fn get(&self, index: usize) -> Option<RecordWord<'_>> {
        let index = self.sorted.get(index).map_or(index, |&entry| entry as usize);
        let entry = *self.entries.get(index)?;
        let contributor =
            &self.contributors[self.contributors.partition_point(|contributor| contributor.entries_end <= index)];
        let count = self.occurrences.as_ref().map(|occurrences| occurrences.total(entry.state));
        Some(RecordWord { word_tree: self.word_tree.as_ref()?, entry, record: contributor.record, count })
    }
}

/// One of the distinct words of [`Records`](crate::Records), with the first place where it was found.
#[derive(Clone, Copy)]
pub struct RecordWord<'r> {
    word_tree: &'r WordTree<'r>,
    entry: KeptWord,
    record: u64,
    count: Option<u64>,
}

impl RecordWord<'_> {
    /// The number of the first record that has the word and was added with options that allow the word's length.
    /// Records are numbered from 0 as they are added.
    pub fn record(&self) -> u64 {
        self.record
    }

    /// The start and end of the word's first occurrence, as offsets from 0 in the record that `record` names.
    pub fn range(&self) -> Range<usize> {
        let start = self.entry.start as usize;
        start..start + self.word_tree.state(self.entry.state).edges as usize
    }

    /// How often the word occurs in the records added so far, overlapping occurrences included. If a record was added
    /// with options whose length limits or parity exclude the word, the occurrences in that record are not counted. The
    /// count is `None` unless [`set_counting`](crate::Records::set_counting) switched counting on.
    pub fn count(&self) -> Option<u64> {
        self.count
    }

    /// Writes the word's letters at the start of `room`, and returns them. The call fails if they do not fit.
    pub fn spell<'a>(&self, room: &'a mut [u8]) -> Result<&'a [u8], Error> {
        let word = room.get_mut(..self.range().len()).ok_or(Error::Invalid("the buffer is too short for the word"))?;
        self.for_each_letter(|offset, letter| word[offset] = letter);
        Ok(word)
    }

    /// Calls `write` with each offset in the word and the letter at that offset, from the two ends inwards.
    pub(crate) fn for_each_letter(&self, mut write: impl FnMut(usize, u8)) {
        let (length, mut state) = (self.range().len(), self.entry.state);
        for offset in 0..length.div_ceil(2) {
            let WordEnds { inner, first, last, .. } = self.word_tree.state(state).data;
            write(offset, first);
            write(length - 1 - offset, last);
            state = inner;
        }
    }
}

impl fmt::Debug for RecordWord<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("RecordWord").field("record", &self.record).field("range", &self.range()).finish()
    }
}
