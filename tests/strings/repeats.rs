//! Tests on records for which a naive method would take quadratic time, or would keep data for every letter.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use palintree::{Memory, Options, Progress, Records};
use test_support::random::Random;

use crate::reference::{LetterSetup, word, words_of};

const LENGTH: usize = 400_000;

fn repeated(unit: &[u8]) -> Vec<u8> {
    unit.iter().copied().cycle().take(LENGTH).collect()
}

fn fibonacci(first: &[u8], second: &[u8]) -> Vec<u8> {
    let (mut shorter, mut longer) = (second.to_vec(), first.to_vec());
    while longer.len() < LENGTH {
        (longer, shorter) = ([&longer[..], &shorter].concat(), longer);
    }
    longer[..LENGTH].to_vec()
}

fn random_bases(random: &mut Random, length: usize) -> Vec<u8> {
    (0..length).map(|_| random.pick(b"ACGT")).collect()
}

#[test]
fn maximal_paths_take_linear_work_and_little_memory() {
    for (setup, record, most_bytes) in [
        (LetterSetup::Plain, repeated(b"A"), 4096),
        (LetterSetup::Dna, repeated(b"AT"), 4096),
        (LetterSetup::Dna, repeated(b"GAATTC"), 4096),
        (LetterSetup::Dna, repeated(b"N"), 0),
        (LetterSetup::Dna, random_bases(&mut Random::new(1), LENGTH), 4096),
        (LetterSetup::Plain, repeated(&[&[b'A'; 70][..], b"C"].concat()), 4 * LENGTH),
        (LetterSetup::Plain, fibonacci(b"A", b"C"), 4 * LENGTH),
        (LetterSetup::Dna, fibonacci(b"AT", b"CG"), 4 * LENGTH),
    ] {
        // The progress hook is called after a fixed number of steps, so its calls measure the work.
        let polls = AtomicUsize::new(0);
        let hook = |_: Progress| {
            if polls.fetch_add(1, Relaxed) < LENGTH / 100 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let (memory, options) = (Memory::new().limited_to(most_bytes), Options::new().progress(&hook));
        let mut records = setup.apply(Records::new_in(&memory));
        let (mut maximal, mut inside, mut last) = (0, 0, (0, 0));
        let visit = |path: std::ops::Range<usize>| {
            assert!(last < (path.start, path.end));
            (maximal, inside, last) = (maximal + 1, inside + path.len().div_ceil(2) as u64, (path.start, path.end));
            ControlFlow::Continue(())
        };
        records.for_each_maximal_path(&record, &options, visit).unwrap();
        assert_eq!(records.count_maximal_paths(&record, &options), Ok(maximal));
        assert_eq!(records.count_paths(&record, &options), Ok(inside));
        assert!(polls.into_inner() > LENGTH / 10_000);
    }
}

#[test]
fn a_run_has_its_known_numbers() {
    let (mut records, run, options) = (Records::new(), repeated(b"A"), Options::new());
    let letters = LENGTH as u64;
    assert_eq!(records.count_paths(&run, &options), Ok(letters * (letters + 1) / 2));
    assert_eq!(records.count_maximal_paths(&run, &options), Ok(2 * letters - 1));
    assert_eq!(records.longest(&run, &options), Ok(Some(0..LENGTH)));
    records.set_counting(true).unwrap();
    records.add(&run, &options).unwrap();
    assert!((0..LENGTH).all(|index| records.word(index).unwrap().count() == Some(letters - index as u64)));
    records.sort(&options).unwrap();
    assert!((0..LENGTH).all(|index| records.word(index).unwrap().range() == (0..index + 1)));
    assert_eq!(records.count_distinct(), LENGTH);
}

#[test]
fn words_that_are_too_long_take_no_memory() {
    let memory = Memory::new().limited_to(400_000);
    let mut records = LetterSetup::Dna.apply(Records::new_in(&memory));
    records.add(&repeated(b"AT"), &Options::new().max_length(12)).unwrap();
    assert_eq!(records.count_distinct(), 12);
}

#[test]
fn very_many_words_of_one_length_are_sorted_and_then_freed() {
    let (memory, mut random) = (Memory::new(), Random::new(2));
    let (mut records, options) = (Records::new_in(&memory), Options::new().min_length(20));
    for _ in 0..30_000 {
        let half = random_bases(&mut random, 10);
        records.add(&half.iter().chain(half.iter().rev()).copied().collect::<Vec<_>>(), &options).unwrap();
    }
    let mut expected = words_of(&records);
    expected.sort_by(|one, other| one.letters.cmp(&other.letters));
    records.sort(&options).unwrap();
    assert!(expected.len() > 29_000 && words_of(&records) == expected);
    records.clear();
    assert_eq!(memory.in_use(), 0);
}

#[test]
fn memory_stays_bounded_if_each_record_is_cleared() {
    let (memory, mut random) = (Memory::new().limited_to(8 << 20), Random::new(3));
    let mut records = LetterSetup::Dna.apply(Records::new_in(&memory));
    for _ in 0..6000 {
        let mut read = random_bases(&mut random, 75);
        read.extend(read.clone().iter().rev().map(|&base| LetterSetup::Dna.mirror(base).unwrap()));
        records.clear();
        records.add(&read, &Options::new().min_length(150)).unwrap();
        assert_eq!(words_of(&records), [word(&read, 0, 0..150)]);
    }
}
