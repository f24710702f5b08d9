//! The paper's engine beyond the cases that all engines share: its claims, and trees too large for brute force.

mod agreement;
mod claims;
