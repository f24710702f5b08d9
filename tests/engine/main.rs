//! Tests of the tree queries, against the definition and against answers that are known.

mod brute_force;
mod building;
mod bundles;
mod counts;
mod known;
mod maximal;
mod output_sensitive;
mod positions;
mod scale;
mod sumsets;
mod traits;
mod triples;
