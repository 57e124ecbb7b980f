//! Classes on a flag variety, and the weights of diagrams.

use polytower_bases::{Diagram, FlagClass, FlagRing, FlagVariety};
use polytower_rings::internal::IntoVec;
use polytower_rings::{Result, Ring, RingMap, budget};

use super::sequence::number_in;
use super::{Element, NamedBasis};
use crate::{Alphabet, Context, Ground};
use polytower_scalars::Scalars;

impl Element {
    /// The weight of a diagram over ZZ, in x and perhaps a second alphabet.
    pub fn weight_of(diagram: &Diagram, second: Option<Alphabet>) -> Result<Self> {
        let context = Context::new(Ground::Integers, [""; 0])?.with_alphabets(second)?;
        let weight = diagram.weight(context.ring(Alphabet::X), second.as_ref().map(Alphabet::name))?;
        Self::from_polynomial(&context, Alphabet::X, &NamedBasis::monomials(), weight)
    }

    /// The product on a flag variety.
    pub fn flag_product(&self, other: &Self, variety: &FlagVariety) -> Result<Self> {
        let operands = vec![self.clone(), other.clone()];
        let product =
            Self::combine_with_room(&self.context, operands, &|_, f| f[0].flag_product(&f[1], variety))?;
        let is_plain = |f: &Self| f.polynomial.coefficients().all(|c| f.scalars().as_number(c).is_some());
        if is_plain(self) && is_plain(other) {
            Ok(product)
        } else {
            product.without_later_parameters(variety)
        }
    }

    /// Its image in the ring of a flag variety, in a given basis or else in its own.
    pub fn flag_class(
        &self,
        variety: &FlagVariety,
        basis: Option<(NamedBasis, Option<Alphabet>)>,
    ) -> Result<Self> {
        let Some((basis, alphabet)) = basis else { return self.on_variety(&self.basis, variety, &Ok) };
        self.with_main(alphabet.unwrap_or(Alphabet::X))?.on_variety(&basis, variety, &Ok)
    }

    /// A power on a flag variety. It may be negative for a unit.
    pub fn flag_power(&self, exponent: i64, variety: &FlagVariety) -> Result<Self> {
        self.as_class(variety)?.on_variety(&self.basis, variety, &|class| class.pow(exponent))
    }

    /// The coefficient of the class of a point.
    pub fn flag_integral(&self, variety: &FlagVariety) -> Result<Self> {
        let this = self.as_class(variety)?;
        this.scalar_element(
            FlagRing::new(this.polynomial.basis(), variety.clone())?
                .class_of(&this.polynomial)?
                .integral()?,
        )
    }

    /// An error unless all of its terms are classes of the variety.
    fn as_class(&self, variety: &FlagVariety) -> Result<Self> {
        self.flag_product(&Self::integer(&self.context, &1.into())?, variety)
    }

    fn on_variety(
        &self,
        basis: &NamedBasis,
        variety: &FlagVariety,
        operation: &dyn Fn(FlagClass<Scalars>) -> Result<FlagClass<Scalars>>,
    ) -> Result<Self> {
        let image = basis.with_room(&basis.extend(&self.context)?, &|context| {
            let this = self.in_context(context)?;
            let ring = FlagRing::new(&basis.in_ring(&this.context, this.main)?, variety.clone())?;
            this.in_basis(basis, operation(ring.class_of(&this.polynomial)?)?.lift())
        });
        image?.without_later_parameters(variety)
    }

    /// With 0 for the `q_i` from `i = n` on, which the coefficients of the operands may have brought.
    fn without_later_parameters(self, variety: &FlagVariety) -> Result<Self> {
        let is_later = |name: &&String| {
            self.basis.sequence().and_then(|letter| number_in(letter, name)) >= Some(variety.size())
        };
        let (scalars, later) = (self.scalars(), self.context.parameters().iter().filter(is_later));
        let images = later.map(|name| (name.as_str(), scalars.zero())).into_vec();
        if images.is_empty() {
            return Ok(self);
        }
        budget::guard(|| {
            let map = RingMap::substitution(scalars, scalars, images)?;
            self.with(
                self.polynomial
                    .with_coordinates(self.polynomial.coordinates().try_map(scalars, |c| map.apply(c))?),
            )
        })
    }
}
