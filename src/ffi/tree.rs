//! The C functions that make, share and free trees, and that generate the edges of sample trees.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use super::builder::{add_edges, palintree_builder};
use super::guard::{guard, guard_value};
use super::handle::Handle;
use super::memory::{SharedMemory, palintree_memory};
use super::options::palintree_options;
use super::pointers::{input, output, required};
use super::status::{CallError, CallResult, palintree_error, palintree_status};
use crate::{Family, Tree, TreeBuilder};

/// A comb: a long path with side branches, called teeth. With n edges it has on the order of n^1.5 distinct
/// palindromes. `palintree_generate` ignores its `seed` for this shape.
pub const PALINTREE_FAMILY_COMB: u32 = 1;
/// A path of random letters.
pub const PALINTREE_FAMILY_PATH: u32 = 2;
/// One node is joined to all the others, by edges with random letters.
pub const PALINTREE_FAMILY_STAR: u32 = 3;
/// Each node is the child of a random earlier node, and each edge has a random letter.
pub const PALINTREE_FAMILY_RANDOM: u32 = 4;
/// A comb whose teeth are spaced like the marks of a Wichmann ruler, which is a ruler that measures every whole
/// distance with few marks. So more different distances occur between its teeth than in `PALINTREE_FAMILY_COMB`, and it
/// has more distinct palindromes than that comb. `palintree_generate` ignores its `seed` for this shape.
pub const PALINTREE_FAMILY_RULER: u32 = 5;

/// An immutable tree or forest. Any number of threads may query the same tree at once.
pub struct palintree_tree {
    pub(super) inner: Tree<'static>,
}

/// Makes a builder, lets `add` fill it, builds the tree, and writes a pointer to the tree into the C caller's `tree`.
fn build_in(
    memory: &SharedMemory,
    tree: Option<&mut MaybeUninit<*mut palintree_tree>>,
    add: impl FnOnce(&mut TreeBuilder<'static>) -> CallResult,
) -> CallResult {
    let tree = required(tree, "tree")?;
    let mut builder = TreeBuilder::on(memory.heap());
    add(&mut builder)?;
    Handle::export(memory, palintree_tree { inner: builder.build()? }, tree)
}

/// Makes a tree from the edges in `builder`, in linear time. The tree is allocated from the builder's
/// `palintree_memory`. If the edges are not a forest, the error names the first edge at fault. The builder stays as it
/// is. Of `options`, only the progress callback applies.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_builder_build(
    builder: *const palintree_builder,
    options: Option<&palintree_options>,
    tree: Option<&mut MaybeUninit<*mut palintree_tree>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: `palintree.h` requires a `builder` that is NULL or not yet freed.
        let builder = required(unsafe { Handle::share(builder) }, "builder")?;
        let tree = required(tree, "tree")?;
        let inner = builder.inner.build_with_progress(&palintree_options::hook(options))?;
        Handle::export(builder.memory(), palintree_tree { inner }, tree)
    })
}

/// Makes a tree of `count` edges, with no need for a builder. Edge `i` leads from node `from[i]` to node `to[i]` and
/// has the letter `letters[i]`. The tree is allocated from `memory`, or from the default allocator if `memory` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_tree_from_edges(
    memory: *const palintree_memory,
    from: *const u32,
    to: *const u32,
    letters: *const u32,
    count: usize,
    tree: Option<&mut MaybeUninit<*mut palintree_tree>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: `palintree.h` requires a `memory` that is NULL or not yet freed, and arrays of `count` items.
        unsafe { build_in(&SharedMemory::share(memory), tree, |builder| add_edges(builder, from, to, letters, count)) }
    })
}

/// Makes a tree that is one path, with the bytes of `text` as its letters. Byte `i` is on the edge from node `i` to
/// node `i + 1`. The tree is allocated from `memory`, or from the default allocator if `memory` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_tree_from_string(
    memory: *const palintree_memory,
    text: *const c_char,
    length: usize,
    tree: Option<&mut MaybeUninit<*mut palintree_tree>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: `palintree.h` requires a `memory` that is NULL or not yet freed, and a `text` of `length` bytes.
        let (memory, text) = unsafe { (SharedMemory::share(memory), input(text.cast::<u8>(), length, "text")?) };
        build_in(&memory, tree, |builder| Ok(builder.add_path(text.iter().copied()).map(drop)?))
    })
}

/// Adds an owner to a tree, so that one more call of `palintree_tree_free` is needed to free the tree. A new tree has
/// one owner. A `palintree_palindrome` points to its tree but does not keep the tree alive, so a binding with a garbage
/// collector can add an owner for each palindrome that it hands out. Any thread may call this as long as the tree has
/// an owner throughout the call. The call allocates nothing, and fails with `PALINTREE_TOO_LARGE` if the tree already
/// has more than `SIZE_MAX / 2` owners.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_tree_retain(
    tree: *const palintree_tree,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: `palintree.h` requires a `tree` that is NULL or not yet freed.
        required(unsafe { Handle::share(tree) }, "tree")?.give_to_caller()
    })
}

/// Removes one owner of a tree. The tree is freed once it has no owners and you have also freed every `palintree_set`
/// and `palintree_index` made from it. Its remaining owners may go on using it, even on other threads during this call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_tree_free(tree: *mut palintree_tree) {
    // SAFETY: `palintree.h` requires a `tree` that is NULL or not yet freed, and that this owner does not use it again.
    guard_value((), || unsafe { Handle::free(tree) })
}

/// The number of edges.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_tree_edge_count(tree: Option<&palintree_tree>) -> usize {
    guard_value(0, || tree.map_or(0, |tree| tree.inner.edge_count()))
}

/// The number of nodes that have a letter or are an end of an edge. Gaps in the node numbers are not counted.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_tree_node_count(tree: Option<&palintree_tree>) -> usize {
    guard_value(0, || tree.map_or(0, |tree| tree.inner.node_count()))
}

/// The number of connected components of `tree`, which may be a forest.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_tree_component_count(tree: Option<&palintree_tree>) -> usize {
    guard_value(0, || tree.map_or(0, |tree| tree.inner.component_count()))
}

/// Writes the edges of a sample tree whose shape is `family`, one of `PALINTREE_FAMILY_*`. The tree is rooted at node 0
/// and has the letters `a` and `b`. Edge `i` is written to `from[i]`, `to[i]` and `letters[i]`. `capacity` is both the
/// number of edges to aim for and the number of items that each array has room for. `count` receives the number of
/// edges written, which may be less than `capacity` for `PALINTREE_FAMILY_COMB` and `PALINTREE_FAMILY_RULER`. The same
/// arguments always give the same tree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_generate(
    family: u32,
    seed: u64,
    from: *mut u32,
    to: *mut u32,
    letters: *mut u32,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        let count = required(count, "count")?;
        let family = match family {
            PALINTREE_FAMILY_COMB => Family::Comb,
            PALINTREE_FAMILY_PATH => Family::Path,
            PALINTREE_FAMILY_STAR => Family::Star,
            PALINTREE_FAMILY_RANDOM => Family::Random,
            PALINTREE_FAMILY_RULER => Family::Ruler,
            _ => return Err(CallError::invalid("family is not one of PALINTREE_FAMILY_*")),
        };
        let edges = family.edges(capacity, seed)?;
        // SAFETY: `palintree.h` requires three arrays that do not overlap, each with room for `capacity` items.
        let (from, to, letters) = unsafe {
            (output(from, capacity, "from")?, output(to, capacity, "to")?, output(letters, capacity, "letters")?)
        };
        count.write(edges.len());
        for (((from, to), letter), edge) in from.iter_mut().zip(to).zip(letters).zip(edges) {
            from.write(edge.0);
            to.write(edge.1);
            letter.write(edge.2.into());
        }
        Ok(())
    })
}
