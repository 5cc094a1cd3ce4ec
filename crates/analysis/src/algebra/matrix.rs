//! Matrices over `F_q`, with the operators of a notebook.

use std::{
    alloc::{Layout, handle_alloc_error},
    ops::{Add, Mul, Range},
};

use lgs::hazmat::{self, Dense, Elimination, SystematicCode};

use super::{BaseField, byte_matrix::ByteMatrix};
use crate::{Rng, interrupt::checkpoint, random, work::is_bit_sliced};

/// A matrix of symbols of `F_q`, for a prime power `q` up to 256.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix(Storage);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Storage {
    Sliced(hazmat::Matrix),
    Bytes(ByteMatrix),
}

/// Evaluates an expression on either storage.
macro_rules! stored {
    ($($name:ident = $storage:expr),+ => $body:expr) => {
        match ($($storage,)+) {
            ($(Storage::Sliced($name),)+) => $body,
            ($(Storage::Bytes($name),)+) => $body,
            #[allow(unreachable_patterns, reason = "only two matrices can differ")]
            _ => panic!("the fields differ"),
        }
    };
}

/// The library reports exhausted memory as an error. Here it ends the program, as it does for `Vec`.
fn allocated<T>(result: Result<T, lgs::Error>) -> T {
    checkpoint();
    result.unwrap_or_else(|_| handle_alloc_error(Layout::new::<u64>()))
}

impl From<hazmat::Matrix> for Storage {
    fn from(matrix: hazmat::Matrix) -> Self {
        Self::Sliced(matrix)
    }
}

impl From<ByteMatrix> for Storage {
    fn from(matrix: ByteMatrix) -> Self {
        Self::Bytes(matrix)
    }
}

fn made(matrix: Result<impl Into<Storage>, lgs::Error>) -> Matrix {
    Matrix(allocated(matrix).into())
}

fn symbol_bits(q: usize) -> usize {
    assert!(is_bit_sliced(q), "only q = 2, 4, 8 and 16 have a byte format");
    q.ilog2() as usize
}

impl Matrix {
    /// The zero matrix.
    pub fn zero(q: usize, rows: usize, columns: usize) -> Self {
        match is_bit_sliced(q) {
            true => made(hazmat::Matrix::zero(symbol_bits(q), rows, columns)),
            false => made(ByteMatrix::zero(BaseField::of(q), rows, columns)),
        }
    }

    /// The matrix of `entry(row, column)`, asked row by row.
    pub fn from_fn(
        q: usize,
        rows: usize,
        columns: usize,
        entry: impl FnMut(usize, usize) -> u8,
    ) -> Self {
        match is_bit_sliced(q) {
            true => made(hazmat::Matrix::from_fn(symbol_bits(q), rows, columns, entry)),
            false => made(ByteMatrix::from_fn(BaseField::of(q), rows, columns, entry)),
        }
    }

    /// The matrix of these rows, each `columns` long.
    pub fn from_rows(q: usize, columns: usize, rows: impl IntoIterator<Item = Vec<u8>>) -> Self {
        let mut matrix = Self::zero(q, 0, columns);
        for row in rows {
            assert_eq!(row.len(), columns, "a row has the wrong length");
            matrix.append(&Self::row_vector(q, &row));
        }
        matrix
    }

    /// The matrix of one row.
    pub fn row_vector(q: usize, symbols: &[u8]) -> Self {
        Self::from_fn(q, 1, symbols.len(), |_, j| symbols[j])
    }

    /// The identity.
    pub fn identity(q: usize, size: usize) -> Self {
        Self::from_fn(q, size, size, |i, j| u8::from(i == j))
    }

    /// A uniform matrix.
    pub fn random(q: usize, rows: usize, columns: usize, rng: &mut Rng) -> Self {
        Self::from_fn(q, rows, columns, |_, _| random::symbol(q, rng))
    }

    /// A uniform matrix among those of full rank.
    pub fn random_full_rank(q: usize, rows: usize, columns: usize, rng: &mut Rng) -> Self {
        loop {
            let matrix = Self::random(q, rows, columns, rng);
            if matrix.rank() == rows.min(columns) {
                return matrix;
            }
        }
    }

    /// A uniform matrix among those of rank exactly `rank`.
    pub fn random_of_rank(
        q: usize,
        rows: usize,
        columns: usize,
        rank: usize,
        rng: &mut Rng,
    ) -> Self {
        assert!(rank <= rows.min(columns), "the rank exceeds the size");
        &Self::random_full_rank(q, rows, rank, rng) * &Self::random_full_rank(q, rank, columns, rng)
    }

    /// Reads the library's packing, row by row. Missing bytes are zero, and spare bits are ignored.
    pub fn unpack(q: usize, rows: usize, columns: usize, bytes: &[u8]) -> Self {
        made(hazmat::Matrix::unpack(symbol_bits(q), rows, columns, bytes))
    }

    /// Writes the library's packing, row by row.
    pub fn pack(&self) -> Vec<u8> {
        let e = symbol_bits(self.q());
        let mut bytes = vec![0; (self.rows() * self.columns() * e).div_ceil(8)];
        for (index, symbol) in (0..self.rows()).flat_map(|row| self.row(row)).enumerate() {
            for (plane, bit) in (index * e..(index + 1) * e).enumerate() {
                bytes[bit / 8] |= (symbol >> plane & 1) << (bit % 8);
            }
        }
        bytes
    }

    /// The size of the field.
    pub fn q(&self) -> usize {
        match &self.0 {
            Storage::Sliced(matrix) => 1 << matrix.field(),
            Storage::Bytes(matrix) => matrix.field().q(),
        }
    }

    /// The field.
    pub fn field(&self) -> BaseField {
        BaseField::of(self.q())
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        stored!(it = &self.0 => it.rows())
    }

    /// The number of columns.
    #[inline]
    pub fn columns(&self) -> usize {
        stored!(it = &self.0 => it.columns())
    }

    /// One entry.
    #[inline(always)]
    pub fn get(&self, row: usize, column: usize) -> u8 {
        assert!(column < self.columns(), "no such column");
        stored!(it = &self.0 => it.get(row, column))
    }

    /// Adds a symbol to one entry.
    #[inline]
    pub fn add_at(&mut self, row: usize, column: usize, symbol: u8) {
        assert!(column < self.columns(), "no such column");
        stored!(it = &mut self.0 => it.add_at(row, column, symbol));
    }

    /// One row.
    pub fn row(&self, row: usize) -> Vec<u8> {
        (0..self.columns()).map(|column| self.get(row, column)).collect()
    }

    /// Every row.
    pub fn to_rows(&self) -> Vec<Vec<u8>> {
        (0..self.rows()).inspect(|_| checkpoint()).map(|row| self.row(row)).collect()
    }

    /// The submatrix in these rows and columns.
    pub fn block(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        let entry = |i, j| self.get(rows.start + i, columns.start + j);
        Self::from_fn(self.q(), rows.len(), columns.len(), entry)
    }

    /// The matrix of these columns, in this order.
    pub fn select_columns(&self, columns: &[usize]) -> Self {
        Self::from_fn(self.q(), self.rows(), columns.len(), |i, j| self.get(i, columns[j]))
    }

    /// The transpose.
    pub fn transpose(&self) -> Self {
        stored!(it = &self.0 => made(it.transpose()))
    }

    /// Puts the rows of `other` below these.
    pub fn append(&mut self, other: &Self) {
        assert_eq!((self.q(), self.columns()), (other.q(), other.columns()), "the widths differ");
        stored!(it = &mut self.0, other = &other.0 => allocated(it.append(other)));
    }

    /// The same entries, read row by row, in rows of another length.
    pub fn reshape(&self, columns: usize) -> Self {
        assert!((self.rows() * self.columns()).is_multiple_of(columns), "the last row is short");
        let mut reshaped = Self::zero(self.q(), 0, columns);
        stored!(it = &mut reshaped.0, entries = &self.0 => allocated(it.append(entries)));
        reshaped
    }

    /// Brings the matrix to reduced row echelon form, without zero rows. Returns the pivot columns.
    pub fn reduce(&mut self) -> Vec<usize> {
        stored!(it = &mut self.0 => allocated(it.echelon_vartime(true, checkpoint)))
    }

    /// The rank.
    pub fn rank(&self) -> usize {
        stored!(it = &self.0 => allocated(it.clone().echelon_vartime(false, checkpoint)).len())
    }

    /// A basis, as rows, of the vectors orthogonal to every row.
    pub fn kernel(mut self) -> Self {
        stored!(it = &mut self.0 => made(it.kernel_vartime(checkpoint)))
    }

    /// With this matrix as its `T`, the left stabilizer of a [`SystematicCode`].
    pub(crate) fn left_stabilizer(
        &self,
        [m, n]: [usize; 2],
        coordinate: &dyn Fn(usize, usize) -> usize,
        limit: usize,
    ) -> Self {
        stored!(t = &self.0 => made(SystematicCode { m, n, t, coordinate }.left_stabilizer_vartime(limit)))
    }

    /// An `X` with `self·X = target`, if there is one.
    pub fn solve(&self, target: &Self) -> Option<Self> {
        assert_eq!((self.q(), self.rows()), (target.q(), target.rows()), "the heights differ");
        let (q, unknowns) = (self.q(), self.columns());
        let entry = |i, j| if j < unknowns { self.get(i, j) } else { target.get(i, j - unknowns) };
        let mut system = Self::from_fn(q, self.rows(), unknowns + target.columns(), entry);
        let pivots = system.reduce();
        let solution =
            |i, j| pivots.binary_search(&i).map_or(0, |row| system.get(row, unknowns + j));
        let is_consistent = pivots.iter().all(|&pivot| pivot < unknowns);
        is_consistent.then(|| Self::from_fn(q, unknowns, target.columns(), solution))
    }
}

impl Add for &Matrix {
    type Output = Matrix;

    fn add(self, other: Self) -> Matrix {
        let (q, rows, columns) = (self.q(), self.rows(), self.columns());
        assert_eq!((q, rows, columns), (other.q(), other.rows(), other.columns()), "sizes differ");
        let field = self.field();
        Matrix::from_fn(q, rows, columns, |i, j| field.plus(self.get(i, j), other.get(i, j)))
    }
}

impl Mul for &Matrix {
    type Output = Matrix;

    fn mul(self, other: Self) -> Matrix {
        assert_eq!((self.q(), self.columns()), (other.q(), other.rows()), "inner sizes differ");
        stored!(it = &self.0, other = &other.0 => made(it.mul_vartime(other)))
    }
}
