//! The simplest way to compute a sumset: add each member of one set to each member of the other.

use super::sums::Sums;
use super::target::{Addends, Operand};
use super::tile::TILE_BITS;
use crate::error::HaltResult;
use crate::progress::ProgressTracker;

/// Marks as in use each tile (block of 1,024 bits) of `sums` that will get a sum. This is for sets with so few pairs
/// that most tiles between the least and the greatest sum get no sum.
pub(super) fn use_tiles(
    [iterated, other]: [Operand<'_>; 2],
    sums: &mut Sums<'_>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult {
    for &member in iterated.members {
        tracker.tick(other.members.len())?;
        other.members.iter().try_for_each(|&partner| sums.use_tile((member + partner) as usize / TILE_BITS))?;
    }
    Ok(())
}

/// Sets the bit of each sum, whose tile must be in use already. The addends of each new sum are written to
/// `addends[sum]`, unless `addends` is empty.
pub(super) fn add(
    [iterated, other]: [Operand<'_>; 2],
    sums: &mut Sums<'_>,
    addends: &mut [Addends],
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult {
    let words = sums.tiles.as_flattened_mut();
    for (&member, index) in iterated.members.iter().zip(iterated.first_index..) {
        tracker.tick(other.members.len().div_ceil(2))?;
        let sums = other.members.iter().map(|&partner| (member + partner) as usize);
        if addends.is_empty() {
            sums.for_each(|sum| words[sum / 64] |= 1 << (sum % 64));
            continue;
        }
        for (sum, partner) in sums.zip(other.first_index..) {
            if words[sum / 64] & 1 << (sum % 64) == 0 {
                words[sum / 64] |= 1 << (sum % 64);
                addends[sum] = [index, partner];
            }
        }
    }
    Ok(())
}
