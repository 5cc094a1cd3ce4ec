//! The distinguisher by minors.
//!
//! Read each column of a codeword as a linear form in the unknown basis `b`. If the code spans
//! dimension `d` over `L`, any `d + 1` codewords have a zero determinant on any `d + 1` columns.
//! Each such determinant is a linear equation in the monomials of degree `d + 1` in `b`. At degree 2
//! the solutions are the symmetric bilinear forms `Tr(γxy)`.

use itertools::Itertools;
use rayon::prelude::*;

use super::{Relations, monomials::Monomials};
use crate::{
    Rng, Work,
    algebra::{BaseField, Matrix},
    codes::MatrixCode,
    counting::binomial,
};

/// Random minors are drawn until this many in a row add nothing. Even over `F_2`, one in twelve
/// would expose a false solution, so one survives with a probability below `2^−32`.
const SPARE: usize = 256;

/// A square matrix of linear forms, row by row, with `m` coefficients to a form.
type Minor = Vec<u8>;

pub fn work(q: usize, degree: usize, equations: f64, unknowns: f64) -> Work {
    let rows = equations.min(2.0 * (unknowns + SPARE as f64));
    let determinants = Work::operations(rows * unknowns * (2 * degree * degree) as f64);
    determinants + Work::elimination(q, rows, unknowns)
}

pub fn solve(code: &MatrixCode, degree: usize, rng: &mut Rng) -> Relations {
    let ring = Polynomials::new(code.q(), code.m(), degree);
    let unknowns = ring.monomials[degree];
    let count = binomial(code.dimension(), degree) * binomial(code.n(), degree);
    let system = if count <= (2 * (unknowns + SPARE)).into() {
        ring.determinants(&all_minors(code, degree))
    } else {
        let mut system = ring.determinants(&random_minors(code, degree, unknowns, rng));
        loop {
            let rank = system.reduce().len();
            system.append(&ring.determinants(&random_minors(code, degree, SPARE, rng)));
            if system.reduce().len() == rank {
                break system;
            }
        }
    };
    Relations { solutions: system.kernel(), slices: ring.multiples[degree - 1].clone() }
}

fn all_minors(code: &MatrixCode, degree: usize) -> Vec<Minor> {
    let (m, words) = (code.m(), code.generator());
    let minor = |(rows, columns): (Vec<usize>, Vec<usize>)| {
        let entries = itertools::iproduct!(rows, columns, 0..m);
        entries.map(|(word, j, i)| words.get(word, j * m + i)).collect()
    };
    let column_choices = (0..code.n()).combinations(degree);
    (0..words.rows()).combinations(degree).cartesian_product(column_choices).map(minor).collect()
}

/// Minors of random codewords, on random combinations of the columns.
fn random_minors(code: &MatrixCode, degree: usize, count: usize, rng: &mut Rng) -> Vec<Minor> {
    let (m, field) = (code.m(), BaseField::of(code.q()));
    let words = code.random_words(count * degree, rng);
    let minor = |index: usize| {
        let mix = Matrix::random(code.q(), degree, code.n(), rng);
        let mut minor = vec![0; degree * degree * m];
        for (row, forms) in minor.chunks_mut(degree * m).enumerate() {
            let word = words.row(index * degree + row);
            for (column, form) in forms.chunks_mut(m).enumerate() {
                for (source, factor) in word.chunks(m).zip(mix.row(column)) {
                    field.add_scaled(form, source, factor);
                }
            }
        }
        minor
    };
    (0..count).map(minor).collect()
}

/// Homogeneous polynomials over `F_q` in `m` variables, as lists of coefficients.
struct Polynomials {
    q: usize,
    m: usize,
    /// The number of monomials of each degree.
    monomials: Vec<usize>,
    /// For each degree, monomial and variable, the index of their product.
    multiples: Vec<Vec<Vec<usize>>>,
}

impl Polynomials {
    fn new(q: usize, m: usize, max_degree: usize) -> Self {
        let degrees = (1..=max_degree).map(|degree| Monomials::homogeneous(m, degree));
        let (mut monomials, multiples): (Vec<_>, _) =
            degrees.map(|degree| (degree.count, degree.multiples)).unzip();
        monomials.insert(0, 1);
        Self { q, m, monomials, multiples }
    }

    /// The matrix with one row of coefficients for each determinant.
    fn determinants(&self, minors: &[Minor]) -> Matrix {
        let columns = self.monomials[self.multiples.len()];
        let block = |minors: &[Minor]| {
            Matrix::from_rows(self.q, columns, minors.iter().map(|minor| self.determinant(minor)))
        };
        let mut system = Matrix::zero(self.q, 0, columns);
        let blocks: Vec<_> = minors.par_chunks(64).map(block).collect();
        blocks.iter().for_each(|block| system.append(block));
        system
    }

    /// Laplace's expansion. Entry `S` of the table is the determinant of the first `|S|` rows on the
    /// columns `S`, up to a sign that depends only on `|S|`.
    fn determinant(&self, minor: &[u8]) -> Vec<u8> {
        let (size, field) = (self.multiples.len(), BaseField::of(self.q));
        let mut table = vec![vec![1]];
        for columns in 1usize..1 << size {
            let row = columns.count_ones() as usize - 1;
            let mut sum = vec![0; self.monomials[row + 1]];
            for (place, column) in (0..size).filter(|it| columns >> it & 1 == 1).enumerate() {
                let form = &minor[(row * size + column) * self.m..][..self.m];
                let terms = table[columns ^ 1 << column].iter().zip(&self.multiples[row]);
                for (&factor, multiples) in terms.filter(|(factor, _)| **factor != 0) {
                    field.add_scattered(&mut sum, multiples, form, field.signed(place, factor));
                }
            }
            table.push(sum);
        }
        table.swap_remove((1 << size) - 1)
    }
}
