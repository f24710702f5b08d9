//! The benchmarks. Each checks its answer against another method before it is timed.
//!
//! `cargo bench -- comb` runs those with `comb` in their names.

mod engines;
mod sumsets;

use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};

/// Short enough for a whole run to take a few minutes. The command line can ask for more.
fn brief() -> Criterion {
    Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_secs(1))
}

criterion_group!(name = benches; config = brief(); targets = engines::all, sumsets::all);
criterion_main!(benches);
