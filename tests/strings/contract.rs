//! Tests the settings of `Records`, listings that a callback stops early, and the errors for misuse.

use std::ops::ControlFlow;

use palintree::{Engine, Error, MAX_EDGES, Memory, Options, Pairing, Records};

use crate::reference::{word, words_of};

#[test]
fn settings_change_only_while_no_word_is_kept() {
    let (mut records, options) = (Records::new(), Options::new());
    records.add(b"AATT", &options).unwrap();
    for refused in [
        records.set_dna(),
        records.set_break(b'A'),
        records.set_mirror(b'A', b'T'),
        records.set_skip_masked(),
        records.set_counting(true),
    ] {
        assert!(matches!(refused, Err(Error::Invalid(_))));
    }
    assert_eq!(records.count_distinct(), 4);
    records.clear();
    records.set_dna().unwrap();
    records.set_break(b'a').unwrap();
    records.add(b"aATt", &options).unwrap();
    assert_eq!(words_of(&records), [word(b"AT", 0, 1..3)]);
}

#[test]
fn a_letter_has_one_mirror() {
    let mut records = Records::new();
    records.set_mirror(b'(', b')').unwrap();
    records.set_mirror(b')', b'(').unwrap();
    assert!(matches!(records.set_mirror(b'x', b')'), Err(Error::MirrorConflict { letter: 41, .. })));
    assert_eq!(records.longest(b"((x))(", &Options::new()), Ok(Some(0..5)));
}

#[test]
fn every_byte_can_be_a_letter_or_a_break() {
    let (mut records, options) = (Records::new(), Options::new());
    let record: Vec<u8> = (0..=255).chain((0..=255).rev()).collect();
    for byte in 0..=255 {
        assert_eq!(records.longest(&record, &options), Ok(Some(usize::from(byte)..512 - usize::from(byte))));
        records.add(&record, &options).unwrap();
        assert_eq!(records.count_distinct(), 2 * (256 - usize::from(byte)));
        records.clear();
        records.set_break(byte).unwrap();
    }
    records.add(&record, &options).unwrap();
    assert_eq!((records.count_distinct(), records.count_paths(&record, &options)), (0, Ok(0)));
}

#[test]
fn a_listing_stops_when_asked_and_the_next_starts_afresh() {
    let (mut records, mut seen) = (Records::new(), Vec::new());
    for record in [b"aaaa", b"abab"] {
        let visit = |path| {
            seen.push(path);
            if seen.len().is_multiple_of(3) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        records.for_each_path(record, &Options::new(), visit).unwrap();
    }
    assert_eq!(seen, [0..1, 0..2, 0..3, 0..1, 0..3, 1..2]);
}

#[test]
fn misuse_is_an_error() {
    let (mut records, options) = (Records::new(), Options::new());
    assert!(matches!(records.add(b"a", &options.engine(Engine::Paper)), Err(Error::Invalid(_))));
    // This gigabyte of zeros is never read or written, so the operating system gives it no real memory.
    assert!(matches!(records.longest(&vec![0; MAX_EDGES as usize + 1], &options), Err(Error::Invalid(_))));
    records.add(b"aa", &options).unwrap();
    assert!(matches!(records.word(1).unwrap().spell(&mut [0]), Err(Error::Invalid(_))));
}

#[test]
fn a_record_that_meets_the_limit_adds_nothing() {
    let memory = Memory::new().limited_to(200_000);
    let (mut records, options) = (Records::new_in(&memory), Options::new());
    records.set_counting(true).unwrap();
    records.add(b"b", &options).unwrap();
    assert_eq!(records.add(&[&b"bb"[..], &[b'a'; 100_000]].concat(), &options), Err(Error::MemoryLimit));
    records.add(b"ba", &options).unwrap();
    assert_eq!(words_of(&records), [word(b"b", 0, 0..1), word(b"a", 1, 1..2)]);
    assert_eq!([0, 1].map(|index| records.word(index).unwrap().count()), [Some(2), Some(1)]);
}

#[test]
fn pairings_that_give_a_base_several_partners_work_only_for_stems() {
    for pairing in [Pairing::Wobble, Pairing::Iupac] {
        let (mut records, options) = (Records::new(), Options::new());
        records.set_pairing(pairing).unwrap();
        let count = records.count_paths(b"GT", &options).map(drop);
        for refused in [count, records.add(b"GT", &options), records.set_mirror(b'x', b'y')] {
            assert!(matches!(refused, Err(Error::Invalid(_))));
        }
    }
}
