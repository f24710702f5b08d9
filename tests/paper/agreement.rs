//! Compares the paper's engine with the default engine. The paper's *middle palindromes* are those that its engine
//! finds only by searching groups along a spine (see `src/engine/paper/exhaustive.rs`).

use palintree::internals::{GroupSizes, count_with_groups};
use palintree::{Engine, Options, Palindrome, Parity, Tree};

use test_support::cases::periodic_tree;
use test_support::families::ORDINARY_SHAPES;
use test_support::random::Random;
use test_support::reference::Case;

fn paper() -> Options<'static, 'static> {
    Options::new().engine(Engine::Paper)
}

/// Checks that the two engines give the same sorted list of words. The engines may report different paths for a word,
/// so `PathIndex::same_word` compares the paths.
fn assert_same_palindromes(tree: &Tree<'_>, name: &str) {
    let [mut by_default, mut by_paper] =
        [Options::new(), paper()].map(|options| tree.with(&options).collect().unwrap());
    by_default.sort().unwrap();
    by_paper.sort().unwrap();
    assert_eq!(by_default.len(), by_paper.len(), "{name}");
    let index = tree.path_index().unwrap();
    for (one, other) in by_default.iter().zip(by_paper.iter()) {
        assert_eq!(one.len(), other.len(), "{name}");
        assert_eq!(index.same_word((one.start(), one.end()), (other.start(), other.end())), Ok(true), "{name}");
    }
}

fn assert_same_lengths(tree: &Tree<'_>, name: &str) {
    let index = tree.path_index().unwrap();
    let checked_length = |found: Palindrome<'_>| {
        assert_eq!(index.is_palindrome(found.start(), found.end()), Ok(true), "{name}");
        assert_eq!(index.distance(found.start(), found.end()), Ok(found.len()), "{name}");
        found.len()
    };
    let longest = tree.longest().unwrap().map(checked_length);
    assert_eq!(tree.with(&paper()).longest().unwrap().map(checked_length), longest, "{name}");
    // The length just below the longest has the other parity. Some shapes have a palindrome of that length and some do
    // not.
    let length = longest.unwrap() - 1;
    let [by_default, by_paper] =
        [Options::new(), paper()].map(|options| tree.with(&options).find_length(length).unwrap());
    assert_eq!(by_default.map(checked_length), by_paper.map(checked_length), "{name}");
}

#[test]
fn on_the_palindromes_of_every_ordinary_shape() {
    for shape in ORDINARY_SHAPES {
        assert_same_palindromes(&Tree::from_edges(shape.edges(10_000)).unwrap(), shape.name);
    }
}

#[test]
fn on_longest_and_find_length_for_every_ordinary_shape() {
    for shape in ORDINARY_SHAPES {
        assert_same_lengths(&Tree::from_edges(shape.edges(100_000)).unwrap(), shape.name);
    }
}

/// Middle palindromes occur only on periodic paths of about a thousand edges or more, and such trees are too large for
/// brute force. The teeth are short side branches of that path.
#[test]
fn on_long_runs_with_random_teeth() {
    for seed in 0..6 {
        let (mut random, name) = (Random::new(seed), format!("seed {seed}"));
        let (unit, teeth) = if seed < 3 { (&[2][..], 20) } else { (&[0, 1][..], 600) };
        let mut case = periodic_tree(&mut random, 60, seed % 3 == 1);
        let spine = case.grow(0, unit.repeat(1_500));
        for _ in 0..teeth {
            let tooth: Vec<u32> = (0..1 + random.below(3)).map(|_| random.below(4) as u32).collect();
            case.grow(random.pick(&spine), tooth);
        }
        let case = if seed % 3 == 0 { case.with_letters_on_nodes(0) } else { case.scrambled(&mut random, false) };
        let tree = case.build();
        assert_same_palindromes(&tree, &name);
        for parity in [Parity::Even, Parity::Odd] {
            let [by_default, by_paper] =
                [Options::new(), paper()].map(|options| tree.with(&options.parity(parity)).longest());
            assert_eq!(
                by_default.unwrap().map(|found| found.len()),
                by_paper.unwrap().map(|found| found.len()),
                "{name}"
            );
        }
    }
}

/// The period `0 1 2` reads differently in the two directions, so a search that follows the spine with the symbols of
/// the wrong direction loses palindromes.
#[test]
fn on_middle_palindromes_with_a_mirror() {
    let mut case = Case { mirror: vec![(0, 1)], ..Case::default() };
    let spine = case.grow(0, [0, 1, 2].repeat(5_000));
    for first in [300, 10_802] {
        case.grow(spine[first], [0, 3]);
        for &node in &spine[first..first + 450] {
            case.grow(node, [4]);
        }
    }
    let tree = case.build();
    let without_spines = count_with_groups(&tree, GroupSizes { small: false, large: false }).unwrap();
    assert!(without_spines + 100 < tree.count_distinct().unwrap());
    assert_same_palindromes(&tree, "two crowds of teeth");
}
