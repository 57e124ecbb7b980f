//! A ring under test, with its bases, random polynomials, and their values in the reference.

use fastrand::Rng;
use polytower::{
    AbstractPolynomialRing, Basis, FractionField, Integer, Integers, IntegralDomain, LaurentRing, Operator,
    Polynomial, PrimeField, QQ, Rationals, Ring, RingMap, RootType, Tower, ZZ,
};

use crate::reference::{Family, PRIME, Plain, Point, Reference, Residue};

pub type Parameters = FractionField<LaurentRing<Integers>>;

pub const OPERATORS: [Operator; 4] =
    [Operator::Reflection, Operator::DividedDifference, Operator::Isobaric, Operator::HatIsobaric];

pub const PARAMETERS: [&str; 5] = ["q", "t", "t1", "t2", "beta"];

pub struct Subject<R: Ring> {
    pub ring: AbstractPolynomialRing<R>,
    /// `q`, `t`, `t1`, `t2` and `beta`.
    pub parameters: [R::Element; 5],
    pub reference: Reference,
    /// Kinds of coefficients. The library has a path of its own for each.
    kinds: Vec<Vec<R::Element>>,
    reduction: RingMap<R, PrimeField>,
}

pub fn integers() -> Subject<Integers> {
    Subject::new(ZZ)
}

pub fn rationals() -> Subject<Rationals> {
    Subject::new(QQ)
}

pub fn residues() -> Subject<PrimeField> {
    Subject::new(PrimeField::new(PRIME).unwrap())
}

/// Z[y].
pub fn second_alphabet() -> Subject<AbstractPolynomialRing<Integers>> {
    Subject::new(AbstractPolynomialRing::in_alphabet(ZZ, "y").unwrap())
}

/// Q(q, t, t1, t2, beta, y).
pub fn symbols() -> Subject<Parameters> {
    Subject::new(FractionField::new(LaurentRing::new(ZZ, PARAMETERS).unwrap().with_alphabet("y").unwrap()))
}

fn residue(n: &Integer) -> Residue {
    Residue(n.to_i64().unwrap() as u64)
}

pub fn random_index(random: &mut Rng, family: Family, n: usize, largest: i32) -> Vec<i32> {
    let least = if family == Family::Monomial || family.root_type() != RootType::A { -largest } else { 0 };
    let mut index: Vec<_> = (0..n).map(|_| random.i32(least..=largest)).collect();
    if family == Family::P {
        index.sort_by(|a, b| b.cmp(a));
    }
    index
}

impl<R: Tower + IntegralDomain> Subject<R> {
    /// A parameter that `base` lacks is a number: a fraction if there is one, else an integer.
    pub fn new(base: R) -> Self {
        let number = |a: i64, b: i64| base.divide(&base.int(a), &base.int(b)).unwrap_or_else(|| base.int(a));
        let numbers = [(2, 3), (5, 7), (-11, 2), (13, 5), (3, 2)];
        let parameters: [_; 5] = std::array::from_fn(|i| {
            base.generator(PARAMETERS[i]).unwrap_or_else(|| number(numbers[i].0, numbers[i].1))
        });

        let (mut random, field) = (Rng::with_seed(1), PrimeField::new(PRIME).unwrap());
        let names = (1..=40).map(|j| format!("y{j}")).chain(PARAMETERS.map(String::from));
        let values: Vec<_> = names.map(|name| (name, Integer::from(random.u64(..PRIME)))).collect();
        let present = values.iter().filter(|(name, _)| base.generator(name).is_some());
        let reduction =
            RingMap::substitution(&base, &field, present.map(|(name, n)| (&**name, n.clone()))).unwrap();
        let [q, t, t1, t2, beta] = parameters.each_ref().map(|c| residue(&reduction.apply(c).unwrap()));
        let y = values[..40].iter().map(|(_, n)| residue(n)).collect();

        let symbol = base.generator("y2").unwrap_or_else(|| parameters[4].clone());
        let binomial = base.sub(&base.one(), &parameters[0]);
        let kinds = vec![
            vec![base.one()],
            [-3, -1, 1, 2].map(|n| base.int(n)).into(),
            [i64::MAX, i64::MIN, 1 << 62, 3_037_000_500].map(|n| base.int(n)).into(),
            vec![number(1, 2), number(-5, 3), number(7, 6)],
            vec![base.divide(&symbol, &binomial).unwrap_or(binomial), symbol, base.int(2)],
        ];
        let reference = Reference::new(Point { q, t, t1, t2, beta, y });
        Self { ring: AbstractPolynomialRing::new(base).unwrap(), parameters, reference, kinds, reduction }
    }

    pub fn base(&self) -> &R {
        self.ring.base_ring()
    }

    pub fn basis(&self, family: Family) -> Basis<R> {
        basis(&self.ring, family, &self.parameters)
    }

    pub fn residue(&self, c: &R::Element) -> Residue {
        residue(&self.reduction.apply(c).unwrap())
    }

    /// What the definitions make of a polynomial that must be written in this family.
    pub fn value(&self, family: Family, f: &Polynomial<R>) -> Plain {
        assert_eq!(f.basis(), &self.basis(family));
        let monomials = f.terms().flat_map(|(index, c)| {
            assert!(!self.base().is_zero(c) && f.basis().at(&index).is_ok(), "{f} has a bad term");
            (self.reference.element(family, &index) * self.residue(c)).0
        });
        monomials.collect()
    }

    /// The elements with these indices, with coefficients of one random kind.
    pub fn combination(&self, random: &mut Rng, family: Family, indices: &[Vec<i32>]) -> Polynomial<R> {
        let kind = random.choice(&self.kinds).unwrap();
        let terms = indices.iter().map(|index| (index, random.choice(kind).unwrap().clone()));
        self.basis(family).sum_of_terms(terms).unwrap()
    }

    /// As often a single term as a sum.
    pub fn random(&self, random: &mut Rng, family: Family, n: usize, largest: i32) -> Polynomial<R> {
        let count = random.choice([1, 1, 2, 3]).unwrap();
        let indices: Vec<_> = (0..count).map(|_| random_index(random, family, n, largest)).collect();
        self.combination(random, family, &indices)
    }

    /// Checks the expansion, the way back, and the value at 1.
    pub fn check_expansion(&self, family: Family, f: &Polynomial<R>) {
        let (expected, monomials) = (self.value(family, f), f.expand().unwrap());
        assert!(self.value(Family::Monomial, &monomials) == expected, "expansion of {f}");
        let back = f.basis().convert(&monomials).unwrap();
        assert!(back.terms().eq(f.terms()), "{f} came back as {back}");
        let at_one = self.residue(&f.principal_specialization().unwrap());
        assert_eq!(at_one, expected.sum_of_coefficients(), "principal specialization of {f}");
    }

    pub fn check_conversion(&self, from: Family, f: &Polynomial<R>, to: Family) {
        let converted = self.basis(to).convert(f).unwrap_or_else(|error| panic!("{to:?}({f}): {error}"));
        assert!(self.value(to, &converted) == self.value(from, f), "{f} became {converted}");
    }

    /// Checks the product, some of its coefficients one by one, and those of the factors' indices.
    pub fn check_product(&self, family: Family, f: &Polynomial<R>, g: &Polynomial<R>) {
        let product = f.try_mul(g).unwrap_or_else(|error| panic!("({f}) * ({g}): {error}"));
        let expected = self.value(family, f) * self.value(family, g);
        assert!(self.value(family, &product) == expected, "({f}) * ({g}) gave {product}");
        for (index, _) in product.terms().step_by(product.len() / 2 + 1).chain(f.terms().take(1)) {
            let alone = f.product_coefficient(g, &index).unwrap();
            assert_eq!(alone, product.coefficient(&index).unwrap(), "{index:?} in ({f}) * ({g})");
        }
    }

    pub fn check_operator(
        &self,
        family: Family,
        f: &Polynomial<R>,
        operator: Operator,
        root: (usize, RootType),
    ) {
        let image = f.apply(operator, root.0, root.1).unwrap_or_else(|error| panic!("{f}: {error}"));
        let expected = self.value(family, f).apply(operator, root.0, root.1);
        assert!(self.value(family, &image) == expected, "{operator:?} {root:?} of {f} gave {image}");
    }
}

pub fn basis<R: Ring>(
    ring: &AbstractPolynomialRing<R>,
    family: Family,
    [q, t, t1, t2, beta]: &[R::Element; 5],
) -> Basis<R> {
    match family {
        Family::Monomial => ring.monomial_basis(),
        Family::Y => ring.schubert_basis(),
        Family::YY => ring.double_schubert_basis("y").unwrap(),
        Family::G => ring.grothendieck_basis(),
        Family::Gneg => ring.negative_grothendieck_basis(),
        Family::GG => ring.double_grothendieck_basis("y").unwrap(),
        Family::Gbeta => ring.beta_grothendieck_basis(beta),
        Family::GGbeta => ring.double_beta_grothendieck_basis(beta, "y").unwrap(),
        Family::K(root_type) => ring.key_basis(root_type),
        Family::Khat(root_type) => ring.atom_basis(root_type),
        Family::L => ring.lascoux_basis(beta),
        Family::Lhat => ring.lascoux_atom_basis(beta),
        Family::M => ring.macdonald_basis(q, t1, t2),
        Family::M2011 => ring.macdonald_2011_basis(q, t1, t2),
        Family::E => ring.macdonald_e_basis(q, t),
        Family::P => ring.macdonald_p_basis(q, t),
    }
}
