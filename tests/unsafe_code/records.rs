//! Calls the C functions that search records. The record is the DNA `GAATTC`.

use std::ffi::c_void;
use std::ptr::{null, null_mut};

use palintree::internals::c::*;

use crate::{EMPTY_BATCH, batched_lengths, gather, ok, push, value};

const RECORD: *const u8 = b"GAATTC".as_ptr();

unsafe fn dna() -> *mut palintree_records {
    let records = value(|out| palintree_records_new(null(), out, None));
    ok(palintree_records_set_dna(records.as_mut(), None));
    records
}

unsafe extern "C" fn receive_length(user: *mut c_void, start: u32, end: u32) -> i32 {
    push(user, end - start)
}

#[test]
fn words() {
    let (mut ends, mut letters, mut counts) = ([0; 3], [0; 12], [0; 7]);
    unsafe {
        let records = dna();
        ok(palintree_records_add(records.as_mut(), RECORD, 6, None, None));
        ok(palintree_records_read_words(records.as_ref(), 0, 3, null_mut(), null_mut(), ends.as_mut_ptr(), None));
        ok(palintree_records_read_letters(records.as_ref(), 0, 3, letters.as_mut_ptr(), 12, None));
        value(|out| palintree_records_count_by_length(records.as_ref(), None, counts.as_mut_ptr(), 7, out, None));
        assert_eq!((ends, &letters, counts), ([4, 5, 6], b"ATAATTGAATTC", [0, 0, 1, 0, 1, 0, 1]));
        palintree_records_free(records);
    }
}

#[test]
fn paths() {
    let (mut starts, mut ends) = ([0; 4], [0; 4]);
    unsafe {
        let records = dna();
        assert_eq!(value(|out| palintree_records_count_paths(records.as_mut(), RECORD, 6, None, 0, out, None)), 3);
        assert_eq!(value(|out| palintree_records_longest(records.as_mut(), RECORD, 6, None, None, out, None)), 6);
        let lengths: Vec<u32> = gather(|user| {
            palintree_records_for_each_path(records.as_mut(), RECORD, 6, None, 0, Some(receive_length), user, None)
        });
        let batched = batched_lengths(EMPTY_BATCH, |batch, callback, user| {
            palintree_records_for_each_path_batched(records.as_mut(), RECORD, 6, None, 0, batch, callback, user, None)
        });
        assert!(lengths == [6, 4, 2] && batched == lengths);
        let (first, second) = (starts.as_mut_ptr(), ends.as_mut_ptr());
        value(|out| palintree_records_read_paths(records.as_mut(), RECORD, 6, None, 0, 0, first, second, 4, out, None));
        assert_eq!((starts, ends), ([0, 1, 2, 0], [6, 5, 4, 0]));
        palintree_records_free(records);
    }
}

#[test]
fn outermost_paths() {
    unsafe {
        let records = dna();
        let lengths: Vec<u32> = gather(|user| {
            palintree_records_for_each_outermost_path(
                records.as_mut(),
                RECORD,
                6,
                None,
                Some(receive_length),
                user,
                None,
            )
        });
        let batched = batched_lengths(EMPTY_BATCH, |batch, callback, user| {
            palintree_records_for_each_outermost_path_batched(
                records.as_mut(),
                RECORD,
                6,
                None,
                batch,
                callback,
                user,
                None,
            )
        });
        assert!(lengths == [6] && batched == lengths);
        palintree_records_free(records);
    }
}

#[test]
fn counts() {
    let mut counts = [0; 7];
    unsafe {
        let records = dna();
        ok(palintree_records_set_counting(records.as_mut(), 1, None));
        (0..2).for_each(|_| ok(palintree_records_add(records.as_mut(), RECORD, 6, None, None)));
        ok(palintree_records_read_counts(records.as_ref(), 0, 3, counts.as_mut_ptr(), None));
        assert_eq!(counts[..3], [2, 2, 2]);
        let room = counts.as_mut_ptr();
        value(|out| palintree_records_count_paths_by_length(records.as_mut(), RECORD, 6, None, room, 7, out, None));
        assert_eq!(counts, [0, 0, 1, 0, 1, 0, 1]);
        palintree_records_free(records);
    }
}

#[test]
fn stems() {
    unsafe extern "C" fn receive(user: *mut c_void, stem: *const palintree_stem) -> i32 {
        push(user, (*stem).arm)
    }
    let mut arms = [0; 2];
    let mut defaults = std::mem::MaybeUninit::uninit();
    palintree_stem_options_init(Some(&mut defaults));
    unsafe {
        let (records, wanted) = (dna(), palintree_stem_options { min_arm: 3, ..defaults.assume_init() });
        let single: Vec<u32> = gather(|user| {
            palintree_records_for_each_stem(records.as_mut(), RECORD, 6, Some(&wanted), None, Some(receive), user, None)
        });
        let lengths =
            batched_lengths(palintree_batch { arms: arms.as_mut_ptr(), ..EMPTY_BATCH }, |batch, callback, user| {
                palintree_records_for_each_stem_batched(
                    records.as_mut(),
                    RECORD,
                    6,
                    Some(&wanted),
                    None,
                    batch,
                    callback,
                    user,
                    None,
                )
            });
        assert!(single == [3] && lengths == [6] && arms == [3, 0]);
        palintree_records_free(records);
    }
}
