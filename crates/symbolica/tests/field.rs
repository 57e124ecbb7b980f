//! These tests run Symbolica, so they are ignored unless asked for, and then need a key.

use polytower::{AbstractPolynomialRing, FractionField, IntegralDomain, Result, Ring, RingMap, ZZ, laws};
use polytower_symbolica::SymbolicaField;

const NAMES: [&str; 3] = ["q", "t1", "t2"];

fn licensed_field() -> Result<SymbolicaField> {
    assert!(
        std::env::var_os("SYMBOLICA_LICENSE").is_some_and(|key| !key.is_empty()),
        "SYMBOLICA_LICENSE is not set"
    );
    SymbolicaField::new(NAMES)
}

#[test]
#[ignore = "needs a key in SYMBOLICA_LICENSE"]
fn the_field_laws_hold() -> Result<()> {
    let field = licensed_field()?;
    let [q, t1, t2] = field.generators(NAMES)?;
    let binomial = field.sub(&field.one(), &field.mul(&q, &t1));
    let quotient = field.divide(&field.add(&t1, &t2), &binomial).unwrap();
    let large = field.pow(&field.int(i64::MIN), 3);
    laws::check_field(&field, &[q, binomial, quotient, field.inverse(&large).unwrap()])
}

#[test]
#[ignore = "needs a key in SYMBOLICA_LICENSE"]
fn macdonald_polynomials_are_those_of_the_built_in_field() -> Result<()> {
    let field = licensed_field()?;
    let built_in = FractionField::in_parameters(ZZ, NAMES)?;
    let (there, back) = (RingMap::natural(&built_in, &field), RingMap::natural(&field, &built_in));

    let [q, t1, t2] = field.generators(NAMES)?;
    let theirs = AbstractPolynomialRing::new(field)?.macdonald_basis(&q, &t1, &t2);
    let [q, t1, t2] = built_in.generators(NAMES)?;
    let ours = AbstractPolynomialRing::new(built_in)?.macdonald_basis(&q, &t1, &t2);

    for index in [[0, 0, 1], [1, 0, 0], [2, 0, 1], [1, 2, 0]] {
        assert_eq!(theirs.at(index)?, ours.at(index)?.change_ring(&there)?);
        assert_eq!(theirs.at(index)?.change_ring(&back)?, ours.at(index)?);
        let product = theirs.at(index)? * theirs.at([0, 1, 0])?;
        assert_eq!(product.to_string(), (ours.at(index)? * ours.at([0, 1, 0])?).to_string());
    }
    Ok(())
}
