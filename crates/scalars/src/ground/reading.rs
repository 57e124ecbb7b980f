//! Grounds from their names. A modulus is a polynomial in `+ - * / ^` and parentheses, and never a program,
//! because saved files hold it too.

use std::str::FromStr;

use polytower_rings::internal::{Number, Numbers};
use polytower_rings::{
    Error, Integer, IntegralDomain, Laurent, LaurentRing, PrimeField, QQ, Result, Ring, budget, limits,
};

use super::Ground;
use crate::Alphabet;

const MAX_NESTING: usize = 32;

impl FromStr for Ground {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        budget::guard(|| {
            let mut reader = Reader { rest: text, depth: 0 };
            let mut ground = reader.foot()?;
            while reader.eat("[") {
                ground = reader.quotient_of(&ground)?;
            }
            if reader.rest.trim().is_empty() { Ok(ground) } else { Err(reader.missing("the end")) }
        })
    }
}

type Polynomials = LaurentRing<Numbers>;

struct Reader<'a> {
    rest: &'a str,
    depth: usize,
}

impl<'a> Reader<'a> {
    fn missing(&self, wanted: &str) -> Error {
        let place = match self.rest.trim() {
            "" => "at its end".into(),
            rest => format!("before `{rest:.20}`"),
        };
        Error::invalid(format!("cannot read the ring: expected {wanted} {place}, as in QQ[r]/(r^2 - 2)"))
    }

    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, token: &str) -> Result<()> {
        if self.eat(token) { Ok(()) } else { Err(self.missing(&format!("`{token}`"))) }
    }

    fn take(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let text = self.rest.trim_start();
        self.rest = text.trim_start_matches(belongs);
        &text[..text.len() - self.rest.len()]
    }

    fn word(&mut self) -> &'a str {
        self.take(|c| c.is_alphanumeric() || c == '_')
    }

    fn count(&mut self) -> Result<usize> {
        match self.take(|c| c.is_ascii_digit()) {
            "" => Err(self.missing("a whole number")),
            digits => Ok(limits::exponent(digits.parse().unwrap_or(i64::MAX))?.unsigned_abs() as usize),
        }
    }

    fn generator(&mut self) -> Result<&'a str> {
        let quote = ["'", "\""].into_iter().find(|quote| self.eat(quote));
        let name = self.word();
        quote.map(|quote| self.expect(quote)).transpose()?;
        if [Alphabet::X, Alphabet::Y].iter().any(|alphabet| alphabet.digits_in(name).is_some()) {
            return Err(Error::invalid(format!("`{name}` cannot name a number: such names are variables")));
        }
        Ok(name)
    }

    fn foot(&mut self) -> Result<Ground> {
        let ground = match self.word().to_ascii_uppercase().as_str() {
            "ZZ" => return Ok(Ground::Integers),
            "QQ" => return Ok(Ground::Rationals),
            "GF" if self.eat("(") => self.finite_field()?,
            "CYCLOTOMICFIELD" if self.eat("(") => Ground::cyclotomic(self.count()?)?,
            _ => {
                return Err(Error::invalid(
                    "unknown ring: the rings are QQ, ZZ and GF(p), such as GF(7), and CyclotomicField(5), \
                     GF(2^3, a) or QQ[r]/(r^2 - 2)",
                ));
            }
        };
        self.expect(")").map(|()| ground)
    }

    fn finite_field(&mut self) -> Result<Ground> {
        let size: Integer = self.take(|c| !"^*,)".contains(c)).trim().parse()?;
        let (p, degree) = match self.eat("^") || self.eat("**") {
            true => (size, self.count()?),
            false if self.rest.starts_with(',') => as_power(size),
            false => (size, 1),
        };
        let field = PrimeField::new(p)?;
        match self.eat(",") {
            true => Ground::finite(field, degree, self.generator()?),
            false if degree == 1 => Ok(Ground::Prime(field)),
            false => {
                Err(Error::invalid("a field of p^k elements needs a name for its generator: GF(2^3, a)"))
            }
        }
    }

    /// What follows the `[` of `[r]/(r^2 - 2)`.
    fn quotient_of(&mut self, base: &Ground) -> Result<Ground> {
        let name = self.generator()?;
        ["]", "/", "("].into_iter().try_for_each(|token| self.expect(token))?;
        let numbers = base.foot().field().unwrap_or_else(Numbers::rationals);
        let ring = LaurentRing::new(numbers.clone(), [name].into_iter().chain(base.generators()))?;
        let polynomial = self.sum(&ring)?;
        self.expect(")")?;
        let mut modulus = Vec::new();
        for (power, coefficient) in
            polynomial.map(&QQ, |c| numbers.as_number(c).unwrap_or_else(|| 0.into())).slices()
        {
            modulus.resize(limits::modulus_degree(power.unsigned_abs() as usize)?, Laurent::zero());
            modulus.push(coefficient);
        }
        base.quotient(name, modulus)
    }

    fn sum(&mut self, ring: &Polynomials) -> Result<Laurent<Number>> {
        let mut terms = Vec::new();
        loop {
            let is_negative = self.eat("-") || self.eat("−");
            if !is_negative && !self.eat("+") && !terms.is_empty() {
                return Ok(ring.sum(terms));
            }
            let term = self.product(ring)?;
            terms.push(if is_negative { ring.neg(&term) } else { term });
        }
    }

    fn product(&mut self, ring: &Polynomials) -> Result<Laurent<Number>> {
        let mut product = self.power(ring)?;
        loop {
            if self.eat("/") {
                let divisor = Some(self.power(ring)?).filter(|divisor| divisor.nb_variables() == 0);
                let quotient = divisor.and_then(|divisor| ring.divide(&product, &divisor));
                product = quotient
                    .ok_or_else(|| Error::invalid("a modulus can be divided only by a nonzero number"))?;
            } else if self.eat("*") || self.rest.starts_with(|c: char| c.is_alphabetic() || c == '(') {
                product = ring.mul(&product, &self.power(ring)?);
            } else {
                return Ok(product);
            }
        }
    }

    fn power(&mut self, ring: &Polynomials) -> Result<Laurent<Number>> {
        let base = self.operand(ring)?;
        if !self.eat("^") && !self.eat("**") {
            return Ok(base);
        }
        Ok(ring.pow(&base, limits::modulus_degree(self.count()?)? as u64))
    }

    fn operand(&mut self, ring: &Polynomials) -> Result<Laurent<Number>> {
        if self.depth < MAX_NESTING && self.eat("(") {
            self.depth += 1;
            let inside = self.sum(ring)?;
            self.depth -= 1;
            return self.expect(")").map(|()| inside);
        }
        let digits = self.take(|c| c.is_ascii_digit());
        if !digits.is_empty() {
            return Ok(ring.integer(&digits.parse()?));
        }
        match self.word() {
            "" => Err(self.missing("a number or a generator")),
            name => ring.generator(name).ok_or_else(|| {
                Error::invalid(format!(
                    "the modulus involves `{name:.40}`, which is no generator of the ring"
                ))
            }),
        }
    }
}

/// `(p, k)` with `n = p^k` and `k` greatest, where `n` fits a word.
fn as_power(n: Integer) -> (Integer, usize) {
    let root = |k: u32| {
        let (n, near) = (n.to_i64()?, (n.to_i64()? as f64).powf(1.0 / f64::from(k)).round() as i64);
        (near > 1 && near.checked_pow(k) == Some(n)).then(|| (near.into(), k as usize))
    };
    (2..64).rev().find_map(root).unwrap_or((n, 1))
}
