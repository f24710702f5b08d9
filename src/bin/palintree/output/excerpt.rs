//! Chooses the part of a tree that the command `palintree draw` shows. A small tree is shown whole. Of a large tree,
//! the drawing has only the path of the highlighted palindrome, and some nodes near that path, called its surroundings.

use std::collections::{BTreeMap, BTreeSet};

use palintree::Palindrome;

use crate::input::{InputEdge, InputTree};

/// A tree of at most this many nodes is drawn whole.
const WHOLE_TREE: usize = 150;
/// The palindrome's path is drawn whole if it has at most this many nodes.
const WHOLE_PATH: usize = 300;
/// Of a path with more than `WHOLE_PATH` nodes, only this many nodes at each end are drawn.
const END_OF_PATH: usize = 20;
/// The maximum number of nodes in the surroundings.
const SURROUNDINGS: usize = 60;
/// At most this many neighbours of any one node are added to the surroundings.
const BRANCHES: usize = 3;
/// The nodes of the surroundings are at most this many edges from the drawn part of the palindrome's path.
const RADIUS: usize = 3;

/// How one node appears in the drawing.
#[derive(Clone, Copy, Default)]
pub struct DrawnNode {
    pub on_path: bool,
    /// Whether the node has neighbours that are not drawn. A neighbour in the omitted middle of a long path does not
    /// count.
    pub has_more: bool,
    /// How many of the node's neighbours were added as surroundings.
    branches: usize,
}

/// The omitted middle of a long path. `from` and `to` are the drawn nodes on either side of that middle, and `edges` is
/// the distance between them.
pub struct Gap {
    pub from: u32,
    pub to: u32,
    pub edges: usize,
}

/// The nodes and edges to draw.
#[derive(Default)]
pub struct Excerpt {
    pub nodes: BTreeMap<u32, DrawnNode>,
    pub edges: Vec<InputEdge>,
    pub gap: Option<Gap>,
}

impl Excerpt {
    pub fn new(input: &InputTree<'_>, found: Option<Palindrome<'_>>) -> Self {
        let mut excerpt = Self::default();
        let mut left_out = Vec::new();
        if let Some(found) = found {
            left_out = excerpt.add_path(found);
        }
        let every_node = input.edges.iter().flat_map(|edge| [edge.from, edge.to]);
        let every_node = every_node.chain(0..input.node_letters.len() as u32);
        let is_small = input.tree.node_count() <= WHOLE_TREE;
        // If there is no palindrome to highlight, a large tree is drawn around the first node of its first edge.
        let starting_nodes = if is_small { usize::MAX } else { usize::from(found.is_none()) };
        for node in every_node.take(starting_nodes) {
            excerpt.nodes.entry(node).or_default();
        }
        if !is_small {
            excerpt.add_surroundings(&input.edges, &left_out);
        }
        excerpt.add_edges(&input.edges, &left_out);
        excerpt
    }

    /// Adds the path of `found`. If its middle is left out, returns the first and the last node of that middle.
    fn add_path(&mut self, found: Palindrome<'_>) -> Vec<u32> {
        let count = found.nodes().len();
        let hidden = if count > WHOLE_PATH { END_OF_PATH..count - END_OF_PATH } else { 0..0 };
        let (mut left_out, mut previous) = (Vec::new(), found.start());
        for (index, node) in found.nodes().enumerate() {
            if !hidden.contains(&index) {
                self.nodes.insert(node, DrawnNode { on_path: true, ..DrawnNode::default() });
                if index == hidden.end && !hidden.is_empty() {
                    self.gap = Some(Gap { from: previous, to: node, edges: hidden.len() + 1 });
                }
                previous = node;
            } else if index == hidden.start || index + 1 == hidden.end {
                left_out.push(node);
            }
        }
        left_out
    }

    /// Adds the surroundings of the nodes that are already in the excerpt. It never adds a node of `left_out`, which
    /// holds the two ends of the path's omitted middle, so that the middle stays omitted. The method makes `RADIUS`
    /// passes over all the edges, and each pass adds nodes that lie one edge further out. That is cheaper than building
    /// adjacency lists.
    fn add_surroundings(&mut self, edges: &[InputEdge], left_out: &[u32]) {
        let limit = self.nodes.len() + SURROUNDINGS;
        for _ in 0..RADIUS {
            let mut next_level = BTreeSet::new();
            for (shown_end, other_end) in edges.iter().flat_map(|edge| [(edge.from, edge.to), (edge.to, edge.from)]) {
                if self.nodes.len() + next_level.len() == limit {
                    break;
                }
                let has_room = self.nodes.get(&shown_end).is_some_and(|shown| shown.branches < BRANCHES);
                if has_room
                    && !self.nodes.contains_key(&other_end)
                    && !left_out.contains(&other_end)
                    && next_level.insert(other_end)
                {
                    self.nodes.entry(shown_end).or_default().branches += 1;
                }
            }
            self.nodes.extend(next_level.into_iter().map(|node| (node, DrawnNode::default())));
        }
    }

    fn add_edges(&mut self, edges: &[InputEdge], left_out: &[u32]) {
        let mut joined = BTreeSet::new();
        for edge in edges {
            let (shown_end, other_end) = match [edge.from, edge.to].map(|node| self.nodes.contains_key(&node)) {
                [false, false] => continue,
                [true, false] => (edge.from, edge.to),
                [false, true] => (edge.to, edge.from),
                [true, true] => {
                    if joined.insert((edge.from.min(edge.to), edge.from.max(edge.to))) {
                        self.edges.push(*edge);
                    }
                    continue;
                }
            };
            self.nodes.entry(shown_end).or_default().has_more |= !left_out.contains(&other_end);
        }
    }
}
