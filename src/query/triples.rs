//! [`Triple`], a compact description of a distinct palindrome: its length, and the ends of a path that spells its first
//! half. The paper that this library builds on reports palindromes in this form (`docs/design.md`, section 7).

use core::ops::ControlFlow;

use super::question::{Query, stop_on_break};
use crate::engine::Receiver;
use crate::error::{Error, allow_early_stop};
use crate::tree::{Occurrence, PathCursor};

/// A distinct palindrome, given by its length and its first half.
///
/// The path from `start` to `half_end` spells the first ⌈`length`/2⌉ letters. To get the remaining letters, reverse the
/// first ⌊`length`/2⌋ letters and replace each by its mirror (by default, a letter is its own mirror). The whole word
/// occurs somewhere in the tree, but not necessarily as a continuation of this path. If the tree's letters are on its
/// nodes, the path has ⌈`length`/2⌉ nodes, so `start` equals `half_end` if `length` is 1 or 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Triple {
    /// The number of letters in the whole palindrome: at least 1.
    pub length: usize,
    /// The node where the first half starts.
    pub start: u32,
    /// The node where the first half ends.
    pub half_end: u32,
}

impl Query<'_, '_> {
    /// Gives `visit` the [`Triple`] of each distinct palindrome as it is found, until `visit` returns `Break`. The
    /// order of the triples is the same on every run and on every platform.
    ///
    /// The call takes the time and the memory of [`count_distinct`](Self::count_distinct), plus constant time for each
    /// palindrome. [`for_each_palindrome`](Self::for_each_palindrome) can take longer, because it must find a path that
    /// spells the whole palindrome.
    ///
    /// ```
    /// # use core::ops::ControlFlow;
    /// # use palintree::{Options, Tree, Triple};
    /// let tree = Tree::from_path("xabcba".chars())?;
    /// let mut triples = vec![];
    /// tree.with(&Options::new().min_length(5)).for_each_triple(|triple| {
    ///     triples.push(triple);
    ///     ControlFlow::Continue(())
    /// })?;
    /// // The path from node 6 to node 3 spells "abc", and so does the path from node 1 to node 4.
    /// let [Triple { length: 5, start, half_end }] = triples[..] else { panic!() };
    /// assert!(matches!((start, half_end), (6, 3) | (1, 4)));
    /// # Ok::<(), palintree::Error>(())
    /// ```
    pub fn for_each_triple(&self, mut visit: impl FnMut(Triple) -> ControlFlow<()>) -> Result<(), Error> {
        let (tree, mut job) = (self.tree, self.job(self.options.lengths)?);
        let extra_letter = u32::from(tree.has_node_letters());
        // The search gives `receiver` the length of each palindrome, and a path that starts with the palindrome's first
        // half. The palindromes of a bundle come one after another in order of length, all with the same path. A
        // `PathCursor` moves along that path from the previous `half_end`, so it finds each `half_end` in amortised
        // constant time.
        let mut current: Option<(Occurrence, PathCursor<'_>)> = None;
        let receiver = &mut |edges: u32, path: Occurrence| {
            let (_, cursor) = match &mut current {
                Some(same) if same.0 == path => same,
                other => other.insert((path, tree.cursor_on(path))),
            };
            let letters = edges + extra_letter;
            let half_end = cursor.node_at(letters.div_ceil(2) - extra_letter);
            let [start, half_end] = [path.start, half_end].map(|node| tree.nodes[node].name);
            stop_on_break(visit(Triple { length: letters as usize, start, half_end }))
        };
        Ok(allow_early_stop(self.distinct(&mut job, Receiver::FirstHalves(receiver)).map(drop))?)
    }
}
