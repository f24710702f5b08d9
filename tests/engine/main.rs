//! The library against the definition.

mod brute_force;
mod building;
mod bundles;
mod known;
mod scale;
mod sumsets;
