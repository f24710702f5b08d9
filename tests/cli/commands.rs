//! What each command prints, and its exit status.

use serde_json::{Value, json};

use crate::run::{answer, refuses, run, words};

const TREE: &str = "x y a\ny w c\nw z a\nz q a\n";

fn parsed(lines: &str) -> Vec<Value> {
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn counts_come_in_three_kinds() {
    assert_eq!(answer("count", TREE), "4\n");
    assert_eq!(answer("count -", TREE), "4\n");
    assert_eq!(answer("count --by-length", TREE), "1\t2\n2\t1\n3\t1\n");
    assert_eq!(answer("count --paths", TREE), "6\n");
    assert_eq!(answer("count --json", TREE), "{\"count\":4}\n");
    assert_eq!(answer("count --by-length --json --min-length 3", TREE), "{\"length\":3,\"count\":1}\n");
}

#[test]
fn a_clean_file_draws_no_remark() {
    assert_eq!(run("list", TREE).err, "");
}

#[test]
fn a_palindrome_is_one_line() {
    assert_eq!(answer("longest --downward", TREE), "3\tx\tz\taca\n");
    assert_eq!(answer("has 2 --downward", TREE), "2\tw\tq\taa\n");
    assert_eq!(answer("list --downward --min-length 2 --no-words", TREE), "2\tw\tq\n3\tx\tz\n");
    assert_eq!(answer("list --downward --min-length 2 --half", TREE), "2\tw\tz\taa\n3\tx\tw\taca\n");
    let line = "{\"length\":3,\"start\":\"x\",\"end\":\"z\",\"word\":\"aca\"}\n";
    assert_eq!(answer("longest --downward --json", TREE), line);
    let line = "{\"length\":3,\"start\":\"x\",\"end\":\"z\"}\n";
    assert_eq!(answer("list --downward --json --no-words --min-length 3", TREE), line);
}

#[test]
fn counts_and_triples_have_their_own_columns() {
    let list = |flags: &str| answer(&format!("list --downward --min-length 3 {flags}"), TREE);
    assert_eq!(list("--counts"), "3\tx\tz\t1\taca\n");
    assert_eq!(list("--counts --no-words --half"), "3\tx\tw\t1\n");
    assert_eq!(
        parsed(&list("--counts --json")),
        [json!({"length": 3, "start": "x", "end": "z", "count": 1, "word": "aca"})]
    );
    assert_eq!(list("--triples"), "3\tx\tw\n");
    assert_eq!(list("--triples --json --unsorted --no-words"), "{\"length\":3,\"u\":\"x\",\"v\":\"w\"}\n");
}

#[test]
fn a_count_may_pass_32_bits() {
    let star: String = (1..=100_000).map(|leaf| format!("0 {leaf} a\n")).collect();
    assert!(answer("list --counts --min-length 2", &star).ends_with("\t4999950000\taa\n"));
    assert_eq!(answer("count --paths --by-length", &star), "1\t100000\n2\t4999950000\n");
}

#[test]
fn finding_none_is_status_1() {
    for (arguments, input) in [("has 4", TREE), ("longest --min-length 4", TREE), ("longest", ""), ("has 1", "1\n")] {
        let result = run(arguments, input);
        assert_eq!((result.status, result.out.as_str()), (Some(1), ""), "{arguments}");
    }
}

#[test]
fn empty_input_has_no_palindromes_in_any_format() {
    for format in ["edges", "parents", "contest", "words", "lines", "fasta"] {
        assert_eq!(answer(&format!("count --format {format}"), ""), "0\n");
        assert_eq!(answer(&format!("list --format {format}"), "\n\n"), "");
    }
}

#[test]
fn senseless_flags_are_refused() {
    for (arguments, phrase) in [
        ("has 0", "at least one letter"),
        ("has 2 --parity odd", "--parity"),
        ("count --maximal --by-length", "--by-length"),
        ("count --paths --by-length --engine paper", "--engine auto"),
        ("list --counts --engine paper", "--counts needs --engine auto"),
        ("list --bed --engine paper", "listing or counting paths needs --engine auto"),
        ("list --counts --paths", "--counts"),
        ("list --counts --maximal", "--counts"),
        ("list --counts --bed", "--counts"),
        ("list --counts --triples", "--counts"),
        ("list --triples --paths", "--triples"),
        ("list --triples --half", "--triples"),
        ("count --half", "--half"),
        ("list --min-length 3 --max-length 2", "--max-length"),
        ("list --header --no-header", "--no-header"),
        ("list --format words --header", "--header"),
        ("list --format fasta --delimiter tab", "--delimiter"),
        ("list --columns 1,1,2", "different"),
        ("list --encoding klingon", "--encoding"),
        ("count --memory-limit lots", "512M"),
        ("count --paths --engine paper", "--engine auto"),
        ("count --downward --engine paper", "--engine auto"),
        ("generate path 2000000000", "at most"),
        ("count no-such-file", "no-such-file"),
        ("count src", "src"),
    ] {
        refuses(arguments, TREE, &[phrase]);
    }
}

#[test]
fn long_letters_are_spaced_and_sorted_by_code_point() {
    let star = "0 1 b\n0 2 ab\n0 3 é\n0 4 a\n0 5 B\n0 6 ab\n0 7 a\n0 8 10\n0 9 9\n";
    assert_eq!(words("", star), ["10", "9", "B", "a", "ab", "b", "é", "a a", "ab ab"]);
    assert_eq!(parsed(&answer("longest --json", "0 1 ab\n1 2 c\n2 3 ab\n"))[0]["word"], json!(["ab", "c", "ab"]));
}

#[test]
fn names_are_printed_as_spelled() {
    let tree = "007 7 a\n7 4000000000 b\n4000000000 +7 c\n+7 999999999 d\n999999999 1000000000 e\n1000000000 0 f\n";
    let expected: String = tree.lines().map(|line| format!("1\t{}\n", line.replace(' ', "\t"))).collect();
    assert_eq!(answer("list --downward --memory-limit 1M", tree), expected);
}

#[test]
fn awkward_text_stays_text() {
    let tree = "\"t\tab\",\"new\nline\\\",\"\x1b[0m \"\"q\"\"\r\0\u{85}\u{2028}\"\n";
    let line = "1\tt\\tab\tnew\\nline\\\\\t\\x1b[0m\\ \"q\"\\r\\x00\\x85\\u2028\n";
    assert_eq!(answer("list --downward --no-header", tree), line);
    let record =
        json!({"length": 1, "start": "t\tab", "end": "new\nline\\", "word": ["\x1b[0m \"q\"\r\0\u{85}\u{2028}"]});
    assert_eq!(parsed(&answer("list --downward --json", tree)), [record]);
    assert_eq!(words("--format lines", "\\ \t\"\x7f"), ["\\t", " ", "\"", "\\\\", "\\x7f"]);
    assert!(!run("list", "\x1b[2J b\n").err.contains('\x1b'));
}

#[test]
fn generated_trees_follow_the_seed_and_read_back() {
    for family in ["comb", "ruler", "path", "star", "random"] {
        let tree = answer(&format!("generate {family} 300 --seed 7"), "");
        assert!((250..=300).contains(&tree.lines().count()));
        assert_eq!(tree, answer(&format!("generate {family} 300 --seed 7"), ""));
        assert_eq!(tree == answer(&format!("generate {family} 300 --seed 8"), ""), ["comb", "ruler"].contains(&family));
        assert_eq!(run("count --downward", &tree).err, "");
        assert_eq!(words("--engine paper", &tree), words("", &tree));
    }
}

#[test]
fn output_longer_than_the_buffer_arrives_whole() {
    let expected: Vec<String> = (1..=700).map(|length| vec!["é!"; length].join(" ")).collect();
    let path: String = (0..700).map(|node| format!("{node} {} é!\n", node + 1)).collect();
    assert_eq!(words("", path), expected);
    let name = "n".repeat(200_000);
    assert_eq!(answer("list --downward", format!("{name} 1 a\n")), format!("1\t{name}\t1\ta\n"));
}

#[test]
fn help_has_examples() {
    for command in ["", "list", "count", "longest", "has", "stems", "draw", "generate"] {
        assert!(answer(&format!("{command} --help"), "").contains("Example"));
    }
}
