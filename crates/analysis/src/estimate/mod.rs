//! The cost of each attack on a parameter set (sections VI and VII), for any prime power `q`
//! and any length.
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

mod attack;
mod minors;
mod minrank;
mod omega;
pub mod published;
mod refined;

use std::ptr;

use lgs::Params;
use rayon::prelude::*;

pub use crate::sets::Tuple;
use crate::{Job, Result, Work};
pub use attack::{Attack, Cost, Setting};
pub use minors::MinorsChoice;
pub(crate) use minrank::MinRank;
pub use minrank::{Choice, Form, Solver};
pub use omega::Omega;
pub(crate) use refined::recovery_reach;
pub use refined::{Refined, Refinement};

/// A set whose verdict is under this many bits counts as broken.
pub const BROKEN_UNDER_BITS: f64 = 128.0;

/// A set's verdict in bits: the cost of [`Estimate::least`], with the paper's `ω`.
///
/// It prices an attack only as far as that could beat the cheapest so far, and starts no thread.
///
/// ```
/// assert!(lgs_analysis::estimate::verdict_bits(&"q2m38k30".parse()?) < 20.0);
/// # Ok::<(), lgs::Error>(())
/// ```
pub fn verdict_bits(params: &Params) -> f64 {
    least_bits(&params.into())
}

/// The same for any tuple.
pub fn least_bits(tuple: &Tuple) -> f64 {
    let omega = Omega::PAPER;
    let attack = |below, it: Attack| it.cost(tuple, omega, below).map_or(below, |it| it.bits);
    let refinement =
        |below, it: &Refinement| it.best(tuple, omega, below).map_or(below, |it| it.cost.bits);
    let (slow, quick): (Vec<_>, Vec<_>) = Attack::all().into_iter().partition(|attack| {
        matches!(attack, Attack::Decoding(Solver::SupportMinors, _) | Attack::MinorsModelling)
    });
    let below = quick.into_iter().fold(f64::INFINITY, attack);
    slow.into_iter().fold(Refinement::ALL.iter().fold(below, refinement), attack)
}

/// Whether a known attack breaks the set. For a custom one, the estimator says.
pub fn is_broken(set: impl Into<Tuple>) -> bool {
    let tuple = set.into();
    let assessed = tuple.named().and_then(Params::is_broken);
    assessed.unwrap_or_else(|| least_bits(&tuple) < BROKEN_UNDER_BITS)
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
        let costs = attacks.into_par_iter().map(|attack| attack.cost(tuple, omega, f64::INFINITY));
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
        tuples
            .par_iter()
            .panic_fuse()
            .map(|tuple| Self::new(tuple, omega, silent))
            .inspect(|_| step())
            .collect()
    }

    /// What pricing takes: the sums of support minors for each `(a, b)` and a few `h`, those of the
    /// minors modelling for each `a`, and the bisections over plans.
    pub fn work(tuple: &Tuple) -> Work {
        let [m, k, t] = [tuple.m(), tuple.k(), tuple.t()].map(|size| size as f64);
        let product = 50.0 + (t * m.log2() / 32.0).powi(2);
        let binomial = k.min(m - k) * (30.0 + m / 16.0);
        let minors = (tuple.k_prime() / tuple.m() + 1) as f64 * t.powi(3) * 100.0;
        Work::operations(k * t * t * product + minors + 2.0 * (m - k) * (k + 1.0).log2() * binomial)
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
        cheapest(
            self.all().filter(|cost| matches!(cost.attack, Attack::KeyRecovery(_) | Attack::Wedge)),
        )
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
        self.refined.iter().map(|refined| &refined.cost).chain(&self.costs)
    }
}

fn cheapest<'a>(costs: impl Iterator<Item = &'a Cost>) -> Option<&'a Cost> {
    costs.min_by(|a, b| a.bits.total_cmp(&b.bits))
}
