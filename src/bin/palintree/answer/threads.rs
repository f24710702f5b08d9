//! Runs jobs on several threads, and prints their output in the order in which the jobs were submitted.
//!
//! Each job writes its output into a bounded channel of its own. A job is *unprinted* from when it is submitted until
//! all its output has been printed. Once the unprinted jobs outnumber the threads by `SPARE_JOBS`, the submitting
//! thread prints from the oldest job's channel until that job ends. If a later job fills its channel, that job waits
//! until it is the oldest unprinted job, so memory does not grow with the amount of output. This cannot deadlock: the
//! threads take jobs in the order of submission, so the oldest job gets a thread before any later job can block one.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, Sender, SyncSender, channel, sync_channel};
use std::sync::{Mutex, PoisonError};
use std::thread;

use crate::failure::{Failure, Result};
use crate::output::Writer;
use crate::status::Status;

/// How many bytes of output a job's channel holds. A job that has more to write must wait until its output is being
/// printed.
const OUTPUT_AHEAD: usize = 6 << 20;
/// The number of unprinted jobs may exceed the number of threads by this much, so that a thread that finishes early
/// finds another job in the queue.
const SPARE_JOBS: usize = 2;

/// A chunk of a job's output, or the failure that ended the job.
type Message = Result<Vec<u8>>;

/// A job on its way to a thread, with the channel for its output.
struct Task<Job> {
    job: Job,
    output: SyncSender<Message>,
}

/// The queue through which the caller of [`run_in_order`] submits jobs to the threads.
pub struct JobQueue<'q, 's, Job> {
    tasks: Sender<Task<Job>>,
    /// The output of each job that has not been printed yet, oldest first.
    unprinted: VecDeque<Receiver<Message>>,
    start_thread: &'q dyn Fn() -> io::Result<()>,
    threads_started: usize,
    thread_limit: usize,
    /// Set once a job has failed, or a write to `out` has failed. Nothing is printed after that.
    has_failed: bool,
    out: &'q mut Writer<'s>,
}

/// Calls `submit_all` on this thread, and returns once the output of every job that `submit_all` submitted has been
/// printed to `out`.
///
/// Each of the threads that run the jobs calls `new_worker` once to get a closure, and then calls that closure with
/// each job that it takes.
pub fn run_in_order<Job: Send, Worker: FnMut(Job, &mut Writer<'_>) -> Result, T>(
    thread_limit: usize,
    status: &Status,
    new_worker: impl Fn() -> Result<Worker> + Sync,
    out: &mut Writer<'_>,
    submit_all: impl FnOnce(&mut JobQueue<'_, '_, Job>) -> Result<T>,
) -> Result<T> {
    let (tasks, waiting) = channel::<Task<Job>>();
    let waiting = Mutex::new(waiting);
    let next_task = || waiting.lock().unwrap_or_else(PoisonError::into_inner).recv().ok();
    let work = || {
        let mut worker = None;
        while let Some(Task { job, output }) = next_task() {
            let mut out = Writer::to(ChannelWriter(&output), status);
            let ready_worker = match &mut worker {
                Some(worker) => Ok(worker),
                none => new_worker().map(|worker| none.insert(worker)),
            };
            // A panic is caught and reported. If the panic were allowed to end the thread, queued jobs could wait for
            // ever, and this job's channel would close as if the output were complete.
            let outcome = catch_unwind(AssertUnwindSafe(|| ready_worker?(job, &mut out)))
                .unwrap_or_else(|_| Err(Failure::new("a thread failed because of a bug in palintree")));
            if let Err(failure) = outcome.and(out.flush()) {
                // Sending fails only if an earlier failure has closed the channel. That earlier failure is reported.
                let _ = output.send(Err(failure));
            }
        }
    };
    thread::scope(|scope| {
        let start_thread = &|| thread::Builder::new().spawn_scoped(scope, work).map(drop);
        let unprinted = VecDeque::new();
        let mut queue =
            JobQueue { tasks, unprinted, start_thread, threads_started: 0, thread_limit, has_failed: false, out };
        let outcome = submit_all(&mut queue);
        queue.print_all()?;
        outcome
    })
}

impl<'s, Job> JobQueue<'_, 's, Job> {
    /// Hands `job` to a thread. If too many jobs are unprinted, first waits for the oldest and prints its output.
    pub fn submit(&mut self, job: Job) -> Result {
        if self.has_failed {
            return Ok(());
        }
        // The threads are started one at a time, as jobs are submitted, so that an input with few jobs does not pay for
        // starting many threads.
        if self.threads_started < self.thread_limit {
            match (self.start_thread)() {
                Ok(()) => self.threads_started += 1,
                Err(_) if self.threads_started > 0 => self.thread_limit = self.threads_started,
                Err(error) => {
                    return Err(Failure::new(format_args!("cannot start a thread: {error}; use --threads 1")));
                }
            }
        }
        self.print_until(self.thread_limit + SPARE_JOBS - 1)?;
        let (output, receiver) = sync_channel(OUTPUT_AHEAD / Writer::CAPACITY);
        self.unprinted.push_back(receiver);
        self.tasks.send(Task { job, output }).map_err(Failure::new)
    }

    /// Waits for every job that has been submitted so far, and prints the output of each. The caller may then print
    /// something of its own.
    pub fn print_all(&mut self) -> Result<&mut Writer<'s>> {
        self.print_until(0)?;
        Ok(self.out)
    }

    fn print_until(&mut self, jobs_left: usize) -> Result {
        while self.unprinted.len() > jobs_left
            && let Some(oldest) = self.unprinted.pop_front()
        {
            let printed = oldest.iter().try_for_each(|block| self.out.bytes(&block?).check());
            if printed.is_err() {
                // This closes the channels of the later jobs, which makes each of those jobs stop at its next write.
                self.unprinted.clear();
                self.has_failed = true;
                return printed;
            }
        }
        Ok(())
    }
}

/// The destination of a job's [`Writer`].
struct ChannelWriter<'c>(&'c SyncSender<Message>);

impl Write for ChannelWriter<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.send(Ok(bytes.to_vec())).map_err(|_| io::ErrorKind::BrokenPipe)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
