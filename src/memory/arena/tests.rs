//! Tests `Arena`, the allocator that hands out blocks of one fixed buffer. Under random requests, a block's contents
//! must not be overwritten while it is allocated, and freed space must be usable again.

use std::boxed::Box;
use std::vec::Vec;

use allocator_api2::vec::Vec as VecIn;

use super::*;

fn arena(skip: usize, size: usize) -> Arena {
    let buffer = Box::leak(Box::new_uninit_slice(size + 2 * GRANULE));
    let start = buffer.as_ptr().align_offset(GRANULE) + skip;
    Arena::new(&mut buffer[start..start + size])
}

fn fits(arena: &Arena, size: usize) -> bool {
    VecIn::<u8, _>::new_in(arena).try_reserve_exact(size).is_ok()
}

/// Grows and frees blocks at random. Each block is filled with a different byte value, so that an overlap of two blocks
/// is detected. Returns the number of requests that the arena refused for lack of space.
fn random_operations(arena: &Arena, seed: u8) -> usize {
    let mut blocks: Vec<_> = (0..16).map(|_| VecIn::<u8, _>::new_in(arena)).collect();
    let (mut state, mut refusals) = (u64::from(seed), 0);
    for _ in 0..5000 {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        let (index, extra) = ((state >> 60) as usize, (state >> 32) as usize % 200);
        let (block, filler) = (&mut blocks[index], seed * 16 + index as u8);
        assert!(block.iter().all(|&byte| byte == filler));
        if extra % 3 == 0 {
            *block = VecIn::new_in(arena);
        } else if block.try_reserve_exact(extra).is_ok() {
            assert!(block.is_empty() || block.as_ptr().addr() % GRANULE == 0);
            block.resize(block.len() + extra, filler);
        } else {
            refusals += 1;
        }
    }
    refusals
}

#[test]
fn freed_blocks_join_up_again() {
    let arena = arena(0, 4096);
    assert!(random_operations(&arena, 1) > 0);
    assert!(fits(&arena, 4096) && !fits(&arena, 4097));
}

#[test]
fn threads_share_one_arena() {
    let arena = &arena(0, 16384);
    std::thread::scope(|scope| (0..4).for_each(|seed| drop(scope.spawn(move || random_operations(arena, seed)))));
    assert!(fits(arena, 16384));
}

#[test]
fn the_high_water_mark_is_the_size_needed() {
    let roomy = arena(0, 1 << 20);
    assert_eq!(random_operations(&roomy, 2), 0);
    assert_eq!(random_operations(&arena(0, roomy.high_water()), 2), 0);
    assert!(roomy.high_water() < 1 << 15);
}

#[test]
fn only_whole_aligned_granules_are_used() {
    for (skip, size, room) in [(0, 0, 0), (3, 12, 0), (3, 28, 0), (3, 29, 16), (0, 47, 32)] {
        let arena = arena(skip, size);
        assert!(fits(&arena, room) && !fits(&arena, room + 1));
    }
    assert!(arena(0, 4096).allocate(Layout::from_size_align(64, 32).unwrap()).is_err());
}

#[test]
fn a_block_grows_in_place_when_no_copy_would_fit() {
    let arena = arena(0, 1024);
    let mut block = VecIn::<u8, _>::with_capacity_in(600, &arena);
    assert!(block.try_reserve_exact(1024).is_ok());
}
