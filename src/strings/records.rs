//! [`Records`], the public interface for searching strings. A `Records` holds the settings that say which bytes pair,
//! and the distinct palindromes found so far.

use core::fmt;
use core::ops::{ControlFlow, Range};

use super::alphabet::{ByteAlphabet, Pairing};
use super::by_start::PathFilter;
use super::paths::{PathKind, PathQueries};
use super::stems::{Stem, StemListing, StemOptions, StemSearch, StemSearchBuilder};
use super::text::{RecordText, Span};
use super::words::{DistinctWords, RecordWord};
use crate::error::Error;
use crate::memory::{Heap, Memory};
use crate::query::{LengthCounts, Options};

/// Finds the palindromes in strings of bytes, one string (a *record*) at a time, so that only one record need be in
/// memory.
///
/// [`add`](Self::add) stores the distinct palindromes of a record, so the record itself can then be dropped. The stored
/// palindromes are called the *kept words*. The other calls that take a record say where its palindromes or
/// [stems](Stem) lie, and neither read nor change the kept words.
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
/// A record has at most [`MAX_EDGES`](crate::MAX_EDGES) bytes, and there may be any number of records. A method that
/// takes [`Options`] uses the progress hook in those options, which is a callback that is told of progress and can
/// cancel the work. Unless its documentation says otherwise, the method also uses the options' *filters*, which limit
/// the length of a palindrome and say whether that length may be even or odd. Every method ignores the option
/// `downward`, which is only for trees. It also ignores the options' [`Memory`], and allocates from the `Memory` given
/// to [`new_in`](Self::new_in), or else from the global allocator. A search of a record fails if the options select
/// [`Engine::Paper`](crate::Engine::Paper). A call that fails leaves the kept words as they were.
pub struct Records<'m> {
    alphabet: ByteAlphabet,
    words: DistinctWords<'m>,
    paths: PathQueries<'m>,
    stems: StemListing<'m>,
}

impl<'m> Records<'m> {
    /// Makes a `Records` in which each byte is a letter and its own mirror. It uses the global allocator.
    pub fn new() -> Self {
        Self::on(Heap::default())
    }

    /// Like [`new`](Self::new), with the allocator and the limit of `memory`.
    pub fn new_in(memory: &'m Memory<'m>) -> Self {
        Self::on(memory.into())
    }

    pub(crate) fn on(heap: Heap<'m>) -> Self {
        Self {
            alphabet: ByteAlphabet::plain(),
            words: DistinctWords::new(heap),
            paths: PathQueries::new(heap),
            stems: StemListing::new(heap),
        }
    }

    /// Reads records as DNA, and discards any mirrors and breaks that were set earlier. `A` mirrors `T` and `C` mirrors
    /// `G`, case is ignored, and `U` is read as `T`. Any byte other than these five letters and their lower-case forms
    /// is a [break](Self::set_break). Kept words are spelled in upper case.
    ///
    /// Like every `set_` method, this fails if there are any kept words, so call [`clear`](Self::clear) first to remove
    /// those words.
    pub fn set_dna(&mut self) -> Result<(), Error> {
        self.set_pairing(Pairing::Complement)
    }

    /// Like [`set_dna`](Self::set_dna), with a choice of which bases pair.
    pub fn set_pairing(&mut self, pairing: Pairing) -> Result<(), Error> {
        self.set_alphabet(ByteAlphabet::dna(pairing))
    }

    /// Makes each lower-case letter a [break](Self::set_break), so that searches skip the repetitive regions that a
    /// soft-masked genome writes in lower case. Call this method after [`set_dna`](Self::set_dna) or
    /// [`set_pairing`](Self::set_pairing), because those methods discard earlier breaks.
    pub fn set_skip_masked(&mut self) -> Result<(), Error> {
        self.set_alphabet(self.alphabet.with_breaks(b'a'..=b'z'))
    }

    /// Sets whether [`add`](Self::add) also counts how often each kept word occurs in the added records, for
    /// [`RecordWord::count`]. Counting is off by default. Neither the other setters nor [`clear`](Self::clear) switch
    /// it on or off.
    pub fn set_counting(&mut self, is_counting: bool) -> Result<(), Error> {
        self.require_no_words()?;
        self.words.set_counting(is_counting);
        Ok(())
    }

    /// Makes two letters each other's mirror. This fails if either letter has already been given a different mirror, or
    /// if the pairing is wobble or IUPAC.
    pub fn set_mirror(&mut self, one: u8, other: u8) -> Result<(), Error> {
        self.set_alphabet(self.alphabet.with_mirror(one, other)?)
    }

    /// Makes `byte` a break: it pairs with nothing, so no palindrome contains it. Breaks are still counted in the
    /// offsets of the results.
    pub fn set_break(&mut self, byte: u8) -> Result<(), Error> {
        self.set_alphabet(self.alphabet.with_breaks(byte..=byte))
    }

    /// Keeps each palindrome of `record` that passes the filters and is not kept yet. The new words come after the
    /// words already kept, ordered by where their first occurrence ends.
    pub fn add(&mut self, record: &[u8], options: &Options<'_, '_>) -> Result<(), Error> {
        Ok(self.words.add(open(record, &self.alphabet, options)?, options.lengths, &mut options.tracker())?)
    }

    /// Removes the kept words, in time proportional to their number. The numbering of the added records, which
    /// `RecordWord::record` reports, starts again from 0. The settings made by the `set_` methods do not change.
    pub fn clear(&mut self) {
        self.words.clear();
    }

    /// The number of words kept.
    pub fn count_distinct(&self) -> usize {
        self.words.len()
    }

    /// For each length, the number of kept words that have that length. Of the options, only the progress hook applies.
    pub fn count_by_length(&self, options: &Options<'_, '_>) -> Result<LengthCounts<'m>, Error> {
        Ok(self.words.count_by_length(&mut options.tracker())?)
    }

    /// Sorts the kept words by length, shortest first, and words of equal length by their bytes. Of the options, only
    /// the progress hook applies.
    pub fn sort(&mut self, options: &Options<'_, '_>) -> Result<(), Error> {
        Ok(self.words.sort(&mut options.tracker())?)
    }

    /// The word at `index` in the list of kept words. The words are in the order in which they were added, unless
    /// [`sort`](Self::sort) has reordered them.
    pub fn word(&self, index: usize) -> Option<RecordWord<'_>> {
        self.words.get(index)
    }

    /// Counts, in linear time, the ranges of `record` that are palindromes and pass the filters. Such a range is called
    /// a *path*, as in a tree.
    pub fn count_paths(&mut self, record: &[u8], options: &Options<'_, '_>) -> Result<u64, Error> {
        self.count(record, options, false)
    }

    /// Like [`count_paths`](Self::count_paths), but gives a separate count for each length.
    pub fn count_paths_by_length(
        &mut self,
        record: &[u8],
        options: &Options<'_, '_>,
    ) -> Result<LengthCounts<'m>, Error> {
        let text = open(record, &self.alphabet, options)?;
        Ok(self.paths.count_by_length(text, options.lengths, &mut options.tracker())?)
    }

    /// Like [`count_paths`](Self::count_paths), but counts only the *maximal* palindromes, which cannot be extended by
    /// a letter at each end and stay a palindrome. The filters do not affect which palindromes are maximal: a maximal
    /// palindrome that is too long is left out, not trimmed.
    pub fn count_maximal_paths(&mut self, record: &[u8], options: &Options<'_, '_>) -> Result<u64, Error> {
        self.count(record, options, true)
    }

    /// Gives `visit` each range that [`count_paths`](Self::count_paths) counts, until `visit` returns `Break`. The
    /// ranges come in ascending order of start, and those with equal starts in ascending order of end.
    pub fn for_each_path(
        &mut self,
        record: &[u8],
        options: &Options<'_, '_>,
        mut visit: impl FnMut(Range<usize>) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.list(record, options, false, 0, &mut visit)
    }

    /// Like [`for_each_path`](Self::for_each_path), for the maximal palindromes.
    pub fn for_each_maximal_path(
        &mut self,
        record: &[u8],
        options: &Options<'_, '_>,
        mut visit: impl FnMut(Range<usize>) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.list(record, options, true, 0, &mut visit)
    }

    /// Like [`for_each_maximal_path`](Self::for_each_maximal_path), but leaves out each path that lies within another
    /// maximal path that passes the filters.
    pub fn for_each_outermost_path(
        &mut self,
        record: &[u8],
        options: &Options<'_, '_>,
        mut visit: impl FnMut(Range<usize>) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let text = open(record, &self.alphabet, options)?;
        Ok(self.paths.list(text, options.lengths, PathKind::Outermost, 0, &mut options.tracker(), &mut visit)?)
    }

    /// Gives `visit` each stem of `record` that `wanted` asks for, until `visit` returns `Break`. The stems come in
    /// ascending order of start, and those with equal starts in ascending order of end. Of the `options`, only the
    /// progress hook applies.
    pub fn for_each_stem(
        &mut self,
        record: &[u8],
        wanted: &StemOptions,
        options: &Options<'_, '_>,
        mut visit: impl FnMut(Stem) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.list_stems(record, wanted, options, 0..usize::MAX, &mut visit)
    }

    /// Returns a `StemSearch`, which the caller's threads can share. Each thread can then list the stems that start in
    /// a different range of `record`. A stem with long arms can reach far beyond such a range, so this call locates
    /// those stems in advance, in one quick pass over the whole record. Of the `options`, only the progress hook
    /// applies.
    pub fn stem_search<'r>(
        &'r self,
        record: &'r [u8],
        wanted: &StemOptions,
        options: &Options<'_, '_>,
    ) -> Result<StemSearch<'r>, Error> {
        self.stem_search_builder(record, wanted, options)?.build(options)
    }

    /// Like [`stem_search`](Self::stem_search), but does not make the pass that locates the stems with long arms. The
    /// returned builder lets several threads divide that pass among them.
    pub fn stem_search_builder<'r>(
        &'r self,
        record: &'r [u8],
        wanted: &StemOptions,
        options: &Options<'_, '_>,
    ) -> Result<StemSearchBuilder<'r>, Error> {
        let (text, mut tracker) = (open_for_stems(record, &self.alphabet, options)?, options.tracker());
        wanted.check()?;
        tracker.plan(record.len() as u64);
        Ok(StemSearchBuilder::new(self.stems.heap, text, wanted, &mut tracker)?)
    }

    /// Finds, in linear time, the longest palindrome in `record` that passes the filters. If several are equally long,
    /// returns the leftmost. To find the leftmost palindrome of an exact length, set both the options `min_length` and
    /// `max_length` to that length.
    pub fn longest(&mut self, record: &[u8], options: &Options<'_, '_>) -> Result<Option<Range<usize>>, Error> {
        let text = open(record, &self.alphabet, options)?;
        Ok(self.paths.longest(text, options.lengths, &mut options.tracker())?.map(Span::range))
    }

    pub(crate) fn count(&mut self, record: &[u8], options: &Options<'_, '_>, maximal: bool) -> Result<u64, Error> {
        let (text, filter) = (open(record, &self.alphabet, options)?, PathFilter { lengths: options.lengths, maximal });
        Ok(self.paths.count(text, filter, &mut options.tracker())?)
    }

    /// Gives `visit` the palindromic paths, or only the maximal ones, starting with path number `first` (counted from
    /// 0). If the previous listing stopped just before that path, this call may continue from where that listing
    /// stopped, without searching the start of the record again. In that case `record` must have the same bytes as in
    /// the previous call.
    pub(crate) fn list(
        &mut self,
        record: &[u8],
        options: &Options<'_, '_>,
        maximal: bool,
        first: u64,
        visit: &mut dyn FnMut(Range<usize>) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let text = open(record, &self.alphabet, options)?;
        let kind = if maximal { PathKind::Maximal } else { PathKind::All };
        Ok(self.paths.list(text, options.lengths, kind, first, &mut options.tracker(), visit)?)
    }

    /// Like [`for_each_stem`](Self::for_each_stem), for the stems whose start is in `starts`.
    pub(crate) fn list_stems(
        &mut self,
        record: &[u8],
        wanted: &StemOptions,
        options: &Options<'_, '_>,
        starts: Range<usize>,
        visit: &mut dyn FnMut(Stem) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let text = open_for_stems(record, &self.alphabet, options)?;
        wanted.check()?;
        Ok(self.stems.list(text, wanted, starts, &mut options.tracker(), visit)?)
    }

    fn require_no_words(&self) -> Result<(), Error> {
        if self.words.len() > 0 {
            return Err(Error::Invalid("this setting cannot change while words are kept: clear them first"));
        }
        Ok(())
    }

    fn set_alphabet(&mut self, alphabet: ByteAlphabet) -> Result<(), Error> {
        self.require_no_words()?;
        self.stems.forget_alphabet();
        self.words.forget_states();
        self.paths.end_listing();
        self.alphabet = alphabet;
        Ok(())
    }
}

/// Checks the arguments of a search for palindromes. Unlike a search for stems, that search needs each letter to pair
/// with at most one letter. So this function refuses the wobble and IUPAC pairings, in which a base can pair with
/// several (under wobble, G pairs with both C and T).
fn open<'a>(record: &'a [u8], alphabet: &'a ByteAlphabet, options: &Options<'_, '_>) -> Result<RecordText<'a>, Error> {
    if !alphabet.has_mirrors() {
        return Err(Error::Invalid("the wobble and iupac pairings work only for stems"));
    }
    open_for_stems(record, alphabet, options)
}

fn open_for_stems<'a>(
    record: &'a [u8],
    alphabet: &'a ByteAlphabet,
    options: &Options<'_, '_>,
) -> Result<RecordText<'a>, Error> {
    if options.alternative.is_some() {
        return Err(Error::Invalid("the paper's engine cannot search records"));
    }
    RecordText::new(record, alphabet)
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
