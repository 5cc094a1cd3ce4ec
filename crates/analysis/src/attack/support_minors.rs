//! Support minors: the linear system behind both the bilinear key recovery and algebraic decoding.
//!
//! A matrix whose entries are linear forms in `x` has rank `r` at the `x` that is sought. Let `p_T`
//! be the minor, on the `r` columns `T`, of a basis of its row space. Then
//! `Σ_(j ∈ J) ±y_j(x)·p_(J∖j) = 0` for each row `y` and each `r + 1` columns `J`. Multiplied by every
//! monomial of degree `b − 1` in `x`, these are linear in the products of a monomial and a minor.

use std::{collections::BTreeMap, fmt};

use itertools::{Itertools, iproduct};
use num_bigint::{BigInt, BigUint};

use super::{Relations, monomials::Monomials};
use crate::{
    Work,
    algebra::{BaseField, Matrix},
    counting::{abridged, approximate, binomial, least, log2_binomial},
};

/// Where the `x` that is sought lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Domain {
    /// In `F_2`, where `x² = x`.
    Binary,
    /// In a larger `F_q`.
    Base,
    /// In `L`, as a secret basis does. Its conjugates make one solution for each variable.
    Extension,
}

/// The size of a support-minors system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SupportMinors {
    pub(crate) domain: Domain,
    /// The linear variables `x`.
    pub variables: usize,
    /// The rows of the matrix of linear forms.
    pub rows: usize,
    /// Its columns, which are more than the rank.
    pub columns: usize,
    /// Its rank at the solution.
    pub rank: usize,
    /// The degree in `x`, from 1 to `rank + 1`.
    pub b: usize,
}

impl Domain {
    /// The base field of this size.
    pub fn base(q: u64) -> Self {
        if q == 2 { Self::Binary } else { Self::Base }
    }
}

impl SupportMinors {
    /// The paper's `U_b`.
    fn unknowns(&self) -> BigUint {
        binomial(self.columns, self.rank) * (self.monomials(self.b) - u8::from(self.is_binary()))
    }

    /// The paper's `U_b − E_b`, or zero: the solutions that a random matrix of forms should leave.
    pub(crate) fn predicted_solutions(&self) -> BigUint {
        let term = |i| {
            let relations = binomial(self.columns, self.rank + i) * binomial(self.rows + i - 1, i);
            BigInt::from(relations * self.monomials(self.b - i))
        };
        let terms = 1..=self.b.min(self.columns - self.rank);
        let equations = terms.rev().fold(BigInt::ZERO, |rest, i| term(i) - rest);
        (BigInt::from(self.unknowns()) - equations).to_biguint().unwrap_or_default()
    }

    /// Whether the count leaves no more solutions than the one sought accounts for.
    ///
    /// The estimator asks this millions of times. So the count is first made in floats, as a share
    /// of its first term, and in integers only if rounding could change the answer.
    pub(crate) fn is_solvable(&self) -> bool {
        if self.rows <= self.rank {
            return false;
        }
        let (mut sum, mut magnitude, mut monomials) = (1.0, 1.0, 1.0);
        for (i, growth) in (1..=self.b).rev().zip(self.growth()) {
            let rise = (self.columns + 1).saturating_sub(self.rank + i) * (self.rows + i - 1);
            let ratio = rise as f64 / (((self.rank + i) * i) as f64 * growth);
            (sum, magnitude) = (1.0 - ratio * sum, 1.0 + ratio * magnitude);
            monomials *= growth;
        }
        let sought = if self.domain == Domain::Extension { self.variables } else { 1 };
        let per_minor = sought as f64 / log2_binomial(self.columns, self.rank).exp2();
        let allowed = (per_minor + f64::from(self.is_binary())) / monomials;
        let rounding = 1e-15 * self.b as f64 * magnitude + 1e-6 * allowed;
        if (sum - allowed).abs() > rounding {
            return sum < allowed;
        }
        self.predicted_solutions() <= sought.into()
    }

    /// The same system on as few columns as leave it solvable, if it is.
    pub(crate) fn narrowest(self) -> Option<Self> {
        let at = |columns| Self { columns, ..self };
        let fewer = || least(self.rank + 1..self.columns, |columns| at(columns).is_solvable());
        self.is_solvable().then(|| fewer().map_or(self, at))
    }

    /// As few rows as leave the system solvable, if it is.
    pub(crate) fn fewest_rows(self) -> Option<usize> {
        let fewer = || least(1..self.rows, |rows| Self { rows, ..self }.is_solvable());
        self.is_solvable().then(|| fewer().unwrap_or(self.rows))
    }

    /// The cost in bits of dense elimination, `U^ω`.
    pub(crate) fn dense_bits(&self, omega: f64) -> f64 {
        omega * self.log2_unknowns()
    }

    /// The cost in bits of a sparse solver: `U²` times the terms in an equation.
    pub(crate) fn sparse_bits(&self) -> f64 {
        self.log2_terms() + 2.0 * self.log2_unknowns()
    }

    /// The cheaper of the two.
    pub(crate) fn bits(&self, omega: f64) -> f64 {
        let unknowns = self.log2_unknowns();
        (omega * unknowns).min(self.log2_terms() + 2.0 * unknowns)
    }

    fn log2_terms(&self) -> f64 {
        (self.variables as f64 * (self.rank + 1) as f64).log2()
    }

    fn log2_unknowns(&self) -> f64 {
        let monomials = match self.domain {
            Domain::Binary => match self.growth().product::<f64>() {
                count if count.is_finite() => (count - 1.0).log2(),
                _ => self.growth().map(f64::log2).sum(),
            },
            _ => log2_binomial(self.variables + self.b - 1, self.b),
        };
        monomials + log2_binomial(self.columns, self.rank)
    }

    fn is_binary(&self) -> bool {
        self.domain == Domain::Binary
    }

    /// The monomials of this degree, or over `F_2` the square-free ones up to it.
    fn monomials(&self, degree: usize) -> BigUint {
        match self.domain {
            Domain::Binary => (0..=degree).map(|j| binomial(self.variables, j)).sum(),
            _ => binomial(self.variables + degree - 1, degree),
        }
    }

    /// The factor by which [`Self::monomials`] grows at each degree from 1 to `b`.
    fn growth(&self) -> impl Iterator<Item = f64> {
        (1..=self.b).scan(1.0, |top_share: &mut f64, degree| {
            if !self.is_binary() {
                return Some((self.variables + degree - 1) as f64 / degree as f64);
            }
            let new = *top_share * (self.variables + 1).saturating_sub(degree) as f64;
            *top_share = new / (degree as f64 + new);
            Some(1.0 + new / degree as f64)
        })
    }

    /// What [`Self::solve`] takes.
    pub(crate) fn work(&self, q: usize) -> Work {
        let multiples = binomial(self.columns, self.rank + 1) * self.monomials(self.b - 1);
        Work::elimination(q, approximate(&(multiples * self.rows)), approximate(&self.unknowns()))
    }

    /// Solves the system by dense elimination. `form(row, column, variable)` is a coefficient.
    pub(crate) fn solve(&self, q: usize, form: impl Fn(usize, usize, usize) -> u8) -> Relations {
        let Monomials { count, multiples } = match self.domain {
            Domain::Binary => Monomials::square_free(self.variables, self.b),
            _ => Monomials::homogeneous(self.variables, self.b),
        };
        let first_unknown: BTreeMap<Vec<usize>, usize> =
            (0..self.columns).combinations(self.rank).zip((0..).step_by(count)).collect();
        let unknowns = first_unknown.len() * count;

        let (field, mut system) = (BaseField::of(q), Matrix::zero(q, 0, unknowns));
        for columns in (0..self.columns).combinations(self.rank + 1) {
            let mut equations = Matrix::zero(q, self.rows * multiples.len(), unknowns);
            for (place, &j) in columns.iter().enumerate() {
                let others = columns.iter().copied().filter(|&other| other != j).collect_vec();
                let first = first_unknown[&others];
                for (row, x) in iproduct!(0..self.rows, 0..self.variables) {
                    let coefficient = field.signed(place, form(row, j, x));
                    for (equation, products) in (row * multiples.len()..).zip(&multiples) {
                        equations.add_at(equation, first + products[x], coefficient);
                    }
                }
            }
            system.append(&equations);
        }
        let slice = |(first, products): (&usize, &Vec<_>)| {
            products.iter().map(|product| first + product).collect()
        };
        let slices = iproduct!(first_unknown.values(), &multiples).map(slice).collect();
        Relations { solutions: system.kernel(), slices }
    }
}

impl fmt::Display for SupportMinors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} columns, {} unknowns", self.columns, abridged(&self.unknowns()))
    }
}
