//! Families indexed by Lehmer codes. All seven are double β-Grothendieck polynomials, whose cell
//! is `x ⊕ y = x + y + β x y`, with something put for `x`, `y` and `β`.

use std::convert::Infallible;
use std::sync::Arc;

use polytower_rings::{Error, Integer, Laurent, Result, Ring, ZZ, budget, limits};

use crate::Indices;
use crate::cache::Cache;
use crate::catalogue::{self, FamilyEntry};
use crate::direct::{Kind, Member, lowered};
use crate::family::{Family, Request, Substitution, product_through_monomials};
use crate::flag::Grassmannian;
use crate::littlewood_richardson::SchurFactors;
use crate::operator::{self, Root, times_one_plus_next};
use crate::peeling::{Order, Peeling, Subtraction, require_exponents_of_sign};
use crate::terms::{as_integer, coefficient, degree, from_integers, over_integers, selected, with_beta};
use crate::transition::{self, Cells, SecondAlphabet};
use crate::{AbstractPolynomialRing, Basis, Operator, RootType, Terms};

/// Past this exponent, multiplying by one variable at a time takes too many steps.
const LARGE_EXPONENT: u32 = 250;
/// Schur polynomials of this degree are worth taking out of a sum.
const LARGE_SHAPE: i64 = 10;

impl<R: Ring> AbstractPolynomialRing<R> {
    /// Schubert polynomials `Y`.
    pub fn schubert_basis(&self) -> Basis<R> {
        self.code_basis(&catalogue::SCHUBERT, self.base_ring().zero(), false, None)
    }

    /// Grothendieck polynomials `G`, with positive exponents.
    pub fn grothendieck_basis(&self) -> Basis<R> {
        self.code_basis(&catalogue::GROTHENDIECK, self.base_ring().int(-1), false, None)
    }

    /// Grothendieck polynomials `Gneg`, with negative exponents: `G` at `1 − 1/x_i`.
    pub fn negative_grothendieck_basis(&self) -> Basis<R> {
        self.code_basis(&catalogue::NEGATIVE_GROTHENDIECK, self.base_ring().int(-1), true, None)
    }

    /// β-Grothendieck polynomials `Gbeta`: `Y` at `beta = 0` and `G` at `beta = −1`.
    pub fn beta_grothendieck_basis(&self, beta: &R::Element) -> Basis<R> {
        self.code_basis(&catalogue::BETA_GROTHENDIECK, beta.clone(), false, None)
    }

    /// Double Schubert polynomials `YY`. `alphabet` names the second alphabet, in the coefficients.
    pub fn double_schubert_basis(&self, alphabet: &str) -> Result<Basis<R>> {
        let y = self.second_alphabet(alphabet, 0, -1)?;
        Ok(self.code_basis(&catalogue::DOUBLE_SCHUBERT, self.base_ring().zero(), false, Some(y)))
    }

    /// Double Grothendieck polynomials `GG`, with the cell `1 − y_j/x_i`.
    pub fn double_grothendieck_basis(&self, alphabet: &str) -> Result<Basis<R>> {
        let y = self.second_alphabet(alphabet, 1, -1)?;
        Ok(self.code_basis(&catalogue::DOUBLE_GROTHENDIECK, self.base_ring().int(-1), true, Some(y)))
    }

    /// Double β-Grothendieck polynomials `GGbeta`. Products and conversions divide by the
    /// `1 + beta·y_j`, so they need a field of fractions in `y`.
    pub fn double_beta_grothendieck_basis(&self, beta: &R::Element, alphabet: &str) -> Result<Basis<R>> {
        Ok(self.code_basis(
            &catalogue::DOUBLE_BETA_GROTHENDIECK,
            beta.clone(),
            false,
            Some(self.second_alphabet(alphabet, 0, 1)?),
        ))
    }

    pub(super) fn second_alphabet(&self, name: &str, offset: i64, sign: i64) -> Result<SecondAlphabet> {
        if self.base_ring().generator(&format!("{name}1")).is_none() {
            return Err(Error::invalid(format!(
                "{} has no alphabet `{name}` for a double basis",
                self.base_ring()
            )));
        }
        Ok(SecondAlphabet { name: name.into(), offset, sign })
    }

    fn code_basis(
        &self,
        entry: &'static FamilyEntry,
        beta: R::Element,
        reciprocal: bool,
        y: Option<SecondAlphabet>,
    ) -> Basis<R> {
        let second = y.as_ref().map(|y| y.name.clone());
        let cells = Cells { beta: beta.clone(), reciprocal, y };
        // Where the table lists no parameter, β is a fixed number.
        let basis = self.basis(entry, &[&beta][..entry.parameters.len()], cells);
        basis.altered(|parts| parts.description.second = second)
    }
}

impl<E: Clone> Cells<E> {
    /// Whether `x^v` is the lexicographically least monomial of each element.
    fn is_triangular(&self) -> bool {
        self.y.is_none() && !self.reciprocal
    }

    /// The same family over Z, if β is an integer and there is no second alphabet.
    fn over_z<R: Ring<Element = E>>(&self, ring: &R) -> Option<Cells<Integer>> {
        let beta = as_integer(ring, &self.beta).filter(|_| self.y.is_none())?;
        Some(Cells { beta, reciprocal: self.reciprocal, y: None })
    }

    fn is_schubert<R: Ring<Element = E>>(&self, ring: &R) -> bool {
        ring.is_zero(&self.beta)
    }

    /// The product, or its term at one code, by the Littlewood–Richardson rule where both terms are Schur
    /// polynomials. `None` unless that is the main part of it.
    fn schur_product<R: Ring<Element = E>>(
        &self,
        ring: &R,
        [f, g]: [&Terms<R>; 2],
        target: Option<&[i32]>,
    ) -> Option<Terms<R>> {
        (self.is_triangular() && self.is_schubert(ring)).then_some(())?;
        if let Some(factors) = SchurFactors::of(f, g) {
            return Some(factors.product(ring, [f, g], target));
        }
        // The rest would take a transition for each cell.
        (!has_large_exponents(f) || !has_large_exponents(g)).then_some(())?;
        let k = f.nb_variables().max(g.nb_variables());
        let is_large_schur =
            |code: &[i32]| code.len() == k && code.is_sorted() && degree(code) >= LARGE_SHAPE;
        let split = |f: &Terms<R>| {
            let rest = (f.terms().filter(|(code, _)| is_large_schur(code)).count() * 2 >= f.len().max(1))
                .then(|| selected(ring, f, |code| !is_large_schur(code)))?;
            Some([f.sub(ring, &rest), rest])
        };
        let ([a, others], [b, rest], request) =
            (split(f)?, split(g)?, Request { target, ..Request::default() });
        let mut total = SchurFactors::of(&a, &b)?.product(ring, [&a, &b], target);
        for [f, g] in [[f, &rest], [&others, &b]].into_iter().filter(|[f, g]| !f.is_empty() && !g.is_empty())
        {
            total = total.plus(ring, self.product(ring, f, g, request));
        }
        Some(total)
    }

    /// The product, or the part of it that is requested, in the smallest ring that can find it.
    fn product<R: Ring<Element = E>>(
        &self,
        ring: &R,
        f: &Terms<R>,
        g: &Terms<R>,
        request: Request,
    ) -> Terms<R> {
        let over_z = self.over_z(ring);
        if self.y.is_none() && f.len() == 1 && g.len() == 1 {
            let [u, v] = [f, g].map(|f| f.map(&ZZ, |_| Integer::ONE));
            let product = match over_z {
                Some(cells) => from_integers(ring, transition::integer_product(&cells, [&u, &v], request)),
                None => {
                    let lowest = degree(&f.exponents_at(0)) + degree(&g.exponents_at(0));
                    with_beta(
                        ring,
                        &transition::integer_product(&BETA_ONE, [&u, &v], request),
                        lowest,
                        &self.beta,
                    )
                }
            };
            let c = ring.mul(f.coefficient_at(0), g.coefficient_at(0));
            return if ring.is_one(&c) { product } else { product.scale(ring, &c) };
        }
        match over_z.and_then(|cells| Some((cells, over_integers(ring, f)?, over_integers(ring, g)?))) {
            Some((cells, f, g)) => {
                from_integers(ring, transition::integer_product(&cells, [&f, &g], request))
            }
            None => transition::product(ring, self, f, g, request),
        }
    }
}

const BETA_ONE: Cells<Integer> = Cells { beta: Integer::ONE, reciprocal: false, y: None };

fn has_large_exponents<C>(f: &Laurent<C>) -> bool {
    f.shape().bound > LARGE_EXPONENT
}

/// Whether the code climbs by much more than its length: a few divided differences then beat
/// as many transitions as the climb is high.
fn is_steep(code: &[i32]) -> bool {
    let mut lowest = i32::MAX;
    code.iter().any(|&entry| {
        lowest = lowest.min(entry);
        (entry - lowest) as usize > 4 * code.len()
    })
}

/// The definition, from a dominant code down, at β = 0 or 1.
fn by_divided_differences(code: &[i32], k_theory: bool) -> Laurent<Integer> {
    let descend = |v: &mut [i32]| {
        let i = v.windows(2).position(|pair| pair[0] < pair[1])?;
        (v[i], v[i + 1]) = (budget::or_refuse(limits::exponent(i64::from(v[i + 1]) + 1)), v[i]);
        Some(Root::type_a(i + 1))
    };
    let ascend = |f: &Laurent<Integer>, root| {
        let difference = |f| operator::apply(&ZZ, Operator::DividedDifference, root, f);
        Ok::<_, Infallible>(if k_theory {
            difference(&times_one_plus_next(&ZZ, &Integer::ONE, root, f))
        } else {
            difference(f)
        })
    };
    let Ok(element) = Cache::default().follow_chain(
        code,
        descend,
        |v| Laurent::term(v, Integer::ONE),
        ascend,
        Laurent::len,
    );
    Arc::unwrap_or_clone(element)
}

impl<R: Ring> Family<R> for Cells<R::Element> {
    fn element(&self, ring: &R, code: &[i32]) -> Result<Arc<Terms<R>>> {
        let is_listed = !self.reciprocal && self.is_schubert(ring) && crate::branching::is_sparse(code);
        let element = if is_listed && self.y.is_none() {
            from_integers(ring, transition::listed_monomials(code))
        } else if is_listed {
            transition::listed_double_monomials(ring, self, code)
        } else if self.is_triangular() && is_steep(code) {
            with_beta(ring, &by_divided_differences(code, !self.is_schubert(ring)), degree(code), &self.beta)
        } else if let Some(cells) = self.over_z(ring) {
            transition::integer_expansion(ring, &cells, &Laurent::term(code, Integer::ONE))
        } else if self.y.is_none() {
            let at_one = transition::integer_expansion(&ZZ, &BETA_ONE, &Laurent::term(code, Integer::ONE));
            with_beta(ring, &at_one, degree(code), &self.beta)
        } else {
            let by_transitions = || transition::expansion(ring, self, &Laurent::term(code, ring.one()));
            transition::double_schubert(ring, self, code).unwrap_or_else(by_transitions)
        };
        Ok(Arc::new(element))
    }

    fn indices(&self) -> Indices {
        Indices::Codes
    }

    fn is_homogeneous(&self, ring: &R) -> bool {
        self.is_schubert(ring) && self.y.is_none()
    }

    /// Several elements share their transitions.
    fn expand(&self, ring: &R, f: &Terms<R>, n: usize) -> Result<Terms<R>> {
        if f.len() == 1 || has_large_exponents(f) {
            return crate::terms::combination(ring, f, n, |code| self.element(ring, code));
        }
        match self.over_z(ring).zip(over_integers(ring, f)) {
            Some((cells, f)) => Ok(transition::integer_expansion(ring, &cells, &f)),
            None => Ok(transition::expansion(ring, self, f)),
        }
    }

    fn convert(&self, ring: &R, monomials: &Terms<R>, n: usize) -> Result<Terms<R>> {
        require_exponents_of_sign(monomials, if self.reciprocal { -1 } else { 1 })?;
        if self.is_triangular() && has_large_exponents(monomials) {
            let element = &|code: &[i32]| self.element(ring, code);
            return Peeling {
                ring,
                n,
                order: Order::LEXICOGRAPHIC,
                subtraction: Subtraction::AtOnce,
                element,
            }
            .run(monomials);
        }
        match self.over_z(ring).and_then(|cells| Some((cells, over_integers(ring, monomials)?))) {
            Some((cells, f)) => Ok(from_integers(ring, transition::integer_conversion(&cells, &f))),
            None => Ok(transition::conversion(ring, self, monomials)),
        }
    }

    fn multiply(&self, ring: &R, f: &Terms<R>, g: &Terms<R>, n: usize) -> Result<Terms<R>> {
        if let Some(product) = self.schur_product(ring, [f, g], None) {
            return Ok(product);
        }
        if self.is_triangular() && has_large_exponents(f) && has_large_exponents(g) {
            return product_through_monomials(self, ring, f, g, n);
        }
        Ok(self.product(ring, f, g, Request::default()))
    }

    fn power(&self, ring: &R, f: &Terms<R>, exponent: u64, n: usize) -> Result<Terms<R>> {
        if exponent > u64::from(LARGE_EXPONENT) {
            return self.convert(ring, &self.expand(ring, f, n)?.pow(ring, exponent), n);
        }
        (0..exponent)
            .try_fold(Laurent::constant(ring, ring.one()), |power, _| self.multiply(ring, &power, f, n))
    }

    fn product_coefficient(&self, ring: &R, f: &Terms<R>, g: &Terms<R>, code: &[i32]) -> Result<R::Element> {
        if let Some(term) = self.schur_product(ring, [f, g], Some(code)) {
            return Ok(coefficient(ring, &term, code));
        }
        let large = has_large_exponents(f) && has_large_exponents(g);
        let request = Request { target: Some(code), ..Request::default() };
        let product =
            if large { self.multiply(ring, f, g, code.len())? } else { self.product(ring, f, g, request) };
        Ok(coefficient(ring, &product, code))
    }

    fn requested_product(&self, ring: &R, [f, g]: [&Terms<R>; 2], request: Request) -> Option<Terms<R>> {
        let is_schur = self.is_triangular() && self.is_schubert(ring);
        let Some(grassmannian) = request.variety.filter(|_| is_schur).and_then(Grassmannian::of) else {
            return Some(self.product(ring, f, g, request));
        };
        Some(grassmannian.product(ring, [f, g], None))
    }

    fn member(&self, _: &R) -> Option<Member<R::Element>> {
        self.is_triangular().then(|| Member { kind: Kind::Schubert, beta: self.beta.clone() })
    }

    fn apply(&self, ring: &R, operator: Operator, root: (usize, RootType), f: &Terms<R>) -> Option<Terms<R>> {
        (root.1 == RootType::A && self.is_schubert(ring)).then_some(())?;
        match operator {
            Operator::DividedDifference => Some(lowered(ring, &self.beta, root.0 - 1, f)),
            _ => self.member(ring)?.apply(ring, operator, root.0, f),
        }
    }

    fn evaluate(&self, ring: &R, f: &Terms<R>, at: &Substitution<'_, R>) -> Result<Option<R::Element>> {
        self.value(ring, f, at)
    }
}

#[cfg(test)]
mod tests {
    use polytower_rings::LaurentRing;
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    const SCHUBERT: Cells<Integer> = Cells { beta: Integer::ZERO, reciprocal: false, y: None };

    #[test]
    fn a_sum_with_huge_entries_is_not_split() {
        let f = Laurent::from_terms(&ZZ, [[1 << 29, 1 << 29], [1 << 29, 0]].map(|code| (code, Integer::ONE)));
        assert_eq!(SCHUBERT.multiply(&ZZ, &f, &f, 2).unwrap(), f.mul(&ZZ, &f));
    }

    proptest! {
        #![proptest_config(crate::seeded(16))]

        #[test]
        fn schur_terms_are_taken_out_of_sums(shapes in vec(vec(4..7, 3), 2), others in vec(vec(0..3, 0..4), 2)) {
            let [f, g] = [0, 1].map(|i| {
                let mut shape = shapes[i].clone();
                shape.sort();
                Laurent::from_terms(&ZZ, [(&shape, 2.into()), (&others[i], (-3).into())])
            });
            let expected = transition::product(&ZZ, &SCHUBERT, &f, &g, Request::default());
            prop_assert_eq!(&SCHUBERT.schur_product(&ZZ, [&f, &g], None).unwrap(), &expected);
            for (code, c) in expected.terms().step_by(16) {
                prop_assert_eq!(&SCHUBERT.product_coefficient(&ZZ, &f, &g, &code).unwrap(), c);
            }
        }

        #[test]
        fn listed_cells_agree_with_transitions(code in vec(0..3, 0..5), sign in prop_oneof![Just(1), Just(-1)]) {
            let ring = LaurentRing::new(ZZ, [""; 0]).unwrap().with_alphabet("y").unwrap();
            let y = Some(SecondAlphabet { name: "y".into(), offset: 0, sign });
            let cells = Cells { beta: ring.zero(), reciprocal: false, y };
            let expected = transition::expansion(&ring, &cells, &Laurent::term(&code, ring.one()));
            prop_assert_eq!(transition::listed_double_monomials(&ring, &cells, &code), expected);
        }
    }
}
