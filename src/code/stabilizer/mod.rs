//! Stabilizer algebras of matrix codes (section 4 of the paper), and the key filter built on them.
//!
//! Everything here takes variable time, and sees only public codes.

mod elimination;
#[cfg_attr(not(feature = "internals"), allow(dead_code, reason = "some accessors serve the tools"))]
mod matrix;
#[cfg(test)]
mod tests;

use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use crate::base::error::{Result, check_length};
use crate::base::params::Params;
pub use matrix::Matrix;

/// Equations drawn beyond the number of unknowns, so that one round nearly always has full rank.
const SPARE_EQUATIONS: usize = 16;

/// Whether both stabilizers of a public key's code hold only the scalars.
pub fn is_trivial_vartime(params: &Params, public_key: &[u8]) -> Result<bool> {
    check_length(public_key, params.public_key_bytes())?;
    let m = params.m();
    let t = Matrix::unpack(params.e(), params.r(), params.k_prime(), public_key)?;
    let is_trivial = |coordinate: &dyn Fn(usize, usize) -> usize| -> Result<bool> {
        let code = SystematicCode { m, n: m, t: &t, coordinate };
        Ok(code.left_stabilizer_vartime(2)?.rows() == 1)
    };
    // The right stabilizer is the left one of the transposed words, transposed.
    Ok(is_trivial(&|i, j| j * m + i)? && is_trivial(&|i, j| i * m + j)?)
}

/// A code of `m × n` matrices, as the vectors `(T·x, x)` with their coordinates in any order.
pub struct SystematicCode<'a> {
    /// The rows of a word, at least one.
    pub m: usize,
    /// The columns of a word, at least one.
    pub n: usize,
    /// `T`. Its rows and its columns number `m·n` together.
    pub t: &'a Matrix,
    /// Which coordinate of the vector is the word's entry `(i, j)`.
    pub coordinate: &'a dyn Fn(usize, usize) -> usize,
}

impl SystematicCode<'_> {
    /// A basis of the matrices `A` with `A·W` in the code for every codeword `W`, cut off after
    /// `limit` elements. Each row is one `A`, column by column.
    ///
    /// `A` is such a matrix if it is orthogonal to `H·Gᵀ` for each codeword `G` and each word `H` of
    /// the dual (Proposition IV.3). Those equations far outnumber the unknowns, so this samples
    /// them, and checks what is left against the definition. Luck affects only the time.
    pub fn left_stabilizer_vartime(&self, limit: usize) -> Result<Matrix> {
        let unknowns = self.m * self.m;
        let redundancy = self.t.transpose()?;
        let mut system = Matrix::zero(self.t.e, 0, unknowns)?;
        let mut rng = ChaCha8Rng::from_seed([0; 32]);
        loop {
            self.sample_equations(&redundancy, &mut rng, &mut system)?;
            if system.echelon_vartime(false)?.len() == unknowns - 1 {
                let identity = |_, index| u8::from(index % (self.m + 1) == 0);
                return Matrix::from_fn(self.t.e, limit.min(1), unknowns, identity);
            }
            let mut candidates = system.kernel_vartime()?;
            candidates.resize(candidates.rows.min(limit))?;
            if self.is_stable_under(&redundancy, &candidates)? {
                return Ok(candidates);
            }
        }
    }

    fn sample_equations(
        &self,
        redundancy: &Matrix,
        rng: &mut ChaCha8Rng,
        system: &mut Matrix,
    ) -> Result<()> {
        let Self { m, n, t, coordinate } = *self;
        let (e, checks, dimension) = (t.e, t.rows, t.columns);
        let wanted = m * m + SPARE_EQUATIONS;
        let words = wanted.div_ceil(checks.clamp(1, m)).min(dimension);
        let duals = wanted.div_ceil(words.max(1)).min(checks);
        let mut independent = |rows, columns| {
            let entry = |i, j| if j < rows { u8::from(i == j) } else { rng.next_u32() as u8 };
            Matrix::from_fn(e, rows, columns, entry)
        };

        let tails = independent(words, dimension)?;
        let heads = tails.mul_vartime(redundancy)?;
        let stacked = Matrix::from_fn(e, words * m, n, |row, j| {
            joined(&heads, &tails, row / m, coordinate(row % m, j))
        })?;
        let heads = independent(duals, checks)?;
        let tails = heads.mul_vartime(t)?;
        for dual in 0..duals {
            let entry = |j, i| joined(&heads, &tails, dual, coordinate(i, j));
            system.append(&stacked.mul_vartime(&Matrix::from_fn(e, n, m, entry)?)?)?;
        }
        Ok(())
    }

    /// Whether each of `candidates` maps each word of a basis into the code.
    fn is_stable_under(&self, redundancy: &Matrix, candidates: &Matrix) -> Result<bool> {
        let Self { m, n, t, coordinate } = *self;
        let (e, checks, dimension) = (t.e, t.rows, t.columns);
        let identity = Matrix::from_fn(e, dimension, dimension, |i, j| u8::from(i == j))?;
        let columns = Matrix::from_fn(e, dimension * n, m, |row, i| {
            joined(redundancy, &identity, row / n, coordinate(i, row % n))
        })?;
        for candidate in 0..candidates.rows {
            let transposed = Matrix::from_fn(e, m, m, |j, i| candidates.get(candidate, j * m + i))?;
            let images = columns.mul_vartime(&transposed)?;
            let mut heads = Matrix::zero(e, dimension, checks)?;
            let mut tails = Matrix::zero(e, dimension, dimension)?;
            for row in 0..images.rows {
                for i in 0..m {
                    let (index, symbol) = (coordinate(i, row % n), images.get(row, i));
                    match index.checked_sub(checks) {
                        None => heads.add_at(row / n, index, symbol),
                        Some(index) => tails.add_at(row / n, index, symbol),
                    }
                }
            }
            if tails.mul_vartime(redundancy)? != heads {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// An entry of `[heads | tails]`.
fn joined(heads: &Matrix, tails: &Matrix, row: usize, column: usize) -> u8 {
    match column.checked_sub(heads.columns) {
        None => heads.get(row, column),
        Some(column) => tails.get(row, column),
    }
}
