//! Help for loops on vectors.

/// `collect` into a vector, as one plain loop. The standard library's passes each closure through ten layers of
/// generic functions, and the compiler optimises it anew in every one. Long vectors that are mapped in place
/// keep to `collect`, which reuses their memory.
pub trait IntoVec: Iterator + Sized {
    /// The items, in order.
    fn into_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::with_capacity(self.size_hint().0);
        for item in self {
            items.push(item);
        }
        items
    }

    /// The values of the items, or the first failure among them.
    fn try_into_vec(self) -> <Self::Item as Fallible>::All
    where
        Self::Item: Fallible,
    {
        Fallible::all(self)
    }
}

impl<I: Iterator> IntoVec for I {}

/// An `Option` or a `Result`.
pub trait Fallible: Sized {
    /// The same, with a vector of values.
    type All;

    /// See [`IntoVec::try_into_vec`].
    fn all(items: impl Iterator<Item = Self>) -> Self::All;
}

impl<T> Fallible for Option<T> {
    type All = Option<Vec<T>>;

    fn all(items: impl Iterator<Item = Self>) -> Self::All {
        let mut values = Vec::new();
        for item in items {
            values.push(item?);
        }
        Some(values)
    }
}

impl<T, E> Fallible for Result<T, E> {
    type All = Result<Vec<T>, E>;

    fn all(items: impl Iterator<Item = Self>) -> Self::All {
        let mut values = Vec::new();
        for item in items {
            values.push(item?);
        }
        Ok(values)
    }
}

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
