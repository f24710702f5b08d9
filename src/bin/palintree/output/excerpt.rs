//! The part of a tree that goes into a picture. Its size is bounded, whatever the tree's.

use std::collections::{BTreeMap, BTreeSet};

use palintree::Palindrome;

use crate::input::{InputEdge, InputTree};

/// A tree of at most this many nodes is drawn whole.
const WHOLE_TREE: usize = 150;
/// A path of at most this many nodes is drawn whole. Of a longer one, only its ends are.
const WHOLE_PATH: usize = 300;
const END_OF_PATH: usize = 20;
/// The surroundings of the path: how many nodes in all, how many off any one node, and how far away.
const SURROUNDINGS: usize = 60;
const BRANCHES: usize = 3;
const RADIUS: usize = 3;

#[derive(Clone, Copy, Default)]
pub struct Shown {
    pub on_path: bool,
    /// Whether it has neighbours that are left out.
    pub has_more: bool,
    branches: usize,
}

/// The middle of a long path, left out between two nodes.
pub struct Gap {
    pub from: u32,
    pub to: u32,
    pub edges: usize,
}

#[derive(Default)]
pub struct Excerpt {
    pub nodes: BTreeMap<u32, Shown>,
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
        let seeds = if is_small { usize::MAX } else { usize::from(found.is_none()) };
        for node in every_node.take(seeds) {
            excerpt.nodes.entry(node).or_default();
        }
        if !is_small {
            excerpt.add_surroundings(&input.edges, &left_out);
        }
        excerpt.add_edges(&input.edges, &left_out);
        excerpt
    }

    /// Returns the nodes just inside the gap, if there is one.
    fn add_path(&mut self, found: Palindrome<'_>) -> Vec<u32> {
        let count = found.nodes().len();
        let hidden = if count > WHOLE_PATH { END_OF_PATH..count - END_OF_PATH } else { 0..0 };
        let (mut left_out, mut previous) = (Vec::new(), found.start());
        for (index, node) in found.nodes().enumerate() {
            if !hidden.contains(&index) {
                self.nodes.insert(node, Shown { on_path: true, ..Shown::default() });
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

    /// One pass over the edges for each ring, which spares an index of a tree that is mostly not drawn.
    fn add_surroundings(&mut self, edges: &[InputEdge], left_out: &[u32]) {
        let limit = self.nodes.len() + SURROUNDINGS;
        for _ in 0..RADIUS {
            let mut ring = BTreeSet::new();
            for (near, far) in edges.iter().flat_map(|edge| [(edge.from, edge.to), (edge.to, edge.from)]) {
                if self.nodes.len() + ring.len() == limit {
                    break;
                }
                let is_open = self.nodes.get(&near).is_some_and(|shown| shown.branches < BRANCHES);
                if is_open && !self.nodes.contains_key(&far) && !left_out.contains(&far) && ring.insert(far) {
                    self.nodes.entry(near).or_default().branches += 1;
                }
            }
            self.nodes.extend(ring.into_iter().map(|node| (node, Shown::default())));
        }
    }

    fn add_edges(&mut self, edges: &[InputEdge], left_out: &[u32]) {
        let mut joined = BTreeSet::new();
        for edge in edges {
            let (near, far) = match [edge.from, edge.to].map(|node| self.nodes.contains_key(&node)) {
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
            self.nodes.entry(near).or_default().has_more |= !left_out.contains(&far);
        }
    }
}
