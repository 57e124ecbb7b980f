//! Coefficients as data: integers in strings, and quotients of sums of monomials in named variables.

use std::fmt;
use std::marker::PhantomData;

use itertools::Itertools;
use polytower_rings::internal::{Builder, IntoVec};
use polytower_rings::{Error, Integer, IntegralDomain, Laurent, Result, Ring, budget, limits};
use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use polytower_scalars::{Scalar, Scalars};

pub(crate) type Coefficient = IntegerOr<Quotient>;

/// Each integer with the powers that it multiplies.
type Sum = IntegerOr<Vec<(String, Named<i32>)>>;

#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum IntegerOr<T> {
    Integer(String),
    Other(Box<T>),
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a numerator and a denominator")]
pub(crate) struct Quotient {
    numerator: Sum,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    denominator: Option<Sum>,
}

impl Coefficient {
    pub(crate) fn of(scalars: &Scalars, c: &Scalar) -> Self {
        budget::spend(8);
        let quotient = match c {
            Scalar::Number(r) if r.denominator().is_one() => return Self::digits(r.numerator()),
            Scalar::Number(r) => Quotient {
                numerator: Sum::digits(r.numerator()),
                denominator: Some(Sum::digits(r.denominator())),
            },
            _ => {
                let (numerator, denominator) = scalars.quotient(c);
                let sum = |f: &Laurent<Integer>| Sum::of_terms(scalars, f);
                Quotient { numerator: sum(&numerator), denominator: denominator.as_deref().map(sum) }
            }
        };
        Self::Other(Box::new(quotient))
    }

    /// The value, in lowest terms.
    pub(crate) fn to_scalar(&self, scalars: &Scalars) -> Result<Scalar> {
        let Quotient { numerator, denominator } = match self {
            Self::Integer(digits) => return Ok(scalars.integer(&digits.parse()?)),
            Self::Other(quotient) => &**quotient,
        };
        let numerator = scalars.polynomial(numerator.to_terms(scalars)?)?;
        let Some(denominator) = denominator else { return Ok(numerator) };
        scalars
            .divide(&numerator, &scalars.polynomial(denominator.to_terms(scalars)?)?)
            .ok_or_else(Error::division_by_zero)
    }
}

impl<T> IntegerOr<T> {
    fn digits(n: &Integer) -> Self {
        Self::Integer(n.to_string())
    }
}

impl Sum {
    fn of_terms(scalars: &Scalars, f: &Laurent<Integer>) -> Self {
        if let Some(n) = f.as_constant() {
            return Self::digits(n);
        }
        let powers = |exponents: &[i32]| {
            let present = exponents.iter().enumerate().filter(|&(_, &exponent)| exponent != 0);
            Named(present.map(|(i, &exponent)| (scalars.domain().name(i), exponent)).into_vec())
        };
        Self::Other(Box::new(f.terms().map(|(exponents, n)| (n.to_string(), powers(&exponents))).into_vec()))
    }

    fn to_terms(&self, scalars: &Scalars) -> Result<Laurent<Integer>> {
        let (domain, residues) = (scalars.domain(), scalars.residues());
        let terms = match self {
            Self::Integer(digits) => return Ok(domain.integer(&digits.parse()?)),
            Self::Other(terms) => terms,
        };
        let mut builder = Builder::default();
        for (digits, Named(powers)) in terms.iter() {
            let mut exponents = Vec::new();
            for (name, exponent) in powers {
                let unknown =
                    || Error::invalid(format!("`{name:.40}` cannot stand in a coefficient of this ring"));
                let variable = domain.position(name).ok_or_else(unknown)?;
                exponents.resize(exponents.len().max(variable + 1), 0);
                exponents[variable] = limits::exponent((*exponent).into())?;
            }
            builder.push(&exponents, residues.integer(&digits.parse()?));
        }
        Ok(builder.finish(residues))
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for IntegerOr<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Reader<T>(PhantomData<T>);

        impl<'de, T: Deserialize<'de>> Visitor<'de> for Reader<T> {
            type Value = IntegerOr<T>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("an integer in quotes, or terms")
            }

            fn visit_str<E: de::Error>(self, digits: &str) -> Result<Self::Value, E> {
                Ok(IntegerOr::Integer(digits.into()))
            }

            fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Self::Value, A::Error> {
                Box::deserialize(SeqAccessDeserializer::new(items)).map(IntegerOr::Other)
            }

            fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<Self::Value, A::Error> {
                Box::deserialize(MapAccessDeserializer::new(entries)).map(IntegerOr::Other)
            }
        }

        budget::spend(8);
        deserializer.deserialize_any(Reader(PhantomData))
    }
}

/// A JSON object that keeps its order, and in which no key is repeated.
pub(crate) struct Named<T>(pub(crate) Vec<(String, T)>);

impl<T> Named<T> {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<T> Default for Named<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Serialize> Serialize for Named<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Named<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Reader<T>(PhantomData<T>);

        impl<'de, T: Deserialize<'de>> Visitor<'de> for Reader<T> {
            type Value = Named<T>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("an object whose keys are names")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
                let mut entries: Vec<(String, T)> = Vec::new();
                budget::spend(8);
                while let Some(entry) = map.next_entry()? {
                    budget::spend(8);
                    entries.push(entry);
                }
                match entries.iter().map(|(name, _)| name).duplicates().next() {
                    Some(name) => Err(de::Error::custom(format!("`{name}` is given twice"))),
                    None => Ok(Named(entries)),
                }
            }
        }

        deserializer.deserialize_map(Reader(PhantomData))
    }
}
