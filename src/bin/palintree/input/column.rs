//! A column of a table, as the user names it.

use unicode_normalization::UnicodeNormalization;

/// One of the three columns that `--columns` names. The first two that it names hold the nodes of an edge, and the
/// third holds the letter.
#[derive(Clone, PartialEq, Eq)]
pub enum Column {
    /// The index of the column, counted from 0. The user counts from 1, so `2` on the command line becomes `Index(1)`.
    Index(usize),
    /// The name that the column has in the header.
    Name(String),
}

impl Column {
    /// Parses the value of `--columns`, such as `from,to,label` or `2,3,1`.
    pub fn parse_three(text: &str) -> Result<[Self; 3], &'static str> {
        let columns = text.split(',').map(str::trim).map(|entry| match entry.parse::<usize>() {
            Ok(0) => Err("columns are numbered from 1"),
            Ok(number) => Ok(Self::Index(number - 1)),
            Err(_) if entry.is_empty() => Err("a column needs a name or a number"),
            Err(_) => Ok(Self::Name(entry.nfc().collect())),
        });
        match <[Self; 3]>::try_from(columns.collect::<Result<Vec<_>, _>>()?) {
            Ok([one, two, three]) if one != two && two != three && one != three => Ok([one, two, three]),
            _ => Err("expected three different columns, such as from,to,label or 2,3,1"),
        }
    }

    /// The index of this column in a table whose header has the fields `header`. If no field equals the column's name,
    /// the first field that differs from it only in ASCII case is taken.
    pub(super) fn find<'h>(&self, mut header: impl Iterator<Item = &'h str> + Clone) -> Option<usize> {
        match self {
            Self::Index(index) => Some(*index),
            Self::Name(name) => {
                let exact = header.clone().position(|field| field == name);
                exact.or_else(|| header.position(|field| field.eq_ignore_ascii_case(name)))
            }
        }
    }
}
