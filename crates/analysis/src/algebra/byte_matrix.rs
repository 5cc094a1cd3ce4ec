//! Matrices with a byte for each symbol, for the fields that the library has no bit-sliced form of.

use std::borrow::Cow;

use itertools::iproduct;
use lgs::{
    Error,
    hazmat::{Dense, Elimination},
};

use super::BaseField;
use crate::interrupt::checkpoint;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ByteMatrix {
    field: BaseField,
    rows: usize,
    columns: usize,
    symbols: Vec<u8>,
}

impl ByteMatrix {
    fn row(&self, row: usize) -> &[u8] {
        &self.symbols[row * self.columns..][..self.columns]
    }
}

impl Dense for ByteMatrix {
    type Field = BaseField;

    fn zero(field: BaseField, rows: usize, columns: usize) -> Result<Self, Error> {
        let mut matrix = Self { field, rows: 0, columns, symbols: Vec::new() };
        matrix.resize(rows).map(|()| matrix)
    }

    fn from_fn(
        field: BaseField,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> u8,
    ) -> Result<Self, Error> {
        let (mut matrix, q) = (Self::zero(field, rows, columns)?, field.q());
        for (symbol, (i, j)) in matrix.symbols.iter_mut().zip(iproduct!(0..rows, 0..columns)) {
            let entry = usize::from(entry(i, j));
            *symbol = if entry < q { entry } else { entry % q } as u8;
        }
        Ok(matrix)
    }

    fn field(&self) -> BaseField {
        self.field
    }

    fn rows(&self) -> usize {
        self.rows
    }

    fn columns(&self) -> usize {
        self.columns
    }

    #[inline]
    fn get(&self, row: usize, column: usize) -> u8 {
        self.symbols[row * self.columns + column]
    }

    #[inline]
    fn add_at(&mut self, row: usize, column: usize, symbol: u8) {
        let entry = &mut self.symbols[row * self.columns + column];
        *entry = self.field.plus(*entry, symbol);
    }

    fn negated(&self) -> Cow<'_, Self> {
        let symbols = self.symbols.iter().map(|&symbol| self.field.negate(symbol)).collect();
        Cow::Owned(Self { symbols, ..*self })
    }

    fn transpose(&self) -> Result<Self, Error> {
        Self::from_fn(self.field, self.columns, self.rows, |i, j| self.get(j, i))
    }

    fn resize(&mut self, rows: usize) -> Result<(), Error> {
        checkpoint();
        let length = rows.checked_mul(self.columns).ok_or(Error::OutOfMemory)?;
        self.symbols.try_reserve(length.saturating_sub(self.symbols.len()))?;
        self.symbols.resize(length, 0);
        self.rows = rows;
        Ok(())
    }

    fn append(&mut self, other: &Self) -> Result<(), Error> {
        self.symbols.try_reserve(other.symbols.len())?;
        self.symbols.extend(&other.symbols);
        self.rows += other.symbols.len().checked_div(self.columns).unwrap_or(other.rows);
        Ok(())
    }
}

/// The stabilizer's solver asks for no pauses, and is slow on bytes. So these make their own.
impl Elimination for ByteMatrix {
    fn mul_vartime(&self, other: &Self) -> Result<Self, Error> {
        let mut product = Self::zero(self.field, self.rows, other.columns)?;
        for inner in 0..self.columns {
            checkpoint();
            let rows = product.symbols.chunks_exact_mut(other.columns.max(1)).enumerate();
            self.field
                .add_multiples(other.row(inner), rows.map(|(i, row)| (row, self.get(i, inner))));
        }
        Ok(product)
    }

    fn echelon_vartime(&mut self, reduced: bool, _: fn()) -> Result<Vec<usize>, Error> {
        let Self { field, rows, columns, .. } = *self;
        let mut pivots = Vec::new();
        for column in 0..columns {
            let rank = pivots.len();
            let Some(found) = (rank..rows).find(|&row| self.get(row, column) != 0) else {
                continue;
            };
            checkpoint();
            let mut pivot = vec![0; columns - column];
            let scale = field.invert(self.get(found, column));
            field.add_scaled(&mut pivot, &self.row(found)[column..], scale);
            self.symbols.copy_within(rank * columns..(rank + 1) * columns, found * columns);

            let first = if reduced { 0 } else { rank };
            let rows = self.symbols.chunks_exact_mut(columns).skip(first).map(|row| {
                let scalar = field.negate(row[column]);
                (&mut row[column..], scalar)
            });
            field.add_multiples(&pivot, rows);
            self.symbols[rank * columns..][column..columns].copy_from_slice(&pivot);
            pivots.push(column);
        }
        self.resize(pivots.len()).map(|()| pivots)
    }
}
