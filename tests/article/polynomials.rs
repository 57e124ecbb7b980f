//! "Define a polynomial" and "Apply operators".

use polytower::Operator::DividedDifference;
use polytower::{AbstractPolynomialRing, QQ, Result, RootType};

use crate::Session;

#[test]
fn define_a_polynomial() -> Result<()> {
    let mut session = Session::default();
    let A = AbstractPolynomialRing::new(QQ)?;
    let m = A.monomial_basis();

    let pol = m.at([1, 1, 2])? + m.at([2, 3])?;
    show!(session, pol);
    assert_eq!(pol.nb_variables(), 3);

    let pol = pol.change_nb_variables(4)?;
    show!(session, pol);
    show!(session, &pol * &pol);
    session.check("polynomials")
}

#[test]
fn apply_operators() -> Result<()> {
    let mut session = Session::default();
    let m = AbstractPolynomialRing::new(QQ)?.monomial_basis();

    let pol = m.at([1, 1, 2])? + m.at([2, 3])?;
    show!(session, pol.divided_difference(2)?);
    show!(session, pol.isobaric_divided_difference(2)?);
    show!(session, pol.apply(DividedDifference, 2, RootType::B)?);
    show!(session, pol.apply(DividedDifference, 2, RootType::C)?);
    show!(session, pol.apply(DividedDifference, 2, RootType::D)?);
    session.check("operators")
}

#[test]
fn ambient_space_bases() -> Result<()> {
    let mut session = Session::default();
    let A = AbstractPolynomialRing::new(QQ)?;
    let (m, ma, mb) =
        (A.monomial_basis(), A.ambient_space_basis(RootType::A), A.ambient_space_basis(RootType::B));

    let pol = ma.at([1, 1, 2])? + ma.at([2, 3])?;
    show!(session, pol);
    show!(session, pol.divided_difference(2)?);

    let pol = mb.at([1, 1, 2])? + mb.at([2, 3])?;
    show!(session, pol.divided_difference(2)?);
    show!(session, pol.divided_difference(3)?);

    let pol = m.at([1, 1, 2])? + m.at([2, 3])?;
    show!(session, ma.convert(&pol)?);
    show!(session, mb.convert(&ma.convert(&pol)?)?);
    session.check("ambient_spaces")
}
