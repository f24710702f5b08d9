//! Tests `Buffer`, trees that threads share, and the three kinds of `palintree_memory`: one on the default allocator,
//! one on the caller's allocator, and one in a fixed buffer.

use std::alloc::{Layout, alloc, dealloc};
use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ptr::{null, null_mut};
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use palintree::Memory;
use palintree::allocator_api2::vec::Vec as VecIn;
use palintree::internals::c::*;
use palintree::internals::{Buffer, Heap, HugePages};

use crate::{ok, value};

#[test]
fn a_buffer_drops_each_item_once() {
    let memory = Memory::new().limited_to(1000);
    let mut boxes = Buffer::new(Heap::from(&memory));
    boxes.extend((0..20).map(Box::new)).unwrap();
    // `filter` gives a minimum length of 0, so this `extend` cannot reserve all its room in advance.
    boxes.extend((20..40).filter(|number| number % 2 == 0).map(Box::new)).unwrap();
    assert!(boxes.reserve(1000).is_err() && boxes.reserve(usize::MAX).is_err());
    assert_eq!(boxes.pop(), Some(Box::new(38)));
    boxes.truncate(3);
    *boxes[0] = 7;
    assert_eq!(boxes.iter().map(|number| **number).sum::<u32>(), 10);
    drop(boxes);
    assert_eq!(memory.in_use(), 0);
}

#[test]
fn a_buffer_copies_bytes() {
    let mut bytes = Buffer::filled(Heap::default(), 2, b'a').unwrap();
    bytes.extend_from_slice(b"bc").unwrap();
    bytes.extend_from_within(1..4).unwrap();
    assert_eq!(&*bytes, b"aabcabc");
}

#[test]
fn a_memory_is_an_allocator() {
    let memory = Memory::with_allocator(&HugePages);
    let mut bytes = VecIn::new_in(&memory);
    bytes.extend(0..100u8);
    bytes.reserve_exact(1000);
    assert_eq!((bytes[99], memory.in_use()), (99, 1100));
}

#[test]
fn a_block_keeps_its_contents_as_it_grows_into_huge_pages() {
    const MIB: usize = 1 << 20;
    let memory = Memory::with_allocator(&HugePages);
    let mut bytes = VecIn::new_in(&memory);
    bytes.extend(0..100u8);
    // The block grows within the global allocator, into a mapping, within that mapping, and into a longer mapping.
    let sizes = [2 * MIB - 1, 2 * MIB + 1, 4 * MIB, 9 * MIB];
    for size in sizes {
        bytes.reserve_exact(size - bytes.len());
        assert_eq!(memory.in_use(), size);
        assert!(bytes.iter().copied().eq(0..100));
        bytes.spare_capacity_mut().last_mut().unwrap().write(7);
    }
    drop(bytes);
    assert_eq!(memory.in_use(), 0);
}

#[test]
#[cfg(target_pointer_width = "64")]
#[cfg_attr(miri, ignore = "Miri stops instead of refusing the request")]
fn a_mapping_that_the_kernel_refuses_is_an_error() {
    let memory = Memory::with_allocator(&HugePages);
    let mut bytes = VecIn::new_in(&memory);
    assert!(bytes.try_reserve_exact(1 << 62).is_err());
    bytes.reserve_exact(2 << 20);
    bytes.push(7u8);
    assert!(bytes.try_reserve_exact(1 << 62).is_err());
    assert_eq!((bytes[0], memory.in_use()), (7, 2 << 20));
}

/// Builds a tree in `memory`, and shares it with two threads. Each thread queries the tree and frees its reference.
unsafe fn share_a_tree(memory: *mut palintree_memory) {
    let block = value(|out| palintree_memory_allocate(memory.as_ref(), 20, out, None));
    block.cast::<u8>().write_bytes(7, 20);
    let tree = value(|out| palintree_tree_from_string(memory, c"abba".as_ptr(), 4, out, None));
    assert_eq!(*block.cast::<[u8; 20]>(), [7; 20]);
    palintree_memory_deallocate(memory.as_ref(), block, 20);
    palintree_memory_free(memory);
    std::thread::scope(|scope| {
        for _ in 0..2 {
            ok(palintree_tree_retain(tree, None));
            let owned = AtomicPtr::new(tree);
            scope.spawn(move || {
                let tree = owned.load(Relaxed);
                assert_eq!(value(|out| palintree_count(tree.as_ref(), None, out, None)), 4);
                palintree_tree_free(tree);
            });
        }
        palintree_tree_free(tree);
    });
}

#[test]
fn the_default_allocator() {
    unsafe { share_a_tree(value(|out| palintree_memory_new(None, usize::MAX, out, None))) }
}

#[test]
fn the_callers_allocator() {
    unsafe extern "C" fn allocate(_: *mut c_void, size: usize, alignment: usize) -> *mut c_void {
        alloc(Layout::from_size_align(size, alignment).unwrap()).cast()
    }
    unsafe extern "C" fn deallocate(_: *mut c_void, block: *mut c_void, size: usize, alignment: usize) {
        dealloc(block.cast(), Layout::from_size_align(size, alignment).unwrap())
    }
    let hooks = palintree_allocator { allocate: Some(allocate), deallocate: Some(deallocate), context: null_mut() };
    unsafe { share_a_tree(value(|out| palintree_memory_new(Some(&hooks), usize::MAX, out, None))) }
}

#[test]
fn a_misaligned_buffer() {
    let mut buffer = Box::<[u8]>::new_uninit_slice(1 << 16);
    let start = buffer[3..].as_mut_ptr().cast();
    unsafe { share_a_tree(value(|out| palintree_memory_new_in_buffer(start, 60_000, out, None))) }
}

#[test]
fn a_builder_grows_until_its_buffer_is_full() {
    let mut buffer = [MaybeUninit::<u8>::uninit(); 2048];
    let mut error = MaybeUninit::uninit();
    unsafe {
        let memory = value(|out| palintree_memory_new_in_buffer(buffer.as_mut_ptr().cast(), 2048, out, None));
        let builder = value(|out| palintree_builder_new(memory, out, None));
        let mut add = |node| palintree_builder_add_edge(builder.as_mut(), node, node + 1, 0, Some(&mut error));
        let added = (0..).take_while(|&node| add(node) == PALINTREE_OK).count();
        assert!(added > 50 && error.assume_init().status == PALINTREE_OUT_OF_MEMORY);
        let options = value(|out| palintree_options_new(null(), out, None));
        ok(palintree_options_set_memory(options.as_mut(), memory, None));
        palintree_memory_free(memory);
        palintree_builder_free(builder);
        palintree_options_free(options);
    }
}
