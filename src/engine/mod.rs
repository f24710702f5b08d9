//! The engines, and what a query asks of them. They see only edges: every length here counts edges.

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
