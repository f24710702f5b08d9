//! Compares every query of `PathIndex` with the answer that is found by following the edges one by one.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use palintree::{Error, Family, Memory, Options, PathIndex, Progress, Tree, TreeBuilder};
use test_support::cases::{bushy_tree, every_tree, periodic_tree};
use test_support::random::Random;
use test_support::reference::{Case, Word};

/// The nodes of a path, and the word that the path spells.
#[derive(Clone)]
struct SpelledPath {
    nodes: Vec<u32>,
    word: Word,
}

/// Every path of `case`, keyed by its start and end node.
fn every_path(case: &Case) -> BTreeMap<(u32, u32), SpelledPath> {
    let on_node = |node: u32| case.node_letters.get(node as usize).copied();
    let both_ways = |&(from, to, letter): &(u32, u32, u32)| [(from, to, letter), (to, from, case.mirror_of(letter))];
    let arcs: Vec<_> = case.edges.iter().flat_map(both_ways).collect();
    let starts = arcs.iter().map(|arc| arc.0).chain(0..case.node_letters.len() as u32);
    let mut pending: Vec<_> =
        starts.map(|node| SpelledPath { nodes: vec![node], word: Word::from_iter(on_node(node)) }).collect();
    let mut by_ends = BTreeMap::new();
    while let Some(path) = pending.pop() {
        let end = *path.nodes.last().unwrap();
        if by_ends.insert((path.nodes[0], end), path.clone()).is_none() {
            for &(_, to, letter) in arcs.iter().filter(|arc| arc.0 == end && !path.nodes.contains(&arc.1)) {
                let mut longer = path.clone();
                longer.nodes.push(to);
                longer.word.push(on_node(to).unwrap_or(letter));
                pending.push(longer);
            }
        }
    }
    by_ends
}

fn check(case: &Case, random: &mut Random) {
    let (tree, by_ends) = (case.build(), every_path(case));
    let index = tree.path_index().unwrap();
    let nodes: Vec<u32> = by_ends.keys().filter(|(from, to)| from == to).map(|ends| ends.0).collect();
    for (&(from, to), SpelledPath { nodes, word }) in &by_ends {
        assert_eq!(index.distance(from, to), Ok(nodes.len() - 1), "{from} to {to} in {case:?}");
        assert_eq!(index.centre(from, to), Ok(nodes[(nodes.len() - 1) / 2]), "{from} to {to} in {case:?}");
        assert_eq!(index.is_palindrome(from, to), Ok(*word == by_ends[&(to, from)].word), "{from} to {to} in {case:?}");
        assert_eq!(index.root(from), index.root(to));
        for steps in (0..=nodes.len()).chain([usize::MAX]) {
            assert_eq!(
                index.node_on_path(from, to, steps),
                Ok(nodes.get(steps).copied()),
                "{from} to {to} in {case:?}"
            );
        }
    }
    check_same_word(case, &index, &by_ends, random);

    let from_root = |node: u32| &by_ends[&(index.root(node).unwrap(), node)];
    let mut children = BTreeMap::new();
    for &node in &nodes {
        let SpelledPath { nodes: ancestors, word } = from_root(node);
        let period = (1..=word.len()).find(|&period| word.starts_with(&word[period..]));
        assert_eq!(index.period(node), Ok(period.unwrap_or(0)), "{node} in {case:?}");
        if let [.., parent, _] = ancestors[..] {
            children.entry((parent, word[word.len() - 1])).or_insert(node);
        }
        for &other in &nodes {
            assert_eq!(index.is_ancestor(other, node), Ok(ancestors.contains(&other)), "{other}, {node} in {case:?}");
            let apart = matches!(index.distance(node, other), Err(Error::Disconnected { from, to, .. }) if (from, to) == (node, other));
            assert_eq!(apart, !by_ends.contains_key(&(node, other)));
        }
    }
    for (&node, letter) in nodes.iter().flat_map(|node| (0..71u32).map(move |letter| (node, letter))) {
        assert_eq!(index.child(node, letter), Ok(children.get(&(node, letter)).copied()), "{node} in {case:?}");
    }
}

/// Checks `same_word`. There are too many pairs of paths to try them all, so the paths are sorted by word, and then by
/// reversed word. Each path is compared with the next few, whose words are the most like its own, and with one random
/// path.
fn check_same_word(
    case: &Case,
    index: &PathIndex<'_>,
    by_ends: &BTreeMap<(u32, u32), SpelledPath>,
    random: &mut Random,
) {
    let mut paths: Vec<_> = by_ends.iter().map(|(&ends, path)| (&path.word, ends)).collect();
    random.shuffle(&mut paths);
    for backwards in [false, true] {
        paths.sort_by_cached_key(|&(word, (from, to))| {
            (word.len(), if backwards { &by_ends[&(to, from)].word } else { word })
        });
        for (place, &(word, ends)) in paths.iter().enumerate() {
            for &(other_word, other) in paths[place..].iter().take(4).chain([&random.pick(&paths)]) {
                assert_eq!(index.same_word(ends, other), Ok(word == other_word), "{ends:?}, {other:?} in {case:?}");
            }
        }
    }
}

#[test]
fn every_small_tree() {
    let mut random = Random::new(1);
    for case in (0..=5).flat_map(|edges| every_tree(edges, 2)) {
        check(&case, &mut random);
        check(&Case { mirror: vec![(0, 1)], ..case.clone() }, &mut random);
        check(&case.with_letters_on_nodes(0), &mut random);
    }
}

#[test]
fn random_trees_and_forests() {
    for seed in 0..120 {
        let mut random = Random::new(seed);
        let (edges, mirrored) = (10 + random.below(60), seed % 3 == 1);
        let make = random.pick(&[periodic_tree, periodic_tree, bushy_tree]);
        let case = make(&mut random, edges, mirrored);
        let mut case = if seed % 3 == 0 { case.with_letters_on_nodes(1) } else { case.scrambled(&mut random, false) };
        if random.one_in(3) {
            case.edges.retain(|_| !random.one_in(15));
        }
        check(&case, &mut random);
    }
}

#[test]
fn every_binary_word_has_its_period() {
    const LENGTH: u32 = 13;
    let mut builder = TreeBuilder::new();
    let words =
        (1..=LENGTH).flat_map(|length| (0..1u32 << length).map(move |bits| (0..length).map(move |at| bits >> at & 1)));
    let ends: Vec<(Word, u32)> = words.map(|word| (word.clone().collect(), builder.add_word(word).unwrap())).collect();
    let tree = builder.build().unwrap();
    let index = tree.path_index().unwrap();
    for (word, end) in ends {
        assert_eq!(index.root(end), Ok(0));
        assert_eq!(
            index.period(end).ok(),
            (1..=word.len()).find(|&period| word.starts_with(&word[period..])),
            "{word:?}"
        );
    }
}

/// A period is found from a border, which is a prefix of a word that is also its suffix. On this tree, trying every
/// border of the chain at each leaf would take quadratic time.
#[test]
fn a_long_chain_with_many_leaves() {
    const LENGTH: u32 = 100_000;
    let chain = (0..LENGTH).map(|node| (node, node + 1, 0));
    let tree = Tree::from_edges(chain.chain((1..=LENGTH).map(|leaf| (LENGTH, LENGTH + leaf, leaf)))).unwrap();
    let index = tree.path_index().unwrap();
    assert_eq!(index.period(LENGTH), Ok(1));
    assert_eq!(index.period(2 * LENGTH), Ok(LENGTH as usize + 1));
    assert_eq!(index.child(LENGTH, 77u32), Ok(Some(LENGTH + 77)));
    assert_eq!(index.is_palindrome(3, LENGTH), Ok(true));
    assert_eq!(index.is_palindrome(3, LENGTH + 1), Ok(false));
}

#[test]
fn unknown_nodes_are_named() {
    let tree = Tree::from_edges([(1, 3, 'a'), (7, 8, 'a')]).unwrap();
    let index = tree.path_index().unwrap();
    for bad in [0, 2, 9, u32::MAX] {
        let errors = [
            index.distance(1, bad).err(),
            index.node_on_path(bad, 1, 0).err(),
            index.centre(bad, 1).err(),
            index.root(bad).err(),
            index.is_ancestor(1, bad).err(),
            index.child(bad, 'a').err(),
            index.period(bad).err(),
            index.same_word((1, 3), (bad, 1)).err(),
            index.is_palindrome(1, bad).err(),
        ];
        assert!(
            errors.iter().all(|error| matches!(error, Some(Error::UnknownNode { node, .. }) if *node == bad)),
            "{errors:?}"
        );
    }
    assert_eq!(index.same_word((1, 3), (8, 7)), Ok(true));
    assert!(matches!(index.same_word((1, 3), (3, 7)), Err(Error::Disconnected { from: 3, to: 7, .. })));
}

#[test]
fn letters_on_nodes_cannot_have_a_mirror() {
    let tree = Case { edges: vec![(0, 1, 0)], node_letters: vec![0, 1], mirror: vec![(0, 1)] }.build();
    assert!(matches!(tree.path_index(), Err(Error::Invalid(_))));
}

#[test]
fn a_memory_limit_stops_the_build_and_nothing_leaks() {
    let tree = Tree::from_edges(Family::Comb.edges(300, 0).unwrap()).unwrap();
    let build = |memory: &Memory<'_>| tree.with(&Options::new().memory(memory)).path_index().map(drop);
    let unlimited = Memory::new();
    assert_eq!(build(&unlimited), Ok(()));
    assert!(unlimited.peak() > 300 * 32);
    for limit in (0..unlimited.peak()).step_by(200) {
        let memory = Memory::new().limited_to(limit);
        assert_eq!(build(&memory), Err(Error::MemoryLimit));
        assert_eq!(memory.in_use(), 0);
    }
}

#[test]
fn the_build_can_be_cancelled_at_every_poll() {
    let tree = Tree::from_edges(Family::Path.edges(3_000, 0).unwrap()).unwrap();
    let is_cancelled = |&allowed: &u32| {
        let polls = AtomicU32::new(0);
        let hook = |_: Progress| {
            if polls.fetch_add(1, Relaxed) < allowed { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let outcome = tree.with(&Options::new().progress(&hook)).path_index().map(drop);
        assert_eq!(outcome, if polls.load(Relaxed) > allowed { Err(Error::Cancelled) } else { Ok(()) });
        outcome.is_err()
    };
    assert!((0..).take_while(is_cancelled).count() > 10);
}
