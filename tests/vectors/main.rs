//! The vectors that every language checks: here against the definition, and then against each engine.

use std::collections::BTreeMap;

use test_support::check::{Filter, check};
use test_support::engines::engines;
use test_support::reference::{Case, Reference, Word};

fn word(text: &str) -> Word {
    text.chars().map(u32::from).collect()
}

fn edge(text: &str) -> (u32, u32, u32) {
    let parts: Vec<_> = text.split(',').collect();
    (parts[0].parse().unwrap(), parts[1].parse().unwrap(), parts.get(2).map_or(0, |letter| word(letter)[0]))
}

#[test]
fn the_vectors_follow_from_the_definition_and_every_engine_agrees() {
    let vectors: Vec<_> = include_str!("vectors.txt").split("\n\n").filter(|block| !block.starts_with('#')).collect();
    assert!(!vectors.is_empty());
    for vector in vectors {
        let lines: BTreeMap<_, _> = vector.lines().map(|line| line.split_once(' ').unwrap_or((line, ""))).collect();
        let values = |key| lines.get(key).unwrap_or(&"").split_whitespace();
        let case = Case {
            edges: values("edges").map(edge).collect(),
            node_letters: values("nodes").flat_map(word).collect(),
            mirror: values("mirror").map(word).map(|pair| (pair[0], pair[1])).collect(),
        };
        let downward = lines.contains_key("downward");

        let reference = Reference::new(&case, downward);
        let words: Vec<_> = values("words").map(word).collect();
        assert_eq!(reference.words(), Vec::from_iter(&words), "{vector}");
        assert_eq!(Ok(reference.places(|_| true).len()), lines["paths"].parse(), "{vector}");
        check(&case, &engines(), Filter { downward, ..Filter::NONE });
    }
}
