//! Tests of maximal paths. They check the answers on trees whose nodes have many different sets of letters on their
//! edges, and check that the number of steps grows nearly linearly.

use palintree::{Options, Query, Tree};

use test_support::check::{Filter, check};
use test_support::engines::engines;
use test_support::random::Random;
use test_support::reference::Case;
use test_support::steps::count_steps;

/// A random tree with many hubs, which are nodes with a few leaves each. The hubs are attached to one node, or along a
/// path of one repeated letter. To record which letters a node's edges have, the engine uses a bit mask for at most 32
/// letters and lists for any other letters, so the alphabet of 60 letters tests both forms.
fn hubs_with_leaves(random: &mut Random) -> Case {
    let mut case = Case { mirror: if random.one_in(3) { vec![(2, 3), (4, 50)] } else { vec![] }, ..Case::default() };
    let (letters, run) = (random.pick(&[6, 20, 60]), random.pick(&[0, 3, 40]));
    let spine = case.grow(0, vec![0; run]);
    for _ in 0..20 + random.below(40) {
        let foot = random.pick(&spine);
        let hub = if run == 40 && random.one_in(3) { foot } else { case.grow(foot, [1])[1] };
        for _ in 0..random.below(5) {
            let among = random.pick(&[3, letters, letters]);
            case.grow(hub, [random.below(among) as u32]);
        }
    }
    case
}

#[test]
fn hubs_with_many_sets_of_letters_agree_with_brute_force() {
    let random = &mut Random::new(1);
    let setups: Vec<_> = engines().into_iter().filter(|setup| setup.is_default_engine).collect();
    for _ in 0..60 {
        let filter = if random.one_in(3) { Filter::random(random, 30) } else { Filter::NONE };
        check(&hubs_with_leaves(random).scrambled(random, false), &setups, filter);
    }
}

/// The steps that a question takes, as counted by the progress hook, and its answer.
fn steps_of(tree: &Tree<'_>, options: Options<'_, '_>, question: fn(&Query<'_, '_>) -> u64) -> (u64, u64) {
    count_steps(tree, options, 64, question)
}

fn count(query: &Query<'_, '_>) -> u64 {
    query.count_maximal_paths().unwrap()
}

fn list(query: &Query<'_, '_>) -> u64 {
    query.collect_maximal_paths().unwrap().len() as u64
}

/// Checks that a tree 16 times as large takes fewer than 40 times as many steps. A method that took a step for each
/// palindromic path would take 256 times as many.
fn assert_nearly_linear(
    options: Options<'_, '_>,
    question: fn(&Query<'_, '_>) -> u64,
    edges_of: impl Fn(u32) -> Vec<(u32, u32, u32)>,
    expected: impl Fn(u64) -> u64,
) {
    let [small, large] = [1000, 16_000].map(|size| {
        let (steps, answer) = steps_of(&Tree::from_edges(edges_of(size)).unwrap(), options, question);
        assert_eq!(answer, expected(size.into()));
        steps
    });
    assert!(large < 40 * small, "{small} steps, and then {large}");
}

/// The edges of a path of the letter 0, from node 0 to node `edges`.
fn run(edges: u32) -> impl Iterator<Item = (u32, u32, u32)> {
    (0..edges).map(|node| (node, node + 1, 0))
}

#[test]
fn a_run_with_one_leg_takes_nearly_linear_steps() {
    let fork = |size| run(size).chain([(size / 2, size + 1, 1)]).collect();
    // The maximal paths are the prefixes and suffixes of the long path of letter 0, and the one side edge of letter 1.
    for question in [count, list] {
        assert_nearly_linear(Options::new(), question, fork, |size| 2 * size);
    }
}

#[test]
fn hubs_that_all_share_a_letter_take_nearly_linear_steps() {
    // A hub is a child of the root. Each hub has two leaves: one with the letter 1, and one with a letter that only one
    // other hub has.
    let hub = |hub: u32| [(0, 3 * hub + 1, 0), (3 * hub + 1, 3 * hub + 2, 1), (3 * hub + 1, 3 * hub + 3, 2 + hub / 2)];
    // The maximal paths are the single edges, and those between two leaves with the same letter.
    let expected = |size| 3 * size + size * (size - 1) / 2 + size / 2;
    assert_nearly_linear(Options::new(), count, |size| (0..size).flat_map(hub).collect(), expected);
}

#[test]
fn counting_takes_no_step_for_each_maximal_path() {
    // A hub is a child of the root. Each hub has one leaf, with a letter that only one other hub has.
    let hub = |hub: u32| [(0, 2 * hub + 1, 0), (2 * hub + 1, 2 * hub + 2, 1 + hub / 2)];
    let expected = |size| 2 * size + size * (size - 1) / 2;
    assert_nearly_linear(Options::new(), count, |size| (0..size).flat_map(hub).collect(), expected);

    // Every downward path that starts at the root or ends at a leaf is maximal.
    let broom = |size| run(size).chain((1..=size).map(|leaf| (size, size + leaf, 0))).collect();
    assert_nearly_linear(Options::new().downward(true), count, broom, |size| size + size * (size + 1));
}
