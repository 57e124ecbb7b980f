//! "Projective degrees of Schubert varieties" and "Determinants of Schur functions".

use itertools::Itertools;
use polytower::{
    AbstractPolynomialRing, DoubleAbstractPolynomialRing, Permutation, QQ, Rational, Result, Ring,
    determinant, projective_degree, schur_determinant, schur_matrix,
};

use crate::Session;

fn proj_deg(perm: &Permutation) -> Result<Rational> {
    let n = perm.size();
    let d = n * (n - 1) / 2 - perm.length();
    let A = AbstractPolynomialRing::new(QQ)?;
    let Schub = A.schubert_basis();

    let h = Schub.sum((1..n).map(|i| Ok((n - i) as i64 * A.var(i)?)).collect::<Result<Vec<_>>>()?)?;
    let res = Schub.convert(&(h.pow(d as i64)? * Schub.at(perm.code())?))?;
    res.coefficient((0..n as i32).rev().collect_vec())
}

#[test]
fn projective_degrees() -> Result<()> {
    let mut session = Session::default();
    let A = AbstractPolynomialRing::new(QQ)?;
    let (m, Schub) = (A.monomial_basis(), A.schubert_basis());

    let h = 3 * m.at([1])? + 2 * m.at([0, 1])? + m.at([0, 0, 1])?;
    show!(session, Schub.convert(&(h.pow(4)? * Schub.at([1, 0, 1, 0])?))?);
    show!(session, proj_deg(&Permutation::new([2, 1, 4, 3])?)?);

    let mut degrees = Vec::new();
    for perm in Permutation::all(4)? {
        degrees.push(format!("{perm}: {}", proj_deg(&perm)?));
    }
    show!(session, degrees.join("\n"));
    session.check("projective_degrees")
}

#[test]
fn the_library_has_the_same_projective_degrees() -> Result<()> {
    for perm in Permutation::all(4)?.chain(Permutation::all(5)?) {
        assert_eq!(proj_deg(&perm)?, projective_degree(&perm)?.into(), "{perm}");
    }
    Ok(())
}

#[test]
fn determinants_of_schur_functions() -> Result<()> {
    let mut session = Session::default();
    let A = AbstractPolynomialRing::new(QQ)?;
    show!(session, A.schubert_basis().at([1, 2])?.expand()?);

    let D = DoubleAbstractPolynomialRing::double(QQ)?;
    let (DSchub, Schub) = (D.double_schubert_basis("y")?, D.schubert_basis());
    show!(session, Schub.convert(&DSchub.at([1, 2])?)?);

    let variables = A.generators(["x1", "x2", "x3"])?;
    let alphabet = variables.iter().cloned().combinations(2).collect_vec();
    let indices = [vec![0, 0], vec![0, 1], vec![1, 1]];
    let res = schur_matrix(&A, &indices, &alphabet, &variables)?;
    let rows = res.iter().map(|row| row.iter().map(|entry| A.expression(entry)).join(", ")).join("\n");
    show!(session, rows);

    let det = determinant(&A, &res)?;
    assert_eq!(det, schur_determinant(&A, &indices, &alphabet, &variables)?);
    show!(session, A.expression(&det));

    show!(session, A.polynomial(&det).factor()?);
    session.check("schur_determinant")
}
