//! Reduced pipe dreams and bumpless pipe dreams.

mod enumeration;
mod pictures;

use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, Laurent, Result, Ring, budget};

use crate::{AbstractPolynomialRing, Permutation, Polynomial};

/// A square of a [`Diagram`], named by its pipes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tile {
    /// No pipe.
    Blank,
    /// Two pipes that cross.
    Cross,
    /// Two pipes that touch: those of `NorthWest` and `SouthEast`.
    Bump,
    /// A pipe between the west and the east.
    Horizontal,
    /// A pipe between the north and the south.
    Vertical,
    /// A pipe between the north and the west.
    NorthWest,
    /// A pipe between the south and the east.
    SouthEast,
}

/// A square of tiles, in which the pipe of row `i` leads to column `w(i)`, and no two pipes cross twice.
///
/// The pipes of a pipe dream join the west to the north, and those of a bumpless one the east to the south.
/// `Display` draws it in lines of text.
///
/// ```
/// # use polytower_bases::Permutation;
/// let w = Permutation::new([1, 3, 2])?;
/// assert_eq!(w.pipe_dreams().map(|dream| dream.cells()).collect::<Vec<_>>(), [[(2, 1)], [(1, 2)]]);
/// assert_eq!(w.bumpless_pipe_dreams().count(), 2);
/// # Ok::<(), polytower_rings::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagram {
    permutation: Permutation,
    is_bumpless: bool,
    /// Row after row, from the top.
    tiles: Box<[Tile]>,
}

impl Diagram {
    /// The permutation that its pipes make.
    pub fn permutation(&self) -> &Permutation {
        &self.permutation
    }

    /// Whether it is a bumpless pipe dream.
    pub fn is_bumpless(&self) -> bool {
        self.is_bumpless
    }

    /// Its rows, from the top.
    pub fn rows(&self) -> impl Iterator<Item = &[Tile]> {
        self.tiles.chunks(self.permutation.size().max(1))
    }

    /// The rows and columns, from 1, of the tiles that have a weight: the crossings, or in a bumpless pipe dream
    /// the blank tiles.
    pub fn cells(&self) -> Vec<(usize, usize)> {
        let (counted, n) = (self.counted_tile(), self.permutation.size());
        (0..n * n).filter(|&i| self.tiles[i] == counted).map(|i| (i / n + 1, i % n + 1)).into_vec()
    }

    fn counted_tile(&self) -> Tile {
        if self.is_bumpless { Tile::Blank } else { Tile::Cross }
    }

    /// The product of `x_i − y_j` over its [`cells`](Self::cells), where `y` is the `second` alphabet, or is 0.
    pub fn weight<R: Ring>(
        &self,
        ring: &AbstractPolynomialRing<R>,
        second: Option<&str>,
    ) -> Result<Polynomial<R>> {
        let base = ring.base_ring();
        budget::guard(|| {
            let mut weight = ring.one();
            for (i, j) in self.cells() {
                let y = second.map(|y| base.generators([&format!("{y}{j}")])).transpose()?;
                let y = y.map_or_else(Laurent::zero, |[y]| Laurent::constant(base, y));
                weight = ring.mul(&weight, &ring.sub(&Laurent::variable(base, i - 1), &y));
            }
            Ok(ring.monomial_basis().wrap(weight, self.permutation.size()))
        })
    }

    /// The diagram of `w` that `Display` draws as `picture`.
    pub fn from_picture(w: &Permutation, is_bumpless: bool, picture: &str) -> Result<Self> {
        let lines: Vec<Vec<char>> = picture.lines().map(|line| line.chars().step_by(2).into_vec()).into_vec();
        let is_drawn = |i: usize, j: usize, tile: Tile| {
            lines.get(i).and_then(|line| line.get(j)) == Some(&tile.symbol(is_bumpless))
        };
        let diagram = Self::built(w, is_bumpless, &mut { is_drawn });
        match diagram.to_string() == picture {
            true => Ok(diagram),
            false => Err(Error::invalid(format!("this picture is no reduced diagram of {w}"))),
        }
    }
}
