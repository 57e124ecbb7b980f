//! Maps between rings.

use polytower_rings::{ErrorKind, FractionField, LaurentRing, PrimeField, QQ, Rational, Ring, RingMap, ZZ};

use crate::read;

#[test]
fn substitution_is_simultaneous_and_reaches_every_level() {
    let ring = LaurentRing::new(FractionField::in_parameters(ZZ, ["q"]).unwrap(), ["x", "y"]).unwrap();
    let images = [("x", "y"), ("y", "x + q"), ("q", "q^2")].map(|(name, image)| (name, read(&ring, image)));
    let map = RingMap::substitution(&ring, &ring, images).unwrap();
    assert_eq!(
        map.apply(&read(&ring, "q*x^-1 + y / 1 - q")).unwrap(),
        read(&ring, "q^2*y^-1 + x + q / 1 - q^2")
    );
}

#[test]
fn a_removable_singularity_cancels_and_a_pole_is_named() {
    let field = FractionField::in_parameters(ZZ, ["q", "t"]).unwrap();
    let at_one = RingMap::substitution(&field, &QQ, [("q", QQ.one()), ("t", QQ.one())]).unwrap();
    assert_eq!(at_one.apply(&read(&field, "1 - q^3 / 1 - q^2")).unwrap(), Rational::new(3, 2).unwrap());
    let error = at_one.apply(&read(&field, "1 / 1 - q^2*t^2")).unwrap_err();
    assert_eq!(error.to_string(), "pole: the denominator 1 - q*t becomes zero");
    let at_zero = RingMap::substitution(&field, &field, [("q", field.zero())]).unwrap();
    assert_eq!(at_zero.apply(&read(&field, "t / q")).unwrap_err().kind(), ErrorKind::DivisionByZero);
}

#[test]
fn reduction_modulo_a_prime_composes_with_inclusion() {
    let (domain, seven) = (LaurentRing::new(QQ, ["q"]).unwrap(), PrimeField::new(7).unwrap());
    let field = FractionField::in_parameters(ZZ, ["t", "q"]).unwrap();
    let modular = FractionField::in_parameters(seven.clone(), ["q", "t"]).unwrap();
    let map = RingMap::natural(&domain, &field).then(&RingMap::natural(&field, &modular)).unwrap();
    assert_eq!(map.apply(&read(&domain, "q + 7 / 2")).unwrap(), read(&modular, "4*q"));
    assert_eq!(map.apply(&read(&domain, "q / 14")).unwrap_err().kind(), ErrorKind::DivisionByZero);
    assert_eq!(RingMap::natural(&seven, &QQ).apply(&seven.one()).unwrap_err().kind(), ErrorKind::Invalid);
}
