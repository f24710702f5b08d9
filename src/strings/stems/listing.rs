//! Finds the stems of a record in one call, on one thread: a first pass notes where the long stems lie, and a second
//! pass lists all stems in the order of their starts. The first pass is needed because the second searches near one
//! range of starts at a time, and would miss a stem that starts in that range but ends far beyond it. `mod.rs` gives
//! the length from which a stem counts as long.

use core::ops::{ControlFlow, Range};

use super::merge::StemMerger;
use super::options::StemOptions;
use super::plan::StemPlan;
use super::stem::Stem;
use crate::error::HaltResult;
use crate::memory::Heap;
use crate::progress::ProgressTracker;
use crate::strings::text::RecordText;

/// The working memory for finding stems. It is reused from one record to the next, so that searching many short records
/// does not allocate for each one.
pub(in crate::strings) struct StemListing<'m> {
    pub heap: Heap<'m>,
    /// What the first pass learns about a record. The plan depends on the alphabet (the rule for which letters pair).
    /// It is not made until a record is searched, because the caller may change the alphabet before then.
    plan: Option<StemPlan<'m>>,
    merger: StemMerger<'m>,
}

impl<'m> StemListing<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { heap, plan: None, merger: StemMerger::new(heap) }
    }

    pub fn forget_alphabet(&mut self) {
        self.plan = None;
    }

    /// Gives `visit` the stems whose start is in `starts`, until `visit` returns `Break`.
    pub fn list(
        &mut self,
        text: RecordText<'_>,
        wanted: &StemOptions,
        starts: Range<usize>,
        tracker: &mut ProgressTracker<'_>,
        visit: &mut dyn FnMut(Stem) -> ControlFlow<()>,
    ) -> HaltResult {
        let (letters, starts) = (text.bytes.len(), text.clamp(starts));
        let plan = self.plan.get_or_insert_with(|| StemPlan::new(self.heap, text));
        tracker.plan((letters + starts.len()) as u64);
        tracker.tick(1)?;
        plan.reset(text, wanted, tracker)?;
        plan.find_clusters(text, plan.probe_blocks(text), &mut self.merger.scanner, tracker)?;
        self.merger.list(text, plan, starts, letters as u64, tracker, visit)
    }
}
