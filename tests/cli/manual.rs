//! Runs the `console` examples of the pages about the command line.

#![cfg(unix)]

use std::path::Path;
use std::process::Command;

use crate::run::{BINARY, feed};

#[test]
fn every_example_prints_what_the_manual_shows() {
    let folder = Path::new(BINARY).parent().unwrap().display();
    let path = format!("{folder}:{}", std::env::var("PATH").unwrap());
    let blocks = concat!(
        include_str!("../../docs/cli.md"),
        include_str!("../../docs/formats.md"),
        include_str!("../../docs/stems.md"),
        include_str!("../../docs/tables.md")
    )
    .split("```console")
    .skip(1);
    let examples = blocks.flat_map(|block| block.split("\n```").next().unwrap().split("\n$ ").skip(1));
    let mut count = 0;
    for example in examples {
        let (command, expected) = example.split_once('\n').unwrap_or((example, ""));
        let script = format!("exec 2>&1; cd examples/data; {command}");
        let result = feed(Command::new("sh").args(["-c", &script]).env("PATH", &path), "");
        assert_eq!(result.out.trim_end(), expected, "{command}");
        count += 1;
    }
    assert!(count >= 20, "found only {count} examples");
}
