//! The plain-text input formats, and the names that each gives to its nodes.

use crate::run::{answer, mentions, refuses, run, words};

#[test]
fn parents_put_letters_on_nodes() {
    for root in ["r - b", "r -1 b", "r  b", "r \"\" b"] {
        let tree = format!("x r a\n{root}\ny r a\n");
        assert_eq!(words("--format parents", tree), ["a", "b", "aba"], "{root}");
    }
    for delimiter in [",", ";", "\t"] {
        let tree = "r,,b\nx,r,a\ny,r,a\ny,r,a\n".replace(',', delimiter);
        assert_eq!(words("--format parents", &tree), ["a", "b", "aba"]);
        assert_eq!(words("--format parents --downward", &tree), ["a", "b"]);
    }
    assert_eq!(words("--format parents", "label,parent_id,id\nb,,1\na,1,2\na,1,3\n"), ["a", "b", "aba"]);
    assert_eq!(answer("list --format parents", "only - ab\n"), "1\tonly\tonly\tab\n");
    mentions("count --format parents", "1 -1 a\n2 -1 a\n", &["2 components"]);
}

#[test]
fn parents_are_not_taken_for_edges_in_silence() {
    mentions("count", "node,parent,letter\nr,-,a\nx,r,a\n", &["--format parents"]);
    assert_eq!(words("", "node,parent,letter\nr,-,a\nx,r,b\ny,x,a\n"), ["a", "b", "aba"]);
    mentions("count", "child parent letter\nr -1 a\nx r a\n", &["--format parents"]);
    mentions("count", "r - a\nx r a\n", &["--format parents"]);
}

#[test]
fn contest_files_have_letters_on_edges_or_on_nodes() {
    assert_eq!(words("", "4\n1 2 a\n3 2 b\n3 4 a\n"), ["a", "b", "aba"]);
    for letters in ["aba", "a b a", " aba "] {
        assert_eq!(words("", format!("3\n{letters}\n1 2\n3 2\n")), ["a", "b", "aba"]);
    }
    assert_eq!(words("", "3,,\na,b,a\n1,2,\n3,2,\n"), ["a", "b", "aba"]);
    assert_eq!(words("", "3\n10 2 10\n1 2\n3 2\n"), ["10", "2", "10 2 10"]);
    assert_eq!(words("", "3\n1 2 1\n1 2\n3 2\n"), ["1", "2", "121"]);
    assert_eq!(words("", "3\n#.#\n1 2\n3 2\n"), ["#", ".", "#.#"]);
    assert_eq!(words("", "3\n#ab\n1 2 a\n3 2 a\n"), ["a", "aa"]);
    assert_eq!(answer("list", "1\nz\n"), "1\t1\t1\tz\n");
    assert_eq!(answer("count", "1\n"), "0\n");
}

#[test]
fn contest_files_are_rooted_at_node_1() {
    assert_eq!(answer("longest --downward", "4\n4 3 a\n2 3 b\n2 1 a\n"), "3\t1\t4\taba\n");
    assert_eq!(words("--downward", "3\n2 1 a\n1 3 a\n"), ["a"]);
    assert_eq!(answer("list --downward --dna", "3\n2 1 T\n2 3 T\n"), "2\t1\t3\tAT\n");
}

#[test]
fn words_make_a_trie_numbered_as_created() {
    let list = "1\t0\t1\ta\n1\t1\t2\tb\n1\t0\t3\tc\n1\t2\t4\td\n";
    assert_eq!(answer("list --format words --downward", "ab\nc\n\nabd\nab\n"), list);
    assert_eq!(words("--format words", "#a\n#b\n"), ["#", "a", "b"]);
    mentions("count --format words", "a\nab \n", &["blanks", "line 2"]);
}

#[test]
fn lines_and_records_are_paths_of_their_own() {
    assert_eq!(answer("list --format lines --min-length 2", "ab\n\nxbab\n"), "3\t3:1\t3:4\tbab\n");
    assert_eq!(answer("list --format lines --min-length 2 --half", "xbab"), "3\t1:1\t1:3\tbab\n");
    assert_eq!(answer("list --min-length 2", "\n>one\nab\n>empty\n>two words\nxb\na b\n"), "3\ttwo:1\ttwo:4\tbab\n");
    assert_eq!(words("--format lines", "e\u{301}té"), ["t", "é", "été"]);
    assert_eq!(words("", ">id\naA\n"), ["A", "a"]);
    mentions("count", ";old comment\n>a\nAC\n>a\nGT\n", &["comments", "line 4 repeats the id `a`"]);
    mentions("count --format fasta", "ACGT\n", &["line 1", "--format lines"]);
}

#[test]
fn separators_of_other_tools_are_letters() {
    assert_eq!(words("--format lines", "#$\0$#\n"), ["\\x00", "#", "$", "$\\x00$", "#$\\x00$#"]);
    assert_eq!(words("--format lines", "\0a\0\n"), ["\\x00", "a", "\\x00a\\x00"]);
    assert_eq!(words("", "a#1 b #\nb c $\nc d #\n"), ["#", "$", "#$#"]);
    assert_eq!(words("", "0 1 ,\n1 2 ;\n2 3 ,\n"), [",", ";", ",;,"]);
    assert_eq!(words("", "0 1 \"\n1 2 \"\n"), ["\"", "\"\""]);
    assert_eq!(words("", "0,1,\"\n\"\n1,2,\" \"\n"), ["\\n", " "]);
}

#[test]
fn dna_ignores_case_and_ambiguity_codes() {
    assert_eq!(answer("longest --dna", ">x\nnnGaaU\nTCry\n"), "6\tx:2\tx:8\tGAATTC\n");
    assert_eq!(answer("count --dna", ">x\nANNTWWSS\n"), "0\n");
    assert_eq!(words("--dna --format words", "nat\nnta\nr\n"), ["AT", "TA"]);
    assert_eq!(words("--dna", "0 1 a\n1 2 t\n2 1 a\n2 3 N\n3 2 N\n4 3 N\n"), ["AT"]);
    assert_eq!(words("--dna --downward --format parents", "r - n\nx r a\ny x t\nz y n\n"), ["AT"]);
    mentions("count --dna", ">x\nANNT\n", &["has 2"]);
    refuses("count --dna", ">x\nACGT\nAC-T\n", &["line 3", "`-`"]);
    refuses("count --dna", "0 1 AT\n", &["line 1", "`AT`"]);
    refuses("count --dna", "0 1 A\n1 2 N\n2 0 A\n", &["line 3", "cycle"]);
    refuses("count --dna", "0 1 A\n1 0 A\n", &["line 2", "different base"]);
    refuses("count --dna --format parents", "r - A\n", &["--downward"]);
}

#[test]
fn a_thue_morse_path_of_node_letters_does_not_fool_it() {
    let letters: String = (0..8192_u32).map(|index| if index.count_ones() % 2 == 0 { 'a' } else { 'b' }).collect();
    let links: String = (1..8192).map(|node| format!("{node} {}\n", node + 1)).collect();
    let result = run("longest", format!("8192\n{letters}\n{links}"));
    assert!(result.out.starts_with("4096\t"), "{result:?}");
}

#[test]
fn a_note_warns_of_blanks_at_either_end_of_a_line() {
    for file in ["aba\n aba\n", "aba\naba\t\n"] {
        mentions("count --format lines", file, &["at the start or end of a line", "line 2"]);
    }
}
