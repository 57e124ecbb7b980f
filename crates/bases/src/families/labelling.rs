//! Values of slides, glides and forest polynomials at a point. Each is a sum over the labellings of a flagged
//! forest by variables that increase from the roots, and the forest of a slide is one path.

use polytower_rings::internal::IntoVec;
use polytower_rings::{Ring, budget};

/// A node of a flagged forest, in a list where children come first.
pub(super) struct Vertex {
    /// The number of the last variable that it can take.
    pub(super) flag: usize,
    /// The power of its variable.
    pub(super) weight: u32,
    /// The child whose variable may be the same, and the one whose variable is later.
    pub(super) children: [Option<usize>; 2],
}

/// The sum over the labellings by sets of the `x`, with `beta` for each variable of a set but one.
pub(super) fn value<R: Ring>(ring: &R, forest: &[Vertex], x: &[R::Element], beta: &R::Element) -> R::Element {
    // For each tree, its sum with no variable before the i-th. A parent takes those of its children.
    let mut trees: Vec<Option<Vec<R::Element>>> = Vec::new();
    let mut is_root = vec![true; forest.len()];
    forest.iter().flat_map(|vertex| vertex.children).flatten().for_each(|child| is_root[child] = false);
    for (&Vertex { flag, weight, children }, is_root) in forest.iter().zip(is_root) {
        // Nothing needs the partial sums of a root, which in many variables are far longer than its terms.
        let is_summed_last = is_root && ring.is_zero(beta);
        budget::spend(8 * flag);
        let children = children.map(|child| trees[child?].take());
        let mut sums = vec![ring.zero(); flag + 1];
        for i in (0..flag).rev() {
            let below = children.iter().zip(i..).filter_map(|(sums, first)| Some(&sums.as_ref()?[first]));
            let mut rest = ring.product(&below.into_vec());
            ring.add_product(&mut rest, beta, &sums[i + 1]);
            let power = (weight != 1).then(|| ring.pow(&x[i], weight.into()));
            if !is_summed_last {
                sums[i] = sums[i + 1].clone();
            }
            ring.add_product(&mut sums[i], power.as_ref().unwrap_or(&x[i]), &rest);
        }
        trees.push(Some(if is_summed_last { vec![ring.sum(sums)] } else { sums }));
    }
    ring.product(&trees.iter().flatten().map(|sums| &sums[0]).into_vec())
}
