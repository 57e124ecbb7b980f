//! Time, memory, threads and cancellation.
//!
//! Ring operations return plain elements, so that algorithms read as mathematics. One that cannot
//! go on calls [`refuse`], which unwinds to the nearest [`guard`] or [`Budget::run`] and comes out
//! there as an ordinary `Err`. Every function of the library that returns a `Result` is guarded.

mod allowance;
#[doc(hidden)]
pub mod fork;
mod memory;
#[doc(hidden)]
pub mod parallel;
mod system;
mod unwinding;

use std::cell::{Cell, RefCell};
use std::fmt;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

pub(crate) use allowance::within_steps;
#[doc(hidden)]
pub use memory::{AllocatorHooks, default_memory, memory_to_share, release_memory};
#[doc(hidden)]
pub use system::{Addresses, file_size_limit};

use crate::{Error, ErrorKind, Result};

/// Steps between two looks at the clock: well under a millisecond of work.
const STEPS_PER_CHECK: usize = 1 << 14;
/// Asking the system for the memory in use costs microseconds, so it is done less often.
const POLL_INTERVAL: Duration = Duration::from_millis(4);
/// Smaller allocations are left to the periodic check.
const LARGE_ALLOCATION: f64 = (8 << 20) as f64;

/// What a computation may use. The default is unlimited time, all cores and most of the memory.
#[derive(Clone, Default)]
pub struct Budget {
    timeout: Option<Duration>,
    max_memory: Option<u64>,
    threads: Option<usize>,
    interrupted: Option<Arc<dyn Fn() -> bool + Send + Sync>>,
    canceller: Canceller,
}

/// Stops the computations of a [`Budget`] from another thread or a signal handler.
#[derive(Clone, Debug, Default)]
pub struct Canceller(Arc<AtomicBool>);

impl Canceller {
    /// Makes the running computation, and later ones, fail with [`ErrorKind::Cancelled`].
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Lets later computations run again.
    pub fn reset(&self) {
        self.0.store(false, Ordering::Relaxed);
    }
}

impl Budget {
    /// The default budget.
    pub fn new() -> Self {
        Self::default()
    }

    /// Limits each call of [`run`](Self::run) to this much wall-clock time.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Limits the resident memory of the whole process, in bytes.
    #[must_use]
    pub fn with_max_memory(self, bytes: u64) -> Self {
        Self { max_memory: Some(bytes), ..self }
    }

    /// Uses at most this many threads. Results never depend on it.
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads: Some(threads.max(1)), ..self }
    }

    /// Calls `interrupted` every few milliseconds, from any working thread; `true` cancels the work.
    #[must_use]
    pub fn with_interrupt(self, interrupted: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { interrupted: Some(Arc::new(interrupted)), ..self }
    }

    /// A handle that cancels the computations of this budget and of its clones.
    pub fn canceller(&self) -> Canceller {
        self.canceller.clone()
    }

    /// Runs `work` within this budget, and within any that encloses it.
    pub fn run<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let deadline = self.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        let scope = Scope { budget: self.clone(), deadline, outer: Scope::current() };
        Scope::enter(Some(Arc::new(scope)), || {
            check_deadlines(Instant::now())?;
            work()
        })
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget")
            .field("timeout", &self.timeout)
            .field("max_memory", &self.max_memory)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}

/// One running call of [`Budget::run`].
struct Scope {
    budget: Budget,
    deadline: Option<Instant>,
    outer: Option<Arc<Scope>>,
}

thread_local! {
    static SCOPE: RefCell<Option<Arc<Scope>>> = const { RefCell::new(None) };
    static GUARDED: Cell<bool> = const { Cell::new(false) };
    static STEPS_LEFT: Cell<usize> = const { Cell::new(STEPS_PER_CHECK) };
    static LAST_POLL: Cell<Option<Instant>> = const { Cell::new(None) };
    static MEMORY_HAS_JUMPED: Cell<bool> = const { Cell::new(false) };
    /// Forgotten at each poll and between computations, so that a change of affinity is followed.
    static CORES: Cell<Option<usize>> = const { Cell::new(None) };
}

impl Scope {
    fn current() -> Option<Arc<Self>> {
        SCOPE.with_borrow(Clone::clone)
    }

    /// The running scopes, innermost first.
    fn all() -> impl Iterator<Item = Arc<Self>> {
        std::iter::successors(Self::current(), |scope| scope.outer.clone())
    }

    fn enter<T>(scope: Option<Arc<Self>>, work: impl FnOnce() -> Result<T>) -> Result<T> {
        struct Restore(Option<Arc<Scope>>);
        impl Drop for Restore {
            fn drop(&mut self) {
                SCOPE.set(self.0.take());
            }
        }
        let _restore = Restore(SCOPE.replace(scope));
        guard(work)
    }
}

struct Refusal(Error);

/// Runs `work`, and turns a call of [`refuse`] inside it into an `Err`.
pub fn guard<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let (mut work, mut outcome) = (Some(work), None);
    match catch_refusal(&mut || outcome = work.take().map(|work| work())) {
        Some(error) => Err(error),
        None => outcome.expect("work that is not refused has an outcome"),
    }
}

#[inline(never)]
fn catch_refusal(work: &mut dyn FnMut()) -> Option<Error> {
    let was_guarded = GUARDED.replace(true);
    if !was_guarded {
        CORES.set(None);
    }
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    GUARDED.set(was_guarded);
    Some(outcome.err()?.downcast::<Refusal>().unwrap_or_else(|other| panic::resume_unwind(other)).0)
}

/// Abandons the computation with `error`.
///
/// # Panics
/// Outside every [`guard`] and [`Budget::run`], where nothing could receive the error.
#[cold]
pub fn refuse(error: Error) -> ! {
    assert!(GUARDED.get(), "{error} (inside `Budget::run` this is an `Err`)");
    panic::resume_unwind(Box::new(Refusal(error)))
}

/// The value, or else a call of [`refuse`].
#[inline]
pub fn or_refuse<T>(result: Result<T>) -> T {
    result.unwrap_or_else(|error| refuse(error))
}

/// Accounts for `steps` small units of work. Every long loop calls it, and so obeys the budget.
#[inline]
pub fn spend(steps: usize) {
    match STEPS_LEFT.get().checked_sub(steps) {
        Some(left) => STEPS_LEFT.set(left),
        None => spend_past_check(steps),
    }
}

#[cold]
#[inline(never)]
fn spend_past_check(steps: usize) {
    allowance::charge(steps.saturating_add(STEPS_PER_CHECK - STEPS_LEFT.get()));
}

/// Refuses at once if `count` more items of `size` bytes would not fit in the memory budget.
#[inline]
pub fn reserve(count: f64, size: usize) {
    let bytes = count * size as f64;
    if bytes >= LARGE_ALLOCATION {
        reserve_large(bytes);
    }
}

#[cold]
#[inline(never)]
fn reserve_large(bytes: f64) {
    // Optional work ends here, before it asks for memory that it could not even fill.
    spend((bytes / 8.0) as usize);
    or_refuse(check_memory(bytes));
}

/// Whether this many more bytes would fit, for choosing a method before it starts.
pub(crate) fn has_room(bytes: f64) -> bool {
    bytes < LARGE_ALLOCATION || check_memory(bytes).is_ok()
}

/// Accounts for `steps` where a refusal cannot be made, as in an allocator.
#[doc(hidden)]
#[inline]
pub fn spend_later(steps: usize) {
    STEPS_LEFT.set(STEPS_LEFT.get().saturating_sub(steps));
}

/// Makes the next step of this thread look at the memory. An allocator may call it.
#[doc(hidden)]
pub fn check_memory_soon() {
    MEMORY_HAS_JUMPED.set(true);
    allowance::refund(STEPS_LEFT.replace(0));
}

#[cold]
fn check() -> Result<()> {
    STEPS_LEFT.set(STEPS_PER_CHECK);
    fork::give_way();
    let now = Instant::now();
    check_deadlines(now)?;
    if MEMORY_HAS_JUMPED.take() {
        check_memory(0.0)?;
    }
    match LAST_POLL.get() {
        Some(last) if now - last < POLL_INTERVAL => return Ok(()),
        // Short programs never pay for a look at the system.
        None => {
            LAST_POLL.set(Some(now));
            return Ok(());
        }
        Some(_) => LAST_POLL.set(Some(now)),
    }
    CORES.set(None);
    if Scope::all().any(|scope| scope.budget.interrupted.as_ref().is_some_and(|poll| poll())) {
        return Err(cancelled());
    }
    check_memory(0.0)
}

fn cancelled() -> Error {
    Error::new(ErrorKind::Cancelled, "the computation was cancelled")
}

fn check_deadlines(now: Instant) -> Result<()> {
    for scope in Scope::all() {
        if scope.budget.canceller.0.load(Ordering::Relaxed) {
            return Err(cancelled());
        }
        if let (Some(deadline), Some(timeout)) = (scope.deadline, scope.budget.timeout)
            && now >= deadline
        {
            let message = format!("the time limit of {} s was reached", timeout.as_secs_f64());
            return Err(Error::new(ErrorKind::OutOfTime, message));
        }
    }
    Ok(())
}

fn check_memory(wanted: f64) -> Result<()> {
    memory::check(wanted, Scope::all().filter_map(|scope| scope.budget.max_memory).min())
}

fn cores() -> usize {
    let cores = CORES.get().unwrap_or_else(system::cores);
    CORES.set(Some(cores));
    cores
}
