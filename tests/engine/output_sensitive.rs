//! Tests two claims of `docs/open-question.md`: how the number of steps grows with the tree, and that the palindromes
//! of a suitable tree give products of Boolean matrices.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use palintree::internals::{Method, Tuning, tuned};
use palintree::{Options, Tree};

use test_support::random::Random;
use test_support::reference::Case;
use test_support::steps::count_steps;

/// The result and the cost of one call of `count_distinct`.
#[derive(Debug)]
struct Measurement {
    palindromes: u64,
    /// The progress hook is polled at fixed intervals of steps, so the polls measure the steps.
    polls: f64,
}

fn measure(tree: &Tree<'_>, method: Option<Method>) -> Measurement {
    const STEPS_PER_POLL: usize = 1 << 14;
    let options = tuned(Options::new(), Tuning { sumset: method, ..Tuning::DEFAULT });
    let (steps, palindromes) = count_steps(tree, options, STEPS_PER_POLL, |query| query.count_distinct().unwrap());
    Measurement { palindromes, polls: steps as f64 / STEPS_PER_POLL as f64 }
}

/// A comb: a path of one letter, with a side path (a tooth) of another letter at each of the ascending `places`, which
/// are distances from the start of the path. No two teeth have the same length, so the groups at different depths in
/// the teeth have different members, and each needs its own sumset.
fn uneven_comb(places: &[usize]) -> Tree<'static> {
    let mut case = Case::default();
    case.grow(0, std::iter::repeat_n(0, places[places.len() - 1]));
    // The longest teeth are near the two ends of the path, so that the first cut has large groups at every depth.
    for (index, &place) in places.iter().enumerate() {
        case.grow(place as u32, std::iter::repeat_n(1, (4 * index + 1).abs_diff(2 * places.len()).div_ceil(2)));
    }
    case.build()
}

/// The exponent e for which the work grows like n^e from the first tree to the second, where n is the number of edges.
fn exponent(trees: &[Tree<'_>; 2], work: [f64; 2]) -> f64 {
    (work[1] / work[0]).ln() / (trees[1].edge_count() as f64 / trees[0].edge_count() as f64).ln()
}

#[test]
fn equally_spaced_teeth_take_work_for_each_sum_and_not_for_each_pair() {
    let trees = [128, 512].map(|teeth| uneven_comb(&Vec::from_iter((0..teeth).map(|index| index * teeth / 2))));
    let [chosen, by_pairs] =
        [None, Some(Method::Pairs)].map(|method| trees.each_ref().map(|tree| measure(tree, method)));
    for ((tree, chosen), by_pairs) in trees.iter().zip(&chosen).zip(&by_pairs) {
        assert_eq!(chosen.palindromes, by_pairs.palindromes);
        assert!(chosen.palindromes < 2 * tree.edge_count() as u64, "the number of palindromes is linear");
    }
    let growth = exponent(&trees, chosen.each_ref().map(|measured| measured.polls));
    assert!(growth < 1.15, "{growth}");
    // The groups of the larger tree's first cut have about 512³ / 12 pairs of members in all. `Method::Pairs` counts
    // one step for every two pairs, and the hook is polled once every 2^14 steps.
    let polls_for_pairs = f64::from(512 * 512 * 512 / 12 / 2 / (1 << 14));
    assert!(by_pairs[1].polls - chosen[1].polls > polls_for_pairs / 2.0, "{chosen:?}, {by_pairs:?}");
}

/// The teeth stand at the places `i * step + j * row_step`, where `step` and `row_step` are coprime. So the offsets
/// have few distinct sums, but no common divisor that would shrink their range.
#[test]
fn the_work_of_the_sparse_convolution_depends_on_the_sums_and_not_on_their_range() {
    let trees = [8, 16].map(|side: usize| {
        let (step, row_step) = (side * side / 2, side * side * side / 2 + 1);
        uneven_comb(&Vec::from_iter((0..side * side).map(|index| index / side * row_step + index % side * step)))
    });
    // At these sizes `Method::Pairs` takes few steps for the sumsets, so the polls of that method estimate the work
    // that the search does outside the sumsets.
    let by_pairs = trees.each_ref().map(|tree| measure(tree, Some(Method::Pairs)));
    assert!(by_pairs[1].palindromes < 4 * trees[1].edge_count() as u64, "the number of palindromes is linear");
    let growth = |method| {
        let sumset_polls = [0, 1].map(|size| {
            let measured = measure(&trees[size], Some(method));
            assert_eq!(measured.palindromes, by_pairs[size].palindromes);
            measured.polls - by_pairs[size].polls
        });
        exponent(&trees, sumset_polls)
    };
    let (sparse, by_transform) = (growth(Method::Sparse), growth(Method::Ntt));
    assert!(sparse < 4.0 / 3.0, "{sparse}");
    assert!(by_transform > 4.0 / 3.0, "a method that pays for the whole range must fail this test: {by_transform}");
}

/// Builds the tree of "Why not Õ(n + d)" in `docs/open-question.md`, with the letters of that section: `a[c]` and
/// `b[c]` are the matrices A_c and B_c. `RUN` is the letter of the long paths.
#[test]
fn the_tree_that_multiplies_matrices_gives_the_right_products() {
    const N: usize = 7;
    const RUN: u32 = 1000;
    let random = &mut Random::new(1);
    let mut matrices = || [(); N].map(|()| [(); N].map(|()| [(); N].map(|()| random.below(3) == 0)));
    let (a, b) = (matrices(), matrices());
    let triples = || (0..N * N * N).map(|index| [index / N / N, index / N % N, index % N]);

    let mut case = Case::default();
    for k in 0..N {
        case.grow(0, [RUN + 1 + k as u32]);
        let first = case.edges.len();
        case.grow(first as u32, [RUN; 3 * N * N]);
        for (c, index) in (0..N * N).map(|index| (index / N, index % N)) {
            for (is_set, place) in [(a[c][index][k], 2 * N * N + N * index), (b[c][k][index], N - 1 - index)] {
                if is_set {
                    case.grow((first + place) as u32, [c as u32]);
                }
            }
        }
    }
    let ones: BTreeSet<_> = triples().filter(|&[c, i, j]| (0..N).any(|k| a[c][i][k] && b[c][k][j])).collect();
    assert!((N * N * N / 4..N * N * N * 3 / 4).contains(&ones.len()), "the products have both ones and zeros");

    let tree = case.build();
    let index = tree.path_index().unwrap();
    for method in [None, Some(Method::Sparse)] {
        let options = tuned(Options::new(), Tuning { sumset: method, ..Tuning::DEFAULT });
        let mut found = BTreeSet::new();
        tree.with(&options)
            .for_each_triple(|triple| {
                let second_node = index.node_on_path(triple.start, triple.half_end, 1).unwrap().unwrap();
                // The edge that leads down to node v was added as number v - 1.
                let (_, _, letter) = case.edges[triple.start.max(second_node) as usize - 1];
                if let Some(entry) = triple.length.checked_sub(2 * N * N - N + 3).filter(|_| letter != RUN) {
                    found.insert([letter as usize, entry / N, entry % N]);
                }
                ControlFlow::Continue(())
            })
            .unwrap();
        assert_eq!(found, ones);
    }
}
