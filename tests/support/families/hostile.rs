//! Shapes of tree that each strain one part of the default engine. Most have a *run*, which is a long path that repeats
//! one letter or one short word, and which the engine takes as a spine. *Legs* and *teeth* are side branches, and a
//! *place* is the distance of a node from the start of the run.

use std::iter::repeat_n;

use super::growth::{Growth, Shape};

pub const HOSTILE_SHAPES: [Shape; 24] = [
    Shape { name: "rainbow-100", grow: |tree| rainbow(tree, 100) },
    Shape { name: "rainbow-1000", grow: |tree| rainbow(tree, 1000) },
    // Each letter is on only about four legs. That makes very many bundles, each with a few sums that lie far apart.
    Shape { name: "sparse-teeth", grow: |tree| rainbow(tree, tree.size / 8) },
    Shape { name: "gappy-legs", grow: gappy_legs },
    Shape { name: "gappy-teeth", grow: gappy_teeth },
    Shape { name: "tufts", grow: tufts },
    Shape { name: "rare-sums", grow: rare_sums },
    Shape { name: "random-legs", grow: random_legs },
    Shape { name: "bushy-teeth", grow: bushy_teeth },
    Shape { name: "few-long-teeth", grow: few_long_teeth },
    Shape { name: "long-period", grow: long_period },
    Shape { name: "runs-in-runs", grow: |tree| nested_runs(tree, 1) },
    Shape { name: "runs-three-deep", grow: |tree| nested_runs(tree, 2) },
    Shape { name: "hub", grow: hub },
    Shape { name: "broom", grow: broom },
    Shape { name: "ruler", grow: ruler },
    Shape { name: "brushes", grow: brushes },
    Shape { name: "fans", grow: fans },
    Shape { name: "hubs", grow: hubs },
    Shape { name: "paired-hubs", grow: paired_hubs },
    Shape { name: "rare-teeth", grow: rare_teeth },
    Shape { name: "periodic-legs", grow: periodic_legs },
    Shape { name: "long-period-rainbow", grow: long_period_rainbow },
    Shape { name: "fork", grow: fork },
];

/// Hangs a run of one letter from node 0. The nodes of the run are numbered from 0 to `edges`. Returns `edges`.
fn plain_run(tree: &mut Growth, edges: usize) -> usize {
    tree.hang(0, repeat_n(b'a', edges));
    edges
}

/// Up to `count` random places on a run of `run_edges` edges. Each is 0 or 1 modulo 7, so a sum of two places is never
/// 3, 4, 5 or 6 modulo 7.
fn gappy_places(tree: &mut Growth, run_edges: usize, count: usize) -> Vec<usize> {
    let mut places: Vec<usize> = (0..=run_edges).filter(|place| place % 7 < 2).collect();
    tree.random.shuffle(&mut places);
    places.truncate(count);
    places
}

/// A run of one letter with a one-edge leg at every node. Each leg has a random one of `colours` letters. Each letter
/// makes a bundle whose sums are spread over a wide range.
fn rainbow(tree: &mut Growth, colours: usize) {
    for node in 1..=plain_run(tree, tree.size / 2) {
        let colour = tree.random_colour(colours);
        tree.hang(node, [colour]);
    }
}

/// A run with equal one-edge legs at `gappy_places`. The legs form one huge group whose sums have regular gaps. No part
/// of the sumset's bitset becomes all ones, so no part can be skipped as complete.
fn gappy_legs(tree: &mut Growth) {
    let run_edges = plain_run(tree, tree.size / 5 * 4);
    gappy_places(tree, run_edges, tree.size).into_iter().for_each(|node| tree.hang(node, [b'b']));
}

/// A run with teeth of up to a hundred edges at `gappy_places`. The nodes at each depth in the teeth form a large
/// group, with fewer members than the group one level above.
fn gappy_teeth(tree: &mut Growth) {
    let run_edges = plain_run(tree, tree.size / 2);
    for node in gappy_places(tree, run_edges, tree.size / 100) {
        let length = tree.random.below(100);
        tree.hang(node, [b'b'].into_iter().chain(repeat_n(b'c', length)));
    }
}

/// A run with equal one-edge legs at `gappy_places`. The tip of each leg has leaves with about half of forty letters.
/// So the tips form one large group, and the leaves form forty more.
fn tufts(tree: &mut Growth) {
    let run_edges = plain_run(tree, tree.size / 2);
    for node in gappy_places(tree, run_edges, tree.size / 42) {
        tree.hang(node, [b'b']);
        let tip = tree.edges.len();
        for colour in 128..168u32 {
            if tree.random.one_in(2) {
                tree.hang(tip, [colour]);
            }
        }
    }
}

/// Legs hang at every even place, and at one odd place near each end of the run. Few pairs of legs give an odd sum, so
/// the witnesses of odd sums are hard to find.
fn rare_sums(tree: &mut Growth) {
    let run_edges = plain_run(tree, tree.size / 3 * 2);
    [1, run_edges - 1].into_iter().chain((0..=run_edges).step_by(2)).for_each(|node| tree.hang(node, [b'b']));
}

/// A run with a random leg of seven edges at every node. At every level of cuts, nearly every node is a member of a new
/// group, which makes the log of groups large.
fn random_legs(tree: &mut Growth) {
    for node in 0..=plain_run(tree, tree.size / 8) {
        let leg: Vec<u8> = (0..7).map(|_| tree.random_letter(b"bc")).collect();
        tree.hang(node, leg);
    }
}

/// Each tooth is a random binary trie, in which each child is present with probability 4/5, so the arm of a bundle can
/// usually be extended by either of two letters.
fn bushy_teeth(tree: &mut Growth) {
    let (run_edges, bush) = (plain_run(tree, tree.size / 2), tree.size.isqrt());
    while !tree.is_full() {
        let mut tips = std::collections::VecDeque::from([tree.random.below(run_edges + 1)]);
        let end = tree.size.min(tree.edges.len() + bush);
        while let Some(tip) = tips.pop_front().filter(|_| tree.edges.len() < end) {
            for letter in *b"bc" {
                if !tree.random.one_in(5) {
                    tree.hang(tip, [letter]);
                    tips.push_back(tree.edges.len());
                }
            }
        }
    }
}

/// A few long, equal teeth. If the budget of a sweep limited only its steps, the sweep could walk every pair of teeth,
/// and would store too many palindromes.
fn few_long_teeth(tree: &mut Growth) {
    let run_edges = plain_run(tree, 2000.min(tree.size / 4));
    let tooth: Vec<u8> = (0..tree.size / 32).map(|_| tree.random_letter(b"bcd")).collect();
    while !tree.is_full() {
        let node = tree.random.below(run_edges + 1);
        tree.hang(node, tooth.iter().copied().chain([b'e']));
    }
}

/// A run with a period of about √n / 2 letters, in a tree of n edges. Each of the many phases has its own bundles.
fn long_period(tree: &mut Growth) {
    let half: Vec<u32> = (0..tree.size.isqrt() / 4 + 1).map(|_| tree.random_colour(1000)).collect();
    let run_edges = tree.size / 2;
    tree.hang(0, half.iter().chain(half.iter().rev()).copied().cycle().take(run_edges));
    for node in 1..=run_edges {
        let letter = tree.random_letter(b"abc");
        tree.hang(node, [letter]);
    }
}

/// Periodic runs inside periodic runs. The period of each level holds five copies of the period of the level below, and
/// ends in a new letter. The teeth repeat the longest period, and hang from any node.
fn nested_runs(tree: &mut Growth, depth: u8) {
    let period = (0..depth).fold(vec![b'a'], |period: Vec<u8>, level| {
        // `shorter` makes the word between two occurrences of this level's new letter a palindrome.
        let shorter = if level == 0 { vec![] } else { period[..period.len() - 1].to_vec() };
        [period.repeat(5), shorter, vec![b'b' + level]].concat()
    });
    tree.hang(0, period.iter().copied().cycle().take(tree.size / 4));
    while !tree.is_full() {
        let (node, periods) = (tree.random.below(tree.edges.len() + 1), tree.random.below(6));
        let tip: Vec<u8> = (0..3).map(|_| tree.random_letter(b"abc")).collect();
        tree.hang(node, [&period[period.len() - 1..], &period.repeat(periods), &tip].concat());
    }
}

/// Very many legs with period 2 meet at one node, and all have teeth. The legs come in pairs, such as `xaxa…` and
/// `axax…`, which together form one run through that node.
fn hub(tree: &mut Growth) {
    let length = tree.size.isqrt() / 4 + 8;
    for leg in 0.. {
        let (first, pair) = (tree.edges.len() + 1, [128 + leg / 2, u32::from(b'a')]);
        tree.hang(0, pair.into_iter().cycle().skip(leg as usize % 2).take(length));
        for _ in 0..length / 2 {
            let (node, letter) = (first + tree.random.below(length), tree.random_letter(b"bc"));
            tree.hang(node, [letter]);
        }
        if tree.is_full() {
            return;
        }
    }
}

/// A long run of one letter. Each end of the run has very many leaves, with a different letter for each leaf.
fn broom(tree: &mut Growth) {
    let handle = plain_run(tree, tree.size / 2);
    for bristle in 0..tree.size - handle {
        tree.hang(bristle % 2 * handle, [128 + bristle as u32 / 2]);
    }
}

/// A comb whose teeth stand at the marks of a Wichmann ruler, so that every distance occurs between two teeth. No other
/// shape here has as many palindromes.
fn ruler(tree: &mut Growth) {
    tree.copy_family(palintree::Family::Ruler);
}

/// Six nodes of a short run each have a one-edge leg for every letter of a very large alphabet, so the store must hold
/// very many palindromes.
fn brushes(tree: &mut Growth) {
    plain_run(tree, 13.min(tree.size));
    for leg in 0..tree.size {
        tree.hang([0, 1, 2, 6, 10, 13][leg % 6], [128 + leg as u32 / 6]);
    }
}

/// Every node of a run has a hundred one-edge legs, with random letters from a very large alphabet, which makes very
/// many tiny groups.
fn fans(tree: &mut Growth) {
    let run_edges = plain_run(tree, tree.size / 101);
    for leg in 0..tree.size - run_edges {
        let colour = tree.random_colour(tree.size / 30);
        tree.hang(leg % (run_edges + 1), [colour]);
    }
}

/// Gives node 0 about √n children, the *hubs*, where n is the size of the tree. The hubs are numbered from 1. Returns
/// their number.
fn hubs_around_centre(tree: &mut Growth) -> usize {
    let hubs = tree.size.isqrt();
    (0..hubs).for_each(|_| tree.hang(0, [b'a']));
    hubs
}

/// Hubs around one centre, with leaves whose letters all differ.
fn hubs(tree: &mut Growth) {
    let hubs = hubs_around_centre(tree);
    (0..tree.size).for_each(|leaf| tree.hang(1 + leaf % hubs, [128 + leaf as u32]));
}

/// Hubs around one centre. Each pair of hubs has its own letter, and both hubs of the pair have a leaf with that
/// letter. So no path between two hubs is maximal.
fn paired_hubs(tree: &mut Growth) {
    let hubs = hubs_around_centre(tree);
    let pairs = (1..=hubs).flat_map(|one| (1..one).map(move |other| [one, other]));
    for (pair, letter) in pairs.zip(128u32..) {
        pair.into_iter().for_each(|hub| tree.hang(hub, [letter]));
    }
}

/// Equally long teeth at even places, and one tooth of each shorter length at an odd place. So each bundle has slightly
/// fewer sums than the bundle whose arm is one letter shorter.
fn rare_teeth(tree: &mut Growth) {
    let (run_edges, height) = (plain_run(tree, tree.size / 2), tree.size.isqrt() / 24 + 1);
    let mut lengths = 0..height;
    while !tree.is_full() {
        let (place, length) = (tree.random.below(run_edges / 2) * 2, lengths.next());
        let tooth = [b'b'].into_iter().chain(repeat_n(b'c', length.unwrap_or(height)));
        tree.hang(place + usize::from(length.is_some()), tooth);
    }
}

/// Three hundred legs with thirty different periods meet at one node, and all have teeth.
fn periodic_legs(tree: &mut Growth) {
    let length = tree.size / 450 + 1;
    for run in (1..=30).cycle() {
        let first = tree.edges.len() + 1;
        tree.hang(0, repeat_n(b'a', run).chain([b'b']).cycle().take(length));
        for _ in 0..length / 2 {
            let (node, letter) = (first + tree.random.below(length), tree.random_letter(b"cd"));
            tree.hang(node, [letter]);
        }
        if tree.is_full() {
            return;
        }
    }
}

/// A run with a period of a hundred, and a one-edge leg at every node. Each leg has a random one of a thousand letters.
fn long_period_rainbow(tree: &mut Growth) {
    let half: Vec<u8> = (0..50).map(|_| tree.random_letter(b"abc")).collect();
    let run_edges = tree.size / 2;
    tree.hang(0, half.iter().chain(half.iter().rev()).copied().cycle().take(run_edges));
    for node in 1..=run_edges {
        let colour = tree.random_colour(1000);
        tree.hang(node, [colour]);
    }
}

/// A run with one leg. It has a quadratic number of palindromic paths, but only a linear number are maximal.
fn fork(tree: &mut Growth) {
    let run_edges = plain_run(tree, tree.size - 1);
    tree.hang(run_edges / 2, [b'b']);
}
