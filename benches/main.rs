//! The benchmarks. Each also checks its answer against that of a reference method.
//!
//! `cargo bench -- comb` runs the benchmarks with `comb` in their names.

mod engines;
mod sumsets;

use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};

/// Settings under which all the benchmarks together take a few minutes. Flags such as `--measurement-time` override
/// them.
fn brief() -> Criterion {
    Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_secs(1))
}

criterion_group!(name = benches; config = brief(); targets = engines::all, sumsets::all);
criterion_main!(benches);
