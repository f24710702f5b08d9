//! The builder, which gathers the edges and letters of a tree.

use core::fmt;
use core::ops::ControlFlow;

use super::alphabet::Mirror;
use super::input::{Edge, Input};
use super::words::WordIndex;
use super::{MAX_EDGES, MAX_NODES, Tree, faults, layout};
use crate::error::{EdgeFault, Error};
use crate::memory::{Buffer, Heap, Memory};
use crate::progress::{Progress, ProgressTracker};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Letters {
    OnEdges,
    OnNodes,
}

/// Gathers edges in any order and makes a [`Tree`] of them. If a method fails, it leaves no new edge or node in the
/// builder.
///
/// Letters go on edges ([`add_edge`](Self::add_edge), [`add_path`](Self::add_path), [`add_word`](Self::add_word)) or on
/// nodes ([`add_node`](Self::add_node) and [`add_link`](Self::add_link)), but one tree cannot have letters on both.
///
/// Each edge is added with two nodes, `from` and `to`. If no node is the `to` of two edges, the tree is **rooted**, and
/// the `from` of each edge is the parent of its `to`. The edges need not be connected, so a `Tree` can be a forest.
/// A query does not need a rooted tree unless it sets [`Options::downward`](crate::Options::downward).
///
/// ```
/// let mut builder = palintree::TreeBuilder::new();
/// builder.set_mirror('A', 'T')?;
/// builder.set_mirror('C', 'G')?;
/// builder.add_path("TGAATTCC".chars())?;
/// let tree = builder.build()?;
/// let site = tree.longest()?.expect("GAATTC is its own reverse complement");
/// assert_eq!(site.len(), 6);
/// # Ok::<(), palintree::Error>(())
/// ```
pub struct TreeBuilder<'m> {
    pub(super) edges: Buffer<'m, Edge>,
    node_letters: Buffer<'m, u32>,
    mirror: Mirror<'m>,
    merge_repeats: bool,
    letters: Option<Letters>,
    node_limit: u32,
    /// One more than the highest node number that an edge has, or 0 if there is no edge. It is at least 1 once
    /// `add_word` has succeeded. `add_node` does not change it.
    next_node: u32,
    /// Whether `add_path` has started a path at node 0. If so, `add_word` fails, because it needs node 0 as the root of
    /// its trie.
    path_has_root: bool,
    words: WordIndex<'m>,
}

impl TreeBuilder<'static> {
    /// An empty builder that allocates from the global allocator.
    pub fn new() -> Self {
        Self::on(Heap::default())
    }
}

impl Default for TreeBuilder<'static> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'m> TreeBuilder<'m> {
    /// Makes an empty builder. The builder and the trees that it builds allocate from `memory`. Queries on those trees
    /// also allocate from `memory`, unless [`Options::memory`](crate::Options::memory) is set.
    pub fn new_in(memory: &'m Memory<'m>) -> Self {
        Self::on(memory.into())
    }

    pub(crate) fn on(heap: Heap<'m>) -> Self {
        Self {
            edges: Buffer::new(heap),
            node_letters: Buffer::new(heap),
            mirror: Mirror::new(heap),
            merge_repeats: false,
            letters: None,
            node_limit: MAX_NODES,
            next_node: 0,
            path_has_root: false,
            words: WordIndex::new(heap),
        }
    }

    /// The number of edges added so far. Edges get the indices 0, 1, 2 and so on as they are added, and errors identify
    /// an edge by its index. So this number is also the index that the next edge will get.
    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// Makes room for `edges` more edges, which saves time and memory if you know in advance how many edges you will
    /// add.
    pub fn reserve(&mut self, edges: usize) -> Result<(), Error> {
        Ok(self.edges.reserve_exact(edges)?)
    }

    /// Makes it an error for an edge to have a node numbered `limit` or more.
    pub fn set_node_limit(&mut self, limit: u32) {
        self.node_limit = limit.min(MAX_NODES);
    }

    /// Sets whether two edges between the same two nodes count as one edge. By default the second is an error. Even if
    /// `merge` is true, a second edge that carries a letter must have the same letter as the first. If it has `from`
    /// and `to` swapped, it must have the mirror of that letter instead.
    pub fn set_merge_repeats(&mut self, merge: bool) {
        self.merge_repeats = merge;
    }

    /// Makes two letters each other's mirror: an edge walked backwards, from `to` to `from`, reads as the mirror of its
    /// letter. A letter that is never passed to this method is its own mirror.
    pub fn set_mirror(&mut self, one: impl Into<u32>, other: impl Into<u32>) -> Result<(), Error> {
        self.mirror.pair(one.into(), other.into())
    }

    /// Makes queries treat the tree as if `set_mirror` had paired two different letters, even if it has not. If the
    /// letters are on nodes, the tree can then be queried only with [`Options::downward`](crate::Options::downward).
    /// A binding for another language need not call `set_mirror` for a pair of its user's letters that are not in the
    /// tree. It calls this method so that the restriction applies even if it has left out every pair.
    #[cfg(feature = "ffi")]
    pub(crate) fn declare_mirror(&mut self) {
        self.mirror.is_identity = false;
    }

    /// Adds an edge between the nodes `from` and `to`. Walked in that direction, the edge reads as `letter`.
    #[inline]
    pub fn add_edge(&mut self, from: u32, to: u32, letter: impl Into<u32>) -> Result<(), Error> {
        self.push(Edge { from, to, letter: letter.into() }, Letters::OnEdges)
    }

    /// Adds a path that spells `letters` and shares no node with the earlier edges. Its nodes get consecutive numbers,
    /// higher than any number in use. Returns the number of its first node. If `letters` is empty, this adds nothing,
    /// and returns the number that the first node would have had.
    pub fn add_path<L: Into<u32>>(&mut self, letters: impl IntoIterator<Item = L>) -> Result<u32, Error> {
        let first = self.next_node;
        let letters = letters.into_iter();
        self.all_or_nothing(|builder| {
            builder.edges.reserve(letters.size_hint().0.min(MAX_EDGES as usize))?;
            letters.zip(first..).try_for_each(|(letter, from)| builder.add_edge(from, from + 1, letter))
        })?;
        self.path_has_root |= first == 0 && self.next_node > 0;
        Ok(first)
    }

    /// Adds a path that starts at node 0 and spells the word `letters`. Returns the node where the word ends.
    ///
    /// The words form a trie: if a word starts with the same letters as an earlier word, it reuses the edges for those
    /// letters. It never reuses an edge that another method has added. New nodes get higher numbers than any in use.
    /// If [`add_path`](Self::add_path) adds a path to an empty builder, that path takes node 0, and this method then
    /// fails. So add the first word before any path.
    pub fn add_word<L: Into<u32>>(&mut self, letters: impl IntoIterator<Item = L>) -> Result<u32, Error> {
        if self.path_has_root {
            return Err(Error::Invalid("words start at node 0, which a path already uses: add the words first"));
        }
        let first_new = self.edges.len();
        let mut node = 0;
        self.all_or_nothing(|builder| {
            for (depth, letter) in letters.into_iter().map(Into::into).enumerate() {
                let is_shared_so_far = builder.edges.len() == first_new;
                if is_shared_so_far && let Some(child) = builder.words.follow(depth, letter)? {
                    node = child;
                } else {
                    let child = builder.next_node.max(1);
                    builder.add_edge(node, child, letter)?;
                    node = child;
                }
            }
            Ok(builder.words.add_branch(&builder.edges[first_new..])?)
        })?;
        // Even an empty word makes node 0 the root of the trie, so no later path may start at node 0.
        self.next_node = self.next_node.max(1);
        Ok(node)
    }

    /// Adds a node that carries `letter`. Returns the node's number. Nodes are numbered from 0 in the order that they
    /// are added.
    pub fn add_node(&mut self, letter: impl Into<u32>) -> Result<u32, Error> {
        self.check_letters(Letters::OnNodes)?;
        let node = self.node_letters.len() as u32;
        if node == MAX_NODES {
            return Err(Error::TooLarge);
        }
        self.node_letters.push(letter.into())?;
        self.letters = Some(Letters::OnNodes);
        Ok(node)
    }

    /// Adds an edge between two nodes that carry letters. You must add both nodes with [`add_node`](Self::add_node),
    /// either before or after this call.
    #[inline]
    pub fn add_link(&mut self, from: u32, to: u32) -> Result<(), Error> {
        self.push(Edge { from, to, letter: 0 }, Letters::OnNodes)
    }

    /// Makes the tree in linear time. If the edges are not a forest, the error names the first edge that closes a cycle
    /// or repeats an earlier edge.
    pub fn build(&self) -> Result<Tree<'m>, Error> {
        self.build_cancellable(&mut ProgressTracker::new(None))
    }

    /// Like [`build`](Self::build), but reports progress to `hook`, which can cancel the build by returning `Break`.
    /// See [`Options::progress`](crate::Options::progress).
    pub fn build_with_progress(&self, hook: &dyn Fn(Progress) -> ControlFlow<()>) -> Result<Tree<'m>, Error> {
        let mut tracker = ProgressTracker::new(Some(hook));
        tracker.plan(layout::PASSES * self.edges.len() as u64);
        self.build_cancellable(&mut tracker)
    }

    pub(crate) fn build_cancellable(&self, tracker: &mut ProgressTracker<'_>) -> Result<Tree<'m>, Error> {
        let limit = match self.letters {
            Some(Letters::OnNodes) => self.node_limit.min(self.node_letters.len() as u32),
            _ => self.node_limit,
        };
        if self.next_node > limit {
            faults::check_range(&self.edges, limit, tracker)?;
        }
        let Self { edges, node_letters, mirror, .. } = self;
        layout::build(
            &Input { edges, node_letters, mirror, merge_repeats: self.merge_repeats, heap: edges.heap() },
            tracker,
        )
    }

    #[inline]
    fn check_letters(&self, letters: Letters) -> Result<(), Error> {
        if self.letters.is_some_and(|so_far| so_far != letters) {
            return Err(Error::Invalid("a tree has its letters on its edges or on its nodes, not on both"));
        }
        Ok(())
    }

    #[inline]
    fn push(&mut self, edge: Edge, letters: Letters) -> Result<(), Error> {
        self.check_letters(letters)?;
        let (index, higher) = (self.edges.len(), edge.from.max(edge.to));
        if higher >= self.node_limit {
            return Err(edge.error(index, EdgeFault::NodeOutOfRange { limit: self.node_limit }));
        }
        if edge.from == edge.to {
            return Err(edge.error(index, EdgeFault::Loop));
        }
        if index == MAX_EDGES as usize {
            return Err(edge.error(index, EdgeFault::TooManyEdges));
        }
        self.edges.push(edge)?;
        self.letters = Some(letters);
        self.next_node = self.next_node.max(higher + 1);
        Ok(())
    }

    /// Runs `add`. If `add` fails, the edges and nodes that `add` has added are removed again.
    pub(crate) fn all_or_nothing(&mut self, add: impl FnOnce(&mut Self) -> Result<(), Error>) -> Result<(), Error> {
        let before = (self.edges.len(), self.node_letters.len(), self.next_node, self.letters);
        add(self).inspect_err(|_| {
            self.edges.truncate(before.0);
            self.node_letters.truncate(before.1);
            (self.next_node, self.letters) = (before.2, before.3);
        })
    }
}

impl fmt::Debug for TreeBuilder<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("TreeBuilder").field("edges", &self.edges.len()).finish_non_exhaustive()
    }
}
