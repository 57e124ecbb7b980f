//! Help for the innermost loops on vectors.

/// Runs `work`, which must be marked `#[inline(always)]`, as compiled for AVX2 where there is that.
#[inline]
#[allow(unsafe_code)]
pub fn vectorized<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn run<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the processor has the feature.
        return unsafe { run(work) };
    }
    work()
}

/// Appends to a vector that has room. With nothing to drop on the way, the item goes there from its registers.
#[inline(always)]
pub fn push_reserved<T>(items: &mut Vec<T>, item: T) {
    let item = std::mem::ManuallyDrop::new(item);
    assert!(items.len() < items.capacity(), "room was reserved");
    items.push(std::mem::ManuallyDrop::into_inner(item));
}
