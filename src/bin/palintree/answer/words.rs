//! Listing the distinct words that records have left behind.

use super::request::{Order, Sheet};
use crate::failure::Result;
use crate::input::Name;
use crate::output::InRecord;
use palintree::program_support::{Buffer, Heap};
use palintree::{Options, Records};

pub(super) fn print_words<'n>(
    records: &mut Records<'_>,
    order: Order,
    name_of: impl Fn(u64) -> &'n str,
    heap: Heap<'_>,
    sheet: &mut Sheet<'_, '_>,
) -> Result {
    if order == Order::Sorted {
        records.sort(&Options::new())?;
    }
    let words = (0..records.count_distinct()).filter_map(|index| records.word(index));
    let longest = words.clone().map(|word| word.range().len()).max().unwrap_or(0);
    let ends = words.clone().map(|word| Name::InRecord(name_of(word.record()), word.range().end as u32));
    sheet.listing.fit_any(ends, longest);

    let mut room = Buffer::filled(heap, longest, 0)?;
    for word in words {
        let place = word.range();
        // Spelling takes a step for each letter. A line with no word needs only the length.
        let letters = if sheet.listing.has_words() { word.spell(&mut room)? } else { &room[..place.len()] };
        sheet.listing.print(InRecord { record: name_of(word.record()), start: place.start, word: letters }, sheet.out);
        if sheet.out.has_failed() {
            break;
        }
    }
    Ok(())
}
