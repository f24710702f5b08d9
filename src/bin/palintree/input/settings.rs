//! The flags that say how to read a file.

use clap::{Args, ValueEnum};
use encoding_rs::Encoding;

use super::column::Column;
use super::delimiter::Delimiter;
use super::limits::Limits;
use super::text::CommentSyntax;
use crate::failure::{Failure, Result};

/// The format of an input file.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Each line is `u v letter`: the two nodes of an edge, and its letter
    Edges,
    /// Each line is `node parent letter`, and the letter belongs to the node
    Parents,
    /// The node count, followed either by `u v letter` lines or by `u v` lines and a line of node letters
    Contest,
    /// Each line is a word, and the tree is the trie of the words
    Words,
    /// Each line is a separate string of letters
    Lines,
    /// FASTA; each record is a separate string of letters
    Fasta,
    /// FASTQ; each record is a separate string of letters, and quality scores are ignored
    Fastq,
    /// GraphML, with the letters in an attribute of the edges or of the nodes
    Graphml,
    /// JSON, as an object that lists nodes and links or as an array of `[u, v, letter]`
    Json,
}

impl Format {
    /// Whether the format consists of words or records, and not of a list of edges or nodes.
    pub fn is_sequence(self) -> bool {
        matches!(self, Self::Words | Self::Lines | Self::Fasta | Self::Fastq)
    }
}

// The flags that say how to read a file. This is not a doc comment, because clap would then print it in the help of
// every command that takes these flags.
#[allow(missing_docs)]
#[derive(Args, Default)]
pub struct Settings {
    /// Find reverse-complement palindromes; case is ignored, U is read as T, and N matches nothing
    #[arg(long)]
    pub dna: bool,
    /// Search only paths from a node to a descendant; in a row `u v letter`, u is the parent
    #[arg(long)]
    pub downward: bool,
    /// The format of the file [default: detected from its content]
    #[arg(long, help_heading = "Input")]
    pub format: Option<Format>,
    /// Read the first row of an `edges` or `parents` file as column names
    #[arg(long, help_heading = "Input", conflicts_with = "no_header")]
    pub header: bool,
    /// Read the first row of an `edges` or `parents` file as data
    #[arg(long, help_heading = "Input")]
    pub no_header: bool,
    /// The delimiter between the fields of a row: space, tab, comma, semicolon, or one ASCII punctuation mark other
    /// than " and #
    #[arg(long, help_heading = "Input", value_parser = Delimiter::parse)]
    pub delimiter: Option<Delimiter>,
    /// The columns of the two nodes and the letter, each given by its name or its number (the first is 1)
    #[arg(long, help_heading = "Input", value_name = "U,V,LETTER", value_parser = Column::parse_three)]
    pub columns: Option<[Column; 3]>,
    /// The attribute that holds the letter, in GraphML or JSON
    #[arg(long, help_heading = "Input", value_name = "KEY")]
    pub label: Option<String>,
    /// Read `#` as ordinary text, never as the start of a comment
    #[arg(long, help_heading = "Input")]
    pub no_comments: bool,
    /// The text encoding, such as utf-8, utf-16le, windows-1251 or shift_jis
    #[arg(long, help_heading = "Input", value_name = "NAME", value_parser = encoding_named)]
    pub encoding: Option<&'static Encoding>,
    /// Whether `--pairs iupac` was given, which lets DNA ambiguity codes other than N (such as R and Y) match. The
    /// program tells the user how many letters of the input match nothing. That count includes every ambiguity code if
    /// this field is false, and only N if it is true.
    #[arg(skip)]
    pub allows_ambiguous_pairs: bool,
    #[arg(skip)]
    pub limits: Limits,
}

impl Settings {
    /// Whether `--header`, `--no-header` or `--columns` is given. Only the formats `edges` and `parents` accept them.
    pub(super) fn has_layout_flag(&self) -> bool {
        self.header || self.no_header || self.columns.is_some()
    }

    /// Whether any flag is given that implies one of the formats `edges`, `parents` and `contest`.
    pub(super) fn has_table_flag(&self) -> bool {
        self.has_layout_flag() || self.delimiter.is_some()
    }

    pub(super) fn comments(&self) -> CommentSyntax {
        if self.no_comments { CommentSyntax::None } else { CommentSyntax::Hash }
    }

    /// Refuses flags that do not suit `format`.
    pub(super) fn check(&self, format: Format) -> Result {
        let has_header = matches!(format, Format::Edges | Format::Parents);
        if self.delimiter.is_some() && !has_header && format != Format::Contest {
            Err(Failure::new("--delimiter is for the formats edges, parents and contest"))
        } else if self.has_layout_flag() && !has_header {
            Err(Failure::new("--header, --no-header and --columns are for the formats edges and parents"))
        } else if self.label.is_some() && !matches!(format, Format::Graphml | Format::Json) {
            let advice = "name the format with --format, or choose a table's letter column with --columns";
            Err(Failure::new(format_args!("--label is for the formats graphml and json; {advice}")))
        } else {
            Ok(())
        }
    }
}

fn encoding_named(name: &str) -> std::result::Result<&'static Encoding, &'static str> {
    // `encoding_rs` knows only the names of encodings that the WHATWG Encoding Standard lists. Python and Windows use
    // some other names, which are translated here.
    let name = name.to_ascii_lowercase();
    let label = match name.replace(['-', '_'], "").as_str() {
        "utf8sig" => "utf-8",
        "utf16" | "utf16le" => "utf-16le",
        "utf16be" => "utf-16be",
        "latin1" => "latin1",
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "macroman" => "macintosh",
        "maccyrillic" => "x-mac-cyrillic",
        "eucjp" | "ujis" => "euc-jp",
        "euckr" => "euc-kr",
        "shiftjis" => "shift_jis",
        "koi8u" => "koi8-u",
        "koi8r" => "koi8-r",
        "cp874" => "windows-874",
        _ => &name,
    };
    let labels = [label.to_owned(), label.replace('_', "-")];
    labels
        .iter()
        .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
        .ok_or("expected a name from the WHATWG Encoding Standard, such as utf-8 or windows-1252")
}
