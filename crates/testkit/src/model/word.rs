//! Words: `m × m` matrices over `F_q`.

use std::ops::Add;

use lgs::Params;

use super::symbols::{multiply, pack, symbol_bits, unpack};

/// A word, column by column.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Word {
    e: usize,
    m: usize,
    pub(crate) symbols: Vec<u8>,
}

impl Word {
    /// The word with `entry(i, j)` in row `i` and column `j`.
    pub fn from_fn(params: &Params, mut entry: impl FnMut(usize, usize) -> u8) -> Self {
        let (e, m) = (symbol_bits(params), params.m());
        Self { e, m, symbols: (0..m * m).map(|index| entry(index % m, index / m)).collect() }
    }

    /// The zero word.
    pub fn zero(params: &Params) -> Self {
        Self::from_fn(params, |_, _| 0)
    }

    /// The word `u·vᵀ`.
    pub fn outer(params: &Params, u: &[u8], v: &[u8]) -> Self {
        Self::from_fn(params, |i, j| multiply(symbol_bits(params), u[i], v[j]))
    }

    /// Reads a packed word, and ignores its padding.
    pub fn unpack(params: &Params, bytes: &[u8]) -> Self {
        let (e, m) = (symbol_bits(params), params.m());
        Self { e, m, symbols: unpack(e, bytes, m * m) }
    }

    /// The wire format.
    pub fn pack(&self) -> Vec<u8> {
        pack(self.e, &self.symbols)
    }

    /// The columns, in order.
    pub fn columns(&self) -> impl Iterator<Item = &[u8]> {
        self.symbols.chunks(self.m)
    }

    /// The rank over `F_q`, by Gaussian elimination.
    pub fn rank(&self) -> usize {
        let mut columns: Vec<_> = self.columns().map(<[u8]>::to_vec).collect();
        let mut rank = 0;
        while let Some(pivot) = columns.pop() {
            let Some(row) = pivot.iter().position(|&symbol| symbol != 0) else { continue };
            rank += 1;
            for column in columns.iter_mut().filter(|column| column[row] != 0) {
                let factor = column[row];
                for (a, &b) in column.iter_mut().zip(&pivot) {
                    *a = multiply(self.e, *a, pivot[row]) ^ multiply(self.e, b, factor);
                }
            }
        }
        rank
    }
}

impl Add<&Word> for Word {
    type Output = Word;

    #[allow(clippy::suspicious_arithmetic_impl, reason = "the characteristic is 2")]
    fn add(mut self, other: &Word) -> Word {
        self.symbols.iter_mut().zip(&other.symbols).for_each(|(a, b)| *a ^= b);
        self
    }
}
