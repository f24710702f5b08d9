//! The C functions that collect the edges and letters of a tree before it is built.

use core::mem::MaybeUninit;

use super::guard::{guard, guard_value};
use super::handle::Handle;
use super::memory::{SharedMemory, palintree_memory};
use super::pointers::{input, required, write_if_wanted};
use super::status::{CallResult, palintree_error, palintree_status};
use crate::TreeBuilder;

/// Every node number must be less than this. The numbers need not be consecutive, and unused numbers cost no memory.
pub const PALINTREE_MAX_NODES: u32 = 2147483648;
/// The maximum number of edges that a tree may have.
pub const PALINTREE_MAX_EDGES: u32 = 1000000000;

// cbindgen can copy only literals into the header, so this checks that they equal the library's limits.
const _: () = assert!(PALINTREE_MAX_NODES == crate::MAX_NODES && PALINTREE_MAX_EDGES == crate::MAX_EDGES);

/// Collects the edges of a tree, in any order. In one builder, the letters are either all on edges or all on nodes. A
/// call that fails adds nothing to the builder, unless that function's comment says otherwise. Only one thread at a
/// time may change a builder.
pub struct palintree_builder {
    pub(super) inner: TreeBuilder<'static>,
}

pub(super) fn inner_builder(builder: Option<&mut palintree_builder>) -> CallResult<&mut TreeBuilder<'static>> {
    Ok(&mut required(builder, "builder")?.inner)
}

/// Adds `count` edges, where edge i goes from `from[i]` to `to[i]` and has the letter `letters[i]`. If any edge is
/// refused, none is added.
///
/// # Safety
/// Each array is NULL or has `count` items.
pub(super) unsafe fn add_edges(
    builder: &mut TreeBuilder<'_>,
    from: *const u32,
    to: *const u32,
    letters: *const u32,
    count: usize,
) -> CallResult {
    // SAFETY: the caller promises arrays of `count` items.
    let (from, to, letters) =
        unsafe { (input(from, count, "from")?, input(to, count, "to")?, input(letters, count, "letters")?) };
    Ok(builder.all_or_nothing(|builder| {
        reserve_if_empty(builder, count)?;
        from.iter().zip(to).zip(letters).try_for_each(|((&from, &to), &letter)| builder.add_edge(from, to, letter))
    })?)
}

/// Reserves room for `count` edges if the builder has no edges yet. The first call that adds an array of edges often
/// adds the whole tree, so that call reserves exactly the room that it needs. In later calls the builder's storage
/// grows geometrically, because growing by an exact amount would copy all the earlier edges in every call.
fn reserve_if_empty(builder: &mut TreeBuilder<'_>, count: usize) -> Result<(), crate::Error> {
    if builder.edge_count() == 0 { builder.reserve(count.min(crate::MAX_EDGES as usize)) } else { Ok(()) }
}

/// Makes an empty builder. The builder and its trees allocate from `memory`, or from the default allocator if `memory`
/// is NULL. Queries on those trees allocate from the same place, unless the query's options were made with another
/// `palintree_memory`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_builder_new(
    memory: *const palintree_memory,
    builder: Option<&mut MaybeUninit<*mut palintree_builder>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the header asks for a live handle or NULL.
        let memory = unsafe { SharedMemory::share(memory) };
        Handle::export(
            &memory,
            palintree_builder { inner: TreeBuilder::on(memory.heap()) },
            required(builder, "builder")?,
        )
    })
}

/// Frees a builder. The trees that were built from it stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_builder_free(builder: *mut palintree_builder) {
    // SAFETY: the header asks for a live handle or NULL, and forbids using the handle after this call.
    guard_value((), || unsafe { Handle::free(builder) })
}

/// The number of edges added so far. Edges are indexed from 0, so this is also the index by which a `palintree_error`
/// would name the next edge.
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
    guard(error, || Ok(inner_builder(builder)?.reserve(edges)?))
}

/// Makes it an error for an edge to have a node numbered `limit` or more. A later edge with such a node is refused when
/// it is added, and an earlier one makes building the tree fail.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_builder_set_node_limit(
    builder: Option<&mut palintree_builder>,
    limit: u32,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        inner_builder(builder)?.set_node_limit(limit);
        Ok(())
    })
}

/// If `merge` is not 0, an edge that is added more than once counts as one edge. Each later copy must have the same
/// letter as the first, or the mirror of that letter if `from` and `to` are swapped. By default a repeated edge is an
/// error.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_builder_set_merge_repeats(
    builder: Option<&mut palintree_builder>,
    merge: i32,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        inner_builder(builder)?.set_merge_repeats(merge != 0);
        Ok(())
    })
}

/// Makes two letters each other's mirror: an edge walked backwards reads as the mirror of its letter.
/// A letter that is never paired is its own mirror.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_builder_set_mirror(
    builder: Option<&mut palintree_builder>,
    one: u32,
    other: u32,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || Ok(inner_builder(builder)?.set_mirror(one, other)?))
}

/// Makes queries treat the tree as having a mirror, even if `palintree_builder_set_mirror` pairs no two letters. This
/// matters only if the letters are on nodes: such a tree with a mirror accepts only queries for downward paths. The
/// call is meant for bindings to other languages. A binding may skip a mirror pair whose letters do not occur in the
/// tree. It should then make this call, so that the restriction applies even if it has skipped every pair.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_builder_declare_mirror(
    builder: Option<&mut palintree_builder>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || inner_builder(builder).map(TreeBuilder::declare_mirror))
}

/// Adds an edge between the nodes `from` and `to`. Walked in that direction, the edge reads as `letter`.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_builder_add_edge(
    builder: Option<&mut palintree_builder>,
    from: u32,
    to: u32,
    letter: u32,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || Ok(inner_builder(builder)?.add_edge(from, to, letter)?))
}

/// Adds `count` edges, where edge i goes from `from[i]` to `to[i]` and has the letter `letters[i]`.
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
        // SAFETY: the header asks for arrays of `count` items.
        unsafe { add_edges(inner_builder(builder)?, from, to, letters, count) }
    })
}

/// Adds a node that carries `letter`. Such nodes are numbered from 0 as they are added. `node`, which may be NULL,
/// receives the number of the new node.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_builder_add_node(
    builder: Option<&mut palintree_builder>,
    letter: u32,
    node: Option<&mut MaybeUninit<u32>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        write_if_wanted(node, inner_builder(builder)?.add_node(letter)?);
        Ok(())
    })
}

/// Adds `count` nodes, one for each item of `letters`. They are numbered in that order, after the nodes added earlier.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_builder_add_nodes(
    builder: Option<&mut palintree_builder>,
    letters: *const u32,
    count: usize,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the header asks for an array of `count` items.
        let letters = unsafe { input(letters, count, "letters") }?;
        Ok(inner_builder(builder)?
            .all_or_nothing(|builder| letters.iter().try_for_each(|&letter| builder.add_node(letter).map(drop)))?)
    })
}

/// Adds an edge between two nodes that carry letters. The nodes may be added after the edge.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_builder_add_link(
    builder: Option<&mut palintree_builder>,
    from: u32,
    to: u32,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || Ok(inner_builder(builder)?.add_link(from, to)?))
}

/// Adds `count` edges between nodes that carry letters, where edge i goes from `from[i]` to `to[i]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_builder_add_links(
    builder: Option<&mut palintree_builder>,
    from: *const u32,
    to: *const u32,
    count: usize,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the header asks for arrays of `count` items.
        let (from, to) = unsafe { (input(from, count, "from")?, input(to, count, "to")?) };
        Ok(inner_builder(builder)?.all_or_nothing(|builder| {
            reserve_if_empty(builder, count)?;
            from.iter().zip(to).try_for_each(|(&from, &to)| builder.add_link(from, to))
        })?)
    })
}
