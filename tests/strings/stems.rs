//! Checks stems against brute force under every pairing, filter and method. Also checks the search's work, memory, use
//! from threads and recovery from failures.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use palintree::internals::{POLL_INTERVAL, StemMethod, StemTuning, tuned_stems};
use palintree::{Error, Memory, Options, Pairing, Progress, Records, Stem, StemOptions};
use test_support::random::Random;

use crate::brute_force::every_string;
use crate::reference::{LetterSetup, collect_into};
use crate::stem_reference::{StemFilter, StemSetup, every_stem, stems_by_range, stems_of};

const PAIRINGS: [Pairing; 4] = [Pairing::Complement, Pairing::Wobble, Pairing::Iupac, Pairing::Same];
const METHODS: [StemMethod; 2] = [StemMethod::BitPlanes, StemMethod::Seeds];

/// Thresholds so low that even a record of a few letters reaches the code for large inputs: its stems count as long, it
/// is searched in several windows, and it fills the batches in which stems are sorted (see `StemTuning`).
const TINY: StemTuning =
    StemTuning { margin: 1, window: 3, capacity: 2, block_bits: 1, cell_bits: 2, ..StemTuning::DEFAULT };

#[test]
fn every_short_sequence() {
    for (setup, letters, longest) in [
        (StemSetup::Mirrors(LetterSetup::Plain), &b"\0\xff"[..], 9),
        (StemSetup::Mirrors(LetterSetup::WithMirrorAndBreak), b"ATCN", 5),
        (StemSetup::bases(Pairing::Complement), b"AT", 10),
        (StemSetup::bases(Pairing::Complement), b"aUCgN", 4),
        (StemSetup::bases(Pairing::Wobble), b"ACGu", 5),
        (StemSetup::bases(Pairing::Iupac), b"ATRkN", 4),
        (StemSetup::bases(Pairing::Same), b"AaCN", 5),
        (StemSetup::Bases { pairing: Pairing::Wobble, skip_masked: true }, b"GgT", 6),
    ] {
        let mut records = setup.apply(Records::new());
        for record in every_string(letters, longest) {
            for mismatches in 0..3 {
                let all = every_stem(&record, setup, mismatches);
                let filters = [
                    StemFilter::new(1, 100, mismatches),
                    StemFilter::new(1, 0, mismatches),
                    StemFilter { outermost: true, ..StemFilter::new(2, 1, mismatches) },
                    StemFilter { min_spacer: 1, max_arm: 3, ..StemFilter::new(2, 2, mismatches) },
                ];
                for filter in filters {
                    let tiny = METHODS.map(|method| StemTuning { method: Some(method), ..TINY });
                    for tuning in [StemTuning::DEFAULT, tiny[0], tiny[1]] {
                        let found = stems_of(&mut records, &record, &tuned_stems(filter.options(), tuning));
                        assert_eq!(
                            found,
                            filter.apply(&all),
                            "{} {setup:?} {filter:?} {tuning:?}",
                            record.escape_ascii()
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn every_pair_of_bytes() {
    for pairing in PAIRINGS {
        for setup in [false, true].map(|skip_masked| StemSetup::Bases { pairing, skip_masked }) {
            let (mut records, wanted) = (setup.apply(Records::new()), StemFilter::new(1, 0, 0).options());
            let record: Vec<u8> =
                (0..=255).flat_map(|left| (0..=255).flat_map(move |right| [left, right, b'-', b'-'])).collect();
            let expected = (0..record.len()).step_by(4).filter(|&at| setup.pairs(record[at], record[at + 1]));
            assert!(stems_of(&mut records, &record, &wanted).iter().map(|stem| stem.start).eq(expected), "{setup:?}");
        }
    }
}

/// A record of tandem repeats, hairpins (stems) and random letters, in which a few letters are then overwritten at
/// random.
fn repeats_and_hairpins(random: &mut Random, setup: StemSetup, length: usize) -> Vec<u8> {
    let letters: &[u8] = random.pick(&[
        &b"AT"[..],
        b"GT",
        b"ACGT",
        b"ACGT",
        b"ACGTacgu",
        b"AACCGGTTNRYSWKMBDHVnr",
        b"AAATTTCN\0\xfe\xff",
    ]);
    let mut record = vec![random.pick(letters)];
    while record.len() < length {
        let most = random.pick(&[2, 6, 40, length]);
        let suffix = record[record.len() - 1 - random.below(most.min(record.len()))..].to_vec();
        match random.below(4) {
            0 => record.extend((0..random.below(12)).map(|_| random.pick(letters))),
            1 => record.extend(suffix.iter().cycle().take(random.below(length / 2))),
            _ => {
                let spacer = random.pick(&[0, 0, 1, 3, 30]);
                for &left in suffix.iter().rev().skip(spacer) {
                    let partners: Vec<_> = letters.iter().copied().filter(|&right| setup.pairs(left, right)).collect();
                    record.push(partners.first().copied().unwrap_or(left));
                }
            }
        }
    }
    record.truncate(length);
    for _ in 0..random.below(6) {
        record[random.below(length)] = random.pick(letters);
    }
    record
}

fn any_setup(random: &mut Random) -> StemSetup {
    match random.below(5) {
        0 => StemSetup::Mirrors(random.pick(&[
            LetterSetup::Plain,
            LetterSetup::WithMirrorAndBreak,
            LetterSetup::Only(b"ACGTN"),
            LetterSetup::Only(b"AT"),
        ])),
        _ => StemSetup::Bases { pairing: random.pick(&PAIRINGS), skip_masked: random.one_in(4) },
    }
}

fn any_filter(random: &mut Random, mismatches: usize) -> StemFilter {
    let min_arm = random.pick(&[1, 2, 3, 5, 8, 12, 17, 20, 33, 70, 260]);
    let max_spacer = random.pick(&[0, 1, 2, 5, 20, 63, 100, 700, StemOptions::MAX_SPACER]);
    StemFilter {
        max_arm: if random.one_in(4) { min_arm + random.below(60) } else { usize::MAX },
        min_spacer: if random.one_in(3) { random.below(max_spacer.min(80) + 1) } else { 0 },
        outermost: random.one_in(3),
        ..StemFilter::new(min_arm, max_spacer, mismatches)
    }
}

fn any_tuning(random: &mut Random) -> StemTuning {
    StemTuning {
        method: Some(random.pick(&METHODS)),
        vector_bits: random.pick(&[64, 128, 256, 512]),
        margin: random.pick(&[1, 4, 16]),
        window: random.pick(&[40, 1000]),
        capacity: random.pick(&[50, 1000, 100_000]),
        block_bits: random.pick(&[3, 6, 13]),
        cell_bits: random.pick(&[2, 3, 5, 8]),
    }
}

#[test]
fn seeded_repeats_under_every_method() {
    for seed in 0..300 {
        let mut random = Random::new(seed);
        let (setup, mismatches) = (any_setup(&mut random), random.pick(&[0, 0, 0, 1, 1, 2, 3, 5, 32, 64]));
        let record = repeats_and_hairpins(&mut random, setup, if seed % 10 == 0 { 800 } else { 200 });
        let (mut records, all) = (setup.apply(Records::new()), every_stem(&record, setup, mismatches));
        for _ in 0..4 {
            let filter = any_filter(&mut random, mismatches);
            let expected = filter.apply(&all);
            for tuning in [StemTuning::DEFAULT, any_tuning(&mut random), any_tuning(&mut random)] {
                let wanted = tuned_stems(filter.options(), tuning);
                let case = || format!("seed {seed}: {} {setup:?} {filter:?} {tuning:?}", record.escape_ascii());
                assert!(stems_of(&mut records, &record, &wanted) == expected, "{}", case());
                let cut = random.below(record.len());
                assert!(stems_by_range(&records, &record, &wanted, &[cut]) == expected, "cut at {cut}, {}", case());
            }
        }
    }
}

#[test]
fn ranges_cut_at_every_place() {
    for seed in 0..60 {
        let mut random = Random::new(seed);
        let (setup, mismatches) = (any_setup(&mut random), random.below(3));
        let record = repeats_and_hairpins(&mut random, setup, 50);
        let filter = StemFilter {
            outermost: seed % 3 != 0,
            ..StemFilter::new(2 + random.below(3), random.below(7), mismatches)
        };
        let (records, expected) = (setup.apply(Records::new()), filter.apply(&every_stem(&record, setup, mismatches)));
        let wanted = tuned_stems(filter.options(), StemTuning { method: Some(random.pick(&METHODS)), ..TINY });
        let cuts: Vec<_> = (0..=record.len()).collect();
        for cuts in cuts.chunks(1).chain([&cuts[..]]) {
            assert_eq!(stems_by_range(&records, &record, &wanted, cuts), expected, "seed {seed}, cut at {cuts:?}");
        }
    }
}

/// These records are too long for brute force, so the methods are compared with each other. The records are long enough
/// that both `METHODS` process them in several parts.
#[test]
fn the_methods_agree_on_long_records() {
    for seed in 0..24 {
        let mut random = Random::new(seed);
        let setup = any_setup(&mut random);
        let mut record: Vec<u8> = (0..20_000).map(|_| random.pick(b"ACGT")).collect();
        for _ in 0..4 {
            let at = random.below(record.len());
            record.splice(at..at, repeats_and_hairpins(&mut random, setup, 600));
        }
        let mismatches = random.below(3);
        let filter = StemFilter::new(7 + 5 * mismatches, random.pick(&[4, 100, 1200]), mismatches);
        let mut records = setup.apply(Records::new());
        let expected = stems_of(&mut records, &record, &filter.options());
        assert!(!expected.is_empty());
        for (method, vector_bits) in [(METHODS[0], 64), (METHODS[0], 128), (METHODS[0], 256), (METHODS[1], 512)] {
            let tuning = StemTuning { method: Some(method), vector_bits, cell_bits: 4, ..StemTuning::DEFAULT };
            assert!(stems_of(&mut records, &record, &tuned_stems(filter.options(), tuning)) == expected, "seed {seed}");
        }
    }
}

/// Counts the stems and the calls of the progress hook. The hook is called after a fixed number of steps, so the number
/// of calls measures the work.
fn stems_and_work(setup: StemSetup, record: &[u8], filter: StemFilter, capacity: usize) -> [usize; 2] {
    let (polls, mut stems, mut last) = (AtomicUsize::new(0), 0, None);
    let hook = |_: Progress| {
        polls.fetch_add(1, Relaxed);
        ControlFlow::Continue(())
    };
    let visit = |stem: Stem| {
        assert!(last < Some(stem));
        (stems, last) = (stems + 1, Some(stem));
        ControlFlow::Continue(())
    };
    let memory = Memory::new().limited_to(400_000);
    let wanted = tuned_stems(filter.options(), StemTuning { capacity, block_bits: 8, ..StemTuning::DEFAULT });
    setup
        .apply(Records::new_in(&memory))
        .for_each_stem(record, &wanted, &Options::new().progress(&hook), visit)
        .unwrap();
    [stems, polls.into_inner()]
}

#[test]
fn tandem_repeats_with_flaws_take_linear_work_and_little_memory() {
    let mut random = Random::new(1);
    for pairing in PAIRINGS {
        for (half_period, mismatches) in [(1, 0), (3, 3), (100, 1)] {
            let setup = StemSetup::bases(pairing);
            let half: Vec<u8> = (0..half_period).map(|_| random.pick(b"ACGT")).collect();
            let partner = |&left: &u8| *b"TGCA".iter().find(|&&right| setup.pairs(left, right)).unwrap();
            let unit: Vec<u8> = half.iter().copied().chain(half.iter().rev().map(partner)).collect();
            let shorter = if half_period == 100 { 50_000 } else { 8000 };
            let [[stems, work], [_, more_work]] = [shorter, 6 * shorter].map(|length| {
                let mut record: Vec<u8> = unit.iter().copied().cycle().take(length).collect();
                [13, 47, 71].into_iter().for_each(|percent| record[length * percent / 100] = b'N');
                stems_and_work(setup, &record, StemFilter::new(10, 20, mismatches), 2000)
            });
            assert!(
                stems >= shorter / half_period / 2 && more_work < 9 * work,
                "{pairing:?} {half_period}: {work} {more_work}"
            );
        }
    }
}

#[test]
fn dense_stems_take_little_memory() {
    let mut random = Random::new(2);
    let record: Vec<u8> = (0..2000).map(|_| random.pick(b"ACGT")).collect();
    let filter = StemFilter::new(1, StemOptions::MAX_SPACER, 0);
    let [stems, _] = stems_and_work(StemSetup::bases(Pairing::Complement), &record, filter, 4000);
    // A stem ends at each pair of letters that matches while the next pair outwards does not. That holds for 1/4 · 3/4
    // of the two million pairs.
    assert!((365_000..385_000).contains(&stems), "{stems}");
}

#[test]
fn threads_share_a_search() {
    let (mut records, record) = (StemSetup::bases(Pairing::Complement).apply(Records::new()), b"AT".repeat(3000));
    let expected = stems_of(&mut records, &record, &StemOptions::new()).len();
    let search = &records.stem_search(&record, &StemOptions::new(), &Options::new()).unwrap();
    let count = |starts| {
        let mut stems = Vec::new();
        search.for_each_in(starts, &Options::new(), collect_into(&mut stems)).unwrap();
        stems.len()
    };
    let counts = std::thread::scope(|scope| {
        [0..1, 1..6000].map(|starts| scope.spawn(move || count(starts))).map(|thread| thread.join().unwrap())
    });
    assert_eq!((counts, expected), ([2991, 2990], 5981));
}

/// Finds the stems with `for_each_stem`, and again with the calls meant for threads (`stem_search_builder`, `scan`,
/// `build` and `for_each_in`). The two results must agree.
fn search_both_ways(
    records: &mut Records<'_>,
    record: &[u8],
    wanted: &StemOptions,
    options: &Options<'_, '_>,
) -> Result<Vec<Stem>, Error> {
    let (mut shared, mut alone) = (Vec::new(), Vec::new());
    records.for_each_stem(record, wanted, options, collect_into(&mut alone))?;
    let builder = records.stem_search_builder(record, wanted, options)?;
    builder.scan(0..record.len() / 2, options)?;
    builder.build(options)?.for_each_in(0..record.len(), options, collect_into(&mut shared))?;
    assert_eq!(shared, alone);
    Ok(shared)
}

/// Cancels the search at each call of the progress hook in turn, and then runs it under rising memory limits.
/// `tests/faults` injects such faults through the C interface, but that interface has no `StemSearch` and no
/// `StemTuning`.
#[test]
fn each_method_survives_a_fault_at_any_point() {
    let (setup, record) = (StemSetup::bases(Pairing::Wobble), [&b"GT".repeat(12)[..], b"ACCAGGNT"].concat());
    for method in METHODS {
        let tuning = StemTuning { method: Some(method), window: 16, capacity: 8, block_bits: 3, ..TINY };
        let wanted = tuned_stems(StemFilter::new(3, 4, 1).options(), tuning);
        let search =
            |records: &mut Records<'_>, options: &Options<'_, '_>| search_both_ways(records, &record, &wanted, options);
        let mut records = setup.apply(Records::new());
        let expected = search(&mut records, &Options::new());
        POLL_INTERVAL.set(20);
        let is_cancelled_at = |&poll: &usize| {
            let polls = AtomicUsize::new(0);
            let hook = |_: Progress| {
                if polls.fetch_add(1, Relaxed) == poll { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            };
            let outcome = search(&mut records, &Options::new().progress(&hook));
            assert_eq!(outcome, if polls.into_inner() > poll { Err(Error::Cancelled) } else { expected.clone() });
            assert_eq!(search(&mut records, &Options::new()), expected);
            outcome.is_err()
        };
        assert!((0..).take_while(is_cancelled_at).count() > 100);
        let is_too_little = |&bytes: &usize| {
            let memory = Memory::new().limited_to(bytes);
            let outcome = search(&mut setup.apply(Records::new_in(&memory)), &Options::new());
            assert!((outcome == expected || outcome == Err(Error::MemoryLimit)) && memory.in_use() == 0);
            outcome.is_err()
        };
        assert!((0..).step_by(32).take_while(is_too_little).count() > 100);
    }
}

#[test]
fn an_impossible_setting_is_named() {
    let wanted = StemOptions::new();
    for (wanted, name) in [
        (wanted.min_arm(0), "min_arm"),
        (wanted.max_arm(9), "max_arm"),
        (wanted.min_spacer(101), "min_spacer"),
        (wanted.max_spacer(StemOptions::MAX_SPACER + 1), "max_spacer"),
        (wanted.mismatches(usize::MAX), "mismatches"),
    ] {
        let mut records = Records::new();
        let listed = records.for_each_stem(b"", &wanted, &Options::new(), |_| ControlFlow::Continue(()));
        for refused in [listed, records.stem_search(b"", &wanted, &Options::new()).map(drop)] {
            assert!(matches!(refused, Err(Error::Invalid(reason)) if reason.contains(name)), "{name}");
        }
    }
    assert_eq!(stems_of(&mut Records::new(), b"aaaa", &wanted.min_arm(usize::MAX)), []);
}
