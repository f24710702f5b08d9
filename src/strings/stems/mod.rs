//! Finds the stems (inverted repeats) of a record. A stem has two arms with a spacer between them, and the second arm
//! is the first one reversed and with each letter replaced by its mirror, apart from a limited number of mismatches.
//!
//! A *pair* is two letters at equal distances from a stem's centre. It is represented by a [`Span`](super::text::Span),
//! the range of the record from its left letter to its right letter, and its *length* is the length of that span. A
//! stem's length is that of its outermost pair, so it covers both arms and the spacer. A stem is *long* if its length
//! is at least `max_spacer + 2 * margin`, and *short* otherwise. Here `max_spacer` is the longest spacer that the
//! caller allows, so the arms of a long stem have at least `margin` pairs. `margin` is normally 12 or more, because
//! that many pairs rarely all match by chance (see `limits.rs`). Short stems are found by looking for their outermost
//! pairs, in one *window* (a range of places in the record where a stem may start) at a time. That works because a
//! short stem ends within a fixed distance of its start. A long stem can extend any distance beyond the window in which
//! it starts, so looking near that window could not find it. Instead, a *first pass* over the record notes where the
//! long stems lie.
//!
//! Two fast methods propose pairs that may belong to a stem. The *bit-plane* method (`planes.rs`) tests hundreds of
//! centres at once with bit operations, and the *seed* method (`seeds.rs`) looks up short words of the record in a hash
//! table. `measure.rs` then checks each proposed pair exactly, against the record's bytes. `docs/strings.md` explains
//! why the methods are right, and gives their costs.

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
