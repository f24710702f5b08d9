//! Merges node names that are different spellings of the same whole number. Such names arise because pandas writes `1`
//! as `1.0` in a column that has a missing value, and R writes `100000` as `1e+05`.
//!
//! Such names could also mean different nodes, as sections 1 and 1.0 of a document do. So no names at all are merged if
//! a path already joins a name to the one that would replace it, or if the merges would leave the graph with a cycle.
//! The spelling that replaces the others is the plain integer if the file has it, and otherwise the first one.

use super::context::LoadedText;
use super::edge::InputEdge;
use super::text::is_digits;
use super::tree::InputTreeBuilder;
use crate::failure::Result;
use palintree::program_support::{Buffer, Heap, Map};

/// The exact value of a whole number in decimal or scientific notation. `007` and `+7` give `None`, because they are
/// more likely identifiers than numbers.
pub fn whole_number(text: &str) -> Option<i64> {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    if !matches!(unsigned.as_bytes(), [b'1'..=b'9', ..] | [b'0'] | [b'0', b'.' | b'e' | b'E', ..]) {
        return None;
    }
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, "0"));
    if !is_digits(whole) || !is_digits(fraction) {
        return None;
    }
    let fraction = fraction.trim_end_matches('0');
    let mut digits = whole.bytes().chain(fraction.bytes());
    let digits = digits.try_fold(0_i64, |number, digit| number.checked_mul(10)?.checked_add((digit - b'0').into()))?;
    let shift = i64::from(exponent.parse::<i8>().ok()?) - fraction.len() as i64;
    let scale = 10_i64.checked_pow(u32::try_from(shift.abs()).ok()?)?;
    let value =
        if shift >= 0 { digits.checked_mul(scale)? } else { (digits % scale == 0).then_some(digits / scale)? };
    Some(if unsigned.len() < text.len() { -value } else { value })
}

/// Merges the nodes of an edge list whose names spell the same number, if the result is a forest. If any number has two
/// spellings, a note tells the user whether they were merged.
pub fn merge(loaded: LoadedText<'_, '_>, builder: &mut InputTreeBuilder<'_>) -> Result {
    let (heap, names) = (loaded.heap(), &builder.source_map.names);
    let is_unusual = |text: &u32| names.texts.bytes(*text).iter().any(|byte| matches!(byte, b'.' | b'e' | b'E'));
    let starts_as_number = |text: &u32| matches!(names.texts.bytes(*text), [b'-' | b'0'..=b'9', ..]);
    let unusual = (0..names.texts.len()).filter(starts_as_number).filter(is_unusual);
    let mut spelled =
        unusual.filter_map(|text| Some((names.first_text + text, whole_number(names.texts.get(text))?))).peekable();
    if spelled.peek().is_none() {
        return Ok(());
    }
    let mut components = UnionFind::new(heap);
    builder.edges.iter().try_for_each(|edge| components.join(edge.from, edge.to).map(drop))?;

    let (mut firsts, mut merged) = (Map::<i64>::new(heap), Map::<u32>::new(heap));
    let (mut example, mut connected) = (None, None);
    for (node, value) in spelled {
        let plain = names.find(&value.to_string()).filter(|&plain| components.has(plain));
        let kept = firsts.get_or_insert(value, plain.unwrap_or(node))?;
        if kept != node {
            merged.insert_new(node, kept)?;
            example.get_or_insert((node, kept));
            if components.root(node)? == components.root(kept)? {
                connected.get_or_insert((node, kept));
            }
        }
    }
    let Some((node, kept)) = connected.or(example) else { return Ok(()) };
    let rename = |edge: &InputEdge| {
        let [from, to] = [edge.from, edge.to].map(|node| merged.get(node).unwrap_or(node));
        InputEdge { from, to, ..*edge }
    };
    let pair = format!("`{}` and `{}`", names.of(node), names.of(kept));
    if connected.is_some() {
        loaded.status.note(format_args!("kept {pair} as two nodes, because a path already joins them"));
    } else if is_forest(builder.edges.iter().map(rename), loaded.settings.dna, heap)? {
        builder.edges.iter_mut().for_each(|edge| *edge = rename(edge));
        note_merged(loaded, &pair);
    } else {
        loaded.status.note(format_args!("kept {pair} as two nodes, because merging such spellings would make a cycle"));
    }
    Ok(())
}

/// Tells the user that spellings were merged. `pair` is an example, which quotes two spellings of one number.
pub fn note_merged(loaded: LoadedText<'_, '_>, pair: &str) {
    loaded.status.note(format_args!("spellings of one number, such as {pair}, were read as one node"));
}

/// Whether `edges` have no cycle. An edge that is listed several times with the same letter counts once.
fn is_forest(edges: impl Iterator<Item = InputEdge>, is_dna: bool, heap: Heap<'_>) -> Result<bool> {
    let (mut components, mut letters) = (UnionFind::new(heap), Map::<(u32, u32)>::new(heap));
    for edge in edges.map(|edge| edge.min(edge.reversed(is_dna))) {
        match letters.get((edge.from, edge.to)) {
            Some(letter) if letter == edge.letter => {}
            None if components.join(edge.from, edge.to)? => letters.insert_new((edge.from, edge.to), edge.letter)?,
            _ => return Ok(false),
        }
    }
    Ok(true)
}

/// A union-find structure, which tracks the connected components of a graph. The node numbers may have large gaps
/// between them, so a map gives each node an index.
struct UnionFind<'m> {
    /// The index in `parents` of each node that has been seen.
    indexes: Map<'m, u32>,
    parents: Buffer<'m, u32>,
}

impl<'m> UnionFind<'m> {
    fn new(heap: Heap<'m>) -> Self {
        Self { indexes: Map::new(heap), parents: Buffer::new(heap) }
    }

    fn has(&self, node: u32) -> bool {
        self.indexes.get(node).is_some()
    }

    fn root(&mut self, node: u32) -> Result<usize> {
        let mut place = self.indexes.get_or_insert(node, self.parents.len() as u32)? as usize;
        if place == self.parents.len() {
            self.parents.push(place as u32)?;
        }
        while self.parents[place] as usize != place {
            self.parents[place] = self.parents[self.parents[place] as usize];
            place = self.parents[place] as usize;
        }
        Ok(place)
    }

    /// Joins the components of two nodes. Returns whether they were different components.
    fn join(&mut self, one: u32, other: u32) -> Result<bool> {
        let (one, other) = (self.root(one)?, self.root(other)?);
        self.parents[one.max(other)] = one.min(other) as u32;
        Ok(one != other)
    }
}
