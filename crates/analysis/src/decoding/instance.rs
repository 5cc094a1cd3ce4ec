//! A MinRank instance, and the steps that every decoding attack is made of.

use crate::{
    Rng,
    algebra::Matrix,
    attack::{Relations, SupportMinors},
    counting::{digits, symbol_bits},
};

/// A space of candidates is searched only if it has at most `2^this` members.
pub const MAX_CANDIDATE_BITS: f64 = 8.0;

/// An `m × n` matrix whose entries are linear forms in some variables.
pub struct Forms {
    m: usize,
    variables: usize,
    /// Row `j` holds the `m` forms of column `j`, so that a product on the left mixes columns.
    columns: Matrix,
}

impl Forms {
    /// `Σ x_l·W_l`, for the unfolded words `W_l` of `m` rows.
    pub fn new(m: usize, words: &Matrix) -> Self {
        let variables = words.rows();
        Self { m, variables, columns: words.transpose().reshape(m * variables) }
    }

    /// The forms of some combinations of the columns, one to a row.
    pub fn combine(&self, combinations: &Matrix) -> Matrix {
        (combinations * &self.columns).reshape(self.variables)
    }

    /// Those combinations, with the variables confined to the span of `basis`.
    pub fn restrict(&self, combinations: &Matrix, basis: &Matrix) -> Self {
        let (m, variables) = (self.m, basis.rows());
        let forms = &self.combine(combinations) * &basis.transpose();
        Self { m, variables, columns: forms.reshape(m * variables) }
    }

    /// One guess of the kernel attack: the values at which `count` random vectors are in the kernel.
    pub fn guess_kernel(&self, count: usize, rng: &mut Rng) -> Matrix {
        let (q, n) = (self.columns.q(), self.columns.rows());
        self.combine(&Matrix::random(q, count, n, rng)).kernel()
    }

    /// Solves a support-minors system of these forms.
    pub fn support_minors(&self, system: SupportMinors) -> Relations {
        let variables = self.variables;
        let form = |row, column, x| self.columns.get(column, row * variables + x);
        SupportMinors { variables, ..system }.solve(self.columns.q(), form)
    }
}

/// The received word, and under it a basis of the code: the error is a combination of these.
pub struct Instance {
    pub forms: Forms,
    words: Matrix,
    t: usize,
}

impl Instance {
    pub fn new(m: usize, t: usize, received: &[u8], generator: &Matrix) -> Self {
        let mut words = Matrix::row_vector(generator.q(), received);
        words.append(generator);
        Self { forms: Forms::new(m, &words), words, t }
    }

    /// The error, if it is among the combinations that the rows of `candidates` span.
    pub fn error_among(&self, mut candidates: Matrix) -> Option<Vec<u8>> {
        // In echelon form only the first row can include the received word, and it does so once.
        let (q, has_received) = (candidates.q(), candidates.reduce().first() == Some(&0));
        if !has_received || symbol_bits(q, candidates.rows() - 1) > MAX_CANDIDATE_BITS {
            return None;
        }
        let (rows, count) = (candidates.rows(), q.pow(candidates.rows() as u32 - 1));
        let choice = |index| [1].into_iter().chain(digits(index, q)).take(rows).collect();
        let choices = Matrix::from_rows(q, rows, (0..count).map(choice));
        let errors = &(&choices * &candidates) * &self.words;
        let is_small =
            |error: &Vec<u8>| Matrix::row_vector(q, error).reshape(self.forms.m).rank() <= self.t;
        (0..count).map(|choice| errors.row(choice)).find(is_small)
    }
}
