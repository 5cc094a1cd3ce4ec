//! A plan at any degree `b` in the secret basis.

use std::fmt;

use super::{Method, Plan, Relations, SupportMinors};
use crate::{Rng, Work, codes::MatrixCode, counting::least};

/// A plan whose equations are multiplied by each monomial of degree `b − 1` in the secret basis.
/// Only a bilinear plan has `b > 1`, which reaches further with the same columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct System {
    pub plan: Plan,
    pub b: usize,
}

impl System {
    /// For each family with `b ≤ 2` and at most `checks` redundant columns, the least that reaches `c`.
    pub fn reaching(m: usize, k: usize, checks: usize, c: usize) -> Vec<Self> {
        let first = Plan::reaching_within(m, k, checks, c).into_iter().map(Self::from);
        let second = (2..=checks).filter_map(|checks| {
            let at = |degree| Self { plan: Plan::bilinear(degree, checks, m), b: 2 };
            let is_second_solvable = |degree| at(degree).support_minors(c).is_solvable();
            let first = least(2..k + 2, |degree| at(degree).plan.reaches(c));
            least(2..first.unwrap_or(k + 2), is_second_solvable).map(at)
        });
        first.chain(second).collect()
    }

    fn support_minors(&self, c: usize) -> SupportMinors {
        self.plan.support_minors(self.b, c)
    }

    /// The largest `c` that the count allows, or 0.
    pub fn reach(&self) -> usize {
        let most = self.plan.dimension() * self.plan.m;
        let is_beyond = |c| !self.support_minors(c).is_solvable();
        match self.b {
            1 => self.plan.reach(),
            // The count holds only up to the least degree that solves.
            b => {
                let lower = Self { b: b - 1, ..*self }.reach();
                least(lower + 1..most + 1, is_beyond).map_or(lower, |beyond| beyond - 1)
            }
        }
    }

    pub fn work(&self, q: usize, c: usize) -> Work {
        if self.b == 1 { self.plan.work(q, c) } else { self.support_minors(c).work(q) }
    }

    /// As [`Plan::solve`].
    pub fn solve(&self, code: &MatrixCode, k: usize, rng: &mut Rng) -> Relations {
        self.solve_window(&self.plan.window(code, k), rng)
    }

    /// As [`Plan::solve_window`].
    pub fn solve_window(&self, window: &MatrixCode, rng: &mut Rng) -> Relations {
        match self.plan.method {
            Method::Minors => self.plan.solve_window(window, rng),
            Method::Bilinear => self.plan.solve_bilinear(self.b, window),
        }
    }
}

impl From<Plan> for System {
    fn from(plan: Plan) -> Self {
        Self { plan, b: 1 }
    }
}

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { plan, b } = self;
        match b {
            1 => write!(f, "{}, {plan}", plan.method),
            _ => write!(f, "bilinear, b = {b}, degree {}, {}", plan.degree, self.support_minors(0)),
        }
    }
}
