//! A basis of symmetric functions that is not tied to a ring.

use std::fmt;
use std::sync::{Arc, Mutex};

use polytower_rings::internal::{IntoVec, parallel::lock};
use polytower_rings::{Error, Integers, Result, ZZ};
use polytower_symmetric::{SymmetricBasis, SymmetricFamily, SymmetricFunctions};

use crate::{Alphabet, Context, Element};
use polytower_scalars::Scalars;

/// How many rings it remembers its expansions for.
const REMEMBERED_RINGS: usize = 4;

/// A family with its parameters. Its clones and its siblings share their caches.
#[derive(Clone)]
pub struct NamedSymmetricBasis(Arc<Definition>);

struct Definition {
    family: SymmetricFamily,
    /// Empty if the parameters are the symbols of their names.
    values: Vec<Element>,
    tables: SymmetricFunctions<Integers>,
    made: Mutex<Vec<SymmetricBasis<Scalars>>>,
}

/// The parameter of this name, in the least context that has it beside those of `context`.
pub(crate) fn symbol(context: &Context, name: &str) -> Result<Element> {
    match context.has_name(name) {
        true => Element::generator(context, name),
        false => Element::generator(&context.join(&Context::new(context.ground().clone(), [name])?)?, name),
    }
}

impl NamedSymmetricBasis {
    fn of(family: SymmetricFamily, values: Vec<Element>, tables: SymmetricFunctions<Integers>) -> Self {
        Self(Arc::new(Definition { family, values, tables, made: Mutex::default() }))
    }

    /// The Schur functions, with caches of their own.
    pub fn schur() -> Self {
        Self::of(SymmetricFamily::Schur, Vec::new(), SymmetricFunctions::new(ZZ))
    }

    /// Another family, with symbols for its parameters.
    #[must_use]
    pub fn sibling(&self, family: SymmetricFamily) -> Self {
        Self::of(family, Vec::new(), self.0.tables.clone())
    }

    /// The same family with values for its parameters, in the order of [`SymmetricFamily::parameters`].
    pub fn with_parameters(&self, values: Vec<Element>) -> Result<Self> {
        let (family, mut are_symbols) = (self.family(), true);
        if values.len() != family.parameters().len() {
            let message =
                format!("the parameters of the basis {} must be {:?}", family.name(), family.parameters());
            return Err(Error::invalid(message));
        }
        for (value, name) in values.iter().zip(family.parameters()) {
            are_symbols &= value.context().has_name(name) && value.equals(&symbol(value.context(), name)?)?;
        }
        Ok(Self::of(family, if are_symbols { Vec::new() } else { values }, self.0.tables.clone()))
    }

    /// Its family.
    pub fn family(&self) -> SymmetricFamily {
        self.0.family
    }

    /// The name of its family.
    pub fn name(&self) -> &'static str {
        self.family().name()
    }

    /// The values given to its parameters; empty if they are the symbols of the same names.
    pub fn parameter_values(&self) -> &[Element] {
        &self.0.values
    }

    /// What it puts for the parameter of this name: the symbol, unless it has that parameter with a value.
    pub(crate) fn parameter(&self, context: &Context, name: &str) -> Result<Element> {
        let mut given = self.family().parameters().iter().zip(self.parameter_values());
        given
            .find(|(own, _)| **own == name)
            .map_or_else(|| symbol(context, name), |(_, value)| Ok(value.clone()))
    }

    /// Whether its elements may change when `name` is replaced.
    pub(super) fn may_involve(&self, name: &str) -> bool {
        !self.parameter_values().is_empty() || self.family().parameters().contains(&name)
    }

    /// The context with whatever this basis needs added.
    pub(crate) fn extend(&self, context: &Context) -> Result<Context> {
        let mut names = self.family().parameters().iter();
        names.try_fold(context.clone(), |context, name| {
            context.join(self.parameter(&context, name)?.context())
        })
    }

    /// The basis in a context that has its parameters.
    pub(crate) fn in_ring(&self, context: &Context) -> Result<SymmetricBasis<Scalars>> {
        let scalars = context.scalars(Alphabet::Absent);
        if let Some(known) = lock(&self.0.made).iter().find(|basis| basis.ring().base_ring() == scalars) {
            return Ok(known.clone());
        }
        let values = self
            .family()
            .parameters()
            .iter()
            .map(|name| self.parameter(context, name)?.to_whole_scalar(context));
        let basis = self.0.tables.over(scalars.clone()).basis(self.family(), &values.try_into_vec()?)?;
        let mut made = lock(&self.0.made);
        made.truncate(REMEMBERED_RINGS - 1);
        made.insert(0, basis.clone());
        Ok(basis)
    }
}

impl fmt::Debug for NamedSymmetricBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
