//! Independent tasks on several threads, under the budget of the caller.
//!
//! Threads live for one call. A standing pool would hang in the child of a `fork`, which is how
//! Sage's `@parallel` and Python's `multiprocessing` start their workers.

use std::cell::Cell;
use std::ops::{Deref, DerefMut};
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError, mpsc};
use std::thread;

use super::fork::{Holding, Newcomer};
use super::{Addresses, Budget, POLL_INTERVAL, Scope, check, cores, or_refuse};
use crate::{Error, Result};

/// Below this many steps, starting a thread costs more than it saves.
const WORTH_A_THREAD: usize = 40_000;
/// What glibc may map at once for a new thread's own heap.
const ADDRESSES_OF_A_THREAD: u64 = 128 << 20;

thread_local! {
    static IN_TASK: Cell<bool> = const { Cell::new(false) };
}

/// How many threads a job of about `steps` steps should use.
pub fn threads_for(steps: usize) -> usize {
    if steps < WORTH_A_THREAD || IN_TASK.get() {
        return 1;
    }
    let chosen = Scope::all().find_map(|scope| scope.budget.threads);
    chosen.unwrap_or_else(cores).min(2 * steps / WORTH_A_THREAD).min(256)
}

/// `task` of each item, in order. `steps` estimates the work of all of them together.
pub fn map<T: Send, U: Send>(items: Vec<T>, steps: usize, task: impl Fn(T) -> U + Sync) -> Vec<U> {
    in_batches(items, steps, &task)
}

#[inline(never)]
fn in_batches<T: Send, U: Send>(items: Vec<T>, steps: usize, task: &(dyn Fn(T) -> U + Sync)) -> Vec<U> {
    let (threads, mut results) = (threads_for(steps).min(items.len()), Vec::with_capacity(items.len()));
    if threads <= 1 {
        for item in items {
            results.push(task(item));
        }
        return results;
    }
    let mut slots = Vec::with_capacity(items.len());
    for item in items {
        slots.push((Some(item), None));
    }
    let size = slots.len().div_ceil(64 * threads);
    let batches = Mutex::new(slots.chunks_mut(size));
    let next = || lock(&batches).next();
    on_threads(threads, &|| {
        while let Some(batch) = next() {
            for (item, result) in batch {
                *result = item.take().map(task);
            }
        }
    });
    while let Some((_, Some(result))) = slots.pop() {
        results.push(result);
    }
    results.reverse();
    results
}

/// Locks a mutex whose data stays valid even if a holder was refused. A fork waits until it is unlocked.
#[inline(never)]
pub fn lock<T>(mutex: &Mutex<T>) -> Locked<'_, T> {
    Locked { guard: mutex.lock().unwrap_or_else(PoisonError::into_inner), _holding: Holding::begin() }
}

/// The data of a mutex, from [`lock`].
pub struct Locked<'a, T> {
    guard: MutexGuard<'a, T>,
    _holding: Holding,
}

impl<T> Deref for Locked<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.guard
    }
}

impl<T> DerefMut for Locked<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.guard
    }
}

/// Runs `work` on this thread and on up to `threads - 1` others. The first refusal stops them all.
pub fn on_threads(threads: usize, work: &(dyn Fn() + Sync)) {
    let affordable =
        Addresses::now().map_or(u64::MAX, |addresses| addresses.left / 2 / ADDRESSES_OF_A_THREAD);
    let others = (threads.saturating_sub(1) as u64).min(affordable);
    let team = Budget::new();
    let outer = Scope::current();
    let failure: OnceLock<Error> = OnceLock::new();
    let report = |outcome: Result<()>| {
        if let Err(error) = outcome {
            failure.get_or_init(|| error);
            team.canceller.cancel();
        }
    };
    let member = || {
        let was_in_task = IN_TASK.replace(true);
        let in_budget = || {
            team.run(|| {
                work();
                Ok(())
            })
        };
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| Scope::enter(outer.clone(), in_budget)));
        IN_TASK.set(was_in_task);
        // After a panic in a user's ring, the others must not wait for this thread's results.
        report(outcome.unwrap_or_else(|payload| {
            team.canceller.cancel();
            panic::resume_unwind(payload)
        }));
    };
    thread::scope(|scope| {
        let (alive, all_done) = mpsc::channel::<()>();
        for _ in 0..others {
            let (alive, newcomer) = (alive.clone(), Newcomer::expected());
            // If the system has no thread to give, the others do its share.
            let _ = thread::Builder::new().spawn_scoped(scope, || {
                let _alive = alive;
                newcomer.arrive();
                member();
            });
        }
        drop(alive);
        member();
        // An interrupt may be visible to the calling thread alone, so it keeps looking.
        while all_done.recv_timeout(POLL_INTERVAL) == Err(mpsc::RecvTimeoutError::Timeout) {
            report(check());
        }
    });
    or_refuse(failure.into_inner().map_or(Ok(()), Err));
}
