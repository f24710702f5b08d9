//! Functions that recognise a format from the start of a file. The parent module lists all such functions, which it
//! calls signatures, and this module holds those that are too long to write inline there. A signature must never match
//! an ordinary edge list, which has rows such as `alice bob x`: two node names and a letter.

use std::borrow::Cow;

use memchr::memmem;
use serde::de::IgnoredAny;

use crate::input::limits::LOOK_AHEAD;
use crate::input::text::{BLANKS, CommentSyntax, TextCursor, closing_bracket};

/// The maximum number of lines that `has_arrows` examines.
const SAMPLE_ROWS: usize = 20;
/// The size of a tar header in bytes. The contents of each file in a tar archive are padded to a multiple of this size.
pub const TAR_BLOCK: usize = 512;

/// The name of a file and the first part of its text, which are all that a signature sees.
pub struct FileStart<'o> {
    pub name: &'o str,
    pub text: Cow<'o, str>,
    bytes: &'o [u8],
    comments: CommentSyntax,
}

impl<'o> FileStart<'o> {
    pub fn new(name: &'o str, bytes: &'o [u8], comments: CommentSyntax) -> Self {
        Self { name, text: String::from_utf8_lossy(bytes), bytes, comments }
    }

    /// Whether the text starts with one of `prefixes`, ignoring case and leading white space.
    pub fn starts_with_any(&self, prefixes: &[&str]) -> bool {
        prefixes.iter().any(|prefix| strip_word(self.text.trim_start(), prefix).is_some())
    }

    /// Whether the text is XML or HTML whose outermost element is called `name`, ignoring case and any namespace
    /// prefix.
    pub fn has_root(&self, name: &str) -> bool {
        let mut rest = self.text.trim_start();
        while let Some((_, close)) =
            [("<!--", "-->"), ("<?", "?>"), ("<!", ">")].iter().find(|(open, _)| rest.starts_with(open))
        {
            rest = rest
                .split_once(close)
                .map_or("", |(_, after)| after)
                .trim_start_matches([']', '>', ' ', '\t', '\r', '\n']);
        }
        let tag = rest
            .strip_prefix('<')
            .and_then(|tag| tag.split(|c: char| c.is_whitespace() || c == '>' || c == '/').next());
        // An edge list may have a node named `<html>`, so require a second sign of markup, such as a closing tag.
        let has_prolog = rest.len() < self.text.trim_start().len();
        let is_markup = has_prolog || ["</", "/>", "xmlns"].iter().any(|sign| self.text.contains(sign));
        is_markup && tag.and_then(|tag| tag.rsplit(':').next()).is_some_and(|tag| tag.eq_ignore_ascii_case(name))
    }

    /// Whether the file may be longer than `self.bytes`. At most `LOOK_AHEAD` bytes are read to detect the format.
    fn may_continue(&self) -> bool {
        self.bytes.len() == LOOK_AHEAD
    }

    /// The lines that are neither empty nor comments, without the blanks at their ends.
    fn lines(&self) -> impl Iterator<Item = &str> {
        let lines = TextCursor::new(&self.text)
            .filter(|line| !line.is_empty_row() && !self.comments.is_comment_line(line.text));
        lines.map(|line| line.text.trim_matches(BLANKS))
    }
}

/// If `text` starts with `word`, ignoring the difference between upper and lower case, returns the rest of `text`.
fn strip_word<'t>(text: &'t str, word: &str) -> Option<&'t str> {
    text.split_at_checked(word.len()).filter(|(start, _)| start.eq_ignore_ascii_case(word)).map(|(_, rest)| rest)
}

/// Recognises tar by its magic string, or else by the checksum of its first header, because the oldest tar format has
/// no magic string.
pub fn is_tar(bytes: &[u8]) -> bool {
    let has_magic = matches!(
        bytes.get(257..),
        Some([b'u', b's', b't', b'a', b'r', 0, ..] | [b'u', b's', b't', b'a', b'r', b' ', b' ', 0, ..])
    );
    has_magic || has_tar_checksum(bytes)
}

/// Whether `bytes` start with a tar header whose checksum is right. The checksum is a sum of the header's bytes. Some
/// old programs treated the bytes as signed numbers, so both the signed and the unsigned sum are accepted.
pub fn has_tar_checksum(bytes: &[u8]) -> bool {
    const CHECKSUM_FIELD: std::ops::Range<usize> = 148..156;
    let Some(block) = bytes.get(..TAR_BLOCK).filter(|block| block.contains(&0)) else { return false };
    let Ok(stored) = tar::Header::from_byte_slice(block).cksum() else { return false };
    let summed =
        block.iter().enumerate().map(|(index, &byte)| if CHECKSUM_FIELD.contains(&index) { b' ' } else { byte });
    summed.clone().map(u32::from).sum::<u32>() == stored
        || summed.map(|byte| i64::from(byte as i8)).sum::<i64>() == i64::from(stored)
}

/// Recognises bzip2, which starts with `BZh` and a digit. A node's name could start that way too, so the next bytes
/// must be either the magic number that starts a compressed block or the one that ends the stream. If the file ends
/// inside that magic number, the bytes that are present must match its start.
pub fn is_bzip2(bytes: &[u8]) -> bool {
    let [b'B', b'Z', b'h', b'1'..=b'9', rest @ ..] = bytes else { return false };
    [b"1AY&SY", b"\x17rE8P\x90"].iter().any(|magic| magic.iter().zip(rest).all(|(one, other)| one == other))
}

pub fn is_workbook(bytes: &[u8]) -> bool {
    let parts: [&[u8]; 3] = [b"xl/workbook", b"xl/worksheets", b"opendocument.spreadsheet"];
    bytes.starts_with(b"PK\x03\x04") && parts.iter().any(|part| memmem::find(bytes, part).is_some())
}

/// Recognises binary data of no known format. A valid input may use NUL as a letter, so one NUL proves nothing. Data
/// counts as binary only if it has eight consecutive NULs, or has both a NUL and invalid UTF-8.
pub fn is_binary(head: &FileStart<'_>) -> bool {
    let is_malformed = str::from_utf8(head.bytes).is_err_and(|error| error.error_len().is_some());
    (is_malformed && head.bytes.contains(&0)) || memmem::find(head.bytes, &[0; 8]).is_some()
}

/// Recognises PIR, a sequence format that looks like FASTA. A heading such as `>P1;name` is followed by a line of
/// description, and the sequence ends with `*`.
pub fn is_pir(head: &FileStart<'_>) -> bool {
    const TYPES: [&str; 10] = ["P1", "F1", "D1", "DL", "DC", "RL", "RC", "N1", "N3", "XX"];
    let lines = TextCursor::new(&head.text).map(|line| line.text.trim_matches(BLANKS));
    let mut lines = lines.skip_while(|line| line.is_empty() || line.starts_with("C;") || line.starts_with(['#', ';']));
    let sequence_type = lines.next().and_then(|heading| Some(heading.strip_prefix('>')?.split_once(';')?.0));
    let (Some(sequence_type), Some(description)) = (sequence_type, lines.next()) else { return false };
    // In a long file the `*` may lie beyond the bytes in `head`. It is then enough that the line after the heading has
    // a space or a digit, which shows that it is a description and not a line of a FASTA sequence.
    let is_prose = description.contains(|character: char| character == ' ' || character.is_ascii_digit());
    TYPES.contains(&sequence_type)
        && !description.starts_with('>')
        && (lines.take_while(|line| !line.starts_with('>')).any(|line| line.ends_with('*'))
            || (head.may_continue() && is_prose))
}

pub fn is_fasta(head: &FileStart<'_>) -> bool {
    let is_comment = |line: &&str| line.starts_with(';') && head.comments != CommentSyntax::None;
    head.lines().find(|line| !is_comment(line)).is_some_and(|line| line.starts_with('>'))
}

/// Recognises FASTQ, in which a record has a heading that starts with `@`, a sequence, a line that starts with `+`, and
/// quality scores. An edge list may start with `@` too, as part of a node's name, but its second line then has several
/// fields and so does not look like a sequence.
pub fn is_fastq(head: &FileStart<'_>) -> bool {
    let mut lines = head.lines();
    let is_bases = |line: &str| line.bytes().all(|byte| byte.is_ascii_alphabetic() || b".-*".contains(&byte));
    let Some(heading) = lines.next().and_then(|line| line.strip_prefix('@')) else { return false };
    // The `+` line may repeat the heading's text. The `+` line comes directly after the heading if the record's
    // sequence is empty.
    let is_plus_line = |line: &str| line.strip_prefix('+').is_some_and(|rest| heading.starts_with(rest));
    match lines.next() {
        Some(line) if is_bases(line) => {
            lines.find(|line| !is_bases(line)).is_none_or(|line| line.starts_with(['+', '@']))
        }
        Some(line) => is_plus_line(line) || lines.next() == Some("+"),
        None => false,
    }
}

/// Recognises JSON by its first characters. If more text follows the first value on the same line, as in `[[1]] [[2]]
/// a`, the file is not taken for JSON, because the value may be a node's name in an edge list.
pub fn is_json(head: &FileStart<'_>) -> bool {
    let mut characters = head.text.chars().filter(|character| !character.is_ascii_whitespace());
    let starts_like_json = match (characters.next(), characters.next(), characters.next()) {
        (Some('{'), Some('"'), _) => head.text.contains(':'),
        (Some('['), Some('{'), Some('"')) | (Some('['), Some('['), Some('"' | '-' | '[' | '0'..='9')) => true,
        (Some('{'), Some('}'), None) | (Some('['), Some(']'), None) => true,
        _ => false,
    };
    let mut values = serde_json::Deserializer::from_str(&head.text).into_iter::<IgnoredAny>();
    let mut is_field = || {
        matches!(values.next(), Some(Ok(_)))
            && TextCursor::new(&head.text[values.byte_offset()..])
                .next()
                .is_some_and(|rest| !rest.text.trim().is_empty())
    };
    starts_like_json && !is_field()
}

/// Recognises Newick, a format for phylogenetic trees, such as `(a,(b,c))root;`. The text must contain a comma, and
/// must start with `(`, perhaps after a remark in square brackets. The matching `)` must end the tree, apart from the
/// root's name and the `;`. That rules out an edge list whose nodes are tuples, such as `(0, 1) (0, 2) a`.
pub fn is_newick(head: &FileStart<'_>) -> bool {
    let text = head.text.trim_start();
    let text =
        text.strip_prefix('[').and_then(|remark| remark.split_once(']')).map_or(text, |(_, rest)| rest.trim_start());
    if !text.starts_with('(') || !text.contains(',') {
        return false;
    }
    let Some(close) = closing_bracket(text) else { return head.may_continue() };
    let Some((root, after)) = text[close + 1..].split_once(';') else {
        return text[close + 1..].trim().is_empty() && text.contains(':');
    };
    !root.trim().contains(['(', '\n', '\r'])
        && TextCursor::new(after).next().is_none_or(|rest| rest.text.trim().is_empty())
}

pub fn is_dot(head: &FileStart<'_>) -> bool {
    let mut rest = head.text.trim_start();
    while let Some((_, close)) =
        [("/*", "*/"), ("//", "\n"), ("#", "\n")].iter().find(|(open, _)| rest.starts_with(open))
    {
        rest = rest.split_once(close).map_or("", |(_, after)| after).trim_start();
    }
    let rest = strip_word(rest, "strict ").unwrap_or(rest).trim_start();
    let heading = strip_word(strip_word(rest, "di").unwrap_or(rest), "graph").and_then(|rest| rest.split_once('{'));
    heading.is_some_and(|(name, body)| {
        let is_name = name.trim().starts_with('"') || !name.trim().contains([' ', '\t', '\n', ',', ';']);
        is_name && !body.starts_with('\'') && (head.may_continue() || body.contains('}'))
    })
}

pub fn is_gml(head: &FileStart<'_>) -> bool {
    let mut lines = head.lines().skip_while(|line| line.starts_with("Creator") || line.starts_with("Version"));
    match lines.next().and_then(|line| line.strip_prefix("graph")).map(str::trim_start) {
        Some("") => lines.next().is_some_and(|line| line.starts_with('[')),
        Some(rest) => rest == "[" || rest.starts_with("[ ") && rest.len() > "[ a".len(),
        None => false,
    }
}

/// Recognises edges that are printed as tuples or lists, such as `(1, 2, 'a')`. The edges may also be enclosed in an
/// outer list, as in `[(1, 2, 'a'), (2, 3, 'b')]`.
pub fn has_bracketed_rows(head: &FileStart<'_>) -> bool {
    let Some(line) = head.lines().find(|line| !matches!(*line, "[" | "(" | "{") && !line.ends_with("= [")) else {
        return false;
    };
    let is_row = |row: &str| {
        let Some(close) = closing_bracket(row) else { return false };
        let opens_field = row[1..].starts_with(|c: char| c.is_alphanumeric() || "'\"-([{".contains(c));
        opens_field
            && row[..close].contains([',', ' '])
            && row[close + 1..].trim_matches([',', ';', ' ', ']']).is_empty()
    };
    let row = line.split_once(" = ").map_or(line, |(_, value)| value);
    is_row(row)
        || row.strip_prefix('[').is_some_and(|row| is_row(row) || row.starts_with(['(', '[']) && row.ends_with(','))
}

/// Recognises rows such as `a -> b`. Each of the first `SAMPLE_ROWS` rows must have an arrow, except that the very
/// first row may lack one if other rows follow, because that row may be a title.
pub fn has_arrows(head: &FileStart<'_>) -> bool {
    const ARROWS: [&str; 12] = ["->", "-->", "<-", "<--", "<->", "--", "---", "=>", "==>", "→", "←", "↔"];
    let has_arrow = |line: &str| {
        let mut fields = line.split([' ', '\t', ',']).filter(|field| !field.is_empty());
        let (first, second) = (fields.next().unwrap_or_default(), fields.next());
        match (second, fields.next()) {
            (Some(second), Some(_)) => ARROWS.contains(&second),
            _ => first.contains("->") || first.contains('→'),
        }
    };
    let rows: Vec<bool> = head.lines().take(SAMPLE_ROWS).map(has_arrow).collect();
    rows.last() == Some(&true) && !rows[1..].contains(&false)
}
