//! The queries about how often palindromes occur: they count the paths that spell each distinct palindrome, or the
//! palindromic paths of each length.

use core::ops::ControlFlow;

use super::counts::LengthCounts;
use super::palindrome::Palindrome;
use super::paths::PAPER_HAS_NO_PATHS;
use super::question::{Query, stop_on_break};
use super::set::PalindromeSet;
use crate::engine::{Collection, CountReceiver, EntryId, Job, PathCounts};
use crate::error::{Error, HaltResult, allow_early_stop};
use crate::memory::Map;
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::Occurrence;

/// Distinct palindromes, each with the number of paths that spell it.
struct CountedWords<'m> {
    collection: Collection<'m>,
    counts: PathCounts<'m>,
}

impl CountedWords<'_> {
    fn for_each(
        &self,
        tracker: &mut ProgressTracker<'_>,
        mut visit: impl FnMut(Occurrence, u64) -> HaltResult,
    ) -> HaltResult {
        self.collection.members.iter().try_for_each(|&member| {
            tracker.tick(4)?;
            visit(self.collection.entry(member).path, self.counts.get(member))
        })
    }
}

/// These queries count how often palindromes occur. A path and its reverse count as one path, and with letters on nodes
/// a single node is also a path. [`count_paths`](Self::count_paths) follows the same rules, so adding up all the counts
/// from any one of these queries gives the result of `count_paths`. The paths are not visited one by one, so the time
/// does not grow with the number of paths. These queries fail unless the engine is
/// [`Engine::Auto`](crate::Engine::Auto).
impl<'t, 'h> Query<'t, 'h> {
    /// Gives `visit` each distinct palindrome and the number of paths that spell it, until `visit` returns `Break`.
    ///
    /// No count is final before the whole tree has been searched, so the first call to `visit` comes later than it does
    /// with [`for_each_palindrome`](Self::for_each_palindrome). The order of the palindromes is the same on every run
    /// and on every platform. The memory used depends on the size of the tree, and not on the number of palindromes.
    pub fn for_each_with_count(
        &self,
        mut visit: impl FnMut(Palindrome<'t>, u64) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let mut job = self.counting_job()?;
        let visitor = &mut |path, paths| stop_on_break(visit(Palindrome { tree: self.tree, path }, paths));
        let stored = self.count_words(&mut job, CountReceiver::Visitor(visitor));
        Ok(allow_early_stop(stored.and_then(|stored| stored.for_each(&mut job.tracker, visitor)))?)
    }

    /// Like [`collect`](Self::collect), but the returned set also supports [`PalindromeSet::path_count`]. The counts
    /// take 8 more bytes for each palindrome.
    ///
    /// ```
    /// let tree: palintree::Tree = "aabaa".parse()?;
    /// let mut set = tree.collect_with_counts()?;
    /// set.sort()?;
    /// assert_eq!(set.get(0).map(|found| found.to_string()).as_deref(), Some("a"));
    /// assert_eq!(set.path_count(0), Some(4));
    /// # Ok::<(), palintree::Error>(())
    /// ```
    pub fn collect_with_counts(&self) -> Result<PalindromeSet<'t>, Error> {
        let CountedWords { collection, counts } =
            self.count_words(&mut self.counting_job()?, CountReceiver::Collection)?;
        Ok(PalindromeSet::with_counts(self.tree, collection, counts))
    }

    /// The number of palindromic paths of each length.
    pub fn count_paths_by_length(&self) -> Result<LengthCounts<'t>, Error> {
        let (mut job, mut by_length) = (self.counting_job()?, LengthCounts::new(self.heap()));
        let extra = usize::from(self.tree.has_node_letters());
        let stored = self.count_words(&mut job, CountReceiver::Lengths { tally: &mut by_length.tally, extra })?;
        stored.for_each(&mut job.tracker, |path, paths| by_length.add_many(path.edges as usize + extra, paths))?;
        Ok(by_length)
    }

    fn counting_job(&self) -> Result<Job<'t, 't, 'h>, Error> {
        if self.options.alternative.is_some() { Err(PAPER_HAS_NO_PATHS) } else { self.job(self.options.lengths) }
    }

    /// Counts the paths of every distinct palindrome. The search finds some palindromes in bundles, and
    /// [`CountReceiver`] says which of their paths go to the callback or the tally in `receiver`. The counts of all
    /// other paths are returned, together with their palindromes.
    fn count_words(&self, job: &mut Job<'_, 't, '_>, receiver: CountReceiver<'_, 't>) -> HaltResult<CountedWords<'t>> {
        let mut collection = Collection::new(job.heap);
        let mut counts = self.search().count_words(job, &mut collection, receiver)?;
        let mut entry_by_letter = Map::new(job.heap);
        self.for_each_palindromic_node(self.options.lengths, &mut job.tracker, |node, tracker| {
            let key = (self.tree.node_letters[node.start], 0);
            let entry = match entry_by_letter.get(key) {
                Some(index) => EntryId::new(index as usize),
                None => {
                    let entry = collection.add(node, None, true)?;
                    entry_by_letter.insert_new(key, entry.raw())?;
                    entry
                }
            };
            counts.add(entry, 1, tracker)
        })?;
        Ok(CountedWords { collection, counts })
    }
}
