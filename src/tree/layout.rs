//! From edges in any order to nodes in preorder, with no adjacency lists.
//!
//! Each node keeps its degree and the XOR of its neighbours. At a leaf that XOR is the one neighbour,
//! so leaves can be peeled off until only roots remain. The reverse of that order has parents first.

use core::hint::select_unpredictable;
use core::ops::Range;

use super::alphabet::{Alphabet, Interner};
use super::builder::{Edge, TreeBuilder};
use super::chains::Chains;
use super::numbering::Numbering;
use super::{Ancestors, NONE, Node, Position, Symbol, Tree, faults};
use crate::error::{EdgeFault, Error, Work};
use crate::memory::{Buffer, Heap, prefetch};
use crate::number::Number;
use crate::progress::Pacer;

/// Passes over the edges that advance the pacer.
pub(super) const PASSES: u64 = 3;

/// Items handled between two looks at the pacer.
const BATCH: usize = 4096;

/// How many items ahead a pass asks for memory. Shuffled node numbers make nearly every access a miss.
const AHEAD: usize = 16;

/// With fewer leaves than this, what remains is a few long chains.
const FEW_LEAVES: usize = 8;

/// Set in the degree of a node that some edge leads to.
const HAS_PARENT: u32 = 1 << 31;

/// Set in the degree of a node that has been peeled. No count of edges reaches it.
const PEELED: u32 = 1 << 30;

#[derive(Clone, Copy)]
struct Slot {
    /// Once the node is peeled, its offset from its parent in preorder. Later, its position.
    degree: u32,
    neighbours: u32,
    /// The XOR of its edges' symbols, each read towards it.
    symbols: u32,
    size: u32,
}

pub(super) fn build<'m>(builder: &TreeBuilder<'m>, pacer: &mut Pacer<'_>) -> Result<Tree<'m>, Error> {
    let in_a_row = |edge: &Edge| edge.to == edge.from + 1;
    if builder.node_letters.is_empty()
        && builder.edges.is_sorted_by(|one, next| in_a_row(one) && one.from < next.from)
        && builder.edges.last().is_some_and(in_a_row)
    {
        return Ok(lay_out_paths(builder, pacer)?);
    }
    let numbering = Numbering::new(builder, pacer)?;
    let mut repeats = faults::Repeats::none(builder.edges.heap());
    // Finding what is wrong takes longer than laying out a sound tree, so it waits until needed.
    // A second pass has the repeats left out, and so it succeeds.
    loop {
        let mut peeling = Peeling::gather(builder, &numbering, &repeats, pacer)?;
        let edges = builder.edges.iter().enumerate().filter(|&(index, _)| !repeats.includes(index));
        let edges = edges.map(|(index, edge)| numbering.ends(index, edge));
        if let Some(order) = peeling.peel(edges, pacer)? {
            return Ok(peeling.lay_out(order, builder, &numbering, pacer)?);
        }
        drop(peeling);
        repeats = faults::find_repeats(builder, &numbering, pacer)?;
    }
}

/// For edges that spell paths one after another, as genomes do. They are in preorder already.
fn lay_out_paths<'m>(builder: &TreeBuilder<'m>, pacer: &mut Pacer<'_>) -> Work<Tree<'m>> {
    let (edges, heap) = (&*builder.edges, builder.edges.heap());
    let paths = edges.chunk_by(|one, next| one.to == next.from);
    let mut nodes = Buffer::with_capacity(heap, edges.len() + paths.clone().count())?;
    let mut interner = Interner::new(heap, &builder.mirror, edges.len());
    pacer.set_units_per_step(PASSES);
    for path in paths {
        // As in `lay_out`, the depth holds the position of the parent for now.
        let (root, size) = (nodes.len() as u32, path.len() as u32 + 1);
        nodes.push(Node { size, depth: root, symbol: Symbol::BOUNDARY, name: path[0].from })?;
        for (edge, before) in path.iter().zip(0..) {
            pacer.advance(1)?;
            let symbol = interner.edge_letter(edge.letter)?;
            nodes.push(Node { size: size - 1 - before, depth: root + before, symbol, name: edge.to })?;
        }
    }
    let ancestors = link_ancestors(heap, &mut nodes, pacer)?;
    let (alphabet, node_letters, edge_count) = (interner.alphabet, Buffer::new(heap), edges.len() as u32);
    Ok(Tree { nodes, ancestors, alphabet, node_letters, edge_count, not_rooted: None })
}

struct Peeling<'m> {
    slots: Buffer<'m, Slot>,
    alphabet: Alphabet<'m>,
    edge_count: usize,
    not_rooted: Option<Error>,
}

impl<'m> Peeling<'m> {
    fn gather(
        builder: &TreeBuilder<'m>,
        numbering: &Numbering<'_>,
        repeats: &faults::Repeats<'_>,
        pacer: &mut Pacer<'_>,
    ) -> Work<Self> {
        let (heap, letters) = (builder.edges.heap(), &*builder.node_letters);
        let mut slots = Buffer::filled(heap, numbering.len, Slot { degree: 0, neighbours: 0, symbols: 0, size: 1 })?;
        let mut interner = Interner::new(heap, &builder.mirror, builder.edges.len());
        let mut second_parent = repeats.first_reversed.unwrap_or(usize::MAX);
        let mut edge_count = 0;
        for (index, edge) in builder.edges.iter().enumerate() {
            if index % BATCH == 0 {
                pacer.advance(BATCH)?;
            }
            if let Some(later) = builder.edges.get(index + AHEAD) {
                let (from, to) = numbering.ends(index + AHEAD, later);
                prefetch(&slots, from);
                prefetch(&slots, to);
            }
            if repeats.includes(index) {
                continue;
            }
            let (from, to) = numbering.ends(index, edge);
            let symbol = match letters {
                [] => interner.edge_letter(edge.letter)?,
                _ => interner.node_letters(letters[from as usize], letters[to as usize])?,
            };
            let slot = &mut slots[from as usize];
            slot.degree += 1;
            slot.neighbours ^= to;
            slot.symbols ^= interner.alphabet.mirror(symbol).raw();
            let slot = &mut slots[to as usize];
            second_parent = second_parent.min(if slot.degree >= HAS_PARENT { index } else { usize::MAX });
            slot.degree = (slot.degree + 1) | HAS_PARENT;
            slot.neighbours ^= from;
            slot.symbols ^= symbol.raw();
            edge_count += 1;
        }
        let not_rooted =
            builder.edges.get(second_parent).map(|edge| edge.error(second_parent, EdgeFault::SecondParent));
        Ok(Self { slots, alphabet: interner.alphabet, edge_count, not_rooted })
    }

    /// Returns the nodes other than roots, children first, or `None` if a cycle keeps some from being peeled.
    fn peel(
        &mut self,
        edges: impl Iterator<Item = (u32, u32)>,
        pacer: &mut Pacer<'_>,
    ) -> Work<Option<Buffer<'m, u32>>> {
        let mut order = Buffer::filled(self.slots.heap(), self.slots.len() + 1, 0)?;
        let queue = &mut *order;
        let mut queued = 0;
        // Writing always and advancing sometimes avoids a branch that no processor can predict.
        for index in 0..self.slots.len() as u32 {
            queue[queued] = index;
            queued += usize::from(self.can_go_with(index, 1));
        }
        let (mut taken, mut peeled) = (0, 0);
        while taken < queued {
            if taken % BATCH == 0 {
                pacer.advance(BATCH)?;
            }
            if taken + 2 * AHEAD < queued {
                prefetch(&self.slots, queue[taken + 2 * AHEAD]);
                prefetch(&self.slots, self.slots[queue[taken + AHEAD] as usize].neighbours);
            } else if queued - taken < FEW_LEAVES && self.edge_count - peeled > self.slots.len() / 8 {
                let chains = self.find_chains(edges, pacer)?;
                peeled = self.peel_chains(&chains, queue, taken..queued, peeled, pacer)?;
                break;
            }
            let leaf = queue[taken];
            taken += 1;
            // If its last neighbour went first, it is a root now.
            if self.can_go_with(leaf, 1) {
                let parent = self.remove(leaf);
                queue[queued] = parent;
                queued += usize::from(self.can_go_with(parent, 1));
                queue[peeled] = leaf;
                peeled += 1;
            }
        }
        order.truncate(peeled);
        Ok((peeled == self.edge_count).then_some(order))
    }

    fn find_chains(&self, edges: impl Iterator<Item = (u32, u32)>, pacer: &mut Pacer<'_>) -> Work<Chains<'m>> {
        let mut neighbours = Buffer::with_capacity(self.slots.heap(), self.slots.len())?;
        let in_chain =
            |index| select_unpredictable(self.can_go_with(index, 2), self.slots[index as usize].neighbours, NONE);
        neighbours.extend((0..self.slots.len() as u32).map(in_chain))?;
        let mut chains = Chains::new(neighbours);
        // Bare metal has little cache to miss, and little room for code.
        if cfg!(not(target_os = "none")) {
            let remains = |node: u32| self.slots[node as usize].degree & PEELED == 0;
            // In a rooted tree, peeling only ever goes upwards.
            let directions = if self.not_rooted.is_some() { 2 } else { 1 };
            let headings = edges.flat_map(|(from, to)| [(to, from), (from, to)].into_iter().take(directions));
            chains.scout(headings.filter(|&(node, next)| Chains::is_landmark(node) && remains(next)), pacer)?;
        }
        Ok(chains)
    }

    /// Finishes the peeling from the `leaves` in `order`, and returns the new count of `peeled`.
    fn peel_chains(
        &mut self,
        chains: &Chains<'_>,
        order: &mut [u32],
        leaves: Range<usize>,
        mut peeled: usize,
        pacer: &mut Pacer<'_>,
    ) -> Work<usize> {
        let mut pending = Buffer::new(self.slots.heap());
        pending.extend(order[leaves].iter().copied())?;
        while let Some(leaf) = pending.pop() {
            if !self.can_go_with(leaf, 1) {
                continue;
            }
            let (count, end) =
                chains.follow((leaf, self.slots[leaf as usize].neighbours), &mut order[peeled..], pacer)?;
            let chain = &order[peeled..peeled + count];
            for (place, &node) in chain.iter().enumerate() {
                pacer.advance(1)?;
                prefetch(&self.slots, chain.get(place + 2 * AHEAD).copied().unwrap_or(end));
                self.remove(node);
            }
            peeled += count;
            pending.push(end)?;
        }
        Ok(peeled)
    }

    /// Whether a node has `degree` edges left, and may be peeled. In a rooted tree the caller's roots may not.
    #[inline]
    fn can_go_with(&self, index: u32, degree: u32) -> bool {
        let ignored = if self.not_rooted.is_some() { HAS_PARENT } else { 0 };
        self.slots[index as usize].degree | ignored == HAS_PARENT | degree
    }

    /// Takes a leaf off its one neighbour, and returns that.
    #[inline]
    fn remove(&mut self, index: u32) -> u32 {
        let leaf = self.slots[index as usize];
        let parent = &mut self.slots[leaf.neighbours as usize];
        let offset = parent.size;
        parent.degree -= 1;
        parent.neighbours ^= index;
        parent.symbols ^= self.alphabet.mirror(Symbol::new(leaf.symbols as usize)).raw();
        parent.size += leaf.size;
        self.slots[index as usize].degree = offset | PEELED;
        leaf.neighbours
    }

    fn lay_out(
        self,
        order: Buffer<'m, u32>,
        builder: &TreeBuilder<'m>,
        numbering: &Numbering<'_>,
        pacer: &mut Pacer<'_>,
    ) -> Work<Tree<'m>> {
        let Self { mut slots, mut alphabet, edge_count, not_rooted } = self;
        let (heap, letters) = (slots.heap(), &*builder.node_letters);
        // Only roots have no degree. A number that no edge names is no node.
        let is_root = |slot: &Slot| slot.degree & !HAS_PARENT == 0 && (slot.size > 1 || !letters.is_empty());
        let node_count = edge_count + slots.iter().filter(|slot| is_root(slot)).count();
        // Until `link_ancestors`, the depth holds the position of the parent.
        let mut nodes = Buffer::filled(heap, node_count, Node::default())?;
        let mut position = 0;
        for (index, slot) in slots.iter_mut().enumerate().filter(|(_, slot)| is_root(slot)) {
            let name = numbering.name(index as u32);
            nodes[position as usize] = Node { size: slot.size, depth: position, symbol: Symbol::BOUNDARY, name };
            slot.degree = position;
            position += slot.size;
        }
        for (left, &index) in order.iter().enumerate().rev() {
            if left % BATCH == 0 {
                pacer.advance(BATCH)?;
            }
            if let Some(far_ahead) = left.checked_sub(2 * AHEAD) {
                prefetch(&slots, order[far_ahead]);
                prefetch(&slots, slots[order[left - AHEAD] as usize].neighbours);
            }
            let slot = slots[index as usize];
            let parent = slots[slot.neighbours as usize].degree;
            let position = parent + (slot.degree ^ PEELED);
            slots[index as usize].degree = position;
            nodes[position as usize] = Node {
                size: slot.size,
                depth: parent,
                symbol: Symbol::new(slot.symbols as usize),
                name: numbering.name(index),
            };
        }
        drop((slots, order));

        let ancestors = link_ancestors(heap, &mut nodes, pacer)?;
        let mut node_letters = Buffer::with_capacity(heap, letters.len())?;
        for (position, node) in nodes.iter().take(letters.len()).enumerate() {
            pacer.tick(1)?;
            let letter = letters[node.name as usize];
            node_letters.push(letter)?;
            if alphabet.has_mirror && builder.mirror.of(letter) != letter {
                alphabet.unmirrored_nodes.push(Position::new(position))?;
            }
        }
        Ok(Tree { nodes, ancestors, alphabet, node_letters, edge_count: edge_count as u32, not_rooted })
    }
}

/// Takes each node's parent out of its depth field, and puts the depth there.
fn link_ancestors<'m>(heap: Heap<'m>, nodes: &mut [Node], pacer: &mut Pacer<'_>) -> Work<Buffer<'m, Ancestors>> {
    let mut ancestors = Buffer::<Ancestors>::with_capacity(heap, nodes.len())?;
    for position in 0..nodes.len() {
        pacer.tick(1)?;
        let parent = Position::new(nodes[position].depth as usize);
        let (depth, jump) = match ancestors.get(parent.index()) {
            None => (0, parent),
            Some(above) => {
                let further = ancestors[above.jump].jump;
                let [low, middle, high] = [parent, above.jump, further].map(|node| nodes[node].depth);
                (low + 1, if low - middle == middle - high { further } else { parent })
            }
        };
        nodes[position].depth = depth;
        ancestors.push(Ancestors { parent, jump })?;
    }
    Ok(ancestors)
}
