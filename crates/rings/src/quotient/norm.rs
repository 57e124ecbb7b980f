//! Norms modulo a monic polynomial. They need no division, so they exist over every ring.

use itertools::Itertools;

use super::dense;
use super::modulus::Modulus;
use crate::vectors::IntoVec;
use crate::{Ring, budget};

impl<E: Clone + PartialEq> Modulus<E> {
    /// The norm of `a`, up to sign.
    pub(super) fn norm<R: Ring<Element = E>>(&self, ring: &R, a: &[E]) -> E {
        self.characteristic_polynomial(ring, a).swap_remove(self.degree())
    }

    /// A residue whose product with `a` is its norm up to sign, and that product (Cayley–Hamilton).
    pub(super) fn adjugate<R: Ring<Element = E>>(&self, ring: &R, a: &[E]) -> (Vec<E>, E) {
        let polynomial = self.characteristic_polynomial(ring, a);
        let (higher, constant) = (&polynomial[..self.degree()], &polynomial[self.degree()]);
        let horner = |value: Vec<E>, c: &E| self.plus_product(ring, vec![c.clone()], &value, a);
        (higher.iter().fold(Vec::new(), horner), ring.neg(constant))
    }

    /// That of the multiplication by `a`, from the leading coefficient down.
    fn characteristic_polynomial<R: Ring<Element = E>>(&self, ring: &R, a: &[E]) -> Vec<E> {
        let inverses: Option<Vec<E>> =
            (1..=self.degree()).map(|k| ring.inverse(&ring.int(k as i64))).try_into_vec();
        match inverses {
            Some(inverses) => self.by_traces(ring, a, &inverses),
            None => by_berkowitz(ring, &self.matrix(ring, a)),
        }
    }

    /// Newton's identities give the traces of the powers of the variable, and then, read backwards, the
    /// polynomial whose roots have the traces of the powers of `a` as their power sums.
    fn by_traces<R: Ring<Element = E>>(&self, ring: &R, a: &[E], inverses: &[E]) -> Vec<E> {
        let n = self.degree();
        let mut traces = vec![ring.int(n as i64)];
        for k in 1..n {
            let lower = dot(ring, &self.coefficients[n - k + 1..], &traces[1..]);
            traces
                .push(ring.neg(&ring.add(&lower, &ring.mul(&ring.int(k as i64), &self.coefficients[n - k]))));
        }
        let (mut power, mut sums, mut polynomial) = (vec![ring.one()], Vec::new(), vec![ring.one()]);
        for inverse in inverses {
            power = self.product(ring, &power, a);
            sums.insert(0, dot(ring, &power, &traces));
            polynomial.push(ring.neg(&ring.mul(&dot(ring, &polynomial, &sums), inverse)));
        }
        polynomial
    }

    /// Row `i` holds the product of `a` with the `i`-th power of the variable.
    fn matrix<R: Ring<Element = E>>(&self, ring: &R, a: &[E]) -> Vec<Vec<E>> {
        let (n, variable) = (self.degree(), [ring.zero(), ring.one()]);
        budget::reserve(n as f64 * n as f64, size_of::<E>());
        let rows = std::iter::successors(Some(a.to_vec()), |row| Some(self.product(ring, row, &variable)));
        rows.take(n).map(|row| row.into_iter().pad_using(n, |_| ring.zero()).into_vec()).into_vec()
    }
}

fn dot<R: Ring>(ring: &R, a: &[R::Element], b: &[R::Element]) -> R::Element {
    budget::spend(a.len());
    ring.dot(&a.iter().zip(b).filter(|(x, y)| !ring.is_zero(x) && !ring.is_zero(y)).into_vec())
}

/// The characteristic polynomials of the leading minors, each from the one before (Berkowitz, 1984).
fn by_berkowitz<R: Ring>(ring: &R, rows: &[Vec<R::Element>]) -> Vec<R::Element> {
    let mut polynomial = vec![ring.one()];
    for (k, row) in rows.iter().enumerate() {
        let mut column = rows[..k].iter().map(|above| above[k].clone()).into_vec();
        let mut series = vec![ring.one(), ring.neg(&row[k])];
        for _ in 0..k {
            series.push(ring.neg(&dot(ring, &column, row)));
            column = rows[..k].iter().map(|above| dot(ring, &column, above)).into_vec();
        }
        polynomial = dense::plus_product(ring, Vec::new(), &polynomial, &series);
        polynomial.resize(k + 2, ring.zero());
    }
    polynomial
}
