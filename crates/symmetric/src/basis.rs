//! A basis of symmetric functions over one ring, with values for its parameters.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;
use polytower_bases::internal::Cache;
use polytower_rings::internal::{IntoVec, Label};
use polytower_rings::{Error, Expression, Result, Ring, budget};

use crate::families::{Factor, Generic, Kind, ratio};
use crate::parameters::Point;
use crate::tables::Tables;
use crate::terms::{Terms, combination};
use crate::{ANY_LENGTH, Partition, SymmetricFamily, SymmetricFunction, SymmetricFunctions};

/// A basis of [`SymmetricFunctions`], indexed by partitions. Clones are cheap, and share their caches.
#[derive(Clone)]
pub struct SymmetricBasis<R: Ring>(Arc<Parts<R>>);

struct Parts<R: Ring> {
    ring: SymmetricFunctions<R>,
    family: SymmetricFamily,
    /// Alpha, or q and t. A family in t alone has 1 for q.
    point: Vec<R::Element>,
    monic: Cache<Terms<R::Element>>,
}

impl<R: Ring> SymmetricBasis<R> {
    /// There must be one value for each parameter.
    pub(crate) fn new(ring: &SymmetricFunctions<R>, family: SymmetricFamily, values: &[&R::Element]) -> Self {
        let q = (family.parameters() == ["t"]).then(|| ring.base_ring().one());
        let point = q.into_iter().chain(values.iter().copied().cloned()).into_vec();
        Self(Arc::new(Parts { ring: ring.clone(), family, point, monic: Cache::default() }))
    }

    /// The ring that it is a basis of.
    pub fn ring(&self) -> &SymmetricFunctions<R> {
        &self.0.ring
    }

    /// Its family.
    pub fn family(&self) -> SymmetricFamily {
        self.0.family
    }

    /// The values of the parameters of its family.
    pub fn parameters(&self) -> &[R::Element] {
        &self.0.point[self.0.point.len() - self.family().parameters().len()..]
    }

    /// The element with this index, which must be a partition. A pole is an error.
    pub fn at(&self, index: impl AsRef<[i32]>) -> Result<SymmetricFunction<R>> {
        self.sum_of_terms([(index, self.base().one())])
    }

    /// The sum of some elements, each with a coefficient.
    pub fn sum_of_terms<V: AsRef<[i32]>>(
        &self,
        terms: impl IntoIterator<Item = (V, R::Element)>,
    ) -> Result<SymmetricFunction<R>> {
        budget::guard(|| {
            let mut rows = Vec::new();
            for (index, c) in terms {
                let shape = Partition::new(index)?;
                self.require_element(&shape)?;
                rows.push((c, vec![(shape, self.base().one())]));
            }
            Ok(self.wrap(combination(self.base(), rows)))
        })
    }

    /// A coefficient, as a multiple of the element of the empty partition.
    pub fn constant(&self, c: R::Element) -> SymmetricFunction<R> {
        self.wrap(Vec::from_iter((!self.base().is_zero(&c)).then(|| (Partition::default(), c))))
    }

    /// Zero.
    pub fn zero(&self) -> SymmetricFunction<R> {
        self.wrap(Vec::new())
    }

    pub(crate) fn wrap(&self, terms: Terms<R::Element>) -> SymmetricFunction<R> {
        SymmetricFunction::new(self.clone(), terms)
    }

    pub(crate) fn base(&self) -> &R {
        self.ring().base_ring()
    }

    pub(crate) fn tables(&self) -> &Tables {
        self.ring().tables()
    }

    pub(crate) fn monic_rows(&self) -> &Cache<Terms<R::Element>> {
        &self.0.monic
    }

    /// Runs `work` at the values of the parameters. Its poles are blamed on `role`, then an element.
    pub(crate) fn with_point<T>(&self, role: &str, shape: &Partition, work: impl FnOnce(Point<R>) -> T) -> T {
        let subject =
            &|| format!("{role}{}", Expression::element(self.family().name(), &shape.index()).abridged());
        work(Point { ring: self.base(), values: &self.0.point, subject })
    }

    pub(crate) fn require_element(&self, shape: &Partition) -> Result<()> {
        let Kind::Generic(generic) = self.family().kind() else { return Ok(()) };
        let [above, below] = self.family().normalization(shape);
        self.with_point("", shape, |point| match point.are_regular(below.iter().copied())? {
            true => Ok(()),
            false => point
                .fractions(generic.row(self.tables(), shape, ANY_LENGTH)?, &ratio(above, below))
                .map(drop),
        })
    }

    /// Whether no denominator of the monic elements can vanish, up to this degree.
    pub(crate) fn is_regular(&self, degree: usize) -> Result<bool> {
        let factor = match self.family().kind() {
            Kind::Generic(Generic::Macdonald) => |(arm, leg)| Factor::one_minus([arm, leg + 1]),
            Kind::Generic(Generic::Jack) => |(arm, leg)| Factor::Linear([leg + 1, arm]),
            _ => return Ok(true),
        };
        let hooks = (0..degree as u32).flat_map(|arm| (0..degree as u32 - arm).map(move |leg| (arm, leg)));
        self.with_point("", &Partition::default(), |point| point.are_regular(hooks.map(factor)))
    }

    pub(crate) fn require_ring_of(&self, f: &SymmetricFunction<R>) -> Result<()> {
        match self.ring() == f.ring() {
            true => Ok(()),
            false => Err(Error::invalid(format!(
                "the operands are of different rings: {} and {}",
                self.ring(),
                f.ring()
            ))),
        }
    }

    pub(crate) fn label(&self) -> Arc<Label> {
        let family = self.family();
        let values = self.parameters().iter().map(|value| self.base().expression(value)).into_vec();
        let are_names =
            values.iter().zip(family.parameters()).all(|(value, &name)| *value == Expression::symbol(name));
        let arguments = vec![vec![Expression::symbol("X")], values];
        Arc::new(Label {
            name: family.name().into(),
            alphabets: Vec::new(),
            latex: Some(family.latex()),
            literature: Some(family.literature()),
            arguments: if are_names && !family.shows_parameters() { Vec::new() } else { arguments },
        })
    }
}

impl<R: Ring> PartialEq for SymmetricBasis<R> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.family(), self.parameters(), self.ring())
                == (other.family(), other.parameters(), other.ring())
    }
}

impl<R: Ring> fmt::Debug for SymmetricBasis<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values = self.parameters().iter().map(|value| self.base().expression(value));
        write!(f, "{}({}) of {}", self.family().name(), values.format(", "), self.ring())
    }
}
