//! Integers and rationals against num-bigint and num-rational.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_rational::BigRational;
use polytower_rings::{ErrorKind, Integer, IntegralDomain, PrimeField, QQ, Rational, Ring};
use proptest::prelude::*;

/// Numbers at and around the powers of two, where the representation changes.
pub fn big() -> impl Strategy<Value = BigInt> {
    let shift = prop::sample::select(vec![0_u32, 3, 31, 55, 62, 63, 64, 127, 128, 300, 900]);
    (-3_i64..=3, shift, prop_oneof![-2_i64..=2, any::<i64>()])
        .prop_map(|(m, shift, r)| (BigInt::from(m) << shift) + r)
}

pub fn ours(n: &BigInt) -> Integer {
    n.try_into().unwrap()
}

proptest! {
    #![proptest_config(crate::seeded(2000))]

    #[test]
    fn integers_agree_with_num_bigint(a in big(), b in big(), c in big()) {
        let (x, y) = (ours(&a), ours(&b));
        prop_assert_eq!(&x + &y, ours(&(&a + &b)));
        prop_assert_eq!(&x - &y, ours(&(&a - &b)));
        prop_assert_eq!(&x * &y, ours(&(&a * &b)));
        prop_assert_eq!(x.cmp(&y), a.cmp(&b));
        prop_assert_eq!(x.bits(), a.bits());
        prop_assert_eq!(BigInt::from(&x), a.clone());
        prop_assert_eq!(a.to_string().parse::<Integer>().unwrap().to_string(), a.to_string());
        prop_assert_eq!(ours(&(&a * &c)).gcd(&ours(&(&b * &c))), ours(&(&a * &c).gcd(&(&b * &c))));
        let expected = (b != BigInt::ZERO).then(|| (ours(&(&a / &b)), ours(&(&a % &b))));
        prop_assert_eq!(x.div_rem(&y), expected);
    }

    #[test]
    fn rationals_agree_with_num_rational(a in big(), b in big(), c in big(), d in big()) {
        prop_assume!([&b, &c, &d].iter().all(|n| **n != BigInt::ZERO));
        let (r, s) = (BigRational::new(a, b), BigRational::new(c, d));
        let (x, y) = (Rational::try_from(&r).unwrap(), Rational::try_from(&s).unwrap());
        prop_assert_eq!(QQ.add(&x, &y), Rational::try_from(&(&r + &s)).unwrap());
        prop_assert_eq!(QQ.mul(&x, &y), Rational::try_from(&(&r * &s)).unwrap());
        prop_assert_eq!(BigRational::from(&QQ.divide(&x, &y).unwrap()), r / s);
    }

    #[cfg(feature = "gmp")]
    #[test]
    fn conversions_with_rug_keep_the_value(a in big()) {
        let theirs: rug::Integer = a.to_string().parse().unwrap();
        prop_assert_eq!(Integer::try_from(&theirs).unwrap(), ours(&a));
        prop_assert_eq!(&rug::Integer::from(&ours(&a)), &theirs);
        let (sixth, their_sixth) = (Rational::new(ours(&a), 6).unwrap(), rug::Rational::from((theirs, 6)));
        prop_assert_eq!(&Rational::try_from(&their_sixth).unwrap(), &sixth);
        prop_assert_eq!(rug::Rational::from(&sixth), their_sixth);
    }
}

#[test]
fn only_primes_make_fields() {
    for n in -2_i64..12_000 {
        let is_prime = n > 1 && (2..n).take_while(|d| d * d <= n).all(|d| n % d != 0);
        assert_eq!(PrimeField::new(n).is_ok(), is_prime, "{n}");
    }
    // 149491 · 747451 · 34233211, a strong pseudoprime to the first nine prime bases.
    assert_eq!(PrimeField::new(3_825_123_056_546_413_051_i64).unwrap_err().kind(), ErrorKind::Invalid);
}
