//! Tests of which inputs the builder accepts, and of the errors that it gives for invalid inputs.

use std::ops::ControlFlow;

use palintree::{EdgeFault, Error, MAX_NODES, Options, Tree, TreeBuilder};

use test_support::random::Random;

fn fault_of<T>(result: Result<T, Error>) -> Option<(EdgeFault, usize)> {
    match result.err()? {
        Error::BadEdge { fault, edge, .. } => Some((fault, edge)),
        other => panic!("{other}"),
    }
}

#[test]
fn errors_name_the_edge_and_its_nodes() {
    let message = |edges: &[(u32, u32, char)]| Tree::from_edges(edges.iter().copied()).unwrap_err().to_string();
    assert_eq!(message(&[(0, 1, 'a'), (4, 4, 'a')]), "edge 1, from node 4 to node 4, is a loop");
    assert_eq!(
        message(&[(0, 1, 'a'), (1, 2, 'a'), (2, 0, 'a'), (2, 3, 'a')]),
        "edge 2, from node 2 to node 0, closes a cycle"
    );
    assert_eq!(
        message(&[(0, 1, 'a'), (1, 2, 'a'), (1, 0, 'a')]),
        "edge 2, from node 1 to node 0, joins the same nodes as edge 0"
    );
    assert_eq!(
        message(&[(0, MAX_NODES, 'a')]),
        "edge 0, from node 0 to node 2147483648, has a node whose number is not below 2147483648"
    );
}

#[test]
fn the_error_names_the_first_edge_that_closes_a_cycle_or_repeats() {
    let random = &mut Random::new(1);
    for _ in 0..3000 {
        let (nodes, stride, merge) = (2 + random.below(12), random.pick(&[1, 1000]), random.one_in(2));
        let mut builder = TreeBuilder::new();
        builder.set_merge_repeats(merge);
        let (mut component, mut kept, mut expected): (Vec<usize>, Vec<_>, _) = ((0..nodes).collect(), vec![], None);
        for index in 0..random.below(nodes + 2) {
            let (from, letter) = (random.below(nodes), u32::from(random.one_in(5)));
            let to = (from + 1 + random.below(nodes - 1)) % nodes;
            builder.add_edge(from as u32 * stride, to as u32 * stride, letter).unwrap();
            let (edge, sides) = ((from.min(to), from.max(to), letter), (component[from], component[to]));
            if sides.0 != sides.1 {
                component.iter_mut().filter(|side| **side == sides.0).for_each(|side| *side = sides.1);
                kept.push(edge);
            } else if !(merge && kept.contains(&edge)) {
                expected = expected.or(Some(index));
            }
        }
        let built = builder.build();
        assert!(built.as_ref().map_or(true, |tree| tree.edge_count() == kept.len()));
        assert_eq!(fault_of(built).map(|(_, edge)| edge), expected);
    }
}

#[test]
fn a_node_limit_applies_to_earlier_and_later_edges() {
    let mut builder = TreeBuilder::new();
    builder.add_edge(0, 5, 'a').unwrap();
    builder.set_node_limit(5);
    assert!(matches!(fault_of(builder.build()), Some((EdgeFault::NodeOutOfRange { limit: 5, .. }, 0))));
    assert!(matches!(fault_of(builder.add_edge(7, 1, 'a')), Some((EdgeFault::NodeOutOfRange { limit: 5, .. }, 1))));
}

#[test]
fn options_that_do_not_suit_the_tree() {
    let tree = Tree::from_edges([(0, 1, 'a'), (2, 1, 'a')]).unwrap();
    assert_eq!(
        fault_of(tree.with(&Options::new().downward(true)).count_distinct()),
        Some((EdgeFault::SecondParent, 1))
    );
    assert!(matches!(tree.find_length(0), Err(Error::Invalid(_))));

    let mut builder = TreeBuilder::new();
    builder.set_mirror('A', 'T').unwrap();
    assert!(matches!(builder.set_mirror('T', 'G'), Err(Error::MirrorConflict { letter: 84, .. })));
    builder.add_node('A').unwrap();
    assert!(matches!(builder.add_edge(0, 1, 'A'), Err(Error::Invalid(_))));
    assert!(matches!(builder.build().unwrap().count_distinct(), Err(Error::Invalid(_))));
}

#[test]
fn words_share_prefixes_and_paths_do_not() {
    let (mut trie, mut paths) = (TreeBuilder::new(), TreeBuilder::new());
    let ends = ["ab", "ac", "a", "b"].map(|word| trie.add_word(word.chars()).unwrap());
    let starts = ["ab", "ac"].map(|word| paths.add_path(word.chars()).unwrap());
    assert_eq!((ends, starts), ([2, 3, 1, 4], [0, 3]));
    assert!(matches!(paths.add_word("ab".chars()), Err(Error::Invalid(_))));
    let (trie, paths) = (trie.build().unwrap(), paths.build().unwrap());
    assert!(trie.collect().unwrap().contains(b"bab"));
    assert_eq!((paths.component_count(), paths.count_distinct()), (2, Ok(3)));
}

#[test]
fn a_callback_can_stop_early() {
    let mut seen = 0;
    let outcome = Tree::from_path("abacaba".chars()).unwrap().for_each_palindrome(|_| {
        seen += 1;
        if seen == 3 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    assert_eq!((outcome, seen), (Ok(()), 3));
}

#[test]
fn threads_share_a_tree_and_its_options() {
    let (tree, options) = (Tree::from_path("abacaba".chars()).unwrap(), Options::new().min_length(2));
    std::thread::scope(|scope| {
        let counts = [(); 2].map(|()| scope.spawn(|| tree.with(&options).count_distinct()));
        assert_eq!(counts.map(|count| count.join().unwrap()), [Ok(4); 2]);
    });
}

#[test]
fn empty_words_and_paths_are_ordinary_at_every_position() {
    // The test adds one word and one path, which leaves three gaps: before, between and after them. `empties` has two
    // bits for each gap, which say whether to add an empty path and an empty word there.
    for empties in 0..1 << 6 {
        let mut builder = TreeBuilder::new();
        let add_empties = |builder: &mut TreeBuilder<'_>, gap: u32| {
            if empties >> (2 * gap) & 1 == 1 {
                builder.add_path("".chars()).unwrap();
            }
            if empties >> (2 * gap) & 2 == 2 {
                assert_eq!(builder.add_word("".chars()), Ok(0));
            }
        };
        add_empties(&mut builder, 0);
        assert_eq!(builder.add_word("aba".chars()), Ok(3));
        add_empties(&mut builder, 1);
        assert_eq!(builder.add_path("xy".chars()), Ok(4));
        add_empties(&mut builder, 2);
        let tree = builder.build().unwrap();
        assert_eq!((tree.node_count(), tree.component_count(), tree.count_distinct()), (7, 2, Ok(5)));
    }
}

#[test]
fn an_empty_first_word_keeps_the_root_for_words() {
    let mut builder = TreeBuilder::new();
    assert_eq!(builder.add_word("".chars()), Ok(0));
    assert_eq!(builder.build().unwrap().node_count(), 0);
    assert_eq!(builder.add_path("xy".chars()), Ok(1));
    assert_eq!(builder.add_word("aba".chars()), Ok(6));
    let tree = builder.build().unwrap();
    assert_eq!((tree.component_count(), tree.count_distinct()), (2, Ok(5)));
}

#[test]
fn paths_of_every_length_stay_apart() {
    let mut builder = TreeBuilder::new();
    for length in (1..40).chain((1..40).rev()) {
        builder.add_path(std::iter::repeat_n('a', length)).unwrap();
    }
    let tree = builder.build().unwrap();
    let paths: u64 = (1..40).map(|length| length * (length + 1)).sum();
    assert_eq!((tree.component_count(), tree.count_distinct(), tree.count_paths()), (78, Ok(39), Ok(paths)));
}

#[test]
fn words_share_exactly_their_common_prefixes() {
    let random = &mut Random::new(11);
    for round in 0..200 {
        let word = |random: &mut Random| (0..random.below(9)).map(|_| random.pick(b"abc")).collect::<Vec<u8>>();
        let mut words: Vec<_> = (0..60).map(|_| word(random)).collect();
        if round % 2 == 0 {
            words.sort();
        }
        let (mut builder, mut nodes, mut next) =
            (TreeBuilder::new(), std::collections::BTreeMap::from([(&[][..], 0)]), 1);
        for word in &words {
            for length in 1..=word.len() {
                next += u32::from(*nodes.entry(&word[..length]).or_insert(next) == next);
            }
            assert_eq!(builder.add_word(word.iter().copied()), Ok(nodes[&word[..]]), "{words:?}");
            // This edge extends the word that was just added. But `add_word` shares only the edges of earlier words, so
            // a later word must not reuse this edge.
            if random.one_in(4) {
                builder.add_edge(nodes[&word[..]], next, b'a').unwrap();
                next += 1;
            }
        }
        assert_eq!(builder.edge_count() as u32, next - 1);
    }
}
