//! Reports the palindromes of each bundle, here called its words, to a `Sink`. A sink applies the query's limits on
//! length and parity, and passes the remaining palindromes to its [`Receiver`]. The receiver decides the form of the
//! report: for example, just a count, or a path for each word.
//!
//! The terms *bundle*, *store*, *arm* and *core* are defined in `docs/glossary.md`.

use super::entries::EntryFinder;
use super::words::{BundleVisitor, BundleWords, StoredWord};
use crate::engine::stored::{PalindromeId, PalindromeStore};
use crate::engine::{Receiver, Sink};
use crate::error::HaltResult;
use crate::memory::Heap;
use crate::progress::ProgressTracker;

/// Gives a [`Sink`] each word of the bundles, except the words that were in the store before their bundle was visited.
/// The sink already has those.
pub(in crate::engine) struct Reporter<'s, 'r, 'm> {
    sink: &'s mut Sink<'r, 'm>,
    /// Adds words to a `Receiver::Collection`, which keeps them in a list. It is unused with any other receiver.
    entries: EntryFinder<'m>,
}

impl<'s, 'r, 'm> Reporter<'s, 'r, 'm> {
    /// `sink` must already have been given every word in `store`, and no other word.
    pub fn new(heap: Heap<'m>, sink: &'s mut Sink<'r, 'm>, store: &PalindromeStore<'_>) -> Self {
        Self { sink, entries: EntryFinder::new(heap, store.len()) }
    }

    /// Reports the words of the bundle that were put in the store during the visit to it. The module `overlap` stores
    /// such words because a later bundle may have them too.
    fn report_stored(&mut self, words: &BundleWords<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let filter = self.sink.lengths;
        if let Receiver::Collection(collection) = &mut self.sink.receiver {
            self.sink.total += self.entries.add_stored_words(collection, filter, words, tracker)?;
            return Ok(());
        }
        let needs_own_witness = matches!(self.sink.receiver, Receiver::Visitor(_));
        for &StoredWord { periods, inner_if_new, .. } in words.stored {
            tracker.tick(2)?;
            if inner_if_new.is_some() {
                let locate = |_| if needs_own_witness { words.witness(periods) } else { words.longest_path };
                self.sink.take(None, words.lengths.edges(periods), locate)?;
            }
        }
        Ok(())
    }

    /// Reports the words of the bundle that are not in the store.
    fn report_unstored(&mut self, words: &BundleWords<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let (filter, lengths) = (self.sink.lengths, words.lengths);
        self.sink.total += match &mut self.sink.receiver {
            Receiver::Total => words.for_each_bit_mask(filter, tracker, |_, _, _| Ok(())),
            Receiver::Lengths { tally, extra } => words.for_each_bit_mask(filter, tracker, |first, bits, tracker| {
                tracker.tick(8)?;
                tally.add_bits(lengths.edges(first) as usize + *extra, lengths.period as usize, bits)
            }),
            Receiver::Visitor(visit) => words.for_each_witness(filter, tracker, |_, path| visit(path)),
            // Each word is an arm, a core and a second arm. Within a bundle the arms are the same, and a shorter core
            // is a prefix of a longer one. So the bundle's longest word starts with the first arm and the whole core of
            // any shorter word, and these two parts are more than half of that shorter word. For example,
            // `baaaaab` starts with `baaaa`, which is most of `baaaab`. The path of the longest word therefore starts
            // with the first half of every word in the bundle.
            Receiver::FirstHalves(visit) => {
                words.for_each_number(filter, tracker, |periods| visit(lengths.edges(periods), words.longest_path))
            }
            Receiver::Collection(collection) => words.for_each_number(filter, tracker, |periods| {
                self.entries.add_unstored(collection, filter, periods, words.witness(periods)).map(drop)
            }),
        }?;
        Ok(())
    }
}

impl BundleVisitor for Reporter<'_, '_, '_> {
    fn visit_core(&mut self, periods: u32, core: PalindromeId) -> HaltResult {
        let is_collecting = matches!(self.sink.receiver, Receiver::Collection(_));
        if is_collecting { self.entries.note_stored(periods, core) } else { Ok(()) }
    }

    fn visit_bundle(&mut self, words: &BundleWords<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        self.report_stored(words, tracker)?;
        self.report_unstored(words, tracker)
    }
}
