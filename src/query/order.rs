//! Sorts the palindromes that a query has gathered in a [`Collection`]. Only the collection's *members* are sorted.
//! These are the palindromes that satisfy the query's limits on length and parity.
//!
//! To order two palindromes of equal length lexicographically, it is enough to compare the first letter of each and, if
//! those are equal, their inner palindromes, which are two letters shorter. So the members of each length are sorted in
//! turn, from the shortest up, and each member is given a *rank*: its index in the sorted list of the members of its
//! length. Two inner palindromes are then compared just by their ranks. The exception is the shortest members of even
//! length and the shortest of odd length. Their inner palindromes are too short to be members and have no ranks, so
//! these members are sorted by reading their letters.

use core::ops::Range;

use super::palindrome::Palindrome;
use crate::engine::{Collection, EntryId};
use crate::error::HaltResult;
use crate::memory::{Buffer, sort_cancellable};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::Tree;

/// How many passes [`by_word`] makes over the members: two in `sort_by_length`, and one to sort the members of each
/// length. Each pass reports one unit of progress for each member.
const PASSES: u64 = 3;

/// An item together with the key that it is being sorted by.
#[derive(Clone, Copy)]
struct Keyed<T> {
    key: u64,
    item: T,
}

/// A key that compares as the pair `(major, minor)` does.
fn pair_key(major: u32, minor: u32) -> u64 {
    u64::from(major) << 32 | u64::from(minor)
}

/// A key made of the next two items of `letters`, with 0 for each letter past the end of the word. That 0 cannot cause
/// a wrong order, because only words of equal length are compared.
fn next_two(letters: &mut impl Iterator<Item = u32>) -> u64 {
    pair_key(letters.next().unwrap_or(0), letters.next().unwrap_or(0))
}

fn sort_by_keys<T>(keyed: &mut [Keyed<T>], tracker: &mut ProgressTracker<'_>) -> HaltResult {
    sort_cancellable(keyed, tracker, |one, other| one.key.cmp(&other.key))
}

/// The members, ordered by the start node of their path and then by its end node. Nodes are compared by the numbers
/// that the library's user gave them, and not by their positions in preorder.
pub(super) fn by_ends<'m>(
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
        keyed.push(Keyed { key: pair_key(found.start(), found.end()), item: member })?;
    }
    sort_by_keys(&mut keyed, tracker)?;
    let mut order = Buffer::with_capacity(heap, count)?;
    keyed.iter().try_for_each(|keyed| tracker.advance(1).and_then(|()| order.push(keyed.item)))?;
    Ok(order)
}

/// The members, ordered by length and then lexicographically. The caller must ensure that no two members spell the same
/// word.
pub(super) fn by_word<'m>(
    tree: &Tree<'_>,
    collection: &Collection<'m>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<Buffer<'m, EntryId>> {
    let heap = collection.members.heap();
    tracker.plan(PASSES * collection.members.len() as u64);
    let SortedByLength { mut order, ends } = sort_by_length(collection, tracker)?;
    let range_of = |edges: usize| edges.checked_sub(1).map_or(0, |less| ends[less] as usize)..ends[edges] as usize;
    // The rank of each member, indexed by its `EntryId`.
    let mut ranks = Buffer::filled_cancellable(heap, collection.entry_count(), 0, tracker)?;
    let mut keyed = Buffer::new(heap);
    for edges in 0..ends.len() {
        let same_length = &mut order[range_of(edges)];
        if same_length.len() <= 1 {
            tracker.tick(1)?;
            tracker.advance(same_length.len())?;
            continue;
        }
        // A palindrome of up to two edges has at most three letters, even with letters on nodes. A third letter is the
        // mirror of the first, so the first two letters are enough as a sort key, even if the inner palindrome has no
        // rank.
        let is_short = edges <= 2;
        if is_short || !range_of(edges - 2).is_empty() {
            keyed.clear();
            for &member in same_length.iter() {
                tracker.advance(1)?;
                let entry = collection.entry(member);
                debug_assert!(is_short || entry.inner.is_some());
                let mut letters = Palindrome { tree, path: entry.path }.letters();
                let key = match entry.inner {
                    Some(inner) => pair_key(letters.next().unwrap_or(0), ranks[inner]),
                    None => next_two(&mut letters),
                };
                keyed.push(Keyed { key, item: member })?;
            }
            sort_by_keys(&mut keyed, tracker)?;
            for (member, keyed) in same_length.iter_mut().zip(keyed.iter()) {
                tracker.tick(1)?;
                *member = keyed.item;
            }
        } else {
            sort_by_reading(tree, collection, same_length, tracker)?;
        }
        for (&member, rank) in same_length.iter().zip(0..) {
            tracker.tick(2)?;
            ranks[member] = rank;
        }
    }
    Ok(order)
}

/// The result of a counting sort of the members by length.
struct SortedByLength<'m> {
    order: Buffer<'m, EntryId>,
    /// `ends[k]` is the index in `order` just after the last member that has at most `k` edges.
    ends: Buffer<'m, u32>,
}

fn sort_by_length<'m>(
    collection: &Collection<'m>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<SortedByLength<'m>> {
    let heap = collection.members.heap();
    // At first, `next_index[k]` is the number of members with `k` edges. Later it is the index in `order` at which the
    // next member with `k` edges goes.
    let mut next_index = Buffer::new(heap);
    for &member in collection.members.iter() {
        tracker.advance(1)?;
        let edges = collection.entry(member).path.edges as usize;
        if next_index.len() <= edges {
            next_index.pad_to_cancellable(edges + 1, 0, tracker)?;
        }
        next_index[edges] += 1;
    }
    let mut total = 0;
    for index in next_index.iter_mut() {
        total += core::mem::replace(index, total);
    }
    let mut order = Buffer::filled_cancellable(heap, collection.members.len(), EntryId::new(0), tracker)?;
    for &member in collection.members.iter() {
        tracker.advance(1)?;
        let index = &mut next_index[collection.entry(member).path.edges as usize];
        order[*index as usize] = member;
        *index += 1;
    }
    Ok(SortedByLength { order, ends: next_index })
}

/// Sorts members of one length by a radix sort from the first letter on. Each word is read two letters at a time, and
/// only until it differs from all the other words.
fn sort_by_reading(
    tree: &Tree<'_>,
    collection: &Collection<'_>,
    members: &mut [EntryId],
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult {
    let heap = collection.members.heap();
    let mut words = Buffer::with_capacity(heap, members.len())?;
    for &member in members.iter() {
        tracker.advance(1)?;
        let unread_letters = Palindrome { tree, path: collection.entry(member).path }.letters();
        words.push(Keyed { key: 0, item: (member, unread_letters) })?;
    }
    // Each item of `ties` is a range of `words` whose words are equal as far as they have been read.
    let mut ties = Buffer::<Range<usize>>::new(heap);
    ties.push(0..words.len())?;
    while let Some(range) = ties.pop() {
        let (mut start, tied) = (range.start, &mut words[range]);
        for Keyed { key, item: (_, unread_letters) } in tied.iter_mut() {
            tracker.tick(8)?;
            *key = next_two(unread_letters);
        }
        sort_by_keys(tied, tracker)?;
        for still_tied in tied.chunk_by(|one, other| one.key == other.key) {
            tracker.tick(still_tied.len())?;
            let (_, unread_letters) = &still_tied[0].item;
            if still_tied.len() > 1 && unread_letters.len() > 0 {
                ties.push(start..start + still_tied.len())?;
            }
            start += still_tied.len();
        }
    }
    for (member, Keyed { item: (sorted, _), .. }) in members.iter_mut().zip(words.iter()) {
        tracker.tick(1)?;
        *member = *sorted;
    }
    Ok(())
}
