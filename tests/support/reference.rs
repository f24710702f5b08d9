//! The brute force that all answers are checked against. It reads every path and tests it for being a palindrome.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use palintree::{Tree, TreeBuilder};

pub type Word = Vec<u32>;

/// The input of a test: a forest, in the form in which a user would give it to `TreeBuilder`.
#[derive(Clone, Debug, Default)]
pub struct Case {
    /// `(from, to, letter)`. The letter is ignored if there are node letters.
    pub edges: Vec<(u32, u32, u32)>,
    pub node_letters: Vec<u32>,
    /// Pairs of letters that are each other's mirror.
    pub mirror: Vec<(u32, u32)>,
}

impl Case {
    pub fn build(&self) -> Tree<'static> {
        let mut builder = TreeBuilder::new();
        for &(one, other) in &self.mirror {
            builder.set_mirror(one, other).unwrap();
        }
        for &letter in &self.node_letters {
            builder.add_node(letter).unwrap();
        }
        for &(from, to, letter) in &self.edges {
            if self.node_letters.is_empty() { builder.add_edge(from, to, letter) } else { builder.add_link(from, to) }
                .unwrap();
        }
        builder.build().unwrap()
    }

    pub fn mirror_of(&self, letter: u32) -> u32 {
        let pair = self.mirror.iter().find(|&&(one, other)| letter == one || letter == other);
        pair.map_or(letter, |&(one, other)| one ^ other ^ letter)
    }

    pub fn is_palindrome(&self, word: &[u32]) -> bool {
        !word.is_empty() && word.iter().zip(word.iter().rev()).all(|(&left, &right)| left == self.mirror_of(right))
    }
}

/// Holds every palindromic path of a [`Case`], once in each direction. If `downward` is set, it holds only the downward
/// paths.
pub struct Reference {
    /// The word of each palindromic path, by start and end node.
    pub paths: BTreeMap<(u32, u32), Word>,
    /// The ends of each palindromic path that is not maximal, because it is the middle of a longer palindromic path.
    middles: BTreeSet<(u32, u32)>,
    /// Maps the start and end of every path, palindromic or not, to the node before the end and the path's last letter.
    last_steps: HashMap<(u32, u32), (u32, Option<u32>)>,
    downward: bool,
}

impl Reference {
    pub fn new(case: &Case, downward: bool) -> Self {
        let mut neighbours: BTreeMap<u32, Vec<(u32, u32)>> =
            (0..case.node_letters.len() as u32).map(|node| (node, vec![])).collect();
        for &(from, to, letter) in &case.edges {
            neighbours.entry(from).or_default().push((to, letter));
            let back = neighbours.entry(to).or_default();
            if !downward {
                back.push((from, case.mirror_of(letter)));
            }
        }
        let on_node = |node: u32| case.node_letters.get(node as usize).copied();
        let (mut paths, mut middles, mut last_steps) = (BTreeMap::new(), BTreeSet::new(), HashMap::new());
        for &start in neighbours.keys() {
            let mut word = Word::new();
            // Each entry is a path from `start`: its last node, its second node, its last node but one, the number of
            // letters before its last letter, and that last letter.
            let mut pending = vec![(start, start, start, 0, on_node(start))];
            while let Some((node, second, previous, kept, letter)) = pending.pop() {
                word.truncate(kept);
                word.extend(letter);
                last_steps.insert((start, node), (previous, letter));
                if case.is_palindrome(&word) {
                    paths.insert((start, node), word.clone());
                    if word.len() > 2 {
                        middles.insert((second, previous));
                    }
                }
                for &(next, letter) in neighbours[&node].iter().filter(|&&(next, _)| next != previous) {
                    pending.push((
                        next,
                        if node == start { next } else { second },
                        node,
                        word.len(),
                        on_node(next).or(Some(letter)),
                    ));
                }
            }
        }
        Self { paths, middles, last_steps, downward }
    }

    /// The word of the path from `start` to `end`, palindrome or not. `None` if there is no such path.
    pub fn word_between(&self, start: u32, mut end: u32) -> Option<Word> {
        let mut word = Word::new();
        loop {
            let &(previous, letter) = self.last_steps.get(&(start, end))?;
            word.extend(letter);
            if end == start {
                word.reverse();
                return Some(word);
            }
            end = previous;
        }
    }

    /// The distinct palindromes, sorted by length and then alphabetically.
    pub fn words(&self) -> Vec<&Word> {
        let mut words: Vec<&Word> = self.paths.values().collect();
        words.sort_unstable_by_key(|&word| (word.len(), word));
        words.dedup();
        words
    }

    /// The sorted `(start, end)` of the palindromic paths whose length `passes`. A path and its reverse count once.
    pub fn path_ends(&self, passes: impl Fn(usize) -> bool) -> Vec<(u32, u32)> {
        let counted =
            |&(&(start, end), word): &(&(u32, u32), &Word)| (self.downward || start <= end) && passes(word.len());
        self.paths.iter().filter(counted).map(|(&ends, _)| ends).collect()
    }

    pub fn is_maximal(&self, ends: (u32, u32)) -> bool {
        !self.middles.contains(&ends)
    }
}
