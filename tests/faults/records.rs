//! Injects faults while records are added, sorted and searched. After a fault, the same `palintree_records` is used
//! again.

use std::ffi::c_void;
use std::ptr::null_mut;

use palintree::internals::c::*;
use test_support::random::Random;

use crate::jobs::{digest_of, mix, mix_into};
use crate::rig::{REFUSE_AND_CANCEL, Rig};

/// Three records: a Fibonacci word, a run of one letter, and many short palindromes over a large alphabet. In the
/// eertree of the last record, some states have many children.
fn samples() -> [Vec<u8>; 3] {
    let (mut shorter, mut longer, mut random) = (b"b".to_vec(), b"a".to_vec(), Random::new(1));
    while longer.len() < 600 {
        (longer, shorter) = ([&longer[..], &shorter].concat(), longer);
    }
    let varied = (0..600).flat_map(|_| {
        let half = [200, 40, 6, 6, 6].map(|letters| random.below(letters) as u8);
        half.into_iter().chain(half.into_iter().rev())
    });
    [longer, vec![b'a'; 150], varied.collect()]
}

fn with_records(rig: &Rig, job: impl Fn(*mut palintree_records) -> u64) -> u64 {
    let records = rig.value(|out| unsafe { palintree_records_new(rig.memory, out, None) });
    let digest = job(records);
    unsafe { palintree_records_free(records) };
    digest
}

fn inject_faults(job: impl Fn(&Rig, *mut palintree_records) -> u64) {
    let rig = Rig::new();
    let points = REFUSE_AND_CANCEL
        .map(|fault| rig.fail_at_each_point(fault, || with_records(&rig, |records| job(&rig, records))));
    assert!(points[0] > 2 && points[1] > 2, "{points:?}");
}

fn add_and_sort(rig: &Rig, records: *mut palintree_records, samples: &[Vec<u8>]) -> u64 {
    unsafe {
        for record in samples {
            rig.call(|| palintree_records_add(records.as_mut(), record.as_ptr(), record.len(), rig.options(), None));
        }
        rig.call(|| palintree_records_sort(records.as_mut(), rig.options(), None));
        let (records, count) = (records.as_ref(), palintree_records_word_count(records.as_ref()));
        let (mut counts, mut numbers, mut ends) = (vec![0; 1000], vec![0; count], vec![0; count]);
        rig.value(|out| {
            palintree_records_count_by_length(records, rig.options(), counts.as_mut_ptr(), counts.len(), out, None)
        });
        let (to_numbers, to_ends) = (numbers.as_mut_ptr(), ends.as_mut_ptr());
        rig.call(|| palintree_records_read_words(records, 0, count, to_numbers, null_mut(), to_ends, None));
        ends.into_iter().fold(counts.into_iter().chain(numbers).fold(0, mix), mix)
    }
}

#[test]
fn adding_and_sorting() {
    let samples = samples();
    inject_faults(|rig, records| add_and_sort(rig, records, &samples));
}

/// The table of `SuffixCache` is allocated only for a long input over a small alphabet, such as this record.
#[test]
fn a_long_record_of_bases() {
    let mut random = Random::new(2);
    let record = [(0..70_000).map(|_| random.pick(b"ACGT")).collect()];
    inject_faults(|rig, records| {
        rig.call(|| palintree_records_set_dna(unsafe { records.as_mut() }, None));
        add_and_sort(rig, records, &record)
    });
}

#[test]
fn counting_and_the_longest() {
    let [record, ..] = samples();
    let (bytes, length) = (record.as_ptr(), record.len());
    inject_faults(|rig, records| unsafe {
        let end =
            rig.value(|out| palintree_records_longest(records.as_mut(), bytes, length, rig.options(), None, out, None));
        let counts = [0, 1].map(|maximal| {
            rig.value(|out| {
                palintree_records_count_paths(records.as_mut(), bytes, length, rig.options(), maximal, out, None)
            })
        });
        counts.into_iter().fold(end.into(), mix)
    });
}

#[test]
fn listing_to_a_callback() {
    unsafe extern "C" fn receive(digest: *mut c_void, start: u32, end: u32) -> i32 {
        mix_into(digest, [start, end])
    }
    let [record, ..] = samples();
    let (bytes, length) = (record.as_ptr(), record.len());
    for maximal in [0, 1] {
        inject_faults(|rig, records| {
            digest_of(rig, |user| unsafe {
                let (records, options) = (records.as_mut(), rig.options());
                palintree_records_for_each_path(records, bytes, length, options, maximal, Some(receive), user, None)
            })
        });
    }
}

#[test]
fn listing_in_batches() {
    const BATCH: usize = 300;
    let [record, ..] = samples();
    let (bytes, length) = (record.as_ptr(), record.len());
    for maximal in [0, 1] {
        inject_faults(|rig, records| {
            let (mut digest, mut first, mut columns) = (0, 0, [[0u32; BATCH]; 2]);
            loop {
                let [starts, ends] = columns.each_mut().map(|column| column.as_mut_ptr());
                let used = rig.value(|out| unsafe {
                    let (records, options) = (records.as_mut(), rig.options());
                    palintree_records_read_paths(
                        records, bytes, length, options, maximal, first, starts, ends, BATCH, out, None,
                    )
                });
                digest = columns.iter().flat_map(|column| &column[..used]).copied().fold(digest, mix);
                first += used as u64;
                if used < BATCH {
                    return digest;
                }
            }
        });
    }
}
