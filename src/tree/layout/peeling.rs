//! Taking leaves off until only roots remain.

use core::hint::select_unpredictable;
use core::num::NonZeroU32;
use core::ops::Range;

use super::scouts::Scouts;
use super::slots::{AHEAD, BATCH, Slots};
use crate::error::HaltResult;
use crate::memory::{Buffer, prefetch};
use crate::progress::ProgressTracker;

/// With fewer leaves than this, what remains is a few long strands.
const FEW_LEAVES: usize = 8;

/// The indices of the ends of each edge, or `None` for a repeat.
pub(super) trait Ends: Iterator<Item = Option<(u32, u32)>> {}

impl<I: Iterator<Item = Option<(u32, u32)>>> Ends for I {}

/// Returns the nodes other than roots, children first, or `None` if a cycle keeps some from being peeled.
pub(super) fn peel<'m>(
    slots: &mut Slots<'m>,
    edges: impl Ends,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<Option<Buffer<'m, u32>>> {
    let len = slots.by_index.len();
    let mut order = Buffer::filled_cancellable(slots.by_index.heap(), len + 1, 0, tracker)?;
    let queue = &mut *order;
    let mut queued = 0;
    for batch in tracker.batches(0..len) {
        // Writing always and advancing sometimes avoids a branch that no processor can predict.
        for index in batch?.map(|index| index as u32) {
            queue[queued] = index;
            queued += usize::from(slots.can_go_with(index, 1));
        }
    }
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
            let scouts = send_scouts(slots, edges, tracker)?;
            peeled = peel_strands(slots, &scouts, queue, taken..queued, peeled, tracker)?;
            break;
        }
        let leaf = queue[taken];
        taken += 1;
        // If its last neighbour went first, it is a root now.
        if slots.can_go_with(leaf, 1) {
            let parent = slots.remove(leaf);
            queue[queued] = parent;
            queued += usize::from(slots.can_go_with(parent, 1));
            queue[peeled] = leaf;
            peeled += 1;
        }
    }
    order.truncate(peeled);
    Ok((peeled == slots.edge_count).then_some(order))
}

fn send_scouts<'m>(slots: &Slots<'m>, edges: impl Ends, tracker: &mut ProgressTracker<'_>) -> HaltResult<Scouts<'m>> {
    let (heap, len) = (slots.by_index.heap(), slots.by_index.len());
    let mut neighbours = Buffer::with_capacity(heap, len)?;
    for batch in tracker.batches(0..len) {
        neighbours.extend(batch?.map(|index| {
            let both = NonZeroU32::new(slots.by_index[index].neighbours);
            select_unpredictable(slots.can_go_with(index as u32, 2), both, None)
        }))?;
    }
    let mut scouts = Scouts::new(neighbours);
    // Bare metal has little cache to miss, and little room for code.
    if cfg!(target_os = "none") {
        return Ok(scouts);
    }
    // In a rooted tree, peeling only ever goes upwards.
    let directions = if slots.not_rooted.is_some() { 2 } else { 1 };
    let mut starts = Buffer::new(heap);
    for ends in edges {
        tracker.tick(1)?;
        let Some((from, to)) = ends else { continue };
        for (node, next) in [(to, from), (from, to)].into_iter().take(directions) {
            if scouts.can_start_at(node) && !slots.by_index[next as usize].is_peeled() {
                starts.push((node, next))?;
            }
        }
    }
    scouts.explore(&starts, tracker)?;
    Ok(scouts)
}

/// Finishes the peeling from the `leaves` in `order`, and returns the new count of `peeled`.
fn peel_strands(
    slots: &mut Slots<'_>,
    scouts: &Scouts<'_>,
    order: &mut [u32],
    leaves: Range<usize>,
    mut peeled: usize,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<usize> {
    let mut pending = Buffer::new(slots.by_index.heap());
    pending.extend(order[leaves].iter().copied())?;
    while let Some(leaf) = pending.pop() {
        if !slots.can_go_with(leaf, 1) {
            continue;
        }
        let heading = (leaf, slots.by_index[leaf as usize].neighbours);
        let (count, end) = scouts.follow(heading, &mut order[peeled..], tracker)?;
        let strand = &order[peeled..peeled + count];
        for (place, &node) in strand.iter().enumerate() {
            tracker.advance(1)?;
            prefetch(&slots.by_index, strand.get(place + 2 * AHEAD).copied().unwrap_or(end));
            slots.remove(node);
        }
        peeled += count;
        pending.push(end)?;
    }
    Ok(peeled)
}
