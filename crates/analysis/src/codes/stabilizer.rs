//! Stabilizer and annihilator algebras (section IV). The stabilizer's solver is the one behind the
//! library's checked key generation.

use super::MatrixCode;
use crate::{
    Work,
    algebra::{Matrix, fold},
};

/// Where a matrix multiplies a codeword.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// `A·C`, with `A` of size `m × m`.
    Left,
    /// `C·A`, with `A` of size `n × n`.
    Right,
}

/// What one stabilizer of a code of this dimension takes for words of at most `m × m`, if it is
/// trivial.
pub fn stabilizer_work(q: usize, m: usize, dimension: usize) -> Work {
    let (entries, half) = ((m * m) as f64, dimension.min(m * m - dimension) as f64 / 2.0);
    Work::elimination(q, 4.0 * m as f64, entries)
        + Work::elimination(q, half, half)
        + Work::operations(1e3 * entries)
}

impl MatrixCode {
    /// A basis of the matrices that map the code into itself.
    pub fn stabilizer(&self, side: Side) -> Vec<Matrix> {
        self.stabilizer_up_to(side, usize::MAX)
    }

    /// Whether the stabilizer holds only the scalars.
    pub fn has_trivial_stabilizer(&self, side: Side) -> bool {
        self.stabilizer_up_to(side, 2).len() == 1
    }

    /// The first `limit` elements of a basis of the stabilizer, or all if there are fewer.
    pub fn stabilizer_up_to(&self, side: Side, limit: usize) -> Vec<Matrix> {
        let (m, n, redundant) = (self.m(), self.n(), self.redundant_positions());
        let t = self.generator().select_columns(&redundant).transpose();
        let mut place = vec![0; m * n];
        for (index, &position) in redundant.iter().chain(self.information_set()).enumerate() {
            place[position] = index;
        }
        let (size, rows) = match side {
            Side::Left => (m, t.left_stabilizer([m, n], &|i, j| place[j * m + i], limit)),
            Side::Right => (n, t.left_stabilizer([n, m], &|j, i| place[j * m + i], limit)),
        };
        (0..rows.rows()).map(|row| side.orient(fold(self.q(), size, &rows.row(row)))).collect()
    }

    /// A basis of the matrices that map every codeword to zero.
    pub fn annihilator(&self, side: Side) -> Vec<Matrix> {
        // On the left, these are the matrices whose rows are orthogonal to each codeword's columns.
        let size = if side == Side::Left { self.m() } else { self.n() };
        let mut columns = Matrix::zero(self.q(), 0, size);
        self.words().into_iter().for_each(|word| columns.append(&side.orient(word).transpose()));
        let rows = &columns.kernel();
        let element = |vector: usize, row: usize| {
            let entry = |i, j| if i == row { rows.get(vector, j) } else { 0 };
            side.orient(Matrix::from_fn(self.q(), size, size, entry))
        };
        (0..rows.rows() * size).map(|index| element(index / size, index % size)).collect()
    }
}

impl Side {
    /// Transposition turns the right side into the left, and back.
    fn orient(self, matrix: Matrix) -> Matrix {
        if self == Self::Left { matrix } else { matrix.transpose() }
    }
}
