//! Tests that call the command line's code directly, because running the binary would not do. The tests of the limits
//! on input size need to lower those limits, so that a small input can exceed them. The last test checks how names are
//! measured for aligned columns, which the binary prints only on a terminal.

use palintree::Memory;

use self::samples::{abac, gzip};
use super::{read_and_answer, read_and_print, source};
use crate::input::limits::Limits;
use crate::input::{self, Format, Purpose, ReadContext, Settings};
use crate::status::Status;

#[path = "../../../../tests/cli/samples.rs"]
mod samples;

/// Reads `input` and returns the error message, or an empty string if there is no error.
fn failure(format: Format, limits: Limits, input: impl AsRef<[u8]>) -> String {
    let settings = Settings { format: Some(format), limits, ..Settings::default() };
    read_and_print(input.as_ref(), &settings, &Memory::new()).err().unwrap_or_default()
}

#[test]
fn every_format_ends_in_an_error_above_the_limit_on_edges() {
    let edges = abac("<edge source='U' target='V'><data key='label'>L</data></edge>");
    for (format, four_edges) in [
        (Format::Edges, abac("U V L") + &"\n".repeat(40)),
        (Format::Edges, abac("nU nV L")),
        (Format::Parents, abac("V U L") + "1 - a\n"),
        (Format::Contest, format!("5\n{}", abac("U V L"))),
        (Format::Words, "ab\nabc\nad\n".into()),
        (Format::Lines, "ab\nac\n".into()),
        (Format::Fasta, ">x\nab\n>y\nac\n".into()),
        (Format::Fastq, "@x\nabac\n+\nIIII\n".into()),
        (Format::Graphml, format!("<graphml><key id='label'/><graph>{edges}</graph></graphml>")),
        (Format::Json, format!("[{}[4, 5, 0]]", "[1, 2, 0], [2, 3, 0], [3, 4, 0],")),
    ] {
        let within = |edges| failure(format, Limits { edges, ..Limits::default() }, &four_edges);
        let unit = if matches!(format, Format::Lines | Format::Fasta | Format::Fastq) { "letters" } else { "edges" };
        assert_eq!(within(3), format!("the input is too large: past the limit of 3 {unit}"), "{four_edges}");
        assert_eq!(within(4), "", "{four_edges}");
    }
}

#[test]
fn unpacked_bytes_count_against_the_limit_on_text() {
    let bomb = gzip(gzip(vec![b'\n'; 1 << 20]));
    for format in [Format::Edges, Format::Fasta, Format::Json] {
        let message = failure(format, Limits { bytes: 100_000, ..Limits::default() }, &bomb);
        assert_eq!(message, "the input is too large: past the limit of 100000 bytes of text");
    }
}

#[test]
fn the_limit_on_text_is_exact() {
    for (format, text) in [(Format::Edges, "1 2 a"), (Format::Words, "a"), (Format::Json, "[[1, 2, 0]]")] {
        let text = text.to_owned() + &"\n".repeat(100_000 - text.len());
        for file in [text.clone().into_bytes(), gzip(&text)] {
            let within = |bytes| failure(format, Limits { bytes, ..Limits::default() }, &file);
            assert_eq!(within(100_000), "");
            assert_eq!(within(99_999), "the input is too large: past the limit of 99999 bytes of text");
        }
    }
}

#[test]
fn the_limits_of_fasta_and_fastq_are_those_of_a_record() {
    let limits = Limits { edges: 1000, bytes: 200_000 };
    let count = |input: &[u8]| read_and_answer(input, &Settings { limits, ..Settings::default() }, &Memory::new(), 0);
    let bases = "a".repeat(1000);
    for record in [format!(">x\n{bases}\n"), format!("@x\n{bases}\n+\n{bases}\n")] {
        let file = record.repeat(500);
        assert_eq!((count(file.as_bytes()), count(&gzip(&file))), (Ok(()), Ok(())));
        let too_long = file.clone() + &record.replace(&bases, &"a".repeat(1001));
        assert!(count(too_long.as_bytes()).unwrap_err().contains("limit of 1000 letters"));
        assert!(count(&gzip(file + &"\n".repeat(400_000))).unwrap_err().contains("limit of 200000 bytes"));
    }
}

#[test]
fn the_widest_name_is_measured_for_aligned_columns() {
    let star: String = (2..=10).map(|leaf| format!("1 {leaf} a\n")).collect();
    for (file, widest) in [
        (format!("2\n2\n1 2 a\n10\n{star}"), "2:10"),
        (format!("2\n10\n{star}2\n1 2 a\n"), "1:10"),
        ("7 12345678 a\n7 8 b\n".into(), "12345678"),
        ("x 12345678 a\nx y b\n".into(), "12345678"),
        ("7 8 a\n7 eight b\n".into(), "eight"),
    ] {
        let context = ReadContext { settings: &Settings::default(), memory: &Memory::new(), status: &Status::new() };
        let input = input::read(source(file.as_bytes()), Purpose::Query, context).unwrap();
        let names = input.source_map.names.widest().map(|name| name.to_string());
        assert_eq!(names.max_by_key(String::len).unwrap(), widest, "{file}");
    }
}
