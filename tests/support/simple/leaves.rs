//! A simple method to compare the default engine with: it runs an eertree over the whole tree from every leaf. Each run
//! takes O(log n) steps for each edge.

use super::trie::{EMPTY, IMAGINARY, PalindromeTrie};
use super::{Answer, Graph};

pub fn leaves(edges: &[(u32, u32, u32)]) -> Answer {
    let graph = Graph::new(edges);
    let roots = Links { suffix: IMAGINARY, quick: IMAGINARY };
    let mut eertree = SimpleEertree { trie: PalindromeTrie::new(), links: vec![roots; 2] };
    let (mut word, mut pending) = (Vec::new(), Vec::new());
    // Every path lies on a path between two leaves, and a run from either of those leaves finds it if it is a
    // palindrome. So one leaf can be skipped.
    for leaf in (0..graph.node_count()).filter(|&node| graph.arcs(node).len() == 1).skip(1) {
        pending.push((leaf, graph.arcs(leaf)[0], 0, EMPTY));
        while let Some((from, arc, depth, suffix)) = pending.pop() {
            word.truncate(depth);
            let suffix = eertree.append(&word, suffix, arc.letter);
            word.push(arc.letter);
            let onward = graph.arcs(arc.to).iter().filter(|next| next.to != from);
            pending.extend(onward.map(|&next| (arc.to, next, depth + 1, suffix)));
        }
    }
    eertree.trie.answer()
}

/// The two suffix links of a palindrome.
#[derive(Clone, Copy)]
struct Links {
    /// The longest proper suffix that is a palindrome.
    suffix: u32,
    /// The longest palindromic suffix that is shorter than `suffix`, and whose preceding letter differs from the letter
    /// that precedes `suffix`. If `suffix` cannot be extended by a new letter, nor can the suffixes that this link
    /// skips.
    quick: u32,
}

/// The palindromes found so far, and the links of each.
struct SimpleEertree {
    trie: PalindromeTrie,
    links: Vec<Links>,
}

impl SimpleEertree {
    /// Returns the longest palindromic suffix of `word` followed by `letter`. `longest` is the longest palindromic
    /// suffix of `word` alone.
    fn append(&mut self, word: &[u32], longest: u32, letter: u32) -> u32 {
        let inner = self.extensible(word, longest, letter);
        let outer = self.trie.wrap(inner, letter);
        if outer as usize == self.links.len() {
            let suffix = match inner {
                IMAGINARY => EMPTY,
                _ => self.trie.wrap(self.extensible(word, self.links[inner as usize].suffix, letter), letter),
            };
            let next = self.links[suffix as usize];
            let before = |suffix: u32| word.get(word.len().wrapping_sub(self.trie.length(suffix) as usize));
            let same_letter =
                suffix != EMPTY && before(suffix).unwrap_or(&letter) == before(next.suffix).unwrap_or(&letter);
            self.links.push(Links { suffix, quick: if same_letter { next.quick } else { next.suffix } });
        }
        outer
    }

    /// The longest palindromic suffix of `word` that is preceded by `letter` and is no longer than `suffix`.
    fn extensible(&self, word: &[u32], mut suffix: u32, letter: u32) -> u32 {
        let fits = |suffix: u32| {
            suffix == IMAGINARY || word[..word.len() - self.trie.length(suffix) as usize].last() == Some(&letter)
        };
        while !fits(suffix) {
            let links = self.links[suffix as usize];
            suffix = if fits(links.suffix) { links.suffix } else { links.quick };
        }
        suffix
    }
}
