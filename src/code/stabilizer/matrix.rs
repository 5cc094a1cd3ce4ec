//! Dense matrices over `F_q`, bit-sliced.

use alloc::{borrow::Cow, vec::Vec};

use super::dense::Dense;
use crate::{
    base::error::{Error, Result},
    math::linalg::transpose_squares,
};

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

impl Dense for Matrix {
    /// `e`, from 1 to 4.
    type Field = usize;

    #[inline(never)]
    fn zero(e: usize, rows: usize, columns: usize) -> Result<Self> {
        let mut matrix = Self { e, rows: 0, columns, limbs: Vec::new() };
        matrix.resize(rows)?;
        Ok(matrix)
    }

    fn from_fn(
        e: usize,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> u8,
    ) -> Result<Self> {
        Self::from_blocks(e, rows, columns, &mut |row, start, symbols| {
            symbols.iter_mut().zip(start..).for_each(|(symbol, at)| *symbol = entry(row, at));
        })
    }

    fn field(&self) -> usize {
        self.e
    }

    fn rows(&self) -> usize {
        self.rows
    }

    fn columns(&self) -> usize {
        self.columns
    }

    #[inline]
    fn get(&self, row: usize, column: usize) -> u8 {
        let block = &self.limbs[self.block(row, column)..][..self.e];
        let bit =
            |plane: usize| block.get(plane).map_or(0, |limb| (limb >> (column % 64)) as u8 & 1);
        (0..MAX_PLANES).fold(0, |symbol, plane| symbol | bit(plane) << plane)
    }

    #[inline]
    fn add_at(&mut self, row: usize, column: usize, symbol: u8) {
        let start = self.block(row, column);
        for (plane, limb) in (0..MAX_PLANES).zip(&mut self.limbs[start..][..self.e]) {
            *limb ^= u64::from(symbol >> plane & 1) << (column % 64);
        }
    }

    fn negated(&self) -> Cow<'_, Self> {
        Cow::Borrowed(self)
    }

    fn transpose(&self) -> Result<Self> {
        let mut transpose = Self::zero(self.e, self.columns, self.rows)?;
        for row in (0..self.rows).step_by(64) {
            for column in (0..self.columns).step_by(64) {
                for plane in 0..self.e {
                    let mut square = [0; 64];
                    for (limb, row) in square.iter_mut().zip(row..self.rows) {
                        *limb = self.limbs[self.block(row, column) + plane];
                    }
                    transpose_squares::<u64, u64>(&mut square);
                    for (limb, column) in square.into_iter().zip(column..self.columns) {
                        let block = transpose.block(column, row);
                        transpose.limbs[block + plane] = limb;
                    }
                }
            }
        }
        Ok(transpose)
    }

    fn resize(&mut self, rows: usize) -> Result<()> {
        let len = rows.checked_mul(self.stride()).ok_or(Error::OutOfMemory)?;
        self.limbs.try_reserve(len.saturating_sub(self.limbs.len()))?;
        self.limbs.resize(len, 0);
        self.rows = rows;
        Ok(())
    }

    fn append(&mut self, other: &Self) -> Result<()> {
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
}

impl Matrix {
    #[inline(never)]
    fn from_blocks(
        e: usize,
        rows: usize,
        columns: usize,
        fill: &mut dyn FnMut(usize, usize, &mut [u8]),
    ) -> Result<Self> {
        let mut matrix = Self::zero(e, rows, columns)?;
        let starts = (0..rows).flat_map(|row| (0..columns).step_by(64).map(move |at| (row, at)));
        for ((row, start), block) in starts.zip(matrix.limbs.chunks_exact_mut(e)) {
            let mut symbols = [0; 64];
            fill(row, start, &mut symbols[..(columns - start).min(64)]);
            for (plane, limb) in block.iter_mut().enumerate() {
                *limb = bit_plane(&symbols, plane);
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

/// Bit `plane` of each symbol.
#[inline]
fn bit_plane(symbols: &[u8; 64], plane: usize) -> u64 {
    symbols.as_chunks().0.iter().rfold(0, |limb, &eight| {
        // The product gathers the low bits of eight bytes in its top byte.
        let bits = u64::from_le_bytes(eight) >> plane & 0x0101_0101_0101_0101;
        limb << 8 | bits.wrapping_mul(0x0102_0408_1020_4080) >> 56
    })
}
