//! Tests `Records` against brute force, and tests what it promises about memory, progress hooks and misuse.

mod brute_force;
mod contract;
mod reference;
mod repeats;
mod stem_reference;
mod stems;
mod vectors;
