//! The layouts of `--format contest`, the input files of programming contests.

use crate::run::{ABAC, abac, answer, mentions, refuses, words};

#[test]
fn every_layout_gives_the_same_tree() {
    for (origin, has_edge_count, place, tests, delimiter) in layouts() {
        let on_nodes = place != "edges";
        let nodes = if on_nodes { 4 } else { 5 };
        let heading = if has_edge_count { format!("{nodes} {}\n", nodes - 1) } else { format!("{nodes}\n") };
        let letter = |index: usize| if on_nodes { "" } else { [" a", " b", " a", " c"][index] };
        let row = |index: usize| format!("{} {}{}\n", index + origin, index + origin + 1, letter(index));
        let rows: String = (0..nodes - 1).map(row).collect();
        let test = match place {
            "before" => format!("{heading}abac\n{rows}"),
            "after" => format!("{heading}{rows}a b a c\n"),
            _ => heading + &rows,
        };
        let file = if tests == 0 { test } else { format!("{tests}\n{}", test.repeat(tests)) }.replace(' ', delimiter);
        assert_eq!(words("", &file), ABAC, "{file}");
        assert_eq!(answer("count --paths", &file), format!("{}\n", 5 * tests.max(1)), "{file}");
        let start = answer("longest --downward", &file).split('\t').nth(1).unwrap().to_owned();
        assert!(
            if tests == 0 { start == origin.to_string() } else { start.ends_with(&format!(":{origin}")) },
            "{file}"
        );
    }
}

fn layouts() -> Vec<(usize, bool, &'static str, usize, &'static str)> {
    let mut layouts = Vec::new();
    for (origin, has_edge_count) in [(0, false), (0, true), (1, false), (1, true)] {
        for place in ["edges", "before", "after"] {
            layouts.extend(
                [(0, " "), (0, ","), (1, " "), (3, "\t")].map(|(tests, by)| (origin, has_edge_count, place, tests, by)),
            );
        }
    }
    layouts
}

#[test]
fn tests_are_trees_of_their_own() {
    assert_eq!(answer("longest --downward", "3\n1\nz\n2\nab\n1 2\n3\n#.#\n2 1\n2 3\n"), "3\t3:1\t3:3\t#.#\n");
    assert_eq!(answer("longest --downward", "2\n1\n3\n2 1 a\n2 3 a\n"), "2\t2:1\t2:3\taa\n");
    assert_eq!(words("", "2\n3\n010\n1 2\n2 3\n2\n11\n1 2\n"), ["0", "1", "11", "010"]);
    refuses("count", "2\n2\n1 2 a\n3\n1 2 a\n2 1 a\n", &["line 6", "`2:2`", "`2:1`"]);
    refuses("count", "3\n2\n1 2 a\n3\n1 2 a\n2 3 a\n", &["line 1", "3 tests"]);
}

#[test]
fn a_second_number_is_never_skipped_in_silence() {
    mentions("count", format!("5 4\n{}", abac("U V L")), &["line 1", "count of edges"]);
    let with_parameter = format!("5 99\n{}", abac("U V L"));
    refuses("count", &with_parameter, &["line 1", "--format contest"]);
    mentions("count --format contest", &with_parameter, &["line 1", "ignored"]);
    refuses("count", "3 1\n1 2\n2 3\n", &["line 1", "short"]);
    assert_eq!(words("", "5 1 ,\n1 2 a\n"), [",", "a"]);
    refuses("count --downward", "4 2\n1 2 a\n3 4 a\n", &["line 1", "forest"]);
}

#[test]
fn lines_after_the_tree_are_counted_and_ignored() {
    let (on_edges, links) = (abac("U V L"), "1 2\n2 3\n3 4\n");
    for (file, left) in [
        (format!("4 2\nabac\n{links}1 4\n2 2\n"), "2 lines"),
        (format!("4 3\nabac\n{links}1 4\n1 3\n2 4\n"), "3 lines"),
        (format!("4\n{links}abac\n1\n\n1 4\n"), "2 lines"),
        (format!("5\n{on_edges}2\n1 3\n2 5\n"), "3 lines"),
        (format!("5\n{on_edges}0\n"), "1 line "),
        (format!("1\n4\nabac\n{links}1\n1 4\n"), "2 lines"),
        (format!("9 4\n{on_edges}? 1 3\n"), "1 line "),
    ] {
        assert_eq!(words("--format contest", &file), ABAC, "{file}");
        mentions("count --format contest", &file, &[left]);
    }
    refuses("count", format!("5\n{on_edges}2\n1 3\n2 5\n"), &["--format contest"]);
    refuses("count --format contest", format!("6\n{on_edges}2\n1 3\n2 5\n"), &["line 1"]);
}

#[test]
fn the_advice_to_skip_the_first_line_can_be_followed() {
    for first_line in ["7", "9 9"] {
        let file = format!("{first_line}\n{}", abac("xU xV L"));
        for command in ["count", "count --format contest"] {
            refuses(command, &file, &["use --format edges --header"]);
        }
        assert_eq!(words("--format edges --header", &file), ABAC);
    }
}
