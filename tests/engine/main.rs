//! The library against the definition.

mod brute_force;
mod building;
mod bundles;
mod known;
mod positions;
mod scale;
mod sumsets;
mod traits;
