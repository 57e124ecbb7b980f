//! A ring of your own: the Gaussian integers Z[i], with Schubert polynomials over them and Macdonald
//! polynomials over their field of fractions. Run it with `cargo run --example gaussian_integers`.

use polytower::{
    AbstractPolynomialRing, Expression, FractionField, GcdDomain, Integer, IntegralDomain, Result, Ring, laws,
};

#[derive(Clone, Debug, PartialEq)]
struct Gaussian;

/// The real and the imaginary part.
type Pair = [Integer; 2];

impl std::fmt::Display for Gaussian {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Z[i]")
    }
}

impl Ring for Gaussian {
    type Element = Pair;

    fn integer(&self, n: &Integer) -> Pair {
        [n.clone(), Integer::ZERO]
    }
    fn add(&self, [a, b]: &Pair, [c, d]: &Pair) -> Pair {
        [a + c, b + d]
    }
    fn neg(&self, [a, b]: &Pair) -> Pair {
        [-a, -b]
    }
    fn mul(&self, [a, b]: &Pair, [c, d]: &Pair) -> Pair {
        [a * c - b * d, a * d + b * c]
    }
    fn inverse(&self, z: &Pair) -> Option<Pair> {
        self.divide(&self.one(), z)
    }
    fn expression(&self, [a, b]: &Pair) -> Expression {
        Expression::integer(a) + Expression::integer(b) * Expression::symbol("i")
    }
}

/// The Gaussian integer nearest to `z / w`, and the remainder.
fn div_rem(z: &Pair, w @ [c, d]: &Pair) -> Option<(Pair, Pair)> {
    let norm = c * c + d * d;
    let nearest = |n: Integer| n.div_rem(&norm).and_then(|(q, r)| Some(q + (&r + &r).div_rem(&norm)?.0));
    let [a, b] = Gaussian.mul(z, &[c.clone(), -d]).map(nearest);
    let quotient = [a?, b?];
    Some((quotient.clone(), Gaussian.sub(z, &Gaussian.mul(&quotient, w))))
}

impl IntegralDomain for Gaussian {
    fn divide(&self, z: &Pair, w: &Pair) -> Option<Pair> {
        div_rem(z, w).and_then(|(quotient, remainder)| self.is_zero(&remainder).then_some(quotient))
    }
}

impl GcdDomain for Gaussian {
    fn gcd(&self, z: &Pair, w: &Pair) -> Pair {
        let (mut z, mut w) = (z.clone(), w.clone());
        while let Some((_, remainder)) = div_rem(&z, &w) {
            (z, w) = (w, remainder);
        }
        z
    }
    /// The unit that turns `z` into the first quadrant.
    fn unit_part(&self, z: &Pair) -> Pair {
        let turns = |u: &Pair| self.divide(z, u).is_some_and(|[a, b]| a > Integer::ZERO && !b.is_negative());
        [pair(0, 1), pair(-1, 0), pair(0, -1)].into_iter().find(turns).unwrap_or(self.one())
    }
}

fn pair(real: i64, imaginary: i64) -> Pair {
    [real.into(), imaginary.into()]
}

fn check_laws() -> Result<()> {
    let samples = [pair(0, 1), pair(1, 1), pair(2, -1), pair(-5, 0), pair(i64::MAX, 3)];
    laws::check_gcd_domain(&Gaussian, &samples)?;
    let field = FractionField::new(Gaussian);
    let fractions = samples.into_iter().map(|z| field.fraction(pair(3, 1), z));
    laws::check_field(&field, &fractions.collect::<Result<Vec<_>>>()?)
}

/// The square of `Y[0, 1] + i Y[1, 0]`.
fn schubert_square() -> Result<String> {
    let schubert = AbstractPolynomialRing::new(Gaussian)?.schubert_basis();
    let f = schubert.at([0, 1])? + schubert.at([1, 0])?.scale(&pair(0, 1))?;
    Ok((&f * &f).to_string())
}

/// `P[2, 0]` at `q = i` and this `t`.
fn macdonald_at_i(t: Pair) -> Result<String> {
    let ring = AbstractPolynomialRing::new(FractionField::new(Gaussian))?;
    Ok(ring.macdonald_p_basis(&pair(0, 1).into(), &t.into()).at([2, 0])?.expand()?.to_string())
}

fn main() -> Result<()> {
    check_laws()?;
    println!("(Y[0, 1] + i*Y[1, 0])^2 = {}", schubert_square()?);
    println!("P[2, 0] at q = i, t = 2 is {}", macdonald_at_i(pair(2, 0))?);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_laws_hold() -> Result<()> {
        check_laws()
    }

    /// By Monk's rule, with `a = Y[0, 1]` and `b = Y[1, 0]`: `a² = Y[0, 2] + Y[1, 1]`,
    /// `a b = Y[1, 1] + Y[2, 0]` and `b² = Y[2, 0]`.
    #[test]
    fn a_product_of_schubert_polynomials() {
        assert_eq!(schubert_square().unwrap(), "Y[0, 2] + (1 + 2*i)*Y[1, 1] - (1 - 2*i)*Y[2, 0]");
    }

    /// The middle coefficient is `(1 + q)(1 − t)/(1 − q t)`, here `−(1 + i)/(1 − 2i) = (1 − i)/(2 + i)`.
    #[test]
    fn a_macdonald_polynomial_and_its_pole() {
        assert_eq!(macdonald_at_i(pair(2, 0)).unwrap(), "x[0, 2] + (1 - i)/(2 + i)*x[1, 1] + x[2, 0]");
        let pole = macdonald_at_i(pair(0, -1)).unwrap_err().to_string();
        assert!(pole.contains("pole") && pole.contains("1 - q*t"), "{pole}");
    }
}
