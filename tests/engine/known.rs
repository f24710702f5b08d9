//! Tests against answers that are known from the literature or from the project's docs.

use palintree::{Family, Tree, TreeBuilder};

use test_support::engines::engines;
use test_support::reference::Case;

/// Gawrychowski, Kociumaka, Rytter and Waleń use this tree to show that merging all branches of a node into one trie
/// can give a palindrome, `baaaab`, that no path of the tree spells.
#[test]
fn merged_branches_invent_nothing() {
    let tree =
        Tree::from_edges([(0, 1, 'a'), (0, 2, 'b'), (1, 3, 'a'), (1, 4, 'b'), (3, 5, 'a'), (5, 6, 'b')]).unwrap();
    let word = |text: &str| text.chars().collect::<Vec<_>>();
    for setup in engines() {
        let set = tree.with(&setup.options).collect().unwrap();
        assert!(set.contains(&word("baaab")) && !set.contains(&word("baaaab")), "{}", setup.name);
    }
}

/// Three branches of n edges each can hold 4n − 2 distinct palindromes (Glen, Simpson and Smyth, arXiv 1805.10646).
#[test]
fn three_branches_of_n_edges_hold_4n_minus_2_palindromes() {
    for length in 2..=40 {
        let mut case = Case::default();
        for leading in 0..3 {
            case.grow(0, (0..length).map(|index| u32::from(index < leading)));
        }
        let tree = case.build();
        for setup in engines() {
            assert_eq!(tree.with(&setup.options).count_distinct(), Ok(4 * length - 2), "{}", setup.name);
        }
    }
}

/// The worked example of `docs/design.md`.
#[test]
fn the_small_comb() {
    let spine = (0..6).map(|node| (node, node + 1, 'a'));
    let tree = Tree::from_edges(spine.chain([(0, 7, 'b'), (2, 8, 'b'), (4, 9, 'b'), (5, 10, 'b')])).unwrap();
    for setup in engines() {
        let mut set = tree.with(&setup.options).collect().unwrap();
        set.sort().unwrap();
        let words: Vec<String> = set.iter().map(|found| found.letters().filter_map(char::from_u32).collect()).collect();
        assert_eq!(words.join(" "), "a b aa aaa bab aaaa baab aaaaa baaab aaaaaa baaaab baaaaab", "{}", setup.name);
    }
}

/// A word of n letters is called rich if it contains n distinct non-empty palindromes. The numbers of rich binary words
/// are the sequence A216264 of the OEIS.
#[test]
fn numbers_of_rich_binary_words() {
    for setup in engines() {
        let is_rich = |length: u32, bits: u32| {
            let tree = Tree::from_path((0..length).map(|index| bits >> index & 1)).unwrap();
            tree.with(&setup.options).count_distinct() == Ok(length.into())
        };
        let counts: Vec<usize> =
            (1..=12).map(|length| (0..1 << length).filter(|&bits| is_rich(length, bits)).count()).collect();
        assert_eq!(counts, [2, 4, 8, 16, 32, 64, 128, 252, 488, 932, 1756, 3246], "{}", setup.name);
    }
}

/// Polynomial hashes modulo 2^64 collide on the Thue–Morse word. A search that relied on them would report a longest
/// palindrome of 7168 letters instead of 4096.
#[test]
fn thue_morse_on_nodes() {
    let mut builder = TreeBuilder::new();
    for node in 0..8192u32 {
        builder.add_node(node.count_ones() % 2).unwrap();
    }
    (1..8192).try_for_each(|node| builder.add_link(node - 1, node)).unwrap();
    assert_eq!(builder.build().unwrap().longest().unwrap().map(|found| found.len()), Some(4096));
}

/// `Family::Ruler` is a path of `a` with side paths of `b`, its teeth, at the marks of a Wichmann ruler. Every distance
/// up to the length of such a ruler occurs between two of its marks.
#[test]
fn the_ruler_has_every_distance_between_its_teeth() {
    for edges in (0..400).chain([10_000]) {
        let list: Vec<_> = Family::Ruler.edges(edges, 0).unwrap().collect();
        let spine = list.iter().filter(|edge| edge.2 == 'a').count();
        let teeth = list.iter().filter(|&&(from, _, letter)| letter == 'b' && from as usize <= spine).count();
        let tooth = (list.len() - spine) / teeth.max(1);
        assert!(list.len() <= edges && edges - list.len() < teeth.max(5), "{edges} edges");
        // The words are the runs of `a`, the runs of `b`, and each run of `a` between two equal runs of `b`.
        let expected = spine + tooth + spine * tooth;
        assert_eq!(Tree::from_edges(list).unwrap().count_distinct(), Ok(expected as u64), "{edges} edges");
    }
    assert_eq!(Tree::from_edges(Family::Ruler.edges(10_000, 0).unwrap()).unwrap().count_distinct(), Ok(226_643));
}
