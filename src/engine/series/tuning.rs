//! The thresholds that decide when the default engine takes a shortcut, such as a sweep in place of a cut. Tests switch
//! the shortcuts off, so that even the smallest trees exercise the code that is meant for large trees.
//!
//! Terms such as *sweep*, *piece*, *cut* and *bundle* are defined in `docs/glossary.md`.

use crate::sumset::Method;

/// The settings of the default engine. All but `stores_around_cores` affect only the time taken, and never the answer.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// Whether a piece that is a path is searched by one pass of an eertree, instead of being swept or cut.
    pub path_pass: bool,
    /// For each node that a sweep visits, the sweep's budget grows by `sweep_steps` × log₂(the number of edges in the
    /// piece) steps. That logarithm is about how many levels of cuts the piece would need without the sweep. Setting
    /// this field to 0 turns sweeps off.
    pub sweep_steps: u32,
    /// In a small tree (see `Tree::is_small`), a sweep starts with a budget of at least this many steps. The default is
    /// large because in such a tree, cuts and bundles take more time to set up than they save over a sweep.
    pub small_tree_steps: u32,
    /// If a series has at most this many palindromic prefixes, a separate walk starts from each prefix. A longer series
    /// is searched all at once, by following its spine.
    pub walked_prefixes: u32,
    /// Before it sweeps or cuts a piece, the search can remove each leaf whose edge has a symbol that no other edge of
    /// the piece has, not even mirrored. It looks for such leaves only if the alphabet has at least this many symbols
    /// and the piece has at least this many edges.
    pub symbols_for_unique_leaves: usize,
    /// If this is set, every sumset is computed by the `Method` given here, instead of by the one that is estimated to
    /// be the cheapest.
    pub sumset: Option<Method>,
    /// Whether to apply the rule that keeps a word from being counted twice when it lies in two bundles
    /// (`docs/design.md`, section 7, "One word in two bundles"). One test turns the rule off, to show that the tests
    /// would detect the words that are then counted twice.
    pub stores_around_cores: bool,
}

impl Tuning {
    /// The settings that every query uses outside of tests.
    pub const DEFAULT: Self = Self {
        path_pass: true,
        sweep_steps: 2,
        small_tree_steps: 1 << 14,
        walked_prefixes: 3,
        symbols_for_unique_leaves: 32,
        sumset: None,
        stores_around_cores: true,
    };
}
