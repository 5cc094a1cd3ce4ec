//! `L`-linear codes of vectors (Definition II.2).

use super::MatrixCode;
use crate::algebra::{Basis, Element, Field, Matrix};

/// An `L`-linear code. Equal codes compare equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VectorCode {
    field: Field,
    length: usize,
    generator: Vec<Vec<Element>>,
    pivots: Vec<usize>,
}

impl VectorCode {
    /// The span of `rows`, which all have this length.
    pub fn span(field: Field, length: usize, mut rows: Vec<Vec<Element>>) -> Self {
        assert!(rows.iter().all(|row| row.len() == length), "a row has the wrong length");
        Self { field, length, pivots: field.reduce(&mut rows), generator: rows }
    }

    /// The field.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The length `n`.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The dimension `k` over `L`.
    pub fn dimension(&self) -> usize {
        self.pivots.len()
    }

    /// The generator matrix in reduced echelon form.
    pub fn generator(&self) -> &[Vec<Element>] {
        &self.generator
    }

    /// The first information set: the generator's pivot columns.
    pub fn information_set(&self) -> &[usize] {
        &self.pivots
    }

    /// Whether `word` is a codeword.
    pub fn contains(&self, word: &[Element]) -> bool {
        let rows = [&self.generator[..], &[word.to_vec()]].concat();
        Self::span(self.field, self.length, rows).dimension() == self.dimension()
    }

    /// The dual under `Σ c_i·c'_i`.
    pub fn dual(&self) -> Self {
        Self::span(self.field, self.length, self.field.kernel(self.generator.clone(), self.length))
    }

    /// The code `C·Diag(factors)`.
    pub fn scaled(&self, factors: &[Element]) -> Self {
        let rows = self.generator.iter().map(|row| self.field.mul_each(row, factors));
        Self::span(self.field, self.length, rows.collect())
    }

    /// `G^vec`: the `km` rows `φ_B^vec(b_i·g_j)`.
    pub fn expanded_generator(&self, basis: &Basis) -> Matrix {
        let field = self.field;
        let multiples = |row| basis.elements().iter().map(move |&b| field.scale(row, b));
        let rows = self.generator.iter().map(Vec::as_slice).flat_map(multiples);
        let expanded = rows.map(|row| basis.expand_vector(&row));
        Matrix::from_rows(field.q(), field.m() * self.length, expanded)
    }

    /// The matrix code `φ_B^mat(C)`.
    pub fn expand(&self, basis: &Basis) -> MatrixCode {
        MatrixCode::span(self.field.m(), self.expanded_generator(basis))
    }
}
