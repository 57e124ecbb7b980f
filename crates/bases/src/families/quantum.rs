//! Quantum Schubert polynomials, simple and double, in the parameters `q1`, `q2`, ….

use std::sync::Arc;

use polytower_rings::internal::{Builder, HashMap, IntoVec};
use polytower_rings::{Error, ErrorKind, Exponents, Integer, Laurent, Result, Ring, ZZ, budget, limits};

use crate::catalogue::{QUANTUM_DOUBLE_SCHUBERT, QUANTUM_SCHUBERT};
use crate::family::{Family, Request, Substitution};
use crate::flag::Grassmannian;
use crate::peeling::require_exponents_of_sign;
use crate::terms::{coefficient, over_integers, size_of_codes};
use crate::transition::{Cells, quantum};
use crate::{AbstractPolynomialRing, Basis, Indices, Polynomial, Terms};

const NEEDS: &str = "this needs the quantum parameters up to q";

impl<R: Ring> AbstractPolynomialRing<R> {
    /// Quantum Schubert polynomials `QY`, in the generators `q1`, `q2`, … of the coefficients.
    ///
    /// Work in `S_n` needs them up to `q(n−1)`, and the product of elements of `S_m` and `S_n` is work in
    /// `S_(m+n−1)`. A ring with the alphabet `q` has them all.
    pub fn quantum_schubert_basis(&self) -> Basis<R> {
        self.basis(
            &QUANTUM_SCHUBERT,
            &[],
            Quantum(Cells { beta: self.base_ring().zero(), reciprocal: false, y: None }),
        )
    }

    /// Quantum double Schubert polynomials `QYY`. `alphabet` names the second alphabet, in the coefficients.
    pub fn quantum_double_schubert_basis(&self, alphabet: &str) -> Result<Basis<R>> {
        let y = Some(self.second_alphabet(alphabet, 0, -1)?);
        let family = Quantum(Cells { beta: self.base_ring().zero(), reciprocal: false, y });
        let basis = self.basis(&QUANTUM_DOUBLE_SCHUBERT, &[], family);
        Ok(basis.altered(|parts| parts.description.second = Some(alphabet.into())))
    }
}

impl<R: Ring> Polynomial<R> {
    /// How many parameters of the sequence of its basis the expansion needs.
    #[doc(hidden)]
    pub fn nb_parameters_in_sequence(&self) -> usize {
        self.basis()
            .entry()
            .and_then(|entry| entry.sequence)
            .map_or(0, |_| size_of_codes(self.coordinates()).max(2) - 1)
    }
}

/// How many quantum parameters a ring would need, if that is why work was refused. Such a refusal
/// comes before the work, so a caller whose ring can grow loses nothing by trying again.
pub fn lacking_parameters(error: &Error) -> Option<usize> {
    let message = (error.kind() == ErrorKind::NotInSpan).then(|| error.to_string())?;
    message.strip_prefix(NEEDS)?.split(',').next()?.parse().ok()
}

/// The parameters of `S_size`.
fn parameters<R: Ring>(ring: &R, size: usize) -> Result<Vec<R::Element>> {
    let count = limits::variables(size)? - 1;
    let lacks = |i| Error::new(ErrorKind::NotInSpan, format!("{NEEDS}{count}, and {ring} lacks `q{i}`"));
    (1..=count).map(|i| ring.generator(&format!("q{i}")).ok_or_else(|| lacks(i))).try_into_vec()
}

/// Puts the monomials in the `q_i` back into the coefficients.
struct Collector<'a, R: Ring> {
    ring: &'a R,
    q: Vec<R::Element>,
    monomials: HashMap<Exponents, R::Element>,
    terms: Builder<R::Element>,
}

impl<'a, R: Ring> Collector<'a, R> {
    fn new(ring: &'a R, size: usize) -> Result<Self> {
        Ok(Self {
            ring,
            q: parameters(ring, size)?,
            monomials: HashMap::default(),
            terms: Builder::default(),
        })
    }

    fn push(&mut self, code: &[i32], degrees: &[i32], c: &R::Element) {
        let monomial = self.monomial(degrees);
        self.terms.push(code, if self.ring.is_one(c) { monomial } else { self.ring.mul(&monomial, c) });
    }

    /// Monomials share the products of their first variables.
    fn monomial(&mut self, degrees: &[i32]) -> R::Element {
        let (ring, end) = (self.ring, degrees.iter().rposition(|&e| e > 0).map_or(0, |last| last + 1));
        let known = (1..=end).rev().find_map(|i| Some((i, self.monomials.get(&degrees[..i])?.clone())));
        let (start, mut monomial) = known.unwrap_or_else(|| (0, ring.one()));
        for i in (start..end).filter(|&i| degrees[i] > 0) {
            monomial = match degrees[i] {
                1 => ring.mul(&monomial, &self.q[i]),
                e => ring.mul(&monomial, &ring.pow(&self.q[i], e.unsigned_abs().into())),
            };
            self.monomials.insert(Exponents::from_slice(&degrees[..=i]), monomial.clone());
        }
        monomial
    }
}

struct Quantum<E>(Cells<E>);

impl<E> Quantum<E> {
    fn over_integers<R: Ring<Element = E>>(&self, ring: &R, f: &Terms<R>) -> Option<Laurent<Integer>> {
        self.0.y.is_none().then(|| over_integers(ring, f))?
    }

    fn product<R: Ring<Element = E>>(
        &self,
        ring: &R,
        [f, g]: [&Terms<R>; 2],
        request: Request,
    ) -> Result<Terms<R>> {
        let stable = size_of_codes(f) + size_of_codes(g) - 1;
        let size = request.variety.map_or(stable, |variety| variety.size());
        // On a partial flag variety there is one parameter between each two blocks.
        let mut result =
            Collector::new(ring, request.variety.map_or(size, |variety| variety.spans().count()))?;
        if let Some(grassmannian) = request.variety.filter(|_| self.0.y.is_none()).and_then(Grassmannian::of)
        {
            return Ok(grassmannian.product(ring, [f, g], result.q.first()));
        }
        match self.over_integers(ring, f).zip(self.over_integers(ring, g)) {
            Some((f, g)) => quantum::integer_product([&f, &g], (request, size), &mut |code, degrees, c| {
                result.push(code, degrees, &ring.integer(&c));
            }),
            None => quantum::product(ring, &self.0, [f, g], (request, size), &mut |code, degrees, c| {
                result.push(code, degrees, &c);
            }),
        }
        Ok(result.terms.finish(ring))
    }
}

impl<R: Ring> Family<R> for Quantum<R::Element> {
    fn element(&self, ring: &R, code: &[i32]) -> Result<Arc<Terms<R>>> {
        self.expand(ring, &Laurent::term(code, ring.one()), code.len()).map(Arc::new)
    }

    fn indices(&self) -> Indices {
        Indices::Codes
    }

    /// A drop moves a descent to the right, but never to the last place of the group.
    fn least_nb_variables(&self, f: &Terms<R>) -> usize {
        size_of_codes(f).saturating_sub(2).min(limits::MAX_VARIABLES)
    }

    fn expand(&self, ring: &R, f: &Terms<R>, _: usize) -> Result<Terms<R>> {
        let cell =
            |r, j| Laurent::variable(ring, r).plus(ring, Laurent::constant(ring, self.0.letter(ring, j)));
        Ok(quantum::expansion(ring, &cell, &parameters(ring, size_of_codes(f))?, f))
    }

    fn evaluate(&self, ring: &R, f: &Terms<R>, at: &Substitution<'_, R>) -> Result<Option<R::Element>> {
        let q = parameters(ring, size_of_codes(f))?.iter().map(|q| at.image(q)).try_into_vec()?;
        let y = |j| budget::or_refuse(at.image(&self.0.letter(ring, j)));
        let cell = |r: usize, j| Laurent::constant(ring, ring.add(&at.point()[r], &y(j)));
        Ok(Some(coefficient(ring, &quantum::expansion(ring, &cell, &q, f), &[])))
    }

    /// The monomials that divide `x^(n−1, …, 1, 0)` have the span of the elements of `S_n`.
    fn convert(&self, ring: &R, monomials: &Terms<R>, _: usize) -> Result<Terms<R>> {
        require_exponents_of_sign(monomials, 1)?;
        let mut result = Collector::new(ring, size_of_codes(monomials))?;
        match self.over_integers(ring, monomials) {
            Some(f) => quantum::conversion(&ZZ, &quantum::SIMPLE, &f, &mut |code, degrees, c| {
                result.push(code, degrees, &ring.integer(&c));
            }),
            None => quantum::conversion(ring, &self.0, monomials, &mut |code, degrees, c| {
                result.push(code, degrees, &c);
            }),
        }
        Ok(result.terms.finish(ring))
    }

    fn multiply(&self, ring: &R, f: &Terms<R>, g: &Terms<R>, _: usize) -> Result<Terms<R>> {
        self.product(ring, [f, g], Request::default())
    }

    fn power(&self, ring: &R, f: &Terms<R>, exponent: u64, n: usize) -> Result<Terms<R>> {
        if f.nb_variables() == 0 {
            return Ok(f.pow(ring, exponent));
        }
        let growth = (size_of_codes(f) - 1).saturating_mul(exponent.try_into().unwrap_or(usize::MAX));
        parameters(ring, growth.saturating_add(1))?;
        (0..exponent)
            .try_fold(Laurent::constant(ring, ring.one()), |power, _| self.multiply(ring, &power, f, n))
    }

    fn product_coefficient(&self, ring: &R, f: &Terms<R>, g: &Terms<R>, code: &[i32]) -> Result<R::Element> {
        let product = self.product(ring, [f, g], Request { target: Some(code), ..Request::default() })?;
        Ok(coefficient(ring, &product, code))
    }

    fn requested_product(&self, ring: &R, factors: [&Terms<R>; 2], request: Request) -> Option<Terms<R>> {
        Some(budget::or_refuse(self.product(ring, factors, request)))
    }
}
