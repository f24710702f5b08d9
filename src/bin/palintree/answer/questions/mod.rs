//! Makes the [`Answerer`] that computes and prints the answer to a [`Question`]. A question is a command together with
//! the flags that change its kind of result, such as `count --paths`. To add a question, add a file to this folder and
//! a match arm to [`new_answerer`].

mod count_paths;
mod count_paths_by_length;
mod count_words;
mod list_counts;
mod list_outermost;
mod list_paths;
mod list_triples;
mod list_words;
mod longest;
mod record_words;
mod stems;

use palintree::program_support::Buffer;

use self::count_paths::CountPaths;
use self::count_paths_by_length::CountPathsByLength;
use self::count_words::CountWords;
use self::list_counts::ListCounts;
use self::list_outermost::ListOutermost;
use self::list_paths::ListPaths;
use self::list_triples::ListTriples;
use self::list_words::ListWords;
use self::longest::FindLongest;
use self::record_words::WordsOfRecords;
use self::stems::ListStems;
use super::answerer::Answerer;
use super::request::{Order, Question, Request};
use crate::failure::Result;
use crate::input::ReadContext;

pub fn new_answerer<'m>(request: Request, context: ReadContext<'m, 'm>) -> Result<Box<dyn Answerer + 'm>> {
    let (records, heap) = (request.criteria.new_records(context.memory)?, context.heap());
    let list_words = |records, order| ListWords::new(WordsOfRecords::new(records), order, heap);
    Ok(match request.question {
        Question::ListWords(order) => Box::new(list_words(records, order)),
        Question::ListCounts(order) => Box::new(ListCounts::new(records, order, context)?),
        Question::ListTriples => Box::new(ListTriples(list_words(records, Order::Any))),
        Question::ListPaths(paths, order) => Box::new(ListPaths { records, paths, order }),
        Question::ListOutermostPaths => Box::new(ListOutermost { records }),
        Question::CountWords(breakdown) => Box::new(CountWords { words: WordsOfRecords::new(records), breakdown }),
        Question::CountPaths(paths) => Box::new(CountPaths { records, paths, total: 0 }),
        Question::CountPathsByLength => Box::new(CountPathsByLength { records, totals: Buffer::new(heap) }),
        Question::Longest => Box::new(FindLongest::new(records, request.criteria.min_length, None, heap)),
        Question::Has(length) => Box::new(FindLongest::new(records, length, Some(length), heap)),
        Question::Stems(limits) => {
            Box::new(ListStems { records, limits, threads: request.threads, status: context.status })
        }
    })
}

impl Question {
    /// Whether the answer for a file is just the answers for its records, one after another, even without `--each`.
    pub fn is_answered_by_record(self) -> bool {
        matches!(self, Self::ListPaths(..) | Self::ListOutermostPaths | Self::Stems(_))
    }

    /// If this question works only on records, returns the flag or command to name in the error message when the input
    /// is a tree.
    pub fn flag_needing_records(self) -> Option<&'static str> {
        match self {
            Self::ListOutermostPaths => Some("--outermost"),
            Self::Stems(_) => Some("`stems`"),
            _ => None,
        }
    }

    /// If `--engine paper` cannot answer this question, returns what the error should name as the cause.
    pub fn feature_needing_default_engine(self) -> Option<&'static str> {
        match self {
            Self::ListPaths(..) | Self::ListOutermostPaths | Self::CountPaths(_) | Self::CountPathsByLength => {
                Some("listing or counting paths")
            }
            Self::ListCounts(_) => Some("--counts"),
            _ => None,
        }
    }
}
