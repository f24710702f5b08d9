//! What the user asked for on the command line, as plain data that threads can share.

use palintree::{Engine, Memory, Options, Pairing, Parity, Records, StemOptions};

use crate::failure::Result;
use crate::output::Layout;

/// Everything that one of the commands `list`, `count`, `longest`, `has` and `stems` was asked to do, apart from how to
/// read the file.
#[derive(Clone, Copy)]
pub struct Request {
    pub question: Question,
    pub criteria: Criteria,
    pub layout: Layout,
    /// Whether every record gets an answer of its own (`--each`).
    pub each: bool,
    /// The maximum number of threads that search at once.
    pub threads: usize,
}

/// What the user wants to know. For each variant, the module `questions` has an implementation of the trait `Answerer`
/// that computes and prints the answer.
#[derive(Clone, Copy)]
pub enum Question {
    ListWords(Order),
    ListCounts(Order),
    ListTriples,
    ListPaths(Paths, Order),
    ListOutermostPaths,
    CountWords(Breakdown),
    CountPaths(Paths),
    CountPathsByLength,
    Longest,
    Has(usize),
    Stems(StemCriteria),
}

/// The order in which `list` prints its lines.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    Sorted,
    /// The order that is cheapest to produce. It is the same each time that the same command is run on the same input.
    Any,
}

/// Which palindromic paths are listed or counted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Paths {
    All,
    Maximal,
}

/// Whether a count is one number, or a number for each length.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Breakdown {
    Total,
    ByLength,
}

/// Which stems are wanted.
#[derive(Clone, Copy)]
pub struct StemCriteria {
    pub min_arm: usize,
    pub max_arm: usize,
    pub min_spacer: usize,
    pub max_spacer: usize,
    pub mismatches: usize,
    pub outermost: bool,
}

impl StemCriteria {
    pub fn options(self) -> StemOptions {
        let arms = StemOptions::new().min_arm(self.min_arm).max_arm(self.max_arm);
        arms.min_spacer(self.min_spacer)
            .max_spacer(self.max_spacer)
            .mismatches(self.mismatches)
            .outermost(self.outermost)
    }
}

/// Which palindromes are wanted, and which engine looks for them.
#[derive(Clone, Copy)]
pub struct Criteria {
    pub engine: Engine,
    pub downward: bool,
    /// The rule for which bases of a record match each other (`--pairs`), or `None` if the letters are not DNA.
    pub pairing: Option<Pairing>,
    pub skip_masked: bool,
    pub parity: Option<Parity>,
    pub min_length: usize,
    pub max_length: usize,
}

impl Criteria {
    /// The criteria that accept every palindrome and use the default engine.
    pub const ALL: Self = Self {
        engine: Engine::Auto,
        downward: false,
        pairing: None,
        skip_masked: false,
        parity: None,
        min_length: 1,
        max_length: usize::MAX,
    };

    pub fn options(self) -> Options<'static, 'static> {
        let options = Options::new().engine(self.engine).downward(self.downward);
        let options = options.min_length(self.min_length).max_length(self.max_length);
        self.parity.map_or(options, |parity| options.parity(parity))
    }

    /// Makes a `Records`, the library's type for searching sequences, and applies the flags `--dna`, `--pairs` and
    /// `--skip-masked` to it.
    pub(super) fn new_records<'m>(self, memory: &'m Memory<'m>) -> Result<Records<'m>> {
        let mut records = Records::new_in(memory);
        if let Some(pairing) = self.pairing {
            records.set_pairing(pairing)?;
        }
        if self.skip_masked {
            records.set_skip_masked()?;
        }
        Ok(records)
    }

    /// If the user gave `--pairs same` or `--skip-masked`, returns the text of that flag. Both flags work only on
    /// records, not on trees.
    pub fn flag_needing_records(self) -> Option<&'static str> {
        if self.pairing == Some(Pairing::Same) {
            Some("--pairs same")
        } else {
            self.skip_masked.then_some("--skip-masked")
        }
    }
}
