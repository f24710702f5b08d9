//! Removes ("peels") leaves one by one until only one root remains for each tree of the input, which may be a forest.
//! Children are removed before their parents. `preorder.rs` later uses the order of removal to arrange the nodes in
//! preorder.

use core::hint::select_unpredictable;
use core::num::NonZeroU32;
use core::ops::Range;

use super::slots::{AHEAD, BATCH, Slots};
use super::unbranched::{DirectedEdge, UnbranchedPaths};
use crate::error::HaltResult;
use crate::memory::{Buffer, prefetch};
use crate::number::Number;
use crate::progress::ProgressTracker;

/// When fewer leaves than this are waiting to be peeled, the remaining tree consists of a few unbranched paths. If more
/// than an eighth of the nodes are still to be peeled at that point, they are peeled a whole path at a time.
const FEW_LEAVES: usize = 8;

/// [`UnbranchedPaths`] is used only if the whole input has at least this many nodes. A smaller tree fits in the cache,
/// so its paths can simply be followed node by node.
const MIN_NODES_TO_TRACE: usize = 1 << 11;

/// [`sort_by_symbol`] is used only if the alphabet has at least this many symbols. A search of the finished tree has
/// tables that are indexed by symbol, and the sort reduces the cache misses in those tables. With fewer symbols, those
/// tables fit in the cache anyway.
const MIN_SYMBOLS_TO_SORT: usize = 1 << 16;

/// [`sort_by_symbol`] divides the symbols into at most this many ranges, and sorts the leaves only by the range that
/// their symbol is in.
const SYMBOL_RANGES: usize = 1 << 10;

/// An iterator over the edges. For each edge it gives the indices of the two end nodes in `Slots::by_index`, or `None`
/// if the edge is known to repeat an earlier edge.
pub(super) trait EdgeEnds: Iterator<Item = Option<(u32, u32)>> {}

impl<I: Iterator<Item = Option<(u32, u32)>>> EdgeEnds for I {}

/// Peels the tree, and returns the indices of all nodes other than the roots, with children before their parents.
/// Returns `None` if a cycle or a repeated edge keeps some nodes from being peeled.
pub(super) fn peel<'m>(
    slots: &mut Slots<'m>,
    edges: impl EdgeEnds,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<Option<Buffer<'m, u32>>> {
    let len = slots.by_index.len();
    let mut order = Buffer::filled_cancellable(slots.by_index.heap(), len + 1, 0, tracker)?;
    let mut queued = 0;
    for batch in tracker.batches(0..len) {
        // `order` also serves as the queue of leaves that wait to be peeled. Every node is written to the end of the
        // queue, but only a leaf stays there, because `queued` advances only for a leaf. That avoids an unpredictable
        // branch.
        for index in batch?.map(|index| index as u32) {
            order[queued] = index;
            queued += usize::from(slots.is_peelable_with_degree(index, 1));
        }
    }
    if slots.alphabet.len() >= MIN_SYMBOLS_TO_SORT {
        sort_by_symbol(&mut order[..queued], slots, tracker)?;
    }
    let queue = &mut *order;
    let (mut taken, mut peeled) = (0, 0);
    while taken < queued {
        debug_assert!(peeled <= taken, "the order overwrites only what has left the queue");
        if taken % BATCH == 0 {
            tracker.advance(BATCH)?;
        }
        if taken + 2 * AHEAD < queued {
            prefetch(&slots.by_index, queue[taken + 2 * AHEAD]);
            prefetch(&slots.by_index, slots.by_index[queue[taken + AHEAD] as usize].neighbours);
        } else if queued - taken < FEW_LEAVES && slots.edge_count - peeled > len / 8 {
            // Tracing records the nodes of the unbranched paths in advance, by following several stretches at once (see
            // `UnbranchedPaths`). Its only gain is that the waits for cache misses overlap, so it is left out on a
            // microcontroller, which has no cache and little room for code.
            let is_worth_tracing = !cfg!(target_os = "none") && len >= MIN_NODES_TO_TRACE;
            let paths = is_worth_tracing.then(|| trace_unbranched_paths(slots, edges, tracker)).transpose()?;
            peeled = peel_unbranched_paths(slots, paths.as_ref(), queue, taken..queued, peeled, tracker)?;
            break;
        }
        let leaf = queue[taken];
        taken += 1;
        // A queued leaf has become a root if its only neighbour was peeled first.
        if slots.is_peelable_with_degree(leaf, 1) {
            let parent = slots.remove(leaf);
            queue[queued] = parent;
            queued += usize::from(slots.is_peelable_with_degree(parent, 1));
            queue[peeled] = leaf;
            peeled += 1;
        }
    }
    order.truncate(peeled);
    Ok((peeled == slots.edge_count).then_some(order))
}

/// Sorts the `leaves` roughly by the symbol of each leaf's edge. Siblings get their positions in preorder in the order
/// in which they are peeled, so a search later meets sibling leaves roughly in the order of their symbols. The search
/// then reads the tables that are indexed by symbol sequentially, which avoids cache misses.
fn sort_by_symbol(leaves: &mut [u32], slots: &Slots<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
    let (heap, shift) = (slots.by_index.heap(), (slots.alphabet.len() / SYMBOL_RANGES).ilog2() + 1);
    let range_of = |leaf: u32| slots.by_index[leaf as usize].symbol().index() >> shift;
    let mut places = Buffer::filled(heap, SYMBOL_RANGES, 0u32)?;
    let mut unsorted = Buffer::with_capacity(heap, leaves.len())?;
    for &leaf in leaves.iter() {
        tracker.tick(1)?;
        places[range_of(leaf)] += 1;
        unsorted.push(leaf)?;
    }
    places.iter_mut().fold(0, |start, place| start + core::mem::replace(place, start));
    for &leaf in unsorted.iter() {
        tracker.tick(2)?;
        let place = &mut places[range_of(leaf)];
        leaves[*place as usize] = leaf;
        *place += 1;
    }
    Ok(())
}

/// Follows the unbranched paths among the nodes that are not yet peeled, and records the order of their nodes.
fn trace_unbranched_paths<'m>(
    slots: &Slots<'m>,
    edges: impl EdgeEnds,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<UnbranchedPaths<'m>> {
    let (heap, len) = (slots.by_index.heap(), slots.by_index.len());
    let mut neighbours = Buffer::with_capacity(heap, len)?;
    for batch in tracker.batches(0..len) {
        neighbours.extend(batch?.map(|index| {
            let both = NonZeroU32::new(slots.by_index[index].neighbours);
            select_unpredictable(slots.is_peelable_with_degree(index as u32, 2), both, None)
        }))?;
    }
    let mut paths = UnbranchedPaths::new(neighbours);
    // A rooted tree is peeled only from child to parent, so its paths are traced in that direction alone.
    let directions = if slots.not_rooted.is_some() { 2 } else { 1 };
    let mut starts = Buffer::new(heap);
    for ends in edges {
        tracker.tick(1)?;
        let Some((from, to)) = ends else { continue };
        for (node, next) in [(to, from), (from, to)].into_iter().take(directions) {
            if paths.can_start_at(node) && !slots.by_index[next as usize].is_peeled() {
                starts.push(DirectedEdge { from: node, to: next })?;
            }
        }
    }
    paths.trace(&starts, tracker)?;
    Ok(paths)
}

/// Peels the rest of the tree a whole path at a time, starting from the nodes in `order[leaves]`. Returns the total
/// number of peeled nodes, including those that were peeled before this call.
fn peel_unbranched_paths(
    slots: &mut Slots<'_>,
    paths: Option<&UnbranchedPaths<'_>>,
    order: &mut [u32],
    leaves: Range<usize>,
    mut peeled: usize,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<usize> {
    // The leaves are copied out of `order`, because the nodes that are peeled next are written over them.
    let mut waiting = [0; FEW_LEAVES];
    waiting[..leaves.len()].copy_from_slice(&order[leaves.clone()]);
    for mut leaf in waiting.into_iter().take(leaves.len()).rev() {
        while slots.is_peelable_with_degree(leaf, 1) {
            let edge = DirectedEdge { from: leaf, to: slots.by_index[leaf as usize].neighbours };
            order[peeled] = leaf;
            let (count, end) = match paths {
                Some(paths) => paths.follow(edge, &mut order[peeled..], tracker)?,
                None => (1, edge.to),
            };
            let path = &order[peeled..peeled + count];
            for (place, &node) in path.iter().enumerate() {
                tracker.advance(1)?;
                prefetch(&slots.by_index, path.get(place + 2 * AHEAD).copied().unwrap_or(end));
                slots.remove(node);
            }
            (peeled, leaf) = (peeled + count, end);
        }
    }
    Ok(peeled)
}
