//! Diagrams are built tile by tile, with a choice only where both tiles can be completed. So each takes
//! polynomial time, and a list of choices is all that is kept between two.

use polytower_rings::internal::IntoVec;

use super::{Diagram, Tile};
use crate::Permutation;

/// Says whether to put this tile in this row and column, counted from 0, rather than the other that fits.
type Choice<'a> = &'a mut dyn FnMut(usize, usize, Tile) -> bool;

impl Permutation {
    /// Its reduced pipe dreams, lazily.
    pub fn pipe_dreams(&self) -> impl Iterator<Item = Diagram> + Send + Sync + use<> {
        all(self.clone(), false)
    }

    /// Its reduced bumpless pipe dreams, lazily. The first is its Rothe diagram.
    pub fn bumpless_pipe_dreams(&self) -> impl Iterator<Item = Diagram> + Send + Sync + use<> {
        all(self.clone(), true)
    }
}

fn all(w: Permutation, is_bumpless: bool) -> impl Iterator<Item = Diagram> + Send + Sync {
    let mut upcoming = Some(Vec::new());
    std::iter::from_fn(move || {
        let (mut choices, mut made) = (upcoming.take()?, 0);
        let diagram = Diagram::built(&w, is_bumpless, &mut |_, _, _| {
            made += 1;
            choices.resize(choices.len().max(made), false);
            choices[made - 1]
        });
        upcoming =
            choices.iter().rposition(|chosen| !chosen).map(|last| [&choices[..last], &[true]].concat());
        Some(diagram)
    })
}

impl Diagram {
    pub(super) fn built(w: &Permutation, is_bumpless: bool, choose: Choice) -> Self {
        let mut tiles: Box<[Tile]> = vec![Tile::Blank; w.size() * w.size()].into();
        // For each column, the row that its pipe leads to.
        let pipes = w.inverse().one_line().iter().map(|row| row - 1).into_vec();
        if is_bumpless {
            fill_upwards(&mut tiles, pipes, choose)
        } else {
            fill_downwards(&mut tiles, pipes, choose)
        }
        Self { permutation: w.clone(), is_bumpless, tiles }
    }
}

/// A pipe dream, each row from the right. A crossing undoes an inversion of neighbouring pipes, and the pipe of
/// the row must cross all the way to the west.
fn fill_downwards(tiles: &mut [Tile], mut pipes: Vec<usize>, choose: Choice) {
    let n = pipes.len();
    for i in 0..n {
        tiles[i * n + n - 1 - i] = Tile::NorthWest;
        for j in (0..n - 1 - i).rev() {
            let (left, right) = (pipes[i + j], pipes[i + j + 1]);
            let crosses = right == i || (left > right && choose(i, j, Tile::Cross));
            tiles[i * n + j] = if crosses { Tile::Cross } else { Tile::Bump };
            if crosses {
                pipes.swap(i + j, i + j + 1);
            }
        }
    }
}

/// A bumpless pipe dream, each row from the left. A pipe may only cross those that leave higher up, which
/// keeps the diagram reduced; and then the rows above can always be filled as in a Rothe diagram.
fn fill_upwards(tiles: &mut [Tile], pipes: Vec<usize>, choose: Choice) {
    let n = pipes.len();
    let mut columns = pipes.into_iter().map(Some).into_vec();
    for i in (0..n).rev() {
        let mut moving = None;
        for j in 0..n {
            let can_land = |pipe| {
                columns[j + 1..].iter().find(|&&other| other.is_none_or(|other| other > pipe)) == Some(&None)
            };
            let tile = match (moving, columns[j]) {
                (None, None) => Tile::Blank,
                (Some(_), Some(_)) => Tile::Cross,
                (None, Some(pipe)) if pipe == i || (can_land(pipe) && choose(i, j, Tile::SouthEast)) => {
                    Tile::SouthEast
                }
                (None, Some(_)) => Tile::Vertical,
                (Some(pipe), None) if pipe == i || (can_land(pipe) && choose(i, j, Tile::Horizontal)) => {
                    Tile::Horizontal
                }
                (Some(_), None) => Tile::NorthWest,
            };
            if matches!(tile, Tile::SouthEast | Tile::NorthWest) {
                std::mem::swap(&mut moving, &mut columns[j]);
            }
            tiles[i * n + j] = tile;
        }
    }
}
