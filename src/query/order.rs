//! Sorting the members of a collection.
//!
//! Two palindromes of one length compare as their first letters do, and then as their inner
//! palindromes do. Ranking them length by length therefore never reads a word.

use super::palindrome::Palindrome;
use crate::engine::{Collection, EntryId};
use crate::error::HaltResult;
use crate::memory::{Buffer, sort_cancellable};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::Tree;

/// The passes over the entries that advance the tracker.
const PASSES: u64 = 3;

/// The members by the numbers of their start and then of their end.
pub(super) fn by_place<'m>(
    tree: &Tree<'_>,
    collection: &Collection<'m>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<Buffer<'m, EntryId>> {
    let (heap, count) = (collection.members.heap(), collection.members.len());
    tracker.plan(2 * count as u64);
    let mut keyed = Buffer::with_capacity(heap, count)?;
    for &member in collection.members.iter() {
        tracker.advance(1)?;
        let found = Palindrome { tree, path: collection.entry(member).path };
        keyed.push((u64::from(found.start()) << 32 | u64::from(found.end()), member))?;
    }
    sort_by_keys(&mut keyed, tracker)?;
    let mut order = Buffer::with_capacity(heap, count)?;
    keyed.iter().try_for_each(|&(_, member)| tracker.advance(1).and_then(|()| order.push(member)))?;
    Ok(order)
}

fn sort_by_keys(keyed: &mut [(u64, EntryId)], tracker: &mut ProgressTracker<'_>) -> HaltResult {
    sort_cancellable(keyed, tracker, |one, other| one.0.cmp(&other.0))
}

/// The members, shortest first and then by word.
pub(super) fn by_word<'m>(
    tree: &Tree<'_>,
    collection: &Collection<'m>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<Buffer<'m, EntryId>> {
    let heap = collection.members.heap();
    tracker.plan(PASSES * collection.entry_count() as u64);
    let (mut order, ends) = group_by_length(collection, tracker)?;
    // By entry, among those of its length. Entries that spell one word share a rank.
    let mut ranks = Buffer::filled_cancellable(heap, order.len(), 0, tracker)?;
    let mut keyed = Buffer::new(heap);
    let mut start = 0;
    for &end in ends.iter() {
        let group = &mut order[core::mem::replace(&mut start, end as usize)..end as usize];
        if group.len() <= 1 {
            tracker.advance(1)?;
            continue;
        }
        keyed.clear();
        for &entry in group.iter() {
            tracker.advance(1)?;
            keyed.push((sort_key(tree, collection, entry, &ranks), entry))?;
        }
        sort_by_keys(&mut keyed, tracker)?;
        let mut rank = 0;
        for (index, &(key, entry)) in keyed.iter().enumerate() {
            tracker.tick(2)?;
            rank += u32::from(index > 0 && key != keyed[index - 1].0);
            (group[index], ranks[entry]) = (entry, rank);
        }
    }
    drop((keyed, ranks));
    keep_members(&mut order, collection, tracker)?;
    Ok(order)
}

/// All entries by length, and where each length ends among them.
fn group_by_length<'m>(
    collection: &Collection<'m>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<(Buffer<'m, EntryId>, Buffer<'m, u32>)> {
    let (heap, count) = (collection.members.heap(), collection.entry_count());
    let mut places = Buffer::new(heap);
    for entry in (0..count).map(EntryId::new) {
        tracker.advance(1)?;
        let edges = collection.entry(entry).path.edges as usize;
        places.pad_to(edges + 1, 0)?;
        places[edges] += 1;
    }
    let mut total = 0;
    for place in places.iter_mut() {
        total += core::mem::replace(place, total);
    }
    let mut order = Buffer::filled_cancellable(heap, count, EntryId::new(0), tracker)?;
    for entry in (0..count).map(EntryId::new) {
        tracker.advance(1)?;
        let place = &mut places[collection.entry(entry).path.edges as usize];
        order[*place as usize] = entry;
        *place += 1;
    }
    Ok((order, places))
}

fn sort_key(tree: &Tree<'_>, collection: &Collection<'_>, entry: EntryId, ranks: &[u32]) -> u64 {
    let entry = collection.entry(entry);
    let mut letters = Palindrome { tree, path: entry.path }.letters();
    let first = letters.next().unwrap_or(0);
    let rest = match entry.inner {
        Some(inner) => ranks[inner],
        // No edge is inside, but with letters on nodes a middle letter can be.
        None => letters.next().unwrap_or(0),
    };
    u64::from(first) << 32 | u64::from(rest)
}

fn keep_members(
    order: &mut Buffer<'_, EntryId>,
    collection: &Collection<'_>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult {
    let mut is_member = Buffer::filled_cancellable(order.heap(), order.len(), false, tracker)?;
    for &member in collection.members.iter() {
        tracker.tick(1)?;
        is_member[member] = true;
    }
    let mut kept = 0;
    for index in 0..order.len() {
        tracker.tick(2)?;
        order[kept] = order[index];
        kept += usize::from(is_member[order[index]]);
    }
    order.truncate(kept);
    Ok(())
}
