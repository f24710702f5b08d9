//! Running the binary.

use std::io::Write;
use std::process::{Command, Stdio};

pub const BINARY: &str = env!("CARGO_BIN_EXE_palintree");

#[derive(Debug)]
pub struct Run {
    /// The exit status, or `None` if a signal ended the program.
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

/// Runs the program with `arguments`, split at spaces, and with `input` on standard input.
pub fn run(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    feed(Command::new(BINARY).args(arguments.split_whitespace()), input)
}

pub fn feed(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    let command = command.current_dir(env!("CARGO_MANIFEST_DIR"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        // The write may fail, because a program that refuses its input exits without reading all of it.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code(), out, err }
}

/// The output of a run that succeeds.
#[track_caller]
pub fn answer(arguments: &str, input: impl AsRef<[u8]>) -> String {
    let result = run(arguments, &input);
    assert_eq!(result.status, Some(0), "{arguments} on {:?}: {result:?}", String::from_utf8_lossy(input.as_ref()));
    result.out
}

/// The words that `list` prints with these flags.
#[track_caller]
pub fn words(flags: &str, input: impl AsRef<[u8]>) -> Vec<String> {
    let list = answer(&format!("list {flags}"), input);
    list.lines().map(|line| line.split('\t').nth(3).unwrap().to_owned()).collect()
}

/// Checks that the run exits 2, prints no result, and prints all of `phrases` on standard error.
#[track_caller]
pub fn refuses(arguments: &str, input: impl AsRef<[u8]>, phrases: &[&str]) {
    let result = run(arguments, input);
    assert_eq!((result.status, result.out.as_str()), (Some(2), ""), "{result:?}");
    assert!(phrases.iter().all(|phrase| result.err.contains(phrase)), "{phrases:?} in {result:?}");
}

/// Checks that the run succeeds and says all of `phrases` on standard error.
#[track_caller]
pub fn mentions(arguments: &str, input: impl AsRef<[u8]>, phrases: &[&str]) {
    let result = run(arguments, input);
    assert_eq!(result.status, Some(0), "{result:?}");
    assert!(phrases.iter().all(|phrase| result.err.contains(phrase)), "{phrases:?} in {result:?}");
}

pub use crate::samples::{abac, gzip};

/// The palindromes of the path whose edges spell `abac`. Many tests write that path as input, in various formats.
pub const ABAC: [&str; 4] = ["a", "b", "c", "aba"];
