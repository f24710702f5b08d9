//! Rows that start with `#` or `%`, and so could be comments.

use crate::run::{ABAC, abac, mentions, refuses, run, words};

#[test]
fn a_letter_in_the_first_column_may_be_a_hash() {
    assert_eq!(words("", "label,source,target\n# by hand\na,1,2\n#,2,3\na,3,4\n#b,4,5\n"), ["#", "a", "a#a"]);
    assert_eq!(words("--columns 2,3,1", "a r x\n# x y\n# two words\na y z\n"), ["#", "a", "a#a"]);
    assert_eq!(words("", "label,u,v\n#ff0,1,2\n#ff0,2,3\n"), ["#ff0", "#ff0 #ff0"]);
    assert_eq!(words("--format parents", "label,id,parent\n#,r,\na,x,r\na,y,r\n"), ["#", "a", "a#a"]);
    mentions("count", "label,u,v\nred,1,2\n#red,2,3\n", &["line 3 as a comment"]);
    refuses("count", "label,u,v\na,1,2\n#,2,3\na,3,1\n", &["line 3", "cycle"]);
}

#[test]
fn names_that_start_with_a_hash_need_the_flag() {
    for tree in [abac("#tU #tV L"), abac("#tU,#tV,L"), abac("U V L").replace('3', "#3")] {
        refuses("count", &tree, &["--no-comments"]);
        assert_eq!(words("--no-comments", &tree), ABAC);
    }
    refuses("count --format parents", "#r - a\nx #r a\n", &["line 1", "--no-comments"]);
    refuses("count --no-comments", "1 2 a #remark\n", &["4 fields"]);
    assert_eq!(words("--no-comments", ">x\n;a;\n"), [";", "a", ";a;"]);
}

#[test]
fn an_edge_that_is_commented_out_stays_out() {
    assert_eq!(words("", abac("U V L") + "# 5 6 c\n#5 6 c\n"), ABAC);
    mentions("count", "0 1 a\n#x y b\n", &["line 2", "--no-comments"]);
}

#[test]
fn percent_starts_a_comment_only_if_it_must() {
    let tree = format!("% sym unweighted\n% 4 5 5\n{}", abac("U V L"));
    assert_eq!(words("", &tree), ABAC);
    assert_eq!(run("count", &tree).err.lines().count(), 1);
    refuses("count --no-comments", &tree, &["line 2"]);
    assert_eq!(words("", abac("U V L").replace('1', "%")), ABAC);
}

#[test]
fn no_row_is_skipped_as_a_comment_without_a_note() {
    for rows in ["#1 p red\n#1 q red", "#1 p red # a remark", "##1 p red", "#,p,red", "# 1,p,red\n# 2,q,red"] {
        let others = if rows.contains(',') { "r,s,blue\ns,t,blue" } else { "r s blue\ns t blue" };
        mentions("count", format!("{others}\n{rows}\n"), &["line 3 as a comment", "--no-comments"]);
    }
    assert_eq!(run("count", "## two words\nr s blue\ns t blue\n").err, "");
}
