//! [`Query`], which is a tree with options, and its methods that list, count and find distinct palindromes.

use core::ops::ControlFlow;

use super::counts::LengthCounts;
use super::options::{self, Options};
use super::palindrome::Palindrome;
use super::set::PalindromeSet;
use crate::engine::series::Search;
use crate::engine::{Collection, Job, Lengths, Receiver, Sink};
use crate::error::{Error, Halt, HaltResult, allow_early_stop};
use crate::memory::{Heap, Map};
use crate::number::Number;
use crate::paths::PathIndex;
use crate::progress::ProgressTracker;
use crate::tree::{Occurrence, Position, Tree};

/// A tree together with [`Options`], from [`Tree::with`]. Each method runs its own search, and nothing is cached
/// between calls.
///
/// A method fails if memory runs out, if the callback given to `Options::progress` cancels it, or if the options do not
/// suit the tree. In particular, a tree that has letters on its nodes and also has mirrored letters can be searched
/// only with [`Options::downward`]. The reason is that a letter reads as its mirror when a path crosses it backwards.
/// An edge has a forward direction, from its `from` node to its `to` node, but a node has none unless the search fixes
/// one, as a search of downward paths does.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Query<'t, 'h> {
    pub(super) tree: &'t Tree<'t>,
    pub(super) options: Options<'t, 'h>,
}

impl<'t, 'h> Query<'t, 'h> {
    /// Gives `visit` each distinct palindrome as it is found, until `visit` returns `Break`. The order is the same on
    /// every run and on every platform. With the default engine, a tree of n edges needs at most O(n log² n) memory,
    /// however many palindromes it has.
    pub fn for_each_palindrome(&self, visit: impl FnMut(Palindrome<'t>) -> ControlFlow<()>) -> Result<(), Error> {
        let mut job = self.job(self.options.lengths)?;
        let visitor = &mut halt_on_break(self.tree, visit);
        Ok(allow_early_stop(self.distinct(&mut job, Receiver::Visitor(visitor)).map(drop))?)
    }

    /// The number of distinct palindromes.
    pub fn count_distinct(&self) -> Result<u64, Error> {
        Ok(self.distinct(&mut self.job(self.options.lengths)?, Receiver::Total)?)
    }

    /// The number of distinct palindromes of each length.
    pub fn count_by_length(&self) -> Result<LengthCounts<'t>, Error> {
        let mut counts = LengthCounts::new(self.heap());
        let receiver = Receiver::Lengths { tally: &mut counts.tally, extra: self.tree.has_node_letters().into() };
        self.distinct(&mut self.job(self.options.lengths)?, receiver)?;
        Ok(counts)
    }

    /// The distinct palindromes, as a set that can be sorted and searched.
    ///
    /// The set takes about 20 bytes for each palindrome. The call fails if memory runs out or if there are 2^32
    /// palindromes or more. [`for_each_palindrome`](Self::for_each_palindrome) has no such limit with the default
    /// engine, because it keeps no list.
    pub fn collect(&self) -> Result<PalindromeSet<'t>, Error> {
        let mut collection = Collection::new(self.heap());
        self.distinct(&mut self.job(self.options.lengths)?, Receiver::Collection(&mut collection))?;
        Ok(PalindromeSet::new(self.tree, collection))
    }

    /// A longest palindrome among those that pass the filters, which are the options' limits on length and parity. It
    /// is found without listing all the palindromes.
    pub fn longest(&self) -> Result<Option<Palindrome<'t>>, Error> {
        self.longest_of(self.options.lengths)
    }

    /// A palindrome of exactly `length` letters, if there is one and the options' limits on length and parity allow
    /// that length. A length of 0 is an error.
    pub fn find_length(&self, length: usize) -> Result<Option<Palindrome<'t>>, Error> {
        if length == 0 {
            return Err(Error::Invalid("the length is 0, but a palindrome has at least one letter"));
        }
        let (length, filters) = (options::saturate(length), self.options.lengths);
        self.longest_of(Lengths { min: filters.min.max(length), max: filters.max.min(length), ..filters })
    }

    /// Builds a [`PathIndex`], which answers questions about the path between two given nodes. Of the options, only
    /// [`Options::memory`] and [`Options::progress`] apply.
    pub fn path_index(&self) -> Result<PathIndex<'t>, Error> {
        PathIndex::new(self.tree, self.heap(), &mut self.options.tracker())
    }

    fn longest_of(&self, letters: Lengths) -> Result<Option<Palindrome<'t>>, Error> {
        let mut job = self.job(letters)?;
        let mut path = match self.options.alternative {
            Some(engine) => engine.longest(&mut job)?,
            None => self.search().longest(&mut job)?,
        };
        if path.is_none() {
            allow_early_stop(self.for_each_palindromic_node(letters, &mut job.tracker, |node, _| {
                path = Some(node);
                Err(Halt::StoppedEarly)
            }))?;
        }
        Ok(path.map(|path| Palindrome { tree: self.tree, path }))
    }

    pub(super) fn heap(&self) -> Heap<'t> {
        self.options.memory.map_or(self.tree.heap(), Heap::from)
    }

    pub(super) fn search(&self) -> Search {
        Search { downward: self.options.downward, tuning: self.options.tuning }
    }

    /// Checks that the options suit the tree, and makes the input for an engine, which is the code that does the
    /// search. `letters` says which numbers of letters a palindrome may have. Engines count edges, so with letters on
    /// nodes each allowed length is reduced by one.
    pub(super) fn job(&self, letters: Lengths) -> Result<Job<'t, 't, 'h>, Error> {
        let tree = self.tree;
        if self.options.downward {
            if self.options.alternative.is_some() {
                return Err(Error::Invalid("the paper's engine cannot limit a search to downward paths"));
            }
            tree.not_rooted.map_or(Ok(()), Err)?;
        } else if tree.has_node_letters() && tree.alphabet.has_mirror {
            return Err(Error::Invalid(
                "letters on nodes can have mirrors only on downward paths: limit the search to those",
            ));
        }
        let lengths = if tree.has_node_letters() { letters.between_nodes() } else { letters };
        Ok(Job { tree, heap: self.heap(), tracker: self.options.tracker(), lengths })
    }

    /// Gives `receiver` the distinct palindromes that pass the filters, and returns their number.
    pub(super) fn distinct(&self, job: &mut Job<'_, 't, '_>, receiver: Receiver<'_, 't>) -> HaltResult<u64> {
        let sink = &mut Sink::new(receiver, job.lengths);
        match self.options.alternative {
            Some(engine) => engine.distinct(job, sink)?,
            None => self.search().distinct(job, sink)?,
        }
        // With letters on nodes, a single node can be a palindrome. The engine does not find those palindromes, so they
        // are added here. They must come after the engine's, because the engine computes a palindrome's index in a
        // `Collection` from its id in the store, and an entry added before it would make that index wrong.
        sink.lengths = Lengths::NO_EDGES;
        let mut first_with_letter = Map::new(job.heap);
        self.for_each_palindromic_node(self.options.lengths, &mut job.tracker, |path, _| {
            let (letter, node) = (self.tree.node_letters[path.start], path.start.raw());
            let is_first = first_with_letter.get_or_insert((letter, 0), node)? == node;
            if is_first { sink.take(None, 0, |_| path) } else { Ok(()) }
        })?;
        Ok(sink.total)
    }

    /// With letters on nodes, gives `visit` each node whose letter is its own mirror, as a path of no edges. It does
    /// nothing if `letters`, the filter on the number of letters, excludes the length 1.
    pub(super) fn for_each_palindromic_node(
        &self,
        letters: Lengths,
        tracker: &mut ProgressTracker<'_>,
        mut visit: impl FnMut(Occurrence, &mut ProgressTracker<'_>) -> HaltResult,
    ) -> HaltResult {
        for node in Position::below(if letters.admit(1) { self.tree.node_letters.len() } else { 0 }) {
            tracker.tick(4)?;
            if self.tree.alphabet.node_is_palindrome(node) {
                visit(Occurrence { edges: 0, start: node, end: node }, tracker)?;
            }
        }
        Ok(())
    }
}

/// Wraps a caller's callback in the form that the engines call: `ControlFlow::Break` becomes [`Halt::StoppedEarly`].
pub(super) fn halt_on_break<'t>(
    tree: &'t Tree<'t>,
    mut visit: impl FnMut(Palindrome<'t>) -> ControlFlow<()>,
) -> impl FnMut(Occurrence) -> HaltResult {
    move |path| stop_on_break(visit(Palindrome { tree, path }))
}

/// Turns the answer of a caller's callback into the result that stops or continues an engine.
#[inline]
pub(super) fn stop_on_break(answer: ControlFlow<()>) -> HaltResult {
    match answer {
        ControlFlow::Continue(()) => Ok(()),
        ControlFlow::Break(()) => Err(Halt::StoppedEarly),
    }
}
