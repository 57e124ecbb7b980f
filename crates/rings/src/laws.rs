//! The ring laws, as checks that any implementation can be put through.
//!
//! Each function tries its laws on all pairs or triples of the samples, with 0, 1 and -1 added, so
//! half a dozen samples are enough. An error names the law and the elements that break it.

use std::hash::{BuildHasher, RandomState};

use itertools::{Itertools, iproduct};

use crate::vectors::IntoVec;
use crate::{Error, Field, GcdDomain, Integer, IntegralDomain, Laurent, Result, Ring, ZZ, budget};

struct Checker<'r, R: Ring> {
    ring: &'r R,
    elements: Vec<R::Element>,
    hasher: RandomState,
}

impl<'r, R: Ring> Checker<'r, R> {
    fn new(ring: &'r R, samples: &[R::Element]) -> Self {
        let elements = [0, 1, -1].map(|n| ring.int(n)).into_iter().chain(samples.iter().cloned()).into_vec();
        Self { ring, elements, hasher: RandomState::new() }
    }

    fn holds(&self, law: &str, holds: bool, witnesses: &[&R::Element]) -> Result<()> {
        if holds {
            return Ok(());
        }
        let witnesses = witnesses.iter().map(|a| self.ring.expression(a).abridged()).join("; ");
        Err(Error::invalid(format!("{} breaks the law \"{law}\" at: {witnesses}", self.ring)))
    }

    fn equal(
        &self,
        law: &str,
        left: &R::Element,
        right: &R::Element,
        witnesses: &[&R::Element],
    ) -> Result<()> {
        self.holds(law, left == right, witnesses)?;
        self.holds(
            "equal elements hash alike",
            self.hasher.hash_one(left) == self.hasher.hash_one(right),
            witnesses,
        )
    }

    fn pairs(&self) -> impl Iterator<Item = (&R::Element, &R::Element)> {
        iproduct!(&self.elements, &self.elements)
    }

    fn single_laws(&self, a: &R::Element) -> Result<()> {
        let (r, at) = (self.ring, &[a]);
        self.equal("a + 0 = a", &r.add(a, &r.zero()), a, at)?;
        self.equal("a * 1 = a", &r.mul(a, &r.one()), a, at)?;
        self.equal("a + -a = 0", &r.add(a, &r.neg(a)), &r.zero(), at)?;
        self.equal("a + a = 2 * a", &r.add(a, a), &r.mul(&r.int(2), a), at)?;
        self.equal("a^3 = a * a * a", &r.pow(a, 3), &r.mul(a, &r.mul(a, a)), at)?;
        self.equal("a^0 = 1", &r.pow(a, 0), &r.one(), at)?;
        self.holds(
            "is_zero and is_one agree with ==",
            (r.is_zero(a), r.is_one(a)) == (*a == r.zero(), *a == r.one()),
            at,
        )?;
        if let Some(number) = r.as_number(a) {
            let cleared = r.mul(a, &r.integer(number.denominator()));
            self.equal("as_number gives a preimage", &cleared, &r.integer(number.numerator()), at)?;
        }
        r.inverse(a).map_or(Ok(()), |inverse| self.equal("a * (1/a) = 1", &r.mul(a, &inverse), &r.one(), at))
    }

    fn pair_laws(&self, a: &R::Element, b: &R::Element) -> Result<()> {
        let (r, at) = (self.ring, &[a, b]);
        self.equal("a + b = b + a", &r.add(a, b), &r.add(b, a), at)?;
        self.equal("a * b = b * a", &r.mul(a, b), &r.mul(b, a), at)?;
        self.equal("(a - b) + b = a", &r.add(&r.sub(a, b), b), a, at)?;
        let mut total = a.clone();
        r.add_assign(&mut total, b);
        self.equal("add_assign adds", &total, &r.add(a, b), at)?;
        let f = Laurent::from_terms(&ZZ, [([1, 1], Integer::ONE), ([0, 1], Integer::from(-3))]);
        let value = r.evaluate(&f, &[a.clone(), b.clone()]);
        self.holds("evaluate substitutes", value == Some(r.mul(b, &r.sub(a, &r.int(3)))), at)
    }

    fn triple_laws(&self, a: &R::Element, b: &R::Element, c: &R::Element) -> Result<()> {
        let (r, at) = (self.ring, &[a, b, c]);
        let (sum, ab, ac) = (r.add(&r.add(a, b), c), r.mul(a, b), r.mul(a, c));
        self.equal("(a + b) + c = a + (b + c)", &sum, &r.add(a, &r.add(b, c)), at)?;
        self.equal("sum adds", &sum, &r.sum(vec![a.clone(), b.clone(), c.clone()]), at)?;
        self.equal("(a * b) * c = a * (b * c)", &r.mul(&ab, c), &r.mul(a, &r.mul(b, c)), at)?;
        self.equal("product multiplies", &r.product(at), &r.mul(&ab, c), at)?;
        let distributed = r.add(&ab, &ac);
        self.equal("a * (b + c) = a * b + a * c", &r.mul(a, &r.add(b, c)), &distributed, at)?;
        self.equal("dot adds products", &r.dot(&[(a, b), (a, c)]), &distributed, at)?;
        let mut total = ab;
        r.add_product(&mut total, a, c);
        self.equal("add_product adds a product", &total, &distributed, at)
    }

    /// A polynomial in one variable whose coefficients are the elements, rotated by `offset`.
    fn polynomial(&self, offset: usize, length: usize) -> Laurent<R::Element> {
        let coefficients = self.elements[1..].iter().cycle().skip(offset).take(length).cloned();
        Laurent::from_terms(self.ring, (0..).map(|e| [e]).zip(coefficients))
    }
}

/// Checks the axioms of a commutative ring, canonical forms, and that overridden methods agree with them.
pub fn check_ring<R: Ring>(ring: &R, samples: &[R::Element]) -> Result<()> {
    budget::guard(|| {
        let checker = Checker::new(ring, samples);
        checker.holds("1 is not 0", ring.one() != ring.zero(), &[])?;
        checker.holds(
            "the characteristic is zero",
            ring.is_zero(&ring.integer(&ring.characteristic())),
            &[],
        )?;
        checker.holds("-1 is a unit", ring.inverse(&ring.int(-1)).is_some(), &[])?;
        let large = Integer::from(i64::MAX);
        let square = ring.mul(&ring.integer(&large), &ring.integer(&large));
        checker.equal("integer is a homomorphism", &ring.integer(&(&large * &large)), &square, &[])?;
        checker.elements.iter().try_for_each(|a| checker.single_laws(a))?;
        checker.pairs().try_for_each(|(a, b)| checker.pair_laws(a, b))?;
        iproduct!(checker.pairs(), samples).try_for_each(|((a, b), c)| checker.triple_laws(a, b, c))?;
        let (f, g) = (checker.polynomial(0, 6), checker.polynomial(2, 5));
        let rows = f.terms().map(|(v, c)| g.scale(ring, c).shifted(&v));
        checker.holds(
            "polynomial_product multiplies",
            ring.polynomial_product(&f, &g) == Laurent::sum(ring, rows),
            &[],
        )
    })
}

/// Checks [`check_ring`], and exact division.
pub fn check_integral_domain<R: IntegralDomain>(ring: &R, samples: &[R::Element]) -> Result<()> {
    check_ring(ring, samples)?;
    let checker = Checker::new(ring, samples);
    budget::guard(|| {
        checker.pairs().try_for_each(|(a, b)| {
            let expected = (!ring.is_zero(b)).then(|| a.clone());
            checker.holds("(a * b) / b = a", ring.divide(&ring.mul(a, b), b) == expected, &[a, b])?;
            checker.holds(
                "units are the divisors of 1",
                ring.divide(&ring.one(), b) == ring.inverse(b),
                &[b],
            )?;
            ring.divide(a, b)
                .map_or(Ok(()), |q| checker.equal("(a / b) * b = a", &ring.mul(&q, b), a, &[a, b]))
        })
    })
}

/// Checks [`check_integral_domain`], greatest common divisors, unit parts and factorizations.
pub fn check_gcd_domain<R: GcdDomain>(ring: &R, samples: &[R::Element]) -> Result<()> {
    check_integral_domain(ring, samples)?;
    let checker = Checker::new(ring, samples);
    let normal = |a: &R::Element| ring.inverse(&ring.unit_part(a)).map(|unit| ring.mul(a, &unit));
    budget::guard(|| {
        for a in &checker.elements {
            checker.holds("the unit part is a unit", normal(a).is_some(), &[a])?;
            checker.holds("gcd(a, 0) = a", normal(&ring.gcd(a, &ring.zero())) == normal(a), &[a])?;
            for unit in checker.elements.iter().filter(|unit| ring.inverse(unit).is_some()) {
                checker.holds(
                    "associates have one normal form",
                    normal(&ring.mul(a, unit)) == normal(a),
                    &[a, unit],
                )?;
            }
            if let Some(found) = (!ring.is_zero(a)).then(|| ring.factor(a)).flatten() {
                let product = found
                    .factors
                    .iter()
                    .fold(found.unit, |p, (f, e)| ring.mul(&p, &ring.pow(f, (*e).into())));
                checker.equal("factors multiply back", &product, a, &[a])?;
            }
        }
        let nonzero = samples.iter().filter(|a| !ring.is_zero(a)).into_vec();
        for (&a, &b, &c) in iproduct!(&nonzero, &nonzero, &nonzero) {
            let (ac, bc, at) = (ring.mul(a, c), ring.mul(b, c), &[a, b, c]);
            let found = ring.cofactors(&ac, &bc);
            checker.equal("gcd * left = a", &ring.mul(&found.gcd, &found.left), &ac, at)?;
            checker.equal("gcd * right = b", &ring.mul(&found.gcd, &found.right), &bc, at)?;
            let expected = normal(&ring.mul(&ring.gcd(a, b), c));
            checker.holds("gcd(a * c, b * c) = gcd(a, b) * c", normal(&found.gcd) == expected, at)?;
        }
        Ok(())
    })
}

/// Checks [`check_gcd_domain`], and that every nonzero element has an inverse.
pub fn check_field<R: Field>(ring: &R, samples: &[R::Element]) -> Result<()> {
    check_gcd_domain(ring, samples)?;
    let checker = Checker::new(ring, samples);
    samples.iter().try_for_each(|a| {
        checker.holds("nonzero elements are units", ring.is_zero(a) || ring.inverse(a).is_some(), &[a])
    })
}
