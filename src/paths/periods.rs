//! Finds the shortest period of each node's word, which is the word on the path from the root down to the node. This is
//! the operation `perLen` in Lemma 4.4 of the paper that the README cites.
//!
//! A *border* of a word is a prefix that is also a suffix, other than the whole word. The shortest period is the length
//! of the word minus the length of its longest border. Morris and Pratt's method finds a node's longest border by
//! trying the borders of the parent's word, longest first, until it finds one that, as a prefix, is followed by the
//! symbol of the edge down to the node. In a string, that takes constant amortised time for each symbol. But a single
//! symbol can need many attempts, and in a tree those attempts can be repeated in many branches. So this module uses
//! Knuth's *strict* borders: when a border fails because the wrong symbol follows it, the shorter borders that are
//! followed by that same wrong symbol are skipped. That bounds the work at each single node by O(log n).

use super::Ancestry;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// The two border lengths that are stored for each node.
#[derive(Clone, Copy)]
struct Borders {
    /// The length of the longest border of the node's word. It is `None` for a root, whose word is empty.
    longest: Option<u32>,
    /// The length of the longest border of the parent's word that, as a prefix, is followed by a symbol other than the
    /// symbol of the edge down to this node. It is `None` if there is no such border.
    strict: Option<u32>,
}

/// The shortest period of the word of each node in a forest.
pub(crate) struct Periods<'m> {
    borders: Buffer<'m, Borders>,
}

impl<'m> Periods<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { borders: Buffer::new(heap) }
    }

    pub fn load(&mut self, ancestry: &Ancestry<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        self.borders.refill_cancellable(ancestry.len() as usize, Borders { longest: None, strict: None }, tracker)?;
        for node in 0..ancestry.len() {
            tracker.tick(4)?;
            if ancestry.depth(node) == 0 {
                continue;
            }
            let after = |border: u32| ancestry.ancestor_at_depth(node, border + 1);
            let extends = |border: u32| ancestry.symbol(after(border)) == ancestry.symbol(node);
            let next_to_try = |&border: &u32| self.borders[after(border) as usize].strict;
            let inherited = self.borders[ancestry.parent(node) as usize].longest;
            let extended = core::iter::successors(inherited, next_to_try).find(|&border| extends(border));
            self.borders[node as usize] = Borders {
                longest: Some(extended.map_or(0, |border| border + 1)),
                strict: inherited.and_then(|border| if extends(border) { next_to_try(&border) } else { inherited }),
            };
        }
        Ok(())
    }

    /// The shortest period of the word of `node`, or 0 for a root.
    pub fn shortest(&self, ancestry: &Ancestry<'_>, node: u32) -> u32 {
        ancestry.depth(node) - self.borders[node as usize].longest.unwrap_or(0)
    }
}
