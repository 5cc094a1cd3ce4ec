//! The cost of each attack on a parameter set (sections VI and VII), for any prime power `q`.
//!
//! Each [`Attack`] is priced as the paper or `docs/security.md` states it, and each
//! [`Refinement`] beside them. Whether a system has enough equations is decided exactly. As in the
//! paper, a cost is its formula with no hidden constant.
//!
//! ```
//! use lgs_analysis::{Job, estimate::{Estimate, Omega}};
//!
//! let estimate = Estimate::new(&"q2m38k30".parse()?, Omega::PAPER, &Job::default())?;
//! assert_eq!(format!("{:.1}", estimate.paper().bits), "130.9");
//! assert!(estimate.least().bits < 23.0);
//! # Ok::<(), lgs_analysis::Error>(())
//! ```

mod minrank;
pub mod published;
mod refined;
mod tuple;

use std::{fmt, ptr, str::FromStr};

use itertools::iproduct;
use rayon::prelude::*;

use crate::{
    Error, Job, Result, Work,
    attack::{Method, Plan},
    error::require,
};
pub(crate) use minrank::MinRank;
pub use minrank::{Choice, Form, Solver};
pub(crate) use refined::recovery_reach;
pub use refined::{Refined, Refinement};
pub use tuple::Tuple;

/// The exponent of linear algebra, from 2 to 3.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Omega(f64);

impl Omega {
    /// The paper's 2.38.
    pub const PAPER: Self = Self(2.38);

    /// Checks the range.
    pub fn new(value: f64) -> Result<Self> {
        require((2.0..=3.0).contains(&value), "omega must be a number from 2 to 3")?;
        Ok(Self(value))
    }

    /// The exponent.
    pub fn value(self) -> f64 {
        self.0
    }
}

impl FromStr for Omega {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::new(text.trim().parse().unwrap_or(f64::NAN))
    }
}

impl fmt::Display for Omega {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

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
}

impl Attack {
    /// Every attack, the paper's first.
    pub fn all() -> Vec<Self> {
        let decoding = iproduct!(Solver::ALL, Form::ALL).map(|(s, form)| Self::Decoding(s, form));
        let completion = [Self::CompletionToDistinguish, Self::CompletionToRecover];
        let recovery = [Method::Minors, Method::Bilinear].map(Self::KeyRecovery);
        decoding.chain(completion).chain([Self::Exhaustive]).chain(recovery).collect()
    }

    /// Whether the paper considers it.
    pub fn is_in_paper(self) -> bool {
        !matches!(self, Self::Exhaustive | Self::KeyRecovery(_))
    }

    fn cost(self, tuple: &Tuple, omega: Omega) -> Option<Cost> {
        let completion = |columns: usize| {
            let entries = tuple.c() as f64 * (tuple.m() * columns) as f64;
            (entries * tuple.symbol_bits(), Setting::None)
        };
        let (bits, setting) = match self {
            Self::Decoding(solver, form) => {
                let (bits, choice) = MinRank::of(tuple).best(solver, form, omega, f64::INFINITY)?;
                (bits, Setting::Decoding(choice))
            }
            Self::CompletionToDistinguish => completion(1),
            Self::CompletionToRecover => completion(tuple.m() - tuple.k()),
            Self::Exhaustive => (tuple.k_prime() as f64 * tuple.symbol_bits(), Setting::None),
            Self::KeyRecovery(method) => {
                let plans = Plan::reaching(tuple.shape(), tuple.c());
                let plan = plans.into_iter().find(|plan| plan.method == method)?;
                (plan.bits(omega.0), Setting::Recovery(plan))
            }
        };
        Some(Cost { attack: self, bits, setting })
    }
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

/// The costs of all attacks on one tuple.
#[derive(Clone, Debug)]
pub struct Estimate {
    costs: Vec<Cost>,
    refined: Vec<Refined>,
}

impl Estimate {
    /// Prices every attack.
    pub fn new(tuple: &Tuple, omega: Omega, job: &Job) -> Result<Self> {
        job.admit(Self::work(tuple))?;
        let attacks = Attack::all();
        let step = job.steps(attacks.len() + Refinement::ALL.len());
        let costs = attacks.into_par_iter().map(|attack| attack.cost(tuple, omega));
        let refined = Refinement::ALL.par_iter().map(|it| it.best(tuple, omega, f64::INFINITY));
        Ok(Self {
            costs: costs.inspect(|_| step()).flatten().collect(),
            refined: refined.inspect(|_| step()).flatten().collect(),
        })
    }

    /// Prices every attack on each tuple. The job's limit is for all of them together.
    pub fn each(tuples: &[Tuple], omega: Omega, job: &Job) -> Result<Vec<Self>> {
        job.admit(tuples.iter().map(Self::work).sum())?;
        let (step, silent) = (job.steps(tuples.len()), &job.silent());
        tuples.par_iter().map(|tuple| Self::new(tuple, omega, silent)).inspect(|_| step()).collect()
    }

    /// The sums of support minors for each `(a, b)` and a few `h`, and the bisections over plans.
    fn work(tuple: &Tuple) -> Work {
        let [m, k, t] = [tuple.m(), tuple.k(), tuple.t()].map(|size| size as f64);
        let product = 50.0 + (t * m.log2() / 32.0).powi(2);
        let binomial = k.min(m - k) * (30.0 + m / 16.0);
        Work::operations(k * t * t * product + 2.0 * (m - k) * (k + 1.0).log2() * binomial)
    }

    /// One attack's cost, if it applies.
    pub fn cost(&self, attack: Attack) -> Option<&Cost> {
        self.costs.iter().find(|cost| cost.attack == attack)
    }

    /// One refinement's cost, if it applies.
    pub fn refined(&self, refinement: Refinement) -> Option<&Refined> {
        self.refined.iter().find(|refined| refined.refinement == refinement)
    }

    /// The paper's work factor `C_f`: the cheapest of its attacks, as it states them.
    pub fn paper(&self) -> &Cost {
        let costs = self.costs.iter().filter(|cost| cost.attack.is_in_paper());
        cheapest(costs).expect("the kernel attack always applies")
    }

    /// The cheapest key recovery, refined or not, if any applies.
    pub fn recovery(&self) -> Option<&Cost> {
        cheapest(self.all().filter(|cost| matches!(cost.attack, Attack::KeyRecovery(_))))
    }

    /// The verdict: the cheapest attack of all, refined or not.
    pub fn least(&self) -> &Cost {
        cheapest(self.all()).expect("the kernel attack always applies")
    }

    /// The refinement that gives the verdict, if one does.
    pub fn least_refinement(&self) -> Option<Refinement> {
        let least = self.least();
        self.refined.iter().find(|it| ptr::eq(&it.cost, least)).map(|it| it.refinement)
    }

    fn all(&self) -> impl Iterator<Item = &Cost> {
        self.costs.iter().chain(self.refined.iter().map(|refined| &refined.cost))
    }
}

fn cheapest<'a>(costs: impl Iterator<Item = &'a Cost>) -> Option<&'a Cost> {
    costs.min_by(|a, b| a.bits.total_cmp(&b.bits))
}
