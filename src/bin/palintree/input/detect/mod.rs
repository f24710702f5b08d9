//! Telling what a file is from how it opens.
//!
//! The three tables hold all the evidence, in the order in which it is weighed. Text that none of them knows
//! is a table of rows, which is held whole, and whose layout `formats::contest` and `table` work out.

mod signs;

use std::fmt;

use self::signs::Opening;
use super::settings::{Format, Settings};
use crate::failure::{Failure, Result};

#[derive(Clone, Copy)]
pub enum Codec {
    Gzip,
    Bzip2,
    Xz,
    Zstd,
}

#[derive(Clone, Copy)]
pub enum Packing {
    Compressed(Codec),
    Tar,
}

enum Verdict {
    Read(Format),
    /// What it is, and how to convert it.
    Refuse(&'static str, &'static str),
}

type BinarySign = fn(&[u8]) -> bool;
type TextSign = fn(&Opening<'_>) -> bool;

const SAVE_AS_CSV: &str = "save the table as CSV";
const UNPACK: &str = "unpack it first";
const VIA_NETWORKX: &str = "load it with NetworkX or igraph, and save it with write_graphml";
const VIA_BIOPYTHON: &str = "convert it to FASTA, as with Biopython's SeqIO.convert";
const VIA_PHYLO: &str = "write its branches as `u v letter` rows, as from Biopython's Phylo.to_networkx";
const VIA_SAMTOOLS: &str = "pipe it through `samtools fasta`";
const NO_TREE: &str = "give the tree as text, in a format that --help lists";

#[rustfmt::skip]
const PACKINGS: [(BinarySign, Packing); 5] = [
    (signs::is_tar, Packing::Tar),
    (|b| b.starts_with(b"\x1f\x8b"), Packing::Compressed(Codec::Gzip)),
    (signs::is_bzip2, Packing::Compressed(Codec::Bzip2)),
    (|b| b.starts_with(b"\xfd7zXZ"), Packing::Compressed(Codec::Xz)),
    (|b| matches!(b, [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..]), Packing::Compressed(Codec::Zstd)),
];

/// These are refused whatever the flags.
#[rustfmt::skip]
const BINARIES: &[(BinarySign, &str, &str)] = &[
    (signs::is_workbook, "a spreadsheet", SAVE_AS_CSV),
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

/// `--format` overrides these.
#[rustfmt::skip]
const TEXTS: &[(TextSign, Verdict)] = &[
    (signs::is_binary, Verdict::Refuse("a binary file", "if it is text, name its encoding with --encoding")),
    (signs::is_fasta, Verdict::Read(Format::Fasta)),
    (|o| o.opens_with(&["@HD\tVN:", "@SQ\tSN:"]), Verdict::Refuse("a SAM alignment", VIA_SAMTOOLS)),
    (signs::is_fastq, Verdict::Read(Format::Fastq)),
    (|o| o.has_root("gexf"), Verdict::Refuse("a GEXF graph", VIA_NETWORKX)),
    (|o| o.has_root("phyloxml"), Verdict::Refuse("a phyloXML tree", VIA_PHYLO)),
    (|o| o.has_root("workbook"), Verdict::Refuse("a spreadsheet", SAVE_AS_CSV)),
    (|o| o.has_root("html") || o.has_root("table"), Verdict::Refuse("an HTML page", "download the raw file, or save the table as CSV")),
    (|o| o.has_root("graphml") || o.opens_with(&["<?xml "]), Verdict::Read(Format::Graphml)),
    (signs::is_json, Verdict::Read(Format::Json)),
    (|o| o.opens_with(&["#NEXUS"]), Verdict::Refuse("a NEXUS file", VIA_PHYLO)),
    (signs::is_newick, Verdict::Refuse("a Newick tree", VIA_PHYLO)),
    (signs::is_dot, Verdict::Refuse("a Graphviz DOT graph", "convert it with `gvpr 'E { print(tail.name, \" \", head.name, \" \", label) }'`")),
    (signs::is_gml, Verdict::Refuse("a GML graph", VIA_NETWORKX)),
    (|o| o.opens_with(&["*Vertices ", "*Network "]), Verdict::Refuse("a Pajek network", VIA_NETWORKX)),
    (|o| o.opens_with(&["LEDA.GRAPH"]), Verdict::Refuse("a LEDA graph", VIA_NETWORKX)),
    (|o| o.opens_with(&["nodedef>"]), Verdict::Refuse("a GDF graph", "export it from Gephi as GraphML")),
    (|o| o.opens_with(&["%%MatrixMarket"]), Verdict::Refuse("a Matrix Market file", "remove its first line and its line of sizes")),
    (|o| o.name.to_ascii_lowercase().split(['.', ' ']).skip(1).any(|ending| ending == "sif"), Verdict::Refuse("a SIF network", "read it with --columns 1,3,2")),
    (|o| o.opens_with(&["LOCUS  "]) && (o.text.contains(" bp") || o.text.contains(" aa")), Verdict::Refuse("a GenBank record", VIA_BIOPYTHON)),
    (|o| o.opens_with(&["ID   "]) && (o.text.contains("\nXX") || o.text.contains("\nAC   ")), Verdict::Refuse("an EMBL or UniProt record", VIA_BIOPYTHON)),
    (|o| o.opens_with(&["# STOCKHOLM 1", "CLUSTAL W", "CLUSTAL O", "CLUSTAL 2"]), Verdict::Refuse("a Stockholm or Clustal alignment", VIA_BIOPYTHON)),
    (|o| o.opens_with(&["##fileformat=VCF", "##gff-version"]), Verdict::Refuse("a VCF or GFF annotation", "give the sequence itself, as FASTA")),
    (|o| o.opens_with(&["{\\rtf"]), Verdict::Refuse("an RTF document", "save it as plain text")),
    (|o| o.opens_with(&["version https://git-lfs"]), Verdict::Refuse("a Git LFS pointer", "fetch the file with `git lfs pull`")),
    (signs::has_bracketed_rows, Verdict::Refuse("a list of rows in brackets", "remove the brackets and quotes, or write it with json.dump")),
    (signs::has_arrows, Verdict::Refuse("a list of arrows such as `u -> v`", "write `u v letter` rows, or pick the fields with --columns")),
];

pub fn packing(opening: &[u8]) -> Option<Packing> {
    PACKINGS.iter().find(|(sign, _)| sign(opening)).map(|&(_, packing)| packing)
}

/// Refuses unpacked bytes that are no text.
pub fn check_binary(name: &str, opening: &[u8]) -> Result {
    match BINARIES.iter().find(|(sign, ..)| sign(opening)) {
        Some((_, kind, advice)) => Err(Failure::new(format_args!("{name} is {kind}; {advice}"))),
        None => Ok(()),
    }
}

/// The format that the flags name or the opening shows. `None` is a table of some layout.
pub fn format(name: &str, opening: &[u8], settings: &Settings) -> Result<Option<Format>> {
    if settings.format.is_some() || settings.columns.is_some() {
        return Ok(settings.format);
    }
    let opening = Opening::new(name, opening, settings.comments());
    match TEXTS.iter().find(|(sign, _)| sign(&opening)) {
        Some((_, Verdict::Read(format))) => Ok(Some(*format).filter(|_| !settings.describe_a_table())),
        Some((_, Verdict::Refuse(kind, advice))) => {
            Err(Failure::new(format_args!("{name} looks like {kind}; {advice}. If it is not, use --format")))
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
