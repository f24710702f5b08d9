//! Checks `Records` against brute force on every small string and on seeded random longer strings, under every kind of
//! option.

use std::collections::BTreeMap;

use palintree::{Options, Records, Tree};
use test_support::random::Random;

use crate::reference::{LengthFilter, LetterSetup, PARITIES, SETUPS, SolvedRecord, check_words, words_of};

/// Every string over `letters` that has at most `longest` letters.
pub fn every_string(letters: &[u8], longest: u32) -> impl Iterator<Item = Vec<u8>> {
    let base = letters.len();
    let spell = move |length, number| (0..length).map(|place| letters[number / base.pow(place) % base]).collect();
    (0..=longest).flat_map(move |length| (0..base.pow(length)).map(move |number| spell(length, number)))
}

#[test]
fn every_small_string() {
    let ranges = [(0, usize::MAX), (0, 0), (1, 1), (2, 2), (0, 3), (3, usize::MAX), (2, 5), (4, 4), (5, 4)];
    let filters = PARITIES.map(|parity| ranges.map(|(min, max)| LengthFilter { min, max, parity }));
    for (setup, letters, longest) in [
        (LetterSetup::Plain, &b"\0\xff"[..], 10),
        (LetterSetup::WithBreak, b"ACN", 6),
        (LetterSetup::WithMirrorAndBreak, b"ATCN", 5),
        (LetterSetup::Dna, b"AT", 10),
        (LetterSetup::Dna, b"aUCgN", 5),
        (LetterSetup::Same, b"AaCN", 5),
        (LetterSetup::Masked, b"AaT", 5),
    ] {
        let (mut records, mut previous) = (setup.apply(Records::new()), SolvedRecord::new(Vec::new(), setup));
        records.set_counting(true).unwrap();
        for bytes in every_string(letters, longest) {
            let record = SolvedRecord::new(bytes, setup);
            for &filter in filters.as_flattened() {
                record.check_paths(&mut records, filter);
                check_words(&mut records, true, &[(&record, filter), (&previous, filter)]);
            }
            previous = record;
        }
    }
}

/// A record of long palindromes that overlap and repeat, with a few random letters between them.
fn repetitive(random: &mut Random, setup: LetterSetup, length: usize) -> Vec<u8> {
    let letters: &[u8] = random.pick(&[&b"AT"[..], b"ACGT", b"AC", b"ACGTacgu", b"AAATTTCN\0\xfe\xff"]);
    let mut bytes = vec![random.pick(letters)];
    while bytes.len() < length {
        let max_copy = random.pick(&[2, 6, 40, length]);
        let suffix = bytes[bytes.len() - 1 - random.below(max_copy.min(bytes.len()))..].to_vec();
        match random.below(5) {
            0 => bytes.push(random.pick(letters)),
            1 => bytes.extend(suffix.iter().cycle().take(random.below(150))),
            _ => {
                let image = suffix.iter().rev().skip(usize::from(random.one_in(3)));
                bytes.extend(image.map(|&byte| setup.mirror(byte).unwrap_or(byte)));
            }
        }
    }
    bytes.truncate(length);
    bytes
}

fn any_filter(random: &mut Random) -> LengthFilter {
    let bounds = [0, 1, 2, 4, 5, 7, 8, 9, 15, 16, 17, 18, 40, 62, 63, 64, 65, 66, 90, 131];
    let [min, max] = [0, usize::MAX].map(|none| if random.one_in(3) { none } else { random.pick(&bounds) });
    LengthFilter { min: min.min(max), max: max.max(min), parity: random.pick(&PARITIES) }
}

#[test]
fn seeded_records_with_long_palindromes() {
    for seed in 0..140 {
        let (mut random, setup) = (Random::new(seed), SETUPS[seed as usize % SETUPS.len()]);
        let mut records = setup.apply(Records::new());
        let is_counting = seed % 4 != 0;
        records.set_counting(is_counting).unwrap();
        let input = [400, 150, 200].map(|length| SolvedRecord::new(repetitive(&mut random, setup, length), setup));
        for round in 0..6 {
            // `Records` caches eertree steps only for a small alphabet, and only after it has read 65,536 letters. This
            // filler record makes the remaining rounds use the cache.
            if round == 2 {
                records.add(&[b'?'; 1 << 16], &Options::new().max_length(2)).unwrap();
            }
            let filter = if round % 4 == 0 { LengthFilter::NONE } else { any_filter(&mut random) };
            input.iter().for_each(|record| record.check_paths(&mut records, filter));
            let mut own_filter = || if round % 2 == 0 { filter } else { any_filter(&mut random) };
            check_words(&mut records, is_counting, &input.each_ref().map(|record| (record, own_filter())));
        }
    }
}

#[test]
fn a_long_record_of_bases_agrees_with_its_parts_between_breaks() {
    let (mut random, options) = (Random::new(1), Options::new());
    let record: Vec<u8> = (0..100_007).map(|_| if random.one_in(50) { b'N' } else { random.pick(b"ACGTat") }).collect();
    let (mut records, mut expected) = (LetterSetup::Dna.apply(Records::new()), BTreeMap::new());
    let (mut offset, mut counts) = (0, BTreeMap::new());
    records.set_counting(true).unwrap();
    for part in record.split(|&byte| byte == b'N') {
        for path in SolvedRecord::new(part.into(), LetterSetup::Dna).paths(LengthFilter::NONE, false) {
            *counts.entry(part[path.clone()].to_ascii_uppercase()).or_insert(0) += 1;
            expected.entry(part[path.clone()].to_ascii_uppercase()).or_insert(offset + path.start);
        }
        offset += part.len() + 1;
    }
    records.add(&record, &options).unwrap();
    let found: BTreeMap<_, _> = words_of(&records).into_iter().map(|word| (word.letters, word.range.start)).collect();
    assert!(found == expected && records.count_distinct() == expected.len());
    for (index, word) in words_of(&records).iter().enumerate() {
        assert_eq!(records.word(index).unwrap().count(), Some(counts[&word.letters]));
    }
}

#[test]
fn records_too_long_for_brute_force_agree_with_their_trees() {
    for seed in 0..8 {
        let mut random = Random::new(seed);
        let record = repetitive(&mut random, LetterSetup::Plain, 30_000);
        let (tree, mut records) = (Tree::from_path(record.iter().copied()).unwrap(), Records::new());
        for options in [Options::new(), any_filter(&mut random).options()] {
            let query = tree.with(&options);
            records.clear();
            records.add(&record, &options).unwrap();
            assert!(records.count_by_length(&options).unwrap().iter().eq(query.count_by_length().unwrap().iter()));
            assert_eq!(records.count_paths(&record, &options), query.count_paths());
            let longest = records.longest(&record, &options).unwrap().map(|path| path.len());
            assert_eq!(longest, query.longest().unwrap().map(|found| found.len()));
        }
    }
}
