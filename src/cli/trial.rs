//! One pass through the readers and the printers, for the fuzz target.

use super::failure::Result;
use super::input::{self, Context, Purpose, Settings, Source};
use super::output::{self, Columns, Listing, Style, Writer};
use super::status::Status;
use crate::{Memory, Options};

/// Reads `bytes`, and prints a longest palindrome in every style. The error is the message for the user.
pub fn read_and_print(bytes: &[u8], settings: &Settings, memory: &Memory<'_>) -> std::result::Result<(), String> {
    attempt(bytes, settings, memory).map_err(|failure| failure.to_string())
}

fn attempt(bytes: &[u8], settings: &Settings, memory: &Memory<'_>) -> Result {
    let status = Status::new();
    let source = Source { name: String::new(), reader: Box::new(bytes), size: bytes.len() as u64 };
    let input = input::read(source, Purpose::Draw, Context { settings, heap: memory.into(), status: &status })?;
    let query = input.tree.with(&Options::new().downward(settings.downward));
    let found = query.longest().map_err(|error| input.legend.locate(error.into()))?;
    let out = &mut Writer::new(&status);
    for style in [Style::Tabs, Style::Aligned, Style::Json] {
        let mut listing = Listing::new(&input.legend, style, Columns { word: true, half: style == Style::Json });
        listing.fit_any(input.tree.node_count());
        found.into_iter().for_each(|found| listing.print(found, out));
    }
    output::draw(&input, found, out);
    Ok(())
}
