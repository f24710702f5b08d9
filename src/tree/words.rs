//! The index by which a builder lets words share their prefixes.
//!
//! The new edges of one word are a **tail**, in which each leads to the next. So only the first needs the map.

use core::num::NonZeroU32;

use super::input::Edge;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap, Map};

#[derive(Clone, Copy)]
struct Step {
    letter: u32,
    /// Node 0 is the root.
    child: NonZeroU32,
}

pub(super) struct WordIndex<'m> {
    /// Each tail, with `None` after it. There are at most twice as many as edges, so an index fits 32 bits.
    steps: Buffer<'m, Option<Step>>,
    /// From `(node, letter)` to the first step of a tail.
    tails: Map<'m>,
    /// The latest way down from the root, each step with its index. In a sorted list the next way is much alike.
    way: Buffer<'m, (Step, u32)>,
}

impl<'m> WordIndex<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { steps: Buffer::new(heap), tails: Map::new(heap), way: Buffer::new(heap) }
    }

    /// The node for the `depth` letters that were last followed and then `letter`, if a word starts so.
    #[inline]
    pub fn follow(&mut self, depth: usize, letter: u32) -> HaltResult<Option<u32>> {
        debug_assert!(depth <= self.way.len());
        if let Some((step, _)) = self.way.get(depth).filter(|(step, _)| step.letter == letter) {
            return Ok(Some(step.child.get()));
        }
        let index = match self.way[..depth].last() {
            None => self.tails.get((0, letter)),
            Some(&(_, above)) if self.steps[above as usize + 1].is_some_and(|next| next.letter == letter) => {
                Some(above + 1)
            }
            Some((above, _)) => self.tails.get((above.child.get(), letter)),
        };
        let Some((step, index)) = index.and_then(|index| Some((self.steps[index as usize]?, index))) else {
            return Ok(None);
        };
        self.way.truncate(depth);
        self.way.push((step, index))?;
        Ok(Some(step.child.get()))
    }

    /// If it fails, nothing has changed.
    pub fn add_tail(&mut self, edges: &[Edge]) -> HaltResult {
        let Some(first) = edges.first() else { return Ok(()) };
        debug_assert!(edges.iter().all(|edge| edge.to > 0) && edges.windows(2).all(|pair| pair[0].to == pair[1].from));
        self.steps.reserve(edges.len() + 1)?;
        self.tails.insert_new((first.from, first.letter), self.steps.len() as u32)?;
        let step = |edge: &Edge| Some(Step { letter: edge.letter, child: NonZeroU32::new(edge.to)? });
        self.steps.extend(edges.iter().map(step))?;
        self.steps.push(None)
    }
}
