//! The applications of the article: projective degrees, and determinants of Schur functions.

use polytower_rings::internal::{HashMap, IntoVec};
use polytower_rings::{Error, Integer, IntegralDomain, Result, Ring, RingMap, ZZ, budget, determinant};

use crate::{AbstractPolynomialRing, Permutation};

/// The projective degree of the Schubert variety of `w` in the flag variety of `S_n`: the
/// coefficient of `Y[n−1, …, 1, 0]` in `h^d · Y_w`, where `h = Σ (n − i) x_i`.
#[doc(alias = "proj_deg")]
pub fn projective_degree(w: &Permutation) -> Result<Integer> {
    let n = w.size();
    budget::guard(|| {
        let covers = n * n.saturating_sub(1) / 2 - w.length();
        // Every larger code is above `w`, and some length has at least its share of them.
        let above: f64 =
            w.code().iter().zip((1..=n).rev()).map(|(&c, room)| room as f64 - f64::from(c)).product();
        budget::reserve(above / (covers + 1) as f64, size_of::<(Vec<u16>, Integer)>() + 2 * n);
        // By Chevalley's rule, `h` takes a permutation to each cover by (i j) with weight j − i.
        let mut level =
            HashMap::from_iter([(w.one_line().iter().map(|&a| a as u16).into_vec(), Integer::ONE)]);
        for _ in 0..covers {
            let mut next: HashMap<_, Integer> = HashMap::default();
            for ((u, c), i) in itertools::iproduct!(&level, 0..n) {
                budget::spend(4 * n);
                let mut ceiling = u16::MAX;
                for j in i + 1..n {
                    if u[i] < u[j] && u[j] < ceiling {
                        ceiling = u[j];
                        let mut cover = u.clone();
                        cover.swap(i, j);
                        ZZ.add_product(next.entry(cover).or_insert(Integer::ZERO), c, &(j - i).into());
                    }
                }
            }
            level = next;
        }
        Ok(ZZ.sum(level.into_values().into_vec()))
    })
}

/// The matrix of double Schubert polynomials `YY_u(A, y)`: a row for each index `u`, a column for
/// each alphabet `A`. For weakly increasing indices, these are factorial Schur functions.
pub fn schur_matrix<R: IntegralDomain>(
    ring: &R,
    indices: &[Vec<i32>],
    alphabets: &[Vec<R::Element>],
    y: &[R::Element],
) -> Result<Vec<Vec<R::Element>>> {
    let double = AbstractPolynomialRing::double(ZZ)?;
    let basis = double.double_schubert_basis("y")?;
    let specialization = |x: &Vec<R::Element>| {
        let (x, y, source, target) = (x.clone(), y.to_vec(), double.clone(), ring.clone());
        RingMap::new(&double, ring, move |f| {
            polytower_rings::Tower::map_to(&source, f, &target, &|name| {
                let (values, number) =
                    (if name.starts_with('x') { &x } else { &y }, name[1..].parse::<usize>());
                let value = number.ok().and_then(|number| values.get(number - 1));
                value.cloned().ok_or_else(|| Error::invalid(format!("no value is given for {name}")))
            })
        })
    };
    let columns = alphabets.iter().map(specialization).into_vec();
    let row = |index: &Vec<i32>| {
        let polynomial = basis.at(index)?.to_element()?;
        columns.iter().map(|column| column.apply(&polynomial)).try_into_vec()
    };
    indices.iter().map(row).try_into_vec()
}

/// The determinant of [`schur_matrix`].
pub fn schur_determinant<R: IntegralDomain>(
    ring: &R,
    indices: &[Vec<i32>],
    alphabets: &[Vec<R::Element>],
    y: &[R::Element],
) -> Result<R::Element> {
    determinant(ring, &schur_matrix(ring, indices, alphabets, y)?)
}
