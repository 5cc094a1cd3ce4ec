//! What an attack is given, and what it may win.

use itertools::iproduct;

use crate::{
    Error, Result, Set,
    algebra::{Field, fold},
    codes::MatrixCode,
    error::require,
    schemes::SecretKey,
};

/// The order in which a key lists the entries of an `m × n` word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// Column by column, as the paper and the library do.
    Columns,
    /// Row by row: the words are transposed.
    Rows,
}

impl Order {
    pub(crate) const BOTH: [Self; 2] = [Self::Columns, Self::Rows];

    /// Where each entry lies, column by column.
    fn positions(self, m: usize, n: usize) -> Vec<usize> {
        let position = |(j, i)| if self == Self::Columns { j * m + i } else { i * n + j };
        iproduct!(0..n, 0..m).map(position).collect()
    }

    /// A word of `m` rows in this order, listed column by column.
    pub(crate) fn read(self, m: usize, word: &[u8]) -> Vec<u8> {
        self.positions(m, word.len() / m).into_iter().map(|position| word[position]).collect()
    }

    /// The inverse of [`Self::read`].
    pub(crate) fn write(self, m: usize, word: &[u8]) -> Vec<u8> {
        let mut written = vec![0; word.len()];
        for (position, &symbol) in self.positions(m, word.len() / m).into_iter().zip(word) {
            written[position] = symbol;
        }
        written
    }
}

/// A code with the sizes of a set's public code.
#[derive(Clone, Debug)]
pub struct Target {
    set: Set,
    code: MatrixCode,
}

impl Target {
    /// Checks the code's sizes against the set's. A set of length `m` stands for any length.
    pub fn new(set: impl Into<Set>, code: MatrixCode) -> Result<Self> {
        let set = set.into();
        require((code.q(), code.m()) == (set.q(), set.m()), "q and m must be the set's")?;
        require(set.lengths().contains(&code.n()), "the length n must be one of the set's")?;
        if code.dimension() != set.k_prime() {
            return Err(Error::WrongRank);
        }
        Ok(Self { set: set.with_length(code.n())?, code })
    }

    /// The parameter set, at the code's length.
    pub fn params(&self) -> &Set {
        &self.set
    }

    /// The set's field.
    pub fn field(&self) -> Field {
        self.set.field()
    }

    /// The code.
    pub fn code(&self) -> &MatrixCode {
        &self.code
    }

    /// The length.
    pub fn n(&self) -> usize {
        self.code.n()
    }

    /// The rank of an error.
    pub fn t(&self) -> usize {
        self.set.t()
    }

    /// The code that this one is, if its words are listed in that order.
    pub fn read_as(&self, order: Order) -> Self {
        let (m, positions) = (self.code.m(), order.positions(self.code.m(), self.n()));
        let code = MatrixCode::span(m, self.code.generator().select_columns(&positions));
        Self { code, ..*self }
    }
}

/// An equivalent secret key, with the order of the words that it explains.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RecoveredKey {
    /// `(B, g, λ, k)`.
    pub secret: SecretKey,
    /// The order in which the public key lists a word.
    pub order: Order,
}

impl RecoveredKey {
    /// The error of rank at most `t` that separates `received` from the public code, if there is one.
    pub fn decode(&self, target: &Target, received: &[u8]) -> Option<Vec<u8>> {
        let Self { secret: SecretKey { basis, parent }, order } = self;
        let (q, m) = (target.code.q(), target.code.m());
        let decoded = parent.decode(&basis.contract_vector(&order.read(m, received)))?;
        let error = basis.expand_matrix(&decoded.error);
        let codeword = order.write(m, &basis.expand_vector(&decoded.codeword));
        (error.rank() <= target.t() && target.code.contains(&fold(q, m, &codeword)))
            .then(|| order.write(m, &basis.expand_vector(&decoded.error)))
    }
}
