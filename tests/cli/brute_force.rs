//! Runs the program on random trees, with many formats, commands and filters, and compares its output with a
//! brute-force search that follows the definition of a palindrome.

use std::collections::{BTreeMap, BTreeSet};

use crate::run::answer;
use test_support::random::Random;

/// A tree to test. The parent of node `i + 1` is `parents[i]`. `letters[i]` is on node `i` if `on_nodes` is set, and
/// otherwise on the edge from the parent of node `i` to node `i`.
struct Case {
    parents: Vec<usize>,
    letters: Vec<&'static str>,
    names: Vec<String>,
    on_nodes: bool,
    dna: bool,
    downward: bool,
}

impl Case {
    fn mirror(&self, letter: &'static str) -> &'static str {
        match letter {
            _ if !self.dna => letter,
            "A" => "T",
            "T" => "A",
            _ => "N",
        }
    }

    /// The nodes on the path from `start` to `end`, in order, including both.
    fn path(&self, start: usize, end: usize) -> Vec<usize> {
        match start.cmp(&end) {
            std::cmp::Ordering::Equal => vec![start],
            std::cmp::Ordering::Less => [self.path(start, self.parents[end - 1]), vec![end]].concat(),
            std::cmp::Ordering::Greater => [vec![start], self.path(self.parents[start - 1], end)].concat(),
        }
    }

    fn word(&self, start: usize, end: usize) -> Vec<&'static str> {
        let path = self.path(start, end);
        let read = |step: &[usize]| match step[0] < step[1] {
            true => self.letters[step[1]],
            false => self.mirror(self.letters[step[0]]),
        };
        match self.on_nodes {
            true => path.iter().map(|&node| self.letters[node]).collect(),
            false => path.windows(2).map(read).collect(),
        }
    }

    fn palindrome(&self, start: usize, end: usize) -> Option<Vec<&'static str>> {
        let (path, word) = (self.path(start, end), self.word(start, end));
        let reads_back = word.iter().rev().map(|&letter| self.mirror(letter)).eq(word.iter().copied());
        (reads_back && !word.is_empty() && !word.contains(&"N") && (!self.downward || path.is_sorted())).then_some(word)
    }

    fn file(&self, is_contest: bool, random: &mut Random) -> (&'static str, String) {
        let row = |(child, &parent): (usize, &usize), random: &mut Random| {
            let (above, below, letter) = (&self.names[parent], &self.names[child], self.letters[child]);
            let is_flipped = (is_contest || !self.downward) && random.one_in(2);
            match (self.on_nodes, is_contest, is_flipped) {
                (true, false, _) => format!("{below} {above} {letter}\n"),
                (true, true, false) => format!("{above} {below}\n"),
                (true, true, true) => format!("{below} {above}\n"),
                (false, _, false) => format!("{above} {below} {letter}\n"),
                (false, _, true) => format!("{below} {above} {}\n", self.mirror(letter)),
            }
        };
        let mut rows: Vec<String> = (1..).zip(&self.parents).map(|edge| row(edge, random)).collect();
        random.shuffle(&mut rows);
        let (rows, nodes) = (rows.concat(), self.names.len());
        match (self.on_nodes, is_contest) {
            (false, false) => ("--no-header", rows),
            (true, false) => {
                ("--format parents --no-header", format!("{rows}{} - {}\n", self.names[0], self.letters[0]))
            }
            (false, true) => ("", format!("{nodes}\n{rows}")),
            (true, true) => ("", format!("{nodes}\n{}\n{rows}", self.letters.join(" "))),
        }
    }
}

#[test]
fn lists_and_counts_match_the_definition() {
    let random = &mut Random::new(3);
    for _ in 0..250 {
        let nodes = 2 + random.below(25);
        let (is_contest, on_nodes, dna) = (random.one_in(3), random.one_in(2), random.one_in(3));
        let alphabet: &[_] =
            if dna { &["A", "T", "A", "T", "N"] } else { random.pick(&[&["b", "é"][..], &["b", "ab", "a"]]) };
        let name = |node: usize, random: &mut Random| match if is_contest { 0 } else { random.below(4) } {
            0 => format!("{}", node + 1),
            1 => format!("0{node}"),
            2 => format!("{}", 999_999_990 + node),
            _ => format!("n{node}"),
        };
        let case = Case {
            parents: (0..nodes - 1).map(|newest| newest.saturating_sub(random.below(3))).collect(),
            letters: (0..nodes).map(|_| random.pick(alphabet)).collect(),
            names: (0..nodes).map(|node| name(node, random)).collect(),
            downward: random.one_in(3) || (on_nodes && dna),
            on_nodes,
            dna,
        };
        let (filter, admits) = random.pick::<(&str, fn(usize) -> bool)>(&[
            ("", |_| true),
            ("--parity even", |length| length % 2 == 0),
            ("--parity odd --min-length 2", |length| length % 2 == 1 && length > 1),
            ("--max-length 3", |length| length <= 3),
        ]);
        let (format, file) = case.file(is_contest, random);
        let switches = [("--dna", dna), ("--downward", case.downward)].map(|(flag, on)| if on { flag } else { "" });
        let flags = format!("{format} {filter} {}", switches.join(" "));
        check(&case, &flags, &file, admits);
        check_paths(&case, &flags, &file, admits);
        check_counts_and_triples(&case, &flags, &file, admits);
        if is_contest {
            check_each(&flags, &file, nodes);
        }
    }
}

fn check_paths(case: &Case, flags: &str, file: &str, admits: fn(usize) -> bool) {
    let pairs = (0..case.names.len()).flat_map(|end| (0..=end).map(move |start| (start, end)));
    let all: Vec<_> =
        pairs.filter_map(|(start, end)| Some((case.path(start, end), case.palindrome(start, end)?))).collect();
    let in_order = |one: usize, other: usize| (one.min(other), one.max(other));
    let long_ones = all.iter().filter(|(_, word)| word.len() > 2);
    let middles: BTreeSet<_> = long_ones.map(|(path, _)| in_order(path[1], path[path.len() - 2])).collect();
    let passing = all.iter().filter(|(_, word)| admits(word.len())).map(|(path, _)| (path[0], path[path.len() - 1]));
    for flag in ["--paths", "--maximal"] {
        let mut expected: Vec<_> =
            passing.clone().filter(|ends| flag == "--paths" || !middles.contains(ends)).collect();
        let ends_of = |line: &str| {
            let node =
                |column| case.names.iter().position(|name| Some(&**name) == line.split('\t').nth(column)).unwrap();
            assert!(
                case.palindrome(node(1), node(2)).is_some_and(|word| line.starts_with(&format!("{}\t", word.len())))
            );
            in_order(node(1), node(2))
        };
        let mut listed: Vec<_> = answer(&format!("list {flag} {flags}"), file).lines().map(ends_of).collect();
        listed.sort();
        expected.sort();
        assert_eq!(listed, expected, "{flag} {flags}\n{file}");
        assert_eq!(answer(&format!("count {flag} {flags}"), file), format!("{}\n", expected.len()));
    }
}

fn check_counts_and_triples(case: &Case, flags: &str, file: &str, admits: fn(usize) -> bool) {
    let pairs = (0..case.names.len()).flat_map(|end| (0..=end).map(move |start| (start, end)));
    let (mut by_word, mut by_length) = (BTreeMap::new(), BTreeMap::new());
    for word in pairs.filter_map(|(start, end)| case.palindrome(start, end)).filter(|word| admits(word.len())) {
        *by_length.entry(word.len()).or_insert(0) += 1;
        *by_word.entry((word.len(), word)).or_insert(0) += 1;
    }
    let expected: String = by_length.iter().map(|(length, count)| format!("{length}\t{count}\n")).collect();
    assert_eq!(answer(&format!("count --paths --by-length {flags}"), file), expected, "{flags}\n{file}");

    let node = |name: &str| case.names.iter().position(|other| other == name).unwrap();
    let is_sorted = case.names.len().is_multiple_of(2);
    let with_count = |line: &str| {
        let columns: Vec<_> = line.split('\t').collect();
        let word = case.palindrome(node(columns[1]), node(columns[2])).unwrap();
        ((columns[0].parse().unwrap(), word), columns[3].parse().unwrap())
    };
    let command = format!("list --counts {} {flags}", if is_sorted { "" } else { "--unsorted" });
    let mut counted: Vec<_> = answer(&command, file).lines().map(with_count).collect();
    if !is_sorted {
        counted.sort();
    }
    assert_eq!(counted, Vec::from_iter(by_word.clone()), "{command}\n{file}");

    let whole_word = |line: &str| {
        let [length, u, v] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let (length, half): (usize, _) = (length.parse().unwrap(), case.word(node(u), node(v)));
        assert_eq!(half.len(), length.div_ceil(2), "{line}");
        let second_half = half[..length / 2].iter().rev().map(|&letter| case.mirror(letter));
        (length, half.iter().copied().chain(second_half).collect())
    };
    let engine = if case.downward || is_sorted { "auto" } else { "paper" };
    let command = format!("list --triples --engine {engine} {flags}");
    let mut words: Vec<_> = answer(&command, file).lines().map(whole_word).collect();
    words.sort();
    assert_eq!(words, Vec::from_iter(by_word.into_keys()), "{command}\n{file}");
}

/// Makes a contest file with three copies of the tree in `file`, and checks that `--each` gives every copy the answer
/// that `file` gets alone.
fn check_each(flags: &str, file: &str, nodes: usize) {
    let thrice = format!("3\n{}", file.repeat(3));
    let each = |command: &str| answer(&format!("{command} --each --format contest {flags}"), &thrice);
    let alone = |command: &str| answer(&format!("{command} {flags}"), file);
    let command =
        ["count", "count --by-length", "count --paths", "count --maximal", "count --paths --by-length"][nodes % 5];
    let counts = alone(command);
    let rows = (1..=3).flat_map(|test| counts.lines().map(move |line| format!("{test}\t{line}\n")));
    assert_eq!(each(command), rows.collect::<String>(), "{flags}\n{file}");

    let command = ["list", "list --paths", "list --maximal", "list --counts", "list --triples"][nodes % 5];
    let list = alone(command);
    let in_test = |test: usize, line: &str| {
        let [length, start, rest] = line.splitn(3, '\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        format!("{length}\t{test}:{start}\t{test}:{rest}\n")
    };
    let lines = (1..=3).flat_map(|test| list.lines().map(move |line| in_test(test, line)));
    assert_eq!(each(command), lines.collect::<String>(), "{flags}\n{file}");
}

fn check(case: &Case, flags: &str, file: &str, admits: fn(usize) -> bool) {
    let pairs = (0..case.names.len()).flat_map(|end| (0..=end).map(move |start| (start, end)));
    let paths: Vec<_> =
        pairs.filter_map(|(start, end)| case.palindrome(start, end)).filter(|word| admits(word.len())).collect();
    let distinct: BTreeSet<_> = paths.iter().map(|word| (word.len(), word)).collect();
    let joint = if case.letters[usize::from(!case.on_nodes)..].contains(&"ab") { " " } else { "" };
    let nodes: BTreeMap<&str, usize> = case.names.iter().map(String::as_str).zip(0..).collect();
    let words_of = |command: &str| -> Vec<String> {
        let check_line = |line: &str| {
            let [length, start, end, word] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
            let spelled = case.palindrome(nodes[start], nodes[end]).unwrap();
            assert_eq!(
                (spelled.len().to_string(), spelled.join(joint)),
                (length.into(), word.into()),
                "{flags}\n{file}"
            );
            word.to_owned()
        };
        answer(&format!("{command} {flags}"), file).lines().map(check_line).collect()
    };

    let mut expected: Vec<String> = distinct.iter().map(|(_, word)| word.join(joint)).collect();
    assert_eq!(words_of("list"), expected, "{flags}\n{file}");
    assert_eq!(answer(&format!("count {flags}"), file), format!("{}\n", distinct.len()));
    assert_eq!(answer(&format!("count --paths {flags}"), file), format!("{}\n", paths.len()), "{flags}\n{file}");
    if let Some((longest, _)) = distinct.last() {
        assert!(answer(&format!("longest {flags}"), file).starts_with(&format!("{longest}\t")));
    }
    let mut streamed = words_of("list --unsorted");
    streamed.sort();
    expected.sort();
    assert_eq!(streamed, expected);
}
