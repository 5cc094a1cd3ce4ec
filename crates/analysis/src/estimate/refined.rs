//! The cheaper ways to run an attack that the paper's formulas leave out.

use std::{fmt, ops::RangeInclusive};

use super::{Attack, Choice, Cost, Form, Omega, Setting, Solver, Tuple};
use crate::{
    attack::{Domain, Method, Plan, Shape, SupportMinors},
    counting::least,
};

/// A cheaper way to run an [`Attack`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refinement {
    /// Guessing `a` columns, and then every variable that is left.
    GuessedVariables,
    /// Support minors on fewer columns, after guessing `a` columns and some variables.
    FewerColumns,
    /// The bilinear key recovery, with a sparse solver.
    SparseRecovery,
    /// The bilinear key recovery at a degree `b ≥ 2`, with the cheaper solver.
    HigherDegreeRecovery,
}

/// A refinement at its best.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Refined {
    /// The refinement.
    pub refinement: Refinement,
    /// Its cost, under the attack that it refines.
    pub cost: Cost,
    /// The variables guessed.
    pub variables: usize,
    /// The system solved, if there is one.
    pub system: Option<SupportMinors>,
}

impl fmt::Display for Refinement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::GuessedVariables => "exhaustive search, hybrid",
            Self::FewerColumns => "support minors, guessed variables and fewer columns",
            Self::SparseRecovery => "key recovery, bilinear, sparse",
            Self::HigherDegreeRecovery => "key recovery, bilinear, higher degree",
        })
    }
}

impl Refinement {
    /// Every refinement.
    pub const ALL: &[Self] = &[
        Self::GuessedVariables,
        Self::FewerColumns,
        Self::SparseRecovery,
        Self::HigherDegreeRecovery,
    ];

    /// The least cost, if there is one `below` the given bits.
    pub(crate) fn best(self, tuple: &Tuple, omega: Omega, below: f64) -> Option<Refined> {
        let best = match self {
            Self::GuessedVariables => guessed_variables(tuple, omega),
            Self::FewerColumns => fewer_columns(tuple, omega, below),
            _ => self.recovery(tuple, omega.value(), below),
        };
        best.filter(|best| best.cost.bits < below)
    }

    fn recovery(self, tuple: &Tuple, omega: f64, mut below: f64) -> Option<Refined> {
        let (m, mut best) = (tuple.m(), None);
        for d in tuple.c() / m + 1..=tuple.k() {
            let widest =
                Plan::bilinear(d + 1, tuple.n() - tuple.k(), m).support_minors(1, tuple.c());
            let found = match self {
                Self::SparseRecovery => cheapest(widest, 1..=1, SupportMinors::sparse_bits, below),
                _ => {
                    // Where the first degree solves, the count of the second means nothing.
                    let columns = widest.narrowest().map_or(widest.columns, |it| it.columns - 1);
                    let unsolved = SupportMinors { columns, ..widest };
                    cheapest(unsolved, 2..=d + 1, |system| system.bits(omega), below)
                }
            };
            let Some((bits, system)) = found else { continue };
            let setting = Setting::Recovery(Plan::bilinear(d + 1, system.columns - d, m));
            let cost = Cost { attack: Attack::KeyRecovery(Method::Bilinear), bits, setting };
            best = Some(Refined { refinement: self, cost, variables: 0, system: Some(system) });
            below = bits;
        }
        best
    }
}

/// A column costs `t` symbols and saves `m`, so as many are guessed as leave a variable.
fn guessed_variables(tuple: &Tuple, omega: Omega) -> Option<Refined> {
    let (a, variables) = (tuple.k_prime() / tuple.m(), tuple.k_prime() % tuple.m());
    let symbols = |count: usize| count as f64 * tuple.symbol_bits();
    let rank_tests = symbols(variables) + omega.value() * (tuple.t() as f64).log2();
    let bits = symbols(a * tuple.t()) + rank_tests.max(tuple.reduction_bits(a, omega.value()));
    let setting = Setting::Decoding(Choice { a, b: None, h: 0 });
    let cost = Cost { attack: Attack::Exhaustive, bits, setting };
    (a > 0).then_some(Refined {
        refinement: Refinement::GuessedVariables,
        cost,
        variables,
        system: None,
    })
}

fn fewer_columns(tuple: &Tuple, omega: Omega, mut below: f64) -> Option<Refined> {
    let (m, t, domain, mut best) = (tuple.m(), tuple.t(), Domain::base(tuple.q()), None);
    // Large `a` tends to be best, and so spares the most work if it is tried first.
    for a in (0..=tuple.k_prime() / m).rev() {
        let (left, floor) = (tuple.k_prime() + 1 - a * m, tuple.reduction_bits(a, omega.value()));
        let guess = |variables: usize| (a * t + variables) as f64 * tuple.symbol_bits();
        let solve = |guessed: usize, below: f64| {
            let variables = left - guessed;
            let widest =
                SupportMinors { domain, variables, rows: m, columns: tuple.n() - a, rank: t, b: 1 };
            cheapest(widest, 1..=t + 1, |system| system.bits(omega.value()).max(floor), below)
        };
        let most = tuple.most_guessed_variables(a);
        if solve(most, below - guess(0)).is_none() {
            continue;
        }
        for variables in 0..=most {
            let Some((bits, system)) = solve(variables, below - guess(variables)) else { continue };
            below = guess(variables) + bits;
            let attack = Attack::Decoding(Solver::SupportMinors, Form::Hybrid);
            let setting = Setting::Decoding(Choice { a, b: Some(system.b), h: 0 });
            let (cost, system) = (Cost { attack, bits: below, setting }, Some(system));
            best = Some(Refined { refinement: Refinement::FewerColumns, cost, variables, system });
        }
    }
    best
}

/// The cheapest solvable system on at most the columns of `widest`, if one costs `below` the bits.
///
/// Past the least degree that solves, the count means nothing. The bisection never sees that, as
/// degrees are tried upwards and such a system costs more than one already found.
fn cheapest(
    widest: SupportMinors,
    degrees: RangeInclusive<usize>,
    bits: impl Fn(&SupportMinors) -> f64,
    mut below: f64,
) -> Option<(f64, SupportMinors)> {
    let mut best = None;
    for b in degrees {
        let Some(system) = widest_below(SupportMinors { b, ..widest }, &bits, below) else { break };
        if let Some(system) = system.narrowest() {
            below = bits(&system);
            best = Some((below, system));
        }
    }
    best
}

/// The system on as many of its columns as cost `below` the bits.
fn widest_below(
    system: SupportMinors,
    bits: impl Fn(&SupportMinors) -> f64,
    below: f64,
) -> Option<SupportMinors> {
    let at = |columns| SupportMinors { columns, ..system };
    let dear = least(system.rank + 1..system.columns + 1, |columns| bits(&at(columns)) >= below);
    Some(at(dear.map_or(system.columns, |dear| dear - 1))).filter(|it| it.columns > it.rank)
}

/// The largest `c` that a bilinear system of any degree reaches for less than `bits`, or else
/// `reached`, which is what other attacks are known to reach.
pub(crate) fn recovery_reach(shape: Shape, omega: Omega, bits: f64, mut reached: usize) -> usize {
    let (Shape { m, n, k }, cost) = (shape, |system: &SupportMinors| system.bits(omega.value()));
    for d in (1..=k).rev() {
        for b in 1..=d + 1 {
            if d * m <= reached + 1 {
                return reached;
            }
            let widest = Plan::bilinear(d + 1, n - k, m).support_minors(b, reached + 1);
            let Some(system) = widest_below(widest, cost, bits) else { break };
            if let Some(rows) = system.fewest_rows() {
                reached = d * m - rows;
            }
        }
    }
    reached
}
