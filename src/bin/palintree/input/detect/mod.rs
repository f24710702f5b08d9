//! Detecting the format of a file from its first bytes.
//!
//! A signature is a test that recognises one format. The lists `PACKINGS`, `BINARIES` and `TEXTS` hold all the
//! signatures, and in each list the first match wins. A text file that matches no signature is assumed to be a table in
//! one of three formats: an edge list (`Format::Edges`), a parent table (`Format::Parents`) or a count of nodes
//! followed by the edges, as in programming contests (`Format::Contest`). The modules `formats::contest` and `table`
//! then work out which of the three it is.

mod signatures;

use std::fmt;

pub use self::signatures::{TAR_BLOCK, has_tar_checksum};

use self::signatures::FileStart;
use super::settings::{Format, Settings};
use crate::failure::{Failure, Result};

/// A compression format.
#[derive(Clone, Copy)]
pub enum Codec {
    Gzip,
    Bzip2,
    Xz,
    Zstd,
}

/// A layer of compression or archiving that must be removed before the text can be read.
#[derive(Clone, Copy)]
pub enum Packing {
    Compressed(Codec),
    Tar,
}

/// What to do with a text that matches a signature.
enum Detection {
    Read(Format),
    /// Refuse the file. The two fields go into the error message: the name of the format, and advice on converting the
    /// file.
    Refuse(&'static str, &'static str),
}

/// A test of the first bytes of a file.
type BinarySignature = fn(&[u8]) -> bool;
/// A test of the start of a file that has already been unpacked and decoded into text.
type TextSignature = fn(&FileStart<'_>) -> bool;

const SAVE_AS_CSV: &str = "save the table as CSV";
const UNPACK: &str = "unpack it first";
const VIA_NETWORKX: &str = "load it with NetworkX or igraph, and save it with write_graphml";
const VIA_BIOPYTHON: &str = "convert it to FASTA, for example with Biopython's SeqIO.convert";
const VIA_PHYLO: &str =
    "write its branches as tab-separated `u v letter` rows; Biopython's Phylo.to_networkx gives the branches";
const VIA_SAMTOOLS: &str = "pipe it through `samtools fasta`";
const VIA_GVPR: &str = concat!(
    r#"convert it with `gvpr 'BEGIN { print("from\tto\tlabel") } "#,
    r#"E { print(tail.name, "\t", head.name, "\t", label) }'`"#,
);
const NO_TREE: &str = "give the tree as text, in a format that --help lists";

#[rustfmt::skip]
const PACKINGS: [(BinarySignature, Packing); 5] = [
    (signatures::is_tar, Packing::Tar),
    (|b| b.starts_with(b"\x1f\x8b"), Packing::Compressed(Codec::Gzip)),
    (signatures::is_bzip2, Packing::Compressed(Codec::Bzip2)),
    (|b| b.starts_with(b"\xfd7zXZ"), Packing::Compressed(Codec::Xz)),
    (|b| matches!(b, [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..]), Packing::Compressed(Codec::Zstd)),
];

/// Binary formats, which are refused even if `--format` is given. Each row has a signature, and then the format's name
/// and advice on converting the file, both for the error message.
#[rustfmt::skip]
const BINARIES: &[(BinarySignature, &str, &str)] = &[
    (signatures::is_workbook, "a spreadsheet", SAVE_AS_CSV),
    (|b| b.starts_with(b"PK\x03\x04") || b.starts_with(b"PK\x05\x06"), "a zip archive or a spreadsheet", "unpack it or save it as CSV"),
    (|b| b.starts_with(b"\xd0\xcf\x11\xe0"), "an old Office spreadsheet or document", SAVE_AS_CSV),
    (|b| b.starts_with(b"PAR1\x15"), "a Parquet table", SAVE_AS_CSV),
    (|b| b.starts_with(b"ARROW1\0"), "an Arrow or Feather table", SAVE_AS_CSV),
    (|b| b.starts_with(b"SQLite format 3\0"), "an SQLite database", SAVE_AS_CSV),
    (|b| b.starts_with(b"\x89HDF"), "an HDF5 file", SAVE_AS_CSV),
    (|b| b.starts_with(b"\x93NUMPY"), "a NumPy array", SAVE_AS_CSV),
    (|b| b.starts_with(b"X\n\0\0\0") || b.starts_with(b"RDX3\nX\n") || b.starts_with(b"RDX2\nX\n"), "saved R data", SAVE_AS_CSV),
    (|b| matches!(b, [0x80, 2..=5, ..]), "a Python pickle", VIA_NETWORKX),
    (|b| b.starts_with(b"BAM\x01") || b.starts_with(b"CRAM\x03"), "a BAM or CRAM alignment", VIA_SAMTOOLS),
    (|b| b.starts_with(b"\x43\x27\x41\x1a"), "a 2bit genome", "convert it with twoBitToFa"),
    (|b| b.starts_with(b"7z\xbc\xaf"), "a 7z archive", UNPACK),
    (|b| b.starts_with(b"Rar!\x1a"), "a RAR archive", UNPACK),
    (|b| b.starts_with(b"\x04\x22\x4d\x18"), "compressed with lz4", "pipe it through `lz4 -dc`"),
    (|b| b.starts_with(b"\x5d\0\0") && b.get(5..13) == Some(&[0xff; 8]), "compressed with lzma", "pipe it through `xz -dc`"),
    (|b| b.starts_with(b"\x1f\x9d"), "compressed with compress", "pipe it through `gzip -dc`"),
    (|b| b.starts_with(b"%PDF-1.") || b.starts_with(b"%PDF-2."), "a PDF document", NO_TREE),
    (|b| b.starts_with(b"\x89PNG") || b.starts_with(b"\xff\xd8\xff"), "a PNG or JPEG picture", NO_TREE),
];

/// Text formats, and a test for binary files that `BINARIES` does not recognise. These signatures are not consulted if
/// `--format` or `--columns` is given.
#[rustfmt::skip]
const TEXTS: &[(TextSignature, Detection)] = &[
    (signatures::is_binary, Detection::Refuse("a binary file", "if it is text, name its encoding with --encoding")),
    (signatures::is_pir, Detection::Refuse("a PIR (NBRF) sequence file", VIA_BIOPYTHON)),
    (signatures::is_fasta, Detection::Read(Format::Fasta)),
    (|o| o.starts_with_any(&["@HD\tVN:", "@SQ\tSN:"]), Detection::Refuse("a SAM alignment", VIA_SAMTOOLS)),
    (signatures::is_fastq, Detection::Read(Format::Fastq)),
    (|o| o.has_root("gexf"), Detection::Refuse("a GEXF graph", VIA_NETWORKX)),
    (|o| o.has_root("phyloxml"), Detection::Refuse("a phyloXML tree", VIA_PHYLO)),
    (|o| o.has_root("workbook"), Detection::Refuse("a spreadsheet", SAVE_AS_CSV)),
    (|o| o.has_root("html") || o.has_root("table"), Detection::Refuse("an HTML page", "download the raw file, or save the table as CSV")),
    (|o| o.has_root("graphml") || o.starts_with_any(&["<?xml "]), Detection::Read(Format::Graphml)),
    (signatures::is_json, Detection::Read(Format::Json)),
    (|o| o.starts_with_any(&["#NEXUS"]), Detection::Refuse("a NEXUS file", VIA_PHYLO)),
    (signatures::is_newick, Detection::Refuse("a Newick tree", VIA_PHYLO)),
    (signatures::is_dot, Detection::Refuse("a Graphviz DOT graph", VIA_GVPR)),
    (signatures::is_gml, Detection::Refuse("a GML graph", VIA_NETWORKX)),
    (|o| o.starts_with_any(&["*Vertices ", "*Network "]), Detection::Refuse("a Pajek network", VIA_NETWORKX)),
    (|o| o.starts_with_any(&["LEDA.GRAPH"]), Detection::Refuse("a LEDA graph", VIA_NETWORKX)),
    (|o| o.starts_with_any(&["nodedef>"]), Detection::Refuse("a GDF graph", "export it from Gephi as GraphML")),
    (|o| o.starts_with_any(&["%%MatrixMarket"]), Detection::Refuse("a Matrix Market file", "remove its first line and the line that gives the matrix's size")),
    (|o| o.name.to_ascii_lowercase().split(['.', ' ']).skip(1).any(|ending| ending == "sif"), Detection::Refuse("a SIF network", "if each line has a single target, read it with --columns 1,3,2")),
    (|o| o.starts_with_any(&["LOCUS  "]) && (o.text.contains(" bp") || o.text.contains(" aa")), Detection::Refuse("a GenBank record", VIA_BIOPYTHON)),
    (|o| o.starts_with_any(&["ID   "]) && (o.text.contains("\nXX") || o.text.contains("\nAC   ")), Detection::Refuse("an EMBL or UniProt record", VIA_BIOPYTHON)),
    (|o| o.starts_with_any(&["# STOCKHOLM 1", "CLUSTAL W", "CLUSTAL X", "CLUSTAL O", "CLUSTAL 2"]), Detection::Refuse("a Stockholm or Clustal alignment", VIA_BIOPYTHON)),
    (|o| o.starts_with_any(&["##fileformat=VCF", "##gff-version"]), Detection::Refuse("a VCF or GFF annotation", "give the sequence itself, as FASTA")),
    (|o| o.starts_with_any(&["{\\rtf"]), Detection::Refuse("an RTF document", "save it as plain text")),
    (|o| o.starts_with_any(&["version https://git-lfs"]), Detection::Refuse("a Git LFS pointer", "fetch the file with `git lfs pull`")),
    (signatures::has_bracketed_rows, Detection::Refuse("a list of rows in brackets", "remove the brackets and quotes, or write it with json.dump")),
    (signatures::has_arrows, Detection::Refuse("a list of arrows such as `u -> v`", "write `u v letter` rows, or pick the fields with --columns")),
];

pub fn packing(head: &[u8]) -> Option<Packing> {
    PACKINGS.iter().find(|(signature, _)| signature(head)).map(|&(_, packing)| packing)
}

/// Refuses a file whose first bytes, after unpacking, are those of a known binary format.
pub fn check_binary(name: &str, head: &[u8]) -> Result {
    match BINARIES.iter().find(|(signature, ..)| signature(head)) {
        Some((_, kind, advice)) => Err(Failure::new(format_args!("{name} is {kind}; {advice}"))),
        None => Ok(()),
    }
}

/// Returns the format that `--format` names, or else the format that `head`, the start of the file, matches. `None`
/// means that the file is to be read as a table, which may be an edge list, a parent table or a contest file. Without
/// `--format`, the flags `--header`, `--no-header` and `--delimiter` make the result `None` even if `head` matches a
/// format that can be read, such as FASTA. `--columns` without `--format` gives `None` whatever `head` holds.
pub fn format(name: &str, head: &[u8], settings: &Settings) -> Result<Option<Format>> {
    if settings.format.is_some() || settings.columns.is_some() {
        return Ok(settings.format);
    }
    let head = FileStart::new(name, head, settings.comments());
    match TEXTS.iter().find(|(signature, _)| signature(&head)) {
        Some((_, Detection::Read(format))) => Ok(Some(*format).filter(|_| !settings.has_table_flag())),
        Some((_, Detection::Refuse(kind, advice))) => {
            let otherwise = "If it is something else, name its format with --format";
            Err(Failure::new(format_args!("{name} looks like {kind}; {advice}. {otherwise}")))
        }
        None => Ok(None),
    }
}

impl fmt::Display for Codec {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Gzip => "gzip",
            Self::Bzip2 => "bzip2",
            Self::Xz => "xz",
            Self::Zstd => "zstd",
        })
    }
}
