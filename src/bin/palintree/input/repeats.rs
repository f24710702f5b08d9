//! Dropping the repeats of an edge that a file lists several times. This is done during reading, so that memory use
//! depends on the number of distinct edges and not on the length of the file.
//!
//! Looking up every edge in a hash table would slow down all files for the sake of the few that have many repeats. So a
//! small sample of the edges is checked first, and all the edges are looked up only if the sample shows a repeat. The
//! library's `TreeBuilder` merges any repeats that remain when it builds the tree.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::edge::InputEdge;
use super::source_map::EdgeLines;
use crate::failure::Result;
use palintree::program_support::{Buffer, Map};

/// Removes each edge that has the same `from`, `to` and letter as an earlier one, but only if a sample of the edges
/// contains such a repeat. The edges that stay keep their order and their line numbers.
pub fn drop_if_common<'m>(edges: &mut Buffer<'m, InputEdge>, lines: &mut EdgeLines<'m>) -> Result {
    if !sample_has_repeat(edges)? {
        return Ok(());
    }
    let old_lines = std::mem::replace(lines, EdgeLines::new(edges.heap()));
    let (mut first_indexes, mut kept) = (Map::<InputEdge>::new(edges.heap()), 0);
    for index in 0..edges.len() {
        if first_indexes.get_or_insert(edges[index], index as u32)? == index as u32 {
            edges[kept] = edges[index];
            lines.record(kept, old_lines.of(index).unwrap_or(1))?;
            kept += 1;
        }
    }
    edges.truncate(kept);
    Ok(())
}

/// Whether a pseudorandom sample of 4√n of the n edges holds two equal edges from different indices of `edges`. There
/// are about 8n ways to choose two edges of the sample. If every edge is listed twice, each choice has a chance of 1/n
/// of being an edge and its repeat, so the sample is expected to show about eight repeats.
fn sample_has_repeat(edges: &Buffer<'_, InputEdge>) -> Result<bool> {
    let (hasher, mut indexes) = (BuildHasherDefault::<DefaultHasher>::default(), Map::<InputEdge>::new(edges.heap()));
    for draw in 0..4 * edges.len().isqrt() {
        let index = (hasher.hash_one(draw) % edges.len() as u64) as u32;
        if indexes.get_or_insert(edges[index as usize], index)? != index {
            return Ok(true);
        }
    }
    Ok(false)
}
