//! One palindrome, as a value that C can copy.

use core::mem::MaybeUninit;

use super::guard::guard;
use super::pointers::{check_room, fill, input, output, required};
use super::status::{CallError, CallResult, palintree_error, palintree_status};
use super::tree::palintree_tree;
use crate::Palindrome;
use crate::number::Number;
use crate::tree::{Occurrence, Position};

/// A palindrome, with one place where it occurs. You may copy this struct, and it never needs to be freed. You can pass
/// an unchanged copy to `palintree_palindrome_letters` and similar calls until you free the tree that the palindrome is
/// in.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct palintree_palindrome {
    /// The number of letters: at least 1.
    pub length: u32,
    /// The node where this occurrence starts. In a search for downward paths, which run from an ancestor to a
    /// descendant, this is the ancestor.
    pub start: u32,
    /// The node where this occurrence ends.
    pub end: u32,
    /// Private to the library. Do not change it.
    pub internal: [u32; 3],
    /// The tree that the palindrome is in.
    pub tree: *const palintree_tree,
}

impl palintree_palindrome {
    #[inline]
    pub(super) fn new(tree: *const palintree_tree, found: Palindrome<'_>) -> Self {
        let internal = [found.path.edges, found.path.start.raw(), found.path.end.raw()];
        Self { length: found.len() as u32, start: found.start(), end: found.end(), internal, tree }
    }

    /// Converts C's struct to a [`Palindrome`]. Refuses the struct if a number in `internal` is too large for the tree,
    /// or if `length`, `start` and `end` disagree with `internal`.
    ///
    /// # Safety
    /// The field `tree` is NULL or points to a tree that has not been freed.
    unsafe fn to_rust(this: Option<&Self>) -> CallResult<Palindrome<'_>> {
        let this = required(this, "palindrome")?;
        // SAFETY: the caller promises that the tree is alive or NULL.
        let tree = &required(unsafe { this.tree.as_ref() }, "palindrome->tree")?.inner;
        let [edges, start, end] = this.internal;
        let in_tree = (edges.max(start).max(end) as usize) < tree.node_count();
        let found = in_tree.then(|| {
            let [start, end] = [start, end].map(|position| Position::new(position as usize));
            Palindrome { tree, path: Occurrence { edges, start, end } }
        });
        found
            .filter(|found| (found.len(), found.start(), found.end()) == (this.length as usize, this.start, this.end))
            .ok_or_else(|| CallError::invalid("the palindrome was altered, or is not from the library"))
    }
}

/// Writes the word of a palindrome to `letters`. `capacity` must be at least `palindrome->length`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_palindrome_letters(
    palindrome: Option<&palintree_palindrome>,
    letters: *mut u32,
    capacity: usize,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the C header requires that the palindrome's tree is alive and `letters` has room for `capacity`
        // items.
        let (found, letters) =
            unsafe { (palintree_palindrome::to_rust(palindrome)?, output(letters, capacity, "letters")?) };
        check_room(letters, found.letters().len() as u64)?;
        fill(letters, found.letters());
        Ok(())
    })
}

/// Writes the words of `count` palindromes to `letters`, one after another, with no separator. `capacity` must be at
/// least the sum of their lengths.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_read_letters(
    palindromes: *const palintree_palindrome,
    count: usize,
    letters: *mut u32,
    capacity: usize,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the C header requires arrays of `count` and `capacity` items that do not overlap.
        let (palindromes, mut room) =
            unsafe { (input(palindromes, count, "palindromes")?, output(letters, capacity, "letters")?) };
        // SAFETY: the C header requires that the tree of each palindrome is alive.
        let converted = palindromes.iter().map(|palindrome| unsafe { palintree_palindrome::to_rust(Some(palindrome)) });
        // The first pass checks every palindrome, so that a call that fails writes nothing.
        let needed = converted.clone().try_fold(0u64, |sum, found| found.map(|found| sum + found.len() as u64))?;
        check_room(room, needed)?;
        for found in converted {
            let word = found?.letters();
            fill(room.split_off_mut(..word.len()).unwrap_or_default(), word);
        }
        Ok(())
    })
}

/// Writes the nodes of the palindrome's path to `nodes`, in order from `start` to `end`. There are `length + 1` nodes
/// if the tree has its letters on edges, and `length` nodes if it has them on nodes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_palindrome_nodes(
    palindrome: Option<&palintree_palindrome>,
    nodes: *mut u32,
    capacity: usize,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the C header requires that the palindrome's tree is alive and `nodes` has room for `capacity` items.
        let (found, nodes) = unsafe { (palintree_palindrome::to_rust(palindrome)?, output(nodes, capacity, "nodes")?) };
        check_room(nodes, found.nodes().len() as u64)?;
        fill(nodes, found.nodes());
        Ok(())
    })
}

/// Finds the node at which the first half of the word ends. For an odd `length`, the first half includes the middle
/// letter. The palindrome's `length` and `start`, together with this node, are the three numbers that
/// `palintree_triple_callback` calls a triple.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_palindrome_half_end(
    palindrome: Option<&palintree_palindrome>,
    node: Option<&mut MaybeUninit<u32>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the C header requires that the palindrome's tree is alive.
        let found = unsafe { palintree_palindrome::to_rust(palindrome) }?;
        required(node, "node")?.write(found.half_end());
        Ok(())
    })
}
