//! The paper's Theorem 4.11: collects the palindromes of all D-trees, and removes the duplicates. A D-tree consists of
//! the two tries of a cut, which are called the D-tree's left side and right side. Words are compared by their
//! [`Label`]s, which are values of constant size that are equal exactly when the words are.
//!
//! The search runs on the [`Stretched`] tree, in which each edge of the original tree has become four edges that spell
//! `$cc$`, where `c` is the edge's letter and `$` is a new letter. So every palindrome of the original tree becomes a
//! palindrome of even length in the stretched tree.

use super::d_tree::DTree;
use super::reduction::{STRETCH, Stretched};
use crate::engine::{EntryId, Sink};
use crate::error::{Halt, HaltResult};
use crate::memory::{Buffer, Heap, Map, sort_cancellable};
use crate::number::Number;
use crate::paths::Label;
use crate::progress::ProgressTracker;
use crate::tree::Occurrence;

/// A palindrome of even length in the stretched tree. It is identified by `half`, the label of its second half.
#[derive(Clone, Copy)]
struct EvenPalindrome {
    half: Label,
    /// The label of the second half without its last [`STRETCH`] symbols, which stand for one edge of the original
    /// tree. This label is the `half` of the palindrome that is left when one original edge is removed at each end.
    inner_half: Label,
    /// Where the palindrome occurs in the original tree.
    path: Occurrence,
}

/// The distinct palindromes that have been found so far.
pub(super) struct FoundPalindromes<'a, 'm> {
    stretched: &'a Stretched<'a>,
    halves: Map<'m, Label, ()>,
    entries: Buffer<'m, EvenPalindrome>,
}

impl<'a, 'm> FoundPalindromes<'a, 'm> {
    pub fn new(stretched: &'a Stretched<'a>, heap: Heap<'m>) -> Self {
        Self { stretched, halves: Map::new(heap), entries: Buffer::new(heap) }
    }

    /// Whether `node` is a node of the original tree, and not one that the stretching added. Only a palindrome between
    /// two original nodes stands for a palindrome of the original tree.
    pub fn keeps(&self, tree: &DTree<'_>, node: u32) -> bool {
        self.stretched.original(tree.position(node)).is_some()
    }

    /// Adds the palindrome from `start` on the left side of `tree` to `end` on the right side, if its length is even,
    /// its middle is on the left side or at the root, and both its ends are nodes of the original tree. A palindrome
    /// with its middle on the right side is found in the other D-tree of the same cut, which has the two sides
    /// exchanged.
    #[inline]
    pub fn add_path(&mut self, tree: &DTree<'_>, start: u32, end: u32) -> HaltResult {
        self.add(tree, start, tree.depth(start) + tree.depth(end), || [start, end])
    }

    /// Like [`add_path`](Self::add_path), for the palindrome of `length` symbols whose second half is a suffix of the
    /// word from the root to `half_end`. `ends` gives the two end nodes of a path that spells the palindrome, and is
    /// called only if the palindrome has not been added before.
    #[inline]
    pub fn add(&mut self, tree: &DTree<'_>, half_end: u32, length: u32, ends: impl FnOnce() -> [u32; 2]) -> HaltResult {
        if length % 2 == 1 || length == 0 || length / 2 > tree.depth(half_end) {
            return Ok(());
        }
        let half = tree.label(half_end, length / 2);
        if self.halves.get(half).is_some() {
            return Ok(());
        }
        let [Some(start), Some(end)] = ends().map(|node| self.stretched.original(tree.position(node))) else {
            return Ok(());
        };
        let outermost = STRETCH.min(half.length);
        let inner_half = tree.label(tree.up(half_end, outermost), half.length - outermost);
        self.entries.push(EvenPalindrome {
            half,
            inner_half,
            path: Occurrence { edges: length / STRETCH, start, end },
        })?;
        self.halves.insert_new(half, ())
    }

    #[cfg(feature = "internals")]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Gives the palindromes to `sink`, shortest first, so that each comes after its inner palindrome.
    pub fn report(self, sink: &mut Sink<'_, '_>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let Self { mut entries, halves, .. } = self;
        drop(halves);
        if entries.len() >= u32::MAX as usize {
            return Err(Halt::TooLarge);
        }
        sort_cancellable(&mut entries, tracker, |one, other| one.half.cmp(&other.half))?;
        for entry in entries.iter() {
            tracker.tick(16)?;
            let inner = entries.binary_search_by_key(&entry.inner_half, |other| other.half);
            debug_assert_eq!(inner.is_ok(), entry.path.edges > 2);
            sink.take(inner.ok().map(EntryId::new), entry.path.edges, |_| entry.path)?;
        }
        Ok(())
    }
}
