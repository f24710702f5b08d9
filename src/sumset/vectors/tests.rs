//! Tests the inner loops that compute sumsets, with each vector instruction set that the processor has. A tile that is
//! computed as a union of shifted copies of one set must equal the same tile of the sumset that is computed by adding
//! each member of one set to each member of the other. A step of the number-theoretic transform must give the same
//! residues as the portable code, which needs no particular instruction set.

use std::vec;
use std::vec::Vec;

use super::*;
use crate::sumset::modular::lanes::LANES;
use crate::sumset::modular::residues::PRIME;
use crate::sumset::samples::{by_pairs, random_set};
use crate::sumset::tile::{TILE_BITS, TILE_BYTES, TILE_WORDS};

#[test]
fn a_union_is_a_tile_of_the_sumset() {
    let (iterated, shifted) = (random_set(0, 3000, 30), random_set(0, 3000, 40));
    let copy_bytes = 3000 / 8 + 2 + 2 * TILE_BYTES;
    let mut copies = vec![0; 8 * copy_bytes];
    for shift in 0..8 {
        for bit in shifted.iter().map(|&member| member as usize + shift) {
            copies[shift * copy_bytes + TILE_BYTES + bit / 8] |= 1 << (bit % 8);
        }
    }
    for (index, expected) in by_pairs(&iterated, &shifted).as_chunks::<TILE_WORDS>().0.iter().enumerate() {
        let reach = (index * TILE_BITS).saturating_sub(3000)..(index + 1) * TILE_BITS;
        let members: Vec<u32> = iterated.iter().copied().filter(|member| reach.contains(&(*member as usize))).collect();
        let view = TileView { copies: &copies, copy_bytes, start: (index + 1) * TILE_BYTES };
        for vectors in Vectors::available() {
            assert_eq!(vectors.union(view, &members), *expected, "{vectors:?}");
        }
    }
}

#[test]
fn every_step_gives_the_residues_of_the_portable_code() {
    let extremes: Row = [0, 1, 2, PRIME / 2, PRIME / 2 + 1, 1 << 30, PRIME - 2, PRIME - 1];
    let mut first = vec![extremes; 32];
    let mut second: Vec<Row> = extremes.repeat(4).into_iter().map(|residue| [residue; LANES]).collect();
    // Each iteration starts from the rows that the previous iteration's `Multiply` step left, so the inputs soon look
    // random.
    for node in [0, 0, 1, 2, 3, 511, 512, 99_999, (1 << 18) - 1] {
        let results = |vectors: Vectors| {
            let mut rows = [(); 3].map(|()| (first.clone(), second.clone()));
            let [split, join, multiply] = &mut rows;
            vectors.run(TransformStep::Split { low: &mut split.0, high: &mut split.1, node });
            vectors.run(TransformStep::Join { low: &mut join.0, high: &mut join.1, node });
            vectors.run(TransformStep::Multiply { target: &mut multiply.0, factor: &mut multiply.1, node });
            rows
        };
        let expected = results(Vectors::PORTABLE);
        Vectors::available().for_each(|vectors| assert_eq!(results(vectors), expected, "{vectors:?}"));
        [_, _, (first, second)] = expected;
        assert!(first.as_flattened().iter().all(|&residue| residue < PRIME));
    }
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[test]
fn neon_is_chosen() {
    assert_eq!(Vectors::widest(), Vectors(InstructionSet::Neon));
}
