//! The generic attacks on MinRank (section VI-B).

use std::fmt;

use num_bigint::{BigInt, BigUint};

use super::{Omega, Tuple};
use crate::counting::{binomial, log2};

/// An algorithm for MinRank.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Solver {
    /// The kernel attack.
    Kernel,
    /// Support minors.
    SupportMinors,
}

impl Solver {
    /// Both.
    pub const ALL: [Self; 2] = [Self::Kernel, Self::SupportMinors];
}

impl fmt::Display for Solver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Kernel { "kernel" } else { "support minors" })
    }
}

/// What is guessed before the solver runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Nothing.
    Plain,
    /// `a` columns.
    Hybrid,
    /// `h` dimensions of the support.
    Subsupport,
    /// Both of those.
    Both,
}

impl Form {
    /// All four.
    pub const ALL: [Self; 4] = [Self::Plain, Self::Hybrid, Self::Subsupport, Self::Both];
}

/// The parameters of a decoding attack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    /// The columns guessed.
    pub a: usize,
    /// The degree of support minors. The kernel attack has none.
    pub b: Option<usize>,
    /// The dimensions of the support guessed.
    pub h: usize,
}

/// The instance `MinRank(q, m, n, K, r)`.
#[derive(Clone, Copy)]
pub struct MinRank {
    q: u64,
    m: usize,
    n: usize,
    matrices: usize,
    r: usize,
}

impl MinRank {
    /// Decoding the public code: the ciphertext is one more matrix.
    pub fn of(tuple: &Tuple) -> Self {
        let (m, n) = (tuple.m(), tuple.n());
        Self { q: tuple.q(), m, n, matrices: tuple.k_prime() + 1, r: tuple.t() }
    }

    /// The least cost in bits, if there is one `below` the given bits.
    pub fn best(
        &self,
        solver: Solver,
        form: Form,
        omega: Omega,
        mut below: f64,
    ) -> Option<(f64, Choice)> {
        let Self { m, n, matrices, r, .. } = *self;
        let columns =
            if matches!(form, Form::Hybrid | Form::Both) { matrices.div_ceil(m) } else { 1 };
        let dimensions = if matches!(form, Form::Subsupport | Form::Both) { r } else { 1 };
        // Only the combined form is minimised over `b`. The others take the least that works.
        let degrees = if form == Form::Both { usize::MAX } else { 1 };
        let mut best = None;
        for h in 0..dimensions {
            // Large `a` tends to be best, and so spares the most work if it is tried first.
            for a in (0..columns).rev() {
                let guess = self.symbol_bits() * (h * (n - r) + a * (r - h)) as f64;
                if guess >= below {
                    continue;
                }
                let smaller = Self { n: n - h - a, matrices: matrices - a * m, r: r - h, ..*self };
                let costs = match solver {
                    Solver::Kernel => vec![(smaller.kernel(omega), None)],
                    Solver::SupportMinors => {
                        let costs = smaller.support_minors(omega, below - guess).take(degrees);
                        costs.map(|(bits, b)| (bits, Some(b))).collect()
                    }
                };
                for (bits, b) in costs {
                    if guess + bits < below {
                        below = guess + bits;
                        best = Some((below, Choice { a, b, h }));
                    }
                }
            }
        }
        best
    }

    fn symbol_bits(&self) -> f64 {
        (self.q as f64).log2()
    }

    fn kernel(&self, omega: Omega) -> f64 {
        let guessed = self.r * self.matrices.div_ceil(self.m);
        self.symbol_bits() * guessed as f64 + omega.value() * (self.matrices as f64).log2()
    }

    /// The cost at each `b` with `U_b − 1 ≤ E_b`, until `U_b` alone rules out a cost `below`.
    ///
    /// Let `M_j` count the monomials of degree `j` in `K` variables, or for `q = 2` the square-free
    /// ones up to degree `j`. Then both of the paper's `E_b` are `Σ_i ±A_i·M_(b−i)`, where
    /// `A_i = C(n, r+i)·C(m+i−1, i)`.
    fn support_minors(self, omega: Omega, below: f64) -> impl Iterator<Item = (f64, usize)> {
        let Self { q, m, n, matrices, r } = self;
        let minors = binomial(n, r);
        let (mut relations, mut monomials) = (vec![minors.clone()], vec![BigUint::from(1u8)]);
        let mut of_degree = BigUint::from(1u8);
        let sizes = (1..r + 2).map_while(move |b| {
            of_degree *= if q == 2 { (matrices + 1).saturating_sub(b) } else { matrices + b - 1 };
            of_degree /= b;
            monomials.push(if q == 2 { &monomials[b - 1] + &of_degree } else { of_degree.clone() });
            let unknowns = &minors * (&monomials[b] - u8::from(q == 2));
            if 2.0 * log2(&unknowns) - 1.0 >= below {
                return None;
            }
            let rise = (n + 1).saturating_sub(r + b) * (m + b - 1);
            relations.push(&relations[b - 1] * rise / ((r + b) * b));
            let term = |i: usize| BigInt::from(&relations[i] * &monomials[b - i]);
            let equations = (1..=b).rev().fold(BigInt::ZERO, |rest, i| term(i) - rest);
            Some((b, equations.to_biguint().unwrap_or_default(), unknowns))
        });
        sizes.filter(|(_, equations, unknowns)| equations + 1u8 >= *unknowns).map(
            move |(b, e, u)| {
                let dense = (omega.value() - 1.0) * log2(&u);
                let sparse = (matrices as f64 * (r + 1) as f64).log2() + log2(&u);
                (log2(&e) + dense.min(sparse), b)
            },
        )
    }
}
