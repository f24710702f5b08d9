//! Progress reports and cancellation.

use core::ops::{ControlFlow, Range};

use crate::error::{Halt, HaltResult};

/// How much of a call to the library is finished. It is the argument of the hook, the callback that you set with
/// [`Options::progress`](crate::Options::progress).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Progress {
    done: u64,
    total: u64,
}

impl Progress {
    /// The number of units of work that are finished. It never decreases during one call to the library, and never
    /// exceeds [`total`](Self::total).
    pub fn done(&self) -> u64 {
        self.done
    }

    /// The number of units of work in the whole call, which is at least 1. Some units take longer than others.
    pub fn total(&self) -> u64 {
        self.total
    }
}

/// The caller's progress hook. It cancels the call by returning `Break`.
pub(crate) type Hook<'h> = &'h dyn Fn(Progress) -> ControlFlow<()>;

/// The number of steps (see [`ProgressTracker`]) between two calls of the hook. This number of steps takes well under a
/// millisecond.
const STEPS_PER_POLL: usize = 1 << 14;
const STEPS_PER_BATCH: usize = 1 << 10;

#[cfg(all(feature = "internals", feature = "std"))]
std::thread_local! {
    /// The number of steps between two calls of a hook on this thread. Tests lower it, so that even a small job can be
    /// cancelled at any point.
    pub static POLL_INTERVAL: core::cell::Cell<usize> = const { core::cell::Cell::new(STEPS_PER_POLL) };
}

/// Counts the work of one call of the library, and calls the progress hook at the first step and at intervals after
/// that.
///
/// It counts two things, *steps* and *units*. A step is a few nanoseconds of work, and the number of steps decides when
/// the hook is called next. Units measure how much of the whole call is finished, and are what the hook is told.
pub(crate) struct ProgressTracker<'h> {
    hook: Option<Hook<'h>>,
    progress: Progress,
    /// The number of units that are finished. It falls when work has to be repeated. The hook is told `progress.done`
    /// instead, which keeps its old value until this number has caught up.
    done: u64,
    units_per_step: u64,
    steps_to_poll: usize,
}

impl<'h> ProgressTracker<'h> {
    pub fn new(hook: Option<Hook<'h>>) -> Self {
        Self { hook, progress: Progress { done: 0, total: 1 }, done: 0, units_per_step: 1, steps_to_poll: 0 }
    }

    /// Sets the number of units in the whole call. Use it once, before the first step.
    pub fn plan(&mut self, total: u64) {
        self.progress.total = total.max(1);
    }

    /// Sets the number of finished units to `done`, out of the total that [`plan`](Self::plan) set.
    #[inline]
    pub fn arrive_at(&mut self, done: u64) {
        self.done = done;
    }

    /// Sets how many units [`advance`](Self::advance) counts as finished for each step. The default is one.
    #[inline]
    pub fn set_units_per_step(&mut self, units: u64) {
        self.units_per_step = units;
    }

    /// Like [`tick`](Self::tick), but also counts `units_per_step` units as finished for each step.
    #[inline]
    pub fn advance(&mut self, steps: usize) -> HaltResult {
        self.done += steps as u64 * self.units_per_step;
        self.tick(steps)
    }

    /// Counts `steps` steps of a few nanoseconds each, and calls the hook if it is due. Fails if the hook cancels.
    #[inline]
    pub fn tick(&mut self, steps: usize) -> HaltResult {
        if steps < self.steps_to_poll {
            self.steps_to_poll -= steps;
            return Ok(());
        }
        self.poll()
    }

    /// Yields `range` as consecutive shorter ranges, and calls [`tick`](Self::tick) once for each of those ranges,
    /// counting one step for each index in it. This is for loops whose steps are so short that counting each one would
    /// slow them down.
    #[inline]
    pub fn batches(&mut self, range: Range<usize>) -> impl Iterator<Item = HaltResult<Range<usize>>> {
        range.clone().step_by(STEPS_PER_BATCH).map(move |start| {
            let steps = STEPS_PER_BATCH.min(range.end - start);
            self.tick(steps).map(|()| start..start + steps)
        })
    }

    #[cold]
    fn poll(&mut self) -> HaltResult {
        self.steps_to_poll = STEPS_PER_POLL;
        #[cfg(all(feature = "internals", feature = "std"))]
        POLL_INTERVAL.with(|steps| self.steps_to_poll = steps.get());
        self.progress.done = self.done.clamp(self.progress.done, self.progress.total);
        match self.hook.map(|hook| hook(self.progress)) {
            Some(ControlFlow::Break(())) => Err(Halt::Cancelled),
            _ => Ok(()),
        }
    }
}
