//! Where distinct palindromes go. The engines see to it that each comes once.

use super::{Collection, EntryId, Lengths, Tally};
use crate::error::HaltResult;
use crate::tree::{Locate, Occurrence};

/// Who hears of a palindrome, and how much.
pub(crate) enum Receiver<'r, 'm> {
    Total,
    /// A palindrome is tallied under its edges plus `extra`, which is 1 with letters on nodes.
    Lengths {
        tally: &'r mut Tally<'m>,
        extra: usize,
    },
    Visitor(&'r mut dyn FnMut(Occurrence) -> HaltResult),
    Collection(&'r mut Collection<'m>),
}

pub(crate) struct Sink<'r, 'm> {
    pub receiver: Receiver<'r, 'm>,
    pub lengths: Lengths,
    /// How many have passed the filters.
    pub total: u64,
}

impl<'r, 'm> Sink<'r, 'm> {
    pub fn new(receiver: Receiver<'r, 'm>, lengths: Lengths) -> Self {
        Self { receiver, lengths, total: 0 }
    }

    pub fn needs_witnesses(&self) -> bool {
        matches!(self.receiver, Receiver::Visitor(_) | Receiver::Collection(_))
    }

    /// Takes a palindrome of any length. A collection makes an entry for every call, so `inner` is the
    /// number of the call that gave the inner palindrome.
    #[inline]
    pub fn take(&mut self, inner: Option<EntryId>, edges: u32, locate: impl Locate) -> HaltResult {
        let passes = self.lengths.admit(edges);
        self.total += u64::from(passes);
        match &mut self.receiver {
            Receiver::Collection(collection) => collection.add(locate(edges), inner, passes).map(drop),
            Receiver::Lengths { tally, extra } if passes => tally.add(edges as usize + *extra, 1),
            Receiver::Visitor(visit) if passes => visit(locate(edges)),
            Receiver::Total | Receiver::Lengths { .. } | Receiver::Visitor(_) => Ok(()),
        }
    }
}
