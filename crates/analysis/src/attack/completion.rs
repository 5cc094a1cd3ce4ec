//! The generator-completion search (Theorem VI.4 and Corollary VI.5).

use rayon::prelude::*;

use crate::{
    Error, Job, Result, Rng, Work,
    algebra::{Basis, Field, Matrix, fold},
    codes::{MatrixCode, Side, stabilizer_work},
    counting::{digits, symbol_bits},
    error::require,
    random,
};

/// Stabilizer elements tried in search of one that generates the field.
const ATTEMPTS: usize = 16;

/// A subcode in the normal form of Theorem VI.4, ready to be completed by a block `A_3`.
#[derive(Clone, Debug)]
pub struct Completion {
    code: MatrixCode,
    /// `km`: the parent's information set is the positions below it.
    parent_dimension: usize,
    /// Where in that set the missing rows have their pivots.
    missing: Vec<usize>,
}

impl Completion {
    /// For a code whose parent has dimension `k < n`. Puncture the code to `k + 1` columns first, for
    /// the cheaper search that only distinguishes.
    pub fn new(code: &MatrixCode, k: usize) -> Result<Self> {
        require(k < code.n(), "the parent's dimension must be below the length")?;
        let parent_dimension = k * code.m();
        let fits = code.information_set().iter().all(|&pivot| pivot < parent_dimension);
        require(fits, "a codeword is zero on the first k columns, as none of a key is")?;
        let mut missing = code.redundant_positions();
        missing.retain(|&position| position < parent_dimension);
        Ok(Self { code: code.clone(), parent_dimension, missing })
    }

    /// The rows and columns of `A_3`.
    pub fn block_size(&self) -> (usize, usize) {
        (self.missing.len(), self.code.generator().columns() - self.parent_dimension)
    }

    /// The code with the rows `((0 | I)·Q | A_3)` added.
    pub fn complete(&self, block: &Matrix) -> MatrixCode {
        assert_eq!((block.rows(), block.columns()), self.block_size(), "the block does not fit");
        let mut generator = self.code.generator().clone();
        let entry = |row: usize, position: usize| match position.checked_sub(self.parent_dimension)
        {
            Some(column) => block.get(row, column),
            None => u8::from(position == self.missing[row]),
        };
        generator.append(&Matrix::from_fn(block.q(), block.rows(), generator.columns(), entry));
        MatrixCode::span(self.code.m(), generator)
    }

    /// Whether a random code of dimension `k'` and length `n` is unlikely to have a completion.
    /// About `q^(m(m−1) + mk(n−k))` codes are linear over some copy of `L`, and each holds a given
    /// word with probability `q^(−m(n−k))`.
    pub fn is_selective(m: usize, n: usize, k: usize, k_prime: usize) -> bool {
        k_prime.saturating_sub(k) * (n - k) >= m
    }

    /// What the search takes, if `A_3` has this many entries.
    pub fn work(q: usize, m: usize, entries: usize) -> Work {
        stabilizer_work(q, m, m * m / 2).times(2.0).doubled(symbol_bits(q, entries))
    }

    /// Tries each `A_3` in turn, until the completed code's left stabilizer holds a copy of `L`.
    /// Returns a basis in which that code is `L`-linear.
    pub fn search(&self, field: Field, seed: u64, job: &Job) -> Result<Option<Basis>> {
        let (q, (rows, columns)) = (field.q(), self.block_size());
        job.admit(Self::work(q, field.m(), rows * columns))?;
        let count = q.checked_pow(u32::try_from(rows * columns).unwrap_or(u32::MAX));
        let count = count.ok_or(Error::Invalid("the candidates are too many to count"))?;
        let step = job.steps(count);
        Ok((0..count).into_par_iter().by_uniform_blocks(256).find_map_first(|index| {
            step();
            let mut digits = digits(index, q);
            let block = Matrix::from_fn(q, rows, columns, |_, _| digits.next().unwrap_or(0));
            let candidate = self.complete(&block);
            linear_basis(&candidate, field, &mut random::substream(seed, index))
        }))
    }
}

/// A basis in which the code is `L`-linear, if its left stabilizer shows one.
fn linear_basis(code: &MatrixCode, field: Field, rng: &mut Rng) -> Option<Basis> {
    let (q, m, stabilizer) = (field.q(), field.m(), code.stabilizer(Side::Left));
    if stabilizer.len() < m {
        return None;
    }
    let members = MatrixCode::from_words(q, m, m, &stabilizer).random_words(ATTEMPTS, rng);
    (0..ATTEMPTS).find_map(|i| Basis::from_multiplication(field, &fold(q, m, &members.row(i)), rng))
}
