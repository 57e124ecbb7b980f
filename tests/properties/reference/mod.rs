//! Every family by its definition, modulo a prime. It shares no arithmetic with the library.

mod pipe_dreams;
mod plain;
mod residue;

use std::cell::RefCell;
use std::collections::HashMap;

use itertools::Itertools;
pub use plain::{Plain, padded};
use plain::{reflected, root_and_pairing};
use polytower::Operator::{DividedDifference, HatIsobaric, Isobaric, Reflection};
use polytower::RootType::{self, A, B, C, D};
pub use residue::{ONE, PRIME, Residue, ZERO};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Family {
    Monomial,
    Y,
    YY,
    G,
    Gneg,
    GG,
    Gbeta,
    GGbeta,
    K(RootType),
    Khat(RootType),
    L,
    Lhat,
    M,
    M2011,
    E,
    P,
}

use Family::*;

pub const BY_CODES: [Family; 4] = [Y, G, Gneg, Gbeta];
pub const DOUBLE: [Family; 3] = [YY, GG, GGbeta];
pub const BY_WEIGHTS: [Family; 10] = [K(A), K(B), K(C), K(D), Khat(A), Khat(B), Khat(C), Khat(D), L, Lhat];
pub const MACDONALD: [Family; 4] = [M, M2011, E, P];

impl Family {
    pub fn root_type(self) -> RootType {
        if let K(root_type) | Khat(root_type) = self { root_type } else { A }
    }

    /// The simple roots of its Weyl group in `n` variables.
    pub fn simple_roots(self, n: usize) -> Vec<(usize, RootType)> {
        let has_last = self.root_type() != A && (self.root_type(), n) != (D, 1);
        (1..n).map(|i| (i, A)).chain(has_last.then_some((n, self.root_type()))).collect()
    }
}

/// The values of the parameters and of the second alphabet.
#[derive(Clone)]
pub struct Point {
    pub q: Residue,
    pub t: Residue,
    pub t1: Residue,
    pub t2: Residue,
    pub beta: Residue,
    pub y: Vec<Residue>,
}

pub struct Reference {
    pub point: Point,
    known: RefCell<HashMap<(Family, Vec<i32>), Plain>>,
}

impl Reference {
    pub fn new(point: Point) -> Self {
        Self { point, known: RefCell::default() }
    }

    pub fn element(&self, family: Family, v: &[i32]) -> Plain {
        if let Some(known) = self.known.borrow().get(&(family, v.to_vec())) {
            return known.clone();
        }
        let element = match family {
            Monomial => Plain::monomial(v),
            K(_) | Khat(_) | L | Lhat => self.by_weight(family, v),
            M | M2011 => self.interpolation(family, v),
            E => self.homogeneous(v),
            P => self.symmetric(v),
            _ if v.len() > 6 => self.by_pipe_dreams(family, v),
            _ => self.by_code(family, v),
        };
        self.known.borrow_mut().insert((family, v.to_vec()), element.clone());
        element
    }

    fn cell(&self, family: Family, i: usize, j: usize) -> Plain {
        let (x, y) = (Plain::x(i), || self.point.y[j - 1]);
        match family {
            YY => x - y(),
            Gneg => Plain::from(ONE) - Plain::power(i, -1),
            GG => Plain::from(ONE) - Plain::power(i, -1) * y(),
            GGbeta => x.clone() + y() + x * (self.point.beta * y()),
            _ => x,
        }
    }

    fn beta(&self, family: Family) -> Residue {
        match family {
            Y | YY | K(_) | Khat(_) => ZERO,
            G | Gneg | GG => -ONE,
            _ => self.point.beta,
        }
    }

    pub fn by_pipe_dreams(&self, family: Family, v: &[i32]) -> Plain {
        pipe_dreams::sum_over_pipe_dreams(v, self.beta(family), |i, j| self.cell(family, i, j))
    }

    fn by_code(&self, family: Family, v: &[i32]) -> Plain {
        let Some(i) = (1..v.len()).find(|&i| v[i - 1] < v[i]) else {
            let cells = (1..=v.len()).flat_map(|i| (1..=v[i - 1] as usize).map(move |j| (i, j)));
            return cells.fold(ONE.into(), |product, (i, j)| product * self.cell(family, i, j));
        };
        let f = self.element(family, &[&v[..i - 1], &[v[i] + 1, v[i - 1]], &v[i + 1..]].concat());
        match family {
            Gneg | GG => f.apply(Isobaric, i, A),
            _ => (f * (Plain::x(i + 1) * self.beta(family) + ONE)).apply(DividedDifference, i, A),
        }
    }

    fn by_weight(&self, family: Family, v: &[i32]) -> Plain {
        let roots = family.simple_roots(v.len());
        // The last root that applies, where the library takes the first: the result is the same.
        let Some(&(i, root_type)) = roots.iter().rfind(|&&(i, t)| root_and_pairing(t, i, v).1 < 0) else {
            return Plain::monomial(v);
        };
        let f = self.element(family, &reflected(root_type, i, v));
        let image = (f.clone() * (Plain::x(i + 1) * self.beta(family) + ONE)).apply(Isobaric, i, root_type);
        if matches!(family, Khat(_) | Lhat) { image - f } else { image }
    }

    fn interpolation(&self, family: Family, v: &[i32]) -> Plain {
        let (Point { q, t1, t2, .. }, n) = (&self.point, v.len());
        if v[n - 1] > 0 {
            let f = self.element(family, &[&[v[n - 1] - 1], &v[..n - 1]].concat());
            let rotated = f.linear(n, |a| {
                let scaled = a.get(usize::from(family == M2011)).copied().unwrap_or(0);
                vec![([&a[1..], &a[..1]].concat(), q.pow((-scaled).into()))]
            });
            return rotated * (Plain::x(n) - (-*t2).pow(n as i64 - 1));
        }
        let Some(i) = (1..n).find(|&i| v[i - 1] > v[i]) else { return ONE.into() };
        let u = reflected(A, i, v);
        let z = |j: usize| {
            let r = spectral_rank(&u, j) as i64;
            q.pow(u[j].into()) * t1.pow(r) * (-*t2).pow(n as i64 - 1 - r)
        };
        let f = self.element(family, &u);
        f.hecke(i, *t1, *t2) + f * ((*t1 + *t2) / (z(i) / z(i - 1) - ONE))
    }

    fn homogeneous(&self, v: &[i32]) -> Plain {
        let (Point { q, t, .. }, n) = (&self.point, v.len());
        if v[0] > 0 {
            let f = self.element(E, &[&v[1..], &[v[0] - 1]].concat());
            let rotated =
                f.linear(n, |a| vec![([&a[n - 1..], &a[..n - 1]].concat(), q.pow((-a[n - 1]).into()))]);
            return rotated * Plain::x(1) * q.pow((v[0] - 1).into());
        }
        let Some(i) = (1..n).find(|&i| v[i - 1] < v[i]) else { return ONE.into() };
        let u = reflected(A, i, v);
        let a = |j: usize| (0..n).filter(|&k| u[k] > u[j] || (u[k] == u[j] && k > j)).count() as i64;
        let denominator = ONE - q.pow((u[i - 1] - u[i]).into()) * t.pow(a(i) - a(i - 1));
        let f = self.element(E, &u);
        f.apply(Reflection, i, A) * *t + (f.apply(HatIsobaric, i, A) + f * (ONE / denominator)) * (ONE - *t)
    }

    fn symmetric(&self, v: &[i32]) -> Plain {
        let factors =
            (1..=v.len()).tuple_combinations().map(|(i, j)| Plain::x(i) - Plain::x(j) * self.point.t);
        let longest_word = (1..v.len()).flat_map(|last| (1..=last).rev());
        let f = factors.fold(self.element(E, v), |f, factor| f * factor);
        let f = longest_word.fold(f, |f, i| f.apply(DividedDifference, i, A));
        let leading = f.coefficient(v);
        f * (ONE / leading)
    }
}

/// The power of `t1` in entry `j`, counted from 0, of the spectral vector of `u`.
pub fn spectral_rank(u: &[i32], j: usize) -> usize {
    (0..u.len()).filter(|&k| u[k] < u[j] || (u[k] == u[j] && k > j)).count()
}
