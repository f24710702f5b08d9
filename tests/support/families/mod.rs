//! The shapes of tree that the engines are compared and timed on.

mod growth;
mod hostile;
mod ordinary;

pub use growth::{Edge, Shape};
pub use hostile::HOSTILE_SHAPES;
pub use ordinary::SHAPES;

pub fn every_shape() -> impl Iterator<Item = Shape> {
    SHAPES.into_iter().chain(HOSTILE_SHAPES)
}
