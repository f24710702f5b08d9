//! Every way to answer a query. All must pass the same cases.

use palintree::internals::{Method, Tuning, tuned};
use palintree::{Engine, Options};

#[derive(Clone, Copy)]
pub struct Setup {
    pub name: &'static str,
    pub options: Options<'static, 'static>,
    /// Whether it counts paths and restricts itself to downward ones.
    pub does_every_job: bool,
}

/// Only cuts and spines, so that the smallest trees reach the series code.
pub const NO_SHORTCUTS: Tuning = Tuning { path_pass: false, sweep_steps: 0, walked_members: 0, ..Tuning::DEFAULT };

pub fn with_tuning(name: &'static str, tuning: Tuning) -> Setup {
    Setup { name, options: tuned(Options::new(), tuning), does_every_job: true }
}

/// Those quick enough for many thousands of trees.
pub fn engines() -> Vec<Setup> {
    vec![
        with_tuning("default", Tuning::DEFAULT),
        with_tuning("spines only", NO_SHORTCUTS),
        with_tuning("late spines", Tuning { walked_members: 2, ..NO_SHORTCUTS }),
        with_tuning("sweep only", Tuning { sweep_steps: u32::MAX, ..NO_SHORTCUTS }),
        with_tuning("tight sweep", Tuning { sweep_steps: 1, walked_members: 1, ..Tuning::DEFAULT }),
        Setup { name: "paper", options: Options::new().engine(Engine::Paper), does_every_job: false },
    ]
}

pub fn with_sumset(method: Method) -> Setup {
    with_tuning("forced sumset", Tuning { sumset: Some(method), ..NO_SHORTCUTS })
}
