//! Tests that the public types implement the standard traits that a Rust user expects, and implement them correctly.

use std::collections::HashSet;
use std::fmt::Debug;
use std::hash::Hash;

use palintree::*;

fn tree(text: &str) -> Tree<'static> {
    text.parse().unwrap()
}

#[test]
fn a_parsed_tree_lists_its_words() {
    let tree = tree("éßßé");
    let mut set = tree.collect().unwrap();
    set.sort().unwrap();
    let words: Vec<_> = (&set).into_iter().map(|found| found.to_string()).collect();
    assert_eq!(words, ["ß", "é", "ßß", "éßßé"]);
    assert!(set.iter().rev().map(|found| found.len()).eq([4, 2, 1, 1]));
    assert_eq!((set.iter().nth(2), set.iter().skip(1).len()), (set.get(2), 3));

    let counts = tree.count_by_length().unwrap();
    assert!((&counts).into_iter().eq([(1, 2), (2, 1), (4, 1)]));
    assert!((&counts).into_iter().rev().eq([(4, 1), (2, 1), (1, 2)]));
    assert_eq!(counts, set.count_by_length().unwrap());
    assert_ne!(counts, self::tree("abab").count_by_length().unwrap());
}

#[test]
fn a_word_is_padded_and_cut_as_a_string_is() {
    let tree = tree("aéa");
    let found = tree.longest().unwrap().unwrap();
    assert_eq!(format!("{found:6}|{found:>6}|{found:*^6}|{found:2}|{found:4.2}"), "aéa   |   aéa|*aéa**|aéa|aé  ");
}

#[test]
fn a_letter_that_is_no_character_shows_its_number() {
    let tree = Tree::from_path([0xd800, 97, 0xd800u32]).unwrap();
    assert_eq!(format!("{:18}", tree.longest().unwrap().unwrap()), r"\u{d800}a\u{d800} ");
}

#[test]
fn palindromes_are_equal_if_their_nodes_and_words_are() {
    let trees = ["abax", "abay", "cdcx", "xaba"].map(tree);
    let found = trees.each_ref().map(|tree| tree.longest().unwrap().unwrap());
    assert_eq!(found[0], found[1]);
    assert_ne!(found[0], found[2]);
    assert_ne!(found[0], found[3]);
    assert_eq!(HashSet::from(found).len(), 3);
}

/// Takes `taken` items from the front and the rest from the back, for each possible value of `taken`.
fn check_both_ends(items: impl DoubleEndedIterator<Item = u32> + ExactSizeIterator + Clone, expected: &[u32]) {
    for taken in 0..=expected.len() {
        let mut items = items.clone();
        assert!(items.by_ref().take(taken).eq(expected[..taken].iter().copied()));
        assert_eq!(items.len(), expected.len() - taken);
        assert!(items.by_ref().rev().eq(expected[taken..].iter().rev().copied()));
        assert_eq!((items.next(), items.next_back()), (None, None));
    }
}

#[test]
fn letters_and_nodes_run_from_both_ends() {
    let mut on_edges = TreeBuilder::new();
    on_edges.set_mirror(1u32, 4u32).unwrap();
    on_edges.set_mirror(2u32, 3u32).unwrap();
    for (from, to, letter) in [(0, 1, 3u32), (1, 2, 4), (0, 3, 3), (3, 4, 4)] {
        on_edges.add_edge(from, to, letter).unwrap();
    }
    let mut on_nodes = TreeBuilder::new();
    for letter in [7u32, 8, 9, 8, 9] {
        on_nodes.add_node(letter).unwrap();
    }
    for (from, to) in [(0, 1), (1, 2), (0, 3), (3, 4)] {
        on_nodes.add_link(from, to).unwrap();
    }
    for (builder, word) in [(on_edges, &[1, 2, 3, 4][..]), (on_nodes, &[9, 8, 7, 8, 9])] {
        let tree = builder.build().unwrap();
        let found = tree.longest().unwrap().unwrap();
        check_both_ends(found.letters(), word);
        check_both_ends(found.nodes(), if found.start() == 2 { &[2, 1, 0, 3, 4] } else { &[4, 3, 0, 1, 2] });
    }
}

/// This constant compiles only if the public types have these traits.
const _: () = {
    const fn shared<T: Send + Sync + Debug>() {}
    const fn value<T: Send + Sync + Debug + Copy + Eq + Hash>() {}
    shared::<(Tree, TreeBuilder, Memory, Options, Query, PathIndex)>();
    shared::<(PalindromeSet, SetIter, LengthCounts, LengthCountsIter)>();
    value::<(Palindrome, Error, EdgeFault, Engine, Parity, Family, Progress, Triple)>();
};
