//! What the fuzz targets share.

use std::time::Duration;

use polytower_rings::Budget;

/// Runs `work` in little time and memory, so that a slow input shows a loop that ignores its budget.
pub fn within_a_small_budget(work: impl FnOnce()) {
    let budget =
        Budget::new().with_timeout(Duration::from_millis(50)).with_max_memory(1 << 30).with_threads(1);
    let _ = budget.run(|| {
        work();
        Ok(())
    });
}

/// Whether a refusal comes from a limit, and so says nothing about the input.
pub fn is_at_a_limit(message: &str) -> bool {
    message.contains("limit")
}
