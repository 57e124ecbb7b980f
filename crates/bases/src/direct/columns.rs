//! Schubert polynomials in keys, and Grothendieck polynomials in Lascoux polynomials.
//!
//! There is one term for each increasing tableau whose columns, read upwards, spell `w⁻¹`, and its index is the
//! weight of the left key (Reiner and Shimozono, 1995; in K-theory, Shimozono and Yu, 2023). The support of that
//! index is the first column. So the terms of `w` come from those of what is left without a first column, and
//! tableaux with the same key are never told apart.
//!
//! ```text
//! Y[1, 0, 1]    column {1, 3} leaves Y[], and gives K[1, 0, 1]
//!               column {1} leaves Y[0, 0, 1] = K[0, 0, 1], whose row 3 moves up to row 1: K[2]
//! ```

use std::cmp::Reverse;

use polytower_rings::internal::{Builder, HashMap, IntoVec, Total, arrange_by_key};
use polytower_rings::{Exponents, Integer, Laurent, ZZ, budget};

use crate::flagged_schur::is_vexillary;

/// The Lehmer code of a permutation, without trailing zeros.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Code(Exponents);

impl Code {
    fn has_descent(&self, i: usize) -> bool {
        self.0.get(i).is_some_and(|entry| entry > self.0.get(i + 1).unwrap_or(&0))
    }

    /// Takes the letter of a descent off the end of the word.
    fn lower(&mut self, i: usize) {
        let v = &mut self.0;
        v.resize(v.len().max(i + 2), 0);
        (v[i], v[i + 1]) = (v[i + 1], v[i] - 1);
        v.truncate(v.iter().rposition(|&entry| entry != 0).map_or(0, |last| last + 1));
    }

    /// Takes off all that one row of a pipe dream could hold.
    fn clear_row(&mut self, row: usize) {
        let v = &mut self.0;
        budget::spend(v.len() / 2);
        for i in row..v.len().saturating_sub(1) {
            if v[i] > v[i + 1] {
                (v[i], v[i + 1]) = (v[i + 1], v[i] - 1);
            }
        }
        if row < v.len() {
            v.pop();
        }
    }
}

/// The lower part of a first column.
#[derive(Clone)]
struct Column {
    /// From the greatest. Each is a position, counted from 0.
    letters: Vec<usize>,
    /// The letters from here on have been decided.
    end: usize,
    rest: Code,
    /// β for each letter that the rest repeats.
    weight: Integer,
}

impl Column {
    fn take(&mut self, letter: usize) {
        self.letters.push(letter);
        self.rest.lower(letter);
    }

    /// Whether some tableau has it. The best hope is to take every further letter, and the rest must then have a
    /// pipe dream in the rows just below the letters.
    fn can_be_completed(&self) -> bool {
        let mut best = self.clone();
        for letter in (0..self.end).rev() {
            if best.rest.has_descent(letter) {
                best.take(letter);
            }
        }
        best.letters.iter().for_each(|letter| best.rest.clear_row(letter + 1));
        best.rest.0.iter().all(|&entry| entry == 0)
    }

    /// The index of a tableau with this first column, from that of the other columns. Each row, from the longest,
    /// moves up to the nearest letter that is free.
    fn before(&self, others: &[i32]) -> Option<Exponents> {
        budget::spend(others.len() + self.letters.len().pow(2) / 2);
        let mut index = Exponents::from_elem(0, self.letters[0] + 1);
        self.letters.iter().for_each(|&letter| index[letter] = 1);
        let mut rows = (0..others.len()).filter(|&row| others[row] > 0).into_vec();
        arrange_by_key(&mut rows, |&row| Reverse(others[row] as usize));
        for row in rows {
            let &letter = self.letters.iter().find(|&&letter| letter < row && index[letter] == 1)?;
            index[letter] += others[row];
        }
        Some(index)
    }
}

fn first_columns(code: &Code, beta: &Integer) -> Vec<Column> {
    let whole = Column { letters: Vec::new(), end: code.0.len(), rest: code.clone(), weight: Integer::ONE };
    let (mut open, mut columns) = (vec![whole], Vec::new());
    while let Some(mut column) = open.pop() {
        budget::spend(8 + code.0.len());
        let Some(letter) = (0..column.end).rfind(|&letter| column.rest.has_descent(letter)) else {
            columns.push(column);
            continue;
        };
        column.end = letter;
        let mut other = column.clone();
        if other.can_be_completed() {
            open.push(other.clone());
        }
        if !beta.is_zero() {
            other.letters.push(letter);
            other.weight = &other.weight * beta;
            open.extend(other.can_be_completed().then_some(other));
        }
        column.take(letter);
        open.push(column);
    }
    columns
}

/// The coordinates in keys of a sum of Schubert polynomials, both with this β.
pub(super) fn in_keys(f: &Laurent<Integer>, beta: &Integer) -> Laurent<Integer> {
    let (mut known, mut total) = (HashMap::<Code, Laurent<Integer>>::default(), Total::default());
    for (code, c) in f.terms() {
        let code = Code(code);
        // A code comes up twice: to find its columns, and once their rests are known.
        let mut pending = vec![(code.clone(), None)];
        while let Some((code, columns)) = pending.pop() {
            match columns {
                _ if known.contains_key(&code) => {}
                None if is_vexillary(&code.0) => {
                    drop(known.insert(code.clone(), Laurent::term(&code.0, Integer::ONE)))
                }
                None => {
                    let columns = first_columns(&code, beta);
                    let rests = columns.iter().map(|column| (column.rest.clone(), None)).into_vec();
                    pending.push((code, Some(columns)));
                    pending.extend(rests);
                }
                Some(columns) => {
                    let mut keys = Builder::default();
                    for column in &columns {
                        for (others, count) in known[&column.rest].terms() {
                            column
                                .before(&others)
                                .into_iter()
                                .for_each(|index| keys.push(&index, count * &column.weight));
                        }
                    }
                    known.insert(code, keys.finish(&ZZ));
                }
            }
        }
        total.add(&ZZ, known[&code].scale(&ZZ, c));
    }
    total.finish(&ZZ)
}
