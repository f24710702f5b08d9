//! The queries that the fault tests run. Each query calls a C function and returns a digest, which is a hash of the
//! answer.

use std::ffi::c_void;
use std::mem::MaybeUninit;

use palintree::internals::c::*;

use crate::rig::Rig;

/// Runs one query on a tree, and returns a digest of its answer.
pub type DigestQuery = fn(&Rig, *const palintree_tree) -> u64;

/// The queries that every engine answers.
pub const QUERIES: [DigestQuery; 7] = [list, count, count_by_length, triples, longest, find_length, collect_and_sort];

/// The batched calls, which give their callback many results at once. They run the same searches as the unbatched
/// calls, so they are tested on only one tree.
pub const BATCHED_QUERIES: [DigestQuery; 5] =
    [list_batched, triples_batched, list_paths_batched, list_maximal_paths_batched, list_with_counts_batched];

/// Returns the digest that results from adding `number` to `digest`.
pub fn mix(digest: u64, number: impl Into<u64>) -> u64 {
    digest.wrapping_mul(0x0100_0000_01B3) ^ number.into()
}

fn mix_palindrome(digest: u64, found: &palintree_palindrome) -> u64 {
    [found.length, found.start, found.end].into_iter().fold(digest, mix)
}

/// The queries that only the default engine answers.
pub const PATH_QUERIES: [DigestQuery; 6] = [
    count_paths,
    list_paths,
    list_maximal_paths,
    count_maximal_paths,
    collect_and_sort_paths,
    collect_and_sort_maximal_paths,
];

/// The queries that count the paths of each word or of each length. Only the default engine answers them.
pub const COUNT_QUERIES: [DigestQuery; 3] = [list_with_counts, collect_and_sort_with_counts, count_paths_by_length];

/// A C function that gives palindromes to a callback one by one.
type ForEach = unsafe extern "C" fn(
    *const palintree_tree,
    Option<&palintree_options>,
    palintree_palindrome_callback,
    *mut c_void,
    Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status;

pub fn list(rig: &Rig, tree: *const palintree_tree) -> u64 {
    stream(rig, tree, palintree_for_each)
}

fn list_paths(rig: &Rig, tree: *const palintree_tree) -> u64 {
    stream(rig, tree, palintree_for_each_path)
}

fn list_maximal_paths(rig: &Rig, tree: *const palintree_tree) -> u64 {
    stream(rig, tree, palintree_for_each_maximal_path)
}

fn stream(rig: &Rig, tree: *const palintree_tree, for_each: ForEach) -> u64 {
    unsafe extern "C" fn receive(digest: *mut c_void, found: *const palintree_palindrome) -> i32 {
        mix_into(digest, [(*found).length, (*found).start, (*found).end])
    }
    digest_of(rig, |user| unsafe { for_each(tree, rig.options(), Some(receive), user, None) })
}

/// Runs `call`, which gives results to a callback, and returns their digest. `call` gets the `user` pointer for the
/// callback. That pointer leads to the digest, which the callback updates with [`mix_into`].
pub fn digest_of(rig: &Rig, call: impl Fn(*mut c_void) -> palintree_status) -> u64 {
    let mut digest = 0u64;
    rig.call(|| {
        digest = 0;
        call((&raw mut digest).cast())
    });
    digest
}

/// Mixes `numbers` into the digest that a callback was given, and returns 0, which tells the library to go on.
pub unsafe fn mix_into(digest: *mut c_void, numbers: impl IntoIterator<Item: Into<u64>>) -> i32 {
    *digest.cast() = numbers.into_iter().fold(*digest.cast(), mix);
    0
}

/// Makes a batched call, and returns a digest of the starts and ends of its results.
pub fn batches(
    rig: &Rig,
    call: impl Fn(*mut palintree_batch, palintree_batch_callback, *mut c_void) -> palintree_status,
) -> u64 {
    unsafe extern "C" fn receive(digest: *mut c_void, batch: *mut palintree_batch) -> i32 {
        let palintree_batch { count, starts, ends, .. } = *batch;
        mix_into(digest, (0..count).flat_map(|row| [*starts.add(row), *ends.add(row)]))
    }
    digest_of(rig, |user| {
        let (mut starts, mut ends) = ([0; 7], [0; 7]);
        let (starts, ends) = (starts.as_mut_ptr(), ends.as_mut_ptr());
        call(&mut palintree_batch { capacity: 7, starts, ends, ..unsafe { std::mem::zeroed() } }, Some(receive), user)
    })
}

fn list_batched(rig: &Rig, tree: *const palintree_tree) -> u64 {
    batches(rig, |batch, callback, user| unsafe {
        palintree_for_each_batched(tree, rig.options(), batch, callback, user, None)
    })
}

fn list_paths_batched(rig: &Rig, tree: *const palintree_tree) -> u64 {
    batches(rig, |batch, callback, user| unsafe {
        palintree_for_each_path_batched(tree, rig.options(), batch, callback, user, None)
    })
}

fn list_maximal_paths_batched(rig: &Rig, tree: *const palintree_tree) -> u64 {
    batches(rig, |batch, callback, user| unsafe {
        palintree_for_each_maximal_path_batched(tree, rig.options(), batch, callback, user, None)
    })
}

fn triples(rig: &Rig, tree: *const palintree_tree) -> u64 {
    unsafe extern "C" fn receive(digest: *mut c_void, length: u32, start: u32, half_end: u32) -> i32 {
        mix_into(digest, [length, start, half_end])
    }
    digest_of(rig, |user| unsafe { palintree_for_each_triple(tree.as_ref(), rig.options(), Some(receive), user, None) })
}

fn triples_batched(rig: &Rig, tree: *const palintree_tree) -> u64 {
    batches(rig, |batch, callback, user| unsafe {
        palintree_for_each_triple_batched(tree.as_ref(), rig.options(), batch, callback, user, None)
    })
}

fn list_with_counts(rig: &Rig, tree: *const palintree_tree) -> u64 {
    unsafe extern "C" fn receive(digest: *mut c_void, found: *const palintree_palindrome, count: u64) -> i32 {
        mix_into(digest, [(*found).start.into(), (*found).end.into(), count])
    }
    digest_of(rig, |user| unsafe { palintree_for_each_with_count(tree, rig.options(), Some(receive), user, None) })
}

fn list_with_counts_batched(rig: &Rig, tree: *const palintree_tree) -> u64 {
    batches(rig, |batch, callback, user| unsafe {
        palintree_for_each_with_count_batched(tree, rig.options(), batch, callback, user, None)
    })
}

fn collect_and_sort_with_counts(rig: &Rig, tree: *const palintree_tree) -> u64 {
    unsafe {
        let set = rig.value(|out| palintree_collect_with_counts(tree, rig.options(), out, None));
        rig.call(|| palintree_set_sort(set.as_mut(), rig.options(), None));
        let mut counts = vec![0; palintree_set_size(set.as_ref())];
        rig.call(|| palintree_set_read_counts(set.as_ref(), 0, counts.len(), counts.as_mut_ptr(), None));
        palintree_set_free(set);
        counts.into_iter().fold(0, mix)
    }
}

fn count_paths_by_length(rig: &Rig, tree: *const palintree_tree) -> u64 {
    let tree = unsafe { tree.as_ref() };
    let mut counts = vec![0; palintree_tree_node_count(tree) + 1];
    rig.value(|out| unsafe {
        palintree_count_paths_by_length(tree, rig.options(), counts.as_mut_ptr(), counts.len(), out, None)
    });
    counts.into_iter().fold(0, mix)
}

pub fn count(rig: &Rig, tree: *const palintree_tree) -> u64 {
    rig.value(|out| palintree_count(unsafe { tree.as_ref() }, rig.options(), out, None))
}

pub fn count_paths(rig: &Rig, tree: *const palintree_tree) -> u64 {
    rig.value(|out| palintree_count_paths(unsafe { tree.as_ref() }, rig.options(), out, None))
}

pub fn count_maximal_paths(rig: &Rig, tree: *const palintree_tree) -> u64 {
    rig.value(|out| palintree_count_maximal_paths(unsafe { tree.as_ref() }, rig.options(), out, None))
}

fn count_by_length(rig: &Rig, tree: *const palintree_tree) -> u64 {
    let tree = unsafe { tree.as_ref() };
    let mut counts = vec![0; palintree_tree_node_count(tree) + 1];
    rig.value(|out| unsafe {
        palintree_count_by_length(tree, rig.options(), counts.as_mut_ptr(), counts.len(), out, None)
    });
    counts.into_iter().fold(0, mix)
}

fn longest(rig: &Rig, tree: *const palintree_tree) -> u64 {
    mix_palindrome(0, &rig.value(|out| unsafe { palintree_longest(tree, rig.options(), out, None) }))
}

fn find_length(rig: &Rig, tree: *const palintree_tree) -> u64 {
    mix_palindrome(0, &rig.value(|out| unsafe { palintree_find_length(tree, rig.options(), 4, out, None) }))
}

pub fn collect_and_sort(rig: &Rig, tree: *const palintree_tree) -> u64 {
    sort_and_free(rig, tree, rig.value(|out| unsafe { palintree_collect(tree, rig.options(), out, None) }))
}

fn collect_and_sort_paths(rig: &Rig, tree: *const palintree_tree) -> u64 {
    sort_and_free(rig, tree, rig.value(|out| unsafe { palintree_collect_paths(tree, rig.options(), out, None) }))
}

fn collect_and_sort_maximal_paths(rig: &Rig, tree: *const palintree_tree) -> u64 {
    let set = rig.value(|out| unsafe { palintree_collect_maximal_paths(tree, rig.options(), out, None) });
    sort_and_free(rig, tree, set)
}

fn sort_and_free(rig: &Rig, tree: *const palintree_tree, set: *mut palintree_set) -> u64 {
    unsafe {
        rig.call(|| palintree_set_sort(set.as_mut(), rig.options(), None));
        let mut counts = vec![0; palintree_tree_node_count(tree.as_ref()) + 1];
        rig.value(|out| palintree_set_count_by_length(set.as_ref(), counts.as_mut_ptr(), counts.len(), out, None));
        let digest = (0..palintree_set_size(set.as_ref())).fold(counts.into_iter().fold(0, mix), |digest, index| {
            mix_palindrome(digest, &rig.value(|out| palintree_set_get(set.as_ref(), index, out, None)))
        });
        palintree_set_free(set);
        digest
    }
}

pub fn index(rig: &Rig, tree: *const palintree_tree) -> u64 {
    unsafe {
        let index = rig.value(|out| palintree_index_new(tree, rig.options(), out, None));
        let digest = (0..palintree_tree_node_count(tree.as_ref()) as u32).fold(0, |digest, node| {
            let period = rig.value(|out| palintree_index_period(index.as_ref(), node, out, None));
            let is_palindrome =
                rig.value(|out| palintree_index_is_palindrome(index.as_ref(), node / 2, node, out, None));
            mix(digest, period as u64 * 2 + is_palindrome as u64)
        });
        palintree_index_free(index);
        digest
    }
}
