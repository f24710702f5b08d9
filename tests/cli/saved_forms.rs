//! A tree must give the same result however its file is saved.

use crate::run::{answer, gzip, mentions, refuses, run, words};
use test_support::random::Random;

const CLEAN: &str = "r x a\nx zoé é\nzoé y a\nx w b\n";

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

/// The text in other encodings, with other line ends, and compressed. Every format must accept all of these.
fn encodings_and_line_ends(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let (head, tail) = text.as_bytes().split_at(3);
    let texts = [
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replacen('\n', "\r\n", 1),
        text.trim_end().to_owned(),
        text.replace('é', "e\u{301}"),
        text.replacen('é', "e\u{301}", 1),
        format!("{text}\n\n"),
        marked.clone(),
    ];
    let mut forms: Vec<Vec<u8>> = texts.map(String::into_bytes).into();
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        forms.extend([utf16(&marked, unit), utf16(text, unit), gzip(utf16(&marked, unit))]);
    }
    forms.extend([text.chars().map(|latin| latin as u8).collect(), gzip(text), [gzip(head), gzip(tail)].concat()]);
    forms
}

#[test]
fn every_format_survives_encodings_and_line_ends() {
    for (arguments, text) in [
        ("list", CLEAN),
        ("list --format parents", "r - é\nx r a\nzoé r a\n"),
        ("list", "3\naéa\n1 2\n2 3\n"),
        ("list", "3\n1 2 é\n2 3 é\n"),
        ("list --format words", "été\nétat\n"),
        ("list --format lines", "été\nétat\n"),
        ("list", "@zoé one\nGAAT\n+\nIIII\n"),
        ("list", ">zoé one\nGAAT\nTC\n"),
    ] {
        let expected = answer(arguments, text);
        assert_ne!(expected, "");
        for form in encodings_and_line_ends(text) {
            assert_eq!(answer(arguments, &form), expected, "{form:?}");
        }
    }
}

#[test]
fn an_edge_list_survives_every_layout() {
    let expected = answer("list", CLEAN);
    for delimiter in [" ", "\t", ",", ";", "   ", "\t\t", ", ", " ; ", ",\t", " \t"] {
        let each_row = |layout: &dyn Fn([&str; 3]) -> String| -> String {
            let rows = CLEAN.lines().map(|line| layout(line.split(' ').collect::<Vec<_>>().try_into().unwrap()));
            rows.map(|row| row + "\n").collect()
        };
        let plain = each_row(&|[u, v, letter]| format!("{u}|{v}|{letter}"));
        for form in [
            plain.clone(),
            each_row(&|[u, v, letter]| format!("\"{u}\"|\"{v}\"|\"{letter}\"")),
            each_row(&|[u, v, letter]| format!("  {u}|{v}|{letter}\u{a0} ")),
            each_row(&|[u, v, letter]| format!("{u}|{v}|{letter}|")),
            each_row(&|[u, v, letter]| format!("{u}|{v}|{letter}\n\n||\n,,\n \t\n# a remark, with; all\tsorts")),
            each_row(&|[u, v, letter]| format!("{u}|{v}|{letter}|# a remark of several words")),
            each_row(&|[u, v, letter]| format!("{u}|{v}|{letter}\n{u}|{v}|{letter}")),
            each_row(&|[u, v, letter]| format!("{u}|{v}|{{'label': '{letter}'}}")),
            each_row(&|[u, v, letter]| format!("{u}|{v}|{{'at': (1, 'b: '), 'letter': np.str_('{letter}')}}")),
            format!("u|v|letter\n{plain}"),
            format!("\"Source\"|\"Target\"|\"Edge label\"\n{plain}"),
            format!("My small tree\n\nExported today||\nfrom|to|char\n{plain}"),
            format!("source|target|label\n{}", plain.replacen('\n', "\n\u{feff}source|target|label\n", 1)),
            format!("label|weight|to|from\n{}", each_row(&|[u, v, letter]| format!("{letter}|0.5|{v}|{u}"))),
        ] {
            let form = form.replace('|', delimiter);
            assert_eq!(answer("list", &form), expected, "{form:?}");
        }
    }
    assert_eq!(answer("list", format!("sep=|\n{}", CLEAN.replace(' ', "|"))), expected);
    assert_eq!(answer("list --delimiter :", CLEAN.replace(' ', ":")), expected);
}

#[test]
fn both_directions_of_every_edge_count_once() {
    assert_eq!(answer("count --paths", "0 1 a\n1 0 a\n1 2 a\n2 1 a\n"), "3\n");
}

#[test]
fn names_may_hold_other_delimiters() {
    for (tree, start, end) in [
        ("New York,Los Angeles,a\nLos Angeles,San Jose,a\n", "New York", "San Jose"),
        ("0,0 0,1 red\n0,1 1,1 red\n", "0,0", "1,1"),
        ("node 1,b,dark red\nb,node 2,dark red\n", "node 1", "node 2"),
        ("0,0 0,1 a\n0,1 1,1 a\n", "0,0", "1,1"),
        ("a, b\tc, d\tx\nc, d\te, f\tx\n", "a, b", "e, f"),
        ("\"a b\" \"c,d\" x\n\"c,d\" \"e \"\"f\"\"\" x\n", "a b", "e \"f\""),
        ("1,5;2,5;x\n2,5;3,5;x\n", "1,5", "3,5"),
    ] {
        assert!(answer("longest --downward", tree).starts_with(&format!("2\t{start}\t{end}\t")), "{tree}");
    }
    refuses("count", "0,0 0,1 ab\n", &["line 1", "--delimiter"]);
    assert_eq!(answer("list --downward --delimiter space", "0,0 0,1 ab\n"), "1\t0,0\t0,1\tab\n");
}

#[test]
fn the_letter_among_attributes_can_be_named() {
    let tree = "0 1 {'colour': \"it's\", 'size': 2}\n1 2 {'colour': 'it\\'s', 'size': 3}\n";
    refuses("count", tree, &["line 1", "--columns"]);
    assert_eq!(words("--columns 1,2,colour", tree), ["it's", "it's it's"]);
    assert_eq!(words("--columns 1,2,size", tree), ["2", "3"]);
    assert_eq!(words("", "0 1 {'colour': '\\t'}\n"), ["\\t"]);
    refuses("count", "0 1 {}\n", &["line 1", "label"]);
}

#[test]
fn an_encoding_is_never_guessed_in_silence() {
    mentions("count", b"0 1 \x80\n", &["line 1", "windows-1252"]);
    assert_eq!(words("", b"0 1 \x80\n"), ["€"]);
    let cyrillic = b"0 1 a\n1 2 \xe4\xe5\xf0\xe5\xe2\xee\n";
    refuses("count", cyrillic, &["line 2", "--encoding"]);
    assert_eq!(words("--encoding cp1251", cyrillic), ["a", "дерево"]);
    refuses("count", b"0 1 \xc3\xa9\n1 2 \xe9\n", &["line 2", "--encoding"]);
    refuses("count --encoding utf-8", b"0 1 a\r\n1 2 \xe9\n", &["line 2", "UTF-8"]);
    refuses("count", b"\xff\xfe0\0 \0\x00\xd8", &["UTF-16"]);
    refuses("count", b"\xff\xfe\0\0", &["UTF-32"]);
    refuses("count", b"PK\x03\x04", &["zip"]);
    refuses("count", &gzip(CLEAN)[..25], &["gzip"]);
}

#[test]
fn a_comment_that_reads_as_an_edge_is_mentioned() {
    mentions("count", "0 1 a\n#tag 1 b\n", &["line 2", "comment"]);
    mentions("count", "#x,y,b\ny,z,a\n", &["line 1", "comment"]);
    mentions("count --format parents", "r - a\n#x r b\n", &["line 2", "comment"]);
    assert_eq!(run("count", "# two words\n# 7 b\n# it has 1 edge\n0 1 a\n").err, "");
    assert_eq!(answer("count", "0 1 a\n\"#tag\" 1 b\n"), "2\n");
}

/// A space at the end of a line does not change its meaning, but makes the reader use its general parser instead of a
/// fast one, so the two can be compared.
#[test]
fn plain_lines_read_as_any_others() {
    let random = &mut Random::new(1);
    for _ in 0..60 {
        let (delimiter, line_end) = (random.pick(&[" ", "\t", ",", ";"]), random.pick(&["\n", "\r\n"]));
        let characters = random.pick(&["0123456789012345678901234567899/:", "0123456789abcdxyz_'é木{}!"]);
        let characters: Vec<char> = characters.chars().collect();
        let mut names = vec!["0".to_owned()];
        let mut rows = Vec::new();
        while rows.len() < 200 {
            let digits = 1 + random.below(11);
            let name: String = (0..digits).map(|_| random.pick(&characters)).collect();
            if !names.contains(&name) {
                let letter = random.pick(&[
                    "a",
                    "b",
                    "#",
                    "{",
                    "7",
                    "~",
                    "\x7f",
                    "x1",
                    "10",
                    "a-b",
                    "abcdefghij",
                    "abcdefghijk",
                ]);
                rows.push([random.pick(&names).as_str(), &name, letter].join(delimiter));
                names.push(name);
            }
        }
        if random.one_in(3) {
            rows.insert(150, [names[9].as_str(), &names[99], "z"].join(delimiter));
        }
        let [plain, padded] = ["", " "].map(|pad| run("list --no-header", rows.join(&format!("{pad}{line_end}"))));
        assert_eq!(plain.status, Some(if rows.len() == 200 { 0 } else { 2 }));
        assert_eq!((plain.out, plain.err), (padded.out, padded.err));
    }
}
