//! A simple method to compare the default engine with: it grows every palindromic path outwards from its centre. It
//! takes one step for every palindromic path.

use super::trie::{EMPTY, IMAGINARY, PalindromeTrie};
use super::{Answer, Graph};

/// The node at one end of a path, and its neighbour on the path.
#[derive(Clone, Copy)]
struct PathEnd {
    node: u32,
    previous: u32,
}

/// The state of [`expand`].
struct Expansion<'g> {
    graph: &'g Graph,
    trie: PalindromeTrie,
    /// Palindromic paths that are still to be extended, each as its two ends and its word's number in `trie`.
    pending: Vec<(PathEnd, PathEnd, u32)>,
    paths: u64,
}

pub fn expand(edges: &[(u32, u32, u32)]) -> Answer {
    let mut graph = Graph::new(edges);
    graph.sort_arcs_by_letter();
    let mut expansion = Expansion { graph: &graph, trie: PalindromeTrie::new(), pending: Vec::new(), paths: 0 };
    for centre in 0..graph.node_count() {
        let arcs = graph.arcs(centre);
        for (index, arc) in arcs.iter().enumerate() {
            let end = PathEnd { node: arc.to, previous: centre };
            if centre < arc.to {
                expansion.grow(end, PathEnd { node: centre, previous: arc.to }, IMAGINARY, arc.letter);
            }
            for other in arcs[index + 1..].iter().take_while(|other| other.letter == arc.letter) {
                expansion.grow(end, PathEnd { node: other.to, previous: centre }, EMPTY, arc.letter);
            }
        }
    }
    Answer { paths: Some(expansion.paths), ..expansion.trie.answer() }
}

impl Expansion<'_> {
    /// Visits one path, which spells `inner` between two `letter`s, and every palindromic path that extends that path
    /// at both ends.
    fn grow(&mut self, left: PathEnd, right: PathEnd, inner: u32, letter: u32) {
        self.pending.push((left, right, self.trie.wrap(inner, letter)));
        while let Some((left, right, word)) = self.pending.pop() {
            self.paths += 1;
            let mut others = self.graph.arcs(right.node);
            for arc in self.graph.arcs(left.node).iter().filter(|arc| arc.to != left.previous) {
                others = &others[others.iter().take_while(|other| other.letter < arc.letter).count()..];
                let matching = others.iter().take_while(|other| other.letter == arc.letter);
                for other in matching.filter(|other| other.to != right.previous) {
                    self.pending.push((
                        PathEnd { node: arc.to, previous: left.node },
                        PathEnd { node: other.to, previous: right.node },
                        self.trie.wrap(word, arc.letter),
                    ));
                }
            }
        }
    }
}
