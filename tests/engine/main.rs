//! Tests of the tree queries, which compare them with brute force and with answers that are known in advance.

mod brute_force;
mod building;
mod bundles;
mod counts;
mod known;
mod maximal;
mod output_sensitive;
mod paths;
mod scale;
mod sumsets;
mod traits;
mod triples;
