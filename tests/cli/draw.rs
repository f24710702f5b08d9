//! Which nodes, edges and labels `draw` prints.

use std::process::Command;

use crate::run::{BINARY, answer, feed, refuses, run};

const TREE: &str = "r x a\nx y c\ny z a\ny w c\nx r a\n";

fn edges(dot: &str) -> impl Iterator<Item = &str> {
    dot.lines().filter(|line| line.contains(" -- ") || line.contains(" -> "))
}

/// The labels of the highlighted edges, in the order of the input.
fn highlighted(dot: &str) -> Vec<&str> {
    edges(dot).filter(|line| line.contains("penwidth")).map(|line| line.split('"').nth(1).unwrap()).collect()
}

#[test]
fn a_small_tree_is_drawn_whole_with_one_path_highlighted() {
    let dot = answer("draw", TREE);
    assert_eq!((edges(&dot).count(), highlighted(&dot)), (4, vec!["a", "c", "a"]));
    assert_eq!(highlighted(&answer("draw --word cc", TREE)), ["c", "c"]);
    assert!(answer("draw --format parents", "r - a\nx r b\nlone - c\n").contains("\"lone: c\""));
    assert!(answer("draw", "").contains("no palindrome"));
}

#[test]
fn a_word_is_written_as_list_prints_it() {
    let dot =
        feed(Command::new(BINARY).args(["draw", "--word", "a\\ b e\u{301} a\\ b"]), "0,1,a b\n1,2,é\n2,3,a b\n").out;
    assert_eq!(highlighted(&dot), ["a b", "é", "a b"]);
    let dot = answer("draw --dna --word au", ">x\nGAATTC\n");
    assert_eq!((highlighted(&dot), dot.starts_with("digraph")), (vec!["A", "T"], true));
}

#[test]
fn a_word_that_is_not_there_gives_no_picture() {
    let result = run("draw --word cac", TREE);
    assert_eq!((result.status, result.out.as_str(), result.err.contains("`cac`")), (Some(1), "", true));
    refuses("draw --word ac", TREE, &["not a palindrome"]);
    refuses("draw --dna --word AA", ">x\nAA\n", &["reverse complement"]);
}

#[test]
fn a_large_tree_is_drawn_only_around_the_path() {
    for family in ["random", "star", "path"] {
        let tree = answer(&format!("generate {family} 20000"), "");
        let (dot, longest) = (answer("draw", &tree), answer("longest", &tree));
        assert!(longest.starts_with(&format!("{}\t", highlighted(&dot).len())));
        assert!(edges(&dot).count() > highlighted(&dot).len() && dot.lines().count() < 500, "{dot}");
    }
    let dot = answer("draw --format lines", "a".repeat(1000));
    assert_eq!(highlighted(&dot), [vec!["a"; 38], vec!["962 edges"]].concat());
}

#[test]
fn names_cannot_escape_their_labels() {
    let dot = answer("draw", "\"a\"\"];x[\\\",\"&lt;\n\\N\",a\n");
    assert!(dot.contains(r#"label="a\"];x[\\\\""#) && dot.contains(r#"label="&amp;lt;\\n\\\\N""#), "{dot}");
}
