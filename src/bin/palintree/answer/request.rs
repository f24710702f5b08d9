//! What the flags ask for, as plain data that threads can share.

use palintree::{Engine, Options, Parity, Records};

use crate::failure::Result;
use crate::input::ReadContext;
use crate::output::Layout;

/// Everything that a searching command was asked to do, apart from how to read the file.
#[derive(Clone, Copy)]
pub struct Request {
    pub question: Question,
    pub criteria: Criteria,
    pub layout: Layout,
    /// Whether every record gets an answer of its own (`--each`).
    pub each: bool,
    /// The most threads that may search at once.
    pub threads: usize,
}

/// What the user wants to know. Each variant has an answerer in `questions`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Question {
    ListWords(Order),
    ListPaths(Paths, Order),
    CountWords(Breakdown),
    CountPaths(Paths),
    Longest,
    Has(usize),
}

/// The order of the lines of a list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    Sorted,
    /// The order that is cheapest to produce. It is the same on every run.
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

/// Which palindromes are wanted, and which engine looks for them.
#[derive(Clone, Copy)]
pub struct Criteria {
    pub engine: Engine,
    pub downward: bool,
    pub parity: Option<Parity>,
    pub min_length: usize,
    pub max_length: usize,
}

impl Criteria {
    /// Every palindrome, from the default engine.
    pub const ALL: Self =
        Self { engine: Engine::Auto, downward: false, parity: None, min_length: 1, max_length: usize::MAX };

    pub fn options(self) -> Options<'static, 'static> {
        let options = Options::new().engine(self.engine).downward(self.downward);
        let options = options.min_length(self.min_length).max_length(self.max_length);
        self.parity.map_or(options, |parity| options.parity(parity))
    }

    /// Makes the library's searcher for records, set to read letters as the flags say.
    pub(super) fn new_records<'m>(self, context: ReadContext<'_, 'm>) -> Result<Records<'m>> {
        let mut records = Records::new_in(context.memory);
        if context.settings.dna {
            records.set_dna()?;
        }
        Ok(records)
    }
}
