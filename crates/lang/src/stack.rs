//! Room on the stack for nested expressions.

/// Enough for one level of nesting and the computation at its foot, even without optimisation.
const NEEDED: usize = 512 << 10;
const SEGMENT: usize = 4 << 20;

/// Runs one level of a recursion, on more stack if the thread has little left.
pub(crate) fn with_room<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(NEEDED, SEGMENT, level)
}
