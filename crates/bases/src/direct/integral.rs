//! The rules themselves, over Z. Positions are counted from 0.

use std::convert::Infallible;

use polytower_rings::internal::{Builder, Total};
use polytower_rings::{Integer, Laurent, Ring, ZZ};

use super::columns::in_keys;
use crate::cache::Cache;
use crate::family::Request;
use crate::flagged_schur::is_vexillary;
use crate::littlewood_richardson::SchurFactors;
use crate::terms::padded;
use crate::transition::{self, Cells};
use crate::{Operator, Terms};

type Sum = Laurent<Integer>;

/// With a β they are Grothendieck polynomials, Lascoux polynomials and Lascoux atoms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    Schubert,
    Keys,
    Atoms,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Integral {
    pub(super) kind: Kind,
    pub(super) beta: Integer,
}

/// The step that defines a family indexed by codes, at `i`. It lowers an element with a descent there, and
/// multiplies the others by `−β`.
#[inline(never)]
pub(crate) fn lowered<R: Ring>(ring: &R, beta: &R::Element, i: usize, f: &Terms<R>) -> Terms<R> {
    let mut image = Builder::default();
    for (code, c) in f.terms() {
        let mut v = padded(code, i + 2);
        if v[i] > v[i + 1] {
            (v[i], v[i + 1]) = (v[i + 1], v[i] - 1);
            image.push(&v, c.clone());
        } else if !ring.is_zero(beta) {
            image.push(&v, ring.neg(&ring.mul(beta, c)));
        }
    }
    image.finish(ring)
}

impl Integral {
    fn with_kind(&self, kind: Kind) -> Self {
        Self { kind, beta: self.beta.clone() }
    }

    fn cells(&self) -> Cells<Integer> {
        Cells { beta: self.beta.clone(), reciprocal: false, y: None }
    }

    pub(super) fn convert(&self, f: &Sum, to: &Self) -> Sum {
        let by_way_of = |middle: Self| middle.convert(&self.convert(f, &middle), to);
        match (self.kind, to.kind) {
            _ if self == to => f.clone(),
            (Kind::Schubert, Kind::Schubert) => transition::integer_change([&self.cells(), &to.cells()], f),
            (Kind::Schubert, _) if self.beta != to.beta => by_way_of(to.with_kind(Kind::Schubert)),
            (_, Kind::Schubert) if to.beta.is_zero() => self.by_definition(f, to),
            _ if self.beta != to.beta => by_way_of(Self { kind: Kind::Schubert, beta: Integer::ZERO }),
            (Kind::Schubert, Kind::Keys) => in_keys(f, &self.beta),
            (Kind::Schubert, Kind::Atoms) => by_way_of(self.with_kind(Kind::Keys)),
            (Kind::Keys | Kind::Atoms, _) => self.by_definition(f, to),
        }
    }

    /// The steps that define keys or atoms, taken in the other basis. All the families share their dominant
    /// elements, and keys share the vexillary ones with Schubert polynomials. `to` has the same β, or is `Y`.
    fn by_definition(&self, f: &Sum, to: &Self) -> Sum {
        let has_vexillary = self.kind == Kind::Keys && to.kind == Kind::Schubert && self.beta == to.beta;
        let descend = |v: &mut [i32]| {
            let i = v.windows(2).rposition(|pair| pair[0] < pair[1])?;
            (!has_vexillary || !is_vexillary(v)).then(|| v.swap(i, i + 1)).map(|()| i)
        };
        let ascend = |g: &Sum, i| {
            let mut step = to.hat_isobaric(i, g);
            if self.beta != to.beta {
                let multiple = transition::times_variable(&to.cells(), g, i + 1).scale(&ZZ, &self.beta);
                step = step.plus(&ZZ, to.apply(Operator::Isobaric, i, &multiple));
            }
            Ok::<_, Infallible>(if self.kind == Kind::Keys { step.add(&ZZ, g) } else { step })
        };
        let (known, mut total) = (Cache::default(), Total::default());
        for (index, c) in f.terms() {
            let start = |v: &[i32]| Laurent::term(v, Integer::ONE);
            let Ok(element) = known.follow_chain(&index, descend, start, ascend, Laurent::len);
            total.add(&ZZ, element.scale(&ZZ, c));
        }
        total.finish(&ZZ)
    }

    /// The step that defines atoms: `f ↦ π_i((1 + β x_{i+1}) f) − f`.
    fn hat_isobaric(&self, i: usize, f: &Sum) -> Sum {
        if self.kind == Kind::Schubert {
            let difference = lowered(&ZZ, &self.beta, i, f).plus(&ZZ, f.scale(&ZZ, &self.beta));
            return transition::times_variable(&self.cells(), &difference, i + 1);
        }
        let mut image = Builder::default();
        for (index, c) in f.terms() {
            let mut v = padded(index, i + 2);
            if v[i] != v[i + 1] && (v[i] > v[i + 1]) == (self.kind == Kind::Keys) {
                image.push(&v, -c);
            }
            if v[i] > v[i + 1] {
                v.swap(i, i + 1);
                image.push(&v, c.clone());
            }
        }
        image.finish(&ZZ)
    }

    /// An operator, in a family without β.
    pub(super) fn apply(&self, operator: Operator, i: usize, f: &Sum) -> Sum {
        match operator {
            Operator::HatIsobaric => self.hat_isobaric(i, f),
            Operator::Isobaric => self.hat_isobaric(i, f).add(&ZZ, f),
            _ if self.kind != Kind::Schubert => {
                let schubert = self.with_kind(Kind::Schubert);
                schubert.convert(&schubert.apply(operator, i, &self.convert(f, &schubert)), self)
            }
            Operator::DividedDifference => lowered(&ZZ, &self.beta, i, f),
            // s_i = π_i − x_i ∂_i.
            Operator::Reflection => {
                let multiple = transition::times_variable(&self.cells(), &lowered(&ZZ, &self.beta, i, f), i);
                self.apply(Operator::Isobaric, i, f).sub(&ZZ, &multiple)
            }
        }
    }

    /// A product, in a family without β.
    pub(super) fn multiply(&self, f: &Sum, g: &Sum) -> Sum {
        let schubert = self.with_kind(Kind::Schubert);
        let [f, g] = [f, g].map(|f| self.convert(f, &schubert));
        let product = match SchurFactors::of(&f, &g) {
            Some(factors) => factors.product(&ZZ, [&f, &g], None),
            None => transition::integer_product(&self.cells(), [&f, &g], Request::default()),
        };
        schubert.convert(&product, self)
    }
}
