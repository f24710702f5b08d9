//! The paper's toolbox (Lemmas 4.4 and 4.5): constant-time questions about the paths of a forest.
//!
//! [`PathIndex`] offers it on the caller's tree. The paper's engine loads the same parts with one pair
//! of tries after another, which is why they can be loaded again without allocating.

mod ancestry;
mod common_ancestors;
mod factors;
mod index;
mod periods;

pub(crate) use ancestry::Ancestry;
pub(crate) use factors::{Codes, Dictionary, Label};
pub use index::PathIndex;
pub(crate) use periods::Periods;
