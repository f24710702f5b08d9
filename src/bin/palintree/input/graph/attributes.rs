//! Choosing which attribute of a node or an edge holds its letter, in GraphML and JSON. For example, the edge with the
//! attributes `{"weight": 2, "label": "a"}` has the letter `a`.

use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::bytes::decode::check_marks;
use crate::input::context::ReadContext;
use crate::input::table::rank_as_letter;
use palintree::program_support::Buffer;

/// The maximum number of attribute names in `LetterChooser::others`.
const MAX_SUGGESTED: usize = 8;

/// Picks the attribute that holds the letter. The code that reads a graph file has two choosers: one for all the nodes,
/// and one for all the edges.
///
/// An attribute that could hold the letter has a *rank*, and the lowest rank wins. For each node or edge, call `rank`
/// on every attribute, `offer` on the attributes that have a rank, and then `take_letter`.
pub struct LetterChooser<'r, 'm> {
    context: ReadContext<'r, 'm>,
    /// The word `node` or `edge`, for messages.
    owner: &'static str,
    /// The lowest rank offered so far for the current node or edge. The fields `name` and `value` describe the
    /// attribute with that rank.
    best: Option<usize>,
    name: String,
    value: Buffer<'m, u8>,
    /// The name of the attribute from which this chooser took its first letter. Every later letter that the chooser
    /// takes must come from an attribute of that name.
    pub chosen: Option<String>,
    /// Whether some node or edge had two attributes that could each hold the letter.
    pub has_second_candidate: bool,
    /// The names, in quotes, of some attributes that have no rank. If no letter is found, an error message suggests
    /// them as values for `--label`.
    pub others: Vec<String>,
}

impl<'r, 'm> LetterChooser<'r, 'm> {
    pub fn new(owner: &'static str, context: ReadContext<'r, 'm>) -> Self {
        let (name, value) = (String::new(), Buffer::new(context.heap()));
        Self { context, owner, best: None, name, value, chosen: None, has_second_candidate: false, others: Vec::new() }
    }

    /// The rank of the attribute `name`. Of the attributes of a node or an edge, the one with the lowest rank holds the
    /// letter. If the user gave `--label`, only the attribute that the flag names has a rank. Otherwise only attributes
    /// with a conventional name, such as `letter` or `label`, have a rank. Until the first letter is taken, names
    /// without a rank are collected in `others`.
    pub fn rank(&mut self, name: &str) -> Option<usize> {
        let rank = match &self.context.settings.label {
            Some(label) => (name == label).then_some(0),
            None => rank_as_letter(name),
        };
        if rank.is_none() && self.chosen.is_none() && self.others.len() < MAX_SUGGESTED {
            let name = quoted(name);
            self.others.extend((!self.others.contains(&name)).then_some(name));
        }
        rank
    }

    /// Records an attribute of the current node or edge. If the same attribute is offered twice, the later value
    /// replaces the earlier one. An attribute whose latest value is empty is treated as absent.
    pub fn offer(&mut self, rank: usize, name: &str, value: &str) -> Result {
        let is_same = self.best.is_some() && self.name == name;
        if value.is_empty() {
            self.best = self.best.filter(|_| !is_same);
            return Ok(());
        }
        self.has_second_candidate |= self.best.is_some() && !is_same;
        if is_same || self.best.is_none_or(|best| rank < best) {
            self.best = Some(rank);
            name.clone_into(&mut self.name);
            self.value.clear();
            self.value.extend_from_slice(value.as_bytes())?;
        }
        Ok(())
    }

    /// Returns the letter of the current node or edge, if it has one, and resets the chooser for the next node or edge.
    pub fn take_letter(&mut self, line: u32) -> Result<Option<&str>> {
        if self.best.take().is_none() {
            return Ok(None);
        }
        let chosen = self.chosen.get_or_insert_with(|| self.name.clone());
        if *chosen != self.name {
            let (owner, name, chosen) = (self.owner, quoted(&self.name), quoted(chosen));
            let problem =
                format_args!("this {owner} has its letter in {name}, but an earlier {owner} has it in {chosen}");
            return Err(Failure::at(line, format_args!("{problem}; choose one attribute with --label")));
        }
        let letter = str::from_utf8(&self.value).map_err(Failure::new)?;
        check_marks(letter, line.into()).map(|()| Some(letter))
    }
}
