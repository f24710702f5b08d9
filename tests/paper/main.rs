//! Tests of the engine that follows the paper credited in the README. They check the paper's claims, and compare that
//! engine with the default engine on trees that are too large for brute force. `tests/engine` covers small trees.

mod agreement;
mod claims;
