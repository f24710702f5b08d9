//! The C functions of `palintree_index`, which answers questions about a given path of a tree, such as whether it is a
//! palindrome, in constant time.

use core::mem::MaybeUninit;

use super::guard::{guard, guard_value};
use super::handle::Handle;
use super::options::palintree_options;
use super::pointers::required;
use super::query::export_answer;
use super::status::{CallError, CallResult, PALINTREE_NOT_FOUND, palintree_error, palintree_status};
use super::tree::palintree_tree;
use crate::{Error, PathIndex};

/// Answers questions about the paths of one tree, each in constant time and without allocating. Any number of threads
/// may use the same index at once.
///
/// A question fails with `PALINTREE_UNKNOWN_NODE` for a number that is not a node of the tree, and with
/// `PALINTREE_DISCONNECTED` if the `palintree_tree` is a forest and the two ends of a path are in different trees of
/// that forest. A yes-or-no question writes 1 to `result` for yes, and 0 for no.
pub struct palintree_index {
    /// Borrows `_tree`, so it is declared first and is therefore dropped first.
    inner: PathIndex<'static>,
    _tree: Handle<palintree_tree>,
}

/// Runs `question` on the index, and writes its answer to `result`. If the answer is `None`, nothing is written and the
/// call fails with `PALINTREE_NOT_FOUND`.
fn answer<T>(
    index: Option<&palintree_index>,
    result: Option<&mut MaybeUninit<T>>,
    question: impl FnOnce(&PathIndex<'_>) -> Result<Option<T>, Error>,
) -> CallResult {
    let (index, result) = (required(index, "index")?, required(result, "result")?);
    result.write(question(&index.inner)?.ok_or(CallError::Status(PALINTREE_NOT_FOUND))?);
    Ok(())
}

/// Builds the index of a tree, in O(n log n) time and memory for n nodes. Only two of the settings in `options` are
/// used: the `palintree_memory` to allocate from, and the progress callback.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_index_new(
    tree: *const palintree_tree,
    options: Option<&palintree_options>,
    index: Option<&mut MaybeUninit<*mut palintree_index>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        let wrap = |inner, _tree| palintree_index { inner, _tree };
        // SAFETY: the C header requires `tree` to be NULL or a tree that has not been freed. A `palintree_index` drops
        // `inner` before the tree that `inner` borrows, as `export_answer` requires.
        unsafe { export_answer(tree, options, required(index, "index"), |query| query.path_index(), wrap) }
    })
}

/// Frees an index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_index_free(index: *mut palintree_index) {
    // SAFETY: the C header requires `index` to be NULL or an index that has not been freed, and forbids using it after
    // this call.
    guard_value((), || unsafe { Handle::free(index) })
}

/// The number of edges between two nodes.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_index_distance(
    index: Option<&palintree_index>,
    from: u32,
    to: u32,
    result: Option<&mut MaybeUninit<usize>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || answer(index, result, |index| index.distance(from, to).map(Some)))
}

/// The node that is `steps` edges away from `from` on the path from `from` to `to`. Returns `PALINTREE_NOT_FOUND` if
/// the path has fewer than `steps` edges.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_index_node_on_path(
    index: Option<&palintree_index>,
    from: u32,
    to: u32,
    steps: usize,
    result: Option<&mut MaybeUninit<u32>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || answer(index, result, |index| index.node_on_path(from, to, steps)))
}

/// The node in the middle of a path. If the middle is an edge, the result is the end of that edge that is nearer to
/// `from`.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_index_centre(
    index: Option<&palintree_index>,
    from: u32,
    to: u32,
    result: Option<&mut MaybeUninit<u32>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || answer(index, result, |index| index.centre(from, to).map(Some)))
}

/// The root of the tree that `node` is in. If no node was given as the `to` of more than one edge, then every edge
/// leads from a parent to its child, and the roots are the nodes that have no parent. Otherwise the library chooses the
/// roots.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_index_root(
    index: Option<&palintree_index>,
    node: u32,
    result: Option<&mut MaybeUninit<u32>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || answer(index, result, |index| index.root(node).map(Some)))
}

/// Whether `ancestor` is on the path from `node` to the root of its tree. The path includes `node` and the root.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_index_is_ancestor(
    index: Option<&palintree_index>,
    ancestor: u32,
    node: u32,
    result: Option<&mut MaybeUninit<i32>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || answer(index, result, |index| Ok(Some(index.is_ancestor(ancestor, node)?.into()))))
}

/// The child of `node` whose edge from `node` reads as `letter`, or, if the letters are on the nodes, the child that
/// has `letter`. If there are several such children, the result is the one with the lowest number. Returns
/// `PALINTREE_NOT_FOUND` if there is none.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_index_child(
    index: Option<&palintree_index>,
    node: u32,
    letter: u32,
    result: Option<&mut MaybeUninit<u32>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || answer(index, result, |index| index.child(node, letter)))
}

/// The shortest period of the word that the path from the root to `node` spells, or 0 if that word is empty.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_index_period(
    index: Option<&palintree_index>,
    node: u32,
    result: Option<&mut MaybeUninit<usize>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || answer(index, result, |index| index.period(node).map(Some)))
}

/// Whether two paths spell the same word.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_index_same_word(
    index: Option<&palintree_index>,
    from: u32,
    to: u32,
    other_from: u32,
    other_to: u32,
    result: Option<&mut MaybeUninit<i32>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        answer(index, result, |index| Ok(Some(index.same_word((from, to), (other_from, other_to))?.into())))
    })
}

/// Whether a path reads the same from both ends. For the path from a node to itself, the answer is yes.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_index_is_palindrome(
    index: Option<&palintree_index>,
    from: u32,
    to: u32,
    result: Option<&mut MaybeUninit<i32>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || answer(index, result, |index| Ok(Some(index.is_palindrome(from, to)?.into()))))
}
