//! Writes messages to standard error. If standard error is a terminal, it also shows a progress bar there once the
//! program has run for a second.

use std::fmt;
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use palintree::Progress;

/// The progress bar appears only after the program has run for this long.
const BAR_DELAY: Duration = Duration::from_secs(1);

/// The program's only writer to standard error once the arguments have been parsed. Having a single writer keeps
/// messages from being mixed into the progress bar. Threads may share a `Status`.
pub struct Status(Mutex<StatusState>);

/// The parts of [`Status`] that change.
struct StatusState {
    /// When the `Status` was made, or `None` if no bar may be shown.
    started: Option<Instant>,
    bar: Option<ProgressBar>,
    /// The notes (warnings) that [`Status::holding_notes`] has collected so far, or `None` if that method is not
    /// running.
    held: Option<Vec<String>>,
}

impl Status {
    pub fn new() -> Self {
        Self(Mutex::new(StatusState { started: io::stderr().is_terminal().then(Instant::now), bar: None, held: None }))
    }

    fn state(&self) -> MutexGuard<'_, StatusState> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn say(&self, message: fmt::Arguments<'_>) {
        self.clear();
        // A failure to write to standard error cannot be reported anywhere.
        let _ = io::stderr().write_all(format!("palintree: {message}\n").as_bytes());
    }

    /// Prints a note, which is a warning that the input, or the way it was read, may not be what the user meant.
    pub fn note(&self, message: impl fmt::Display) {
        if let Some(held) = &mut self.state().held {
            return held.push(message.to_string());
        }
        self.say(format_args!("note: {message}"));
    }

    /// Runs `attempt`, and returns its result together with the notes that it passed to `note`. Those notes are not
    /// printed. A caller that tries one way of reading the input can then drop the notes if it settles on another way.
    pub fn holding_notes<T>(&self, attempt: impl FnOnce() -> T) -> (T, Vec<String>) {
        self.state().held = Some(Vec::new());
        (attempt(), self.state().held.take().unwrap_or_default())
    }

    /// Updates the progress bar to show that `done` of `total` steps are finished. `stage` is the bar's label, such as
    /// "searching". A total of 0 means that the total is unknown.
    pub fn show(&self, stage: &'static str, done: u64, total: u64) {
        let mut state = self.state();
        let Some(started) = state.started.filter(|started| started.elapsed() >= BAR_DELAY) else { return };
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

    /// Returns a callback through which the library can report its progress to the bar, under the label `stage`.
    pub fn hook(&self, stage: &'static str) -> impl Fn(Progress) -> ControlFlow<()> {
        move |progress| {
            self.show(stage, progress.done(), progress.total());
            ControlFlow::Continue(())
        }
    }

    /// Takes the bar off the screen for good. It is called when results are printed to the terminal, where the bar
    /// would get in their way.
    pub fn hide(&self) {
        self.state().started = None;
        self.clear();
    }

    /// Takes the bar off the screen, to make way for other text. The next call of `show` brings it back, unless `hide`
    /// has been called.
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
