//! The flags that say how to read a file.

use clap::{Args, ValueEnum};
use encoding_rs::Encoding;

use super::table::{Column, Delimiter};
use crate::cli::failure::{Failure, Result};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// `u v letter` on each line
    Edges,
    /// `node parent letter` on each line, with letters on nodes
    Parents,
    /// The node count, then `u v letter` lines, or a line of node letters and `u v` lines
    Contest,
    /// One word a line, built into a trie
    Words,
    /// Each line is a path of its own
    Lines,
    /// Each record is a path of its own
    Fasta,
}

impl Format {
    /// Whether it holds runs of letters, as opposed to rows of fields.
    pub fn is_sequence(self) -> bool {
        matches!(self, Self::Words | Self::Lines | Self::Fasta)
    }
}

#[derive(Args, Default)]
pub struct Settings {
    /// Find reverse-complement palindromes; case is ignored, U is T, and N matches nothing
    #[arg(long)]
    pub dna: bool,
    /// Only paths from an ancestor to a descendant; u is the parent in `u v letter`
    #[arg(long)]
    pub downward: bool,
    /// The layout of the file [default: fasta or contest if it opens as one, else edges]
    #[arg(long, help_heading = "Input")]
    pub format: Option<Format>,
    /// The table has a header row
    #[arg(long, help_heading = "Input", conflicts_with = "no_header")]
    pub header: bool,
    /// Every row of the table is data
    #[arg(long, help_heading = "Input")]
    pub no_header: bool,
    /// What splits a row: space, tab, comma, semicolon, or one ASCII punctuation mark
    #[arg(long, help_heading = "Input", value_parser = Delimiter::parse)]
    pub delimiter: Option<Delimiter>,
    /// The columns of the two nodes and the letter, by header name or by number from 1
    #[arg(long, help_heading = "Input", value_name = "U,V,LETTER", value_parser = Column::parse_three)]
    pub columns: Option<[Column; 3]>,
    /// The text encoding, such as utf-8, utf-16le, windows-1251 or shift_jis
    #[arg(long, help_heading = "Input", value_name = "NAME", value_parser = encoding_named)]
    pub encoding: Option<&'static Encoding>,
}

impl Settings {
    /// The format that the flags name or imply, if they suit it.
    pub(super) fn chosen_format(&self) -> Result<Option<Format>> {
        let has_table_flag = self.header || self.no_header || self.columns.is_some();
        match self.format {
            None => Ok(has_table_flag.then_some(Format::Edges)),
            Some(format) if format.is_sequence() && self.delimiter.is_some() => {
                Err(Failure::new("--delimiter is for the formats edges, parents and contest"))
            }
            Some(format) if has_table_flag && !matches!(format, Format::Edges | Format::Parents) => {
                Err(Failure::new("--header, --no-header and --columns are for the formats edges and parents"))
            }
            format => Ok(format),
        }
    }
}

fn encoding_named(name: &str) -> std::result::Result<&'static Encoding, &'static str> {
    // Python and Windows spell some names in ways that the web's list lacks.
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
        _ => &name,
    };
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or("not an encoding of the WHATWG Encoding Standard")
}
