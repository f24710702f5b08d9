//! The ways to lay out an answer.

use super::writer::Writer;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// Columns split by tabs, for programs.
    Tabs,
    /// Padded columns under a heading, for people.
    Aligned,
    Json,
    /// Only for palindromes in records.
    Bed,
}

impl Style {
    pub fn new(json: bool, out: &Writer<'_>) -> Self {
        match (json, out.is_terminal()) {
            (true, _) => Self::Json,
            (false, true) => Self::Aligned,
            (false, false) => Self::Tabs,
        }
    }
}

pub(super) fn decimal_width(number: u64) -> usize {
    number.checked_ilog10().unwrap_or(0) as usize + 1
}
