//! A thread that watches a computation: it shows progress, and ends work that outlasts its budget.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use polytower_rings::budget::{self, parallel::lock};
use polytower_rings::{Budget, Error, ErrorKind, Result};

use crate::streams::{self, Stop};

const TICK: Duration = Duration::from_millis(50);
/// Shorter work shows no progress.
const QUIET_START: Duration = Duration::from_secs(1);

/// Watches until it is dropped. Its thread starts only when there is a use for it.
#[derive(Default)]
pub struct Watch {
    enforced: Option<Budget>,
    progress: Arc<Mutex<Progress>>,
    thread: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Watch {
    /// A watch that, once started, ends the process if work goes on after `budget` is spent.
    pub fn enforcing(budget: Budget) -> Self {
        Self { enforced: Some(budget), progress: Arc::default(), thread: None }
    }

    pub fn start(&mut self) {
        if self.thread.is_some() {
            return;
        }
        let (alive, dropped) = mpsc::channel();
        let (enforced, progress) = (self.enforced.take(), Arc::clone(&self.progress));
        let watch = move || {
            let tick = || {
                lock(&progress).draw();
                dropped.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout)
            };
            let Some(budget) = enforced else { return while tick() {} };
            if let Err(error) = budget.run(|| outlast(tick)) {
                lock(&progress).erase();
                std::process::exit(Stop::from(error).report().into());
            }
        };
        // If the system has no thread to give, the work still checks its own budget.
        self.thread = thread::Builder::new().spawn(watch).ok().map(|thread| (alive, thread));
    }

    /// Counts the time from now, and shows it if standard error is a terminal.
    pub fn show_progress(&mut self) {
        if io::stderr().is_terminal() {
            lock(&self.progress).start = Some(Instant::now());
            self.start();
        }
    }

    /// Prints a result, with the progress out of its way.
    pub fn print(&self, line: &str) -> Result<(), Stop> {
        // The lock is not held while writing, which a slow reader can block past the time limit.
        let start = lock(&self.progress).suspend();
        let outcome = streams::print(line);
        lock(&self.progress).start = start;
        outcome
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        if let Some((alive, thread)) = self.thread.take() {
            drop(alive);
            let _ = thread.join();
            lock(&self.progress).erase();
        }
    }
}

/// Goes on while `tick` does, and fails once the budget has stayed spent for the time of grace.
fn outlast(tick: impl Fn() -> bool) -> Result<()> {
    let mut ticks_over = 0;
    while tick() {
        let check = budget::guard(|| {
            budget::spend(usize::MAX);
            Ok(())
        });
        match check {
            Ok(()) => ticks_over = 0,
            Err(error) if ticks_over >= ticks_of_grace(&error) => return Err(error),
            Err(_) => ticks_over += 1,
        }
    }
    Ok(())
}

/// Work normally notices a spent budget by itself, and is given time to report its line and column.
/// Memory keeps growing meanwhile, so it is given less.
fn ticks_of_grace(error: &Error) -> u32 {
    if error.kind() == ErrorKind::OutOfMemory { 4 } else { 20 }
}

/// The line of progress on standard error.
#[derive(Default)]
struct Progress {
    /// When the work began, if progress is to be shown.
    start: Option<Instant>,
    /// The seconds and the width of the line on the screen.
    shown: Option<(u64, usize)>,
}

impl Progress {
    fn draw(&mut self) {
        let elapsed = self.start.map_or(Duration::ZERO, |start| start.elapsed());
        let seconds = elapsed.as_secs();
        if elapsed < QUIET_START || self.shown.is_some_and(|(shown, _)| shown == seconds) {
            return;
        }
        let memory = memory_stats::memory_stats().map(|used| format!(", {} MiB", used.physical_mem >> 20));
        let line = format!("computing: {seconds} s{} (Ctrl-C stops)", memory.unwrap_or_default());
        self.erase();
        streams::tell(&line);
        self.shown = Some((seconds, line.len()));
    }

    /// Uses spaces, which every terminal understands. Two more cover an echoed `^C`.
    fn erase(&mut self) {
        if let Some((_, width)) = self.shown.take() {
            streams::tell(&format!("\r{}\r", " ".repeat(width + 2)));
        }
    }

    fn suspend(&mut self) -> Option<Instant> {
        self.erase();
        self.start.take()
    }
}
