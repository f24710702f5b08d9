//! Runs the `console` examples of the README and of the pages about the command line.

#![cfg(unix)]

use std::path::Path;
use std::process::Command;

use crate::run::{BINARY, feed};

/// Runs each example of `page` in `folder`, and compares its output and messages with the lines under it.
fn check_examples(page: &str, folder: &str) {
    let path = format!("{}:{}", Path::new(BINARY).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let blocks = page.split("```console").skip(1);
    let examples: Vec<_> =
        blocks.flat_map(|block| block.split("\n```").next().unwrap().split("\n$ ").skip(1)).collect();
    assert!(examples.len() >= 3, "found only {examples:?}");
    for example in examples {
        let (command, expected) = example.split_once('\n').unwrap_or((example, ""));
        let script = format!("exec 2>&1; cd {folder}; {command}");
        let result = feed(Command::new("sh").args(["-c", &script]).env("PATH", &path), "");
        assert_eq!(result.out.trim_end(), expected, "{command}");
    }
}

#[test]
fn every_example_prints_what_the_manual_shows() {
    for page in [
        include_str!("../../docs/cli.md"),
        include_str!("../../docs/formats.md"),
        include_str!("../../docs/stems.md"),
        include_str!("../../docs/tables.md"),
    ] {
        check_examples(page, "examples/data");
    }
}

#[test]
fn every_example_prints_what_the_readme_shows() {
    check_examples(&include_str!("../../README.md").replace("cargo run --quiet --release --", "palintree"), ".");
}
