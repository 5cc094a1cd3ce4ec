//! `F_q`-linear codes of matrices (Definition II.1).

use std::ops::Range;

use crate::{
    Result, Rng,
    algebra::{Matrix, fold, unfold},
    error::require,
};

/// An `F_q`-linear code of `m × n` matrices, which is also the code of their unfoldings.
/// Equal codes compare equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MatrixCode {
    m: usize,
    generator: Matrix,
    pivots: Vec<usize>,
}

impl MatrixCode {
    /// The span of the rows of `generator`: unfolded words of `m` rows and at least one column.
    pub fn span(m: usize, mut generator: Matrix) -> Self {
        let length = generator.columns();
        assert!(length > 0 && length.is_multiple_of(m), "a row is not an unfolded word");
        Self { m, pivots: generator.reduce(), generator }
    }

    /// The span of these `m × n` words.
    pub fn from_words(q: usize, m: usize, n: usize, words: &[Matrix]) -> Self {
        Self::span(m, Matrix::from_rows(q, m * n, words.iter().map(unfold)))
    }

    /// A uniform code of this dimension.
    pub fn random(q: usize, m: usize, n: usize, dimension: usize, rng: &mut Rng) -> Result<Self> {
        require(dimension <= m * n, "a code's dimension is at most m*n")?;
        Ok(Self::span(m, Matrix::random_full_rank(q, dimension, m * n, rng)))
    }

    /// The subcode that `P·G` generates, for a uniform `P` of full rank (Proposition V.1).
    pub fn random_subcode(&self, dimension: usize, rng: &mut Rng) -> Result<Self> {
        require(dimension <= self.dimension(), "a subcode's dimension is at most its parent's")?;
        let p = Matrix::random_full_rank(self.q(), dimension, self.dimension(), rng);
        Ok(Self::span(self.m, &p * &self.generator))
    }

    /// The size of the field.
    pub fn q(&self) -> usize {
        self.generator.q()
    }

    /// The rows of a word.
    pub fn m(&self) -> usize {
        self.m
    }

    /// The columns of a word.
    pub fn n(&self) -> usize {
        self.generator.columns() / self.m
    }

    /// The dimension over `F_q`.
    pub fn dimension(&self) -> usize {
        self.pivots.len()
    }

    /// The generator matrix in reduced echelon form. Its rows are unfolded words.
    pub fn generator(&self) -> &Matrix {
        &self.generator
    }

    /// The first information set: the generator's pivot columns.
    pub fn information_set(&self) -> &[usize] {
        &self.pivots
    }

    /// The positions outside the first information set.
    pub(crate) fn redundant_positions(&self) -> Vec<usize> {
        (0..self.generator.columns()).filter(|x| self.pivots.binary_search(x).is_err()).collect()
    }

    /// A basis, as matrices.
    pub fn words(&self) -> Vec<Matrix> {
        (0..self.dimension()).map(|row| fold(self.q(), self.m, &self.generator.row(row))).collect()
    }

    /// Uniform codewords, unfolded, as rows.
    pub fn random_words(&self, count: usize, rng: &mut Rng) -> Matrix {
        &Matrix::random(self.q(), count, self.dimension(), rng) * &self.generator
    }

    /// Whether `word` is a codeword.
    pub fn contains(&self, word: &Matrix) -> bool {
        self.contains_rows(&Matrix::row_vector(self.q(), &unfold(word)))
    }

    /// Whether `other` is a subcode (Definition II.7).
    pub fn includes(&self, other: &Self) -> bool {
        self.contains_rows(&other.generator)
    }

    fn contains_rows(&self, rows: &Matrix) -> bool {
        &rows.select_columns(&self.pivots) * &self.generator == *rows
    }

    /// A parity-check matrix, whose rows are a basis of the dual.
    pub fn parity_check(&self) -> Matrix {
        self.generator.clone().kernel()
    }

    /// The dual under `Tr(A·Bᵀ)`.
    pub fn dual(&self) -> Self {
        Self::span(self.m, self.parity_check())
    }

    /// The sum of two codes.
    pub fn sum(&self, other: &Self) -> Self {
        let mut generator = self.generator.clone();
        generator.append(&other.generator);
        Self::span(self.m, generator)
    }

    /// The words that pass the parity checks of both codes.
    pub fn intersection(&self, other: &Self) -> Self {
        let mut checks = self.parity_check();
        checks.append(&other.parity_check());
        Self::span(self.m, checks.kernel())
    }

    /// The code `U·C`, for an `m × m` matrix `U`.
    pub fn left_multiple(&self, u: &Matrix) -> Self {
        let columns = &self.generator.reshape(self.m) * &u.transpose();
        Self::span(self.m, columns.reshape(self.generator.columns()))
    }

    /// The words that are zero before these columns, cut down to these columns. So it shortens the
    /// code at the start, and punctures it at the end.
    pub fn window(&self, columns: Range<usize>) -> Self {
        let positions = columns.start * self.m..columns.end * self.m;
        let first = self.pivots.partition_point(|&pivot| pivot < positions.start);
        Self::span(self.m, self.generator.block(first..self.dimension(), positions))
    }
}
