//! Thresholds and shortcuts, which tests switch off so that the smallest trees reach all of the code.

use crate::sumset::Method;

/// The settings of the default engine. All but `stores_around_cores` affect only the time taken, and never the answer.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// Whether a piece that is a path gets one eertree pass.
    pub path_pass: bool,
    /// For each node that a sweep visits, its budget grows by this many steps times log₂ of the piece's edges, which is
    /// about how many levels of cuts the piece would otherwise need. 0 turns sweeps off.
    pub sweep_steps: u32,
    /// The initial budget of a sweep in a small tree (see `Tree::is_small`), in steps. It is large because in such a
    /// tree, cuts and bundles cost more to set up than they save.
    pub small_tree_steps: u32,
    /// A series of more prefixes than this gets a spine. In a shorter series, each prefix starts a walk.
    pub walked_members: u32,
    /// The search removes leaves whose letter occurs only once in a piece, but only if the alphabet has at least this
    /// many symbols and the piece has at least this many edges.
    pub symbols_for_unique_leaves: usize,
    /// A method to use for every sumset, whatever it costs.
    pub sumset: Option<Method>,
    /// Whether to apply the rule that keeps a word from being counted twice when it lies in two bundles
    /// (`docs/design.md`, section 7, "One word in two bundles"). One test turns the rule off, to show that the other
    /// tests would notice.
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
