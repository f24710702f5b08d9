//! Checks the test vectors, which are trees with their expected answers that the interfaces for all programming
//! languages share. They are checked first against brute force, and then against each engine.

use std::collections::{BTreeMap, BTreeSet};

use test_support::check::{Filter, check};
use test_support::engines::engines;
use test_support::reference::{Case, Reference, Word};

/// One tree's lines in a file of vectors. The first word of each line is mapped to the rest of that line.
struct Vector(BTreeMap<&'static str, &'static str>);

impl Vector {
    fn all_in(file: &'static str) -> Vec<Self> {
        let split = |line: &'static str| line.split_once(' ').unwrap_or((line, ""));
        let blocks = file.split("\n\n").filter(|block| !block.starts_with('#'));
        blocks.map(|block| Self(block.lines().map(split).collect())).collect()
    }

    fn values(&self, key: &str) -> impl Iterator<Item = &'static str> {
        self.0.get(key).unwrap_or(&"").split_whitespace()
    }

    fn case(&self) -> Case {
        Case {
            edges: self.values("edges").map(edge).collect(),
            node_letters: self.values("nodes").flat_map(word).collect(),
            mirror: self.values("mirror").map(word).map(|pair| (pair[0], pair[1])).collect(),
        }
    }

    fn is_downward(&self) -> bool {
        self.0.contains_key("downward")
    }
}

fn word(text: &str) -> Word {
    text.chars().map(u32::from).collect()
}

fn edge(text: &str) -> (u32, u32, u32) {
    let parts: Vec<_> = text.split(',').collect();
    (parts[0].parse().unwrap(), parts[1].parse().unwrap(), parts.get(2).map_or(0, |letter| word(letter)[0]))
}

#[test]
fn the_vectors_follow_from_the_definition_and_every_engine_agrees() {
    let vectors = Vector::all_in(include_str!("vectors.txt"));
    assert!(!vectors.is_empty());
    for vector in vectors {
        let (case, downward, name) = (vector.case(), vector.is_downward(), vector.0["tree"]);
        let reference = Reference::new(&case, downward);
        let words: Vec<_> = vector.values("words").map(word).collect();
        assert_eq!(reference.words(), Vec::from_iter(&words), "{name}");
        assert_eq!(Ok(reference.path_ends(|_| true).len()), vector.0["paths"].parse(), "{name}");
        check(&case, &engines(), Filter { downward, ..Filter::NONE });
    }
}

#[test]
fn the_counts_and_halves_follow_from_the_definition() {
    let [trees, answers] = [include_str!("vectors.txt"), include_str!("counts.txt")].map(Vector::all_in);
    assert!(trees.iter().map(|tree| tree.0["tree"]).eq(answers.iter().map(|answers| answers.0["tree"])));
    for (tree, answers) in trees.iter().zip(answers) {
        let (case, name) = (tree.case(), tree.0["tree"]);
        let reference = Reference::new(&case, tree.is_downward());
        let paths: Vec<&Word> = reference.path_ends(|_| true).iter().map(|ends| &reference.paths[ends]).collect();

        let count = |word: &Word| paths.iter().filter(|&&path| path == word).count().to_string();
        assert!(reference.words().into_iter().map(count).eq(answers.values("counts")), "{name}");

        let mut by_length = BTreeMap::new();
        paths.iter().for_each(|path| *by_length.entry(path.len()).or_insert(0) += 1);
        let lengths = by_length.iter().map(|(length, paths)| format!("{length},{paths}"));
        assert!(lengths.eq(answers.values("lengths")), "{name}");

        let ends_of_edges = case.edges.iter().flat_map(|edge| [edge.0, edge.1]);
        let nodes: BTreeSet<u32> = ends_of_edges.chain(0..case.node_letters.len() as u32).collect();
        let halves = |word: &Word| {
            let half = Some(word[..word.len().div_ceil(2)].to_vec());
            let pairs = nodes.iter().flat_map(|&start| nodes.iter().map(move |&end| (start, end)));
            let spelling = pairs.filter(|&(start, end)| reference.word_between(start, end) == half);
            spelling.map(|(start, end)| format!("{start},{end}")).collect::<Vec<_>>().join("/")
        };
        assert!(reference.words().into_iter().map(halves).eq(answers.values("halves")), "{name}");
    }
}
