//! The families by name.

use polytower_bases::{AbstractPolynomialRing, Basis, RootType};
use polytower_rings::Result;

use crate::scalars::{Scalar, Scalars};

type Make = fn(&AbstractPolynomialRing<Scalars>, &[Scalar]) -> Result<Basis<Scalars>>;

/// A built-in family.
#[derive(Debug)]
pub struct FamilyEntry {
    /// Its name in the language.
    pub name: &'static str,
    /// What it is, in a few words.
    pub summary: &'static str,
    /// The names of its parameters.
    pub parameters: &'static [&'static str],
    /// Whether it involves both alphabets.
    pub is_double: bool,
    pub(crate) make: Make,
}

const fn plain(name: &'static str, summary: &'static str, make: Make) -> FamilyEntry {
    FamilyEntry { name, summary, parameters: &[], is_double: false, make }
}

impl FamilyEntry {
    const fn with(self, parameters: &'static [&'static str]) -> Self {
        Self { parameters, ..self }
    }

    const fn double(self) -> Self {
        Self { is_double: true, ..self }
    }
}

/// Every built-in family. The monomials come first.
#[rustfmt::skip]
pub static FAMILIES: &[FamilyEntry] = &[
    plain("x", "monomials", |ring, _| Ok(ring.monomial_basis())),
    plain("xA", "monomials, with the operators of type A", |ring, _| Ok(ring.ambient_space_basis(RootType::A))),
    plain("xB", "monomials, with the operators of type B", |ring, _| Ok(ring.ambient_space_basis(RootType::B))),
    plain("xC", "monomials, with the operators of type C", |ring, _| Ok(ring.ambient_space_basis(RootType::C))),
    plain("xD", "monomials, with the operators of type D", |ring, _| Ok(ring.ambient_space_basis(RootType::D))),
    plain("Y", "Schubert polynomials", |ring, _| Ok(ring.schubert_basis())),
    plain("YY", "double Schubert polynomials", |ring, _| ring.double_schubert_basis("y")).double(),
    plain("G", "Grothendieck polynomials, with positive exponents", |ring, _| Ok(ring.grothendieck_basis())),
    plain("Gneg", "Grothendieck polynomials, with negative exponents", |ring, _| Ok(ring.negative_grothendieck_basis())),
    plain("GG", "double Grothendieck polynomials", |ring, _| ring.double_grothendieck_basis("y")).double(),
    plain("Gbeta", "beta-Grothendieck polynomials", |ring, p| Ok(ring.beta_grothendieck_basis(&p[0]))).with(&["beta"]),
    plain("GGbeta", "double beta-Grothendieck polynomials", |ring, p| ring.double_beta_grothendieck_basis(&p[0], "y"))
        .with(&["beta"]).double(),
    plain("K", "key polynomials (Demazure characters)", |ring, _| Ok(ring.key_basis(RootType::A))),
    plain("KB", "key polynomials of type B", |ring, _| Ok(ring.key_basis(RootType::B))),
    plain("KC", "key polynomials of type C", |ring, _| Ok(ring.key_basis(RootType::C))),
    plain("KD", "key polynomials of type D", |ring, _| Ok(ring.key_basis(RootType::D))),
    plain("Khat", "Demazure atoms", |ring, _| Ok(ring.atom_basis(RootType::A))),
    plain("KhatB", "Demazure atoms of type B", |ring, _| Ok(ring.atom_basis(RootType::B))),
    plain("KhatC", "Demazure atoms of type C", |ring, _| Ok(ring.atom_basis(RootType::C))),
    plain("KhatD", "Demazure atoms of type D", |ring, _| Ok(ring.atom_basis(RootType::D))),
    plain("L", "Lascoux polynomials", |ring, p| Ok(ring.lascoux_basis(&p[0]))).with(&["beta"]),
    plain("Lhat", "Lascoux atoms", |ring, p| Ok(ring.lascoux_atom_basis(&p[0]))).with(&["beta"]),
    plain("M", "non-symmetric interpolation Macdonald polynomials", |ring, p| Ok(ring.macdonald_basis(&p[0], &p[1], &p[2])))
        .with(&["q", "t1", "t2"]),
    plain("M2011", "the variant of M that Pons (2011) prints", |ring, p| Ok(ring.macdonald_2011_basis(&p[0], &p[1], &p[2])))
        .with(&["q", "t1", "t2"]),
    plain("E", "homogeneous non-symmetric Macdonald polynomials", |ring, p| Ok(ring.macdonald_e_basis(&p[0], &p[1])))
        .with(&["q", "t"]),
    plain("P", "symmetric Macdonald polynomials", |ring, p| Ok(ring.macdonald_p_basis(&p[0], &p[1]))).with(&["q", "t"]),
];

/// Only ever a basis of coefficients, whose elements are written out as products.
pub(crate) static DIFFERENCES: FamilyEntry =
    plain("Delta", "products of differences of variables", |ring, _| Ok(ring.difference_basis()));
