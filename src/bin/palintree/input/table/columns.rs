//! An input table needs three columns: two for nodes and one for a letter. This module recognises the names that a
//! header row usually gives those columns.

use super::row::TableRow;

// Each list has the usual names for one column. A field of a header is put in lower case and stripped of separators
// (space, `_`, `-`, `.` and `:`) before it is compared, so `nodeid` also matches `Node_ID`. If several fields of a
// header match one list, the field whose name comes earliest in that list is chosen.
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

/// A field longer than this is not compared with the usual names. The limit is well above the length of any name in the
/// lists, because a field may also contain separators.
const MAX_NAME_BYTES: usize = 24;

/// What the three columns of a table mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Schema {
    /// `u v letter`: each row is an edge.
    Edges,
    /// `node parent letter`: each row is a node.
    Parents,
}

impl Schema {
    /// The names of the three columns in messages to the user.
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

    /// For each of the three columns, the index of the field of `row` that is a usual name for that column, if there is
    /// one.
    pub fn find_names(self, row: &TableRow<'_, '_>) -> [Option<usize>; 3] {
        self.vocabulary().map(|names| {
            let ranked = row.fields().enumerate().filter_map(|(column, field)| Some((rank(names, field)?, column)));
            ranked.min().map(|(_, column)| column)
        })
    }

    /// Whether `row` has a usual name for each of the three columns.
    pub fn is_named_by(self, row: &TableRow<'_, '_>) -> bool {
        self.find_names(row).iter().all(Option::is_some)
    }

    /// Whether each of `values` is a usual name for its column. `values` are three fields of one row, in the order of
    /// `roles`.
    #[inline]
    pub fn is_header(self, values: [&str; 3]) -> bool {
        values[2].len() > 1 && self.vocabulary().iter().zip(values).all(|(names, field)| rank(names, field).is_some())
    }
}

/// The index of `field` in the list of usual names for the letter's column.
pub fn rank_as_letter(field: &str) -> Option<usize> {
    rank(LETTER, field)
}

/// Whether `field` is a usual name for a column that just numbers the rows of the table.
pub fn numbers_rows(field: &str) -> bool {
    rank(&["id", "index", "idx", "edge", "edgeid", "row", "no", "number", "key", "unnamed0"], field).is_some()
}

/// The index of `field` in `names`, ignoring case and separators.
fn rank(names: &[&str], field: &str) -> Option<usize> {
    if field.len() > MAX_NAME_BYTES {
        return None;
    }
    let folded = field.bytes().filter(|byte| !b" _-.:".contains(byte)).map(|byte| byte.to_ascii_lowercase());
    let first = folded.clone().next()?;
    names.iter().position(|name| name.as_bytes()[0] == first && name.bytes().eq(folded.clone()))
}

/// Whether the field `parent` is empty, `-` or `-1`, each of which means that the node has no parent.
pub fn marks_root(parent: &str) -> bool {
    matches!(parent, "" | "-" | "-1")
}
