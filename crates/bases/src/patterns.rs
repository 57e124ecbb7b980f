//! Pattern avoidance.

use polytower_rings::internal::IntoVec;
use polytower_rings::{Result, budget};

use crate::Permutation;

impl Permutation {
    /// Whether none of its subsequences is in the same order as `pattern`.
    ///
    /// ```
    /// # use polytower_bases::Permutation;
    /// let vexillary = Permutation::new([2, 1, 4, 3])?;
    /// assert!(Permutation::new([3, 1, 4, 2])?.avoids(&vexillary)?);
    /// assert!(!Permutation::new([3, 1, 2, 5, 4])?.avoids(&vexillary)?);
    /// # Ok::<(), polytower_rings::Error>(())
    /// ```
    pub fn avoids(&self, pattern: &Self) -> Result<bool> {
        let (w, p) = (self.one_line(), pattern.one_line());
        let Some(spare) = w.len().checked_sub(p.len()) else { return Ok(true) };
        // The earlier entries that are next to each in value. Its match must leave room for those between.
        let neighbours = |j: usize| {
            [
                (0..j).filter(|&i| p[i] < p[j]).max_by_key(|&i| p[i]),
                (0..j).filter(|&i| p[i] > p[j]).min_by_key(|&i| p[i]),
            ]
        };
        let neighbours = (0..p.len()).map(neighbours).into_vec();
        let (mut matched, mut from) = (Vec::<usize>::new(), 0);
        budget::guard(|| {
            while let Some(&[below, above]) = neighbours.get(matched.len()) {
                let j = matched.len();
                let least = below.map_or(p[j], |i| w[matched[i]] + p[j] - p[i]);
                let greatest = above.map_or(p[j] + spare, |i| w[matched[i]] + p[j] - p[i]);
                budget::spend(1 + spare);
                if let Some(position) = (from..=j + spare).find(|&i| (least..=greatest).contains(&w[i])) {
                    matched.push(position);
                    from = position + 1;
                } else if let Some(position) = matched.pop() {
                    from = position + 1;
                } else {
                    return Ok(true);
                }
            }
            Ok(false)
        })
    }
}
