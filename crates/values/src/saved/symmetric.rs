//! Symmetric functions to and from the saved format.

use std::path::Path;

use itertools::Itertools;
use polytower_bases::AbstractPolynomialRing;
use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, ErrorKind, IntegralDomain, Result, RingMap, Tower, budget};
use polytower_symmetric::{Partition, SymmetricBasis, SymmetricFamily, SymmetricFunction};

use super::coefficient::{Coefficient, Named};
use super::document::{Document, FORMAT, Family, SavedRing, Term, damaged};
use super::file::{in_file, read, write};
use super::generic::to_element;
use crate::{Alphabet, Element, NamedSymmetricBasis, Symmetric, Value};

impl Value {
    /// Reads a saved polynomial or symmetric function.
    pub fn from_json(json: &[u8]) -> Result<Self> {
        budget::guard(|| {
            let document = Document::from_json(json)?;
            match document.symmetric {
                true => Symmetric::from_document(document).map(Self::Symmetric),
                false => Element::from_document(document).map(Self::Element),
            }
            .map_err(damaged)
        })
    }

    /// The same, from a file.
    pub fn load(path: &Path) -> Result<Self> {
        Self::from_json(&read(path)?).map_err(|error| in_file(path, error))
    }
}

impl Symmetric {
    /// The value in the saved format, on one line. Equal data gives equal text.
    pub fn to_json(&self) -> Result<String> {
        budget::guard(|| self.to_document().to_json())
    }

    /// Writes [`to_json`](Self::to_json) to a file, atomically.
    pub fn save(&self, path: &Path) -> Result<()> {
        write(path, &self.to_json()?)
    }

    fn to_document(&self) -> Document {
        let (context, scalars, f) = (self.context(), self.scalars(), self.function());
        let all = || f.terms().map(|(_, c)| c).chain(f.basis().parameters());
        let occurs =
            |alphabet: &&Alphabet| all().any(|c| scalars.letters(c, Some(alphabet.name())) != [0, 0]);
        let names = self.basis().family().parameters().iter().map(ToString::to_string);
        let values = f.basis().parameters().iter().map(|value| Coefficient::of(scalars, value));
        Document {
            format: FORMAT.into(),
            version: 2,
            symmetric: true,
            ring: SavedRing {
                ground: context.ground().to_string(),
                parameters: context.parameters().to_vec(),
                alphabets: context.alphabets()[2..].iter().filter(occurs).map(Alphabet::to_string).into_vec(),
                ..SavedRing::default()
            },
            basis: Family {
                name: self.basis().name().into(),
                second_alphabet: None,
                parameters: Named(names.zip(values).into_vec()),
                by_permutation: false,
            },
            nb_variables: 0,
            coefficients: None,
            levels: Vec::new(),
            terms: f
                .terms()
                .map(|(shape, c)| Term { index: shape.index(), coefficient: Coefficient::of(scalars, c) })
                .into_vec(),
        }
    }

    fn from_document(document: Document) -> Result<Self> {
        let Document { version, ring, basis, nb_variables, coefficients, levels, terms, .. } = document;
        let has_alphabet = !ring.alphabet.is_empty() || ring.swapped || ring.anchored || nb_variables > 0;
        let has_levels = coefficients.is_some() || !levels.is_empty() || basis.second_alphabet.is_some();
        if version < 2 || has_alphabet || has_levels || basis.by_permutation {
            return Err(Error::invalid(
                "a symmetric function needs version 2, and has no main alphabet and no levels",
            ));
        }
        let context = ring.context()?;
        let scalars = context.scalars(Alphabet::Absent);
        let family = SymmetricFamily::named(&basis.name).ok_or_else(|| basis.unknown())?;
        let values = basis
            .values(family.parameters(), &|c| Element::from_whole_scalar(&context, c.to_scalar(scalars)?))?;
        let basis = NamedSymmetricBasis::schur().sibling(family).with_parameters(values)?;
        let term = |(Term { index, coefficient }, position): (Term, usize)| {
            let read = || Ok((Partition::new(index)?.index(), coefficient.to_scalar(scalars)?));
            read().map_err(|error: Error| Error::new(error.kind(), format!("term {position}: {error}")))
        };
        let terms = terms.into_iter().zip(1..).map(term).try_into_vec()?;
        if let Some((position, _)) = terms.iter().enumerate().duplicates_by(|(_, (index, _))| index).next() {
            return Err(Error::invalid(format!("term {}: its index is repeated", position + 1)));
        }
        Self::new(&context, &basis, basis.in_ring(&context)?.sum_of_terms(terms)?)
    }
}

/// A symmetric function in the saved format, which the command and the Python package read too.
pub fn symmetric_to_json<R: Tower>(f: &SymmetricFunction<R>) -> Result<String> {
    // The values of the parameters and the coefficients enter a context together, as those of one polynomial.
    let (family, all) = (f.basis().family(), f.basis().parameters().iter().chain(f.terms().map(|(_, c)| c)));
    let carrier =
        AbstractPolynomialRing::in_alphabet(f.ring().base_ring().clone(), "place")?.monomial_basis();
    budget::guard(|| {
        let carrier = to_element(&carrier.sum_of_terms((0..).map(|place| [place]).zip(all.cloned()))?)?;
        let mut entries = (0..).map(|place| {
            carrier
                .polynomial()
                .coefficient([place])
                .and_then(|c| Element::from_scalar(carrier.context(), carrier.main_alphabet(), c))
        });
        let values = entries.by_ref().take(family.parameters().len()).try_into_vec()?;
        let terms: Result<Vec<_>> =
            f.terms().zip(entries).map(|((shape, _), c)| Ok((shape.index(), c?))).try_into_vec();
        let basis = NamedSymmetricBasis::schur().sibling(family).with_parameters(values)?;
        Symmetric::from_terms(carrier.context(), &basis, &terms?)?.to_json()
    })
}

/// Reads a saved symmetric function into `basis`, with a change of basis if it was saved in another.
///
/// Parameters and variables go to those of the same names.
pub fn symmetric_from_json<R: IntegralDomain>(
    json: impl AsRef<[u8]>,
    basis: &SymmetricBasis<R>,
) -> Result<SymmetricFunction<R>> {
    let Value::Symmetric(saved) = Value::from_json(json.as_ref())? else {
        return Err(Error::new(
            ErrorKind::BadData,
            "this is a saved polynomial, and not a symmetric function",
        ));
    };
    let (ring, f) = (basis.ring(), saved.function());
    saved.context().ground().require_map_to(ring.base_ring())?;
    let map = RingMap::natural(saved.scalars(), ring.base_ring());
    let values = f.basis().parameters().iter().map(|value| map.apply(value)).try_into_vec()?;
    basis.convert(&f.map_coefficients(&ring.basis(f.basis().family(), &values)?, |c| map.apply(c))?)
}
