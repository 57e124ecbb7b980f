//! What the process uses, and what the machine allows.

use std::fs;
use std::path::Path;
use std::sync::OnceLock;

/// The default limit on systems that do not say how much memory they have.
const FALLBACK_LIMIT: u64 = 8 << 30;

pub(super) fn has_room(wanted: f64, limit: u64) -> bool {
    let fits = || resident() as f64 + wanted <= limit as f64;
    fits() || {
        return_freed_memory();
        fits()
    }
}

fn resident() -> u64 {
    memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem as u64)
}

static RELEASE: OnceLock<fn()> = OnceLock::new();

/// Names the function that makes the allocator of this program return its freed pages.
pub fn release_memory_with(release: fn()) {
    RELEASE.get_or_init(|| release);
}

/// Allocators keep freed pages, which would count against the computation after a refused one.
#[allow(unsafe_code)]
fn return_freed_memory() {
    RELEASE.get().into_iter().for_each(|release| release());
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        unsafe extern "C" {
            // Sound for every argument: it only releases pages that hold no allocation.
            safe fn malloc_trim(pad: usize) -> i32;
        }
        malloc_trim(0);
    }
}

pub(super) fn default_limit() -> u64 {
    static LIMIT: OnceLock<u64> = OnceLock::new();
    *LIMIT.get_or_init(|| {
        let free = number_after("/proc/meminfo", "MemAvailable:").map(|kib| kib * 1024 + resident());
        let physical = free.into_iter().chain(control_group_limits()).map(|bytes| bytes / 4 * 3);
        // These count reserved addresses, and a growing vector reserves twice what it uses.
        let addresses = ["Max data size", "Max address space"]
            .into_iter()
            .filter_map(|label| number_after("/proc/self/limits", label))
            .map(|bytes| bytes / 5 * 2);
        physical.chain(addresses).min().unwrap_or(FALLBACK_LIMIT)
    })
}

/// The limits of the control group of this process and of its ancestors, in both versions.
fn control_group_limits() -> Vec<u64> {
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let paths = groups.lines().filter_map(|line| line.splitn(3, ':').nth(2));
    paths
        .flat_map(|path| Path::new(path).ancestors())
        .flat_map(|group| {
            let group = group.display();
            [
                format!("/sys/fs/cgroup{group}/memory.max"),
                format!("/sys/fs/cgroup/memory{group}/memory.limit_in_bytes"),
            ]
        })
        .filter_map(|file| number_after(&file, ""))
        .collect()
}

fn number_after(file: &str, label: &str) -> Option<u64> {
    let text = fs::read_to_string(file).ok()?;
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}
