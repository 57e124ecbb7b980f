//! Values to and from the saved format.

use std::path::Path;

use itertools::Itertools;
use polytower_rings::{Error, Result, budget, limits};

use super::Element;
use crate::saved::{
    self, Coefficient, CoefficientLevel, Document, FORMAT, Family, Named, SavedRing, Term, VERSION,
};
use crate::{Alphabet, Context, Ground, NamedBasis};

impl Element {
    /// The value in the saved format, on one line. Equal data gives equal text.
    /// In a basis that a rule defines, it is saved as its monomials.
    pub fn to_json(&self) -> Result<String> {
        budget::guard(|| self.to_document()?.to_json())
    }

    /// Reads and checks the saved format, in any Unicode encoding.
    pub fn from_json(json: &[u8]) -> Result<Self> {
        budget::guard(|| Self::from_document(Document::from_json(json)?).map_err(saved::damaged))
    }

    /// Writes [`to_json`](Self::to_json) to a file, atomically.
    pub fn save(&self, path: &Path) -> Result<()> {
        saved::write(path, &self.to_json()?)
    }

    /// Reads a saved file.
    pub fn load(path: &Path) -> Result<Self> {
        Self::from_json(&saved::read(path)?).map_err(|error| saved::in_file(path, error))
    }

    fn to_document(&self) -> Result<Document> {
        if !self.basis.can_be_saved_as_main() {
            return self.converted(self.context.monomials())?.to_document();
        }
        let (context, main) = (&self.context, self.main);
        let inner =
            self.inner.as_ref().map(|(basis, n)| (basis.entry().map_or(context.monomials(), |_| basis), *n));
        // Monomials in the variables that occur are the default, however the value came by them.
        let inner = inner.filter(|(basis, n)| !basis.is_plain_monomials() || *n > self.inner_letters());
        let level = |(basis, nb_variables)| {
            family(basis, context, main.other()).map(|basis| CoefficientLevel { basis, nb_variables })
        };
        let terms = self.polynomial.terms().map(|(index, c)| Term {
            index: index.to_vec(),
            coefficient: Coefficient::of(self.scalars(), c),
        });
        Ok(Document {
            format: FORMAT.into(),
            version: VERSION,
            ring: SavedRing {
                ground: context.ground().to_string(),
                parameters: context.parameters().to_vec(),
                alphabet: main.name().into(),
                swapped: self.swapped,
            },
            basis: family(&self.basis, context, main)?,
            nb_variables: self.polynomial.nb_variables(),
            coefficients: inner.map(level).transpose()?,
            terms: terms.collect(),
        })
    }

    fn from_document(
        Document { ring, basis, nb_variables, coefficients, terms, .. }: Document,
    ) -> Result<Self> {
        let context = Context::new(ring.ground.parse()?, ring.parameters)?;
        let main =
            Alphabet::named(&ring.alphabet).ok_or_else(|| Error::invalid("the alphabet must be x or y"))?;
        if ring.swapped && main == Alphabet::X {
            return Err(Error::invalid("only a polynomial in y can be swapped"));
        }
        let (basis, n) = (named_basis(basis, &context, main)?, limits::variables(nb_variables)?);
        if !basis.can_be_saved_as_main() {
            return Err(Error::invalid(format!("{} is only a basis of coefficients", basis.name())));
        }
        let level = |CoefficientLevel { basis, nb_variables }| {
            Ok::<_, Error>((named_basis(basis, &context, main.other())?, limits::variables(nb_variables)?))
        };
        let inner = coefficients.map(level).transpose()?;

        if let Some(position) = terms.iter().position(|term| term.index.len() != n) {
            return Err(Error::invalid(format!("term {}: its index must have {n} entries", position + 1)));
        }
        if let Some((position, _)) = terms.iter().enumerate().duplicates_by(|(_, term)| &term.index).next() {
            return Err(Error::invalid(format!("term {}: its index is repeated", position + 1)));
        }
        let terms = terms.into_iter().zip(1usize..).map(|(Term { index, coefficient }, position)| {
            let placed = |error: Error| Error::new(error.kind(), format!("term {position}: {error}"));
            Ok::<_, Error>((index, coefficient.to_scalar(context.scalars(main)).map_err(placed)?))
        });
        let in_ring = basis.in_ring(&context, main)?;
        let sum = terms.process_results(|terms| in_ring.sum_of_terms(terms))??;
        // A sum of no terms does not know its number of variables.
        let polynomial = if sum.is_empty() { in_ring.wrap(Default::default(), n) } else { sum };
        let element = Self::from_polynomial(&context, main, &basis, polynomial)?;
        Ok(Self { swapped: element.swapped || ring.swapped, ..element }.showing(inner))
    }

    /// The same value over the ground of `context`, with its parameters `renamed` to some of those there.
    /// A basis with values for its parameters has no name in the language, and becomes monomials.
    pub(crate) fn moved_to(&self, context: &Context, renamed: Vec<String>) -> Result<Self> {
        let ground = self.context.ground();
        ground.require_map_to(context.scalars(self.main))?;
        // Parameters are numbered by their positions, so the data is the same under other names.
        let source = Context::new(
            if *ground == Ground::Integers { Ground::Rationals } else { ground.clone() },
            renamed,
        )?;
        let nameable = |basis: &NamedBasis| {
            if basis.parameter_values().is_empty() { basis } else { context.monomials() }.clone()
        };
        let (basis, n) = (nameable(&self.basis), self.polynomial.nb_variables());
        let kept = if basis == self.basis { self.polynomial.clone() } else { self.polynomial.expand()? };
        let moved =
            Self::from_monomials(&source, self.main, kept.coordinates().clone(), n)?.in_context(context)?;
        let polynomial = basis.in_ring(context, self.main)?.wrap(moved.polynomial.to_element()?, n);
        let inner = self.inner.as_ref().map(|(basis, n)| (nameable(basis), *n));
        Self { context: context.clone(), inner, ..self.clone() }.in_basis(&basis, polynomial)
    }
}

fn family(basis: &NamedBasis, context: &Context, alphabet: Alphabet) -> Result<Family> {
    let names =
        basis.entry().iter().flat_map(|entry| entry.parameters).map(ToString::to_string).collect_vec();
    let values = basis.values_in(context, alphabet)?;
    let values = values.iter().map(|value| Coefficient::of(context.scalars(alphabet), value));
    Ok(Family {
        name: basis.name().into(),
        parameters: Named(names.into_iter().zip(values).collect()),
        by_permutation: basis.is_by_permutation(),
    })
}

fn named_basis(family: Family, context: &Context, alphabet: Alphabet) -> Result<NamedBasis> {
    let Family { name, parameters: Named(given), by_permutation } = family;
    let basis = NamedBasis::builtin(&name).ok_or_else(|| {
        Error::invalid(format!("there is no basis `{name:.40}`, unless a newer polytower has added it"))
    })?;
    let wanted = basis.entry().map_or(&[][..], |entry| entry.parameters);
    let mismatch = || Error::invalid(format!("the parameters of the basis {name} must be {wanted:?}"));
    if given.len() != wanted.len() {
        return Err(mismatch());
    }
    let value = |parameter: &&str| {
        let (_, value) = given.iter().find(|(own, _)| own == parameter).ok_or_else(mismatch)?;
        Element::from_scalar(context, alphabet, value.to_scalar(context.scalars(alphabet))?)
    };
    let basis = basis.with_parameters(wanted.iter().map(value).try_collect()?)?;
    let basis = basis.written_by_permutation(by_permutation);
    basis.in_ring(context, alphabet).map(|_| basis)
}
