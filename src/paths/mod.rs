//! Data structures that answer questions about the paths of a tree in constant time. Examples are the distance between
//! two nodes, and whether two paths spell the same word. The structures come from Lemmas 4.4 and 4.5 of the paper that
//! the README cites.
//!
//! The public type [`PathIndex`] builds these structures for the caller's tree. The engine that follows the paper
//! (`src/engine/paper`) builds some of them anew for the tries of every cut, so each structure that this engine uses
//! has a `load` method that replaces its contents and reuses its memory.

mod ancestry;
mod common_ancestors;
mod factors;
mod index;
mod periods;

pub(crate) use ancestry::Ancestry;
pub(crate) use factors::{Codes, Dictionary, Label};
pub use index::PathIndex;
pub(crate) use periods::Periods;
