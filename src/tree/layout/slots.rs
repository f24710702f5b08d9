//! What each node knows of its edges while leaves are peeled off.

use crate::error::{EdgeFault, Error, HaltResult};
use crate::memory::{Buffer, prefetch};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::Symbol;
use crate::tree::alphabet::{Alphabet, Interner};
use crate::tree::faults::Repeats;
use crate::tree::input::Input;
use crate::tree::numbering::Numbering;

/// Items handled between two looks at the tracker.
pub(super) const BATCH: usize = 4096;

/// How many items ahead a pass asks for memory. Shuffled node numbers make nearly every access a miss.
pub(super) const AHEAD: usize = 16;

/// Set in the state of a node that some edge leads to.
const HAS_PARENT: u32 = 1 << 31;

/// Set in the state of a node that has been peeled.
const PEELED: u32 = 1 << 30;
const _: () = assert!(crate::MAX_EDGES < PEELED, "no degree, offset or size reaches the flags");

/// Sixteen bytes, so that one miss of the cache fetches it.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    /// Its degree; once it is peeled, its offset from its parent in preorder; once it is placed, its position.
    state: u32,
    /// The XOR of its neighbours: once it is peeled, its parent.
    pub neighbours: u32,
    /// The XOR of its edges' symbols, each read towards it.
    symbols: u32,
    /// Itself, and all that was peeled into it.
    pub size: u32,
}

impl Slot {
    /// Only until it is placed.
    #[inline]
    pub fn is_peeled(self) -> bool {
        self.state & PEELED != 0
    }

    /// Whether it stayed, and has no edge left. Only until it is placed.
    #[inline]
    pub fn is_alone(self) -> bool {
        self.state & !HAS_PARENT == 0
    }

    #[inline]
    pub fn offset(self) -> u32 {
        debug_assert!(self.is_peeled());
        self.state ^ PEELED
    }

    /// What the one edge of a leaf reads as, towards it.
    #[inline]
    pub fn symbol(self) -> Symbol {
        Symbol::new(self.symbols as usize)
    }

    #[inline]
    pub fn place(&mut self, position: u32) {
        self.state = position;
    }

    /// Only once it is placed.
    #[inline]
    pub fn position(self) -> u32 {
        self.state
    }
}

pub(super) struct Slots<'m> {
    /// By the indices of a [`Numbering`].
    pub by_index: Buffer<'m, Slot>,
    pub alphabet: Alphabet<'m>,
    /// Without repeats.
    pub edge_count: usize,
    pub not_rooted: Option<Error>,
}

impl<'m> Slots<'m> {
    pub fn gather(
        input: &Input<'_, 'm>,
        numbering: &Numbering<'_>,
        repeats: &Repeats<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Self> {
        let &Input { edges, node_letters, heap, .. } = input;
        let lone = Slot { state: 0, neighbours: 0, symbols: 0, size: 1 };
        let mut slots = Buffer::filled_cancellable(heap, numbering.len, lone, tracker)?;
        let mut interner = Interner::new(heap, input.mirror, edges.len());
        let (mut second_parent, mut edge_count) = (None, 0);
        for (index, edge) in edges.iter().enumerate() {
            if index % BATCH == 0 {
                tracker.advance(BATCH)?;
            }
            if let Some(later) = edges.get(index + AHEAD) {
                let (from, to) = numbering.ends(index + AHEAD, later);
                prefetch(&slots, from);
                prefetch(&slots, to);
            }
            if repeats.includes(index) {
                continue;
            }
            let (from, to) = numbering.ends(index, edge);
            let symbol = match node_letters {
                [] => interner.edge_letter(edge.letter, tracker)?,
                _ => interner.node_letters(node_letters[from as usize], node_letters[to as usize])?,
            };
            let slot = &mut slots[from as usize];
            slot.state += 1;
            slot.neighbours ^= to;
            slot.symbols ^= interner.alphabet.mirror(symbol).raw();
            let slot = &mut slots[to as usize];
            if second_parent.is_none() && slot.state >= HAS_PARENT {
                second_parent = Some(index);
            }
            slot.state = (slot.state + 1) | HAS_PARENT;
            slot.neighbours ^= from;
            slot.symbols ^= symbol.raw();
            edge_count += 1;
        }
        let first_fault = second_parent.into_iter().chain(repeats.first_reversed).min();
        let not_rooted = first_fault.map(|index| edges[index].error(index, EdgeFault::SecondParent));
        Ok(Self { by_index: slots, alphabet: interner.alphabet, edge_count, not_rooted })
    }

    /// Whether a node has `degree` edges left, and may be peeled. In a rooted tree the caller's roots may not.
    #[inline]
    pub fn can_go_with(&self, index: u32, degree: u32) -> bool {
        let ignored = if self.not_rooted.is_some() { HAS_PARENT } else { 0 };
        self.by_index[index as usize].state | ignored == HAS_PARENT | degree
    }

    /// Takes a leaf off its one neighbour, and returns that.
    #[inline]
    pub fn remove(&mut self, index: u32) -> u32 {
        debug_assert!(self.can_go_with(index, 1));
        let leaf = self.by_index[index as usize];
        let parent = &mut self.by_index[leaf.neighbours as usize];
        let offset = parent.size;
        parent.state -= 1;
        parent.neighbours ^= index;
        parent.symbols ^= self.alphabet.mirror(leaf.symbol()).raw();
        parent.size += leaf.size;
        self.by_index[index as usize].state = offset | PEELED;
        leaf.neighbours
    }
}
