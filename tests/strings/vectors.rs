//! Runs `tests/vectors/stems.txt`, the test cases that the interfaces for all programming languages share.

use palintree::{Options, Pairing, Records};

use crate::reference::{LetterSetup, collect_into, words_of};
use crate::stem_reference::{StemFilter, StemRow, StemSetup, every_stem, stems_of};

#[test]
fn the_shared_vectors_hold() {
    let (mut setup, mut record, mut checked) = (StemSetup::Mirrors(LetterSetup::Plain), &b""[..], 0);
    let options = Options::new();
    for line in include_str!("../vectors/stems.txt").lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (fields, mut records) = (line.split(' ').collect::<Vec<_>>(), setup.apply(Records::new()));
        let (found, expected): (Vec<String>, _) = match fields[..] {
            ["stems", min_arm, max_arm, min_spacer, max_spacer, mismatches, which, ref expected @ ..] => {
                let [min_arm, max_arm, min_spacer, max_spacer, mismatches] =
                    [min_arm, max_arm, min_spacer, max_spacer, mismatches]
                        .map(|field| field.parse().unwrap_or(usize::MAX));
                let filter = StemFilter {
                    min_arm,
                    max_arm,
                    min_spacer,
                    max_spacer,
                    mismatches,
                    outermost: which == "outermost",
                };
                let stems = stems_of(&mut records, record, &filter.options());
                assert_eq!(stems, filter.apply(&every_stem(record, setup, mismatches)), "{line}");
                let write = |StemRow { start, end, arm, spacer, mismatches }| {
                    format!("{start},{end},{arm},{spacer},{mismatches}")
                };
                (stems.into_iter().map(write).collect(), expected)
            }
            ["counts", ref expected @ ..] => {
                records.set_counting(true).and(records.add(record, &options)).and(records.sort(&options)).unwrap();
                let count = |index| records.word(index).unwrap().count().unwrap();
                let words = words_of(&records).into_iter().enumerate();
                (
                    words.map(|(index, word)| format!("{},{}", word.letters.escape_ascii(), count(index))).collect(),
                    expected,
                )
            }
            ["lengths", ref expected @ ..] => {
                let counts = records.count_paths_by_length(record, &options).unwrap();
                (counts.iter().map(|(length, paths)| format!("{length},{paths}")).collect(), expected)
            }
            ["outermost", ref expected @ ..] => {
                let mut paths = Vec::new();
                records.for_each_outermost_path(record, &options, collect_into(&mut paths)).unwrap();
                (paths.iter().map(|path| format!("{},{}", path.start, path.end)).collect(), expected)
            }
            ["record", ..] => {
                record = fields.get(1).unwrap_or(&"").as_bytes();
                continue;
            }
            _ => {
                setup = changed_setup(setup, line);
                continue;
            }
        };
        assert_eq!(found, expected, "{line}");
        checked += 1;
    }
    assert!(checked > 50);
}

fn changed_setup(setup: StemSetup, line: &str) -> StemSetup {
    match (line, setup) {
        ("pairs plain", _) => StemSetup::Mirrors(LetterSetup::Plain),
        ("pairs complement", _) => StemSetup::bases(Pairing::Complement),
        ("pairs wobble", _) => StemSetup::bases(Pairing::Wobble),
        ("pairs iupac", _) => StemSetup::bases(Pairing::Iupac),
        ("pairs same", _) => StemSetup::bases(Pairing::Same),
        ("skip-masked", StemSetup::Bases { pairing, .. }) => StemSetup::Bases { pairing, skip_masked: true },
        _ if line.starts_with("case ") => setup,
        _ => panic!("unknown line: {line}"),
    }
}
