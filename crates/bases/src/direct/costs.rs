//! Whether a direct rule is quicker than the way through monomials. `benches/scaling.py` crosses these thresholds.

use polytower_rings::Laurent;

/// Up to this many elements are taken one by one.
pub(super) const FEW_ELEMENTS: usize = 16;
/// The rules take a step for each column of a diagram, and a wider one has few monomials for its size.
pub(super) const WIDEST: u32 = 1024;
/// A shorter product of keys is quicker through its monomials, in any number of variables.
const FEW_MONOMIALS: f64 = 2e4;
/// With room for fewer, an expansion is safer than a basis that nobody asked for.
const MANY_MONOMIALS: f64 = 1e7;

/// About how many monomials an element of `f` could have. A power runs from the least entry up to its place to the
/// greatest from there on.
fn room<C>(f: &Laurent<C>, is_homogeneous: bool) -> f64 {
    let of_index = |index: &[i32]| {
        let mut floors = index.to_vec();
        (1..floors.len()).for_each(|i| floors[i] = floors[i].min(floors[i - 1]));
        let (mut highest, mut free_degree, mut in_box) = (0, 0.0, 1.0);
        for (&entry, floor) in index.iter().zip(floors).rev() {
            highest = highest.max(entry);
            free_degree += f64::from(entry - floor);
            in_box *= 1.0 + f64::from(highest - floor);
        }
        let of_its_degree = (1..index.len()).map(|i| 1.0 + free_degree / i as f64).product::<f64>();
        if is_homogeneous { of_its_degree.min(in_box) } else { in_box }
    };
    (0..f.len()).map(|i| of_index(&f.exponents_at(i))).fold(0.0, f64::max)
}

/// Whether the monomials could outnumber the steps of a rule, in which each term meets each other one.
pub(super) fn is_worthwhile<C>(f: &Laurent<C>, is_homogeneous: bool) -> bool {
    let steps = (f.nb_variables() as f64).powi(3) + (f.len() as f64).powi(2);
    f.shape().bound <= WIDEST && room(f, is_homogeneous) > steps
}

pub(super) fn is_huge<C>(f: &Laurent<C>, is_homogeneous: bool) -> bool {
    room(f, is_homogeneous) > MANY_MONOMIALS
}

/// The number of variables of some sums, and that of the places where one of their indices falls. Keys that fall
/// at few places have many monomials, and few Schubert polynomials.
fn variables_and_descents<C>(sums: &[&Laurent<C>]) -> (usize, usize) {
    let mut falls = vec![false; sums.iter().map(|f| f.nb_variables()).max().unwrap_or(0)];
    for (index, _) in sums.iter().flat_map(|f| f.terms()) {
        (0..index.len()).for_each(|i| falls[i] |= index[i] > index.get(i + 1).copied().unwrap_or(0));
    }
    (falls.len(), falls.iter().filter(|&&falls| falls).count())
}

/// Whether keys are best taken to Schubert polynomials and back.
pub(super) fn suits_a_detour<C>(f: &Laurent<C>) -> bool {
    let (k, descents) = variables_and_descents(&[f]);
    4 * descents <= k
}

/// The same for a product, whose monomials cost far more than those of its factors.
pub(super) fn product_suits_a_detour<C>(f: &Laurent<C>, g: &Laurent<C>) -> bool {
    let is_short = |f: &Laurent<C>| (1..=FEW_ELEMENTS).contains(&f.len()) && f.shape().bound <= WIDEST;
    is_short(f) && is_short(g) && room(f, true) * room(g, true) > FEW_MONOMIALS && {
        let (k, descents) = variables_and_descents(&[f, g]);
        descents <= if k < 7 { 1 } else { k / 2 }
    }
}
