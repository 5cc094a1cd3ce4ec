//! Dense matrices over `F_q`, bit-sliced.

use alloc::vec::Vec;

use crate::base::error::{Error, Result};

/// The most bits in a symbol. With this bound a loop over them is unrolled, not vectorised.
const MAX_PLANES: usize = 4;

/// A matrix over `F_q`, `q = 2^e`, whose entries are symbols. For public data only.
///
/// A row is a run of blocks of 64 columns, and a block is `e` limbs, one for each bit of its
/// symbols. Spare bits are zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    pub(super) e: usize,
    pub(super) rows: usize,
    pub(super) columns: usize,
    pub(super) limbs: Vec<u64>,
}

impl Matrix {
    /// The zero matrix, for `1 ≤ e ≤ 4`.
    pub fn zero(e: usize, rows: usize, columns: usize) -> Result<Self> {
        let mut matrix = Self { e, rows: 0, columns, limbs: Vec::new() };
        matrix.resize(rows)?;
        Ok(matrix)
    }

    /// The matrix whose entries are the low `e` bits of `entry(row, column)`, asked row by row.
    pub fn from_fn(
        e: usize,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> u8,
    ) -> Result<Self> {
        let mut matrix = Self::zero(e, rows, columns)?;
        for row in 0..rows {
            for column in 0..columns {
                matrix.add_at(row, column, entry(row, column));
            }
        }
        Ok(matrix)
    }

    /// Reads packed symbols, row by row with no gaps. Missing bytes count as zero.
    pub fn unpack(e: usize, rows: usize, columns: usize, bytes: &[u8]) -> Result<Self> {
        let byte = |index| bytes.get(index).copied().unwrap_or(0);
        Self::from_fn(e, rows, columns, |row, column| {
            let bit = (row * columns + column) * e;
            (u16::from_le_bytes([byte(bit / 8), byte(bit / 8 + 1)]) >> (bit % 8)) as u8
        })
    }

    /// The bits in a symbol.
    pub fn e(&self) -> usize {
        self.e
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// One entry.
    #[inline]
    pub fn get(&self, row: usize, column: usize) -> u8 {
        let block = &self.limbs[self.block(row, column)..][..self.e];
        let bit =
            |plane: usize| block.get(plane).map_or(0, |limb| (limb >> (column % 64)) as u8 & 1);
        (0..MAX_PLANES).fold(0, |symbol, plane| symbol | bit(plane) << plane)
    }

    /// Adds the low `e` bits of `symbol` to one entry.
    #[inline]
    pub fn add_at(&mut self, row: usize, column: usize, symbol: u8) {
        let start = self.block(row, column);
        for (plane, limb) in (0..MAX_PLANES).zip(&mut self.limbs[start..][..self.e]) {
            *limb ^= u64::from(symbol >> plane & 1) << (column % 64);
        }
    }

    /// The transpose.
    pub fn transpose(&self) -> Result<Self> {
        Self::from_fn(self.e, self.columns, self.rows, |row, column| self.get(column, row))
    }

    /// Drops the last rows, or adds zero ones.
    pub fn resize(&mut self, rows: usize) -> Result<()> {
        let len = rows.checked_mul(self.stride()).ok_or(Error::OutOfMemory)?;
        self.limbs.try_reserve(len.saturating_sub(self.limbs.len()))?;
        self.limbs.resize(len, 0);
        self.rows = rows;
        Ok(())
    }

    /// Appends the entries of `other`, read row by row, as rows of this matrix's width.
    pub fn append(&mut self, other: &Self) -> Result<()> {
        let (start, count) = (self.rows * self.columns, other.rows * other.columns);
        self.resize(self.rows + count.checked_div(self.columns).unwrap_or(other.rows))?;
        let mut done = 0;
        while done < count {
            let (from, to) = (done % other.columns, (start + done) % self.columns);
            let run = (64 - (from % 64).max(to % 64)).min(other.columns - from);
            let run = run.min(self.columns - to);
            let source = other.block(done / other.columns, from);
            let target = self.block((start + done) / self.columns, to);
            for plane in 0..self.e {
                let bits = other.limbs[source + plane] >> (from % 64) & u64::MAX >> (64 - run);
                self.limbs[target + plane] |= bits << (to % 64);
            }
            done += run;
        }
        Ok(())
    }

    /// The limbs in a row.
    #[inline]
    pub(super) fn stride(&self) -> usize {
        self.columns.div_ceil(64) * self.e
    }

    /// Where the block that holds an entry starts.
    #[inline]
    pub(super) fn block(&self, row: usize, column: usize) -> usize {
        debug_assert!(column < self.columns);
        row * self.stride() + column / 64 * self.e
    }

    /// A row, from the block that holds `column` to its end.
    #[inline]
    pub(super) fn suffix(&mut self, row: usize, column: usize) -> &mut [u64] {
        let range = self.block(row, column)..(row + 1) * self.stride();
        &mut self.limbs[range]
    }
}
