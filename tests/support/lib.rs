//! The code that palintree's tests, benchmarks and examples share.

pub mod cases;
pub mod check;
pub mod engines;
pub mod families;
pub mod random;
pub mod reference;
pub mod simple;
pub mod steps;
