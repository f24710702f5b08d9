//! Compares the answer of every query with the brute force of [`Reference`]. It checks the words, and also the paths
//! that are reported for them.

use std::collections::{BTreeMap, HashMap};
use std::ops::ControlFlow;

use palintree::{Options, Palindrome, Parity, Query, Triple};

use super::engines::Setup;
use super::random::Random;
use super::reference::{Case, Reference, Word};

/// The options that change which palindromes a query reports.
#[derive(Clone, Copy, Debug)]
pub struct Filter {
    pub min: usize,
    pub max: usize,
    pub parity: Option<Parity>,
    pub downward: bool,
}

impl Filter {
    pub const NONE: Self = Self { min: 0, max: usize::MAX, parity: None, downward: false };

    pub fn random(random: &mut Random, longest: usize) -> Self {
        let min = random.pick(&[0, 1, 1]) * random.below(longest / 2 + 1);
        let max = if random.one_in(3) { usize::MAX } else { random.below(longest + 1) };
        Self { min, max, parity: random.pick(&[None, Some(Parity::Even), Some(Parity::Odd)]), downward: false }
    }

    fn passes(&self, length: usize) -> bool {
        let parity = if length.is_multiple_of(2) { Parity::Even } else { Parity::Odd };
        (self.min..=self.max).contains(&length) && self.parity.is_none_or(|wanted| wanted == parity)
    }

    fn apply(&self, options: Options<'static, 'static>) -> Options<'static, 'static> {
        let options = options.min_length(self.min).max_length(self.max).downward(self.downward);
        self.parity.map_or(options, |parity| options.parity(parity))
    }
}

/// Panics unless each of `setups` answers every query about `case` as the reference does.
pub fn check(case: &Case, setups: &[Setup], filter: Filter) {
    let (tree, reference) = (case.build(), Reference::new(case, filter.downward));
    let words: Vec<&Word> = reference.words().into_iter().filter(|word| filter.passes(word.len())).collect();
    let path_ends = reference.path_ends(|length| filter.passes(length));
    let maximal: Vec<_> = path_ends.iter().copied().filter(|&ends| reference.is_maximal(ends)).collect();
    let mut paths_by_word = HashMap::new();
    path_ends.iter().for_each(|ends| *paths_by_word.entry(&reference.paths[ends]).or_insert(0) += 1);
    for setup in setups.iter().filter(|setup| setup.is_default_engine || !filter.downward) {
        let query = tree.with(&filter.apply(setup.options));
        let comparison = Comparison { case, name: setup.name, filter, reference: &reference, words: &words };
        comparison.listing(&query);
        comparison.triples(&query);
        comparison.counts(&query);
        comparison.longest_and_lengths(&query);
        if setup.is_default_engine {
            comparison.paths(&query, &path_ends, &maximal);
            comparison.path_counts(&query, &paths_by_word);
        }
    }
}

/// Compares one setup's answers with the reference. Its `Display` prints the details that are needed to repeat a
/// failure.
struct Comparison<'a> {
    case: &'a Case,
    name: &'a str,
    filter: Filter,
    reference: &'a Reference,
    words: &'a [&'a Word],
}

impl std::fmt::Display for Comparison<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{}, {:?}, {:?}", self.name, self.filter, self.case)
    }
}

impl Comparison<'_> {
    /// The word of `found`, after checking that the path from its start to its end does spell that word.
    fn checked_word(&self, found: Palindrome<'_>) -> &Word {
        let Some(word) = self.reference.paths.get(&(found.start(), found.end())) else { panic!("{found:?} in {self}") };
        assert!(found.len() == word.len() && found.letters().eq(word.iter().copied()), "{found:?} in {self}");
        let steps = word.len().div_ceil(2) - usize::from(!self.case.node_letters.is_empty());
        assert_eq!(found.nodes().nth(steps), Some(found.half_end()), "{found:?} in {self}");
        word
    }

    fn listing(&self, query: &Query<'_, '_>) {
        let mut streamed = vec![];
        let visit = |found| {
            streamed.push(self.checked_word(found));
            ControlFlow::Continue(())
        };
        query.for_each_palindrome(visit).unwrap();
        let mut set = query.collect().unwrap();
        assert!(set.iter().map(|found| self.checked_word(found)).eq(streamed), "order of {self}");
        set.sort().unwrap();
        assert_eq!(set.iter().map(|found| self.checked_word(found)).collect::<Vec<_>>(), self.words, "{self}");
    }

    fn triples(&self, query: &Query<'_, '_>) {
        let mut words = vec![];
        let visit = |triple: Triple| {
            let half = self.reference.word_between(triple.start, triple.half_end);
            let Some(mut word) = half.filter(|half| half.len() == triple.length.div_ceil(2)) else {
                panic!("{triple:?} in {self}")
            };
            word.extend((0..triple.length / 2).rev().map(|index| self.case.mirror_of(word[index])).collect::<Word>());
            words.push(word);
            ControlFlow::Continue(())
        };
        query.for_each_triple(visit).unwrap();
        words.sort_by(|one, other| (one.len(), one).cmp(&(other.len(), other)));
        assert!(words.iter().eq(self.words.iter().copied()), "triples of {self}");
    }

    fn paths(&self, query: &Query<'_, '_>, path_ends: &[(u32, u32)], maximal: &[(u32, u32)]) {
        assert_eq!(query.count_paths(), Ok(path_ends.len() as u64), "{self}");
        assert_eq!(query.count_maximal_paths(), Ok(maximal.len() as u64), "{self}");
        for (set, expected) in [(query.collect_paths(), path_ends), (query.collect_maximal_paths(), maximal)] {
            let mut set = set.unwrap();
            set.sort().unwrap();
            assert!(
                set.iter().map(|found| (found.start(), found.end())).eq(expected.iter().copied()),
                "{set:?} in {self}"
            );
            let is_right =
                |found: Palindrome<'_>| found.len() == self.reference.paths[&(found.start(), found.end())].len();
            assert!(set.iter().step_by(7).all(is_right), "{set:?} in {self}");
        }
    }

    fn path_counts(&self, query: &Query<'_, '_>, paths_by_word: &HashMap<&Word, u64>) {
        let expected: Vec<_> = self.words.iter().map(|&word| (word, paths_by_word[word])).collect();
        let mut streamed = vec![];
        let visit = |found, paths| {
            streamed.push((self.checked_word(found), paths));
            ControlFlow::Continue(())
        };
        query.for_each_with_count(visit).unwrap();
        streamed.sort_by_key(|&(word, _)| (word.len(), word));
        assert_eq!(streamed, expected, "streamed counts of {self}");

        let mut set = query.collect_with_counts().unwrap();
        set.sort().unwrap();
        let counted = |(index, found)| (self.checked_word(found), set.path_count(index).unwrap());
        assert_eq!(set.iter().enumerate().map(counted).collect::<Vec<_>>(), expected, "collected counts of {self}");

        let mut by_length = BTreeMap::new();
        expected.iter().for_each(|&(word, paths)| *by_length.entry(word.len()).or_insert(0) += paths);
        assert!(query.count_paths_by_length().unwrap().iter().eq(by_length), "paths by length of {self}");
    }

    fn counts(&self, query: &Query<'_, '_>) {
        assert_eq!(query.count_distinct(), Ok(self.words.len() as u64), "{self}");
        let mut by_length = BTreeMap::new();
        self.words.iter().for_each(|word| *by_length.entry(word.len()).or_insert(0) += 1);
        assert!(query.count_by_length().unwrap().iter().eq(by_length), "lengths of {self}");
    }

    fn longest_and_lengths(&self, query: &Query<'_, '_>) {
        let length_of = |found: Option<Palindrome<'_>>| found.map(|found| self.checked_word(found).len());
        let longest = self.words.last().map(|word| word.len());
        assert_eq!(length_of(query.longest().unwrap()), longest, "{self}");
        let longest = longest.unwrap_or(0);
        for length in
            [1, longest / 2, longest.saturating_sub(1), longest, longest + 1].into_iter().filter(|&length| length > 0)
        {
            let expected = self.words.iter().any(|word| word.len() == length).then_some(length);
            assert_eq!(length_of(query.find_length(length).unwrap()), expected, "length {length} of {self}");
        }
    }
}
