//! Finds the stems of a record by brute force, straight from their definition.

use palintree::{Options, Pairing, Records, Stem, StemOptions};

use crate::reference::{LetterSetup, collect_into, outermost};

/// The settings of a `Records` for stems, with an independent model of which letters pair under them.
#[derive(Clone, Copy, Debug)]
pub enum StemSetup {
    /// A setup in which each letter has at most one partner, as in the tests of palindromes.
    Mirrors(LetterSetup),
    Bases {
        pairing: Pairing,
        skip_masked: bool,
    },
}

impl StemSetup {
    pub const fn bases(pairing: Pairing) -> Self {
        Self::Bases { pairing, skip_masked: false }
    }

    pub fn apply(self, mut records: Records<'_>) -> Records<'_> {
        match self {
            Self::Mirrors(setup) => return setup.apply(records),
            Self::Bases { pairing, skip_masked } => {
                records.set_pairing(pairing).unwrap();
                if skip_masked {
                    records.set_skip_masked().unwrap();
                }
            }
        }
        records
    }

    pub fn pairs(self, left: u8, right: u8) -> bool {
        let (pairing, skip_masked) = match self {
            Self::Mirrors(setup) => return setup.pairs(left, right),
            Self::Bases { pairing, skip_masked } => (pairing, skip_masked),
        };
        let bases_of = |byte: u8| match byte.to_ascii_uppercase() {
            _ if skip_masked && byte.is_ascii_lowercase() => "",
            b'A' => "A",
            b'C' => "C",
            b'G' => "G",
            b'T' | b'U' => "T",
            _ if pairing != Pairing::Iupac => "",
            b'R' => "AG",
            b'Y' => "CT",
            b'S' => "CG",
            b'W' => "AT",
            b'K' => "GT",
            b'M' => "AC",
            b'B' => "CGT",
            b'D' => "AGT",
            b'H' => "ACT",
            b'V' => "ACG",
            _ => "",
        };
        let bases_pair = |one: u8, other: u8| match &[one, other] {
            _ if pairing == Pairing::Same => one == other,
            b"AT" | b"TA" | b"CG" | b"GC" => true,
            b"GT" | b"TG" => pairing == Pairing::Wobble,
            _ => false,
        };
        bases_of(left).bytes().any(|one| bases_of(right).bytes().any(|other| bases_pair(one, other)))
    }
}

/// A stem as plain numbers. The order of the fields makes stems sort as the library lists them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StemRow {
    pub start: usize,
    pub end: usize,
    pub arm: usize,
    pub spacer: usize,
    pub mismatches: usize,
}

impl From<Stem> for StemRow {
    fn from(stem: Stem) -> Self {
        Self {
            start: stem.start(),
            end: stem.end(),
            arm: stem.arm(),
            spacer: stem.spacer(),
            mismatches: stem.mismatches(),
        }
    }
}

/// The settings of `StemOptions`, in a form that the brute force can read.
#[derive(Clone, Copy, Debug)]
pub struct StemFilter {
    pub min_arm: usize,
    pub max_arm: usize,
    pub min_spacer: usize,
    pub max_spacer: usize,
    pub mismatches: usize,
    pub outermost: bool,
}

impl StemFilter {
    pub const fn new(min_arm: usize, max_spacer: usize, mismatches: usize) -> Self {
        Self { min_arm, max_arm: usize::MAX, min_spacer: 0, max_spacer, mismatches, outermost: false }
    }

    pub fn options(self) -> StemOptions {
        let arms = StemOptions::new().min_arm(self.min_arm).max_arm(self.max_arm);
        arms.min_spacer(self.min_spacer)
            .max_spacer(self.max_spacer)
            .mismatches(self.mismatches)
            .outermost(self.outermost)
    }

    /// The `stems` that pass this filter. They must have been found with this filter's number of mismatches.
    pub fn apply(self, stems: &[StemRow]) -> Vec<StemRow> {
        let passes = |stem: &StemRow| {
            (self.min_arm..=self.max_arm).contains(&stem.arm)
                && (self.min_spacer..=self.max_spacer).contains(&stem.spacer)
        };
        let passing: Vec<_> = stems.iter().copied().filter(passes).collect();
        if self.outermost { outermost(&passing, |stem| stem.start..stem.end) } else { passing }
    }
}

/// Every stem of `record` that no other stem with the same centre contains, sorted by start and then by end. The arms
/// and the spacer may have any length.
pub fn every_stem(record: &[u8], setup: StemSetup, mismatches: usize) -> Vec<StemRow> {
    let mut stems = Vec::new();
    for centre in 2..2 * record.len() {
        // `centre` is the start plus the end of a stem. `lefts` has the index of the left letter of each pair around
        // that centre, from the innermost pair outwards.
        let lefts: Vec<_> = (centre.saturating_sub(record.len())..centre / 2).rev().collect();
        let matches: Vec<_> = lefts.iter().map(|&left| setup.pairs(record[left], record[centre - 1 - left])).collect();
        let mut of_centre = Vec::new();
        for inner in (0..lefts.len()).filter(|&inner| matches[inner]) {
            // Of the stems with this innermost pair, the longest contains the others.
            let (mut failed, mut longest) = (0, None);
            for outer in inner..lefts.len() {
                failed += usize::from(!matches[outer]);
                if failed > mismatches {
                    break;
                } else if matches[outer] {
                    let (start, arm) = (lefts[outer], outer + 1 - inner);
                    let spacer = centre - 2 * (start + arm);
                    longest = Some(StemRow { start, end: centre - start, arm, spacer, mismatches: failed });
                }
            }
            of_centre.extend(longest);
        }
        let is_contained = |stem: &StemRow| {
            of_centre.iter().any(|other| other != stem && other.spacer <= stem.spacer && other.end >= stem.end)
        };
        stems.extend(of_centre.iter().filter(|stem| !is_contained(stem)));
    }
    stems.sort();
    stems
}

pub fn stems_of(records: &mut Records<'_>, record: &[u8], wanted: &StemOptions) -> Vec<StemRow> {
    let mut stems = Vec::new();
    records.for_each_stem(record, wanted, &Options::new(), collect_into(&mut stems)).unwrap();
    stems.into_iter().map(StemRow::from).collect()
}

/// Splits the record at the offsets `cuts`, lists the stems of each range, and joins the lists. Only part of the record
/// goes through `StemSearchBuilder::scan`, so that `build` has to do the remainder of the first pass, which locates the
/// long stems.
pub fn stems_by_range(records: &Records<'_>, record: &[u8], wanted: &StemOptions, cuts: &[usize]) -> Vec<StemRow> {
    let builder = records.stem_search_builder(record, wanted, &Options::new()).unwrap();
    builder.scan(cuts[0] / 2..usize::MAX, &Options::new()).unwrap();
    let (search, mut stems) = (builder.build(&Options::new()).unwrap(), Vec::new());
    for range in [&[0], cuts, &[usize::MAX]].concat().windows(2) {
        search.for_each_in(range[0]..range[1], &Options::new(), collect_into(&mut stems)).unwrap();
    }
    stems.into_iter().map(StemRow::from).collect()
}
