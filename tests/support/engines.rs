//! The engines and tunings that the tests run. A tuning sets the thresholds at which the default engine takes its
//! shortcuts. All engines and tunings must give the same answers.

use palintree::internals::{Method, Tuning, tuned};
use palintree::{Engine, Options};

/// An engine with its tuning, and a name for failure messages.
#[derive(Clone, Copy)]
pub struct Setup {
    pub name: &'static str,
    pub options: Options<'static, 'static>,
    /// Only the default engine counts paths, and can limit a search to downward paths.
    pub is_default_engine: bool,
}

/// A tuning that cuts every piece instead of sweeping it, and searches every series along its spine. With it, even tiny
/// trees reach the code for cuts and spines.
pub const NO_SHORTCUTS: Tuning = Tuning {
    path_pass: false,
    sweep_steps: 0,
    walked_prefixes: 0,
    symbols_for_unique_leaves: usize::MAX,
    ..Tuning::DEFAULT
};

pub fn with_tuning(name: &'static str, tuning: Tuning) -> Setup {
    Setup { name, options: tuned(Options::new(), tuning), is_default_engine: true }
}

/// The setups that are quick enough to run on many thousands of trees. Some tests use only the first setup, which is
/// the default, or the first three, which add two tunings that never sweep.
pub fn engines() -> Vec<Setup> {
    vec![
        with_tuning("default", Tuning::DEFAULT),
        with_tuning("spines only", NO_SHORTCUTS),
        with_tuning("late spines", Tuning { walked_prefixes: 2, symbols_for_unique_leaves: 0, ..NO_SHORTCUTS }),
        with_tuning("sweep only", Tuning { sweep_steps: u32::MAX, ..NO_SHORTCUTS }),
        with_tuning(
            "tight sweep",
            Tuning {
                sweep_steps: 1,
                small_tree_steps: 0,
                walked_prefixes: 1,
                symbols_for_unique_leaves: 0,
                ..Tuning::DEFAULT
            },
        ),
        Setup { name: "paper", options: Options::new().engine(Engine::Paper), is_default_engine: false },
    ]
}

/// A setup with [`NO_SHORTCUTS`] that computes every sumset by `method`.
pub fn with_sumset(method: Method) -> Setup {
    with_tuning("forced sumset", Tuning { sumset: Some(method), ..NO_SHORTCUTS })
}
