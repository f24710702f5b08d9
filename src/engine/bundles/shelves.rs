//! The postings of the log, sorted by bundle.

use super::bytes::Cursor;
use super::catalogue::{BundleId, Catalogue};
use super::log::PostingAt;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::number::Number;
use crate::progress::ProgressTracker;

pub(super) struct Shelves<'m> {
    postings: Buffer<'m, PostingAt>,
    /// By bundle, where its postings end.
    ends: Buffer<'m, usize>,
}

impl<'m> Shelves<'m> {
    pub fn new(heap: Heap<'m>, catalogue: &Catalogue<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult<Self> {
        let (mut places, mut total) = (Buffer::with_capacity(heap, catalogue.bundles.len())?, 0);
        for bundle in catalogue.bundles.iter() {
            tracker.tick(1)?;
            places.push(total)?;
            total += bundle.groups as usize;
        }
        let mut postings = Buffer::filled_cancellable(heap, total, PostingAt(0), tracker)?;
        let (mut filings, mut at) = (Cursor { bytes: &catalogue.filings, at: 0 }, 0);
        for _ in 0..total {
            tracker.tick(4)?;
            let place = &mut places[BundleId::new(filings.read())];
            at += filings.read();
            postings[*place] = PostingAt(at);
            *place += 1;
        }
        Ok(Self { postings, ends: places })
    }

    /// In the order that they were filed.
    pub fn of(&self, bundle: BundleId) -> &[PostingAt] {
        let start = bundle.index().checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.postings[start..self.ends[bundle]]
    }
}
