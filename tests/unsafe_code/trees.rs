//! Calls the C functions that build and query trees. The queries run on a path that spells `abba`.

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ptr::{null, null_mut};

use palintree::internals::c::*;

use crate::{EMPTY_BATCH, batched_lengths, gather, ok, push, value};

const ABBA: [u32; 4] = [97, 98, 98, 97];

unsafe fn abba() -> *mut palintree_tree {
    value(|out| {
        palintree_tree_from_edges(null(), [0, 1, 2, 3].as_ptr(), [1, 2, 3, 4].as_ptr(), ABBA.as_ptr(), 4, out, None)
    })
}

/// Builds the tree, frees the tree and the builder, and returns the tree's number of edges.
unsafe fn finish(builder: *mut palintree_builder) -> usize {
    let tree = value(|out| palintree_builder_build(builder, None, out, None));
    palintree_builder_free(builder);
    let edges = palintree_tree_edge_count(tree.as_ref());
    palintree_tree_free(tree);
    edges
}

#[test]
fn building() {
    let ([mut from, mut to, mut letters], mut ends) = ([[0; 3]; 3], [0; 2]);
    let [from, to, letters] = [&mut from, &mut to, &mut letters].map(|column| column.as_mut_ptr());
    unsafe {
        assert_eq!(value(|out| palintree_generate(PALINTREE_FAMILY_PATH, 1, from, to, letters, 3, out, None)), 3);
        let builder = value(|out| palintree_builder_new(null(), out, None));
        ok(palintree_builder_add_edges(builder.as_mut(), from, to, letters, 3, None));
        ok(palintree_builder_add_word(builder.as_mut(), ABBA.as_ptr(), 2, None, None));
        ok(palintree_builder_add_word_string(builder.as_mut(), c"abb".as_ptr(), 3, None, None));
        ok(palintree_builder_add_words(
            builder.as_mut(),
            ABBA.as_ptr(),
            4,
            [3, 1].as_ptr(),
            2,
            ends.as_mut_ptr(),
            None,
        ));
        ok(palintree_builder_add_path(builder.as_mut(), ABBA.as_ptr(), 1, None, None));
        ok(palintree_builder_add_path_string(builder.as_mut(), c"a".as_ptr(), 1, None, None));
        assert_eq!((finish(builder), ends), (8, [6, 4]));

        let builder = value(|out| palintree_builder_new(null(), out, None));
        ok(palintree_builder_add_nodes(builder.as_mut(), ABBA.as_ptr(), 4, None));
        ok(palintree_builder_add_links(builder.as_mut(), from, to, 3, None));
        assert_eq!(finish(builder), 3);
    }
}

#[test]
fn numbering_keys() {
    for keys in [[7, 5, 7], [1 << 40, 5, 1 << 40]] {
        let (mut numbers, mut distinct) = ([0; 3], [0; 3]);
        let count = value(|out| unsafe {
            palintree_number_keys(keys.as_ptr(), 3, None, numbers.as_mut_ptr(), distinct.as_mut_ptr(), out, None)
        });
        assert_eq!((numbers, &distinct[..count]), ([0, 1, 0], &keys[..2]));
    }
}

#[test]
fn streams_of_palindromes() {
    unsafe extern "C" fn receive(user: *mut c_void, found: *const palintree_palindrome) -> i32 {
        push(user, (*found).length)
    }
    let mut palindromes = [MaybeUninit::<palintree_palindrome>::uninit(); 2];
    let batch = palintree_batch { palindromes: palindromes.as_mut_ptr().cast(), ..EMPTY_BATCH };
    let single = [palintree_for_each, palintree_for_each_path, palintree_for_each_maximal_path];
    let batched =
        [palintree_for_each_batched, palintree_for_each_path_batched, palintree_for_each_maximal_path_batched];
    unsafe {
        let tree = abba();
        for ((single, batched), expected) in single.into_iter().zip(batched).zip([4, 6, 5]) {
            let lengths: Vec<u32> = gather(|user| single(tree, None, Some(receive), user, None));
            assert_eq!(lengths.len(), expected);
            assert_eq!(
                batched_lengths(batch, |batch, callback, user| batched(tree, None, batch, callback, user, None)),
                lengths
            );
        }
        palintree_tree_free(tree);
    }
}

#[test]
fn single_palindromes_and_cancelling() {
    let (mut letters, mut nodes, mut counts, mut cancel) = ([0; 6], [0; 5], [0; 5], 1u32);
    unsafe {
        let tree = abba();
        let both = [
            value(|out| palintree_longest(tree, None, out, None)),
            value(|out| palintree_find_length(tree, None, 2, out, None)),
        ];
        ok(palintree_palindrome_letters(Some(&both[0]), letters.as_mut_ptr(), 4, None));
        assert_eq!(letters[..4], ABBA);
        ok(palintree_read_letters(both.as_ptr(), 2, letters.as_mut_ptr(), 6, None));
        ok(palintree_palindrome_nodes(Some(&both[0]), nodes.as_mut_ptr(), 5, None));
        assert_eq!((letters[5], value(|out| palintree_palindrome_half_end(Some(&both[0]), out, None))), (98, nodes[2]));
        value(|out| palintree_count_by_length(tree.as_ref(), None, counts.as_mut_ptr(), 5, out, None));
        assert_eq!(counts, [0, 2, 1, 0, 1]);

        let options = value(|out| palintree_options_new(null(), out, None));
        let flag = (&raw mut cancel).cast();
        ok(palintree_options_set_progress(options.as_mut(), Some(palintree_cancel_on_flag), flag, None));
        assert_eq!(palintree_longest(tree, options.as_ref(), None, None), PALINTREE_CANCELLED);
        palintree_options_free(options);
        palintree_tree_free(tree);
    }
}

#[test]
fn sets_and_an_index_outlive_their_tree() {
    let (mut lengths, mut letters, mut counts) = ([0; 4], [0; 8], [0; 5]);
    unsafe {
        let tree = abba();
        let collects = [palintree_collect, palintree_collect_paths, palintree_collect_maximal_paths];
        let sets = collects.map(|collect| value(|out| collect(tree, None, out, None)));
        let index = value(|out| palintree_index_new(tree, None, out, None));
        palintree_tree_free(tree);

        ok(palintree_set_sort(sets[0].as_mut(), None, None));
        let set = sets[0].as_ref();
        ok(palintree_set_read(set, 0, 4, lengths.as_mut_ptr(), null_mut(), null_mut(), null_mut(), None));
        ok(palintree_set_read_letters(set, 0, 4, letters.as_mut_ptr(), 8, None));
        ok(palintree_set_find(set, ABBA.as_ptr(), 4, None));
        value(|out| palintree_set_count_by_length(set, counts.as_mut_ptr(), 5, out, None));
        assert_eq!((lengths, &letters[4..], counts), ([1, 1, 2, 4], &ABBA[..], [0, 2, 1, 0, 1]));
        sets.into_iter().for_each(|set| palintree_set_free(set));
        assert_eq!(value(|out| palintree_index_distance(index.as_ref(), 0, 4, out, None)), 4);
        palintree_index_free(index);
    }
}

#[test]
fn triples() {
    unsafe extern "C" fn receive(user: *mut c_void, length: u32, _: u32, _: u32) -> i32 {
        push(user, length)
    }
    unsafe {
        let handle = abba();
        let tree = handle.as_ref();
        let lengths: Vec<u32> = gather(|user| palintree_for_each_triple(tree, None, Some(receive), user, None));
        let batched =
            |batch, callback, user| palintree_for_each_triple_batched(tree, None, batch, callback, user, None);
        assert_eq!((lengths.len(), batched_lengths(EMPTY_BATCH, batched)), (4, lengths));
        palintree_tree_free(handle);
    }
}

#[test]
fn counts() {
    unsafe extern "C" fn receive(user: *mut c_void, _: *const palintree_palindrome, count: u64) -> i32 {
        push(user, count)
    }
    let mut counts = [0; 5];
    unsafe {
        let tree = abba();
        let streamed: Vec<u64> = gather(|user| palintree_for_each_with_count(tree, None, Some(receive), user, None));
        let batch = palintree_batch { counts: counts.as_mut_ptr(), ..EMPTY_BATCH };
        batched_lengths(batch, |batch, callback, user| {
            palintree_for_each_with_count_batched(tree, None, batch, callback, user, None)
        });
        assert_eq!(counts[..2], streamed[2..]);
        value(|out| palintree_count_paths_by_length(tree.as_ref(), None, counts.as_mut_ptr(), 5, out, None));
        assert_eq!(counts, [0, 4, 1, 0, 1]);
        let set = value(|out| palintree_collect_with_counts(tree, None, out, None));
        palintree_tree_free(tree);
        ok(palintree_set_sort(set.as_mut(), None, None));
        ok(palintree_set_read_counts(set.as_ref(), 0, 4, counts.as_mut_ptr(), None));
        assert_eq!(counts[..4], [2, 2, 1, 1]);
        palintree_set_free(set);
    }
}
