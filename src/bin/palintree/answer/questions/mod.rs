//! An [`Answerer`] for each question. A new question gets a file here and a line in each match below.

mod count_paths;
mod count_words;
mod distinct_words;
mod list_paths;
mod list_words;
mod longest;

use self::count_paths::CountPaths;
use self::count_words::CountWords;
use self::distinct_words::DistinctWords;
use self::list_paths::ListPaths;
use self::list_words::ListWords;
use self::longest::Longest;
use super::answerer::Answerer;
use super::request::{Question, Request};
use crate::failure::Result;
use crate::input::ReadContext;

pub fn new_answerer<'m>(request: Request, context: ReadContext<'_, 'm>) -> Result<Box<dyn Answerer + 'm>> {
    let (records, heap) = (request.criteria.new_records(context)?, context.heap());
    Ok(match request.question {
        Question::ListWords(order) => Box::new(ListWords::new(DistinctWords::new(records), order, heap)),
        Question::ListPaths(paths, order) => Box::new(ListPaths { records, paths, order }),
        Question::CountWords(breakdown) => Box::new(CountWords { words: DistinctWords::new(records), breakdown }),
        Question::CountPaths(paths) => Box::new(CountPaths { records, paths, total: 0 }),
        Question::Longest => Box::new(Longest::new(records, request.criteria.min_length, None, heap)),
        Question::Has(length) => Box::new(Longest::new(records, length, Some(length), heap)),
    })
}

impl Question {
    /// Whether the answer for a file is just the answers for its records, one after another.
    pub fn is_answered_by_record(self) -> bool {
        matches!(self, Self::ListPaths(..))
    }
}
