//! Input that is malformed or is not a forest. The error message must name the line and the nodes at fault.

use crate::run::refuses;

#[test]
fn faults_of_an_edge_list() {
    refuses("count", "x y a\n\n# remark\ny z a\nz x a\n", &["line 5", "`z`", "`x`", "cycle"]);
    refuses("count", "x y a\r\ny y a\r\n", &["line 2", "`y`", "loop"]);
    refuses("count", "x y a\ry z a\ry x b\r", &["line 3", "line 1", "`x`", "`y`", "different letter"]);
    refuses("count", "x y a\ny z\n", &["line 2", "`y z`", "short"]);
    refuses("count", "x y\ny z a\n", &["line 1", "`x y`", "short"]);
    refuses("count", "x,y,a\ny,,a\n", &["line 2", "no `v`"]);
    refuses("count", "x y a\ny z a b\n", &["line 2", "4 fields"]);
    refuses("count", "x,y,a\n\"y,z,a\n", &["line 2", "quote"]);
    refuses("count", "\"x\nx\",y,a\ny,y,a\n", &["line 3", "loop"]);
    refuses("count --downward", "x y a\nz y a\n", &["line 2", "`y`", "second parent"]);
    refuses("draw --downward", "x y a\ny x a\n", &["line 2", "--downward"]);
}

#[test]
fn a_fault_deep_in_a_large_file_has_its_line() {
    let rows = |nodes: std::ops::Range<u32>| nodes.map(|node| format!("{node} {} a\n", node + 1)).collect::<String>();
    let tree = format!("{}\n# remark\n{}17 40000 a\n{}", rows(0..20_000), rows(20_000..40_000), rows(40_000..40_100));
    refuses("count", tree, &["line 40003", "`17`", "`40000`", "cycle"]);
}

#[test]
fn faults_of_a_parent_table() {
    let count = "count --format parents";
    refuses(count, "r - a\nx q a\n", &["line 2", "`q`", "`x`", "no row"]);
    refuses(count, "r - a\nx r a\nx - a\n", &["line 3", "`x`", "second parent"]);
    refuses(count, "r - a\nr - b\n", &["line 2", "`r`", "second letter"]);
    refuses(count, "r - a\nx x a\n", &["line 2", "loop"]);
    refuses(count, "x y a\ny x a\n", &["line 2", "cycle"]);
    refuses(count, "r - a\nx r\n", &["line 2", "short"]);
}

#[test]
fn faults_of_a_contest_file() {
    refuses("count", "5\n1 2 a\n2 3 a\n", &["line 1", "contest", "has 2"]);
    refuses("count --format contest", "4000000000\n1 2 a\n", &["line 1", "has 1"]);
    refuses("count --format contest", "1 2 a\n", &["line 1", "node count"]);
    refuses("count", "3\n1 2 a\n2 4 a\n", &["line 3", "`4`", "from 1 to 3, or from 0 to 2"]);
    refuses("count", "3\n0 1 a\n1 3 a\n", &["line 3", "`3`", "line 2", "`0`"]);
    refuses("count", "3\nab\n1 2\n2 3\n", &["line 2", "3 node letters"]);
    refuses("count", "3\n1 2 a\n2 1 a\n", &["line 3", "repeats line 2"]);
    refuses("count --downward", "4\n2 3 a\n3 4 a\n4 2 a\n", &["line 4", "cycle"]);
}
