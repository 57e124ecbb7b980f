//! Turns a failed allocation into a refusal, where Rust would abort.

// An allocator is an unsafe interface, and stable Rust has no other hook for a failed allocation.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout};

use mimalloc::MiMalloc;

/// mimalloc, ending the process with status 1 rather than return nothing. Threads free each other's
/// coefficients all the time, and with glibc's allocator they then wait on its locks.
pub struct ExitOnFailure;

// SAFETY: every call goes unchanged to `MiMalloc`, and nothing here unwinds.
unsafe impl GlobalAlloc for ExitOnFailure {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        or_exit(unsafe { MiMalloc.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        or_exit(unsafe { MiMalloc.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        or_exit(unsafe { MiMalloc.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps the same contract.
        unsafe { MiMalloc.dealloc(block, layout) }
    }
}

#[inline]
fn or_exit(block: *mut u8) -> *mut u8 {
    if block.is_null() { out_of_memory() } else { block }
}

/// Results are flushed as they come, so leaving at once loses none.
#[cold]
fn out_of_memory() -> ! {
    const MESSAGE: &str = "error: the computation needs more memory than the system allows\n";
    // SAFETY: the pointer and the length are those of `MESSAGE`. Neither call allocates or takes a lock.
    unsafe {
        libc::write(2, MESSAGE.as_ptr().cast(), MESSAGE.len() as _);
        libc::_exit(1)
    }
}
