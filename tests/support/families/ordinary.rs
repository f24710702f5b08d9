//! The shapes that were not designed against the default engine: random trees, paths, and long periodic paths with side
//! branches, which are called *legs* or *teeth*.

use super::growth::{Growth, Shape};

pub const ORDINARY_SHAPES: [Shape; 14] = [
    Shape { name: "random-26", grow: |tree| tree.near_recent_nodes(usize::MAX, b"abcdefghijklmnopqrstuvwxyz") },
    Shape { name: "random-4", grow: |tree| tree.near_recent_nodes(usize::MAX, b"acgt") },
    Shape { name: "random-2", grow: |tree| tree.near_recent_nodes(usize::MAX, b"ab") },
    Shape { name: "deep-2", grow: |tree| tree.near_recent_nodes(5, b"ab") },
    Shape { name: "binary", grow: |tree| tree.fill(b"ab", |index, _| index / 2) },
    Shape { name: "star", grow: |tree| tree.fill(b"ab", |_, _| 0) },
    Shape { name: "unary", grow: |tree| tree.near_recent_nodes(5, b"a") },
    Shape { name: "path-random", grow: |tree| tree.near_recent_nodes(1, b"acgt") },
    Shape { name: "path-fibonacci", grow: |tree| tree.hang(0, fibonacci_word(tree.size)) },
    Shape { name: "path-thue-morse", grow: |tree| tree.hang(0, (0u32..).map(|at| b'a' + at.count_ones() as u8 % 2)) },
    Shape { name: "fibonacci-legs", grow: fibonacci_legs },
    Shape { name: "caterpillar", grow: caterpillar },
    Shape { name: "comb", grow: comb },
    Shape { name: "ragged-comb", grow: ragged_comb },
];

fn fibonacci_word(length: usize) -> Vec<u8> {
    let (mut word, mut previous) = (b"ab".to_vec(), 1);
    while word.len() < length {
        let prefix = std::mem::replace(&mut previous, word.len());
        word.extend_from_within(..prefix);
    }
    word.truncate(length);
    word
}

/// A path that spells a Fibonacci word, with legs that spell prefixes of that word, which gives many short series at
/// every node.
fn fibonacci_legs(tree: &mut Growth) {
    tree.spine_with_legs(fibonacci_word(tree.size), &fibonacci_word(200));
}

/// A long path of one letter with one-edge legs, which gives a few very large groups.
fn caterpillar(tree: &mut Growth) {
    let spine_edges = 2 * tree.size / 3;
    tree.hang(0, std::iter::repeat_n(b'a', spine_edges));
    for node in 0..=spine_edges {
        if tree.random.below(2) == 0 {
            let letter = tree.random_letter(b"bc");
            tree.hang(node, [letter]);
        }
    }
}

/// The comb, which has Θ(n^1.5) distinct palindromes.
fn comb(tree: &mut Growth) {
    tree.copy_family(palintree::Family::Comb);
}

/// A comb with teeth of unequal lengths, so that groups keep losing members as their arms grow.
fn ragged_comb(tree: &mut Growth) {
    let mut tooth = vec![b'c'];
    tooth.extend((1..tree.size.isqrt()).map(|_| tree.random_letter(b"ab")));
    tree.spine_with_legs(b"aab".iter().copied().cycle(), &tooth);
}
