//! Limits give errors, and leave the library usable.

use std::time::Duration;

use polytower_rings::{Budget, ErrorKind, Integers, LaurentRing, Ring, ZZ};

use crate::read;

fn ring() -> LaurentRing<Integers> {
    LaurentRing::new(ZZ, ["a", "b", "c", "d"]).unwrap()
}

fn refusal(budget: &Budget, base: &str, n: u64) -> ErrorKind {
    budget.run(|| Ok(ring().pow(&read(&ring(), base), n))).unwrap_err().kind()
}

#[test]
fn sizes_past_the_limits_are_refused() {
    assert_eq!(refusal(&Budget::new(), "a^2", 1 << 30), ErrorKind::TooLarge);
    assert_eq!(refusal(&Budget::new(), "a^-1 + b", 1 << 31), ErrorKind::TooLarge);
    assert_eq!(refusal(&Budget::new(), "3", u64::MAX), ErrorKind::TooLarge);
    assert_eq!(refusal(&Budget::new(), "1 + a + b + c + d", 100_000), ErrorKind::OutOfMemory);
    assert_eq!(refusal(&Budget::new().with_max_memory(1), "1 + a + b + c + d", 60), ErrorKind::OutOfMemory);
}

#[test]
fn the_largest_exponents_are_kept() {
    let r = ring();
    let product = r.mul(&read(&r, "a^2147483646 + b^-2147483646"), &read(&r, "a*b^-1"));
    assert_eq!(product, r.from_terms([([i32::MAX, -1], ZZ.one()), ([1, -i32::MAX], ZZ.one())]).unwrap());
}

#[test]
fn work_stops_on_a_timeout_a_cancellation_or_an_interrupt() {
    let endless = |budget: Budget| {
        let (r, f) = (ring(), ring().pow(&read(&ring(), "1 + a + b + c + d"), 9));
        let work = || std::iter::repeat_with(|| r.mul(&f, &f)).try_for_each(|_| Ok(()));
        budget.with_threads(2).run(work).unwrap_err().kind()
    };
    assert_eq!(endless(Budget::new().with_timeout(Duration::from_millis(20))), ErrorKind::OutOfTime);
    assert_eq!(endless(Budget::new().with_interrupt(|| true)), ErrorKind::Cancelled);
    let budget = Budget::new();
    let canceller = budget.canceller();
    std::thread::spawn(move || canceller.cancel());
    assert_eq!(endless(budget.clone()), ErrorKind::Cancelled);
    budget.canceller().reset();
    assert_eq!(budget.run(|| Ok(())), Ok(()));
}
