//! Finds stems: two arms that pair, with a spacer between them and perhaps a few mismatches.
//!
//! A *pair* is written as the [`Span`](super::text::Span) from its left letter to its right letter, and its *length*
//! is the length of that span. A stem is *short* if its length is less than the greatest spacer plus a margin, and
//! *long* otherwise. Short stems are found from their outermost pairs, a window of starts at a time. A long stem can
//! start anywhere before its centre, so a first pass over the record notes where the long stems lie.
//!
//! Bit planes and seeds only propose pairs. `measure` decides each proposal from the record's bytes.
//! `docs/strings.md` gives the arguments and the costs.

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
