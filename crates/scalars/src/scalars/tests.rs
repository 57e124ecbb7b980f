use polytower_rings::{IntegralDomain, Result, Ring, laws};

use super::{Scalar, Scalars};
use crate::Alphabet;

const FIELDS: [&str; 9] = [
    "QQ",
    "GF(2)",
    "GF(7)",
    "GF(618970019642690137449562111)",
    "CyclotomicField(2)",
    "CyclotomicField(3)",
    "GF(2)[a]/(a^3 + a + 1)",
    "GF(5^2, a)",
    "QQ[r]/(r^2 - 2)[s]/(s^2 - r/3)",
];

const WITH_ZERO_DIVISORS: [&str; 4] =
    ["QQ[eps]/(eps^3)", "GF(2)[a]/(a^2 + 1)", "QQ[i]/(i^2 + 1)[j]/(j^2 + 1)", "QQ[a]/(a^2)[b]/(b^2 - a)"];

/// Some sums and products of these lie in a smaller ring, and are held differently.
fn ring_with_samples(ground: &str) -> Result<(Scalars, Vec<Scalar>)> {
    let ground: crate::Ground = ground.parse()?;
    let ring = Scalars::new(&ground, &["q".into()], &[Alphabet::Y, Alphabet::named("z")?])?;
    let [q, y] = ring.generators(["q", "z2"])?;
    let over = |a: &Scalar, b: &Scalar| ring.divide(a, b).unwrap();
    let mut samples = vec![
        ring.int(i64::MAX),
        over(&ring.int(2), &ring.int(3)),
        ring.sub(&ring.one(), &q),
        over(&q, &ring.int(3)),
        over(&ring.int(5), &ring.sub(&ring.one(), &q)),
    ];
    for name in ground.generators() {
        let [root] = ring.generators([name])?;
        samples.extend([over(&q, &ring.sub(&q, &root)), root]);
    }
    if ground.generators().is_empty() {
        samples.extend([over(&y, &ring.add(&q, &y)), over(&q, &ring.add(&q, &y))]);
    }
    Ok((ring, samples))
}

#[test]
fn scalars_obey_the_ring_laws() -> Result<()> {
    for ground in FIELDS {
        let (ring, samples) = ring_with_samples(ground)?;
        laws::check_integral_domain(&ring, &samples)?;
    }
    for ground in WITH_ZERO_DIVISORS {
        let (ring, samples) = ring_with_samples(ground)?;
        laws::check_ring(&ring, &samples[2..])?;
    }
    Ok(())
}

#[test]
fn a_scalar_is_the_quotient_of_its_terms() -> Result<()> {
    for ground in FIELDS.into_iter().chain(WITH_ZERO_DIVISORS) {
        let (ring, samples) = ring_with_samples(ground)?;
        for (a, b) in itertools::iproduct!(&samples, &samples) {
            let c = ring.add(&ring.mul(a, b), a);
            let (above, below) = ring.quotient(&c);
            let below = below.map_or_else(|| Ok(ring.one()), |f| ring.polynomial(f.into_owned()))?;
            assert_eq!(ring.divide(&ring.polynomial(above.into_owned())?, &below), Some(c), "over {ground}");
        }
    }
    Ok(())
}
