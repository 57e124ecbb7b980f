//! Quotients long enough to be doubted: an image in a finite field must rule out the false ones alone.

use polytower_rings::{Budget, FractionField, IntegralDomain, LaurentRing, PrimeField, QQ, Ring, ZZ};

use crate::read;

/// Divides sums of the powers of `c·a/b` and `d·b`.
fn check<R: IntegralDomain>(base: R, c: &str, d: &str) {
    let [c, d] = [c, d].map(|text| read(&base, text));
    let r = LaurentRing::new(base, ["a", "b"]).unwrap();
    let ratios = [([1, -1], c), ([0, 1], d)].map(|term| r.from_terms([term]).unwrap());
    let series = |ratio| r.sum((0..33).map(|k| r.pow(ratio, k)).collect());
    let one_minus_powers = |n| {
        let [u, v] = ratios.each_ref().map(|ratio| r.sub(&r.one(), &r.pow(ratio, n)));
        r.mul(&u, &v)
    };
    let expected = r.mul(&series(&ratios[0]), &series(&ratios[1]));
    assert_eq!(r.divide(&one_minus_powers(33), &one_minus_powers(1)), Some(expected), "{r}");

    // Long division would need more memory than this to reach its last term.
    let budget = Budget::new().with_max_memory(4 << 30);
    let divisor = r.add(&read(&r, "1 + a^3 + a^7"), &r.mul(&ratios[0], &read(&r, "b")));
    for dividend in ["1 + a^10000001", "a^-1000000000 + a + a^1000000000"] {
        assert_eq!(budget.run(|| Ok(r.divide(&read(&r, dividend), &divisor))), Ok(None), "{r}");
    }
}

#[test]
fn over_numbers() {
    check(ZZ, "-3", "18446744073709551616");
    check(QQ, "2 / 3", "-5 / 7");
    for p in [3, 1031, 9_223_372_036_854_775_783_i64] {
        check(PrimeField::new(p).unwrap(), "2", "-1");
    }
}

#[test]
fn over_towers() {
    check(LaurentRing::new(LaurentRing::new(ZZ, ["q"]).unwrap(), ["t"]).unwrap(), "q*t^-1", "2*t");
    check(FractionField::in_parameters(ZZ, ["q", "t"]).unwrap(), "t / 1 - q", "1 - q / 2");
    let inner = FractionField::in_parameters(PrimeField::new(2).unwrap(), ["q"]).unwrap();
    check(FractionField::in_parameters(inner, ["t"]).unwrap(), "q / 1 + t", "t");
}
