//! Small matrices over `L`, stored row after row.

use core::ops::Range;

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
    /// For each pack of `left` in turn, its products with the entries of `right` in `range`.
    pub fn all_products(
        self,
        left: &[Pack<V, W>],
        right: &[Pack<V, W>],
        range: Range<usize>,
        out: &mut [Pack<V, W>],
    ) {
        kernel!(V, {
            for (out, left) in out.chunks_exact_mut(range.len()).zip(left) {
                out.iter_mut().zip(range.clone()).for_each(|(out, j)| *out = right.splat(j));
                self.scale(out, left);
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
                    sum = sum ^ Wide::product(weights.splat(p), entries);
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
    /// in columns of zeros, which are skipped. Pivots are not divided out until the end.
    pub fn solve(self, matrix: &mut [Pack<V, W>], rows: usize, mut arena: Arena) {
        let stride = matrix.len() / rows;
        let diagonal = Pack::<V, W>::vector(&mut arena, rows);
        kernel!(V, {
            for i in 0..rows {
                let first = i / V::COUNT;
                let (above, rest) = matrix.split_at_mut(i * stride);
                let (pivot_row, below) = rest.split_at_mut(stride);
                let pivot = pivot_row.splat(i);
                let pivot = pivot ^ Pack::one().and_mask(pivot.is_zero());
                for row in below.chunks_exact_mut(stride).chain(above.chunks_exact_mut(stride)) {
                    let factor = row.splat(i);
                    self.mix(&pivot, &mut row[first..], &factor, &pivot_row[first..]);
                }
                self.scale(&mut diagonal[..Pack::<V, W>::count(i)], &pivot);
                diagonal[first] ^= pivot.and_mask(V::only_lane(i % V::COUNT));
            }
            self.invert(diagonal, arena);
            for (i, row) in matrix.chunks_exact_mut(stride).enumerate() {
                self.scale(&mut row[rows / V::COUNT..], &diagonal.splat(i));
            }
        });
    }
}
