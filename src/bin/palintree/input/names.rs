//! Node names, and the numbers by which the library knows the nodes.

use std::fmt;

use palintree::{Error, MAX_NODES};

use super::edge::InputEdge;
use super::strings::Strings;
use super::text::normal;
use crate::escape::abridged;
use crate::failure::Result;
use palintree::program_support::{Buffer, Heap};

/// In an edge list a name of up to nine digits is its own node number, so other names are numbered from here.
pub const ABOVE_NUMBERS: u32 = 1_000_000_000;

#[derive(Clone, Copy)]
pub enum Name<'n> {
    Number(u32),
    Text(&'n str),
    /// A test's number and a node.
    InTest(u32, u32),
    /// A record's name and an offset.
    InRecord(&'n str, u32),
}

impl Name<'_> {
    /// The name of its record or test. A contest file that counts no tests is test 1.
    pub fn record(self) -> Self {
        match self {
            Self::InRecord(record, _) => Self::Text(record),
            Self::InTest(test, _) => Self::Number(test),
            Self::Number(_) | Self::Text(_) => Self::Number(1),
        }
    }
}

/// The nodes of a stretch of one record, which are consecutive.
#[derive(Clone, Copy)]
pub struct Run {
    pub first_node: u32,
    /// The number of the record's name among the texts.
    pub record: u32,
    /// Of the first node in the record.
    pub offset: u32,
}

pub struct Names<'m> {
    /// Added to a node below `first_text` to give its name.
    pub origin: u32,
    /// The node that the first of `texts` names. It is above every node until a reader of names lowers it.
    pub first_text: u32,
    pub texts: Strings<'m>,
    /// If there are any, they name every node.
    pub segments: Buffer<'m, Run>,
    /// The first node of each test, if a contest file counts its tests. A test's nodes are consecutive.
    pub tests: Buffer<'m, u32>,
}

impl<'m> Names<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self {
            origin: 0,
            first_text: u32::MAX,
            texts: Strings::new(heap),
            segments: Buffer::new(heap),
            tests: Buffer::new(heap),
        }
    }

    /// The node called `name`, numbered now if it is new.
    #[inline]
    pub fn node(&mut self, name: &str) -> Result<u32> {
        if let Some(number) = self.as_number(name) {
            return Ok(number);
        }
        let text = self.texts.intern(&normal(name))?;
        self.node_of_text(text)
    }

    /// Like [`node`](Self::node) for each of `names`, and quicker, because their cache misses overlap.
    #[inline]
    pub fn nodes<const N: usize>(&mut self, names: &[&str], nodes: &mut [u32; N]) -> Result {
        debug_assert!(names.len() <= N);
        // Numbers need no hash, and other texts may need normalising first.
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

    /// The node that `name` stands for. A number has one whether or not it is in use.
    pub fn find(&self, name: &str) -> Option<u32> {
        self.as_number(name).or_else(|| Some(self.first_text + self.texts.find(&normal(name))?))
    }

    /// Only a number that prints as it was written: `007` and `+7` are other names than `7`.
    #[inline]
    fn as_number(&self, name: &str) -> Option<u32> {
        let is_canonical = matches!(name.as_bytes(), [b'0'] | [b'1'..=b'9', ..]);
        if is_canonical { name.parse().ok().filter(|&number| number < self.first_text) } else { None }
    }

    /// Moves the nodes named by texts down next to those named by numbers. The library then needs no
    /// hash table to number them again.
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

    #[inline(always)]
    pub fn of(&self, node: u32) -> Name<'_> {
        if !self.segments.is_empty() || !self.tests.is_empty() {
            return self.in_record(node);
        }
        match node.checked_sub(self.first_text) {
            Some(text) => Name::Text(self.texts.get(text)),
            None => Name::Number(node + self.origin),
        }
    }

    fn in_record(&self, node: u32) -> Name<'_> {
        if let test @ 1.. = self.tests.partition_point(|&first_node| first_node <= node) {
            return Name::InTest(test as u32, node - self.tests[test - 1] + self.origin);
        }
        let run = self.segments[self.segments.partition_point(|run| run.first_node <= node) - 1];
        Name::InRecord(self.texts.get(run.record), run.offset + (node - run.first_node))
    }

    /// Names among which is a widest one, leaving numbers aside. The last run marks the end of the others.
    pub fn widest(&self) -> impl Iterator<Item = Name<'_>> {
        let run_ends = self.segments.windows(2).map(|runs| self.of(runs[1].first_node - 1));
        let test_ends = self.tests.iter().filter_map(|first_node| Some(self.of(first_node.checked_sub(1)?)));
        (0..self.texts.len()).map(|text| Name::Text(self.texts.get(text))).chain(run_ends).chain(test_ends)
    }
}

/// Escaped and abridged, for messages and labels.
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
        assert_eq!(Names::new(Heap::default()).of(palintree::MAX_EDGES).to_string(), "1000000000");
    }
}
