//! [`Sink`], the destination of the distinct palindromes that an engine finds. An *engine* is one of the library's
//! algorithms for searching a tree, and it never gives the sink the same palindrome twice.

use super::{Collection, EntryId, Lengths, Tally};
use crate::error::HaltResult;
use crate::tree::{Locate, Occurrence};

/// What is done with each palindrome that passes the *filters*, which are the query's limits on the length of a
/// palindrome and on whether that length is even or odd.
pub(crate) enum Receiver<'r, 'm> {
    /// The palindrome is only counted, in [`Sink::total`].
    Total,
    /// The palindrome is counted in `tally` under its length in letters. That length is the number of edges plus
    /// `extra`, which is 1 with letters on nodes and otherwise 0.
    Lengths { tally: &'r mut Tally<'m>, extra: usize },
    /// The callback gets a path that spells the palindrome.
    Visitor(&'r mut dyn FnMut(Occurrence) -> HaltResult),
    /// The callback gets the palindrome's length in edges, and a path whose letters start with the palindrome's first
    /// half. The path need not spell the second half.
    FirstHalves(&'r mut dyn FnMut(u32, Occurrence) -> HaltResult),
    /// The palindrome is kept, with a path that spells it.
    Collection(&'r mut Collection<'m>),
}

/// How much of each palindrome the engine must find a path for, in order to serve a `Receiver`. The default engine
/// finds many palindromes at once, as a bundle, without their paths. Finding the paths is extra work, which the engine
/// skips as far as the receiver allows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum WitnessNeed {
    Nothing,
    FirstHalf,
    WholeWord,
}

/// Applies the filters to palindromes, counts the palindromes that pass, and gives those to a [`Receiver`].
pub(crate) struct Sink<'r, 'm> {
    pub receiver: Receiver<'r, 'm>,
    pub lengths: Lengths,
    /// The number of palindromes that have passed the filters.
    pub total: u64,
}

impl<'r, 'm> Sink<'r, 'm> {
    pub fn new(receiver: Receiver<'r, 'm>, lengths: Lengths) -> Self {
        Self { receiver, lengths, total: 0 }
    }

    pub fn witness_need(&self) -> WitnessNeed {
        match self.receiver {
            Receiver::Total | Receiver::Lengths { .. } => WitnessNeed::Nothing,
            Receiver::FirstHalves(_) => WitnessNeed::FirstHalf,
            Receiver::Visitor(_) | Receiver::Collection(_) => WitnessNeed::WholeWord,
        }
    }

    /// Receives a palindrome of `edges` edges, whether or not it passes the filters. `locate` finds a path for the
    /// palindrome, and is called only if the receiver needs one.
    ///
    /// Only [`Receiver::Collection`] uses `inner`, which is the number of the collection's entry for the inner
    /// palindrome. Every call of `take` adds one entry to the collection, even for a palindrome that fails the filters.
    /// So if nothing else adds entries, call i (counting from 0) makes entry i, and the caller can find `inner` by
    /// counting its calls.
    #[inline]
    pub fn take(&mut self, inner: Option<EntryId>, edges: u32, locate: impl Locate) -> HaltResult {
        let passes = self.lengths.admit(edges);
        self.total += u64::from(passes);
        match &mut self.receiver {
            Receiver::Collection(collection) => collection.add(locate(edges), inner, passes).map(drop),
            _ if !passes => Ok(()),
            Receiver::Total => Ok(()),
            Receiver::Lengths { tally, extra } => tally.add(edges as usize + *extra, 1),
            Receiver::Visitor(visit) => visit(locate(edges)),
            Receiver::FirstHalves(visit) => visit(edges, locate(edges)),
        }
    }
}
