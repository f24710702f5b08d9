//! Sumsets by adding every pair.

use super::sums::Sums;
use super::target::{Addends, Operand};
use super::tile::TILE_BITS;
use crate::error::HaltResult;
use crate::progress::ProgressTracker;

/// Marks the tile of each sum as used, for sets so sparse that most tiles between them stay empty.
pub(super) fn use_tiles(
    [listed, other]: [Operand<'_>; 2],
    sums: &mut Sums<'_>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult {
    for &member in listed.members {
        tracker.tick(other.members.len())?;
        other.members.iter().try_for_each(|&partner| sums.use_tile((member + partner) as usize / TILE_BITS))?;
    }
    Ok(())
}

/// Sets the bit of each sum. Unless `addends` is empty, it gets those of each sum that is new.
pub(super) fn add(
    [listed, other]: [Operand<'_>; 2],
    sums: &mut Sums<'_>,
    addends: &mut [Addends],
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult {
    let words = sums.tiles.as_flattened_mut();
    for (&member, index) in listed.members.iter().zip(listed.first_index..) {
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
