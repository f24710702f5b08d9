//! Gathering the edges and letters of a tree.

use core::mem::MaybeUninit;

use super::guard::{guard, guard_value};
use super::handle::Handle;
use super::memory::{Home, palintree_memory};
use super::pointers::{input, required, write_if_wanted};
use super::status::{CallResult, palintree_error, palintree_status};
use crate::TreeBuilder;

/// Nodes are numbered below this. The numbers need not be consecutive, and gaps cost no memory.
pub const PALINTREE_MAX_NODES: u32 = 2147483648;
/// The most edges that a tree may have.
pub const PALINTREE_MAX_EDGES: u32 = 1000000000;

// cbindgen can copy only literals into the header.
const _: () = assert!(PALINTREE_MAX_NODES == crate::MAX_NODES && PALINTREE_MAX_EDGES == crate::MAX_EDGES);

/// Gathers edges in any order. Letters go on edges or on nodes, not on both. A call that fails adds
/// nothing, unless it says otherwise. One thread at a time may change a builder.
pub struct palintree_builder {
    pub(super) inner: TreeBuilder<'static>,
}

pub(super) fn editable(builder: Option<&mut palintree_builder>) -> CallResult<&mut TreeBuilder<'static>> {
    Ok(&mut required(builder, "builder")?.inner)
}

/// # Safety
/// Each array is NULL or has `count` items.
pub(super) unsafe fn add_edges(
    builder: &mut TreeBuilder<'_>,
    from: *const u32,
    to: *const u32,
    letters: *const u32,
    count: usize,
) -> CallResult {
    // SAFETY: the caller's contract is passed on.
    let (from, to, letters) =
        unsafe { (input(from, count, "from")?, input(to, count, "to")?, input(letters, count, "letters")?) };
    Ok(builder.all_or_nothing(|builder| {
        reserve_first_batch(builder, count)?;
        from.iter().zip(to).zip(letters).try_for_each(|((&from, &to), &letter)| builder.add_edge(from, to, letter))
    })?)
}

/// One batch is often the whole tree. Reserving for every batch would copy the edges each time.
fn reserve_first_batch(builder: &mut TreeBuilder<'_>, count: usize) -> Result<(), crate::Error> {
    if builder.edge_count() == 0 { builder.reserve(count.min(crate::MAX_EDGES as usize)) } else { Ok(()) }
}

/// Makes an empty builder. It, its trees and by default their queries take everything from `memory`,
/// or from the default allocator if that is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_builder_new(
    memory: *const palintree_memory,
    builder: Option<&mut MaybeUninit<*mut palintree_builder>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the header asks for a live handle or NULL.
        let home = unsafe { Home::share(memory) };
        Handle::export(&home, palintree_builder { inner: TreeBuilder::on(home.heap()) }, required(builder, "builder")?)
    })
}

/// Frees a builder. Its trees do not need it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_builder_free(builder: *mut palintree_builder) {
    // SAFETY: the header asks for a live handle or NULL, and that it is not used again.
    guard_value((), || unsafe { Handle::free(builder) })
}

/// The edges added so far, which is the index that errors give for the next one.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_builder_edge_count(builder: Option<&palintree_builder>) -> usize {
    guard_value(0, || builder.map_or(0, |builder| builder.inner.edge_count()))
}

/// Makes room for `edges` more edges, which saves time and memory when their number is known.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_builder_reserve(
    builder: Option<&mut palintree_builder>,
    edges: usize,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || Ok(editable(builder)?.reserve(edges)?))
}

/// Makes it an error for an edge to have a node numbered `limit` or more.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_builder_set_node_limit(
    builder: Option<&mut palintree_builder>,
    limit: u32,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        editable(builder)?.set_node_limit(limit);
        Ok(())
    })
}

/// Unless `merge` is 0, an edge given again with the same reading, in either direction, counts once.
/// By default it is an error.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_builder_set_merge_repeats(
    builder: Option<&mut palintree_builder>,
    merge: i32,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        editable(builder)?.set_merge_repeats(merge != 0);
        Ok(())
    })
}

/// Makes two letters each other's mirror: an edge walked backwards reads as the mirror of its letter.
/// Any letter not named here is its own.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_builder_set_mirror(
    builder: Option<&mut palintree_builder>,
    one: u32,
    other: u32,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || Ok(editable(builder)?.set_mirror(one, other)?))
}

/// Makes the tree count as one with a mirror, even if `palintree_builder_set_mirror` pairs no two letters.
/// It is for a wrapper that numbers only the letters that occur: letters on nodes can have a mirror only on downward
/// paths, and this call keeps that rule from depending on which letters the input happens to have.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_builder_declare_mirror(
    builder: Option<&mut palintree_builder>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || editable(builder).map(TreeBuilder::declare_mirror))
}

/// Adds an edge that reads as `letter` from `from` to `to`.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_builder_add_edge(
    builder: Option<&mut palintree_builder>,
    from: u32,
    to: u32,
    letter: u32,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || Ok(editable(builder)?.add_edge(from, to, letter)?))
}

/// Adds `count` edges from three arrays of that length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_builder_add_edges(
    builder: Option<&mut palintree_builder>,
    from: *const u32,
    to: *const u32,
    letters: *const u32,
    count: usize,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the header asks for arrays of that length.
        unsafe { add_edges(editable(builder)?, from, to, letters, count) }
    })
}

/// Adds a node that carries `letter`. Such nodes are numbered from 0 as they are added.
/// `node`, which may be NULL, receives its number.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_builder_add_node(
    builder: Option<&mut palintree_builder>,
    letter: u32,
    node: Option<&mut MaybeUninit<u32>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        write_if_wanted(node, editable(builder)?.add_node(letter)?);
        Ok(())
    })
}

/// Adds `count` nodes that carry `letters`, numbered on from those before them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_builder_add_nodes(
    builder: Option<&mut palintree_builder>,
    letters: *const u32,
    count: usize,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the header asks for an array of that length.
        let letters = unsafe { input(letters, count, "letters") }?;
        Ok(editable(builder)?
            .all_or_nothing(|builder| letters.iter().try_for_each(|&letter| builder.add_node(letter).map(drop)))?)
    })
}

/// Adds an edge between two nodes that carry letters. They may be added later.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_builder_add_link(
    builder: Option<&mut palintree_builder>,
    from: u32,
    to: u32,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || Ok(editable(builder)?.add_link(from, to)?))
}

/// Adds `count` such edges from two arrays of that length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_builder_add_links(
    builder: Option<&mut palintree_builder>,
    from: *const u32,
    to: *const u32,
    count: usize,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the header asks for arrays of that length.
        let (from, to) = unsafe { (input(from, count, "from")?, input(to, count, "to")?) };
        Ok(editable(builder)?.all_or_nothing(|builder| {
            reserve_first_batch(builder, count)?;
            from.iter().zip(to).try_for_each(|(&from, &to)| builder.add_link(from, to))
        })?)
    })
}
