//! Finds stems: two arms that pair, with a spacer between them and perhaps a few mismatches.
//!
//! A *pair* is two letters at equal distances from a stem's centre. It is written as the [`Span`](super::text::Span)
//! from its left letter to its right letter, and its *length* is the length of that span. A stem's length is that of
//! its outermost pair. A stem is *long* if its length is at least `max_spacer + 2 * margin`, where `margin` is 12 or
//! more (see `limits.rs`), and *short* otherwise. Short stems are found from their outermost pairs, for one *window* (a
//! range of start offsets) at a time. A long stem can start any distance before its centre, so a search of one window
//! could not find it. Instead, a *first pass* over the record notes where the long stems lie.
//!
//! Two fast methods, bit planes (`planes.rs`) and seeds (`seeds.rs`), propose pairs that may belong to a stem.
//! `measure.rs` checks each proposal against the record's bytes. `docs/strings.md` explains why the methods are right,
//! and gives their costs.

mod classes;
mod kernel;
mod limits;
mod listing;
mod long;
mod measure;
mod merge;
mod options;
mod periods;
mod plan;
mod planes;
mod search;
mod seeds;
mod short;
mod stem;
mod vectors;

pub(super) use listing::StemListing;
pub use options::StemOptions;
#[cfg(feature = "internals")]
pub use options::{StemMethod, StemTuning};
pub use search::{StemSearch, StemSearchBuilder};
pub use stem::Stem;
