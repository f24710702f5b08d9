//! Choosing the attribute that holds the letter.

use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::reading::ReadContext;
use crate::input::table::rank_as_letter;
use palintree::program_support::Buffer;

/// How many other attributes a message suggests.
const MOST_SUGGESTED: usize = 8;

/// The attributes of the nodes, or those of the edges.
pub struct Attributes<'r, 'm> {
    context: ReadContext<'r, 'm>,
    /// `node` or `edge`.
    owner: &'static str,
    /// The rank of the best attribute of the item being read, if it has any.
    best: Option<usize>,
    name: String,
    value: Buffer<'m, u8>,
    /// The attribute that the first item with a letter gave.
    pub chosen: Option<String>,
    /// Whether an item had two attributes with usual names.
    pub has_rival: bool,
    /// Some names of attributes that hold no letter, quoted.
    pub others: Vec<String>,
}

impl<'r, 'm> Attributes<'r, 'm> {
    pub fn new(owner: &'static str, context: ReadContext<'r, 'm>) -> Self {
        let (name, value) = (String::new(), Buffer::new(context.heap()));
        Self { context, owner, best: None, name, value, chosen: None, has_rival: false, others: Vec::new() }
    }

    /// Where an attribute of this name stands among those that may hold the letter. The lowest wins.
    pub fn rank(&mut self, name: &str) -> Option<usize> {
        let rank = match &self.context.settings.label {
            Some(label) => (name == label).then_some(0),
            None => rank_as_letter(name),
        };
        if rank.is_none() && self.chosen.is_none() && self.others.len() < MOST_SUGGESTED {
            let name = quoted(name);
            self.others.extend((!self.others.contains(&name)).then_some(name));
        }
        rank
    }

    /// Gives the item being read an attribute. A later value replaces an earlier one, and an empty one is none.
    pub fn offer(&mut self, rank: usize, name: &str, value: &str) -> Result {
        let is_same = self.best.is_some() && self.name == name;
        if value.is_empty() {
            self.best = self.best.filter(|_| !is_same);
            return Ok(());
        }
        self.has_rival |= self.best.is_some() && !is_same;
        if is_same || self.best.is_none_or(|best| rank < best) {
            self.best = Some(rank);
            name.clone_into(&mut self.name);
            self.value.clear();
            self.value.extend_from_slice(value.as_bytes())?;
        }
        Ok(())
    }

    /// Ends the item, and returns its letter.
    pub fn take(&mut self, line: u32) -> Result<Option<&str>> {
        if self.best.take().is_none() {
            return Ok(None);
        }
        let chosen = self.chosen.get_or_insert_with(|| self.name.clone());
        if *chosen != self.name {
            let (owner, name, chosen) = (self.owner, quoted(&self.name), quoted(chosen));
            let problem = format_args!("this {owner} has {name}, but an earlier one {chosen}; choose with --label");
            return Err(Failure::at(line, problem));
        }
        Ok(Some(str::from_utf8(&self.value).map_err(Failure::new)?))
    }
}
