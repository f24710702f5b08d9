//! Checks that the committed C header matches `src/ffi`, that every C function runs inside `guard` or `guard_value`,
//! and that the tests for Miri call every `unsafe` C function.

#![cfg(feature = "capi")]

use std::collections::HashSet;
use std::fs;

const GENERATED: &str = include_str!(concat!(env!("OUT_DIR"), "/palintree.h"));

fn text_of_folder(folder: &str) -> String {
    fs::read_dir(folder).unwrap().map(|file| fs::read_to_string(file.unwrap().path()).unwrap()).collect()
}

#[test]
fn the_committed_header_is_current() {
    if std::env::var_os("PALINTREE_UPDATE_HEADER").is_some() {
        fs::write("include/palintree.h", GENERATED).unwrap();
    }
    let committed = fs::read_to_string("include/palintree.h").unwrap();
    assert!(committed.lines().eq(GENERATED.lines()), "include/palintree.h is out of date: run `make header`");
}

#[test]
fn the_header_declares_no_private_type() {
    for line in GENERATED.lines().filter(|line| line.starts_with("typedef struct ") && line.ends_with(';')) {
        assert!(line.starts_with("typedef struct palintree_"), "{line}");
    }
}

#[test]
fn every_export_is_declared_and_runs_under_the_guard() {
    let source = text_of_folder("src/ffi");
    let exports: Vec<_> = source.split("#[unsafe(no_mangle)]").skip(1).collect();
    assert!(exports.len() > 40);
    for export in exports {
        let name = export.split_once("fn ").unwrap().1.split_once('(').unwrap().0;
        assert!(name.starts_with("palintree_") && GENERATED.contains(&format!("{name}(")), "{name} is not declared");
        let body = export.split_once("{\n").unwrap().1;
        let first = body.lines().map(str::trim).find(|line| !line.starts_with("//")).unwrap();
        assert!(first.starts_with("guard(") || first.starts_with("guard_value("), "{name} is not guarded");
    }
}

#[test]
fn miri_sees_every_unsafe_export() {
    let tests = text_of_folder("tests/unsafe_code");
    let words: HashSet<_> = tests.split(|letter: char| !letter.is_alphanumeric() && letter != '_').collect();
    let source = text_of_folder("src/ffi");
    let exports: Vec<_> = source.split("pub unsafe extern \"C\" fn ").skip(1).collect();
    assert!(exports.len() > 40);
    for export in exports {
        let name = export.split_once('(').unwrap().0;
        assert!(words.contains(name), "tests/unsafe_code does not call {name}");
    }
}
