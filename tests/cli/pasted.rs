//! Runs `tests/vectors/pasted.json`, a table of edge lists as people paste them. The tests of the web page's reader run
//! the same table, so that the page and the command line agree.
//!
//! Every case has a `name` and a `text`. If the text must be accepted, the case also has `edges`, which lists each edge
//! once, and `notes`, which lists the kind of each note that must be printed. If the text must be refused, the case has
//! `error`, and the `line` that the message must name.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::run::run;

/// Each kind of note, and a phrase that the command line's note of that kind contains.
const NOTES: [(&str, &str); 8] = [
    ("header", "as a header"),
    ("title", "as a title"),
    ("repeated-header", "repeats of the header"),
    ("row-names", "as a row name"),
    ("comment", "as a comment"),
    ("quote", "as a field of its own"),
    ("forest", "is a forest"),
    ("empty", "no letters"),
];

/// An edge as text that does not depend on its direction.
fn undirected(from: &Value, to: &Value, letter: &Value) -> String {
    let (from, to) = (from.to_string(), to.to_string());
    format!("{} {} {letter}", (&from).min(&to), (&from).max(&to))
}

#[test]
fn every_pasted_edge_list_gives_its_edges_and_notes() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../vectors/pasted.json")).unwrap();
    assert!(cases.len() > 50);
    for case in cases {
        // The palindromic paths of one letter are the edges.
        let result = run("list --paths --max-length 1 --json", case["text"].as_str().unwrap());
        let context = format!("{}: {result:?}", case["name"]);
        if case["error"] == true {
            assert!(result.status == Some(2) && result.err.contains(&format!("line {}:", case["line"])), "{context}");
            continue;
        }
        assert_eq!(result.status, Some(0), "{context}");
        let paths = result.out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        let edges =
            paths.map(|path| undirected(&path["start"], &path["end"], path["word"].get(0).unwrap_or(&path["word"])));
        let expected = case["edges"].as_array().unwrap().iter().map(|edge| undirected(&edge[0], &edge[1], &edge[2]));
        assert_eq!(edges.collect::<BTreeSet<_>>(), expected.collect(), "{context}");

        let kind_of = |note: &str| NOTES.iter().find(|(_, phrase)| note.contains(phrase)).map(|&(kind, _)| kind);
        let notes: BTreeSet<_> = result.err.lines().map(kind_of).collect();
        assert_eq!(notes, case["notes"].as_array().unwrap().iter().map(Value::as_str).collect(), "{context}");
    }
}
