//! The two search engines, `series` (the default) and `paper`, and the types through which a query uses them. An engine
//! reads symbols from edges, even if the caller put the letters on nodes. So a length in this module is a number of
//! edges, unless its comment says otherwise.

mod bundles;
mod collection;
pub(crate) mod eertree;
mod exits;
mod job;
mod lengths;
pub(crate) mod paper;
mod path_counts;
pub(crate) mod series;
mod sink;
pub(crate) mod store;
mod stored;
mod tally;

pub(crate) use collection::{Collection, EntryId};
pub(crate) use exits::Exits;
pub(crate) use job::{Alternative, Job};
pub(crate) use lengths::Lengths;
pub(crate) use path_counts::{CountReceiver, PathCounts};
pub(crate) use sink::{Receiver, Sink, WitnessNeed};
pub(crate) use tally::Tally;
