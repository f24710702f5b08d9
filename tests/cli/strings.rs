//! Compares the answers for the formats `lines`, `fasta` and `fastq` with a brute-force search.

use std::collections::{BTreeMap, BTreeSet};

use crate::run::{answer, gzip, refuses, run};
use test_support::random::Random;

/// One occurrence of a palindrome in a record.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Site {
    record: String,
    start: usize,
    end: usize,
    word: String,
    is_maximal: bool,
}

impl Site {
    fn length(&self) -> usize {
        self.end - self.start
    }

    fn line(&self, style: &str) -> String {
        let (Self { record, start, end, word, .. }, length) = (self, self.length());
        let half = start + length.div_ceil(2);
        match style {
            "" => format!("{length}\t{record}:{start}\t{record}:{end}\t{word}\n"),
            "--half --no-words" => format!("{length}\t{record}:{start}\t{record}:{half}\n"),
            "--bed" => format!("{record}\t{start}\t{end}\t{word}\n"),
            "--bed --no-words" => format!("{record}\t{start}\t{end}\n"),
            "--json --each" => format!(
                "{{\"record\":\"{record}\",\"length\":{length},\"start\":\"{record}:{start}\",\
                 \"end\":\"{record}:{end}\",\"word\":\"{word}\"}}\n"
            ),
            _ => panic!("{style}"),
        }
    }
}

/// Every occurrence of a palindrome in `text`. `reading` holds the flags that say how bases pair, such as `--dna`. If
/// it is empty, the letters are not DNA, and each matches itself.
fn sites(record: &str, text: &str, reading: &str) -> Vec<Site> {
    let is_dna = !reading.is_empty();
    let text = if reading.contains("--skip-masked") { &text.replace(char::is_lowercase, "N") } else { text };
    let text: Vec<char> = if is_dna { text.to_uppercase().replace('U', "T") } else { text.into() }.chars().collect();
    let pair_up = |(one, other): (&char, &char)| match is_dna {
        true if reading.contains("same") => one == other && *one != 'N',
        true => ["AT", "TA", "CG", "GC"].contains(&&*format!("{one}{other}")),
        false => one == other,
    };
    let reads_back = |word: &[char]| word.iter().zip(word.iter().rev()).all(pair_up);
    let places = (0..text.len()).flat_map(|start| (start + 1..=text.len()).map(move |end| (start, end)));
    let site = |(start, end): (usize, usize)| {
        let is_maximal = start == 0 || !text.get(start - 1..end + 1).is_some_and(reads_back);
        Site { record: record.into(), start, end, word: text[start..end].iter().collect(), is_maximal }
    };
    places.filter(|&(start, end)| reads_back(&text[start..end])).map(site).collect()
}

struct Case {
    flags: String,
    file: String,
    /// Each record's name, and its sites that pass the filters.
    records: Vec<(String, Vec<Site>)>,
}

impl Case {
    fn new(random: &mut Random) -> Self {
        let (format, is_dna) = (random.pick(&["lines", "fasta", "fastq"]), random.one_in(2));
        let (filter, admits) = random.pick::<(&str, fn(usize) -> bool)>(&[
            ("", |_| true),
            ("--parity even", |length| length % 2 == 0),
            ("--parity odd --min-length 2", |length| length % 2 == 1 && length > 1),
            ("--min-length 2 --max-length 4", |length| (2..=4).contains(&length)),
        ]);
        let dna_flags =
            ["--dna", "--pairs complement", "--pairs same", "--dna --skip-masked", "--pairs same --skip-masked"];
        let dna = if is_dna { random.pick(&dna_flags) } else { "" };
        let (mut file, mut records) = (String::new(), vec![]);
        for number in 1..=1 + random.below(4) {
            // The program searches a record with a non-ASCII letter as a tree, so both kinds of record are tested.
            let is_wide = random.one_in(4);
            let alphabet: Vec<char> =
                if is_dna { "ATATAUatuGCN" } else { ["aabb", "aabé"][usize::from(is_wide)] }.chars().collect();
            let text: String = (0..random.below(14)).map(|_| random.pick(&alphabet)).collect();
            let name = if format == "lines" { number.to_string() } else { format!("r{number}") };
            file += &match format {
                "lines" => format!("{text}\n"),
                "fasta" => format!(">{name} remark\n{}\n", text.replacen('b', "b\n", 1)),
                _ => format!("@{name}\n{text}\n+\n{}\n", "I".repeat(text.chars().count())),
            };
            let passing = sites(&name, &text, dna).into_iter().filter(|site| admits(site.length())).collect();
            records.push((name, passing));
        }
        let downward = random.pick(&["", "--downward"]);
        Self { flags: format!("--format {format} {filter} {dna} {downward}"), file, records }
    }

    fn sites(&self) -> impl Iterator<Item = &Site> + Clone {
        self.records.iter().flat_map(|(_, sites)| sites)
    }

    #[track_caller]
    fn expect(&self, command: &str, lines: impl Iterator<Item = String>) {
        let (arguments, expected) = (format!("{command} {}", self.flags), lines.collect::<String>());
        assert_eq!(answer(&arguments, &self.file), expected, "{arguments}\n{}", self.file);
    }

    /// The sites that a command prints. Panics if the brute-force search did not find one of them.
    #[track_caller]
    fn printed(&self, command: &str, style: &str) -> Vec<&Site> {
        let result = run(&format!("{command} {style} {}", self.flags), &self.file);
        let has_none = !command.starts_with("list") && result.out.is_empty();
        assert_eq!(result.status, Some(has_none.into()), "{command} {}\n{}{result:?}", self.flags, self.file);
        let real = |line| self.sites().find(|site| site.line(style) == line);
        result
            .out
            .split_inclusive('\n')
            .map(|line| real(line).unwrap_or_else(|| panic!("{line}{}", self.file)))
            .collect()
    }
}

fn words<'s>(sites: impl IntoIterator<Item = &'s Site>) -> Vec<(usize, &'s str)> {
    sites.into_iter().map(|site| (site.length(), &*site.word)).collect()
}

fn distinct<'s>(sites: impl IntoIterator<Item = &'s Site>) -> Vec<(usize, &'s str)> {
    BTreeSet::from_iter(words(sites)).into_iter().collect()
}

fn by_length<'s>(sites: impl IntoIterator<Item = &'s Site>, prefix: &str) -> String {
    let mut counts = BTreeMap::new();
    distinct(sites).into_iter().for_each(|(length, _)| *counts.entry(length).or_insert(0) += 1);
    counts.iter().map(|(length, count)| format!("{prefix}{length}\t{count}\n")).collect()
}

#[test]
fn paths_match_the_definition() {
    let random = &mut Random::new(5);
    for _ in 0..120 {
        let case = Case::new(random);
        for flag in ["--paths", "--maximal"] {
            let is_wanted = |site: &&Site| flag == "--paths" || site.is_maximal;
            let wanted = case.sites().filter(is_wanted);
            let style = random.pick(&["", "--half --no-words", "--bed", "--bed --no-words", "--json --each"]);
            case.expect(&format!("list {flag} {style}"), wanted.clone().map(|site| site.line(style)));
            case.expect(&format!("count {flag}"), [format!("{}\n", wanted.clone().count())].into_iter());
            let row =
                |(name, sites): &(String, Vec<Site>)| format!("{name}\t{}\n", sites.iter().filter(is_wanted).count());
            case.expect(&format!("count --each {flag}"), case.records.iter().map(row));
            let mut unsorted = case.printed(&format!("list --unsorted {flag}"), "");
            unsorted.sort();
            assert!(unsorted.into_iter().eq(wanted), "{}", case.file);
        }
        let maximal = case.sites().filter(|site| site.is_maximal);
        let lies_within = |site: &Site, other: &Site| {
            site != other && site.record == other.record && other.start <= site.start && site.end <= other.end
        };
        let outermost = maximal.clone().filter(|site| !maximal.clone().any(|other| lies_within(site, other)));
        let style = random.pick(&["", "--bed", "--json --each"]);
        case.expect(&format!("list --maximal --outermost {style}"), outermost.map(|site| site.line(style)));
    }
}

#[test]
fn words_match_the_definition_with_both_engines() {
    let random = &mut Random::new(6);
    for _ in 0..120 {
        let mut case = Case::new(random);
        if random.one_in(2) && !["--downward", "same", "--skip-masked"].iter().any(|flag| case.flags.contains(flag)) {
            case.flags += " --engine paper";
        }
        let (all, each) = (distinct(case.sites()), case.records.iter());
        assert_eq!(words(case.printed("list", "")), all, "{}", case.file);
        let unsorted = case.printed("list --unsorted", "");
        assert_eq!((unsorted.len(), distinct(unsorted)), (all.len(), all.clone()));
        case.expect("count", [format!("{}\n", all.len())].into_iter());
        case.expect("count --by-length", [by_length(case.sites(), "")].into_iter());

        let in_each: Vec<_> = each.clone().flat_map(|(_, sites)| distinct(sites)).collect();
        assert_eq!(words(case.printed("list", "--json --each")), in_each);
        let total = |(name, sites): &(String, Vec<Site>)| {
            format!("{{\"record\":\"{name}\",\"count\":{}}}\n", distinct(sites).len())
        };
        case.expect("count --each --json", each.clone().map(total));
        case.expect("count --each --by-length", each.map(|(name, sites)| by_length(sites, &format!("{name}\t"))));
    }
}

#[test]
fn counts_and_triples_match_the_definition() {
    let random = &mut Random::new(8);
    for _ in 0..150 {
        let (case, is_each) = (Case::new(random), random.one_in(3));
        let each = if is_each { "--each" } else { "" };
        // There is one answer, or one for each record under `--each`. An answer is a pair: the text that `count` prints
        // at the start of each of the answer's lines, and the answer's sites.
        let answers: Vec<(String, Vec<&Site>)> = match is_each {
            true => case.records.iter().map(|(name, sites)| (format!("{name}\t"), sites.iter().collect())).collect(),
            false => vec![(String::new(), case.sites().collect())],
        };
        let (mut counts, mut by_length) = (vec![], vec![]);
        for (prefix, sites) in &answers {
            let count = |word| sites.iter().filter(|site| site.word == word).count();
            counts.extend(distinct(sites.clone()).into_iter().map(|(_, word)| (word, count(word))));
            let of_length = |length| (length, sites.iter().filter(|site| site.length() == length).count());
            let occurring = (1..14).map(of_length).filter(|&(_, count)| count > 0);
            by_length.extend(occurring.map(|(length, count)| format!("{prefix}{length}\t{count}\n")));
        }
        case.expect(&format!("count --paths --by-length {each}"), by_length.into_iter());

        let with_count = |line: &str| {
            let [length, start, end, count, word] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
            let site = case.sites().find(|site| site.line("") == format!("{length}\t{start}\t{end}\t{word}\n"));
            (&*site.unwrap().word, count.parse().unwrap())
        };
        let listed = |flags: &str| -> Vec<_> {
            answer(&format!("list --counts {flags} {each} {}", case.flags), &case.file)
                .lines()
                .map(with_count)
                .collect()
        };
        assert_eq!(listed(""), counts, "{each} {}\n{}", case.flags, case.file);
        let mut unsorted = listed("--unsorted");
        unsorted.sort();
        counts.sort();
        assert_eq!(unsorted, counts, "{each} {}\n{}", case.flags, case.file);

        // A triple gives a palindrome's length and the ends of its first half, which together determine the word.
        let word_of = |line: &str| &*case.sites().find(|site| site.line("--half --no-words") == line).unwrap().word;
        let triples = answer(&format!("list --triples {each} {}", case.flags), &case.file);
        let mut words: Vec<_> = triples.split_inclusive('\n').map(word_of).collect();
        words.sort();
        assert!(words.into_iter().eq(counts.iter().map(|&(word, _)| word)), "{}\n{}", case.flags, case.file);
    }
}

#[test]
fn counts_of_long_runs_add_up_over_ascii_and_other_records() {
    let (run, half) = (20_000, 5_000);
    let file = format!("{}\n{}é{1}\n", "a".repeat(run), "a".repeat(half));
    // Each entry of `wanted` is the length of a word and the number of paths that spell the word. A run of n letters
    // has n + 1 - k paths of length k.
    let mut wanted = vec![];
    for length in 1..=run {
        wanted.push((length, run + 1 - length + 2 * (half + 1).saturating_sub(length)));
        if length % 2 == 1 && length <= 2 * half + 1 {
            // The word that is centred on the `é`.
            wanted.push((length, 1));
        }
    }
    let list = answer("list --format lines --counts --no-words", file);
    let column = |line: &str, index| line.split('\t').nth(index).unwrap().parse::<usize>().unwrap();
    assert!(list.lines().map(|line| (column(line, 0), column(line, 3))).eq(wanted));
}

#[test]
fn mirror_repeats_ignore_case_and_stop_at_n() {
    assert_eq!(answer("longest --pairs same", ">x\nGAGGAaggag\n"), "10\tx:0\tx:10\tGAGGAAGGAG\n");
    assert_eq!(answer("list --pairs same --maximal --bed", format!(">x\nA{}A\n", "N".repeat(999))).lines().count(), 2);
}

#[test]
fn asking_for_odd_lengths_of_dna_gets_a_note() {
    for flags in ["count --dna --parity odd", "has 5 --dna", "list --pairs complement --min-length 5 --max-length 5"] {
        assert!(run(flags, ">x\nCCAGG\n").err.contains("stems --dna --min-spacer 1"), "{flags}");
    }
    for flags in ["count --pairs same --parity odd", "count --parity odd", "has 4 --dna", "count --dna --min-length 3"]
    {
        assert_eq!(run(flags, ">x\nCCAGG\n").err, "", "{flags}");
    }
}

#[test]
fn longest_and_has_match_the_definition() {
    let random = &mut Random::new(7);
    for _ in 0..120 {
        let (case, style) = (Case::new(random), random.pick(&["", "--bed"]));
        let check = |command: &str, admits: &dyn Fn(usize) -> bool| {
            let best = |(name, sites): &(String, Vec<Site>)| {
                Some((name.clone(), sites.iter().map(Site::length).filter(|&length| admits(length)).max()?))
            };
            let bests: Vec<_> = case.records.iter().filter_map(best).collect();
            let each = case.printed(&format!("{command} --each"), style);
            assert_eq!(Vec::from_iter(each.iter().map(|site| (site.record.clone(), site.length()))), bests);
            let whole: Vec<_> = case.printed(command, style).into_iter().map(Site::length).collect();
            assert_eq!(whole, Vec::from_iter(bests.iter().map(|&(_, length)| length).max()), "{}", case.file);
        };
        check("longest", &|_| true);
        if !case.flags.contains("length") && !case.flags.contains("parity") {
            (1..=4).for_each(|wanted| check(&format!("has {wanted}"), &|length| length == wanted));
        }
    }
}

#[test]
fn flags_that_make_no_sense_are_refused() {
    for flags in ["list --bed --json", "list --bed --half", "count --bed", "count --maximal --by-length", "draw --each"]
    {
        refuses(flags, ">x\naba\n", &["--"]);
    }
    for flags in ["list --paths", "list --bed", "count --maximal"] {
        refuses(&format!("{flags} --engine paper"), ">x\naba\n", &["--engine auto"]);
    }
    for (flags, file) in [("", "0 1 a\n"), ("--format words", "aba\n"), ("", "[[0, 1, 0]]")] {
        refuses(&format!("longest --bed {flags}"), file, &["--bed is for"]);
        refuses(&format!("count --each {flags}"), file, &["--each is for"]);
    }
    for flag in ["--pairs same", "--skip-masked", "--outermost"] {
        refuses(&format!("list --maximal --dna {flag}"), "0 1 A\n", &[&format!("{flag} is for the formats")]);
        refuses(&format!("list --maximal --dna {flag} --engine paper"), ">x\nAT\n", &["--engine auto"]);
    }
    refuses("count --pairs same --engine paper", ">x\nAT\n", &["--pairs same needs --engine auto"]);
    refuses("count --pairs wobble", ">x\nAT\n", &["--pairs wobble", "stems"]);
    refuses("count --skip-masked", ">x\nAT\n", &["--skip-masked needs --dna"]);
    refuses("list --outermost", ">x\nAT\n", &["--maximal"]);
    refuses("list --bed", "2\n1 2 a\n", &["--bed is for"]);
}

#[test]
fn a_fault_after_some_output_says_that_it_is_incomplete() {
    let reads: String = (0..20_000).map(|number| format!("@r{number}\nAT\n+\nII\n")).collect();
    let packed = gzip(&reads);
    for damaged in [&reads.as_bytes()[..reads.len() - 2], &packed[..packed.len() - 4]] {
        let result = run("list --dna --bed", damaged);
        assert!(result.status == Some(2) && result.err.ends_with("; the output is incomplete\n"), "{}", result.err);
        assert!(result.out.starts_with("r0\t0\t2\tAT\n") && result.out.ends_with("\tAT\n"));
        for whole_file in ["count", "list", "longest", "has 2"] {
            refuses(&format!("{whole_file} --dna"), damaged, &["truncated"]);
        }
    }
}

#[test]
fn memory_follows_the_longest_record() {
    let file = format!(">r\n{}\n", "GAATTCAGGT".repeat(1000)).repeat(1000);
    for flag in ["--dna", ""] {
        let expected = distinct(&sites("r", &"GAATTCAGGT".repeat(4), flag)).len();
        assert_eq!(answer(&format!("count {flag} --memory-limit 4M"), &file), format!("{expected}\n"));
    }
    assert_eq!(answer("count --dna --maximal --min-length 6 --memory-limit 100K", &file), "1000000\n");
    refuses("count --dna --memory-limit 8K", &file, &["memory limit"]);
}

#[test]
fn names_and_words_stay_text() {
    assert_eq!(answer("longest --bed", ">a\\\x1b\"\n\\\"\\\n"), "a\\\\x1b\"\t0\t3\t\\\\\"\\\\\n");
    let json: serde_json::Value = serde_json::from_str(&answer("longest --json --each", ">a\\\"\n\\\"\\\n")).unwrap();
    assert_eq!((json["record"].as_str(), json["word"].as_str()), (Some("a\\\""), Some("\\\"\\")));
    assert_eq!(answer("list --bed --min-length 3 --format lines", "a\ta\n"), "1\t0\t3\ta\\ta\n");
}

#[test]
fn bed_has_the_names_that_bedtools_looks_up() {
    let bed = |name: &str| run("list --dna --bed --min-length 6", format!(">{name}\nGAATTC\n"));
    for name in ["a\\b", "chr1", "chromosome", "tractor", "é|\"'"] {
        let result = bed(name);
        assert_eq!((result.out, result.err), (format!("{name}\t0\t6\tGAATTC\n"), String::new()));
    }
    for name in ["track1", "Track", "browser_x", "#7", "!7", "chrom"] {
        let result = bed(name);
        assert_eq!(result.out, format!("{name}\t0\t6\tGAATTC\n"));
        assert!(result.err.contains(name) && result.err.contains("heading"), "{result:?}");
    }
    assert!(bed("a\x1bb").err.contains("control characters"));
    assert_eq!(run("list --dna", ">track1\nGAATTC\n").err, "");
}
