//! `Records` against the definition, and what it promises about memory, hooks and misuse.

mod brute_force;
mod contract;
mod reference;
mod repeats;
mod stem_reference;
mod stems;
mod vectors;
