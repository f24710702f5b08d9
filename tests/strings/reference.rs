//! The definition, and a comparison of every answer with it.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{ControlFlow, Range};

use palintree::{Options, Parity, Records};

#[derive(Clone, Copy, Debug)]
pub enum Reading {
    Plain,
    /// `N` is a break.
    Broken,
    /// `A` mirrors `T`, the others mirror themselves, and `N` is a break.
    Mixed,
    Dna,
    /// Each other byte is a break.
    Only(&'static [u8]),
}

pub const READINGS: [Reading; 7] = [
    Reading::Plain,
    Reading::Broken,
    Reading::Mixed,
    Reading::Dna,
    Reading::Only(b"AT"),
    Reading::Only(b"ACGTN"),
    Reading::Only(b"ACGTNacgu\0\xff"),
];

impl Reading {
    pub fn apply(self, mut records: Records<'_>) -> Records<'_> {
        match self {
            Self::Plain => {}
            Self::Broken => records.set_break(b'N').unwrap(),
            Self::Mixed => records.set_break(b'N').and(records.set_mirror(b'T', b'A')).unwrap(),
            Self::Dna => records.set_dna().unwrap(),
            Self::Only(letters) => {
                (0..=255).filter(|byte| !letters.contains(byte)).for_each(|byte| records.set_break(byte).unwrap())
            }
        }
        records
    }

    fn letter(self, byte: u8) -> u8 {
        match (self, byte) {
            (Self::Dna, b'u' | b'U') => b'T',
            (Self::Dna, _) => byte.to_ascii_uppercase(),
            _ => byte,
        }
    }

    pub fn mirror(self, byte: u8) -> Option<u8> {
        match (self, self.letter(byte)) {
            (Self::Broken | Self::Mixed, b'N') => None,
            (Self::Mixed | Self::Dna, b'A') => Some(b'T'),
            (Self::Mixed | Self::Dna, b'T') => Some(b'A'),
            (Self::Dna, b'C') => Some(b'G'),
            (Self::Dna, b'G') => Some(b'C'),
            (Self::Dna, _) => None,
            (Self::Only(letters), _) if !letters.contains(&byte) => None,
            (_, letter) => Some(letter),
        }
    }

    fn is_palindrome(self, word: &[u8]) -> bool {
        word.iter().zip(word.iter().rev()).all(|(&first, &last)| self.mirror(first) == Some(self.letter(last)))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Filter {
    pub min: usize,
    pub max: usize,
    pub parity: Option<Parity>,
}

pub const PARITIES: [Option<Parity>; 3] = [None, Some(Parity::Even), Some(Parity::Odd)];

impl Filter {
    pub const NONE: Self = Self { min: 0, max: usize::MAX, parity: None };

    pub fn options(self) -> Options<'static, 'static> {
        let options = Options::new().min_length(self.min).max_length(self.max);
        self.parity.map_or(options, |parity| options.parity(parity))
    }

    fn admits(self, length: usize) -> bool {
        let parity = if length.is_multiple_of(2) { Parity::Even } else { Parity::Odd };
        (self.min..=self.max).contains(&length) && self.parity.is_none_or(|wanted| wanted == parity)
    }
}

/// A record with each of its palindromes, by start and then end, and whether that is maximal.
pub struct Solved {
    pub bytes: Vec<u8>,
    letters: Vec<u8>,
    paths: Vec<(Range<usize>, bool)>,
}

impl Solved {
    pub fn new(bytes: Vec<u8>, reading: Reading) -> Self {
        let holds = |start: usize, end| bytes.get(start..end).is_some_and(|word| reading.is_palindrome(word));
        let ranges = (0..bytes.len()).flat_map(|start| (start + 1..=bytes.len()).map(move |end| start..end));
        let paths = ranges.filter(|path| holds(path.start, path.end));
        let paths = paths.map(|path| (path.clone(), path.start == 0 || !holds(path.start - 1, path.end + 1))).collect();
        Self { letters: bytes.iter().map(|&byte| reading.letter(byte)).collect(), paths, bytes }
    }

    pub fn paths(&self, filter: Filter, only_maximal: bool) -> Vec<Range<usize>> {
        let wanted = self.paths.iter().filter(|(path, maximal)| filter.admits(path.len()) && *maximal >= only_maximal);
        wanted.map(|(path, _)| path.clone()).collect()
    }

    pub fn check_places(&self, records: &mut Records<'_>, filter: Filter) {
        let (record, options) = (&self.bytes[..], filter.options());
        let case = || format!("{} under {filter:?}", record.escape_ascii());
        let (all, maximal) = (self.paths(filter, false), self.paths(filter, true));
        let mut listed = Vec::new();
        records.for_each_path(record, &options, collect_into(&mut listed)).unwrap();
        assert_eq!(listed, all, "{}", case());
        listed.clear();
        records.for_each_maximal_path(record, &options, collect_into(&mut listed)).unwrap();
        assert_eq!(listed, maximal, "{}", case());
        assert_eq!(records.count_paths(record, &options), Ok(all.len() as u64), "{}", case());
        assert_eq!(records.count_maximal_paths(record, &options), Ok(maximal.len() as u64), "{}", case());
        let longest = all.into_iter().rev().max_by_key(Range::len);
        assert_eq!(records.longest(record, &options), Ok(longest), "{}", case());
    }
}

pub fn collect_into(paths: &mut Vec<Range<usize>>) -> impl FnMut(Range<usize>) -> ControlFlow<()> {
    |path| {
        paths.push(path);
        ControlFlow::Continue(())
    }
}

/// A word, its record and its place there.
pub type Word = (Vec<u8>, u64, Range<usize>);

pub fn words_of(records: &Records<'_>) -> Vec<Word> {
    let words = (0..).map_while(|index| records.word(index));
    words
        .map(|word| (word.spell(&mut vec![0; word.range().len() + 1]).unwrap().into(), word.record(), word.range()))
        .collect()
}

/// Clears `records`, and adds each record under its own filter. It sorts after the first and the last.
pub fn check_words(records: &mut Records<'_>, input: &[(&Solved, Filter)]) {
    let case = || input.iter().map(|(record, filter)| format!("{} {filter:?}", record.bytes.escape_ascii()));
    let (mut expected, mut seen) = (Vec::<Word>::new(), BTreeSet::new());
    records.clear();
    for (number, &(record, filter)) in input.iter().enumerate() {
        let mut paths = record.paths(filter, false);
        paths.sort_by_key(|path| path.end);
        for path in paths.into_iter().filter(|path| seen.insert(&record.letters[path.clone()])) {
            expected.push((record.letters[path.clone()].into(), number as u64, path));
        }
        records.add(&record.bytes, &filter.options()).unwrap();
        assert_eq!(words_of(records), expected, "{:?}", case().collect::<Vec<_>>());
        if number == 0 || number == input.len() - 1 {
            records.sort(&Options::new()).unwrap();
            expected.sort_by(|one, other| (one.0.len(), &one.0).cmp(&(other.0.len(), &other.0)));
            assert_eq!(words_of(records), expected, "sorted, {:?}", case().collect::<Vec<_>>());
        }
    }
    let mut by_length = BTreeMap::new();
    expected.iter().for_each(|(word, ..)| *by_length.entry(word.len()).or_insert(0) += 1);
    assert_eq!(records.count_distinct(), expected.len());
    assert!(records.count_by_length(&Options::new()).unwrap().iter().eq(by_length));
}
