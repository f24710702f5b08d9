//! Tests each limit on the input with a file at the limit and a file just past it. Also tests what counts against
//! `--memory-limit`.
//!
//! The limits on the number of edges and on the bytes of text are too large to reach here. They are tested with lower
//! values in `src/bin/palintree/trial/tests.rs`.

use crate::run::{answer, gzip, refuses};

const LONGEST_ITEM: usize = 64 << 20;

/// Checks that `file(limit)` is read, and that `file(limit + 1)` is refused with `phrase` in the message.
#[track_caller]
fn check_limit<F: AsRef<[u8]>>(flags: &str, limit: usize, phrase: &str, file: impl Fn(usize) -> F) {
    let arguments = format!("count {flags}");
    let within = crate::run::run(&arguments, file(limit));
    assert_eq!(within.status, Some(0), "{within:?}");
    refuses(&arguments, file(limit + 1), &[phrase]);
}

fn graphml(keys: &str, rest: &str) -> String {
    let edge = "<node id='1'/><node id='2'/><edge source='1' target='2'><data key='label'>a</data></edge>";
    format!("<graphml><key id='label'/>{keys}<graph>{edge}</graph>{rest}</graphml>")
}

#[test]
fn a_row_a_heading_and_a_tag_may_have_64_mib() {
    let padded = |text: &str, length: usize| text.replace('_', &"x".repeat(length + 1 - text.len()));
    check_limit("--format edges", LONGEST_ITEM, "64 MiB", |length| format!("1 2 a\n{}\n", padded("#_", length)));
    check_limit("", LONGEST_ITEM, "64 MiB", |length| padded(">id _", length) + "\nab\n");
    check_limit("", LONGEST_ITEM, "64 MiB", |length| graphml("", &padded("<x y='_'/>", length)));
}

#[test]
fn graphml_limits_nesting_keys_and_names() {
    check_limit("", 256, "256 nested", |depth| graphml("", &("<x>".repeat(depth - 1) + &"</x>".repeat(depth - 1))));
    check_limit("", 1024, "1024 bytes in a tag's name", |length| graphml("", &format!("<{}/>", "x".repeat(length))));
    let key = |id: &str| format!("<key id='{id}' for='node' attr.name='letter'/>");
    check_limit("", 1024, "1024 bytes in the id", |length| graphml(&key(&"x".repeat(length)), ""));
    // The function `graphml` adds the key `label`, which is for both nodes and edges, and so counts as two of the keys.
    check_limit("", 64, "64 keys", |keys| graphml(&(2..keys).map(|id| key(&id.to_string())).collect::<String>(), ""));
}

#[test]
fn json_limits_nesting() {
    let nested = |depth: usize| format!(r#"{{"links": [], "x": {}{}}}"#, "[".repeat(depth - 1), "]".repeat(depth - 1));
    check_limit("", 100_000, "100000 nested", nested);
}

#[test]
fn every_format_limits_combining_marks() {
    for (flags, file) in [
        ("--format lines", "x_".to_owned()),
        ("", "1 2 x_".into()),
        ("", ">id\nx_".into()),
        ("", r#"[[1, 2, "x_"]]"#.into()),
        ("", r#"[[1, "x_", "a"]]"#.into()),
        ("", graphml("", "").replace(">a<", ">x_<")),
    ] {
        check_limit(flags, 10_000, "10000 combining marks", |marks| file.replace('_', &"\u{301}".repeat(marks)));
    }
}

#[test]
fn a_value_that_is_skipped_takes_no_memory() {
    let (text, numbers) = ("x".repeat(2 << 20), "1, ".repeat(1 << 19));
    for file in [
        format!(r#"{{"picture": "{text}", "links": [[1, 2, "a"]]}}"#),
        format!(r#"{{"nodes": [{{"id": 1, "at": [{numbers}1]}}, 2], "links": [[1, 2, "a"]]}}"#),
        format!(r#"[{{"source": {{"id": 1, "x": "{text}"}}, "target": 2, "x": {{"y": "{text}"}}, "label": "a"}}]"#),
        graphml("", &format!("<data key='picture'>{text}</data>")),
    ] {
        assert_eq!(answer("count --memory-limit 1M", file), "1\n");
    }
}

#[test]
fn repeated_edges_take_no_memory_beyond_their_text() {
    // If the reader kept the repeated edges, half a million edges would take over 12 MB.
    let repeats = 250_000;
    for (file, limit) in [
        ("1 2 a\n2 3 a\n".repeat(repeats), "7M"),
        ("x y a\n\ny z a\n".repeat(repeats), "9M"),
        ("1,2,a,\n#3,4,a\n2,3,a,\n".repeat(repeats), "15M"),
        (format!("[{}[1, 2, 0]]", "[1,2,0],[2,3,0],".repeat(repeats)), "3M"),
    ] {
        assert_eq!(answer(&format!("count --paths --memory-limit {limit}"), gzip(&file)), "3\n");
    }
    let repeated_node = format!(r#"{{"nodes": [{}1], "links": []}}"#, "1,".repeat(repeats));
    refuses("count --memory-limit 1M", repeated_node, &["listed again"]);
}

#[test]
fn a_fault_keeps_its_lines_after_repeats_are_dropped() {
    let path: String = (0..1000).map(|node| format!("{node} {} a\n", node + 1)).collect();
    refuses(
        "count",
        format!("{}700 701 b\n{}", path.repeat(100), path.repeat(100)),
        &["line 100001", "repeats line 701"],
    );
    refuses("count", format!("{}\n5 0 a\n{}", path.repeat(100), path.repeat(100)), &["line 100002", "cycle"]);
}
