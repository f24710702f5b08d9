//! Compares `stems` with a brute-force search, and checks each style of its output.

use serde_json::{Value, json};

use crate::run::{answer, mentions, refuses, run};
use test_support::random::Random;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Stem {
    start: usize,
    end: usize,
    arm: usize,
    mismatches: usize,
}

impl Stem {
    fn spacer(self) -> usize {
        self.end - self.start - 2 * self.arm
    }

    fn covers(self, other: Self) -> bool {
        self != other && self.start <= other.start && other.end <= self.end
    }
}

/// Whether two letters pair. `reading` holds the flags that say how bases pair, such as `--pairs wobble`. If it is
/// empty, each letter pairs with itself.
fn pair(one: u8, other: u8, reading: &str) -> bool {
    if reading.is_empty() {
        return one == other;
    }
    let bases = |letter: u8| match letter.to_ascii_uppercase() {
        _ if letter.is_ascii_lowercase() && reading.contains("--skip-masked") => "",
        b'A' => "A",
        b'C' => "C",
        b'G' => "G",
        b'T' | b'U' => "T",
        b'R' if reading.contains("iupac") => "AG",
        b'Y' if reading.contains("iupac") => "CT",
        _ => "",
    };
    let pairs = match reading {
        _ if reading.contains("same") => "AA CC GG TT",
        _ if reading.contains("wobble") => "AT TA CG GC GT TG",
        _ => "AT TA CG GC",
    };
    bases(one).chars().any(|left| bases(other).chars().any(|right| pairs.contains(&format!("{left}{right}"))))
}

/// The stems of `text` in sorted order, leaving out each stem whose pairs of letters all belong to a larger stem with
/// the same centre.
fn stems(text: &[u8], reading: &str, most_mismatches: usize) -> Vec<Stem> {
    let mut all = vec![];
    for (start, end) in (0..text.len()).flat_map(|start| (start + 2..=text.len()).map(move |end| (start, end))) {
        let matches: Vec<_> =
            (0..(end - start) / 2).map(|step| pair(text[start + step], text[end - 1 - step], reading)).collect();
        for arm in 1..=matches.len() {
            let mismatches = matches[..arm].iter().filter(|&&is_match| !is_match).count();
            if matches[0] && matches[arm - 1] && mismatches <= most_mismatches {
                all.push(Stem { start, end, arm, mismatches });
            }
        }
    }
    let has_all_pairs = |outer: Stem, inner: Stem| {
        outer.start + outer.end == inner.start + inner.end && outer.covers(inner) && outer.spacer() <= inner.spacer()
    };
    all.iter().copied().filter(|&stem| !all.iter().any(|&other| has_all_pairs(other, stem))).collect()
}

#[test]
fn stems_match_the_definition() {
    let random = &mut Random::new(19);
    let mut lines_seen = 0;
    for _ in 0..200 {
        let pairing = random.pick(&["", "--dna", "--pairs wobble", "--pairs iupac", "--pairs same"]);
        let reading =
            if !pairing.is_empty() && random.one_in(3) { &format!("{pairing} --skip-masked") } else { pairing };
        let (min_arm, min_spacer, mismatches) = (1 + random.below(3), random.below(3), random.below(3));
        let (arms, spacers) = (min_arm..=min_arm + random.below(9), min_spacer..=min_spacer + random.below(9));
        let (format, is_outermost) = (random.pick(&["lines", "fasta", "fastq"]), random.one_in(3));

        let (mut file, mut expected) = (String::new(), String::new());
        for number in 1..=1 + random.below(3) {
            let text: String = (0..random.below(26)).map(|_| char::from(random.pick(b"AATTGGCCatguURYN"))).collect();
            file += &match format {
                "lines" => format!("{text}\n"),
                "fasta" => format!(">{number}\n{}\n", text.replacen('G', "G\n", 1)),
                _ => format!("@{number}\n{text}\n+\n{}\n", "I".repeat(text.len())),
            };
            let mut passing = stems(text.as_bytes(), reading, mismatches);
            passing.retain(|stem| arms.contains(&stem.arm) && spacers.contains(&stem.spacer()));
            for &stem in
                passing.iter().filter(|&&stem| !is_outermost || !passing.iter().any(|other| other.covers(stem)))
            {
                let (Stem { start, end, arm, mismatches }, spacer) = (stem, stem.spacer());
                let (left, right) = (&text[start..start + arm], &text[end - arm..end]);
                expected += &format!("{number}\t{start}\t{end}\t{arm}\t{spacer}\t{mismatches}\t{left}\t{right}\n");
            }
        }
        let command = format!(
            "stems --format {format} {reading} --min-arm {min_arm} --max-arm {} --min-spacer {min_spacer} \
             --max-spacer {} --mismatches {mismatches} --threads {} {}",
            arms.end(),
            spacers.end(),
            1 + random.below(2),
            if is_outermost { "--outermost" } else { "" },
        );
        assert_eq!(answer(&command, &file), expected, "{command}\n{file}");
        lines_seen += expected.lines().count();
    }
    assert!(lines_seen > 500, "{lines_seen}");
}

#[test]
fn each_style_has_its_columns() {
    let stems =
        |flags: &str| answer(&format!("stems --dna --min-arm 6 --mismatches 1 {flags}"), ">x\nCGGAUcAttacTGGTCCC\n");
    assert_eq!(stems(""), "x\t1\t17\t6\t4\t1\tGGAUcA\tTGGTCC\n");
    assert_eq!(stems("--no-words"), "x\t1\t17\t6\t4\t1\n");
    assert_eq!(stems("--bed"), "x\t1\t17\tstem\t0\t.\t1\t17\t0\t2\t6,6\t0,10\n");
    let mut object = json!({"record": "x", "start": 1, "end": 17, "arm": 6, "spacer": 4, "mismatches": 1});
    assert_eq!(serde_json::from_str::<Value>(&stems("--json --no-words")).unwrap(), object);
    (object["left"], object["right"]) = (json!("GGAUcA"), json!("TGGTCC"));
    assert_eq!(serde_json::from_str::<Value>(&stems("--json")).unwrap(), object);
    assert_eq!(
        answer("stems --dna --min-arm 3 --bed", ">a\\b\nGAATTC\n"),
        "a\\b\t0\t6\tstem\t0\t.\t0\t6\t0\t2\t3,3\t0,3\n"
    );
}

#[test]
fn names_and_arms_stay_text() {
    let file = "\"\t\\x\\\t\"\n";
    assert_eq!(answer("stems --format lines --min-arm 3", file), "1\t0\t7\t3\t1\t0\t\"\\t\\\\\t\\\\\\t\"\n");
    let object: Value = serde_json::from_str(&answer("stems --format lines --min-arm 3 --json", file)).unwrap();
    assert_eq!((&object["record"], &object["left"]), (&json!("1"), &json!("\"\t\\")));
}

#[test]
fn the_defaults_are_arms_of_ten_and_spacers_up_to_a_hundred() {
    let found = |arm: usize, spacer: usize| {
        answer("stems --dna", format!(">x\n{}{}{}\n", "G".repeat(arm), "A".repeat(spacer), "C".repeat(arm)))
            .lines()
            .count()
    };
    assert_eq!([found(10, 0), found(10, 100), found(9, 0), found(10, 101)], [1, 1, 0, 0]);
}

#[test]
fn impossible_settings_name_their_flag() {
    for (flags, phrase) in [
        ("--min-arm 0", "--min-arm"),
        ("--max-arm 0", "--max-arm"),
        ("--max-arm 9", "--min-arm 10 is above --max-arm 9"),
        ("--min-spacer 101", "--min-spacer 101 is above --max-spacer 100"),
        ("--max-spacer 1000001", "--max-spacer 1000001 is above the limit of 1000000"),
        ("--mismatches 65", "--mismatches 65 is above the limit of 64"),
        ("--mismatches -1", "--mismatches"),
        ("--min-arm 99999999999999999999", "--min-arm"),
        ("--threads 0", "--threads"),
        ("--skip-masked", "--dna"),
        ("--bed --json", "--json"),
        ("--engine paper", "--engine"),
    ] {
        refuses(&format!("stems {flags}"), ">x\nGAATTC\n", &[phrase]);
    }
    let at_the_limits = "stems --dna --max-spacer 1000000 --mismatches 64 --min-arm 3 --no-words";
    assert_eq!(answer(at_the_limits, ">x\nGAATTC\n"), "x\t0\t6\t3\t0\t0\n");
    assert_eq!(answer("stems --dna --min-arm 4000000000", ">x\nGAATTC\n"), "");
}

#[test]
fn only_records_of_ascii_are_taken() {
    for (flags, file) in [("", "0 1 a\n"), ("--format words", "aba\n"), ("", "2\n1 2 a\n"), ("", "[[0, 1, 0]]")] {
        refuses(&format!("stems {flags}"), file, &["`stems` is for the formats fasta, fastq and lines"]);
    }
    refuses("stems", ">a\nab\n>b\naéa\n", &["line 3", "`b`", "`é`", "ASCII"]);
}

#[test]
fn the_note_on_ambiguity_codes_follows_the_pairing() {
    mentions("stems --dna", ">x\nARYN\n", &["the input has 3"]);
    mentions("stems --pairs iupac", ">x\nARYN\n", &["N matches nothing", "the input has 1"]);
    assert_eq!(run("stems --pairs iupac", ">x\nARY\n").err, "");
}

#[test]
fn memory_does_not_grow_with_the_number_of_stems() {
    let random = &mut Random::new(20);
    let file = format!(">x\n{}\n", (0..600_000).map(|_| random.pick(&['A', 'T'])).collect::<String>());
    for threads in [1, 2] {
        let command =
            format!("stems --dna --min-arm 2 --max-spacer 8 --no-words --memory-limit 8M --threads {threads}");
        assert!(answer(&command, &file).lines().count() > 600_000);
    }
}
