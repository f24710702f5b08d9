//! The columns that a format needs, and what people call them.

use super::row::Row;

// In lower case, without separators, and the likeliest first.
#[rustfmt::skip]
const FROM: &[&str] = &[
    "source", "from", "u", "src", "parent", "node1", "nodea", "vertex1", "v1", "n1", "id1", "start", "tail", "origin",
    "sourceid", "sourcenode", "fromid", "fromnode", "fromnodeid", "parentid", "parentnode", "startid", "startnode",
];
#[rustfmt::skip]
const TO: &[&str] = &[
    "target", "to", "v", "dst", "child", "node2", "nodeb", "vertex2", "v2", "n2", "id2", "end", "head", "destination",
    "dest", "tgt", "targetid", "targetnode", "toid", "tonode", "tonodeid", "childid", "childnode", "endid", "endnode",
];
const NODE: &[&str] = &["node", "child", "id", "nodeid", "childid", "vertex", "name", "nodename"];
const PARENT: &[&str] = &["parent", "parentid", "parentnode", "parentname", "pid"];
const LETTER: &[&str] =
    &["letter", "label", "edgeletter", "edgelabel", "nodelabel", "char", "character", "symbol", "base", "nucleotide"];

/// Every known name is shorter than this, separators included.
const LONGEST_NAME: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Schema {
    Edges,
    Parents,
}

impl Schema {
    pub fn roles(self) -> [&'static str; 3] {
        match self {
            Self::Edges => ["u", "v", "letter"],
            Self::Parents => ["node", "parent", "letter"],
        }
    }

    fn vocabulary(self) -> [&'static [&'static str]; 3] {
        match self {
            Self::Edges => [FROM, TO, LETTER],
            Self::Parents => [NODE, PARENT, LETTER],
        }
    }

    /// For each role, the field of `row` that is a usual name for it.
    pub fn find_names(self, row: &Row<'_, '_>) -> [Option<usize>; 3] {
        self.vocabulary().map(|names| {
            let ranked = row.fields().enumerate().filter_map(|(column, field)| Some((rank(names, field)?, column)));
            ranked.min().map(|(_, column)| column)
        })
    }

    pub fn is_named_by(self, row: &Row<'_, '_>) -> bool {
        self.find_names(row).iter().all(Option::is_some)
    }

    /// Whether each of these is a usual name for its role.
    #[inline]
    pub fn is_header(self, record: [&str; 3]) -> bool {
        record[2].len() > 1 && self.vocabulary().iter().zip(record).all(|(names, field)| rank(names, field).is_some())
    }
}

/// Where `field` stands among the usual names for a letter.
pub fn rank_as_letter(field: &str) -> Option<usize> {
    rank(LETTER, field)
}

/// Whether `field` is a usual name for a column that only numbers the rows.
pub fn numbers_rows(field: &str) -> bool {
    rank(&["id", "index", "idx", "edge", "edgeid", "row", "no", "number", "key", "unnamed0"], field).is_some()
}

fn rank(names: &[&str], field: &str) -> Option<usize> {
    if field.len() > LONGEST_NAME {
        return None;
    }
    let folded = field.bytes().filter(|byte| !b" _-.:".contains(byte)).map(|byte| byte.to_ascii_lowercase());
    let first = folded.clone().next()?;
    names.iter().position(|name| name.as_bytes()[0] == first && name.bytes().eq(folded.clone()))
}

pub fn marks_root(parent: &str) -> bool {
    matches!(parent, "" | "-" | "-1")
}
