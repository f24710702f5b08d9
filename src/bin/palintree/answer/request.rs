//! What the flags ask for.

use palintree::{Engine, Options, Parity};

use crate::output::{Columns, Listing, Style, Writer};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Question {
    ListWords(Order),
    ListPaths(Paths, Order),
    CountWords,
    CountByLength,
    CountPaths(Paths),
    Longest,
    Has(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    Sorted,
    /// Whatever is cheapest, and the same on every run.
    Any,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Paths {
    All,
    Maximal,
}

/// Which palindromes count, and which engine looks for them. Unlike `Options`, it can be read back.
#[derive(Clone, Copy)]
pub struct Criteria {
    pub engine: Engine,
    pub downward: bool,
    pub parity: Option<Parity>,
    pub min_length: usize,
    pub max_length: usize,
}

impl Criteria {
    pub const ALL: Self =
        Self { engine: Engine::Auto, downward: false, parity: None, min_length: 1, max_length: usize::MAX };

    pub fn options(self) -> Options<'static, 'static> {
        let options = Options::new().engine(self.engine).downward(self.downward);
        let options = options.min_length(self.min_length).max_length(self.max_length);
        self.parity.map_or(options, |parity| options.parity(parity))
    }
}

#[derive(Clone, Copy)]
pub struct Request {
    pub question: Question,
    /// Whether every record is an input of its own.
    pub each: bool,
    pub style: Style,
    pub columns: Columns,
}

/// Where answers go. One serves all the records, so that they share a heading.
pub(super) struct Sheet<'o, 's> {
    pub style: Style,
    pub listing: Listing,
    pub out: &'o mut Writer<'s>,
}
