//! Injects faults while a tree is built. A failed call must add nothing, so that repeating the call gives the same
//! tree.

use std::ptr::null_mut;

use palintree::Family;
use palintree::internals::c::*;

use crate::rig::{Fault, REFUSE_AND_CANCEL, Rig};
use crate::{Columns, jobs};

/// Makes a builder, calls `add` on it and builds the tree, with a fault at each possible point (see
/// [`Rig::fail_at_each_point`]).
fn inject_faults(add: impl Fn(&Rig, *mut palintree_builder)) {
    let (rig, unfaulted) = (Rig::new(), Rig::new());
    for fault in REFUSE_AND_CANCEL.into_iter().chain([Fault::Misalign]) {
        let points = rig.fail_at_each_point(fault, || unsafe {
            let builder = rig.value(|out| palintree_builder_new(rig.memory, out, None));
            add(&rig, builder);
            let tree = rig.value(|out| palintree_builder_build(builder, rig.options(), out, None));
            let digest = jobs::list(&unfaulted, tree) ^ palintree_builder_edge_count(builder.as_ref()) as u64;
            palintree_builder_free(builder);
            palintree_tree_free(tree);
            digest
        });
        assert!(points >= 10);
    }
}

#[test]
fn edges_one_by_one_with_gaps_repeats_and_a_mirror() {
    inject_faults(|rig, builder| unsafe {
        rig.call(|| palintree_builder_set_merge_repeats(builder.as_mut(), 1, None));
        for letter in 0..20 {
            rig.call(|| palintree_builder_set_mirror(builder.as_mut(), 200 + letter, 300 + letter, None));
        }
        for (from, to, _) in Family::Random.edges(1500, 1).unwrap() {
            let (from, to, letter) = (from * 1_000_000, to * 1_000_000, 200 + to % 20);
            rig.call(|| palintree_builder_add_edge(builder.as_mut(), from, to, letter, None));
            rig.call(|| palintree_builder_add_edge(builder.as_mut(), to, from, letter + 100, None));
        }
    });
}

#[test]
fn arrays_paths_and_words() {
    let Columns { from, to, letters } = &Columns::of(Family::Random, 2000);
    inject_faults(|rig, builder| unsafe {
        rig.call(|| palintree_builder_reserve(builder.as_mut(), 10, None));
        for first in (0..2000).step_by(500) {
            let [from, to, letters] = [from, to, letters].map(|column| column[first..].as_ptr());
            rig.call(|| palintree_builder_add_edges(builder.as_mut(), from, to, letters, 500, None));
        }
        rig.value(|out| palintree_builder_add_path(builder.as_mut(), letters.as_ptr(), 2000, out, None));
        for word in letters.chunks(30) {
            rig.value(|out| palintree_builder_add_word(builder.as_mut(), word.as_ptr(), word.len(), out, None));
        }
        let lengths = [20; 100].as_ptr();
        rig.call(|| {
            palintree_builder_add_words(builder.as_mut(), letters.as_ptr(), 2000, lengths, 100, null_mut(), None)
        });
    });
}

#[test]
fn letters_on_nodes() {
    let Columns { from, to, letters } = &Columns::of(Family::Random, 2000);
    inject_faults(|rig, builder| unsafe {
        rig.value(|out| palintree_builder_add_node(builder.as_mut(), 0, out, None));
        rig.call(|| palintree_builder_add_nodes(builder.as_mut(), letters.as_ptr(), 2000, None));
        rig.call(|| palintree_builder_add_links(builder.as_mut(), from.as_ptr(), to.as_ptr(), 2000, None));
    });
}

#[test]
fn trees_in_one_step() {
    let (rig, comb) = (Rig::new(), Columns::of(Family::Comb, 200));
    let points = rig.fail_at_each_point(Fault::Refuse(1), || unsafe {
        let string = rig.value(|out| palintree_tree_from_string(rig.memory, c"abacaba".as_ptr(), 7, out, None));
        let trees = [string, comb.tree(&rig)];
        let digest = jobs::list(&rig, trees[0]) ^ jobs::list(&rig, trees[1]);
        trees.into_iter().for_each(|tree| palintree_tree_free(tree));
        digest
    });
    assert!(points > 20);
}

#[test]
fn numbering_keys() {
    let rig = Rig::new();
    for stride in [1, 1 << 40] {
        let keys: Vec<u64> = (0..12_000).map(|index| index * 7919 % 6000 * stride).collect();
        for fault in REFUSE_AND_CANCEL {
            let points = rig.fail_at_each_point(fault, || {
                let (mut numbers, mut distinct) = (vec![0; keys.len()], vec![0; keys.len()]);
                let (room, key_room) = (numbers.as_mut_ptr(), distinct.as_mut_ptr());
                let count = rig.value(|out| unsafe {
                    palintree_number_keys(keys.as_ptr(), keys.len(), rig.options(), room, key_room, out, None)
                });
                assert!(count == 6000 && numbers.iter().map(|&number| &distinct[number as usize]).eq(&keys));
                count as u64
            });
            assert!(points > 0);
        }
    }
}
