//! Formats that are refused with an error that names them, and edge lists that only resemble those formats.

use crate::run::{abac, answer, gzip, mentions, refuses};

#[test]
fn other_formats_are_named() {
    for (kind, file) in [
        ("Newick", "(a,b,c);\n"),
        ("Newick", "[&R] ((a:0.1, 'b (x)':2)\n  n:1,\n c)root;\n(a,b);\n"),
        ("NEXUS", "#NEXUS\nbegin trees;\n"),
        ("DOT", "// made today\nstrict digraph \"my tree\" {\n a -> b [label=x]\n}\n"),
        ("DOT", "graph G\n{\na -- b\n}\n"),
        ("GML", "Creator \"igraph\"\nVersion 1\ngraph\n[\n directed 0\n]\n"),
        ("GML", "graph [\n node [\n id 0\n ]\n]\n"),
        ("GEXF", "<?xml version='1.0'?>\n<gexf version=\"1.2\"></gexf>"),
        ("HTML", "<!DOCTYPE html>\n<html lang=en>\n"),
        ("Pajek", "*vertices 3\n1 a b\n"),
        ("GenBank", "LOCUS       X 4 bp DNA\nORIGIN\n        1 acag\n//\n"),
        ("SAM", "@HD\tVN:1.6\tSO:coordinate\n"),
        ("brackets", "(1, 2, 'a'),\n(2, 3, 'b'),\n"),
        ("brackets", "[(1, 2, 'a'),\n (2, 3, 'b')]\n"),
        ("brackets", "[1, 2, \"a\"]\n[2, 3, \"b\"]\n"),
        ("arrows", "a -> b\nb -> c\n"),
        ("arrows", "a -- b\nb -- c\n"),
        ("binary", "\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0"),
        ("SQLite", "SQLite format 3\0"),
        ("spreadsheet", "PK\x03\x04\x14\0xl/workbook.xml"),
    ] {
        refuses("count", file, &[kind]);
        refuses("count", gzip(file), &[kind]);
    }
}

#[test]
fn edge_lists_with_odd_names_are_still_read() {
    for tree in [
        "( ) a\n) x a\n",
        "(0,1);(0,2);a;\n(0,2);(0,3);a;\n",
        "[[1]] [[2]] a\n[[2]] [[3]] a\n",
        "<html> <body> a\n<body> <p> a\n",
        "@ann @bob a\n@bob @cy a\n",
        "graph node a\nnode { a\n",
        "LOCUS x a\nx y a\n",
        "BZh1 x a\nx y a\n",
        "x -> a\n-> y a\n",
    ] {
        assert_eq!(answer("count", tree), "2\n", "{tree}");
    }
    assert_eq!(answer("count --format edges", "x -> a\ny -> a\n"), "2\n");
}

#[test]
fn a_letter_in_the_middle_is_not_missed() {
    let network = abac("nU\tL\tnV");
    mentions("count", &network, &["SIF", "--columns 1,3,2"]);
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("network.sif");
    std::fs::write(&path, network).unwrap();
    refuses(&format!("count {}", path.display()), "", &["SIF", "--columns 1,3,2"]);
    assert_eq!(answer(&format!("count --columns 1,3,2 {}", path.display()), ""), "4\n");
}
