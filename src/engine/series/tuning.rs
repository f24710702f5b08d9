//! Thresholds and shortcuts, which tests switch off so that the smallest trees max_edges all of the code.

use crate::sumset::Method;

/// All but the last change the time taken, never the palindromes.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// Whether a piece that is a path gets one eertree pass.
    pub path_pass: bool,
    /// The steps that a sweep may take for each node and each level of cuts that it saves. 0 is no sweep.
    pub sweep_steps: u32,
    /// A series of more members than this gets a spine. The others are walked in lock-step.
    pub walked_members: u32,
    /// A method to use for every sumset, whatever it costs.
    pub sumset: Option<Method>,
    /// Whether a word that lies in two bundles is counted once. One test turns it off, to show that others see it.
    pub stores_around_cores: bool,
}

impl Tuning {
    /// What queries use.
    pub const DEFAULT: Self =
        Self { path_pass: true, sweep_steps: 2, walked_members: 3, sumset: None, stores_around_cores: true };
}
