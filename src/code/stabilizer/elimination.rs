//! Products and Gaussian elimination, by the method of the four Russians.
//!
//! Both work on a *strip* of up to `⌊8/e⌋` columns at a time. A row's symbols there fit in a byte, its
//! *key*, which picks from a table the one combination of rows to add.

use alloc::vec::Vec;

use super::{
    dense::{Dense, Elimination},
    matrix::Matrix,
};
use crate::base::error::Result;

impl Elimination for Matrix {
    fn mul_vartime(&self, other: &Self) -> Result<Self> {
        debug_assert_eq!((self.e, self.columns), (other.e, other.rows));
        let mut product = Self::zero(self.e, self.rows, other.columns)?;
        // A table of 256 sums does not pay for few rows.
        let key_bits = if self.rows < 192 { 4 } else { 8 };
        let (strip, width) = (key_bits / self.e, other.stride());
        if width == 0 {
            return Ok(product);
        }
        let mut sums = Sums::new(self.e, width)?;
        for column in (0..self.columns).step_by(strip) {
            sums.restart(width);
            for row in column..column + strip {
                // The key's bits for columns past the end are zero, so any row can stand in.
                sums.include(&other.limbs[row.min(other.rows - 1) * width..][..width]);
            }
            for bit in strip..strip * self.e {
                sums.include_times_w(1 << (bit - strip));
            }
            for (row, target) in product.limbs.chunks_exact_mut(width).enumerate() {
                let block = &self.limbs[self.block(row, column)..][..self.e];
                sums.add_to(strip_key(strip, block, column), target);
            }
        }
        Ok(product)
    }

    fn echelon_vartime(&mut self, reduced: bool, pause: fn()) -> Result<Vec<usize>> {
        let mut pivots = Vec::new();
        pivots.try_reserve(self.rows.min(self.columns))?;
        let mut sums = Sums::new(self.e, self.stride())?;
        for column in (0..self.columns).step_by(8 / self.e) {
            let rank = pivots.len();
            if rank == self.rows {
                break;
            }
            pause();
            self.clear_strip(rank, column, &mut sums);

            // Each pivot row is the sum with a 1 in its own pivot column, and 0 in the others.
            let mask = sums.pivot_mask(column);
            let mut sum_with_key = [0; 256];
            for index in 0..sums.len {
                sum_with_key[sums.key(index, column) & mask] = index as u8;
            }
            for offset in (0..8 / self.e).filter(|offset| mask >> offset & 1 == 1) {
                let sum = sums.get(sum_with_key[1 << offset].into());
                self.suffix(pivots.len(), column).copy_from_slice(sum);
                pivots.push(column + offset);
            }
            for row in 0..if reduced { rank } else { 0 } {
                let (e, row) = (self.e, self.suffix(row, column));
                sums.add_to(sum_with_key[key(e, row, column) & mask].into(), row);
            }
        }
        self.resize(pivots.len())?;
        Ok(pivots)
    }
}

impl Matrix {
    /// Zeroes a strip in the rows from `first` on, moving those that it cannot cancel into `sums`.
    /// They leave as many unused rows at `first`.
    fn clear_strip(&mut self, first: usize, column: usize, sums: &mut Sums) {
        let (e, stride) = (self.e, self.stride());
        sums.restart(self.suffix(first, column).len());
        let mut sum_with_key = [None; 256];
        sum_with_key[0] = Some(0u8);
        let mut vacant = first;
        for index in first..self.rows {
            let row = self.suffix(index, column);
            if let Some(sum) = sum_with_key[key(e, row, column)] {
                sums.add_to(sum.into(), row);
                continue;
            }
            let known = sums.len;
            sums.include(row);
            for _ in 1..e {
                sums.include_times_w(sums.len / 2);
            }
            for sum in known..sums.len {
                sum_with_key[sums.key(sum, column)] = Some(sum as u8);
            }
            self.limbs.copy_within(vacant * stride..(vacant + 1) * stride, index * stride);
            vacant += 1;
        }
    }
}

/// The strip that starts at `column`, from the block that holds it, one bit plane after another.
#[inline]
fn key(e: usize, block: &[u64], column: usize) -> usize {
    strip_key([8, 4, 2, 2][e - 1], &block[..e], column)
}

#[inline]
fn strip_key(strip: usize, block: &[u64], column: usize) -> usize {
    let bits = |limb: &u64| (limb >> (column % 64)) as usize & ((1 << strip) - 1);
    block.iter().rfold(0, |key, limb| key << strip | bits(limb))
}

/// All sums of up to eight rows: bit `i` of an index says whether the `i`-th row is a term.
struct Sums {
    e: usize,
    width: usize,
    len: usize,
    limbs: Vec<u64>,
}

impl Sums {
    fn new(e: usize, max_width: usize) -> Result<Self> {
        Ok(Self { e, width: 0, len: 0, limbs: Matrix::zero(1, max_width, 256 * 64)?.limbs })
    }

    fn restart(&mut self, width: usize) {
        (self.width, self.len) = (width, 1);
        self.limbs[..width].fill(0);
    }

    #[inline]
    fn get(&self, index: usize) -> &[u64] {
        &self.limbs[index * self.width..][..self.width]
    }

    fn key(&self, index: usize, column: usize) -> usize {
        key(self.e, self.get(index), column)
    }

    #[inline]
    fn add_to(&self, index: usize, row: &mut [u64]) {
        if index != 0 {
            row.iter_mut().zip(self.get(index)).for_each(|(limb, term)| *limb ^= term);
        }
    }

    /// The bits of a key that belong to the columns where some sum starts.
    fn pivot_mask(&self, column: usize) -> usize {
        let (strip, planes) = (8 / self.e, 0..self.e);
        let starts = (1..self.len).fold(0, |starts, index| {
            let key = self.key(index, column);
            let non_zero = planes.clone().fold(0, |bits, plane| bits | key >> (plane * strip));
            starts | 1 << non_zero.trailing_zeros()
        });
        planes.fold(0, |mask, plane| mask | starts << (plane * strip))
    }

    fn include(&mut self, row: &[u64]) {
        self.limbs[self.len * self.width..][..self.width].copy_from_slice(row);
        self.double();
    }

    /// Includes a sum times the generator `w` of `F_q`, for which `w^e = w + 1`.
    fn include_times_w(&mut self, index: usize) {
        let (old, new) = self.limbs.split_at_mut(self.len * self.width);
        let source = old[index * self.width..][..self.width].chunks_exact(self.e);
        for (block, product) in source.zip(new.chunks_exact_mut(self.e)) {
            let top = block[self.e - 1];
            let shifted = [top].into_iter().chain(block.iter().copied());
            product.iter_mut().zip(shifted).for_each(|(limb, plane)| *limb = plane);
            product[1] ^= top;
        }
        self.double();
    }

    /// Adds the row just past the table's end to each sum so far.
    fn double(&mut self) {
        let (old, new) = self.limbs.split_at_mut(self.len * self.width);
        let (row, new) = new.split_at_mut(self.width);
        for (sum, target) in old.chunks(self.width).skip(1).zip(new.chunks_mut(self.width)) {
            for ((target, limb), term) in target.iter_mut().zip(sum).zip(&*row) {
                *target = limb ^ term;
            }
        }
        self.len *= 2;
    }
}
