//! The shapes of tree that the engines are compared and timed on.

mod growth;
mod hostile;
mod ordinary;

pub use growth::{Edge, Shape};
pub use hostile::HOSTILE_SHAPES;
pub use ordinary::ORDINARY_SHAPES;

pub fn every_shape() -> impl Iterator<Item = Shape> {
    ORDINARY_SHAPES.into_iter().chain(HOSTILE_SHAPES)
}
