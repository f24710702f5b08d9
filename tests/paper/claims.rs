//! Checks the claims that the paper credited in the README makes about its algorithm. A *D-tree* is the paper's name
//! for the two tries of a cut, and a *spine tree* is a spine with the subtrees that hang from it.

use palintree::internals::{GroupSizes, count_with_groups, d_tree_sizes};
use palintree::{Engine, Options, Tree};

use test_support::cases::periodic_tree;
use test_support::families::ORDINARY_SHAPES;
use test_support::random::Random;
use test_support::reference::Case;

/// A tree of many periodic paths, its legs, that start at one centre. They make many spines in one D-tree.
fn spider(legs: u32, length: usize) -> Tree<'static> {
    let mut case = Case::default();
    for leg in 0..legs {
        // Each of these legs forms one periodic path with a leg of the second loop. These legs all start with the same
        // letters, which a trie merges, so their spines overlap near the centre.
        case.grow(0, [0, 0, leg + 1].into_iter().cycle().take(length));
    }
    for leg in 0..legs {
        case.grow(0, [leg + 1, 0, 0].into_iter().cycle().take(length));
    }
    case.build()
}

fn trees() -> impl Iterator<Item = Tree<'static>> {
    let families = ORDINARY_SHAPES.into_iter().map(|shape| Tree::from_edges(shape.edges(2_000)).unwrap());
    let periodic =
        (0..60).map(|seed| periodic_tree(&mut Random::new(seed), 10 * seed as usize + 2, seed % 2 == 0).build());
    families.chain(periodic).chain([spider(8, 200)])
}

/// Lemma 3.5.
#[test]
fn the_spine_trees_of_a_d_tree_total_at_most_twice_its_size() {
    let sizes: Vec<_> = trees().flat_map(|tree| d_tree_sizes(&tree).unwrap()).collect();
    for size in &sizes {
        assert!(size.spine_tree_nodes <= 2 * size.nodes, "{size:?}");
    }
    assert!(sizes.iter().any(|size| size.spine_trees >= 8), "no D-tree has many spines");
    assert!(sizes.iter().any(|size| size.spine_tree_nodes > size.nodes), "no spine trees overlap");
}

/// Lemma 4.9. Each half of a cut has at most 2/3 of the piece, so a tree of n edges has about log₁.₅ n levels of cuts.
/// On each level, an edge is in two D-trees, one for each order of the two halves.
#[test]
fn the_d_trees_total_n_log_n_edges() {
    for tree in trees() {
        let total: usize = d_tree_sizes(&tree).unwrap().iter().map(|size| size.nodes - 1).sum();
        let edges = tree.edge_count() as f64;
        assert!((2.0 * edges..=2.0 * edges * (edges.log(1.5) + 1.0)).contains(&(total as f64)), "{total} for {tree:?}");
    }
}

/// A D-tree made of two copies of the whole tree would contain `baaaab`, which no path of this tree spells.
#[test]
fn the_counter_example_has_no_baaaab() {
    let tree =
        Tree::from_edges([(0, 1, 'a'), (0, 2, 'b'), (1, 3, 'a'), (1, 4, 'b'), (3, 5, 'a'), (5, 6, 'b')]).unwrap();
    let query = tree.with(&Options::new().engine(Engine::Paper));
    let mut set = query.collect().unwrap();
    set.sort().unwrap();
    let words: Vec<String> = set.iter().map(|found| found.letters().filter_map(char::from_u32).collect()).collect();
    assert_eq!(words, ["a", "b", "aa", "aaa", "bab", "baab", "baaab"]);
    assert!(query.find_length(6).unwrap().is_none());
}

/// The tree is a long path with one-edge side branches, its teeth, in two crowds on opposite sides of the centroid. The
/// crowds are far from the centroid, at very unequal distances. So a path from one crowd to the other is what the paper
/// calls a middle palindrome, which only the search of groups finds. The two teeth with the letter 1 form a small
/// group, and the teeth with the letter 2 form a large group, which is searched by FFT.
#[test]
fn small_groups_and_fft_groups_each_find_what_nothing_else_does() {
    const CENTRE: usize = 1_000;
    const CROWD: usize = 60;
    let mut case = Case::default();
    let spine = case.grow(0, [0; 2 * CENTRE]);
    for first in [CENTRE - 860, CENTRE + 400] {
        case.grow(spine[first], [1]);
        for &node in &spine[first..first + CROWD] {
            case.grow(node, [2]);
        }
    }
    let tree = case.build();
    let all = tree.count_distinct().unwrap();
    let missed = |small, large| all - count_with_groups(&tree, GroupSizes { small, large }).unwrap();
    let distances_between_crowds = 2 * CROWD as u64 - 1;
    assert_eq!(missed(false, false), 1 + distances_between_crowds);
    assert_eq!(missed(false, true), 1);
    assert_eq!(missed(true, false), distances_between_crowds);
    assert_eq!(tree.with(&Options::new().engine(Engine::Paper)).count_distinct(), Ok(all));
}

/// Lemma 4.3 pads each edge with a letter `$` that must differ from every letter of the input.
#[test]
fn no_letter_is_taken_for_the_dollar() {
    let letters = [u32::from('$'), 0, 1, 2, 3, u32::MAX];
    let tree = Tree::from_path(letters.iter().chain(letters.iter().rev()).copied()).unwrap();
    assert_eq!(tree.with(&Options::new().engine(Engine::Paper)).count_distinct(), Ok(12));
}
