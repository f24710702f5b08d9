//! How the reader of tables decides whether a first row is a header, a title or an edge.

use crate::run::{answer, mentions, refuses, run, words};

#[test]
fn what_is_skipped_is_mentioned() {
    let tree = "My tree\nsource,target,label\n0,1,a\n";
    mentions("count", tree, &["line 1 as a title", "`My tree`", "line 2 as a header"]);
    mentions("count", "0 1 a\n2 3 a\n4 5 a\n", &["3 components"]);
}

#[test]
fn headers_are_known_by_their_words_or_their_shape() {
    for tree in [
        "u v letter\nu v a\nv w a\n",
        "parent child colour\nr x a\nx y a\n",
        "a b letter\nr x a\nx y a\n",
        "Example 1 tree\nTree number 7\nu v letter\n0 1 a\n1 2 a\n",
        "Von,Nach,Zeichen\n0,1,a\n1,2,a\n",
        "Ein Baum\nVon;Nach;Zeichen\n0;1;a\n1;2;a\n",
        ",source,target,label\n0,r,x,a\n1,x,y,a\n",
        "\tsource\ttarget\tlabel\n0\tr\tx\ta\n1\tx\ty\ta\n",
        "Source,Target,Type,Id,Label\nr,x,Directed,0,a\nx,y,Directed,1,a\n",
        "child,parent,label\nx,r,a\ny,x,a\n",
        "# A tree\n#source,label,target\n1,a,2\n2,a,3\n",
        "# target source label\n2 1 a\n3 2 a\n",
        "# edges from u to v with a label\n1 2 a\n2 3 a\n",
        "# u v letter\nlabel from to\na 1 2\na 2 3\n",
    ] {
        assert_eq!(words("--downward", tree), ["a", "aa"], "{tree}");
    }
    assert_eq!(words("", "source,target,weight\n0,1,5\n1,2,5\n"), ["5", "55"]);
    assert_eq!(answer("count", "source,target,label\n"), "0\n");
}

#[test]
fn edges_are_not_taken_for_headers() {
    for (tree, paths) in [
        ("u v a\n", 1),
        ("u v w\nv x w\n", 3),
        ("u v a\nx y b\n", 2),
        ("a b x\nc d y\n", 2),
        ("start end red\nend exit blue\n", 2),
        ("v1 v2 ab\nv3 v4 cd\n", 2),
        ("x y ab\nfrom to cd\ny z ab\n", 4),
        ("root top up\n0 1 a\n1 top b\n", 3),
        ("x y a\n0 1 a\n", 2),
        ("0 1 2\n1 2 3\n", 2),
        ("root 1 a\n1 2 b\n", 2),
        ("alice bob knows\nbob carol likes\n", 2),
    ] {
        let result = run("count --paths", tree);
        assert_eq!(result.out, format!("{paths}\n"), "{tree}: {result:?}");
        assert!(!result.err.contains("skipped"), "{tree}: {result:?}");
    }
}

#[test]
fn a_doubtful_first_row_needs_a_flag() {
    for tree in [
        "a b c\n0 1 x\n",
        "Von Nach Zeichen\nr x a\n",
        "u v c\nr x a\n",
        "x y label\ny z a\n",
        "0,1,2\n1,2,a\n",
        "Figure 1 tree\n1 2 a\n",
        "4 nodes total\n1 2 a\n",
        "source,target,s\nAnn,Bob,a\n",
        "from to label\nto x label\n",
    ] {
        refuses("count", tree, &["line 1", "--header", "--no-header"]);
        assert_eq!(answer("count --header", tree), "1\n");
        assert_eq!(answer("count --no-header", tree), "2\n");
    }
}

#[test]
fn data_above_a_header_is_not_dropped() {
    refuses("count", "0 1 b\nsource target label\n1 2 a\n", &["line 2", "line 1", "--no-header"]);
    let rows: String = (0..100).map(|node| format!("{node},{},a\n", node + 1)).collect();
    refuses("count", rows + "source,target,label\n", &["line 101", "--no-header"]);
}

#[test]
fn the_header_flag_skips_the_header_and_no_edge() {
    for tree in
        ["My tree\n0 1 a\n1 2 a\n", "2\n0 1 a\n1 2 a\n", "0 1 2\n0 1 a\n1 2 a\n", "A B C\nx y zed\n0 1 a\n1 2 a\n"]
    {
        assert_eq!(words("--header", tree), ["a", "aa"], "{tree}");
    }
}

#[test]
fn columns_can_be_named_or_numbered() {
    let tree = "Report\nsource,target,colour,size\nr,x,a,1\nx,y,a,2\n";
    refuses("count", tree, &["line 2", "--columns"]);
    assert_eq!(words("--columns Source,target,colour", tree), ["a", "aa"]);
    assert_eq!(words("--columns 1,2,4", tree), ["1", "2"]);
    refuses("count --columns source,target,shade", tree, &["--columns"]);
    refuses("count", "label,a,b\nx,0,1\n", &["line 1", "--columns"]);
    assert_eq!(words("--columns a,b,label", "label,a,b\nx,0,1\n"), ["x"]);
    refuses("count", "0 1 a 0.5\n1 2 a 0.5\n", &["line 1", "--columns"]);
    assert_eq!(words("--columns 3,2,1", "a 0 1 0.5\na 1 2 0.5\n"), ["a", "aa"]);
    refuses("count", "id from to label\n0 r x a\nx y a\n", &["line 3"]);
}

#[test]
fn a_header_behind_a_comment_mark_is_the_header() {
    for flag in ["--header", "--columns one,two,label"] {
        let tree =
            if flag == "--header" { "# source target label\n1 2 a\n2 3 a\n" } else { "#label,one,two\na,1,2\na,2,3\n" };
        assert_eq!(words(flag, tree), ["a", "aa"], "{tree}");
    }
}

#[test]
fn something_else_is_never_taken_for_the_letter() {
    refuses("count", "id,source,target\n0,1,2\n1,2,3\n", &["line 1", "--columns"]);
    refuses("count", "0 1 {'label': 'a'}\n1 2 {'weight': 3}\n", &["line 2", "no `label`"]);
    refuses("count", "3\n1 2 a\n2 3 c\n2 4 a\n", &["line 3", "--header"]);
    assert_eq!(words("--header", "Tree 1 edges\nvon nach Zeichen\n1 2 a\n2 3 a\n"), ["a", "aa"]);
}
