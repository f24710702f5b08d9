//! Following long **strands**: stretches of nodes that have two neighbours.
//!
//! With shuffled node numbers, every step along a strand waits for a cache miss. So scouts first set out
//! from many landmarks at once, which lets their misses overlap, and log the way to the next landmark.

use core::num::NonZeroU32;

use crate::error::HaltResult;
use crate::memory::{Buffer, Map, prefetch};
use crate::progress::ProgressTracker;

const SCOUTS: usize = 16;
const LANDMARK_SPACING: u32 = 256;

/// A node in a strand, and the neighbour that it is left for.
type Heading = (u32, u32);

/// The way from a landmark to the next, or to the end of its strand.
#[derive(Clone, Copy)]
struct Leg {
    /// In the log, where the scouts take turns.
    first: usize,
    steps: usize,
    last: Heading,
}

pub(super) struct Scouts<'m> {
    /// By node, the XOR of its two neighbours, if it is in a strand. A node with one neighbour twice is in none.
    neighbours: Buffer<'m, Option<NonZeroU32>>,
    log: Buffer<'m, u32>,
    legs: Buffer<'m, Leg>,
    leg_from: Map<'m>,
}

impl<'m> Scouts<'m> {
    pub fn new(neighbours: Buffer<'m, Option<NonZeroU32>>) -> Self {
        let heap = neighbours.heap();
        Self { neighbours, log: Buffer::new(heap), legs: Buffer::new(heap), leg_from: Map::new(heap) }
    }

    fn is_landmark(node: u32) -> bool {
        node.is_multiple_of(LANDMARK_SPACING)
    }

    #[inline]
    pub fn can_start_at(&self, node: u32) -> bool {
        Self::is_landmark(node) && self.neighbours[node as usize].is_some()
    }

    /// Logs legs from `starts`, which leave landmarks by edges that remain. The last few are left out.
    pub fn explore(&mut self, starts: &[Heading], tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let mut starts = starts.iter().copied();
        let mut scouts = [None; SCOUTS];
        loop {
            tracker.tick(4 * SCOUTS)?;
            for scout in &mut scouts {
                let (start, mut leg) = match scout.take() {
                    Some(under_way) => under_way,
                    None => {
                        let Some(start) = starts.next() else { return Ok(()) };
                        (start, Leg { first: self.log.len(), steps: 0, last: start })
                    }
                };
                let onward = step(&self.neighbours, leg.last);
                if let Some(last) = onward {
                    (leg.last, leg.steps) = (last, leg.steps + 1);
                }
                prefetch(&self.neighbours, leg.last.1);
                self.log.push(leg.last.0)?;
                if onward.is_some_and(|(node, _)| !Self::is_landmark(node)) {
                    *scout = Some((start, leg));
                } else if leg.steps > 0 {
                    self.leg_from.get_or_insert(start, self.legs.len() as u32)?;
                    self.legs.push(leg)?;
                }
            }
        }
    }

    /// Writes the node of `heading` and the rest of its strand to `order`. Returns how many nodes those
    /// are, and the node that the strand leads to.
    pub fn follow(
        &self,
        mut heading: Heading,
        order: &mut [u32],
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<(usize, u32)> {
        order[0] = heading.0;
        let mut count = 1;
        loop {
            if let Some(leg) = Self::is_landmark(heading.0).then(|| self.leg_from.get(heading)).flatten() {
                let Leg { first, steps, last } = self.legs[leg as usize];
                let logged = self.log[first..].iter().step_by(SCOUTS);
                order[count..count + steps].iter_mut().zip(logged).for_each(|(place, &node)| *place = node);
                (heading, count) = (last, count + steps);
                tracker.tick(steps)?;
                continue;
            }
            let Some(onward) = step(&self.neighbours, heading) else { return Ok((count, heading.1)) };
            order[count] = onward.0;
            (heading, count) = (onward, count + 1);
            tracker.tick(8)?;
        }
    }
}

#[inline]
fn step(neighbours: &[Option<NonZeroU32>], (node, next): Heading) -> Option<Heading> {
    neighbours[next as usize].map(|both| (next, both.get() ^ node))
}
