//! The minors modelling of MinRank.
//!
//! The minors of order `t + 1` of the error vanish. They are polynomials in the `K` variables, and
//! their multiples of one degree `D` are linear in the `C(K+D−1, D)` monomials of that degree.

use num_bigint::{BigInt, BigUint};

use super::Tuple;
use crate::counting::{binomial, log2_binomial};

/// The parameters of the minors modelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MinorsChoice {
    /// The columns guessed.
    pub a: usize,
    /// The variables guessed.
    pub variables: usize,
    /// The degree `D`, from `t + 1` to `2t + 3`.
    pub degree: usize,
}

/// The least cost in bits, if there is one `below` the given bits.
pub fn best(tuple: &Tuple, omega: f64, mut below: f64) -> Option<(f64, MinorsChoice)> {
    let (m, t, mut best) = (tuple.m(), tuple.t(), None);
    for a in 0..=tuple.k_prime() / m {
        let (left, floor) = (tuple.k_prime() + 1 - a * m, tuple.reduction_bits(a, omega));
        let mut count = Count { m, n: tuple.n() - a, t, betti: Vec::new() };
        // Each variable that is not guessed can only raise the least degree that solves.
        let mut degree = t + 1;
        for variables in (0..=tuple.most_guessed_variables(a)).rev() {
            let guess = (a * t + variables) as f64 * tuple.symbol_bits();
            while degree <= 2 * t + 3 {
                let unknowns = log2_binomial(left - variables + degree - 1, degree);
                let bits = guess + floor.max(omega * unknowns);
                if bits >= below {
                    break;
                }
                if count.is_solvable(left - variables, degree) {
                    (below, best) = (bits, Some((bits, MinorsChoice { a, variables, degree })));
                    break;
                }
                degree += 1;
            }
        }
    }
    best
}

/// The minors of an `m × n` matrix of generic forms. Below the degree `2t + 4` all their relations
/// are linear, and Lascoux's resolution counts them.
struct Count {
    m: usize,
    n: usize,
    t: usize,
    /// The minors, their relations, the relations among those, and so on, as far as was needed.
    betti: Vec<BigUint>,
}

impl Count {
    /// Whether the count leaves at most one solution.
    fn is_solvable(&mut self, variables: usize, degree: usize) -> bool {
        let Self { m, n, t, .. } = *self;
        for i in self.betti.len()..degree - t {
            let hook = |size: usize, arm| binomial(size + arm, t + i + 1) * binomial(t + i, arm);
            self.betti.push((0..=i).map(|arm| hook(m, arm) * hook(n, i - arm)).sum());
        }
        let monomials = |degree: usize| binomial(variables + degree - 1, degree);
        let term = |i: usize| BigInt::from(&self.betti[i] * monomials(degree - t - 1 - i));
        let equations = (0..degree - t).rev().fold(BigInt::ZERO, |rest, i| term(i) - rest);
        equations + 1 >= BigInt::from(monomials(degree))
    }
}
