//! Values of keys and atoms of types B, C and D, by restricting to smaller Weyl groups.
//!
//! The word of an index is chosen so that its last steps leave the first variables alone. Those get their values
//! as soon as no step needs them, so the weights that differ only there are never told apart.

use polytower_rings::internal::{Builder, HashMap, IntoVec};
use polytower_rings::{Laurent, Ring, budget};

use super::Demazure;
use crate::operator::{self, Root};
use crate::terms::{coefficient, padded};
use crate::{RootType, Terms};

/// A coordinate of a point, and its inverse.
pub(super) type Unit<E> = [E; 2];

impl Demazure {
    /// The value of the element at `index`, which is as long as the point.
    pub(super) fn by_restriction<R: Ring>(
        &self,
        ring: &R,
        index: &[i32],
        point: &[Unit<R::Element>],
    ) -> R::Element {
        let mut weight = index.to_vec();
        let steps = self.last_descents(&mut weight);
        let mut f = Laurent::term(&weight, ring.one());
        // For each variable, how many steps come after the last one that needs it.
        let later =
            |i: usize| steps.iter().position(|root| variables(*root).contains(&i)).unwrap_or(steps.len());
        let later = (0..index.len()).map(later).into_vec();
        for left in (0..=steps.len()).rev() {
            if let Some(&root) = steps.get(left) {
                f = operator::apply(ring, self.step, root, &f);
            }
            for i in (0..index.len()).filter(|&i| later[i] == left) {
                f = specialized(ring, &f, i, &point[i]);
            }
        }
        coefficient(ring, &f, &[])
    }

    /// Makes a weight dominant, always by the last root that it can, and gives those roots.
    fn last_descents(&self, weight: &mut [i32]) -> Vec<Root> {
        let (roots, mut steps) = (Root::simple(self.root_type, weight.len()).into_vec(), Vec::new());
        while let Some(&root) = roots.iter().rfind(|root| root.pairing(|i| weight[i]) < 0) {
            budget::spend(4 * weight.len());
            root.reflect(weight);
            steps.push(root);
        }
        steps
    }
}

/// The variables that a root moves, counted from 0.
fn variables(root: Root) -> std::ops::Range<usize> {
    root.i - 1 - usize::from(root.root_type == RootType::D)..root.nb_variables()
}

fn specialized<R: Ring>(ring: &R, f: &Terms<R>, variable: usize, value: &Unit<R::Element>) -> Terms<R> {
    let (mut powers, mut terms) = (HashMap::default(), Builder::default());
    for (exponents, c) in f.terms() {
        let mut exponents = padded(exponents, variable + 1);
        let e = std::mem::take(&mut exponents[variable]);
        let power = || ring.pow(&value[usize::from(e < 0)], e.unsigned_abs().into());
        terms.push(&exponents, ring.mul(c, powers.entry(e).or_insert_with(power)));
    }
    terms.finish(ring)
}
