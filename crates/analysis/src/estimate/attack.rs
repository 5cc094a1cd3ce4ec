//! Each attack, and its cost at its best setting.

use std::{cell::Cell, fmt};

use itertools::iproduct;

use super::{Choice, Form, MinRank, MinorsChoice, Omega, Solver, Tuple, minors};
use crate::attack::{Method, Plan, Wedge};

/// An attack that the estimator prices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attack {
    /// Decoding as a MinRank instance (section VI-B).
    Decoding(Solver, Form),
    /// Generator completion on `k + 1` columns (Corollary VI.5).
    CompletionToDistinguish,
    /// Generator completion on all columns (Theorem VI.4).
    CompletionToRecover,
    /// Trying all `q^k'` codewords. The paper leaves it out, and it wins only for tiny `k'`.
    Exhaustive,
    /// The key recovery of [`crate::attack`], which the paper does not have.
    KeyRecovery(Method),
    /// The key recovery by a [`Wedge`] system, for `δ = 1`.
    Wedge,
    /// Decoding by the minors modelling of MinRank, after guessing columns and variables.
    MinorsModelling,
}

impl Attack {
    /// Every attack, the paper's first.
    pub fn all() -> Vec<Self> {
        let decoding = iproduct!(Solver::ALL, Form::ALL).map(|(s, form)| Self::Decoding(s, form));
        let completion = [Self::CompletionToDistinguish, Self::CompletionToRecover];
        let recovery = [Method::Minors, Method::Bilinear].map(Self::KeyRecovery);
        let others = [Self::Wedge, Self::MinorsModelling];
        decoding.chain(completion).chain([Self::Exhaustive]).chain(recovery).chain(others).collect()
    }

    /// Whether the paper considers it.
    pub fn is_in_paper(self) -> bool {
        matches!(
            self,
            Self::Decoding(..) | Self::CompletionToDistinguish | Self::CompletionToRecover
        )
    }

    /// The least cost, if there is one `below` the given bits.
    pub(crate) fn cost(self, tuple: &Tuple, omega: Omega, below: f64) -> Option<Cost> {
        let completion = |columns: usize| {
            let entries = tuple.c() as f64 * (tuple.m() * columns) as f64;
            (entries * tuple.symbol_bits(), Setting::None)
        };
        let (bits, setting) = match self {
            Self::Decoding(solver, form) => {
                let (bits, choice) = MinRank::of(tuple).best(solver, form, omega, below)?;
                (bits, Setting::Decoding(choice))
            }
            Self::CompletionToDistinguish => completion(1),
            Self::CompletionToRecover => completion(tuple.n() - tuple.k()),
            Self::Exhaustive => (tuple.k_prime() as f64 * tuple.symbol_bits(), Setting::None),
            Self::KeyRecovery(method) => {
                let plans = Plan::reaching(tuple.shape(), tuple.c());
                let plan = plans.into_iter().find(|plan| plan.method == method)?;
                (plan.bits(omega.value()), Setting::Recovery(plan))
            }
            Self::Wedge => {
                let wedge = cheapest_wedge(tuple, omega.value(), below)?;
                (wedge.bits(omega.value()), Setting::Wedge(wedge))
            }
            Self::MinorsModelling => {
                let (bits, choice) = minors::best(tuple, omega.value(), below)?;
                (bits, Setting::Minors(choice))
            }
        };
        (bits < below).then_some(Cost { attack: self, bits, setting })
    }
}

fn cheapest_wedge(tuple: &Tuple, omega: f64, below: f64) -> Option<Wedge> {
    let below = &Cell::new(below);
    let is_cheaper = |wedge: &Wedge| wedge.bits(omega) < below.get();
    let records = (tuple.delta() == 1).then(|| Wedge::solvable(tuple, is_cheaper));
    records?.inspect(|wedge| below.set(wedge.bits(omega))).last()
}

impl fmt::Display for Attack {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Decoding(solver, Form::Plain) => write!(f, "{solver}"),
            Self::Decoding(solver, Form::Hybrid) => write!(f, "{solver}, hybrid"),
            Self::Decoding(solver, Form::Subsupport) => write!(f, "{solver}, subsupport"),
            Self::Decoding(solver, Form::Both) => write!(f, "{solver}, hybrid and subsupport"),
            Self::CompletionToDistinguish => f.write_str("generator completion, to distinguish"),
            Self::CompletionToRecover => f.write_str("generator completion, to recover"),
            Self::Exhaustive => f.write_str("exhaustive search"),
            Self::KeyRecovery(method) => write!(f, "key recovery, {method}"),
            Self::Wedge => f.write_str("key recovery, wedge"),
            Self::MinorsModelling => f.write_str("minors modelling"),
        }
    }
}

/// How an attack is best set up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    /// It has nothing to choose.
    None,
    /// The best `(a, b, h)`.
    Decoding(Choice),
    /// The smallest system that reaches the set's `c`.
    Recovery(Plan),
    /// The cheapest wedge system that the set's `k'` words solve.
    Wedge(Wedge),
    /// The best guesses and degree.
    Minors(MinorsChoice),
}

/// An attack at its best.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cost {
    /// The attack.
    pub attack: Attack,
    /// The logarithm of its cost.
    pub bits: f64,
    /// How to get that cost.
    pub setting: Setting,
}

impl Cost {
    /// The bits as the paper's tables give them: to one decimal, and then rounded up.
    pub fn rounded_as_in_paper(&self) -> f64 {
        ((self.bits * 10.0).round() / 10.0).ceil()
    }
}
