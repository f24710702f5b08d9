//! Putting a question to the library: about a tree (`tree`), about one record at a time (`record`), or about all
//! the records of a file together (`file`).
//!
//! Records go through [`Records`], which takes a byte for a letter. One with wider letters, or for the paper's
//! engine, becomes a tree.

mod file;
mod record;
mod request;
mod tree;
mod words;

pub use request::{Criteria, Order, Paths, Question, Request};

use self::file::WholeFile;
use self::record::RecordAsker;
use self::request::Sheet;
use self::tree::Subject;
use crate::failure::Result;
use crate::input::{self, InputFile, InputTree, Name, Purpose, ReadContext};
use crate::output::{Listing, Style, Writer};
use palintree::Options;

/// Reads `source` and prints the answer. Returns whether that holds a palindrome.
pub fn answer(
    request: Request,
    criteria: Criteria,
    source: InputFile<'_>,
    context: ReadContext<'_, '_>,
    out: &mut Writer<'_>,
) -> Result<bool> {
    let Request { question, each, style, columns } = request;
    let sheet = &mut Sheet { style, listing: Listing::new(style, columns, each), out };
    let purpose = match (style, each) {
        (Style::Bed, _) => Purpose::Records("--bed"),
        (_, true) => Purpose::Each,
        (_, false) => Purpose::Query,
    };
    let mut asker = RecordAsker::new(question, criteria, context)?;
    // No path spans two records, so a list of paths is that of each record in turn.
    let tree = if each || matches!(question, Question::ListPaths(..)) {
        input::scan(source, purpose, context, &mut |record| {
            asker.answer(record, sheet)?;
            if sheet.out.has_failed() { sheet.out.flush() } else { Ok(()) }
        })?
    } else {
        let mut file = WholeFile::new(asker);
        match input::scan(source, purpose, context, &mut |record| file.add(record))? {
            None => file.answer(sheet).map(|()| None)?,
            tree => tree,
        }
    };
    if let Some(input) = tree {
        answer_tree(request, criteria.options(), &input, context, sheet)?;
    }
    Ok(sheet.listing.has_printed())
}

fn answer_tree(
    request: Request,
    options: Options<'_, '_>,
    input: &InputTree<'_>,
    context: ReadContext<'_, '_>,
    sheet: &mut Sheet<'_, '_>,
) -> Result {
    let whole = Subject::whole(input, context.status);
    if !request.each {
        return whole.answer(request.question, options, sheet);
    }
    input::for_each_test(input, context.memory, |number, first_node, tree| {
        let test = Subject { tree, first_node, record: Some(Name::Number(number)), ..whole };
        test.answer(request.question, options, sheet)?;
        if sheet.out.has_failed() { sheet.out.flush() } else { Ok(()) }
    })
}
