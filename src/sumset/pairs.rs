//! The simplest way to compute a sumset: add each member of one set to each member of the other.

use super::sums::Sums;
use super::target::{Addends, Operand};
use super::tile::TILE_BITS;
use crate::error::HaltResult;
use crate::progress::ProgressTracker;

/// Marks as in use each tile (block of 1,024 bits) of the bitset `sums` in which `add` will set a bit. Only tiles in
/// use are later read and cleared. This function is used when there are fewer pairs of members than tiles from the
/// least sum to the greatest, so that marking all those tiles would be wasteful.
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

/// Sets the bit in `sums` for each sum of a member of `iterated` and a member of `other`. The tiles that hold those
/// bits must already be marked as in use. For each sum whose bit was not yet set, the indices of its two members,
/// counted from each operand's `first_index`, are written to `addends[sum]`. A caller that does not need those indices
/// passes an empty `addends`.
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
