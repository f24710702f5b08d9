//! The fuzz target for the command line's file readers. It reads each input twice: once as a whole tree, whose longest
//! palindrome is printed in several output styles, and once as the commands do, one record at a time. The last three
//! bytes of the input choose the command-line flags, and the bytes before them are the file. `fuzz/run` makes seed
//! inputs and runs this target.

#![no_main]
#![allow(dead_code, unused_imports, reason = "the commands use parts of these modules that the fuzzer does not")]

// A binary cannot be a dependency, so the modules of the program are compiled again here.
#[path = "../../src/bin/palintree/answer/mod.rs"]
mod answer;
#[path = "../../src/bin/palintree/escape.rs"]
mod escape;
#[path = "../../src/bin/palintree/failure.rs"]
mod failure;
#[path = "../../src/bin/palintree/input/mod.rs"]
mod input;
#[path = "../../src/bin/palintree/output/mod.rs"]
mod output;
#[path = "../../src/bin/palintree/status.rs"]
mod status;
#[path = "../../src/bin/palintree/trial/mod.rs"]
mod trial;

use clap::ValueEnum;
use palintree::Memory;

use self::input::column::Column;
use self::input::delimiter::Delimiter;
use self::input::limits::Limits;
use self::input::{Format, Settings};
use self::trial::{read_and_answer, read_and_print};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((bytes, &flags)) = data.split_last_chunk() else { return };
    let memory = Memory::new().limited_to(16 << 20);
    // An error message about the input is a correct outcome. Only a panic, a hang or a leak is a bug.
    let _ = read_and_print(bytes, &settings(flags), &memory);
    let _ = read_and_answer(bytes, &settings(flags), &memory, bytes.len() as u8);
    assert_eq!(memory.in_use(), 0);
});

/// Decodes the command-line flags from the last three bytes of an input.
fn settings([format, switches, table]: [u8; 3]) -> Settings {
    let columns = ["3,1,2", "1,2,label", "source,2,label"].get(usize::from(table >> 4));
    let delimiter = [" ", "\t", ",", ";", "|", "{"].get(usize::from(table & 15));
    Settings {
        format: Format::value_variants().get(usize::from(format & 15)).copied(),
        label: (format >> 4 & 3 == 3).then(|| "colour".into()),
        no_comments: format >> 6 == 3,
        dna: switches & 3 == 1,
        downward: switches & 4 != 0,
        header: switches >> 3 & 3 == 2,
        no_header: switches >> 3 & 3 == 3,
        encoding: (switches >> 5 == 7).then_some(encoding_rs::SHIFT_JIS),
        columns: columns.and_then(|columns| Column::parse_three(columns).ok()),
        delimiter: delimiter.and_then(|delimiter| Delimiter::parse(delimiter).ok()),
        // These limits are low enough for the fuzzer to reach them, and they stop a decompression bomb quickly.
        limits: Limits { edges: 1000, bytes: 1 << 20 },
        ..Settings::default()
    }
}
