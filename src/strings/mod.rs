//! Strings that come one at a time, as the records of a genome do. No tree is built.
//!
//! Places come from Manacher's method and distinct words from the engine's eertree. `docs/strings.md`
//! gives the argument and the bounds.

mod by_start;
mod endings;
mod lexicon;
mod listing;
mod manacher;
mod nearby;
mod places;
mod queue;
mod ranking;
mod reading;
mod sieve;
mod text;
mod words;

use core::fmt;
use core::ops::{ControlFlow, Range};

use by_start::Choice;
use places::Places;
use reading::Reading;
use text::{Site, Text};
pub use words::RecordWord;
use words::Words;

use crate::error::Error;
use crate::memory::{Heap, Memory};
use crate::query::{LengthCounts, Options};

#[cfg(doctest)]
#[doc = include_str!("../../docs/strings.md")]
struct Manual;

/// Finds the palindromes in strings of bytes, a record at a time, in little more memory than the record.
///
/// [`add`](Self::add) keeps the distinct words of a record, which outlive it. The other calls that take a
/// record say where its palindromes lie, as ranges of its bytes, and neither read nor change the words.
///
/// ```
/// use core::ops::ControlFlow;
/// use palintree::{Options, Records};
///
/// let mut records = Records::new();
/// records.set_dna()?;
/// let options = Options::new().min_length(4);
///
/// let mut sites = Vec::new();
/// records.for_each_maximal_path(b"TGAATTCAGGCC", &options, |site| {
///     sites.push(site);
///     ControlFlow::Continue(())
/// })?;
/// assert_eq!(sites, [0..8, 8..12]);
///
/// records.add(b"ggccNaatt", &options)?;
/// records.add(b"GAATTC", &options)?;
/// assert_eq!(records.count_distinct(), 3);
/// let last = records.word(2).unwrap();
/// assert_eq!((last.record(), last.range()), (1, 0..6));
/// # Ok::<(), palintree::Error>(())
/// ```
///
/// A record has at most [`MAX_EDGES`](crate::MAX_EDGES) bytes, and there may be any number of them. Of the
/// [`Options`], each call takes the filters and the hook. Memory is what [`new_in`](Self::new_in) was
/// given, every path of a string is downward, and [`Engine::Paper`](crate::Engine::Paper) is an error.
/// A call that fails leaves the words as they were.
pub struct Records<'m> {
    reading: Reading,
    words: Words<'m>,
    places: Places<'m>,
}

impl<'m> Records<'m> {
    /// Each byte is a letter and its own mirror, and memory comes from the global allocator.
    pub fn new() -> Self {
        Self::on(Heap::default())
    }

    /// Like [`new`](Self::new), with the allocator and the limit of `memory`.
    pub fn new_in(memory: &'m Memory<'m>) -> Self {
        Self::on(memory.into())
    }

    pub(crate) fn on(heap: Heap<'m>) -> Self {
        Self { reading: Reading::plain(), words: Words::new(heap), places: Places::new(heap) }
    }

    /// Reads records as DNA, in place of all earlier settings: `A` mirrors `T` and `C` mirrors `G`, case is
    /// ignored, `U` is `T`, and every other byte is a [break](Self::set_break). Words are in capitals.
    ///
    /// Like the other settings, it fails while words are kept.
    pub fn set_dna(&mut self) -> Result<(), Error> {
        self.read_as(Reading::dna())
    }

    /// Makes two letters each other's mirror. A letter can have only one.
    pub fn set_mirror(&mut self, one: u8, other: u8) -> Result<(), Error> {
        self.read_as(self.reading.with_mirror(one, other)?)
    }

    /// Makes `byte` part of no palindrome. It still counts in offsets.
    pub fn set_break(&mut self, byte: u8) -> Result<(), Error> {
        self.read_as(self.reading.with_break(byte))
    }

    /// Keeps each palindrome of `record` that passes the filters and is not kept yet. The new words come
    /// after the others, in the order in which they first end.
    pub fn add(&mut self, record: &[u8], options: &Options<'_, '_>) -> Result<(), Error> {
        Ok(self.words.add(open(record, &self.reading, options)?, options.lengths, &mut options.tracker())?)
    }

    /// Forgets the words, in a step for each, and numbers records from 0 again. The settings stay.
    pub fn clear(&mut self) {
        self.words.clear();
    }

    /// The number of words kept.
    pub fn count_distinct(&self) -> usize {
        self.words.len()
    }

    /// The number of words kept of each length. Of the options, only the hook applies.
    pub fn count_by_length(&self, options: &Options<'_, '_>) -> Result<LengthCounts<'m>, Error> {
        Ok(self.words.count_by_length(&mut options.tracker())?)
    }

    /// Puts the shortest words first, and those of one length in the order of their letters.
    /// Of the options, only the hook applies.
    pub fn sort(&mut self, options: &Options<'_, '_>) -> Result<(), Error> {
        Ok(self.words.sort(&mut options.tracker())?)
    }

    /// The word at `index` in the present order.
    pub fn word(&self, index: usize) -> Option<RecordWord<'_>> {
        self.words.get(index)
    }

    /// The number of places in `record` where a palindrome passes the filters, in linear time.
    pub fn count_paths(&mut self, record: &[u8], options: &Options<'_, '_>) -> Result<u64, Error> {
        self.count(record, options, false)
    }

    /// Like [`count_paths`](Self::count_paths), for those that cannot grow by a letter at each end.
    /// The filters apply afterwards: one that is too long is left out, not trimmed.
    pub fn count_maximal_paths(&mut self, record: &[u8], options: &Options<'_, '_>) -> Result<u64, Error> {
        self.count(record, options, true)
    }

    /// Gives `visit` each place that [`count_paths`](Self::count_paths) counts, in the order of start and
    /// then end, until it breaks.
    pub fn for_each_path(
        &mut self,
        record: &[u8],
        options: &Options<'_, '_>,
        mut visit: impl FnMut(Range<usize>) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.list(record, options, false, 0, &mut visit)
    }

    /// The same for those that [`count_maximal_paths`](Self::count_maximal_paths) counts.
    pub fn for_each_maximal_path(
        &mut self,
        record: &[u8],
        options: &Options<'_, '_>,
        mut visit: impl FnMut(Range<usize>) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.list(record, options, true, 0, &mut visit)
    }

    /// The first of the longest palindromes in `record` that pass the filters, in linear time.
    /// To ask for one length, make it both the least and the greatest.
    pub fn longest(&mut self, record: &[u8], options: &Options<'_, '_>) -> Result<Option<Range<usize>>, Error> {
        let text = open(record, &self.reading, options)?;
        Ok(self.places.longest(text, options.lengths, &mut options.tracker())?.map(Site::range))
    }

    pub(crate) fn count(&mut self, record: &[u8], options: &Options<'_, '_>, maximal: bool) -> Result<u64, Error> {
        let (text, choice) = (open(record, &self.reading, options)?, Choice { lengths: options.lengths, maximal });
        Ok(self.places.count(text, choice, &mut options.tracker())?)
    }

    /// Lists from the path numbered `first`. If the last listing stopped there, it must be of this record.
    pub(crate) fn list(
        &mut self,
        record: &[u8],
        options: &Options<'_, '_>,
        maximal: bool,
        first: u64,
        visit: &mut dyn FnMut(Range<usize>) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let (text, choice) = (open(record, &self.reading, options)?, Choice { lengths: options.lengths, maximal });
        Ok(self.places.list(text, choice, first, &mut options.tracker(), visit)?)
    }

    fn read_as(&mut self, reading: Reading) -> Result<(), Error> {
        if self.words.len() > 0 {
            return Err(Error::Invalid("how records are read cannot change while words are kept"));
        }
        self.words.forget_states();
        self.places.end_listing();
        self.reading = reading;
        Ok(())
    }
}

fn open<'a>(record: &'a [u8], reading: &'a Reading, options: &Options<'_, '_>) -> Result<Text<'a>, Error> {
    if options.alternative.is_some() {
        return Err(Error::Invalid("the paper's engine does not take records"));
    }
    Text::new(record, reading)
}

impl Default for Records<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Records<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Records").field("words", &self.words.len()).finish_non_exhaustive()
    }
}
