//! Thresholds and shortcuts, which tests switch off so that the smallest trees reach all of the code.

use crate::sumset::Method;

/// The settings of the default engine. All but `stores_around_cores` affect only the time taken, and never the answer.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// Whether a piece that is a path gets one eertree pass.
    pub path_pass: bool,
    /// A sweep's budget for each node is this many steps times the levels of cuts that it would save. 0 turns sweeps
    /// off.
    pub sweep_steps: u32,
    /// The steps that a sweep of a small tree starts with. There, cuts and bundles cost more to set up than they save.
    pub small_tree_steps: u32,
    /// A series of more prefixes than this gets a spine. In a shorter series, each prefix starts a walk.
    pub walked_members: u32,
    /// Unique leaves are sought only if the alphabet has this many symbols, and the piece this many edges.
    pub symbols_for_unique_leaves: usize,
    /// A method to use for every sumset, whatever it costs.
    pub sumset: Option<Method>,
    /// Whether the rule is applied that counts a word once when it lies in two bundles. One test turns the rule off, to
    /// show that the other tests would notice.
    pub stores_around_cores: bool,
}

impl Tuning {
    /// The settings that every query uses outside of tests.
    pub const DEFAULT: Self = Self {
        path_pass: true,
        sweep_steps: 2,
        small_tree_steps: 1 << 14,
        walked_members: 3,
        symbols_for_unique_leaves: 32,
        sumset: None,
        stores_around_cores: true,
    };
}
