//! Compares the two engines with each other.

use palintree::internals::{GroupSizes, count_with_groups};
use palintree::{Engine, Options, Palindrome, Parity, Tree};

use test_support::cases::periodic_tree;
use test_support::families::SHAPES;
use test_support::random::Random;
use test_support::reference::Case;

fn paper() -> Options<'static, 'static> {
    Options::new().engine(Engine::Paper)
}

/// Sorted, the two sets must match word for word. The path index compares the words where they occur.
fn assert_same_palindromes(tree: &Tree<'_>, name: &str) {
    let [mut ours, mut theirs] = [Options::new(), paper()].map(|options| tree.with(&options).collect().unwrap());
    ours.sort().unwrap();
    theirs.sort().unwrap();
    assert_eq!(ours.len(), theirs.len(), "{name}");
    let index = tree.path_index().unwrap();
    for (one, other) in ours.iter().zip(theirs.iter()) {
        assert_eq!(one.len(), other.len(), "{name}");
        assert_eq!(index.same_word((one.start(), one.end()), (other.start(), other.end())), Ok(true), "{name}");
    }
}

fn assert_same_lengths(tree: &Tree<'_>, name: &str) {
    let index = tree.path_index().unwrap();
    let real_length = |found: Palindrome<'_>| {
        assert_eq!(index.is_palindrome(found.start(), found.end()), Ok(true), "{name}");
        assert_eq!(index.distance(found.start(), found.end()), Ok(found.len()), "{name}");
        found.len()
    };
    let longest = tree.longest().unwrap().map(real_length);
    assert_eq!(tree.with(&paper()).longest().unwrap().map(real_length), longest, "{name}");
    // The length just below the longest has the other parity. Some shapes have a palindrome of it and some do not.
    let length = longest.unwrap() - 1;
    let [ours, theirs] = [Options::new(), paper()].map(|options| tree.with(&options).find_length(length).unwrap());
    assert_eq!(ours.map(real_length), theirs.map(real_length), "{name}");
}

#[test]
fn on_the_palindromes_of_every_family() {
    for shape in SHAPES {
        assert_same_palindromes(&Tree::from_edges(shape.edges(10_000)).unwrap(), shape.name);
    }
}

#[test]
fn on_the_longest_and_the_length_test_of_every_family() {
    for shape in SHAPES {
        assert_same_lengths(&Tree::from_edges(shape.edges(100_000)).unwrap(), shape.name);
    }
}

/// The paper's middle palindromes need periodic runs of about a thousand edges, which is too large for brute force.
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
            let [ours, theirs] = [Options::new(), paper()].map(|options| tree.with(&options.parity(parity)).longest());
            assert_eq!(ours.unwrap().map(|found| found.len()), theirs.unwrap().map(|found| found.len()), "{name}");
        }
    }
}

/// The period reads differently each way, so a spine that is followed wrongly loses palindromes.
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
