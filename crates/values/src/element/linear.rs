//! Linear algebra over the fractions of the whole tower.

use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, Result, budget, matrix};

use super::{Element, NamedBasis};
use crate::{Alphabet, Context};
use polytower_scalars::{Scalar, Scalars};

type Rows<T> = Vec<Vec<T>>;

/// The least field of coefficients that holds some values.
struct Fractions {
    context: Context,
    main: Alphabet,
}

impl Fractions {
    fn of(context: &Context, rows: &[Vec<Element>]) -> Result<(Self, Rows<Scalar>)> {
        budget::guard(|| {
            let expanded = |f: &Element| f.with(f.polynomial.expand()?);
            let rows: Rows<_> =
                rows.iter().map(|row| row.iter().map(expanded).try_into_vec()).try_into_vec()?;
            let entries = || rows.iter().flatten();
            let first = entries().next().map_or(context, Element::context).clone();
            let context =
                entries().try_fold(first, |context, f| context.join(&f.context))?.over_rationals()?;
            let main =
                if entries().any(|f| f.involves(Alphabet::X)) { Alphabet::Absent } else { Alphabet::X };
            let scalars = |row: &Vec<Element>| row.iter().map(|f| f.to_scalar(&context, main)).try_into_vec();
            let rows = rows.iter().map(scalars).try_into_vec()?;
            Ok((Self { context, main }, rows))
        })
    }

    fn field(&self) -> &Scalars {
        self.context.scalars(self.main)
    }

    fn vector(&self, entries: Vec<Scalar>) -> Result<Vec<Element>> {
        let element = |c| Element::from_scalar(&self.context, self.main, c)?.settled();
        budget::guard(|| entries.into_iter().map(element).try_into_vec())
    }

    fn rows(&self, rows: Rows<Scalar>) -> Result<Rows<Element>> {
        rows.into_iter().map(|row| self.vector(row)).try_into_vec()
    }
}

/// In each of these, `context` is that of a matrix with no entries.
impl Element {
    /// The rank of a matrix, given by its rows.
    pub fn rank(context: &Context, rows: &[Vec<Self>]) -> Result<usize> {
        let (fractions, rows) = Fractions::of(context, rows)?;
        matrix::rank(fractions.field(), &rows)
    }

    /// The inverse of a square matrix.
    pub fn inverse(context: &Context, rows: &[Vec<Self>]) -> Result<Rows<Self>> {
        let (fractions, rows) = Fractions::of(context, rows)?;
        fractions.rows(matrix::inverse(fractions.field(), &rows)?)
    }

    /// The solution of `rows · x = right` whose free unknowns are 0.
    pub fn solve(context: &Context, mut rows: Rows<Self>, right: Vec<Self>) -> Result<Vec<Self>> {
        rows.push(right);
        let (fractions, mut rows) = Fractions::of(context, &rows)?;
        let right = rows.pop().unwrap_or_default();
        fractions.vector(matrix::solve(fractions.field(), &rows, &right)?)
    }

    /// One vector for each free column of the reduced echelon form, with 1 there.
    pub fn nullspace(context: &Context, rows: &[Vec<Self>]) -> Result<Rows<Self>> {
        let (fractions, rows) = Fractions::of(context, rows)?;
        fractions.rows(matrix::nullspace(fractions.field(), &rows)?)
    }

    /// Coefficients `c`, free of the main alphabet, with `self = Σ c[i] · spanning[i]`.
    pub fn express(&self, spanning: Vec<Self>) -> Result<Vec<Self>> {
        let operands = [self.clone()].into_iter().chain(spanning).into_vec();
        Self::aligned(&self.context, operands, |template, polynomials| {
            let fractions = Fractions { context: template.context.over_rationals()?, main: template.main };
            fractions.vector(polytower_bases::express(&polynomials[0], &polynomials[1..])?)
        })
    }

    /// Row `i` holds the coefficients of the elements of `to` at `indices` in that of `from` at `indices[i]`.
    pub fn transition_matrix(
        context: &Context,
        [from, to]: [(NamedBasis, Option<Alphabet>); 2],
        indices: &[Vec<i32>],
    ) -> Result<Rows<Self>> {
        let [main, other] = [from.1, to.1].map(|alphabet| alphabet.unwrap_or(Alphabet::X));
        if main != other {
            return Err(Error::invalid(format!(
                "the two bases are in different alphabets, {main} and {other}"
            )));
        }
        let context = from.0.extend(&to.0.extend(context)?)?.with_alphabets([main])?.over_rationals()?;
        if from.0.sequence().is_some() { &from.0 } else { &to.0 }.with_room(&context, &|context| {
            let [from, to] = [from.0.in_ring(context, main)?, to.0.in_ring(context, main)?];
            Fractions { context: context.clone(), main }
                .rows(polytower_bases::transition_matrix(&from, &to, indices)?)
        })
    }
}
