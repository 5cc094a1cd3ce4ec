//! Small matrices over `L`, stored row after row.

use bytemuck::Zeroable;

use super::{Field, product::Wide};
use crate::{
    backend::{Lanes, kernel},
    base::arena::Arena,
    math::linalg::{Pack, Vector},
};

/// A view of rows that are each `stride` packs long.
#[derive(Clone, Copy)]
pub(crate) struct Matrix<'a, V, const W: usize> {
    pub packs: &'a [Pack<V, W>],
    pub stride: usize,
}

impl<'a, V: Lanes, const W: usize> Matrix<'a, V, W> {
    #[inline(always)]
    pub fn row(&self, index: usize) -> &'a [Pack<V, W>] {
        &self.packs[index * self.stride..][..self.stride]
    }
}

impl<V: Lanes, const W: usize> Field<'_, V, W> {
    /// `out[j] = left·right[first + j]`, with that entry of `right` in every lane.
    pub fn times_entries(
        self,
        left: &Pack<V, W>,
        (right, first): (&[Pack<V, W>], usize),
        out: &mut [Pack<V, W>],
    ) {
        kernel!(V, {
            let (modulus, left) = (self.modulus(), *left);
            for (j, out) in (first..).zip(out) {
                *out = modulus.reduce(modulus.product(left, right.splat(j)));
            }
        });
    }

    /// `out = Σ_p weights[p]·(row last − p)`, for `p < count`.
    pub fn sum_rows_downwards(
        self,
        matrix: Matrix<V, W>,
        (last, count): (usize, usize),
        weights: &[Pack<V, W>],
        out: &mut [Pack<V, W>],
    ) {
        kernel!(V, {
            let modulus = self.modulus();
            for (index, out) in out.iter_mut().enumerate() {
                let mut sum = Wide::zeroed();
                for p in 0..count {
                    let entries = matrix.packs[(last - p) * matrix.stride + index];
                    sum = sum ^ modulus.product(weights.splat(p), entries);
                }
                *out = modulus.reduce(sum);
            }
        });
    }

    pub fn solve_lines(rows: usize) -> usize {
        Pack::<V, W>::lines(rows) + Self::invert_lines(rows)
    }

    /// Row-reduces `[A | B]`, with `A` square, so that `A⁻¹·B` stands in the place of `B`.
    ///
    /// There is no pivot search: the leading minors of `A` must be non-zero, except that `A` may end
    /// in columns of zeros, whose rows become zero.
    pub fn solve(self, matrix: &mut [Pack<V, W>], rows: usize, arena: Arena) {
        let (stride, mut rest) = (matrix.len() / rows, &mut *matrix);
        kernel!(V, {
            for i in 0..rows {
                let (pivot_row, below) = rest.split_at_mut(stride);
                let (pivot, first) = (pivot_row.splat(i), i / V::COUNT);
                for row in below.chunks_exact_mut(stride) {
                    let factor = row.splat(i);
                    self.mix(&pivot, &mut row[first..], &factor, &pivot_row[first..]);
                }
                rest = below;
            }
        });
        self.solve_triangular(matrix, rows, arena);
    }

    /// [`Self::solve`] for an upper triangular `A`, by back-substitution.
    pub fn solve_triangular(self, matrix: &mut [Pack<V, W>], rows: usize, mut arena: Arena) {
        let stride = matrix.len() / rows;
        let diagonal = Pack::<V, W>::vector(&mut arena, rows);
        kernel!(V, {
            for (i, row) in matrix.chunks_exact(stride).enumerate() {
                diagonal[i / V::COUNT] ^= row[i / V::COUNT].and_mask(V::only_lane(i % V::COUNT));
            }
            self.invert(diagonal, arena);
            for (i, row) in matrix.chunks_exact_mut(stride).enumerate() {
                self.scale(&mut row[i / V::COUNT..], &diagonal.splat(i));
            }
            let modulus = self.modulus();
            for i in (0..rows - 1).rev() {
                let (row, solved) = matrix[i * stride..].split_at_mut(stride);
                // Backwards, since the first of these packs may also hold weights.
                for index in (rows / V::COUNT..stride).rev() {
                    let mut sum = Wide::zeroed();
                    for l in i + 1..rows {
                        let entries = solved[(l - i - 1) * stride + index];
                        sum = sum ^ modulus.product(row.splat(l), entries);
                    }
                    row[index] ^= modulus.reduce(sum);
                }
            }
        });
    }
}
