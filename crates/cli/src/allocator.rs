//! The allocator of the command and of the Python package.

// An allocator is an unsafe interface, and stable Rust has no other hook for a failed allocation.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout};

use libmimalloc_sys::{mi_malloc, mi_realloc, mi_zalloc};
use mimalloc::MiMalloc;
use polytower_rings::budget::AllocatorHooks;

use crate::{arenas, headroom};

/// mimalloc, ending the process with status 1 where Rust would abort for want of memory. Threads free each other's
/// coefficients all the time, and with glibc's allocator they then wait on its locks.
pub struct Allocator;

impl Allocator {
    /// Ties it to the memory limit, and makes large computations cheaper. Call it once, early.
    pub fn prepare() {
        AllocatorHooks { release, has_addresses: headroom::has_addresses }.install();
        #[cfg(target_os = "linux")]
        arenas::ask_for_huge_pages();
    }

    /// Prepares for a limit on addresses that is set later, and below what is mapped already.
    pub fn expect_limits() {
        // This extends mimalloc's tables to where `unmap_unused` will start.
        if polytower_rings::budget::Addresses::limit().is_none() {
            arenas::have_room_for(64 << 20);
        }
    }

    /// Gives up the heap of a thread that is ending. Left to itself, mimalloc does so at any later moment.
    pub fn end_thread() {
        // SAFETY: blocks stay valid, and a later allocation would make a new heap.
        unsafe { libmimalloc_sys::mi_thread_done() }
    }

    /// Lets computations go on until an allocation fails.
    pub(crate) fn use_every_address() {
        headroom::waive();
    }
}

fn release() {
    arenas::collect();
    #[cfg(target_os = "linux")]
    arenas::unmap_unused();
}

// SAFETY: every call goes to mimalloc, and nothing here unwinds.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        allocate(layout.size(), || unsafe {
            if is_plain(layout.align(), layout.size()) {
                mi_malloc(layout.size()).cast()
            } else {
                MiMalloc.alloc(layout)
            }
        })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        allocate(layout.size(), || unsafe {
            if is_plain(layout.align(), layout.size()) {
                mi_zalloc(layout.size()).cast()
            } else {
                MiMalloc.alloc_zeroed(layout)
            }
        })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        headroom::note_freed(layout.size());
        // SAFETY: the caller keeps the same contract, and a failure leaves the block as it was.
        allocate(size, || unsafe {
            if is_plain(layout.align(), size) {
                mi_realloc(block.cast(), size).cast()
            } else {
                MiMalloc.realloc(block, layout, size)
            }
        })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        headroom::note_freed(layout.size());
        // SAFETY: the caller keeps the same contract.
        unsafe { MiMalloc.dealloc(block, layout) }
    }
}

/// Whether any block of this size has this alignment, as C promises. mimalloc's aligned calls are slower.
#[inline]
fn is_plain(alignment: usize, size: usize) -> bool {
    alignment <= size.min(2 * size_of::<usize>())
}

#[inline]
fn allocate(size: usize, attempt: impl Fn() -> *mut u8) -> *mut u8 {
    headroom::note_wanted(size);
    let block = attempt();
    if block.is_null() { try_again(attempt) } else { block }
}

#[cold]
#[inline(never)]
fn try_again(attempt: impl Fn() -> *mut u8) -> *mut u8 {
    arenas::collect();
    polytower_rings::budget::check_memory_soon();
    let block = attempt();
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
