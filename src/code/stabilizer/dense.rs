//! What the stabilizer's solver asks of a matrix over `F_q`. The study tools bring other fields.

use alloc::{borrow::Cow, vec::Vec};

use crate::base::error::Result;

/// A dense matrix of symbols. For public data only.
pub trait Dense: Clone + PartialEq {
    /// What names `F_q`.
    type Field: Copy;

    /// The zero matrix.
    fn zero(field: Self::Field, rows: usize, columns: usize) -> Result<Self>;

    /// The matrix of `entry(row, column)` modulo `q`, asked row by row.
    fn from_fn(
        field: Self::Field,
        rows: usize,
        columns: usize,
        entry: impl FnMut(usize, usize) -> u8,
    ) -> Result<Self>;

    /// The field.
    fn field(&self) -> Self::Field;

    /// The number of rows.
    fn rows(&self) -> usize;

    /// The number of columns.
    fn columns(&self) -> usize;

    /// One entry.
    fn get(&self, row: usize, column: usize) -> u8;

    /// Adds a symbol to one entry.
    fn add_at(&mut self, row: usize, column: usize, symbol: u8);

    /// The negative, which in characteristic 2 is the matrix itself.
    fn negated(&self) -> Cow<'_, Self>;

    /// The transpose.
    fn transpose(&self) -> Result<Self>;

    /// Drops the last rows, or adds zero ones.
    fn resize(&mut self, rows: usize) -> Result<()>;

    /// Appends the entries of `other`, read row by row, as rows of this matrix's width.
    fn append(&mut self, other: &Self) -> Result<()>;
}

/// Products and Gaussian elimination.
pub trait Elimination: Dense {
    /// The product `self · other`.
    fn mul_vartime(&self, other: &Self) -> Result<Self>;

    /// Brings the matrix to row echelon form, `reduced` or not, and drops its zero rows.
    /// Returns each row's pivot column. It calls `pause` between its passes over the rows.
    fn echelon_vartime(&mut self, reduced: bool, pause: fn()) -> Result<Vec<usize>>;

    /// A basis, as rows, of the vectors orthogonal to every row. Leaves `self` in reduced form.
    fn kernel_vartime(&mut self, pause: fn()) -> Result<Self> {
        let pivots = self.echelon_vartime(true, pause)?;
        let (negative, columns) = (self.negated(), self.columns());
        let mut kernel = Self::zero(self.field(), columns - pivots.len(), columns)?;
        let free = (0..columns).filter(|column| pivots.binary_search(column).is_err());
        for (vector, column) in free.enumerate() {
            kernel.add_at(vector, column, 1);
            for (row, &pivot) in pivots.iter().enumerate() {
                kernel.add_at(vector, pivot, negative.get(row, column));
            }
        }
        Ok(kernel)
    }
}
