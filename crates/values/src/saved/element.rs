//! Values to and from the saved format.

use std::path::Path;

use itertools::Itertools;
use polytower_rings::internal::{IntoVec, arrange_by_key};
use polytower_rings::{Error, ErrorKind, Result, budget, limits};

use super::coefficient::{Coefficient, Named};
use super::document::{CoefficientLevel, Document, FORMAT, Family, SavedLevel, SavedRing, Term, damaged};
use super::file::{in_file, read, write};
use crate::{Alphabet, Context, Element, Level, NamedBasis};

impl Element {
    /// The value in the oldest version of the saved format that holds it, on one line. Equal data gives
    /// equal text. In a basis that a rule defines, it is saved as its monomials.
    pub fn to_json(&self) -> Result<String> {
        budget::guard(|| self.to_document()?.to_json())
    }

    /// Reads and checks the saved format, in any Unicode encoding.
    pub fn from_json(json: &[u8]) -> Result<Self> {
        budget::guard(|| Self::from_document(Document::from_json(json)?).map_err(damaged))
    }

    /// Writes [`to_json`](Self::to_json) to a file, atomically.
    pub fn save(&self, path: &Path) -> Result<()> {
        write(path, &self.to_json()?)
    }

    /// Reads a saved file.
    pub fn load(path: &Path) -> Result<Self> {
        Self::from_json(&read(path)?).map_err(|error| in_file(path, error))
    }

    fn to_document(&self) -> Result<Document> {
        if !self.basis().can_be_saved_as_main() {
            return self.converted(&NamedBasis::monomials())?.to_document();
        }
        let (context, main, alphabets) = (self.context(), self.main_alphabet(), self.needed_alphabets());
        let mut levels = Vec::new();
        for level in self
            .levels()
            .iter()
            .filter(|level| level.alphabet <= Alphabet::Y || alphabets.contains(&level.alphabet))
        {
            let Level { alphabet, nb_variables, .. } = *level;
            let basis = if level.basis.entry().is_some() { &level.basis } else { &NamedBasis::monomials() };
            // Monomials in the variables that occur are the default, however the value came by them.
            if !basis.is_plain_monomials() || nb_variables > self.nb_letters(alphabet) {
                let basis = family(basis, context, alphabet)?;
                levels.push(SavedLevel { alphabet: alphabet.to_string(), basis, nb_variables });
            }
        }
        let term = |(index, c): (polytower_rings::Exponents, _)| Term {
            index: index.to_vec(),
            coefficient: Coefficient::of(self.scalars(), c),
        };
        let mut document = Document {
            format: FORMAT.into(),
            version: 2,
            symmetric: false,
            ring: SavedRing {
                ground: context.ground().to_string(),
                parameters: context.parameters().to_vec(),
                alphabets: alphabets.iter().map(Alphabet::to_string).into_vec(),
                alphabet: if main == Alphabet::Absent { String::new() } else { main.to_string() },
                swapped: self.is_swapped(),
                anchored: self.needs_its_anchor(),
            },
            basis: family(self.basis(), context, main)?,
            nb_variables: self.polynomial().nb_variables(),
            coefficients: None,
            levels,
            terms: self.polynomial().terms().map(term).into_vec(),
        };
        if context.ground().generators().is_empty() && document.is_in_x_and_y() {
            let level = document.levels.pop();
            document.coefficients =
                level.map(|SavedLevel { basis, nb_variables, .. }| CoefficientLevel { basis, nb_variables });
            document.version = 1;
        }
        Ok(document)
    }

    pub(super) fn from_document(document: Document) -> Result<Self> {
        if document.symmetric {
            return Err(Error::new(
                ErrorKind::BadData,
                "this is a saved symmetric function, and not a polynomial",
            ));
        }
        let fits_version_1 = document.is_in_x_and_y() && document.levels.is_empty();
        let Document { version, ring, basis, nb_variables, coefficients, mut levels, terms, .. } = document;
        let context = ring.context()?;
        let main =
            if ring.alphabet.is_empty() { Alphabet::Absent } else { declared(&context, &ring.alphabet)? };
        if version == 1 && !(fits_version_1 && context.ground().generators().is_empty()) {
            return Err(Error::invalid(
                "version 1 has the grounds ZZ, QQ and GF(p), and its alphabet must be x or y",
            ));
        }
        if ring.swapped && main == Alphabet::X {
            return Err(Error::invalid("only a polynomial in y can be swapped, or one in a later alphabet"));
        }
        let (basis, n) = (named_basis(basis, &context, main)?, limits::variables(nb_variables)?);
        if !basis.can_be_saved_as_main() {
            return Err(Error::invalid(format!("{} is only a basis of coefficients", basis.name())));
        }
        if main == Alphabet::Absent && (n > 0 || !basis.is_plain_monomials()) {
            return Err(Error::invalid("a fraction with no main alphabet has no basis and no variables"));
        }
        let other = if main == Alphabet::X { Alphabet::Y } else { Alphabet::X }.to_string();
        levels.extend(coefficients.map(|CoefficientLevel { basis, nb_variables }| SavedLevel {
            alphabet: other,
            basis,
            nb_variables,
        }));
        let inner = inner_levels(levels, &context, main)?;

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
        Ok(element.marked(ring.swapped).anchored(ring.anchored).showing(inner))
    }

    /// The same value over the ground of `context`, with its parameters `renamed` to some of those there.
    /// A basis with values for its parameters has no name in the language, and becomes monomials.
    pub fn moved_to(&self, context: &Context, renamed: Vec<String>) -> Result<Self> {
        let (own, main, n) = (self.context(), self.main_alphabet(), self.polynomial().nb_variables());
        let (ground, context) = (own.ground(), &context.with_alphabets(own.alphabets().iter().copied())?);
        ground.require_map_to(context.scalars(main))?;
        let (from, to) = (ground.generators(), context.ground().generators());
        if let Some(name) = renamed.iter().find(|name| from.contains(&&***name) || to.contains(&&***name)) {
            return Err(Error::invalid(format!("its parameter `{name}` is a number of the ground here")));
        }
        if !from.is_empty()
            && ground.over_rationals().join(context.ground()).ok() != Some(context.ground().over_rationals())
        {
            return Err(Error::invalid(format!(
                "it is over {ground}, and the ring here is {}",
                context.ground()
            )));
        }
        // Parameters are numbered by their positions, so the data is the same under other names.
        let source = own.with(ground.over_rationals(), renamed)?;
        let is_nameable = |basis: &NamedBasis| basis.parameter_values().is_empty();
        let nameable =
            |basis: &NamedBasis| if is_nameable(basis) { basis.clone() } else { NamedBasis::monomials() };
        let kept =
            if is_nameable(self.basis()) { self.polynomial().clone() } else { self.polynomial().expand()? };
        let moved =
            Self::from_monomials(&source, main, kept.coordinates().clone(), n)?.in_context(context)?;
        let basis = nameable(self.basis());
        let context = &self
            .levels()
            .iter()
            .try_fold(basis.extend(context)?, |c, level| nameable(&level.basis).extend(&c))?;
        let polynomial =
            basis.in_ring(context, main)?.wrap(moved.in_context(context)?.polynomial().to_element()?, n);
        let inner = self.levels().iter().map(|level| Level { basis: nameable(&level.basis), ..*level });
        Ok(Self::from_polynomial(context, main, &basis, polynomial)?
            .marked(self.is_swapped())
            .anchored(self.needs_its_anchor())
            .showing(inner.into_vec()))
    }
}

fn declared(context: &Context, name: &str) -> Result<Alphabet> {
    let found = context.alphabets().iter().copied().find(|alphabet| alphabet.name() == name);
    found.ok_or_else(|| {
        Error::invalid(format!("the alphabet must be x or y, or be declared, and `{name:.40}` is not"))
    })
}

fn inner_levels(levels: Vec<SavedLevel>, context: &Context, main: Alphabet) -> Result<Vec<Level>> {
    let level = |SavedLevel { alphabet, basis, nb_variables }| {
        let (alphabet, nb_variables) = (declared(context, &alphabet)?, limits::variables(nb_variables)?);
        Ok::<_, Error>(Level { alphabet, basis: named_basis(basis, context, alphabet)?, nb_variables })
    };
    let mut inner = levels.into_iter().map(level).try_into_vec()?;
    arrange_by_key(&mut inner, |level| level.alphabet);
    if inner.iter().any(|level| level.alphabet == main)
        || inner.iter().tuple_windows().any(|(a, b)| a.alphabet == b.alphabet)
    {
        return Err(Error::invalid("an alphabet has two bases"));
    }
    Ok(inner)
}

fn family(basis: &NamedBasis, context: &Context, alphabet: Alphabet) -> Result<Family> {
    let names = basis.entry().iter().flat_map(|entry| entry.parameters).map(ToString::to_string).into_vec();
    let values = basis.values_in(context, alphabet)?;
    let values = values.iter().map(|value| Coefficient::of(context.scalars(alphabet), value));
    Ok(Family {
        name: basis.name().into(),
        second_alphabet: basis
            .second_alphabet()
            .filter(|&second| second != Alphabet::Y)
            .map(|second| second.to_string()),
        parameters: Named(names.into_iter().zip(values).into_vec()),
        by_permutation: basis.is_by_permutation(),
    })
}

fn named_basis(family: Family, context: &Context, alphabet: Alphabet) -> Result<NamedBasis> {
    let mut basis = NamedBasis::builtin(&family.name).ok_or_else(|| family.unknown())?;
    if let Some(second) = &family.second_alphabet {
        basis = basis.with_second_alphabet(declared(context, second)?)?;
    }
    let wanted = basis.entry().map_or(&[][..], |entry| entry.parameters);
    let read =
        |c: &Coefficient| Element::from_scalar(context, alphabet, c.to_scalar(context.scalars(alphabet))?);
    let basis =
        basis.with_parameters(family.values(wanted, &read)?)?.written_by_permutation(family.by_permutation);
    basis.in_ring(context, alphabet).map(|_| basis)
}
