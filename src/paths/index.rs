//! The public [`PathIndex`], which answers questions about paths. Its methods take and return the caller's node
//! numbers, and translate them to and from positions (indices in preorder), which the other files of this folder use.

use core::fmt;

use super::common_ancestors::CommonAncestors;
use super::{Ancestry, Codes, Dictionary, Label, Periods};
use crate::error::{Error, HaltResult};
use crate::memory::{Heap, Map};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::{Position, Tree};

/// Answers questions about the paths of one tree, each exactly and in constant time.
///
/// Make one with [`Tree::path_index`] or [`Query::path_index`](crate::Query::path_index), in O(n log n) time and
/// memory. Its methods allocate nothing, and many threads can share one index.
///
/// A method fails with [`Error::UnknownNode`] for a number that is not the number of any node, and with
/// [`Error::Disconnected`] if it needs a path between two nodes that are not connected. Nodes can be unconnected
/// because a [`Tree`] may be a forest of several trees. If no node was given as the second node of two edges, and no
/// edge was given in both directions, the tree is [rooted](crate::TreeBuilder): each edge leads from a parent to a
/// child, and the roots are the nodes without a parent. Otherwise the library chooses a root for each tree of the
/// forest, and [`root`](Self::root) tells which they are.
///
/// ```
/// let tree = palintree::Tree::from_edges([(0, 1, 'a'), (1, 2, 'b'), (0, 3, 'b'), (3, 4, 'a')])?;
/// let index = tree.path_index()?;
/// assert_eq!(index.distance(2, 4)?, 4);
/// assert_eq!(index.centre(2, 4)?, 0);
/// assert!(index.is_palindrome(2, 3)?);
/// assert!(index.same_word((0, 2), (4, 0))?);
/// # Ok::<(), palintree::Error>(())
/// ```
pub struct PathIndex<'t> {
    tree: &'t Tree<'t>,
    /// Maps `(the caller's number of a node, 0)` to its position. The key is a pair only so that this map has the same
    /// type as the library's other maps. A second type would make the compiler generate a second copy of the map's
    /// code.
    positions: Map<'t>,
    /// Maps `(the position of a node, a letter)` to the caller's number of the child that `PathIndex::child` returns.
    children: Map<'t>,
    ancestry: Ancestry<'t>,
    common_ancestors: CommonAncestors<'t>,
    periods: Periods<'t>,
    codes: Codes<'t>,
}

/// A path of `edges` edges between two positions. From `start`, it goes up towards the root for `rise` edges, and then
/// down to `end`.
#[derive(Clone, Copy)]
struct Path {
    start: u32,
    end: u32,
    rise: u32,
    edges: u32,
}

impl<'t> PathIndex<'t> {
    pub(crate) fn new(tree: &'t Tree<'t>, heap: Heap<'t>, tracker: &mut ProgressTracker<'_>) -> Result<Self, Error> {
        if tree.has_node_letters() && tree.alphabet.has_mirror {
            return Err(Error::Invalid("letters on nodes cannot have mirrors in a path index"));
        }
        tracker.plan(4);
        tracker.tick(1)?;
        let (positions, children) = name_maps(tree, heap, tracker)?;
        tracker.arrive_at(1);
        let common_ancestors = CommonAncestors::new(tree, heap, tracker)?;
        let mut ancestry = Ancestry::new(heap);
        ancestry.load(
            tree.nodes.iter().enumerate().map(|(at, node)| (tree.parent(Position::new(at)).raw(), node.symbol)),
            tracker,
        )?;
        tracker.arrive_at(2);
        let mut periods = Periods::new(heap);
        periods.load(&ancestry, tracker)?;
        tracker.arrive_at(3);
        let mut codes = Codes::new(heap);
        codes.load(&ancestry, &mut Dictionary::per_forest(&tree.alphabet, heap), tracker)?;
        Ok(Self { tree, positions, children, ancestry, common_ancestors, periods, codes })
    }

    /// The number of edges between two nodes.
    pub fn distance(&self, from: u32, to: u32) -> Result<usize, Error> {
        Ok(self.path(from, to)?.edges as usize)
    }

    /// The node `steps` edges along the path from `from` to `to`, or `None` if the path has fewer than `steps` edges.
    pub fn node_on_path(&self, from: u32, to: u32, steps: usize) -> Result<Option<u32>, Error> {
        let path = self.path(from, to)?;
        Ok((steps <= path.edges as usize).then(|| self.name(self.along(path, steps as u32))))
    }

    /// The node in the middle of a path. A path with an odd number of edges has two middle nodes, and the result is the
    /// one nearer to `from`.
    pub fn centre(&self, from: u32, to: u32) -> Result<u32, Error> {
        let path = self.path(from, to)?;
        Ok(self.name(self.along(path, path.edges / 2)))
    }

    /// The root of the tree that `node` is in.
    pub fn root(&self, node: u32) -> Result<u32, Error> {
        Ok(self.name(self.ancestry.ancestor_at_depth(self.position(node)?, 0)))
    }

    /// Whether `ancestor` is on the path from `node` to its root. Both ends of that path count, so a node is its own
    /// ancestor.
    pub fn is_ancestor(&self, ancestor: u32, node: u32) -> Result<bool, Error> {
        Ok(self.covers(self.position(ancestor)?, self.position(node)?))
    }

    /// The child of `node` whose edge from `node` reads as `letter`, or, if the letters are on the nodes, the child
    /// that has `letter`. If there are several such children, the result is the one with the lowest number.
    pub fn child(&self, node: u32, letter: impl Into<u32>) -> Result<Option<u32>, Error> {
        Ok(self.children.get((self.position(node)?, letter.into())))
    }

    /// The shortest period of the word from the root to `node`, or 0 if that word is empty.
    pub fn period(&self, node: u32) -> Result<usize, Error> {
        let node = self.position(node)?;
        let period = self.periods.shortest(&self.ancestry, node);
        // `period` is the shortest period of the edges' symbols, but the caller wants that of the letters. With letters
        // on nodes, a path of n edges has n + 1 letters. A number below n is a period of the letters exactly if it is a
        // period of the symbols. So the answer can differ only if `period` is n. In that case the answer is n + 1 if
        // the word has just one letter, or if its first and last letters differ.
        let has_no_border = self.tree.has_node_letters()
            && period == self.ancestry.depth(node)
            && (period == 0 || self.node_letter(node) != self.node_letter(self.ancestry.up(node, period)));
        Ok(period as usize + usize::from(has_no_border))
    }

    /// Whether two paths, each given as `(from, to)`, spell the same word.
    pub fn same_word(&self, one: (u32, u32), other: (u32, u32)) -> Result<bool, Error> {
        Ok(self.spell_alike(self.path(one.0, one.1)?, self.path(other.0, other.1)?))
    }

    /// Whether a path reads the same from both ends. The result is always true for the path from a node to itself.
    pub fn is_palindrome(&self, from: u32, to: u32) -> Result<bool, Error> {
        let path = self.path(from, to)?;
        Ok(self.spell_alike(path, Path { start: path.end, end: path.start, rise: path.edges - path.rise, ..path }))
    }

    /// Whether two paths spell the same word. A [`Label`] is a value of constant size that identifies a word, but it is
    /// available only for a path that goes straight up or straight down. Each path goes up for `rise` edges and then
    /// down. So each is split in two places, `one.rise` and `other.rise` edges from its start, which leaves three
    /// straight parts. The label of each part is compared with that of the same part of the other path.
    fn spell_alike(&self, one: Path, other: Path) -> bool {
        let cuts = [0, one.rise.min(other.rise), one.rise.max(other.rise), one.edges];
        one.edges == other.edges
            && self.node_letter(one.start) == self.node_letter(other.start)
            && cuts.windows(2).all(|cut| self.label(one, cut[0], cut[1]) == self.label(other, cut[0], cut[1]))
    }

    /// The `Label` of the part of `path` that begins `first` edges and ends `last` edges from the path's start. That
    /// part must go straight up or straight down.
    fn label(&self, path: Path, first: u32, last: u32) -> Label {
        debug_assert!(last <= path.rise || path.rise <= first);
        if last <= path.rise {
            self.codes.up_from(&self.ancestry, self.along(path, first), last - first)
        } else {
            self.codes.down_to(&self.ancestry, self.along(path, last), last - first)
        }
    }

    fn along(&self, path: Path, steps: u32) -> u32 {
        if steps <= path.rise {
            self.ancestry.up(path.start, steps)
        } else {
            self.ancestry.up(path.end, path.edges - steps)
        }
    }

    fn path(&self, from: u32, to: u32) -> Result<Path, Error> {
        let (start, end, ancestry) = (self.position(from)?, self.position(to)?, &self.ancestry);
        if !self.covers(ancestry.ancestor_at_depth(start, 0), end) {
            return Err(Error::Disconnected { from, to });
        }
        let turn = ancestry.depth(self.common_ancestors.lowest(start, end));
        let rise = ancestry.depth(start) - turn;
        Ok(Path { start, end, rise, edges: rise + ancestry.depth(end) - turn })
    }

    /// Whether `node` is in the subtree of `ancestor`. Both are positions.
    fn covers(&self, ancestor: u32, node: u32) -> bool {
        self.tree.covers(Position::new(ancestor as usize), Position::new(node as usize))
    }

    fn position(&self, node: u32) -> Result<u32, Error> {
        self.positions.get((node, 0)).ok_or(Error::UnknownNode { node })
    }

    fn name(&self, position: u32) -> u32 {
        self.tree.nodes[position as usize].name
    }

    fn node_letter(&self, position: u32) -> Option<u32> {
        self.tree.node_letters.get(position as usize).copied()
    }
}

/// Builds the maps `positions` and `children` of a [`PathIndex`].
fn name_maps<'m>(tree: &Tree<'_>, heap: Heap<'m>, tracker: &mut ProgressTracker<'_>) -> HaltResult<(Map<'m>, Map<'m>)> {
    let (mut positions, mut children) = (Map::new(heap), Map::new(heap));
    positions.reserve(tree.node_count())?;
    children.reserve(tree.edge_count())?;
    for (position, node) in (0..).zip(tree.nodes.iter()) {
        tracker.tick(16)?;
        positions.insert_new((node.name, 0), position)?;
        if node.depth > 0 {
            let key = (tree.parent(Position::new(position as usize)).raw(), tree.alphabet.letter(node.symbol));
            if children.get(key).is_none_or(|sibling| node.name < sibling) {
                children.set(key, node.name)?;
            }
        }
    }
    Ok((positions, children))
}

impl fmt::Debug for PathIndex<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("PathIndex").field("tree", self.tree).finish_non_exhaustive()
    }
}
