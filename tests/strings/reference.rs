//! Finds the palindromes of a record by brute force, and checks the answers of `Records` against them.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{ControlFlow, Range};

use palintree::{Options, Pairing, Parity, Records};

/// The settings of a `Records`, with an independent model of which letters pair under them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LetterSetup {
    /// Every byte is a letter that mirrors itself.
    Plain,
    /// `N` is a break.
    WithBreak,
    /// `A` mirrors `T`, all other letters mirror themselves, and `N` is a break.
    WithMirrorAndBreak,
    Dna,
    /// DNA in which lower-case bases are breaks.
    Masked,
    /// DNA in which each base pairs with itself.
    Same,
    /// Only these bytes are letters, and the rest are breaks.
    Only(&'static [u8]),
}

pub const SETUPS: [LetterSetup; 9] = [
    LetterSetup::Plain,
    LetterSetup::WithBreak,
    LetterSetup::WithMirrorAndBreak,
    LetterSetup::Dna,
    LetterSetup::Masked,
    LetterSetup::Same,
    LetterSetup::Only(b"AT"),
    LetterSetup::Only(b"ACGTN"),
    LetterSetup::Only(b"ACGTNacgu\0\xff"),
];

impl LetterSetup {
    pub fn apply(self, mut records: Records<'_>) -> Records<'_> {
        match self {
            Self::Plain => {}
            Self::WithBreak => records.set_break(b'N').unwrap(),
            Self::WithMirrorAndBreak => records.set_break(b'N').and(records.set_mirror(b'T', b'A')).unwrap(),
            Self::Dna => records.set_dna().unwrap(),
            Self::Masked => records.set_dna().and(records.set_skip_masked()).unwrap(),
            Self::Same => records.set_pairing(Pairing::Same).unwrap(),
            Self::Only(letters) => {
                (0..=255).filter(|byte| !letters.contains(byte)).for_each(|byte| records.set_break(byte).unwrap())
            }
        }
        records
    }

    /// The letter that `byte` is read as. In DNA, U is read as T, and case is ignored unless lower-case bases are
    /// breaks.
    fn letter(self, byte: u8) -> u8 {
        match (self, byte) {
            (Self::Dna | Self::Same, b'u' | b'U') | (Self::Masked, b'U') => b'T',
            (Self::Dna | Self::Same, _) => byte.to_ascii_uppercase(),
            _ => byte,
        }
    }

    /// The letter that pairs with `byte`, or `None` if `byte` is a break.
    pub fn mirror(self, byte: u8) -> Option<u8> {
        match (self, self.letter(byte)) {
            (Self::WithBreak | Self::WithMirrorAndBreak, b'N') => None,
            (Self::WithMirrorAndBreak | Self::Dna | Self::Masked, b'A') => Some(b'T'),
            (Self::WithMirrorAndBreak | Self::Dna | Self::Masked, b'T') => Some(b'A'),
            (Self::Dna | Self::Masked, b'C') => Some(b'G'),
            (Self::Dna | Self::Masked, b'G') => Some(b'C'),
            (Self::Same, base @ (b'A' | b'C' | b'G' | b'T')) => Some(base),
            (Self::Dna | Self::Masked | Self::Same, _) => None,
            (Self::Only(letters), _) if !letters.contains(&byte) => None,
            (_, letter) => Some(letter),
        }
    }

    pub fn pairs(self, first: u8, last: u8) -> bool {
        self.mirror(first) == Some(self.letter(last))
    }

    fn is_palindrome(self, word: &[u8]) -> bool {
        word.iter().zip(word.iter().rev()).all(|(&first, &last)| self.pairs(first, last))
    }
}

/// The filters of `Options`, in a form that the brute force can read.
#[derive(Clone, Copy, Debug)]
pub struct LengthFilter {
    pub min: usize,
    pub max: usize,
    pub parity: Option<Parity>,
}

pub const PARITIES: [Option<Parity>; 3] = [None, Some(Parity::Even), Some(Parity::Odd)];

impl LengthFilter {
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

/// One occurrence of a palindrome.
struct SolvedPath {
    range: Range<usize>,
    is_maximal: bool,
}

/// A record with every occurrence of a palindrome in it, sorted by start and then by end.
pub struct SolvedRecord {
    pub bytes: Vec<u8>,
    letters: Vec<u8>,
    paths: Vec<SolvedPath>,
}

impl SolvedRecord {
    pub fn new(bytes: Vec<u8>, setup: LetterSetup) -> Self {
        let holds = |start: usize, end| bytes.get(start..end).is_some_and(|word| setup.is_palindrome(word));
        let ranges = (0..bytes.len()).flat_map(|start| (start + 1..=bytes.len()).map(move |end| start..end));
        let paths = ranges.filter(|path| holds(path.start, path.end));
        let paths = paths
            .map(|range| SolvedPath { is_maximal: range.start == 0 || !holds(range.start - 1, range.end + 1), range })
            .collect();
        Self { letters: bytes.iter().map(|&byte| setup.letter(byte)).collect(), paths, bytes }
    }

    pub fn paths(&self, filter: LengthFilter, only_maximal: bool) -> Vec<Range<usize>> {
        let wanted =
            self.paths.iter().filter(|path| filter.admits(path.range.len()) && (path.is_maximal || !only_maximal));
        wanted.map(|path| path.range.clone()).collect()
    }

    pub fn check_paths(&self, records: &mut Records<'_>, filter: LengthFilter) {
        let (record, options) = (&self.bytes[..], filter.options());
        let case = || format!("{} under {filter:?}", record.escape_ascii());
        let (all, maximal) = (self.paths(filter, false), self.paths(filter, true));
        let mut listed = Vec::new();
        records.for_each_path(record, &options, collect_into(&mut listed)).unwrap();
        assert_eq!(listed, all, "{}", case());
        listed.clear();
        records.for_each_maximal_path(record, &options, collect_into(&mut listed)).unwrap();
        assert_eq!(listed, maximal, "{}", case());
        listed.clear();
        records.for_each_outermost_path(record, &options, collect_into(&mut listed)).unwrap();
        assert_eq!(listed, outermost(&maximal, Range::clone), "{}", case());
        let mut by_length = BTreeMap::new();
        all.iter().for_each(|path| *by_length.entry(path.len()).or_insert(0) += 1);
        assert!(records.count_paths_by_length(record, &options).unwrap().iter().eq(by_length), "{}", case());
        assert_eq!(records.count_paths(record, &options), Ok(all.len() as u64), "{}", case());
        assert_eq!(records.count_maximal_paths(record, &options), Ok(maximal.len() as u64), "{}", case());
        let longest = all.into_iter().rev().max_by_key(Range::len);
        assert_eq!(records.longest(record, &options), Ok(longest), "{}", case());
    }
}

/// The items whose range is not contained in a larger range of another item.
pub fn outermost<T: Clone>(items: &[T], range_of: impl Fn(&T) -> Range<usize>) -> Vec<T> {
    let mut longest_first: Vec<_> = items.iter().map(&range_of).collect();
    longest_first.sort_by_key(|range| std::cmp::Reverse(range.len()));
    let is_held = |inner: Range<usize>| {
        longest_first.iter().any(|outer| *outer != inner && outer.start <= inner.start && inner.end <= outer.end)
    };
    items.iter().filter(|item| !is_held(range_of(item))).cloned().collect()
}

pub fn collect_into<T>(items: &mut Vec<T>) -> impl FnMut(T) -> ControlFlow<()> {
    |item| {
        items.push(item);
        ControlFlow::Continue(())
    }
}

/// A distinct word with its first occurrence.
#[derive(Debug, PartialEq)]
pub struct FoundWord {
    pub letters: Vec<u8>,
    pub record: u64,
    pub range: Range<usize>,
}

pub fn word(letters: &[u8], record: u64, range: Range<usize>) -> FoundWord {
    FoundWord { letters: letters.into(), record, range }
}

pub fn words_of(records: &Records<'_>) -> Vec<FoundWord> {
    let words = (0..).map_while(|index| records.word(index));
    words
        .map(|found| word(found.spell(&mut vec![0; found.range().len() + 1]).unwrap(), found.record(), found.range()))
        .collect()
}

/// Clears `records`, adds each record under its own filter, and checks the distinct words after each record. The words
/// are sorted after the first record and after the last. `is_counting` says whether `records` was set to count
/// occurrences.
pub fn check_words(records: &mut Records<'_>, is_counting: bool, input: &[(&SolvedRecord, LengthFilter)]) {
    let case = || input.iter().map(|(record, filter)| format!("{} {filter:?}", record.bytes.escape_ascii()));
    let (mut expected, mut seen) = (Vec::<FoundWord>::new(), BTreeSet::new());
    let mut counts = BTreeMap::new();
    records.clear();
    for (number, &(record, filter)) in input.iter().enumerate() {
        let mut paths = record.paths(filter, false);
        paths.iter().for_each(|path| *counts.entry(&record.letters[path.clone()]).or_insert(0) += 1);
        paths.sort_by_key(|path| path.end);
        for path in paths.into_iter().filter(|path| seen.insert(&record.letters[path.clone()])) {
            expected.push(word(&record.letters[path.clone()], number as u64, path));
        }
        records.add(&record.bytes, &filter.options()).unwrap();
        assert_eq!(words_of(records), expected, "{:?}", case().collect::<Vec<_>>());
        if number == 0 || number == input.len() - 1 {
            records.sort(&Options::new()).unwrap();
            expected
                .sort_by(|one, other| (one.letters.len(), &one.letters).cmp(&(other.letters.len(), &other.letters)));
            assert_eq!(words_of(records), expected, "sorted, {:?}", case().collect::<Vec<_>>());
        }
        for (index, word) in expected.iter().enumerate() {
            let count = is_counting.then(|| counts[&word.letters[..]]);
            assert_eq!(records.word(index).unwrap().count(), count, "{word:?}, {:?}", case().collect::<Vec<_>>());
        }
    }
    let mut by_length = BTreeMap::new();
    expected.iter().for_each(|word| *by_length.entry(word.letters.len()).or_insert(0) += 1);
    assert_eq!(records.count_distinct(), expected.len());
    assert!(records.count_by_length(&Options::new()).unwrap().iter().eq(by_length));
}
