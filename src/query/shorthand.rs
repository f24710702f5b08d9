//! Shorthand methods of [`Tree`]. Each of them, apart from `with`, calls the method of [`Query`] that has the same
//! name, with the default options.

use core::ops::ControlFlow;

use super::{LengthCounts, Options, Palindrome, PalindromeSet, Query, Triple};
use crate::error::Error;
use crate::paths::PathIndex;
use crate::tree::Tree;

impl Tree<'_> {
    /// A [`Query`] that answers the same questions as the query methods of `Tree`, but with `options`.
    pub fn with<'t, 'h>(&'t self, options: &Options<'t, 'h>) -> Query<'t, 'h> {
        Query { tree: self, options: *options }
    }

    /// Gives `visit` each distinct palindrome as it is found, until `visit` returns `Break`.
    pub fn for_each_palindrome<'t>(
        &'t self,
        visit: impl FnMut(Palindrome<'t>) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.with(&Options::new()).for_each_palindrome(visit)
    }

    /// Gives `visit` the [`Triple`] of each distinct palindrome as it is found, until `visit` returns `Break`.
    pub fn for_each_triple(&self, visit: impl FnMut(Triple) -> ControlFlow<()>) -> Result<(), Error> {
        self.with(&Options::new()).for_each_triple(visit)
    }

    /// The number of distinct palindromes.
    pub fn count_distinct(&self) -> Result<u64, Error> {
        self.with(&Options::new()).count_distinct()
    }

    /// The number of distinct palindromes of each length.
    pub fn count_by_length(&self) -> Result<LengthCounts<'_>, Error> {
        self.with(&Options::new()).count_by_length()
    }

    /// The distinct palindromes, as a set that you can sort, and in which you can look up a word.
    pub fn collect(&self) -> Result<PalindromeSet<'_>, Error> {
        self.with(&Options::new()).collect()
    }

    /// Gives `visit` each distinct palindrome and the number of paths that spell it, until `visit` returns `Break`.
    pub fn for_each_with_count<'t>(
        &'t self,
        visit: impl FnMut(Palindrome<'t>, u64) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.with(&Options::new()).for_each_with_count(visit)
    }

    /// The distinct palindromes, as a set that also stores, for each palindrome, the number of paths that spell it.
    pub fn collect_with_counts(&self) -> Result<PalindromeSet<'_>, Error> {
        self.with(&Options::new()).collect_with_counts()
    }

    /// The number of palindromic paths of each length.
    pub fn count_paths_by_length(&self) -> Result<LengthCounts<'_>, Error> {
        self.with(&Options::new()).count_paths_by_length()
    }

    /// The number of palindromic paths, where a path and its reverse count as one.
    pub fn count_paths(&self) -> Result<u64, Error> {
        self.with(&Options::new()).count_paths()
    }

    /// Gives `visit` each palindromic path as it is found, until `visit` returns `Break`.
    pub fn for_each_path<'t>(&'t self, visit: impl FnMut(Palindrome<'t>) -> ControlFlow<()>) -> Result<(), Error> {
        self.with(&Options::new()).for_each_path(visit)
    }

    /// The palindromic paths, as a set.
    pub fn collect_paths(&self) -> Result<PalindromeSet<'_>, Error> {
        self.with(&Options::new()).collect_paths()
    }

    /// The number of palindromic paths that are maximal, which means that they cannot be extended by a letter at each
    /// end and stay a palindrome.
    pub fn count_maximal_paths(&self) -> Result<u64, Error> {
        self.with(&Options::new()).count_maximal_paths()
    }

    /// Gives `visit` each maximal palindromic path, as defined in the documentation of
    /// [`count_maximal_paths`](Self::count_maximal_paths), until `visit` returns `Break`.
    pub fn for_each_maximal_path<'t>(
        &'t self,
        visit: impl FnMut(Palindrome<'t>) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.with(&Options::new()).for_each_maximal_path(visit)
    }

    /// The maximal palindromic paths, as a set.
    pub fn collect_maximal_paths(&self) -> Result<PalindromeSet<'_>, Error> {
        self.with(&Options::new()).collect_maximal_paths()
    }

    /// A longest palindrome, if there is any.
    pub fn longest(&self) -> Result<Option<Palindrome<'_>>, Error> {
        self.with(&Options::new()).longest()
    }

    /// A palindrome of exactly `length` letters, if there is one. A length of 0 is an error.
    pub fn find_length(&self, length: usize) -> Result<Option<Palindrome<'_>>, Error> {
        self.with(&Options::new()).find_length(length)
    }

    /// Builds a [`PathIndex`], which answers questions about the path between two given nodes.
    pub fn path_index(&self) -> Result<PathIndex<'_>, Error> {
        self.with(&Options::new()).path_index()
    }
}
