//! Times the library on many small trees, which is the work of a program that looks for the tree with the most
//! palindromes. Each tree is built, has its palindromes counted, and is freed. The baseline is [`PlainCounter`].

use std::hint::black_box;
use std::time::Instant;

use palintree::TreeBuilder;
use test_support::families::Edge;
use test_support::random::Random;

use crate::RaceResult;

/// The number of different trees in one timing. With a single tree, the processor would learn to predict every jump in
/// the code.
const TREES: usize = 1000;
/// Each time that is reported is the best of this many timings.
const ROUNDS: usize = 10;

/// One direction of an edge, in the linked list of the arcs that leave a node.
#[derive(Clone, Copy)]
struct Arc {
    to: u32,
    letter: u32,
    next: Option<u16>,
}

/// A simple way to count the distinct palindromes of a tree with the letters 0 and 1: it grows every palindrome
/// outwards from its centre. It checks nothing, and keeps its arrays from one tree to the next.
#[derive(Default)]
struct PlainCounter {
    first_arc: Vec<Option<u16>>,
    /// Arcs 2e and 2e + 1 are the two directions of edge e.
    arcs: Vec<Arc>,
    /// For each palindrome and letter, the id of the palindrome with that letter added at both ends, or 0 if that
    /// palindrome has not been found.
    extensions: Vec<[u32; 2]>,
}

impl PlainCounter {
    /// The id of the empty palindrome.
    const EMPTY: u32 = 0;
    /// The id of an imaginary palindrome of length −1, which is the inner palindrome of each single letter.
    const IMAGINARY: u32 = 1;

    fn count(&mut self, edges: &[Edge]) -> u64 {
        self.first_arc.clear();
        self.first_arc.resize(edges.len() + 1, None);
        self.arcs.clear();
        self.extensions.clear();
        self.extensions.resize(2, [0; 2]);
        for &(from, to, letter) in edges {
            for (from, to) in [(from, to), (to, from)] {
                let next = self.first_arc[from as usize].replace(self.arcs.len() as u16);
                self.arcs.push(Arc { to, letter, next });
            }
        }
        for arc in 0..self.arcs.len() as u16 {
            if arc % 2 == 0 {
                self.grow(arc, arc + 1, Self::IMAGINARY);
            }
            let mut sibling = self.arcs[arc as usize].next;
            while let Some(other) = sibling {
                self.grow(arc, other, Self::EMPTY);
                sibling = self.arcs[other as usize].next;
            }
        }
        self.extensions.len() as u64 - 2
    }

    /// If the arcs `left` and `right` have the same letter, adds them to the ends of the palindrome with the id
    /// `inner`, and goes on outwards.
    #[inline(always)]
    fn grow(&mut self, left: u16, right: u16, inner: u32) {
        if self.arcs[left as usize].letter == self.arcs[right as usize].letter {
            self.grow_matching(left, right, inner);
        }
    }

    fn grow_matching(&mut self, left: u16, right: u16, inner: u32) {
        let letter = self.arcs[left as usize].letter as usize;
        if self.extensions[inner as usize][letter] == 0 {
            self.extensions[inner as usize][letter] = self.extensions.len() as u32;
            self.extensions.push([0; 2]);
        }
        let word = self.extensions[inner as usize][letter];
        let mut next_left = self.first_arc[self.arcs[left as usize].to as usize];
        while let Some(one) = next_left {
            let mut next_right = self.first_arc[self.arcs[right as usize].to as usize].filter(|_| one != left ^ 1);
            while let Some(other) = next_right {
                if other != right ^ 1 {
                    self.grow(one, other, word);
                }
                next_right = self.arcs[other as usize].next;
            }
            next_left = self.arcs[one as usize].next;
        }
    }
}

fn count_with_library(edges: &[Edge]) -> RaceResult<u64> {
    let mut builder = TreeBuilder::new();
    builder.reserve(edges.len())?;
    edges.iter().try_for_each(|&(from, to, letter)| builder.add_edge(from, to, letter))?;
    Ok(builder.build()?.count_distinct()?)
}

fn random_edge(index: usize, random: &mut Random) -> Edge {
    (random.below(index + 1) as u32, index as u32 + 1, random.below(2) as u32)
}

fn random_trees(size: usize, random: &mut Random) -> Vec<Vec<Edge>> {
    (0..TREES).map(|_| (0..size).map(|index| random_edge(index, random)).collect()).collect()
}

/// Trees with many palindromes, sampled from a hill climb. The climb starts from a path, replaces one edge at a time by
/// a random edge, and undoes any change that lowers the number of palindromes.
fn climbed_trees(size: usize, random: &mut Random) -> Vec<Vec<Edge>> {
    let mut tree: Vec<Edge> = (0..size as u32).map(|node| (node, node + 1, 0)).collect();
    let (mut counter, mut best) = (PlainCounter::default(), 0);
    let mut climb = |moves: usize| {
        for _ in 0..moves {
            let index = random.below(size);
            let before = std::mem::replace(&mut tree[index], random_edge(index, random));
            match counter.count(&tree) {
                count if count >= best => best = count,
                _ => tree[index] = before,
            }
        }
        tree.clone()
    };
    climb(5000);
    (0..TREES).map(|_| climb(10)).collect()
}

/// The microseconds that `count` takes for one tree, and the sum of its answers.
fn time(trees: &[Vec<Edge>], mut count: impl FnMut(&[Edge]) -> RaceResult<u64>) -> RaceResult<(f64, u64)> {
    let start = Instant::now();
    let total = trees.iter().map(|tree| count(black_box(tree))).sum::<RaceResult<u64>>()?;
    Ok((start.elapsed().as_secs_f64() * 1e6 / trees.len() as f64, total))
}

pub fn print_table() -> RaceResult {
    println!("| Trees | Edges | palintree, µs | Plain method, µs | Ratio |\n|---|--:|--:|--:|--:|");
    let (random, mut counter) = (&mut Random::new(1), PlainCounter::default());
    for (name, is_climbed) in [("random", false), ("from a hill climb", true)] {
        for size in [8, 16, 32, 64, 128, 256] {
            let trees = if is_climbed { climbed_trees(size, random) } else { random_trees(size, random) };
            let (mut ours, mut plain) = (f64::MAX, f64::MAX);
            for _ in 0..ROUNDS {
                let (our_time, our_total) = time(&trees, count_with_library)?;
                let (plain_time, plain_total) = time(&trees, |tree| Ok(counter.count(tree)))?;
                if our_total != plain_total {
                    return Err(format!("palintree counted {our_total}, but the plain method {plain_total}").into());
                }
                (ours, plain) = (ours.min(our_time), plain.min(plain_time));
            }
            println!("| {name} | {size} | {ours:.2} | {plain:.2} | {:.1} |", ours / plain);
        }
    }
    Ok(())
}
