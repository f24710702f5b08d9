//! Node names, and the numbers by which the library knows the nodes.

use std::fmt;

use palintree::{Error, MAX_NODES};

use super::edge::InputEdge;
use super::interner::TextInterner;
use super::text::to_nfc;
use crate::escape::abridged;
use crate::failure::Result;
use palintree::program_support::{Buffer, Heap};

/// In an edge list, a name of up to nine digits with no sign or leading zeros (a *plain number*) is used as the node's
/// number, with no look-up. All other names get consecutive numbers that start at `ABOVE_NUMBERS`. Once all the edges
/// are read, `NodeNames::close_gap` lowers those numbers.
pub const ABOVE_NUMBERS: u32 = 1_000_000_000;

/// The name of a node as the user sees it. `Number` and `Text` also serve as the name of a record, or of a test. A test
/// is one of the trees (test cases) of a file in the `contest` format.
#[derive(Clone, Copy)]
pub enum Name<'n> {
    Number(u32),
    Text(&'n str),
    /// The number of a test in a contest file, and the number of a node in that test. It is printed as `test:node`.
    InTest(u32, u32),
    /// The name of a record, and an offset in that record. It is printed as `record:offset`.
    InRecord(&'n str, u32),
}

impl Name<'_> {
    /// The name of the record or test that this node belongs to. A name of the kind `Number` or `Text` includes
    /// neither, so it gives test 1. That suits a contest file that has a single tree and no count of tests.
    pub fn record(self) -> Self {
        match self {
            Self::InRecord(record, _) => Self::Text(record),
            Self::InTest(test, _) => Self::Number(test),
            Self::Number(_) | Self::Text(_) => Self::Number(1),
        }
    }
}

/// A record, or a part of one, that is stored in the tree as a path whose nodes have consecutive numbers.
#[derive(Clone, Copy)]
pub struct RecordSegment {
    pub first_node: u32,
    /// The number of the record's name in `NodeNames::texts`.
    pub record: u32,
    /// The offset of `first_node` within the record.
    pub offset: u32,
}

/// Converts between the name of a node and its number.
pub struct NodeNames<'m> {
    /// What is added to a node's number to get its name, if the name is a number. It is 1 for a contest file that
    /// numbers its nodes from 1, and otherwise 0. If `tests` is not empty, `origin` is added to the node's index within
    /// its test instead.
    pub origin: u32,
    /// The lowest number of a node that is named by a text: node `first_text + i` is named by text i of `texts`. The
    /// field stays `u32::MAX` in formats that do not name nodes by texts.
    pub first_text: u32,
    /// The node names that are not plain numbers. If the input is a file of sequences, whose records become the paths
    /// of a forest, this field holds the names of the records instead.
    pub texts: TextInterner<'m>,
    /// For a forest made of records, the segments in ascending order of `first_node`. An extra, empty segment follows
    /// the last real one, to mark where that one ends. For any other tree this buffer is empty.
    pub segments: Buffer<'m, RecordSegment>,
    /// The lowest node number of each test, if a contest file starts with a count of tests. The nodes of a test have
    /// consecutive numbers.
    pub tests: Buffer<'m, u32>,
    /// The highest node number that is an end of an edge in `InputTreeBuilder::edges` or an index of
    /// `InputTreeBuilder::node_letters`. It is set when the tree is built, and stays `None` if both buffers are empty.
    pub highest_node: Option<u32>,
}

impl<'m> NodeNames<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self {
            origin: 0,
            first_text: u32::MAX,
            texts: TextInterner::new(heap),
            segments: Buffer::new(heap),
            tests: Buffer::new(heap),
            highest_node: None,
        }
    }

    /// The number of the node called `name`. A new name gets the next free number.
    #[inline]
    pub fn node(&mut self, name: &str) -> Result<u32> {
        if let Some(number) = self.as_number(name) {
            return Ok(number);
        }
        let text = self.texts.intern(&to_nfc(name))?;
        self.node_of_text(text)
    }

    /// Does what [`node`](Self::node) does for each of `names`. This is quicker than separate calls, because the
    /// processor can wait for the cache misses of several look-ups at once.
    #[inline]
    pub fn nodes<const N: usize>(&mut self, names: &[&str], nodes: &mut [u32; N]) -> Result {
        debug_assert!(names.len() <= N);
        // Only ASCII names that are not numbers are prefetched. A number needs no look-up, and names outside ASCII may
        // have to be converted to Unicode normal form C before they are hashed.
        let mut hashes = [None; N];
        for (name, hash) in names.iter().zip(&mut hashes) {
            *hash = (name.is_ascii() && self.as_number(name).is_none()).then(|| self.texts.prepare(name));
        }
        self.texts.prefetch_texts(hashes[..names.len()].iter().flatten().copied());
        for ((name, hash), node) in names.iter().zip(hashes).zip(nodes) {
            *node = match hash {
                Some(hash) => self.texts.intern_prepared(name, hash).and_then(|text| self.node_of_text(text))?,
                None => self.node(name)?,
            };
        }
        Ok(())
    }

    #[inline]
    fn node_of_text(&self, text: u32) -> Result<u32> {
        self.first_text.checked_add(text).filter(|&node| node < MAX_NODES).ok_or_else(|| Error::TooLarge.into())
    }

    /// The number of the node called `name`. Unlike `node`, this does not add a new name. A name that is a plain number
    /// is always found, whether or not any edge has that node.
    pub fn find(&self, name: &str) -> Option<u32> {
        self.as_number(name).or_else(|| Some(self.first_text + self.texts.find(&to_nfc(name))?))
    }

    /// The value of `name` if it is a whole number with no sign and no leading zeros, so that printing the value gives
    /// `name` back. Such a name is called a plain number. `007` and `+7` are not plain, so `007`, `+7` and `7` are
    /// three different nodes. A number of `first_text` or more does not count as plain either.
    #[inline]
    fn as_number(&self, name: &str) -> Option<u32> {
        let is_canonical = matches!(name.as_bytes(), [b'0'] | [b'1'..=b'9', ..]);
        if is_canonical { name.parse().ok().filter(|&number| number < self.first_text) } else { None }
    }

    /// Renumbers the nodes that are named by texts so that they directly follow the highest node that is named by a
    /// plain number. This helps the library, which can build the tree without a hash table if the node numbers have few
    /// gaps.
    pub fn close_gap(&mut self, edges: &mut [InputEdge]) {
        let old = self.first_text;
        if self.texts.len() == 0 || old == 0 {
            return;
        }
        let numbers = edges.iter().flat_map(|edge| [edge.from, edge.to]).filter(|&node| node < old);
        self.first_text = numbers.max().map_or(0, |highest| highest + 1);
        for node in edges.iter_mut().flat_map(|edge| [&mut edge.from, &mut edge.to]).filter(|node| **node >= old) {
            *node -= old - self.first_text;
        }
    }

    /// The name of `node`.
    #[inline(always)]
    pub fn of(&self, node: u32) -> Name<'_> {
        if !self.segments.is_empty() || !self.tests.is_empty() {
            return self.in_test_or_record(node);
        }
        match node.checked_sub(self.first_text) {
            Some(text) => Name::Text(self.texts.get(text)),
            None => Name::Number(node + self.origin),
        }
    }

    fn in_test_or_record(&self, node: u32) -> Name<'_> {
        if let test @ 1.. = self.tests.partition_point(|&first_node| first_node <= node) {
            return Name::InTest(test as u32, node - self.tests[test - 1] + self.origin);
        }
        let segment = self.segments[self.segments.partition_point(|segment| segment.first_node <= node) - 1];
        Name::InRecord(self.texts.get(segment.record), segment.offset + (node - segment.first_node))
    }

    /// Yields the names that could be the widest when printed, so that columns can be aligned. They are every name in
    /// `texts`, the name of the last node of each segment and of each test, and the highest name that is a plain
    /// number. If `highest_node` is `None`, as it may be for a trie of words, no plain number is yielded. So the caller
    /// must also make the columns wide enough for the number of nodes in the tree.
    pub fn widest(&self) -> impl Iterator<Item = Name<'_>> {
        let segment_ends = self.segments.windows(2).map(|segments| self.of(segments[1].first_node - 1));
        let test_ends = self.tests.iter().filter_map(|first_node| Some(self.of(first_node.checked_sub(1)?)));
        // This is the last node of the final test, or else the last node before those that are named by texts.
        let highest = self.highest_node.map(|node| self.of(node.min(self.first_text.saturating_sub(1))));
        let texts = (0..self.texts.len()).map(|text| Name::Text(self.texts.get(text)));
        texts.chain(segment_ends).chain(test_ends).chain(highest)
    }
}

/// Writes the name for a message or for a label in a drawing: special characters are escaped, and a long name is
/// shortened.
impl fmt::Display for Name<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Number(number) => write!(out, "{number}"),
            Self::Text(text) => out.write_str(&abridged(text)),
            Self::InTest(test, node) => write!(out, "{test}:{node}"),
            Self::InRecord(id, offset) => write!(out, "{}:{offset}", abridged(id)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_node_of_the_largest_trie_is_a_number() {
        assert_eq!(NodeNames::new(Heap::default()).of(palintree::MAX_EDGES).to_string(), "1000000000");
    }
}
