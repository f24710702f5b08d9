//! [`Sink`], the destination of the distinct palindromes that an engine finds. An engine gives each palindrome to the
//! sink once.

use super::{Collection, EntryId, Lengths, Tally};
use crate::error::HaltResult;
use crate::tree::{Locate, Occurrence};

/// What is done with each palindrome that passes the filters.
pub(crate) enum Receiver<'r, 'm> {
    /// The palindrome is only counted, in [`Sink::total`].
    Total,
    /// The palindrome is counted in `tally` under its length in letters. That length is the number of edges plus
    /// `extra`, which is 1 with letters on nodes and otherwise 0.
    Lengths { tally: &'r mut Tally<'m>, extra: usize },
    /// The callback gets a path that spells the palindrome.
    Visitor(&'r mut dyn FnMut(Occurrence) -> HaltResult),
    /// The callback gets the palindrome's length in edges, and a path that starts with the palindrome's first half.
    FirstHalves(&'r mut dyn FnMut(u32, Occurrence) -> HaltResult),
    /// The palindrome is kept, with a path that spells it.
    Collection(&'r mut Collection<'m>),
}

/// How much of each palindrome must be located as a path in the tree. The less a receiver needs, the less work the
/// engine does for each bundle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum WitnessNeed {
    Nothing,
    FirstHalf,
    WholeWord,
}

/// Applies the length filters to palindromes, counts those that pass, and passes them on to a [`Receiver`].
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

    /// Receives a palindrome of `edges` edges, whether or not it passes the filters. `locate` is called only if a path
    /// is needed.
    ///
    /// `inner` is the entry of the inner palindrome, and only [`Receiver::Collection`] uses it. That receiver adds one
    /// entry on every call, even for a palindrome that fails the filters. So as long as nothing else adds to the
    /// collection, the palindrome of call i, counting from 0, has the entry i, and the caller can compute `inner` by
    /// knowing which call passed the inner palindrome.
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
