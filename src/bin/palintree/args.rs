//! The commands and flags, and the text of `--help`.

use std::path::PathBuf;

use clap::{Arg, Args, Parser, Subcommand, ValueEnum, ValueHint, value_parser};
use clap_complete::Shell;

use crate::input::Settings;

const MAX_THREADS: i64 = 4096;

const EXAMPLES: &str = "\
Examples:
  palintree list tree.txt                    an edge list, with `u v letter` on each line
  palintree count --by-length tree.csv
  palintree longest --dna genome.fa.gz       reverse-complement palindromes
  palintree list --dna --bed --maximal --min-length 12 genome.fa.gz
  palintree stems --dna genome.fa.gz         inverted repeats, with a loop between the arms
  palintree has 7 --format words words.txt   a palindrome of 7 letters in the trie of a word list
  palintree draw tree.txt | dot -Tsvg > tree.svg
  palintree generate comb 10000 | palintree count

Exit status: 0 on success, 1 if `longest`, `has` or `draw --word` finds nothing, 2 on an error.";

/// Finds, lists and counts the palindromes on the paths of a labelled tree, and in sequences
#[derive(Parser)]
#[command(name = "palintree", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

/// The commands. In this file, the doc comment of each command and of each flag becomes its text in `--help`.
#[derive(Subcommand)]
pub enum Command {
    /// Print each distinct palindrome: its length, the two ends of one path that spells it, and its word
    #[command(after_help = "Examples:
  palintree list --min-length 3 tree.txt
  palintree list --dna --bed --maximal --min-length 12 genome.fa.gz > sites.bed
  palintree list --dna --counts --min-length 6 --max-length 6 genome.fa.gz
  palintree list --unsorted --no-words large.txt.gz | head")]
    List(ListFlags),
    /// Print the number of distinct palindromes
    #[command(after_help = "Examples:
  palintree count --by-length tree.txt
  palintree count --paths --dna genome.fa
  palintree count --each --dna reads.fq")]
    Count(CountFlags),
    /// Print a longest palindrome; exit 1 if there is none
    #[command(after_help = "Examples:
  palintree longest --parity even tree.txt
  palintree longest --format words --downward words.txt")]
    Longest(LongestFlags),
    /// Print a palindrome of exactly K letters; exit 1 if there is none
    #[command(after_help = "Example:\n  palintree has 5 tree.txt")]
    Has(HasFlags),
    /// Print the inverted repeats of sequences: two arms that pair, with a spacer between them
    #[command(mut_args = hide_flag_for_trees, after_help = "\
A stem is an inverted repeat. Each line of output gives one stem: its record, start, end, arm length, spacer length,
number of mismatches, left arm and right arm. Offsets count from 0 and exclude the end.

Examples:
  palintree stems --dna genome.fa.gz
  palintree stems --dna --min-arm 12 --max-spacer 20 --mismatches 1 --bed genome.fa > stems.bed
  palintree stems --pairs wobble --min-arm 8 --min-spacer 3 --max-spacer 12 rna.fa")]
    Stems(StemsFlags),
    /// Print the tree as Graphviz DOT, with a palindrome highlighted
    #[command(after_help = "Examples:
  palintree draw tree.txt | dot -Tsvg > tree.svg
  palintree draw --word aca tree.txt | dot -Tpng > aca.png")]
    Draw(DrawFlags),
    /// Generate a sample tree and print it as an edge list
    #[command(after_help = "Example:\n  palintree generate comb 10000 | palintree count")]
    Generate(GenerateFlags),
    /// Print the script that makes a shell complete commands and flags
    #[command(
        after_help = "Example:\n  palintree completions bash > ~/.local/share/bash-completion/completions/palintree"
    )]
    Completions(CompletionsFlags),
    /// Print one manual page, or write the pages of all the commands into a folder
    #[command(after_help = "Examples:
  palintree manual list | man -l -
  palintree manual --into ~/.local/share/man/man1")]
    Manual(ManualFlags),
}

/// The flags of `list`.
#[derive(Args)]
pub struct ListFlags {
    /// Print every palindromic path instead of one path for each word; a path and its reverse count as one path
    #[arg(long)]
    pub paths: bool,
    /// Print only the palindromic paths that cannot be extended at both ends to a longer palindrome; implies --paths
    #[arg(long)]
    pub maximal: bool,
    /// Of the paths that --maximal and the filters allow, leave out each one that lies within another; not for trees
    #[arg(long, requires = "maximal")]
    pub outermost: bool,
    /// Add a column with the number of paths that spell each word
    #[arg(long, conflicts_with_all = ["paths", "maximal", "outermost", "bed"])]
    pub counts: bool,
    /// Print only each palindrome's length and the ends of a path that spells its first half; lines are not sorted
    #[arg(long, conflicts_with_all = ["paths", "maximal", "outermost", "bed", "counts", "half"])]
    pub triples: bool,
    /// Leave out the column that spells each palindrome
    #[arg(long)]
    pub no_words: bool,
    /// Print palindromes as they are found, which takes less memory than sorting them
    #[arg(long)]
    pub unsorted: bool,
    /// In place of a path's last node, print the node where the word's first half (with any middle letter) ends
    #[arg(long, conflicts_with = "bed")]
    pub half: bool,
    /// Print record, start, end and word in BED format; offsets count from 0 and exclude the end; implies --paths
    #[arg(long, conflicts_with = "json")]
    pub bed: bool,
    #[command(flatten)]
    pub query: QueryFlags,
    #[command(flatten)]
    pub filters: Filters,
}

/// The flags of `count`.
#[derive(Args)]
pub struct CountFlags {
    /// Give a count for each length that occurs
    #[arg(long, conflicts_with = "maximal")]
    pub by_length: bool,
    /// Count palindromic paths instead of distinct words; a path and its reverse count as one path
    #[arg(long)]
    pub paths: bool,
    /// Count only the palindromic paths that cannot be extended at both ends to a longer palindrome; implies --paths
    #[arg(long)]
    pub maximal: bool,
    #[command(flatten)]
    pub query: QueryFlags,
    #[command(flatten)]
    pub filters: Filters,
}

/// The flags of `longest`.
#[derive(Args)]
pub struct LongestFlags {
    /// Print record, start, end and word in BED format; offsets count from 0 and exclude the end
    #[arg(long, conflicts_with = "json")]
    pub bed: bool,
    #[command(flatten)]
    pub query: QueryFlags,
    #[command(flatten)]
    pub filters: Filters,
}

/// The flags of `has`.
#[derive(Args)]
pub struct HasFlags {
    /// The number of letters, at least 1
    #[arg(value_name = "K", value_parser = positive_length)]
    pub length: usize,
    /// Print record, start, end and word in BED format; offsets count from 0 and exclude the end
    #[arg(long, conflicts_with = "json")]
    pub bed: bool,
    #[command(flatten)]
    pub query: QueryFlags,
}

/// The flags of `stems`.
#[derive(Args)]
// With this setting, the error for `--min-arm -1` names `--min-arm`. Without it, clap takes `-1` for an unknown flag.
#[command(allow_negative_numbers = true)]
pub struct StemsFlags {
    /// Print only stems with at least N letters in each arm
    #[arg(long, value_name = "N", default_value_t = 10)]
    pub min_arm: usize,
    /// Print only stems with at most N letters in each arm; a stem with longer arms is left out, not trimmed
    #[arg(long, value_name = "N")]
    pub max_arm: Option<usize>,
    /// Print only stems with at least N letters between the arms
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub min_spacer: usize,
    /// Print only stems with at most N letters between the arms
    #[arg(long, value_name = "N", default_value_t = 100)]
    pub max_spacer: usize,
    /// Let up to K pairs of letters in a stem fail to match; the innermost and the outermost pair must match
    #[arg(long, value_name = "K", default_value_t = 0)]
    pub mismatches: usize,
    /// Of the stems that the other flags allow, leave out each one that lies between the start and the end of another
    #[arg(long)]
    pub outermost: bool,
    /// Leave out the letters of the arms
    #[arg(long, help_heading = "Output")]
    pub no_words: bool,
    /// Print JSON Lines
    #[arg(long, help_heading = "Output")]
    pub json: bool,
    /// Print the 12-column BED format, for bedtools and genome browsers; each arm is one BED block
    #[arg(long, help_heading = "Output", conflicts_with = "json")]
    pub bed: bool,
    /// Search on N threads; the output is the same for any N [default: one for each core]
    #[arg(long, help_heading = "Search", value_name = "N", value_parser = value_parser!(u16).range(1..=MAX_THREADS))]
    pub threads: Option<u16>,
    #[command(flatten)]
    pub pairing: PairingFlags,
    #[command(flatten)]
    pub input: InputFlags,
}

/// Hides `flag` from the help of `stems` if the flag applies only to trees. `stems` has such flags because all the
/// commands that read a file share `InputFlags`.
fn hide_flag_for_trees(flag: Arg) -> Arg {
    let is_for_trees =
        ["downward", "header", "no_header", "delimiter", "columns", "label"].contains(&flag.get_id().as_str());
    flag.hide(is_for_trees)
}

/// The flags of `draw`.
#[derive(Args)]
pub struct DrawFlags {
    /// Highlight this palindrome instead of a longest one; give WORD in the form in which `list` prints it
    #[arg(long, allow_hyphen_values = true)]
    pub word: Option<String>,
    #[command(flatten)]
    pub search: SearchFlags,
}

/// The flags of `generate`.
#[derive(Args)]
pub struct GenerateFlags {
    /// The shape of the tree
    pub family: FamilyChoice,
    /// The maximum number of edges in the tree; some shapes may use fewer
    pub edges: usize,
    /// The seed for random choices; the same seed gives the same tree
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
}

/// The flags of `completions`.
#[derive(Args)]
pub struct CompletionsFlags {
    /// The shell that will read the script
    pub shell: Shell,
}

/// The flags of `manual`.
#[derive(Args)]
pub struct ManualFlags {
    /// The command whose page to print; without one, the overview page is printed
    pub command: Option<String>,
    /// Write every page into this folder, which is made if need be
    #[arg(long, value_name = "FOLDER", conflicts_with = "command", value_hint = ValueHint::DirPath)]
    pub into: Option<PathBuf>,
}

/// The flags that `list`, `count`, `longest` and `has` share.
#[derive(Args)]
pub struct QueryFlags {
    /// Print JSON Lines
    #[arg(long)]
    pub json: bool,
    /// Answer separately for each FASTA or FASTQ record, line of --format lines, or test case of --format contest
    #[arg(long)]
    pub each: bool,
    /// With --each or --bed, search up to N records at once; the output is the same for any N [default: 1]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=MAX_THREADS))]
    pub threads: Option<u16>,
    #[command(flatten)]
    pub search: SearchFlags,
    #[command(flatten)]
    pub pairing: PairingFlags,
}

/// The flags that choose which bases of a DNA sequence match each other.
#[derive(Args)]
#[command(next_help_heading = "Search")]
pub struct PairingFlags {
    /// The rule for which bases pair with each other; implies --dna [default under --dna: complement]
    #[arg(long)]
    pub pairs: Option<PairsChoice>,
    /// Under --dna, treat lower-case bases as matching nothing; lower case marks (soft-masks) repetitive DNA
    #[arg(long)]
    pub skip_masked: bool,
}

/// The flags that choose palindromes by their length.
#[derive(Args, Default)]
#[command(next_help_heading = "Filters")]
pub struct Filters {
    /// Consider only palindromes whose number of letters is even, or only those whose number is odd
    #[arg(long)]
    pub parity: Option<ParityChoice>,
    /// Consider only palindromes of at least N letters
    #[arg(long, value_name = "N")]
    pub min_length: Option<usize>,
    /// Consider only palindromes of at most N letters
    #[arg(long, value_name = "N")]
    pub max_length: Option<usize>,
}

/// The flags of every command that can search a tree.
#[derive(Args)]
#[command(next_help_heading = "Search")]
pub struct SearchFlags {
    /// The algorithm that searches the tree
    #[arg(long, default_value = "auto")]
    pub engine: EngineChoice,
    #[command(flatten)]
    pub input: InputFlags,
}

/// The flags of every command that reads a file.
#[derive(Args)]
#[command(next_help_heading = "Search")]
pub struct InputFlags {
    /// The input file, which may be compressed or in a tar archive; if FILE is omitted or is `-`, read standard input
    #[arg(help_heading = None, value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// Stop with an error rather than use more memory than this, such as 512M or 4G
    #[arg(long, value_name = "SIZE", value_parser = size_in_bytes)]
    pub memory_limit: Option<usize>,
    #[command(flatten)]
    pub settings: Settings,
}

/// The values of `--pairs`.
#[derive(Clone, Copy, ValueEnum)]
pub enum PairsChoice {
    /// A pairs with T, and C with G; this finds inverted repeats
    Complement,
    /// Complementary bases pair, and G also pairs with T or U; this finds RNA hairpins, and is only for `stems`
    Wobble,
    /// Two bases or ambiguity codes pair if they could be complementary, but N pairs with nothing; only for `stems`
    Iupac,
    /// Each base pairs with itself; this finds mirror repeats, which read the same backwards
    Same,
}

/// The values of `--parity`.
#[derive(Clone, Copy, ValueEnum)]
pub enum ParityChoice {
    Even,
    Odd,
}

/// The values of `--engine`.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum EngineChoice {
    /// The default algorithm, which is the fastest
    Auto,
    /// The algorithms of the published paper, which are far slower but give an independent check
    Paper,
}

/// The shapes that `generate` can make.
#[derive(Clone, Copy, ValueEnum)]
pub enum FamilyChoice {
    /// A long path with side paths, called teeth; n edges give about 0.137 n^1.5 distinct palindromes
    Comb,
    /// A comb whose teeth are spaced like the marks of a Wichmann ruler, so that they have many different distances
    /// between them; n edges give about 0.223 n^1.5 distinct palindromes
    Ruler,
    /// A path of random letters
    Path,
    /// One node joined to all the others
    Star,
    /// A tree in which each new node is attached to a randomly chosen earlier node
    Random,
}

fn positive_length(text: &str) -> Result<usize, String> {
    match text.parse() {
        Ok(0) => Err("a palindrome has at least one letter".into()),
        parsed => parsed.map_err(|error| format!("{error}")),
    }
}

fn size_in_bytes(text: &str) -> Result<usize, &'static str> {
    const EXPECTED: &str = "expected a number of bytes, or a number with K, M, G or T, such as 512M";
    let (number, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
    let power = match unit.trim().to_ascii_uppercase().as_str() {
        "" | "B" => 0,
        "K" | "KB" | "KIB" => 1,
        "M" | "MB" | "MIB" => 2,
        "G" | "GB" | "GIB" => 3,
        "T" | "TB" | "TIB" => 4,
        _ => return Err(EXPECTED),
    };
    Ok((number.parse::<f64>().map_err(|_| EXPECTED)? * 1024_f64.powi(power)) as usize)
}
