//! Stabilizer algebras of matrix codes (section 4 of the paper), and the key filter built on them.
//!
//! Everything here takes variable time, and sees only public codes.

mod dense;
mod elimination;
mod matrix;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;
use core::mem;

use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use crate::base::error::{Result, check_length};
use crate::base::params::Params;
pub use dense::{Dense, Elimination};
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
pub struct SystematicCode<'a, M> {
    /// The rows of a word, at least one.
    pub m: usize,
    /// The columns of a word, at least one.
    pub n: usize,
    /// `T`. Its rows and its columns number `m·n` together.
    pub t: &'a M,
    /// Which coordinate of the vector is the word's entry `(i, j)`.
    pub coordinate: &'a dyn Fn(usize, usize) -> usize,
}

impl<M: Elimination> SystematicCode<'_, M> {
    /// A basis of the matrices `A` with `A·W` in the code for every codeword `W`, cut off after
    /// `limit` elements. Each row is one `A`, column by column.
    ///
    /// `A` is such a matrix if it is orthogonal to `H·Gᵀ` for each codeword `G` and each word `H` of
    /// the dual (Proposition IV.3). Those equations far outnumber the unknowns, so this samples
    /// them, and checks what is left against the definition. Luck affects only the time.
    pub fn left_stabilizer_vartime(&self, limit: usize) -> Result<M> {
        let Self { m, n, t, coordinate } = *self;
        let redundancy = &t.transpose()?;
        if t.columns() <= t.rows() {
            return self.solve(redundancy, limit);
        }
        // The dual, `(y, −Tᵀ·y)`, is smaller, and its stabilizer holds the transposes.
        let coordinate = &|i, j| (coordinate(i, j) + t.columns()) % (m * n);
        let dual = SystematicCode { m, n, t: &*redundancy.negated(), coordinate };
        let basis = dual.solve(&t.negated(), limit)?;
        M::from_fn(t.field(), basis.rows(), m * m, |row, at| basis.get(row, at % m * m + at / m))
    }

    /// The stabilizer, given `redundancy = Tᵀ`.
    fn solve(&self, redundancy: &M, limit: usize) -> Result<M> {
        let mut candidates = self.candidates(redundancy)?;
        let (mut rng, mut dimension) = (ChaCha8Rng::from_seed([0; 32]), usize::MAX);
        loop {
            let previous =
                mem::replace(&mut dimension, candidates.echelon_vartime(false, || {})?.len());
            if dimension == 1 || dimension == previous {
                let mut first = M::zero(self.t.field(), 0, candidates.columns())?;
                first.append(&candidates)?;
                first.resize(dimension.min(limit))?;
                // The identity is always among the candidates.
                if dimension == 1 || self.is_stable_under(redundancy, &first)? {
                    return Ok(first);
                }
            }
            let equations = self.equations(redundancy, dimension + SPARE_EQUATIONS, &mut rng)?;
            let mut system = candidates.mul_vartime(&equations.transpose()?)?.transpose()?;
            candidates = system.kernel_vartime(|| {})?.mul_vartime(&candidates)?;
        }
    }

    /// Matrices whose span holds the stabilizer: about `4m` of them, in place of all `m²`.
    ///
    /// `A` maps a shortened code into itself. The columns of a few of that code's words, with unit
    /// vectors if they fall short, give a basis of `F_q^m`. So `A` is fixed by a word of the shortened
    /// code for each of those words, and by any vector for each unit vector.
    fn candidates(&self, redundancy: &M) -> Result<M> {
        let Self { m, t, coordinate, .. } = *self;
        let length = self.n - (t.columns() / m).saturating_sub(1);
        let tails = self.shortened(length)?;
        let heads = tails.mul_vartime(redundancy)?;
        let entry = |word, i, j| joined(&heads, &tails, word, coordinate(i, j));
        let words = (m.div_ceil(length) + 1).min(tails.rows());

        // Reducing `[W_0 | W_1 | … | I]` picks the basis, and leaves its inverse in place of `I`.
        let units = words * length;
        let mut columns = M::from_fn(t.field(), m, units + m, |i, j| match j.checked_sub(units) {
            None => entry(j / length, i, j % length),
            Some(j) => u8::from(i == j),
        })?;
        let basis = columns.echelon_vartime(true, || {})?;
        let inverse = M::from_fn(t.field(), m, m, |i, j| columns.get(j, units + i))?;

        // Row `a` of `images` is the image of vector `a` of the basis.
        let mut candidates = M::zero(t.field(), 0, m * m)?;
        let mut push = |images: M| candidates.append(&inverse.mul_vartime(&images)?);
        for word in (0..words).filter(|&word| basis.iter().any(|j| j / length == word)) {
            let own = word * length..(word + 1) * length;
            for image in 0..tails.rows() {
                push(M::from_fn(t.field(), m, m, |a, i| match own.contains(&basis[a]) {
                    true => entry(image, i, basis[a] - own.start),
                    false => 0,
                })?)?;
            }
        }
        for unit in (0..m).filter(|&a| basis[a] >= units) {
            for image in 0..m {
                push(M::from_fn(t.field(), m, m, |a, i| u8::from((a, i) == (unit, image)))?)?;
            }
        }
        Ok(candidates)
    }

    /// The tails of a basis of the codewords that are zero from column `length` on.
    fn shortened(&self, length: usize) -> Result<M> {
        let Self { m, n, t, coordinate } = *self;
        let (mut checks, mut free) = (Vec::new(), Vec::new());
        checks.try_reserve(t.rows())?;
        free.try_reserve(t.columns())?;
        for (i, j) in (0..m * n).map(|at| (at % m, at / m)) {
            match coordinate(i, j).checked_sub(t.rows()) {
                None if j >= length => checks.push(coordinate(i, j)),
                Some(index) if j < length => free.push(index),
                _ => {}
            }
        }
        let entry = |row: usize, column: usize| t.get(checks[row], free[column]);
        let kernel =
            M::from_fn(t.field(), checks.len(), free.len(), entry)?.kernel_vartime(|| {})?;
        let mut tails = M::zero(t.field(), kernel.rows(), t.columns())?;
        for row in 0..kernel.rows() {
            for (column, &index) in free.iter().enumerate() {
                tails.add_at(row, index, kernel.get(row, column));
            }
        }
        Ok(tails)
    }

    /// About `wanted` of the equations, or all if there are fewer.
    fn equations(&self, redundancy: &M, wanted: usize, rng: &mut ChaCha8Rng) -> Result<M> {
        let Self { m, n, t, coordinate } = *self;
        let (field, checks, dimension) = (t.field(), t.rows(), t.columns());
        let words = wanted.div_ceil(checks.clamp(1, wanted.isqrt())).min(dimension);
        let duals = wanted.div_ceil(words.max(1)).min(checks);
        let mut independent = |rows, columns| {
            let entry = |i, j| if j < rows { u8::from(i == j) } else { rng.next_u32() as u8 };
            M::from_fn(field, rows, columns, entry)
        };

        let tails = independent(words, dimension)?;
        let heads = tails.mul_vartime(redundancy)?;
        let stacked = M::from_fn(field, words * m, n, |row, j| {
            joined(&heads, &tails, row / m, coordinate(row % m, j))
        })?;
        let heads = independent(duals, checks)?;
        let tails = heads.negated().mul_vartime(t)?;
        let mut system = M::zero(field, 0, m * m)?;
        for dual in 0..duals {
            let entry = |j, i| joined(&heads, &tails, dual, coordinate(i, j));
            system.append(&stacked.mul_vartime(&M::from_fn(field, n, m, entry)?)?)?;
        }
        Ok(system)
    }

    /// Whether each of `candidates` maps each word of a basis into the code.
    fn is_stable_under(&self, redundancy: &M, candidates: &M) -> Result<bool> {
        let Self { m, n, t, coordinate } = *self;
        let (field, checks, dimension) = (t.field(), t.rows(), t.columns());
        let identity = M::from_fn(field, dimension, dimension, |i, j| u8::from(i == j))?;
        let columns = M::from_fn(field, dimension * n, m, |row, i| {
            joined(redundancy, &identity, row / n, coordinate(i, row % n))
        })?;
        for candidate in 0..candidates.rows() {
            let transposed = M::from_fn(field, m, m, |j, i| candidates.get(candidate, j * m + i))?;
            let images = columns.mul_vartime(&transposed)?;
            let mut heads = M::zero(field, dimension, checks)?;
            let mut tails = M::zero(field, dimension, dimension)?;
            for row in 0..images.rows() {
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
#[inline(never)]
fn joined<M: Dense>(heads: &M, tails: &M, row: usize, column: usize) -> u8 {
    match column.checked_sub(heads.columns()) {
        None => heads.get(row, column),
        Some(column) => tails.get(row, column),
    }
}
