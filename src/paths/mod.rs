//! The data structures of the paper's Lemmas 4.4 and 4.5, which answer questions about paths in constant time.
//!
//! [`PathIndex`] offers them on the caller's tree. The paper's engine uses them on the tries of each cut in turn, so
//! each structure that it uses has a `load` method that replaces its contents and reuses its memory.

mod ancestry;
mod common_ancestors;
mod factors;
mod index;
mod periods;

pub(crate) use ancestry::Ancestry;
pub(crate) use factors::{Codes, Dictionary, Label};
pub use index::PathIndex;
pub(crate) use periods::Periods;
