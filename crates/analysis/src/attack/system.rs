//! Any of the linear systems of the key recovery.

use std::fmt;

use super::{Method, Plan, Relations, Target, Wedge};
use crate::{
    Rng, Work,
    algebra::{Basis, Field},
    codes::MatrixCode,
    counting::least,
};

/// A linear system that has `m` solutions for a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum System {
    /// A plan, with its equations multiplied by each monomial of degree `b − 1` in the secret basis.
    /// Only a bilinear plan has `b > 1`, which reaches further with the same columns.
    Plan(Plan, usize),
    /// A wedge system.
    Wedge(Wedge),
}

impl System {
    /// Those that reach the target's `c`, cheapest first: each family's least degree with `b ≤ 2` and
    /// the next, and the least wedge systems. The symmetric forms lead, as the plainest evidence.
    pub(crate) fn reaching(target: &Target) -> Vec<Self> {
        let (params, n) = (target.params(), target.n());
        let (q, m, k, c) = (params.q(), params.m(), params.k(), params.c());
        let first = Plan::reaching(params.shape(), c).into_iter().map(|plan| (plan, 1));
        let second = (2..=n - k).filter_map(|checks| {
            let at = |degree| Plan::bilinear(degree, checks, m);
            let is_second_solvable = |degree| at(degree).support_minors(2, c).is_solvable();
            let first = least(2..k + 2, |degree| at(degree).reaches(c));
            least(2..first.unwrap_or(k + 2), is_second_solvable).map(|degree| (at(degree), 2))
        });
        let with_next = |(plan, b): (Plan, _)| [(plan, b), (plan.at(plan.degree + 1), b)];
        let plans = first.chain(second).flat_map(with_next).filter(|it| it.0.dimension() <= k);
        // With `r = 1` the wedge system is the bilinear one.
        let is_wanted = |wedge: &Wedge| params.delta() == 1 && wedge.setting()[0] > 1;
        let wedges = Wedge::solvable(params, is_wanted).map(Self::Wedge);

        let priced = |system: Self| match system {
            Self::Plan(Plan { method: Method::Minors, degree: 2, .. }, _) => (0.0, system),
            _ => (system.work(q, c).bits(), system),
        };
        let systems = plans.map(|(plan, b)| Self::Plan(plan, b)).chain(wedges);
        let mut systems: Vec<_> = systems.map(priced).collect();
        systems.sort_by(|a, b| a.0.total_cmp(&b.0));
        systems.into_iter().map(|(_, system)| system).collect()
    }

    /// The largest `c` that the count allows, or 0: the prediction that the estimator relies on.
    pub fn reach(&self) -> usize {
        match *self {
            Self::Plan(plan, 1) => plan.reach(),
            // The count holds only up to the least degree that solves.
            Self::Plan(plan, b) => {
                let lower = Self::Plan(plan, b - 1).reach();
                let is_beyond = |c| !plan.support_minors(b, c).is_solvable();
                least(lower + 1..self.words(0) + 1, is_beyond).map_or(lower, |beyond| beyond - 1)
            }
            Self::Wedge(wedge) => wedge.reach(),
        }
    }

    /// The cost `unknowns^ω`, in bits.
    pub fn bits(&self, omega: f64) -> f64 {
        match *self {
            Self::Plan(plan, 1) => plan.bits(omega),
            Self::Plan(plan, b) => plan.support_minors(b, 0).dense_bits(omega),
            Self::Wedge(wedge) => wedge.dense_bits(omega),
        }
    }

    /// The codewords that the system has to work with.
    pub(crate) fn words(&self, c: usize) -> usize {
        match self {
            Self::Plan(plan, _) => (plan.dimension() * plan.m).saturating_sub(c),
            Self::Wedge(wedge) => wedge.parent_dimension().saturating_sub(c),
        }
    }

    pub(crate) fn work(&self, q: usize, c: usize) -> Work {
        match *self {
            Self::Plan(plan, 1) => plan.work(q, c),
            Self::Plan(plan, b) => plan.support_minors(b, c).work(q),
            Self::Wedge(wedge) => wedge.work(q, self.words(c)),
        }
    }

    /// As [`Plan::solve`].
    pub(crate) fn solve(&self, code: &MatrixCode, k: usize, rng: &mut Rng) -> Relations {
        match self {
            Self::Plan(plan, _) => self.solve_window(&plan.window(code, k), rng),
            Self::Wedge(_) => self.solve_window(code, rng),
        }
    }

    /// The number of solutions for a random code of a key's size.
    pub(crate) fn solve_control(&self, target: &Target, rng: &mut Rng) -> usize {
        let (params, words) = (target.params(), self.words(target.params().c()));
        let n = if let Self::Plan(plan, _) = self { plan.length() } else { target.n() };
        let window = MatrixCode::random(params.q(), params.m(), n, words, rng);
        self.solve_window(&window.expect("a window is not full"), rng).dimension()
    }

    fn solve_window(&self, window: &MatrixCode, rng: &mut Rng) -> Relations {
        match *self {
            Self::Plan(plan, 1) => plan.solve_window(window, rng),
            Self::Plan(plan, b) => plan.solve_bilinear(b, window),
            Self::Wedge(wedge) => wedge.solve(window),
        }
    }

    /// A basis of `L` that is equivalent to the secret one, if the code's solutions are a key's.
    pub(crate) fn secret_basis(
        &self,
        relations: &Relations,
        code: &MatrixCode,
        field: Field,
        rng: &mut Rng,
    ) -> Option<Basis> {
        match self {
            Self::Plan(..) => relations.field_basis(field, rng),
            Self::Wedge(wedge) => wedge.secret_basis(relations, code, field, rng),
        }
    }
}

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Plan(plan, 1) => write!(f, "{}, {plan}", plan.method),
            Self::Plan(plan, b) => {
                write!(
                    f,
                    "bilinear, b = {b}, degree {}, {}",
                    plan.degree,
                    plan.support_minors(b, 0)
                )
            }
            Self::Wedge(wedge) => write!(f, "wedge, {wedge}"),
        }
    }
}
