//! Data structures that answer questions about the paths of a tree in constant time. They are those of Lemmas 4.4 and
//! 4.5 in the paper that the README cites.
//!
//! [`PathIndex`] offers them on the caller's tree. The engine in `src/engine/paper` rebuilds them for the tries of
//! every cut, so each structure that this engine uses has a `load` method that replaces its contents and reuses its
//! memory.

mod ancestry;
mod common_ancestors;
mod factors;
mod index;
mod periods;

pub(crate) use ancestry::Ancestry;
pub(crate) use factors::{Codes, Dictionary, Label};
pub use index::PathIndex;
pub(crate) use periods::Periods;
