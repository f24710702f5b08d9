//! Generators of the trees that the tests run on: every small tree, and seeded random trees with periodic runs.

use super::random::Random;
use super::reference::{Case, Word};

/// Every rooted tree of `edges` edges, in every order of the children, and with every way to give its edges letters
/// from `0..letters`.
pub fn every_tree(edges: usize, letters: u32) -> impl Iterator<Item = Case> {
    // In preorder, each node hangs from the previous node or from an ancestor of the previous node.
    let mut shapes = vec![vec![]];
    for _ in 0..edges {
        let grow = |parents: &Vec<u32>| {
            let above = |&node: &u32| node.checked_sub(1).map(|index| parents[index as usize]);
            let choices = std::iter::successors(Some(parents.len() as u32), above);
            choices.map(|parent| [parents, &[parent][..]].concat()).collect::<Vec<_>>()
        };
        shapes = shapes.iter().flat_map(grow).collect();
    }
    shapes.into_iter().flat_map(move |parents| {
        (0..letters.pow(edges as u32)).map(move |digits| {
            let edge = |(&parent, index): (&u32, u32)| (parent, index + 1, digits / letters.pow(index) % letters);
            Case { edges: parents.iter().zip(0..).map(edge).collect(), ..Case::default() }
        })
    })
}

impl Case {
    /// Adds a path that leads down from the node `start` and spells `word`. Returns the path's nodes, `start` included.
    /// The root, node 0, exists from the beginning.
    pub fn grow(&mut self, start: u32, word: impl IntoIterator<Item = u32>) -> Vec<u32> {
        let mut nodes = vec![start];
        for letter in word {
            let next = self.edges.len() as u32 + 1;
            self.edges.push((nodes[nodes.len() - 1], next, letter));
            nodes.push(next);
        }
        nodes
    }

    /// The same tree with its nodes renumbered and its edges shuffled. Unless `rooted`, about half of the edges are
    /// also reversed and given the mirror of their letter.
    pub fn scrambled(mut self, random: &mut Random, rooted: bool) -> Self {
        let stride = random.pick(&[1, 1, 1009]);
        let mut names: Vec<u32> = (0..=self.edges.len() as u32).map(|node| node * stride).collect();
        random.shuffle(&mut names);
        random.shuffle(&mut self.edges);
        let edges = self.edges.iter().map(|&(from, to, letter)| {
            let (from, to) = (names[from as usize], names[to as usize]);
            if rooted || random.one_in(2) { (from, to, letter) } else { (to, from, self.mirror_of(letter)) }
        });
        Self { edges: edges.collect(), ..self }
    }

    /// Moves the letter of each edge to the node that the edge leads to. The tree must not have been `scrambled`.
    pub fn with_letters_on_nodes(self, root_letter: u32) -> Self {
        let node_letters = [root_letter].into_iter().chain(self.edges.iter().map(|edge| edge.2)).collect();
        Self { node_letters, ..self }
    }

    fn random_palindrome(&self, random: &mut Random, letters: usize) -> Word {
        let half: Word = (0..random.below(3)).map(|_| random.below(letters) as u32).collect();
        let middle =
            Some(random.below(letters) as u32).filter(|&letter| self.mirror_of(letter) == letter && !random.one_in(3));
        half.iter().copied().chain(middle).chain(half.iter().rev().map(|&letter| self.mirror_of(letter))).collect()
    }
}

/// A tree of about `edges` edges, with a long periodic path. Its side branches (teeth) mostly spell one of a few
/// short words or a prefix of such a word, and some repeat the period of the long path. If `mirrored` is set, the
/// letters 0 and 1 mirror each other.
pub fn periodic_tree(random: &mut Random, edges: usize, mirrored: bool) -> Case {
    let letters = random.pick(&[2, 2, 3, 3, 4, 40]);
    let mut case = Case { mirror: if mirrored { vec![(0, 1)] } else { vec![] }, ..Case::default() };
    // A word repeated many times contains arbitrarily long palindromes exactly when the word is a palindrome or two
    // palindromes in a row.
    let mut period = Word::new();
    while period.is_empty() {
        period = case.random_palindrome(random, letters);
        if random.one_in(2) {
            period.extend(case.random_palindrome(random, letters));
        }
    }
    if random.one_in(4) {
        period = [period.repeat(2 + random.below(3)), case.random_palindrome(random, letters)].concat();
    }
    let run = |phase: usize, length: usize| period.iter().copied().cycle().skip(phase).take(length);
    let random_word =
        |random: &mut Random| (0..1 + random.below(5)).map(|_| random.below(letters) as u32).collect::<Word>();
    let teeth: Vec<Word> = (0..1 + random.below(3)).map(|_| random_word(random)).collect();
    let spine = case.grow(0, run(0, edges / (2 + random.below(3))));
    while case.edges.len() < edges {
        let at = random.below(spine.len());
        let anywhere = random.below(case.edges.len() + 1) as u32;
        let tooth = random.pick(&teeth);
        match random.below(12) {
            0 => case.grow(spine[at], run(at, random.below(edges / 4 + 2))),
            1 => case.grow(anywhere, run(at, random.below(edges / 4 + 2))),
            2 => case.grow(anywhere, random_word(random)),
            3 => case.grow(spine[spine.len() / 2], (0..letters as u32).filter(|_| random.one_in(letters)).take(1)),
            4..=7 => case.grow(spine[at], tooth[..1 + random.below(tooth.len())].to_vec()),
            _ => case.grow(spine[at], tooth),
        };
    }
    case
}

/// A tree of about `edges` edges with a long path that repeats a word which itself mostly repeats a shorter word, as
/// `aaaab` does. Sometimes the repetitions are nested one level deeper. Side branches copy part of the path, so that
/// many palindromes lie in two bundles (see "One word in two bundles" in docs/design.md).
pub fn runs_in_runs(random: &mut Random, edges: usize, mirrored: bool) -> Case {
    // If `mirrored` is set, the letters 0 and 1 mirror each other, and so do 2 and 3, like the bases of DNA.
    let mut case = Case { mirror: if mirrored { vec![(0, 1), (2, 3)] } else { vec![] }, ..Case::default() };
    let (mut period, gap) = if mirrored { (vec![0, 1], vec![2, 3]) } else { (vec![0], vec![1]) };
    period = [period.repeat(4 + random.below(2)), gap.clone()].concat();
    if random.one_in(4) && edges > 40 * period.len() {
        period = [period.repeat(4), period[..period.len() - gap.len()].to_vec(), gap.repeat(2)].concat();
    }
    let run = |phase: usize, length: usize| period.iter().copied().cycle().skip(phase).take(length);
    let mut nodes = case.grow(0, run(0, edges / 2));
    let spine = nodes.clone();
    while case.edges.len() < edges {
        let (at, length) = (random.below(spine.len()), random.below(3 * period.len()));
        let tip: Word = (0..random.below(3)).map(|_| random.below(4) as u32).collect();
        let (start, tooth): (_, Word) = match random.below(6) {
            0 => (random.pick(&nodes), run(period.len() - gap.len(), length).collect()),
            1 => (spine[at], run(period.len() - gap.len(), length).collect()),
            2 => (spine[at], run(at, length).collect()),
            _ => (spine[at], vec![]),
        };
        nodes.extend(case.grow(start, [tooth, tip].concat()));
    }
    case
}

/// A shallow tree, in which a few nodes have many children.
pub fn bushy_tree(random: &mut Random, edges: usize, mirrored: bool) -> Case {
    let (letters, hubs) = (random.pick(&[1, 2, 3, 12, 70]), random.pick(&[1, 3, 10, usize::MAX]));
    let mut case = Case { mirror: if mirrored { vec![(0, 1)] } else { vec![] }, ..Case::default() };
    for node in 1..=edges {
        let among = if random.one_in(4) { node } else { node.min(hubs) };
        case.grow(random.below(among) as u32, [random.below(letters) as u32]);
    }
    case
}
