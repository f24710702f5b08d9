//! The helpers that grow a test tree to a given size.

use crate::random::Random;

/// An edge as `(from, to, letter)`. A letter is an ASCII code, or a number from 128 up where a tree needs very many
/// letters.
pub type Edge = (u32, u32, u32);

/// A named shape of tree, which can be generated at any size.
#[derive(Clone, Copy)]
pub struct Shape {
    pub name: &'static str,
    pub(super) grow: fn(&mut Growth),
}

impl Shape {
    /// A tree of about `size` edges, which is the same on every call. Its nodes are numbered from 0 without gaps. The
    /// node numbers and the order of the edges are shuffled, so that no method gains from neighbouring nodes being
    /// close in memory.
    pub fn edges(self, size: usize) -> Vec<Edge> {
        let mut tree = Growth { size, edges: Vec::with_capacity(size), random: Random::new(1) };
        (self.grow)(&mut tree);
        let Growth { mut edges, mut random, .. } = tree;
        let mut names: Vec<u32> = (0..=edges.len() as u32).collect();
        random.shuffle(&mut names);
        random.shuffle(&mut edges);
        edges.into_iter().map(|(from, to, letter)| (names[from as usize], names[to as usize], letter)).collect()
    }
}

/// A tree that grows from node 0 until it has `size` edges. Edge i leads to node i + 1.
pub(super) struct Growth {
    pub size: usize,
    pub edges: Vec<Edge>,
    pub random: Random,
}

impl Growth {
    /// Hangs a path that spells `word` from `node`. The path is cut short if the tree reaches its size.
    pub fn hang(&mut self, mut node: usize, word: impl IntoIterator<Item = impl Into<u32>>) {
        for letter in word.into_iter().take(self.size - self.edges.len()) {
            self.edges.push((node as u32, self.edges.len() as u32 + 1, letter.into()));
            node = self.edges.len();
        }
    }

    /// Adds the edges of a tree that the library itself can generate.
    pub fn copy_family(&mut self, family: palintree::Family) {
        let edges = family.edges(self.size, 0).expect("the size is within the limit");
        self.edges.extend(edges.map(|(from, to, letter)| (from, to, u32::from(letter))));
    }

    pub fn is_full(&self) -> bool {
        self.edges.len() == self.size
    }

    /// A random one of the `count` letters from 128 up. These letters outside ASCII are called *colours*.
    pub fn random_colour(&mut self, count: usize) -> u32 {
        128 + self.random.below(count.max(1)) as u32
    }

    pub fn random_letter(&mut self, alphabet: &[u8]) -> u8 {
        alphabet[self.random.below(alphabet.len())]
    }

    /// Grows the whole tree, with random letters. `parent` gets the number of an edge, and returns the node that the
    /// edge hangs from.
    pub fn fill(&mut self, alphabet: &[u8], parent: impl Fn(usize, &mut Random) -> usize) {
        for index in 0..self.size {
            let (node, letter) = (parent(index, &mut self.random), self.random_letter(alphabet));
            self.hang(node, [letter]);
        }
    }

    /// Grows the whole tree, with random letters. The parent of each new node is a random one of the last `window`
    /// nodes.
    pub fn near_recent_nodes(&mut self, window: usize, alphabet: &[u8]) {
        self.fill(alphabet, |index, random| index - random.below(window.min(index + 1)));
    }

    /// Half of the edges spell `spine`, along one path. The other edges form side branches, each of which hangs from a
    /// random node of that path and spells a random prefix of `leg`.
    pub fn spine_with_legs(&mut self, spine: impl IntoIterator<Item = u8>, leg: &[u8]) {
        let spine_edges = self.size / 2;
        self.hang(0, spine.into_iter().take(spine_edges));
        while !self.is_full() {
            let (node, last) = (self.random.below(spine_edges + 1), self.random.below(leg.len()));
            self.hang(node, leg[..=last].iter().copied());
        }
    }
}
