//! Tables as pandas, R and NetworkX write them.

use crate::run::{ABAC, abac, answer, mentions, refuses, run, words};

#[test]
fn what_tools_add_is_not_data() {
    for tree in [
        abac("U|V|L"),
        abac("Stop U|Stop V|L"),
        abac("gi|U gi|V L"),
        abac("(0, U) (0, V) L"),
        abac("(0, U),(0, V),L"),
        abac("(('x)', 1), U) (('x)', 1), V) {'label': 'L'}"),
        format!(",0,1,2\n{}", abac("U0,U,V,L")),
        format!("\"from\" \"to\" \"label\"\n{}", abac("\"U\" U V \"L\"")),
        format!("from\tto\tlabel\n{}", abac("U\tnU\tnV\tL")),
    ] {
        assert_eq!(words("", &tree), ABAC, "{tree}");
    }
    refuses("count", format!("from to label\n{}", abac("U V L 7")), &["4 fields"]);
    assert_eq!(words("--columns from,to,kind", format!("Kind, From, To\n{}", abac("L, Old U, Old V"))), ABAC);
}

#[test]
fn rows_are_split_before_they_are_normalised() {
    assert_eq!(words("", "1;2;\u{37e}\n2;3;\";\"\n"), [";", ";;"]);
    assert_eq!(words("", "x;a\u{37e};b\n\"a;\";y;b\n"), ["b", "bb"]);
    assert_eq!(words("--encoding euc_jp", b"1 2 \xcc\xda\n"), ["木"]);
}

#[test]
fn spellings_of_a_whole_number_are_merged_where_that_joins_components() {
    for row in ["U,V.0,L", "U.00 V L", "U00000 Ve+05 L", "-U -V.0 L", "U0000000000 V.0E10 L", "U V.0 L\nV U.0 L"] {
        assert_eq!(words("", abac(row)), ABAC, "{row}");
        mentions("count", abac(row), &["as one node"]);
    }
    for apart in ["1.1 2 a\n1.10 3 a\n", "7 2 a\n007 3 a\n", "9007199254740993 2 a\n9007199254740992.0 3 a\n"] {
        assert_eq!(words("", apart), ["a"], "{apart}");
    }
    for (tree, paths) in [("1 1.0 a\n", "1\n"), ("1 2 a\n2 1.0 a\n", "3\n"), ("1 2 a\n1.0 2.0 b\n", "2\n")] {
        assert_eq!(answer("count --paths", tree), paths, "{tree}");
        mentions("count", tree, &["as two nodes"]);
    }
}

#[test]
fn a_parent_without_a_row_may_mark_the_root() {
    for root in ["NA", "null", "None", "nan", "\\N", "0", "1", "-1.0", "1.0"] {
        let tree = format!("1,{root},a\n2,1.0,b\n3,2,a\n4,3,c\n");
        assert_eq!(answer("longest --format parents --downward", &tree), "3\t1\t3\taba\n", "{root}");
        mentions("count --format parents", &tree, &["mark a root", "as one node"]);
    }
    assert_eq!(words("--format parents", "2,NA,b\nNA,-,a\n3,2,a\n4,3,c\n"), ABAC);
    refuses("count --format parents", "1,-,a\n2,0,b\n", &["line 2", "`0`", "no row"]);
}

#[test]
fn letters_that_look_alike_are_mentioned() {
    for other in ["RED", "red.", "ｒｅｄ", "\" red\""] {
        let result = run("count", format!("0,1,red\n1,2,{other}\n"));
        assert!(result.out == "2\n" && result.err.contains("`red` and"), "{result:?}");
    }
    assert_eq!(run("count", "0,1,red\n1,2,rod\n2,3,a\n3,4,A\n").err, "");
}

#[test]
fn a_row_with_another_delimiter_is_mentioned() {
    mentions("count", "x y a\ny, z, c\nz w a\n", &["`y,`", "same delimiter"]);
    mentions("count", "1 2 a\n2; 3; c\n3 4 a\n", &["`2;`", "same delimiter"]);
    assert_eq!(run("count", "well, yes a\nyes no a\n").err, "");
}

#[test]
fn the_note_says_why_spellings_of_a_number_were_kept_apart() {
    mentions("count", "2.0 7 a\n2 8 a\n1 x a\nx 1.0 a\n", &["`1.0` and `1`", "a path already joins them"]);
    mentions("count", "1 2 a\n1.0 x b\nx 2.0 c\n", &["`1.0` and `1`", "would make a cycle"]);
}
