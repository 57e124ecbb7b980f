//! Saving and loading polynomials over any ring of the tower.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::path::Path;

use polytower_bases::{Basis, Polynomial};
use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, ErrorKind, IntegralDomain, PrimeField, Result, Ring, RingMap, Tower, budget};

use super::file::{in_file, read, write};
use crate::{Alphabet, Context, Element, Ground, NamedBasis};
use polytower_scalars::Scalar;

/// The polynomial in the saved format, which the command and the Python package read too.
///
/// In a basis that a rule defines, it is saved as its monomials.
pub fn to_json<R: Tower>(f: &Polynomial<R>) -> Result<String> {
    budget::guard(|| to_element(f))?.to_json()
}

/// Writes [`to_json`] to a file. The write is atomic: a failure leaves an older file as it was.
pub fn save<R: Tower>(f: &Polynomial<R>, path: impl AsRef<Path>) -> Result<()> {
    write(path.as_ref(), &to_json(f)?)
}

/// Reads a saved polynomial into `basis`, with a change of basis if it was saved in another.
///
/// Parameters and variables go to those of the same names. A value that has no image in the ring
/// of `basis` is an error.
pub fn from_json<R: IntegralDomain>(json: impl AsRef<[u8]>, basis: &Basis<R>) -> Result<Polynomial<R>> {
    budget::guard(|| from_element(&Element::from_json(json.as_ref())?, basis))
}

/// As [`from_json`], from a file.
pub fn load<R: IntegralDomain>(path: impl AsRef<Path>, basis: &Basis<R>) -> Result<Polynomial<R>> {
    let path = path.as_ref();
    from_json(read(path)?, basis).map_err(|error| in_file(path, error))
}

fn alphabet_of<R: Ring>(basis: &Basis<R>) -> Result<Alphabet> {
    Alphabet::named(basis.ring().alphabet())
        .map_err(|error| Error::new(ErrorKind::Unsupported, error.to_string()))
}

/// The numbers of a tower, with Q in place of Z.
fn ground_of<R: Tower>(ring: &R) -> Result<Ground> {
    let foot = match ring.characteristic() {
        p if p.is_zero() => Ground::Rationals,
        p => Ground::Prime(PrimeField::new(p)?),
    };
    let quotients: String =
        ring.relations().iter().map(|(name, modulus)| format!("[{name}]/({modulus})")).collect();
    if quotients.is_empty() {
        return Ok(foot);
    }
    format!("{foot}{quotients}").parse().map_err(|error: Error| match error.kind() {
        ErrorKind::Invalid => {
            Error::new(ErrorKind::Unsupported, format!("a polynomial over {ring} cannot be saved: {error}"))
        }
        _ => error,
    })
}

/// The family of a basis and the values of its parameters, if the catalogue has it.
fn catalogued<R: Ring>(basis: &Basis<R>) -> Option<(NamedBasis, &[R::Element])> {
    let family = NamedBasis::builtin(basis.entry()?.name).filter(|family| family.can_be_saved_as_main())?;
    let family = match basis.second_alphabet() {
        Some(second) if basis.ring().alphabet() == "x" => {
            family.with_second_alphabet(Alphabet::named(second).ok()?).ok()?
        }
        Some(_) => return None,
        None => family,
    };
    Some((family, basis.parameters()))
}

pub(super) fn to_element<R: Tower>(f: &Polynomial<R>) -> Result<Element> {
    let (ring, main) = (f.ring().base_ring(), alphabet_of(f.basis())?);
    let Some((family, values)) = catalogued(f.basis()) else { return to_element(&f.expand()?) };
    let ground = ground_of(ring)?;
    // A ring does not list its parameters: they come to light one by one, as their images are asked for.
    let names = RefCell::new(BTreeSet::new());
    loop {
        let alphabets = family.second_alphabet().into_iter().chain([main]);
        let context = Context::new(ground.clone(), names.borrow().iter())?.with_alphabets(alphabets)?;
        let scalars = context.scalars(main);
        let image = |name: &str| {
            scalars.generator(name).ok_or_else(|| {
                names.borrow_mut().insert(name.to_owned());
                Error::invalid(format!("`{name}` has no image"))
            })
        };
        let map = |c: &R::Element| ring.map_to(c, scalars, &image);
        let values: Result<Vec<Scalar>> = values.iter().map(map).try_into_vec();
        let (values, coordinates) = match values.and_then(|v| Ok((v, f.coordinates().try_map(scalars, map)?)))
        {
            Err(error) if !error.is_limit() && names.borrow().len() > context.parameters().len() => continue,
            mapped => mapped?,
        };
        let is_over_z = ground == Ground::Rationals
            && ring.inverse(&ring.int(2)).is_none()
            && values.iter().chain(coordinates.coefficients()).all(|c| scalars.is_integral(c));
        let context = if is_over_z { context.with(Ground::Integers, context.parameters())? } else { context };
        let values = values.into_iter().map(|c| Element::from_scalar(&context, main, c));
        let family = family
            .with_parameters(values.try_into_vec()?)?
            .written_by_permutation(f.basis().is_indexed_by_permutations());
        let polynomial = family.in_ring(&context, main)?.wrap(coordinates, f.nb_variables());
        return Element::from_polynomial(&context, main, &family, polynomial);
    }
}

fn from_element<R: IntegralDomain>(element: &Element, basis: &Basis<R>) -> Result<Polynomial<R>> {
    let (ring, element) = (basis.ring().base_ring(), element.with_main(alphabet_of(basis)?)?);
    element.context().ground().require_map_to(ring)?;
    let saved = element.polynomial();
    let map = RingMap::natural(saved.ring().base_ring(), ring);
    let mut is_same_basis = false;
    if let Some((from, to)) = catalogued(saved.basis()).zip(catalogued(basis)) {
        is_same_basis = from.0.equals(&to.0)?;
        for (value, wanted) in from.1.iter().zip(to.1) {
            is_same_basis &= match map.apply(value) {
                Err(error) if error.is_limit() => return Err(error),
                image => image.as_ref() == Ok(wanted),
            };
        }
    }
    let (saved, own) = if is_same_basis {
        (saved.clone(), basis.clone())
    } else {
        (saved.expand()?, basis.ring().monomial_basis())
    };
    basis.convert(&own.wrap(saved.coordinates().try_map(ring, |c| map.apply(c))?, saved.nb_variables()))
}
