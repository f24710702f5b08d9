//! Measures the work of a query in steps, which are the units of work that the library counts to decide when to call
//! (poll) the progress hook. Unlike a time, the number of steps is the same on every run.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use palintree::internals::POLL_INTERVAL;
use palintree::{Options, Query, Tree};

/// The number of steps that `question` takes, and its answer. The steps are counted by the calls of a progress hook,
/// which is set to be polled every `steps_per_poll` steps.
pub fn count_steps<T>(
    tree: &Tree<'_>,
    options: Options<'_, '_>,
    steps_per_poll: usize,
    question: impl FnOnce(&Query<'_, '_>) -> T,
) -> (u64, T) {
    let (polls, usual_interval) = (AtomicU64::new(0), POLL_INTERVAL.replace(steps_per_poll));
    let hook = |_| {
        polls.fetch_add(1, Relaxed);
        ControlFlow::Continue(())
    };
    let answer = question(&tree.with(&options.progress(&hook)));
    POLL_INTERVAL.set(usual_interval);
    (polls.into_inner() * steps_per_poll as u64, answer)
}
