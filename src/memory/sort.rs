//! Sorts a slice in place, and lets the user's progress callback cancel the sort.

use core::cmp::Ordering;

use crate::error::HaltResult;
use crate::progress::ProgressTracker;

/// Slices up to this length go to `sort_unstable_by`, which cannot be cancelled but sorts them in about a millisecond.
const SHORT: usize = 1 << 13;

/// Like `sort_unstable_by`. It allocates nothing, and if it is cancelled the items are left in an unspecified order.
///
/// The order in which equal items end up differs between platforms. So if the sorted order affects the output, `order`
/// must never return `Equal` for two different items.
pub(crate) fn sort_cancellable<T>(
    items: &mut [T],
    tracker: &mut ProgressTracker<'_>,
    mut order: impl FnMut(&T, &T) -> Ordering,
) -> HaltResult {
    // A target with no operating system uses heapsort alone, because the code of a quicksort would take a noticeable
    // part of a microcontroller's flash memory.
    if cfg!(target_os = "none") {
        return heapsort(items, tracker, &mut order);
    }
    let depth = 2 * (usize::BITS - items.len().leading_zeros());
    quicksort(items, depth, tracker, &mut order)
}

fn quicksort<T>(
    items: &mut [T],
    depth: u32,
    tracker: &mut ProgressTracker<'_>,
    order: &mut impl FnMut(&T, &T) -> Ordering,
) -> HaltResult {
    if items.len() <= SHORT {
        tracker.tick(8 * items.len())?;
        items.sort_unstable_by(order);
        return Ok(());
    }
    // `depth` is the number of levels of recursion that are still allowed. If it runs out, many pivots have split their
    // items unevenly and the time could become quadratic, so heapsort takes over.
    let Some(depth) = depth.checked_sub(1) else { return heapsort(items, tracker, order) };
    let mut sample: [usize; 15] = core::array::from_fn(|index| items.len() / 16 * (index + 1));
    for end in 1..sample.len() {
        let place = sample[..end].partition_point(|&index| order(&items[index], &items[sample[end]]).is_le());
        sample[place..=end].rotate_right(1);
    }
    items.swap(0, sample[sample.len() / 2]);
    let (pivot, rest) = items.split_at_mut(1);
    let less = partition(rest, tracker, |item| order(item, &pivot[0]).is_lt())?;
    // If few items are less than the pivot, many may be equal to it. In that case the equal items are moved to just
    // after the lesser items, which is their final place, and are left out of the recursion.
    let is_poor = less < rest.len() / 8;
    let equal = if is_poor { partition(&mut rest[less..], tracker, |item| order(item, &pivot[0]).is_eq())? } else { 0 };
    items.swap(0, less);
    quicksort(&mut items[..less], depth, tracker, order)?;
    quicksort(&mut items[less + 1 + equal..], depth, tracker, order)
}

/// Moves the items for which `goes_first` is true to the front, and returns their number. The loop does not branch on
/// the result of `goes_first`, because that branch would often be mispredicted.
fn partition<T>(
    items: &mut [T],
    tracker: &mut ProgressTracker<'_>,
    mut goes_first: impl FnMut(&T) -> bool,
) -> HaltResult<usize> {
    let mut count = 0;
    for batch in tracker.batches(0..items.len()) {
        for index in batch? {
            let is_first = goes_first(&items[index]);
            items.swap(count, index);
            count += usize::from(is_first);
        }
    }
    Ok(count)
}

fn heapsort<T>(
    items: &mut [T],
    tracker: &mut ProgressTracker<'_>,
    order: &mut impl FnMut(&T, &T) -> Ordering,
) -> HaltResult {
    let len = items.len();
    // `round` counts down. While it is at least `len`, the rounds build the heap. Each later round moves the heap's
    // greatest item to index `round`.
    for round in (0..len + len / 2).rev() {
        tracker.tick(32)?;
        let mut parent = round.saturating_sub(len);
        if round < len {
            items.swap(0, round);
        }
        let heap = &mut items[..round.min(len)];
        while parent < heap.len() / 2 {
            let mut child = 2 * parent + 1;
            child += usize::from(child + 1 < heap.len() && order(&heap[child], &heap[child + 1]).is_lt());
            if order(&heap[parent], &heap[child]).is_ge() {
                break;
            }
            heap.swap(parent, child);
            parent = child;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use core::cell::Cell;
    use core::ops::ControlFlow;
    use std::vec::Vec;

    use super::*;
    use crate::error::Halt;

    fn shapes(len: u32) -> [Vec<u32>; 6] {
        let shapes: [&dyn Fn(u32) -> u32; 6] =
            [&|i| i, &|i| len - i, &|_| 7, &|i| i % 3, &|i| i.min(len - i), &|i| i.wrapping_mul(0x9e37_79b9)];
        shapes.map(|shape| (0..len).map(shape).collect())
    }

    #[test]
    fn both_methods_agree_with_the_standard_sort() {
        for items in (0..9).chain([SHORT as u32 + 1, 40_000]).flat_map(shapes) {
            let mut expected = items.clone();
            expected.sort_unstable();
            let (mut quick, mut shallow, mut heap) = (items.clone(), items.clone(), items);
            sort_cancellable(&mut quick, &mut ProgressTracker::new(None), u32::cmp).unwrap();
            quicksort(&mut shallow, 1, &mut ProgressTracker::new(None), &mut u32::cmp).unwrap();
            heapsort(&mut heap, &mut ProgressTracker::new(None), &mut u32::cmp).unwrap();
            assert!(quick == expected && shallow == expected && heap == expected);
        }
    }

    #[test]
    fn few_comparisons_lie_between_polls() {
        for mut items in shapes(200_000) {
            let unpolled = Cell::new(0);
            let hook = |_| {
                unpolled.set(0);
                ControlFlow::Continue(())
            };
            let order = |one: &u32, other: &u32| {
                assert!(unpolled.replace(unpolled.get() + 1) < 32 * SHORT);
                one.cmp(other)
            };
            sort_cancellable(&mut items, &mut ProgressTracker::new(Some(&hook)), order).unwrap();
            let stop = |_| ControlFlow::Break(());
            assert_eq!(
                sort_cancellable(&mut items, &mut ProgressTracker::new(Some(&stop)), u32::cmp),
                Err(Halt::Cancelled)
            );
        }
    }
}
