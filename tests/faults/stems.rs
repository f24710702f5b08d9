//! Injects faults while a record is searched for stems, counts or outermost paths, and during the batched calls on
//! records.

use std::ffi::c_void;
use std::mem::MaybeUninit;

use palintree::internals::c::*;
use test_support::random::Random;

use crate::jobs::{batches, digest_of, mix, mix_into};
use crate::rig::{REFUSE_AND_CANCEL, Rig};

/// Random bases around a tandem repeat and a hairpin (a stem) with long arms, so that the search meets short, periodic
/// and long arms.
fn sample() -> Vec<u8> {
    let mut random = Random::new(4);
    let mut bases = |count| (0..count).map(|_| random.pick(b"ACGT")).collect::<Vec<u8>>();
    let arm = bases(300);
    let complement = |base: &u8| b"TGCA"[b"ACGT".iter().position(|known| known == base).unwrap()];
    let other_arm = arm.iter().rev().map(complement).collect();
    [bases(1000), b"ACGT".repeat(60), bases(200), arm, bases(30), other_arm, bases(500)].concat()
}

/// Runs [`Rig::fail_at_each_point`] on `job`, with refused allocations and then with cancellations. Each run gets a new
/// `palintree_records` with this pairing.
fn inject_faults(pairing: u32, job: impl Fn(&Rig, *mut palintree_records) -> u64) {
    let rig = Rig::new();
    let with_records = || unsafe {
        let records = rig.value(|out| palintree_records_new(rig.memory, out, None));
        rig.call(|| palintree_records_set_pairing(records.as_mut(), pairing, None));
        let digest = job(&rig, records);
        palintree_records_free(records);
        assert_ne!(digest, 0, "the job found nothing");
        digest
    };
    let points = REFUSE_AND_CANCEL.map(|fault| rig.fail_at_each_point(fault, with_records));
    assert!(points[0] > 1 && points[1] > 1, "{points:?}");
}

fn default_stem_options() -> palintree_stem_options {
    let mut defaults = MaybeUninit::uninit();
    palintree_stem_options_init(Some(&mut defaults));
    unsafe { defaults.assume_init() }
}

#[test]
fn stems_under_each_pairing() {
    unsafe extern "C" fn receive(digest: *mut c_void, stem: *const palintree_stem) -> i32 {
        mix_into(digest, [(*stem).start, (*stem).end, (*stem).arm, (*stem).mismatches])
    }
    let (record, defaults) = (sample(), default_stem_options());
    for (pairing, wanted) in [
        (PALINTREE_PAIRING_COMPLEMENT, defaults),
        (PALINTREE_PAIRING_COMPLEMENT, palintree_stem_options { min_arm: 20, max_spacer: 10_000, ..defaults }),
        (PALINTREE_PAIRING_WOBBLE, palintree_stem_options { mismatches: 2, outermost: 1, ..defaults }),
        (PALINTREE_PAIRING_IUPAC, palintree_stem_options { min_start: 1100, max_start: 1500, ..defaults }),
        (PALINTREE_PAIRING_SAME, palintree_stem_options { min_arm: 4, max_spacer: 4, ..defaults }),
    ] {
        let (bytes, length, wanted) = (record.as_ptr(), record.len(), Some(&wanted));
        inject_faults(pairing, |rig, records| {
            digest_of(rig, |user| unsafe {
                let options = rig.options();
                palintree_records_for_each_stem(
                    records.as_mut(),
                    bytes,
                    length,
                    wanted,
                    options,
                    Some(receive),
                    user,
                    None,
                )
            })
        });
    }
}

#[test]
fn outermost_paths() {
    unsafe extern "C" fn receive(digest: *mut c_void, start: u32, end: u32) -> i32 {
        mix_into(digest, [start, end])
    }
    let record = sample();
    let (bytes, length) = (record.as_ptr(), record.len());
    inject_faults(PALINTREE_PAIRING_COMPLEMENT, |rig, records| {
        digest_of(rig, |user| unsafe {
            let (records, options) = (records.as_mut(), rig.options());
            palintree_records_for_each_outermost_path(records, bytes, length, options, Some(receive), user, None)
        })
    });
}

#[test]
fn batched_calls() {
    let record = sample();
    let (bytes, length) = (record.as_ptr(), record.len());
    inject_faults(PALINTREE_PAIRING_COMPLEMENT, |rig, records| unsafe {
        let (records, options) = (|| records.as_mut(), rig.options());
        let stems = |batch, callback, user| {
            palintree_records_for_each_stem_batched(
                records(),
                bytes,
                length,
                None,
                options,
                batch,
                callback,
                user,
                None,
            )
        };
        let paths = |batch, callback, user| {
            palintree_records_for_each_path_batched(records(), bytes, length, options, 0, batch, callback, user, None)
        };
        let outermost = |batch, callback, user| {
            palintree_records_for_each_outermost_path_batched(
                records(),
                bytes,
                length,
                options,
                batch,
                callback,
                user,
                None,
            )
        };
        [batches(rig, stems), batches(rig, paths), batches(rig, outermost)].into_iter().fold(0, mix)
    });
}

/// A record whose `add` fails is added again, and must then be counted only once.
#[test]
fn counts_of_words_and_of_lengths() {
    let record = sample();
    inject_faults(PALINTREE_PAIRING_SAME, |rig, records| unsafe {
        rig.call(|| palintree_records_set_counting(records.as_mut(), 1, None));
        for part in record.chunks(900) {
            rig.call(|| palintree_records_add(records.as_mut(), part.as_ptr(), part.len(), rig.options(), None));
        }
        rig.call(|| palintree_records_sort(records.as_mut(), rig.options(), None));
        let (mut by_word, mut by_length) = (vec![0; palintree_records_word_count(records.as_ref())], vec![0; 901]);
        rig.call(|| palintree_records_read_counts(records.as_ref(), 0, by_word.len(), by_word.as_mut_ptr(), None));
        let (bytes, room) = (record.as_ptr(), by_length.as_mut_ptr());
        rig.value(|out| {
            palintree_records_count_paths_by_length(records.as_mut(), bytes, 900, rig.options(), room, 901, out, None)
        });
        by_word.into_iter().chain(by_length).fold(0, mix)
    });
}
