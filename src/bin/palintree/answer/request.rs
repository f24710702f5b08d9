//! What the flags ask for.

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
