//! Standard error: messages, and on a terminal a progress bar once the work has taken a second.

use std::fmt;
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use palintree::Progress;

const PATIENCE: Duration = Duration::from_secs(1);

pub struct Status(Mutex<State>);

struct State {
    /// When the work began, if a bar may be shown.
    started: Option<Instant>,
    bar: Option<ProgressBar>,
    /// Notes that may not be shown after all.
    held: Option<Vec<String>>,
}

impl Status {
    pub fn new() -> Self {
        Self(Mutex::new(State { started: io::stderr().is_terminal().then(Instant::now), bar: None, held: None }))
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn say(&self, message: fmt::Arguments<'_>) {
        self.clear();
        // With standard error closed there is nobody left to tell.
        let _ = io::stderr().write_all(format!("palintree: {message}\n").as_bytes());
    }

    /// Mentions something about the input that may not be what the user meant.
    pub fn note(&self, message: impl fmt::Display) {
        if let Some(held) = &mut self.state().held {
            return held.push(message.to_string());
        }
        self.say(format_args!("note: {message}"));
    }

    /// Runs an attempt that may be given up, and returns its notes instead of showing them.
    pub fn holding_notes<T>(&self, attempt: impl FnOnce() -> T) -> (T, Vec<String>) {
        self.state().held = Some(Vec::new());
        (attempt(), self.state().held.take().unwrap_or_default())
    }

    /// Shows that `done` of the `total` units of `stage` are finished. A total of 0 is unknown.
    pub fn show(&self, stage: &'static str, done: u64, total: u64) {
        let mut state = self.state();
        let Some(started) = state.started.filter(|started| started.elapsed() >= PATIENCE) else { return };
        let bar = state.bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{msg:9} {wide_bar} {percent:>3}% {elapsed:>4}");
            let bar = ProgressBar::new(total).with_elapsed(started.elapsed());
            bar.with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        });
        bar.update(|state| {
            state.set_len(if total == 0 { u64::MAX } else { total });
            state.set_pos(done);
        });
        bar.set_message(stage);
    }

    /// A progress hook for the library.
    pub fn hook(&self, stage: &'static str) -> impl Fn(Progress) -> ControlFlow<()> {
        move |progress| {
            self.show(stage, progress.done(), progress.total());
            ControlFlow::Continue(())
        }
    }

    /// Takes the bar off the screen for good, because results are going there.
    pub fn hide(&self) {
        self.state().started = None;
        self.clear();
    }

    /// Takes the bar off the screen, to make way for other text.
    pub fn clear(&self) {
        if let Some(bar) = self.state().bar.take() {
            bar.finish_and_clear();
        }
    }
}

impl Drop for Status {
    fn drop(&mut self) {
        self.clear();
    }
}
