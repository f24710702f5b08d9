//! The queries about where palindromes lie. If several paths spell the same palindrome, these queries report all of
//! those paths.

use core::ops::ControlFlow;

use super::palindrome::Palindrome;
use super::question::{Query, halt_on_break};
use super::set::PalindromeSet;
use crate::engine::{Collection, Exits, Job};
use crate::error::{Error, HaltResult, allow_early_stop};
use crate::tree::Occurrence;

pub(super) const PAPER_HAS_NO_PATHS: Error = Error::Invalid("the paper's engine cannot count or list paths");

/// Which palindromic paths a query is about.
#[derive(Clone, Copy, PartialEq, Eq)]
enum PathSelection {
    All,
    Maximal,
}

/// These queries are about every path that spells a palindrome. A path and its reverse count as one path, whose start
/// is the end with the lower node number. With [`Options::downward`](crate::Options::downward), the start is instead
/// the end that is nearer to the root. These queries fail unless the engine is the default one,
/// [`Engine::Auto`](crate::Engine::Auto).
impl<'t, 'h> Query<'t, 'h> {
    /// The number of palindromic paths. The paths are counted without being visited one by one.
    pub fn count_paths(&self) -> Result<u64, Error> {
        if self.options.alternative.is_some() {
            return Err(PAPER_HAS_NO_PATHS);
        }
        let mut job = self.job(self.options.lengths)?;
        let mut total = self.search().count_paths(&mut job)?;
        self.for_each_palindromic_node(self.options.lengths, &mut job.tracker, |_, _| {
            total += 1;
            Ok(())
        })?;
        Ok(total)
    }

    /// Gives `visit` each palindromic path as it is found, until `visit` returns `Break`. The paths are not sorted, but
    /// the same query on the same tree always gives them in the same order.
    ///
    /// The call takes about as long as [`count_paths`](Self::count_paths), plus constant time for each path.
    ///
    /// ```
    /// # use core::ops::ControlFlow;
    /// # use palintree::{Options, Tree};
    /// let tree = Tree::from_path("abaxaba".chars())?;
    /// let mut places = vec![];
    /// tree.with(&Options::new().min_length(3).max_length(3)).for_each_path(|found| {
    ///     places.push(found.start()..found.end());
    ///     ControlFlow::Continue(())
    /// })?;
    /// places.sort_by_key(|place| place.start);
    /// assert_eq!(places, [0..3, 2..5, 4..7]);
    /// # Ok::<(), palintree::Error>(())
    /// ```
    pub fn for_each_path(&self, visit: impl FnMut(Palindrome<'t>) -> ControlFlow<()>) -> Result<(), Error> {
        self.paths(PathSelection::All, &mut halt_on_break(self.tree, visit))
    }

    /// Like [`for_each_path`](Self::for_each_path), for the **maximal** paths: those that cannot be extended by a
    /// letter at each end and stay a palindrome. If the query is limited to downward paths, the extended path must be
    /// downward too. The query's limits on length do not affect which paths are maximal. So a maximal path that exceeds
    /// the maximum length is left out, and is not trimmed to fit.
    ///
    /// With a small alphabet, the call takes a few times as long as [`count_paths`](Self::count_paths), plus constant
    /// time for each result. With a large alphabet, the call can take longer if very many nodes have many edges each,
    /// and those nodes differ in which letters their edges have.
    pub fn for_each_maximal_path(&self, visit: impl FnMut(Palindrome<'t>) -> ControlFlow<()>) -> Result<(), Error> {
        self.paths(PathSelection::Maximal, &mut halt_on_break(self.tree, visit))
    }

    /// The number of paths that [`for_each_maximal_path`](Self::for_each_maximal_path) gives. The paths are counted
    /// without being visited one by one.
    pub fn count_maximal_paths(&self) -> Result<u64, Error> {
        let mut job = self.planned_path_job()?;
        let exits = Exits::new(job.heap, self.tree, self.options.downward, &mut job.tracker)?;
        let mut total = self.search().count_maximal_paths(&mut job, &exits)?;
        self.for_each_palindromic_node(self.options.lengths, &mut job.tracker, |node, tracker| {
            total += u64::from(exits.is_maximal(node, tracker)?);
            Ok(())
        })?;
        Ok(total)
    }

    /// Collects the palindromic paths into a set, which has an entry for each path, even if several paths spell the
    /// same word. If the paths are too many to hold in memory, use [`for_each_path`](Self::for_each_path).
    pub fn collect_paths(&self) -> Result<PalindromeSet<'t>, Error> {
        self.collect_of(PathSelection::All)
    }

    /// The paths that [`for_each_maximal_path`](Self::for_each_maximal_path) gives, as a set.
    pub fn collect_maximal_paths(&self) -> Result<PalindromeSet<'t>, Error> {
        self.collect_of(PathSelection::Maximal)
    }

    fn collect_of(&self, which: PathSelection) -> Result<PalindromeSet<'t>, Error> {
        let mut collection = Collection::new(self.heap());
        self.paths(which, &mut |path| collection.add(path, None, true).map(drop))?;
        Ok(PalindromeSet::of_paths(self.tree, collection))
    }

    /// Makes the [`Job`] for a query about paths, and tells the job's progress tracker the total amount of work. A
    /// `Job` holds what an engine needs for one search.
    fn planned_path_job(&self) -> Result<Job<'t, 't, 'h>, Error> {
        if self.options.alternative.is_some() {
            return Err(PAPER_HAS_NO_PATHS);
        }
        let mut job = self.job(self.options.lengths)?;
        self.search().plan(&mut job);
        Ok(job)
    }

    fn paths(&self, which: PathSelection, visit: &mut dyn FnMut(Occurrence) -> HaltResult) -> Result<(), Error> {
        let (tree, downward, search) = (self.tree, self.options.downward, self.search());
        let mut job = self.planned_path_job()?;
        let exits = (which == PathSelection::Maximal).then(|| Exits::new(job.heap, tree, downward, &mut job.tracker));
        let exits = exits.transpose()?;
        let mut oriented = |path: Occurrence| {
            let is_backwards = !downward && tree.nodes[path.start].name > tree.nodes[path.end].name;
            visit(if is_backwards { Occurrence { start: path.end, end: path.start, ..path } } else { path })
        };
        let outcome = search.list_paths(&mut job, exits.as_ref(), &mut oriented).and_then(|()| {
            self.for_each_palindromic_node(self.options.lengths, &mut job.tracker, |node, tracker| {
                let is_wanted = exits.as_ref().map_or(Ok(true), |exits| exits.is_maximal(node, tracker))?;
                if is_wanted { oriented(node) } else { Ok(()) }
            })
        });
        Ok(allow_early_stop(outcome)?)
    }
}
