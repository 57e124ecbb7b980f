//! A polynomial or a coefficient, in a ring chosen at run time.

mod arithmetic;
mod calculus;
mod factored;
mod flag;
mod flattening;
mod glimpses;
mod levels;
mod linear;
mod macdonald;
mod methods;
mod mixed_differences;
mod named_basis;
mod operands;
mod positivity;
mod sequence;
mod substitution;
mod whole;
mod writing;

pub use factored::Factored;
pub use levels::Level;
pub use named_basis::{ElementCallBack, NamedBasis, Traits, families};
use polytower_bases::{Permutation, Polynomial};
use polytower_rings::internal::IntoVec;
use polytower_rings::{
    Error, ErrorKind, Exponents, Integer, Laurent, Rational, Result, Ring, Tower, budget, limits,
};

use crate::{Alphabet, Context};
use polytower_scalars::{Scalar, Scalars};

/// The polynomial inside an element.
type Stored = Polynomial<Scalars>;

/// A polynomial in one main alphabet, in some basis. Its coefficients are rational functions of
/// the parameters and of the other alphabets. Clones are cheap.
///
/// Unless it was chosen, the main alphabet is the first that occurs. So a polynomial in y alone is a
/// coefficient to any polynomial in x that it meets, and otherwise can be expanded and acted on.
#[derive(Clone, Debug)]
pub struct Element {
    context: Context,
    main: Alphabet,
    /// Whether the main alphabet was chosen on purpose, with earlier ones in the coefficients.
    swapped: bool,
    /// Whether it stays a polynomial in its main alphabet, though it is written as a bare coefficient.
    anchored: bool,
    basis: NamedBasis,
    polynomial: Polynomial<Scalars>,
    /// The bases that coefficients are shown in, in the order of their alphabets.
    inner: Vec<Level>,
}

impl Element {
    pub(crate) fn from_polynomial(
        context: &Context,
        main: Alphabet,
        basis: &NamedBasis,
        polynomial: Polynomial<Scalars>,
    ) -> Result<Self> {
        let scalars = context.scalars(main);
        let mut coefficients = polynomial.coordinates().coefficients();
        if context.ground().is_over_integers()
            && let Some(fraction) = coefficients.find(|c| !scalars.is_integral(c))
        {
            let fraction = scalars.expression(fraction).abridged();
            let message = format!(
                "the division is not exact over ZZ: the result has the coefficient {fraction}; work over QQ"
            );
            return Err(Error::new(ErrorKind::NotDivisible, message));
        }
        drop(coefficients);
        let (context, basis) = (context.clone(), basis.clone());
        let element =
            Self { context, main, swapped: false, anchored: false, basis, polynomial, inner: Vec::new() };
        let mut earlier = element.context.alphabets().iter().take_while(|&&alphabet| alphabet < main);
        let swapped = earlier
            .any(|&alphabet| element.basis.second_alphabet() == Some(alphabet) || element.involves(alphabet));
        Self { swapped: swapped || main == Alphabet::Absent, ..element }.with_its_parameters()
    }

    /// Another polynomial of the same ring, shown like this one where it has the same basis.
    fn with(&self, polynomial: Polynomial<Scalars>) -> Result<Self> {
        if polynomial.basis() == self.polynomial.basis() {
            return self.in_basis(&self.basis, polynomial);
        }
        self.in_basis(&NamedBasis::monomials(), self.context.monomials(self.main).convert(&polynomial)?)
    }

    pub(crate) fn in_basis(&self, basis: &NamedBasis, polynomial: Polynomial<Scalars>) -> Result<Self> {
        let element = Self::from_polynomial(&self.context, self.main, basis, polynomial)?;
        let (swapped, anchored) = (self.swapped || element.swapped, self.anchored);
        Ok(Self { swapped, anchored, ..element }.showing(self.inner.clone()))
    }

    pub(crate) fn from_monomials(
        context: &Context,
        main: Alphabet,
        monomials: Laurent<Scalar>,
        n: usize,
    ) -> Result<Self> {
        Self::from_polynomial(
            context,
            main,
            &NamedBasis::monomials(),
            context.monomials(main).wrap(monomials, n),
        )
    }

    pub(crate) fn from_scalar(context: &Context, main: Alphabet, c: Scalar) -> Result<Self> {
        Self::from_monomials(context, main, Laurent::constant(context.scalars(main), c), 0)
    }

    /// An integer.
    pub fn integer(context: &Context, n: &Integer) -> Result<Self> {
        Self::from_scalar(context, Alphabet::X, context.scalars(Alphabet::X).integer(n))
    }

    /// A rational number.
    pub fn number(context: &Context, r: &Rational) -> Result<Self> {
        Self::integer(context, r.numerator())?.div(&Self::integer(context, r.denominator())?)
    }

    /// A parameter, a generator of the ground, or a variable such as `x1` or `y2`.
    pub fn generator(context: &Context, name: &str) -> Result<Self> {
        let Some((alphabet, digits)) = context.letter(name) else {
            let [parameter] = context
                .scalars(Alphabet::X)
                .generators([name])
                .map_err(|_| Error::invalid(format!("unknown name `{name}`")))?;
            return Self::from_scalar(context, Alphabet::X, parameter);
        };
        if digits.starts_with('0') {
            return Err(Error::invalid(format!(
                "there is no `{name}`: variables start at {}1",
                alphabet.name()
            )));
        }
        let i = limits::variables(digits.parse().unwrap_or(usize::MAX))?;
        Self::from_monomials(context, alphabet, Laurent::variable(context.scalars(alphabet), i - 1), i)
    }

    /// The element of a basis with this index.
    pub fn basis_element(
        context: &Context,
        basis: &NamedBasis,
        alphabet: Alphabet,
        index: &[i32],
    ) -> Result<Self> {
        let context = basis.extend(context)?.with_alphabets([alphabet])?;
        Self::from_polynomial(&context, alphabet, basis, basis.in_ring(&context, alphabet)?.at(index)?)
    }

    /// The element of a Schubert or Grothendieck basis for this permutation.
    pub fn permutation_element(
        context: &Context,
        basis: &NamedBasis,
        alphabet: Alphabet,
        w: &Permutation,
    ) -> Result<Self> {
        let context = basis.extend(context)?.with_alphabets([alphabet])?;
        Self::from_polynomial(
            &context,
            alphabet,
            basis,
            basis.in_ring(&context, alphabet)?.at_permutation(w)?,
        )
    }

    /// The ring that it lives in.
    pub fn context(&self) -> &Context {
        &self.context
    }

    /// The alphabet of its basis.
    pub fn main_alphabet(&self) -> Alphabet {
        self.main
    }

    /// Whether the main alphabet was chosen over earlier ones, as by a swap.
    pub fn is_swapped(&self) -> bool {
        self.swapped
    }

    /// The basis of the main alphabet.
    pub fn basis(&self) -> &NamedBasis {
        &self.basis
    }

    /// The bases that were chosen to show coefficients in.
    pub fn levels(&self) -> &[Level] {
        &self.inner
    }

    /// Whether it is zero.
    pub fn is_zero(&self) -> bool {
        self.polynomial.is_empty()
    }

    /// Whether it is a bare coefficient, with no basis and no variables of its main alphabet.
    pub fn is_coefficient(&self) -> bool {
        self.polynomial.nb_variables() == 0 && self.basis.is_plain_monomials()
    }

    /// Its value, if that is a number. In GF(p), the least residue.
    pub fn as_number(&self) -> Result<Option<Rational>> {
        let is_constant = self.polynomial.coordinates().nb_variables() == 0;
        let monomials = is_constant.then(|| self.polynomial.to_element()).transpose()?;
        Ok(monomials.and_then(|f| self.context.ring(self.main).as_number(&f)))
    }

    /// Whether a variable of this alphabet is written in it.
    pub fn involves(&self, alphabet: Alphabet) -> bool {
        let coordinates = self.polynomial.coordinates();
        match alphabet == self.main {
            true => coordinates.nb_variables() > 0,
            false => {
                self.context.alphabets().contains(&alphabet)
                    && coordinates
                        .coefficients()
                        .any(|c| self.scalars().letters(c, Some(alphabet.name())) != [0, 0])
            }
        }
    }

    /// The alphabets that it [`involves`](Self::involves), in their order.
    pub fn alphabets(&self) -> impl Iterator<Item = Alphabet> {
        self.context.alphabets().iter().copied().filter(|&alphabet| self.involves(alphabet))
    }

    pub(crate) fn polynomial(&self) -> &Polynomial<Scalars> {
        &self.polynomial
    }

    pub(crate) fn scalars(&self) -> &Scalars {
        self.context.scalars(self.main)
    }

    /// A coefficient of this polynomial as a value, shown as it is here.
    fn scalar_element(&self, c: Scalar) -> Result<Self> {
        let element = Self::from_scalar(&self.context, self.main, c)?;
        Ok(Self { inner: self.inner.clone(), ..element })
    }

    /// The indices with their coefficients, in increasing lexicographic order.
    pub fn terms(&self) -> Result<Vec<(Exponents, Self)>> {
        let this = self.as_polynomial()?;
        budget::guard(|| {
            this.polynomial
                .terms()
                .map(|(index, c)| Ok((index, this.scalar_element(c.clone())?)))
                .try_into_vec()
        })
    }

    /// The alphabets, beyond x and y, that it cannot be held without.
    pub(crate) fn needed_alphabets(&self) -> Vec<Alphabet> {
        let is_needed = |&alphabet: &Alphabet| {
            alphabet == self.main
                || self.basis.second_alphabet() == Some(alphabet)
                || self.basis.parameter_values().iter().any(|value| value.involves(alphabet))
                || self.inner.iter().any(|level| level.is_in(alphabet) && !level.basis.is_plain_monomials())
                || self.involves(alphabet)
        };
        self.context.alphabets()[2..].iter().copied().filter(is_needed).into_vec()
    }

    /// The same value in a context that has all of its parameters. It brings its alphabets along.
    pub fn in_context(&self, context: &Context) -> Result<Self> {
        if self.context == *context {
            return Ok(self.clone());
        }
        let context = context.with_alphabets(self.needed_alphabets())?;
        let mut bases = [&self.basis].into_iter().chain(self.inner.iter().map(|level| &level.basis));
        let context = &bases.try_fold(context, |context, basis| basis.extend(&context))?;
        let (source, target) = (self.scalars(), context.scalars(self.main));
        let same_name = |name: &str| {
            target
                .generator(name)
                .ok_or_else(|| Error::invalid(format!("the ring has no parameter `{name}`")))
        };
        let coordinates = budget::guard(|| {
            self.polynomial.coordinates().try_map(target, |c| source.map_to(c, target, &same_name))
        })?;
        let polynomial =
            self.basis.in_ring(context, self.main)?.wrap(coordinates, self.polynomial.nb_variables());
        let inner = self
            .inner
            .iter()
            .filter(|level| context.alphabets().contains(&level.alphabet))
            .cloned()
            .into_vec();
        Self { context: context.clone(), inner, ..self.clone() }.in_basis(&self.basis, polynomial)
    }

    /// The monomials of this value in a given ring.
    pub(crate) fn to_monomials(&self, context: &Context, main: Alphabet) -> Result<Polynomial<Scalars>> {
        let moved = self.with(self.polynomial.expand()?)?.showing(Vec::new()).in_context(context)?;
        if let Some(alphabet) =
            moved.context.alphabets().iter().find(|own| !context.alphabets().contains(own))
        {
            return Err(Error::invalid(format!("the ring has no alphabet `{alphabet}`")));
        }
        moved.with_main(main)?.polynomial.expand()
    }

    pub(crate) fn to_scalar(&self, context: &Context, main: Alphabet) -> Result<Scalar> {
        let monomials = self.to_monomials(context, main)?;
        if monomials.coordinates().nb_variables() > 0 {
            let message = format!(
                "{} is not a coefficient: it involves {}",
                monomials.expression().abridged(),
                main.name()
            );
            return Err(Error::invalid(message));
        }
        monomials.coefficient([])
    }
}
