//! "Double set of variables".

use polytower::{DoubleAbstractPolynomialRing, QQ, Result};

use crate::Session;

#[test]
fn a_basis_in_each_alphabet() -> Result<()> {
    let mut session = Session::default();
    let Dx = DoubleAbstractPolynomialRing::double(QQ)?;
    let Dy = Dx.base_ring();
    let (Schubx, Schuby) = (Dx.schubert_basis(), Dy.schubert_basis());
    let (mx, my) = (Dx.monomial_basis(), Dy.monomial_basis());

    let pol = Schubx.at([1, 1, 2])?.times_coefficient(&Schuby.at([2, 1, 3])?)?;
    show!(session, pol);
    show!(session, pol.expand()?);
    show!(session, pol.change_coeffs_bases(&my)?);

    let pol = mx.convert(&pol)?;
    show!(session, pol);
    show!(session, pol.change_coeffs_bases(&my)?);
    show!(session, pol.swap_coeffs_elements()?);
    session.check("two_alphabets")
}

#[test]
fn double_schubert_and_grothendieck_polynomials() -> Result<()> {
    let mut session = Session::default();
    let D = DoubleAbstractPolynomialRing::double(QQ)?;

    let DoubleSchub = D.double_schubert_basis("y")?;
    show!(session, DoubleSchub.at([1, 2])?.expand()?);

    let DGroth = D.double_grothendieck_basis("y")?;
    show!(session, DGroth.at([1, 2])?.expand()?);
    session.check("double_bases")
}
