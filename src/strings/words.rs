//! The distinct words of the records so far, each with its first place.

use core::fmt;
use core::ops::Range;

use super::lexicon::{Entry, Lexicon, Spelling};
use super::ranking::Ranking;
use super::text::Text;
use crate::engine::Lengths;
use crate::error::{Error, HaltResult};
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::query::LengthCounts;

/// When the words are forgotten, this many states may stay: the next record would mostly make them again.
const STATES_TO_KEEP: usize = 1 << 16;

/// A record that brought new words, and the entry after its last.
struct Source {
    record: u64,
    entries_end: usize,
}

pub(super) struct Words<'m> {
    /// Made for the first record, once the symbols are known.
    lexicon: Option<Lexicon<'m>>,
    /// In the order found.
    entries: Buffer<'m, Entry>,
    sources: Buffer<'m, Source>,
    records: u64,
    /// The entries that there were at the last sort, in its order.
    sorted: Buffer<'m, u32>,
    ranking: Ranking<'m>,
}

impl<'m> Words<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        let (entries, sources, sorted) = (Buffer::new(heap), Buffer::new(heap), Buffer::new(heap));
        Self { lexicon: None, entries, sources, records: 0, sorted, ranking: Ranking::new(heap) }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn add(&mut self, text: Text<'_>, lengths: Lengths, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let earlier = self.entries.len();
        self.sources.reserve(1)?;
        self.read(text, lengths, tracker).inspect_err(|_| self.keep_only(earlier))?;
        if self.entries.len() > earlier {
            self.sources.push(Source { record: self.records, entries_end: self.entries.len() })?;
        }
        self.records += 1;
        Ok(())
    }

    fn read(&mut self, text: Text<'_>, lengths: Lengths, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        tracker.plan(text.bytes.len() as u64);
        tracker.tick(1)?;
        let lexicon = match &mut self.lexicon {
            Some(lexicon) => lexicon,
            none => none.insert(Lexicon::new(self.entries.heap(), text.reading.symbols())?),
        };
        lexicon.read(text, lengths, &mut self.entries, tracker)
    }

    fn keep_only(&mut self, count: usize) {
        if let Some(lexicon) = &mut self.lexicon {
            self.entries[count..].iter().for_each(|&entry| lexicon.release(entry));
        }
        self.entries.truncate(count);
    }

    pub fn clear(&mut self) {
        if self.lexicon.as_ref().is_some_and(|lexicon| lexicon.len() > STATES_TO_KEEP) {
            *self = Self::new(self.entries.heap());
        }
        self.keep_only(0);
        self.sources.clear();
        self.sorted.clear();
        self.records = 0;
    }

    /// For when the symbols change.
    pub fn forget_states(&mut self) {
        debug_assert!(self.entries.is_empty());
        self.lexicon = None;
    }

    pub fn count_by_length(&self, tracker: &mut ProgressTracker<'_>) -> HaltResult<LengthCounts<'m>> {
        let mut counts = LengthCounts::new(self.entries.heap());
        let Some(lexicon) = &self.lexicon else { return Ok(counts) };
        tracker.plan(self.entries.len() as u64);
        for entry in self.entries.iter() {
            tracker.advance(1)?;
            counts.add(lexicon.state(entry.state).edges as usize)?;
        }
        Ok(counts)
    }

    pub fn sort(&mut self, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        if let Some(lexicon) = self.lexicon.as_ref().filter(|_| self.sorted.len() < self.entries.len()) {
            self.sorted = self.ranking.order(lexicon, self.entries.iter().map(|entry| entry.state), tracker)?;
        }
        Ok(())
    }

    pub fn get(&self, index: usize) -> Option<RecordWord<'_>> {
        let index = self.sorted.get(index).map_or(index, |&entry| entry as usize);
        let entry = *self.entries.get(index)?;
        let source = &self.sources[self.sources.partition_point(|source| source.entries_end <= index)];
        Some(RecordWord { lexicon: self.lexicon.as_ref()?, entry, record: source.record })
    }
}

/// One of the distinct words of [`Records`](crate::Records), with the first place where it was found.
#[derive(Clone, Copy)]
pub struct RecordWord<'r> {
    lexicon: &'r Lexicon<'r>,
    entry: Entry,
    record: u64,
}

impl RecordWord<'_> {
    /// How many records were added before its own.
    pub fn record(&self) -> u64 {
        self.record
    }

    /// Its bytes in that record. The length of the range is that of the word.
    pub fn range(&self) -> Range<usize> {
        let start = self.entry.start as usize;
        start..start + self.lexicon.state(self.entry.state).edges as usize
    }

    /// Writes its letters at the start of `room`, and returns them. It fails if they do not fit.
    pub fn spell<'a>(&self, room: &'a mut [u8]) -> Result<&'a [u8], Error> {
        let word = room.get_mut(..self.range().len()).ok_or(Error::Invalid("there is too little room for the word"))?;
        self.for_each_letter(|offset, letter| word[offset] = letter);
        Ok(word)
    }

    /// From the ends inwards.
    pub(crate) fn for_each_letter(&self, mut write: impl FnMut(usize, u8)) {
        let (length, mut state) = (self.range().len(), self.entry.state);
        for offset in 0..length.div_ceil(2) {
            let Spelling { inner, first, last, .. } = self.lexicon.state(state).data;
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
