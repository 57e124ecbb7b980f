//! Running the engine from Python: without the GIL, within limits, and open to Ctrl-C.

use std::cell::{Cell, RefCell};
use std::thread;
use std::time::{Duration, Instant};

use polytower_rings::{Budget, Error, ErrorKind, Result};
use pyo3::exceptions::{
    PyArithmeticError, PyMemoryError, PyNotImplementedError, PyOSError, PyOverflowError, PyTimeoutError,
    PyValueError, PyZeroDivisionError,
};
use pyo3::prelude::*;

/// Looking for signals takes the GIL, which a busy Python thread is slow to give up.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

thread_local! {
    static LIMITS: Cell<Limits> = Cell::default();
    static LAST_LOOK: Cell<Instant> = Cell::new(Instant::now());
    /// What a signal handler raised, on its way through the engine.
    static INTERRUPTION: RefCell<Option<PyErr>> = const { RefCell::new(None) };
    /// What a rule raised. The engine drops the failures of calls that it has postponed.
    static RULE_FAILURE: RefCell<Option<PyErr>> = const { RefCell::new(None) };
}

/// What the computations of one Python thread may use.
#[pyclass(frozen, module = "polytower._core")]
#[derive(Clone, Copy, Default)]
pub struct Limits {
    deadline: Option<(Instant, Duration)>,
    max_memory: Option<u64>,
    threads: Option<usize>,
}

#[pymethods]
impl Limits {
    /// Tightens the limits of this thread, and returns those that it had.
    #[staticmethod]
    fn tighten(timeout: Option<f64>, max_memory: Option<u64>, threads: Option<usize>) -> Self {
        let outer = LIMITS.get();
        let timeout = timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        let deadline = timeout.and_then(|timeout| Some((Instant::now().checked_add(timeout)?, timeout)));
        LIMITS.replace(Self {
            deadline: outer.deadline.into_iter().chain(deadline).min(),
            max_memory: outer.max_memory.into_iter().chain(max_memory).min(),
            threads: threads.or(outer.threads),
        })
    }

    /// Makes these the limits of this thread again.
    fn restore(&self) {
        LIMITS.set(*self);
    }
}

impl Limits {
    fn budget(self) -> Budget {
        let caller = thread::current().id();
        let mut budget =
            Budget::new().with_interrupt(move || thread::current().id() == caller && signalled());
        if let Some((deadline, _)) = self.deadline {
            budget = budget.with_timeout(deadline.saturating_duration_since(Instant::now()));
        }
        if let Some(bytes) = self.max_memory {
            budget = budget.with_max_memory(bytes);
        }
        match self.threads {
            Some(threads) => budget.with_threads(threads),
            None => budget,
        }
    }
}

fn signalled() -> bool {
    if LAST_LOOK.get().elapsed() >= SIGNAL_INTERVAL {
        if let Some(Err(raised)) = Python::try_attach(|py| py.check_signals()) {
            INTERRUPTION.set(Some(raised));
        }
        LAST_LOOK.set(Instant::now());
    }
    INTERRUPTION.with_borrow(Option::is_some)
}

/// Runs `work`, which calls no rule written in Python.
pub fn compute<T: Send>(py: Python<'_>, work: impl FnOnce() -> Result<T> + Send) -> PyResult<T> {
    compute_with_rules(py, false, work)
}

/// Runs `work`. If it may call a rule, it stays on this thread: only there do Ctrl-C and the
/// debugger reach the rule, and much of Sage works nowhere else.
pub fn compute_with_rules<T: Send>(
    py: Python<'_>,
    has_rules: bool,
    work: impl FnOnce() -> Result<T> + Send,
) -> PyResult<T> {
    let limits = LIMITS.get();
    let budget = if has_rules { limits.budget().with_threads(1) } else { limits.budget() };
    let outcome = py.detach(|| budget.run(work));
    let rule_failure = RULE_FAILURE.take();
    if let Some(raised) = INTERRUPTION.take() {
        return Err(raised);
    }
    outcome.map_err(|error| match (error.kind(), rule_failure, limits.deadline) {
        (ErrorKind::Cancelled, Some(raised), _) => raised,
        (ErrorKind::OutOfTime, _, Some((_, timeout))) => {
            PyTimeoutError::new_err(format!("the time limit of {} s was reached", timeout.as_secs_f64()))
        }
        _ => exception(error),
    })
}

/// The error that carries the exception of a rule out to [`compute_with_rules`].
pub fn rule_failure(raised: PyErr) -> Error {
    drop(RULE_FAILURE.replace(Some(raised)));
    Error::new(ErrorKind::Cancelled, "the rule of a basis raised an exception")
}

/// The built-in exception for an error.
pub fn exception(error: Error) -> PyErr {
    let message = error.to_string();
    match error.kind() {
        ErrorKind::DivisionByZero => PyZeroDivisionError::new_err(message),
        ErrorKind::NotDivisible => PyArithmeticError::new_err(message),
        ErrorKind::Unsupported => PyNotImplementedError::new_err(message),
        ErrorKind::TooLarge => PyOverflowError::new_err(message),
        ErrorKind::OutOfTime => PyTimeoutError::new_err(message),
        ErrorKind::OutOfMemory => PyMemoryError::new_err(message),
        ErrorKind::Io => PyOSError::new_err(message),
        _ => PyValueError::new_err(message),
    }
}
