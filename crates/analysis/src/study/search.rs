//! The tuples with the best trade between ciphertext and key size, at a given cost of attack.

use std::{cmp::Reverse, collections::BinaryHeap};

use rayon::prelude::*;

use crate::{
    Job, Result, Work,
    attack::{Plan, Shape},
    counting::least,
    error::require,
    estimate::{Attack, Estimate, Form, MinRank, Omega, Refinement, Solver, Tuple, recovery_reach},
};

const FIELD_SIZES: [u64; 4] = [2, 4, 8, 16];

/// The codes to try, over each of the library's four base fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scope {
    /// The largest `m`.
    pub max_length: u16,
    /// The largest `m·log2(q)`.
    pub max_field_bits: usize,
}

impl Scope {
    /// All that the library can run.
    pub const LIBRARY: Self = Self { max_length: 128, max_field_bits: 256 };
    /// For costs that nothing the library can run reaches.
    pub const WIDE: Self = Self { max_length: 256, max_field_bits: 1024 };
}

/// Which attacks a tuple must resist. Both include exhaustive search, or `k' = 1` would win.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    /// The paper's. **Tuples that resist only these are broken.**
    Paper,
    /// Every [`Attack`] and every [`Refinement`]. **Its sizes are lower bounds**: what the
    /// known attacks force, and not what suffices.
    Corrected,
}

/// What to look for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Query {
    /// The least cost of any attack in the model.
    pub bits: u32,
    /// The exponent of linear algebra.
    pub omega: Omega,
    /// `δ`. A larger one lowers `t`, and escapes only the wedge system.
    pub delta: usize,
    /// Where to look.
    pub scope: Scope,
}

/// The tuples that reach the cost and that no other beats in both sizes, smallest ciphertext first.
///
/// For fixed `(q, m, k)`, structural attacks bound `k'` from above. So each such triple is walked
/// down from there, all in order of ciphertext size, and decoding is priced only where the key would
/// be a record. That price is a sawtooth: it rises with `k'` to a peak at each `k' ≡ −1 (mod m)`, and
/// the peaks rise too. The wedge system is priced only for a tuple that resists decoding.
pub fn front(query: &Query, model: Model, job: &Job) -> Result<Vec<Tuple>> {
    require(query.bits >= 1, "the bits must be at least 1")?;
    require(query.delta >= 1, "delta must be at least 1")?;
    let max_length = usize::from(query.scope.max_length);
    job.admit(Work::operations((max_length as f64).powi(3) * 400.0))?;
    let step = job.steps(max_length);
    let starts = (1..=max_length).into_par_iter().map(|m| query.starts(m, model));
    let mut walks: Vec<Tuple> = starts.inspect(|_| step()).flatten().collect();

    let entry = |walk, at: &Tuple| Reverse((at.ciphertext_bytes(), at.public_key_bytes(), walk));
    let mut queue: BinaryHeap<_> = (0..).zip(&walks).map(|(i, at)| entry(i, at)).collect();
    let (mut front, mut record) = (Vec::<Tuple>::new(), u64::MAX);
    while let Some(Reverse((ciphertext, key, walk))) = queue.pop() {
        let tuple: Tuple = walks[walk];
        let (m, mut bound) = (tuple.m(), tuple.k_prime());
        if key < record {
            if !query.resists_decoding(&tuple, model) {
                bound = if bound % m == m - 1 { 0 } else { bound / m * m };
            } else if model == Model::Corrected && query.falls_to_wedge(&tuple) {
                // A multiple of `m` is no `k'`, and stands for the one below it.
                let at = |k_prime| largest_below(&tuple, k_prime + 1, u64::MAX);
                let falls = |k_prime| at(k_prime).is_some_and(|it| query.falls_to_wedge(&it));
                bound = least(1..bound, falls).unwrap_or(bound);
            } else {
                front.pop_if(|last| last.ciphertext_bytes() == ciphertext);
                front.push(tuple);
                record = key;
            }
        }
        if let Some(next) = largest_below(&tuple, bound, record) {
            walks[walk] = next;
            queue.push(entry(walk, &next));
        }
    }
    Ok(front)
}

/// The best tuples under one model, each with its estimate.
#[derive(Clone, Debug)]
pub struct Listing {
    /// The model.
    pub model: Model,
    /// Where they were found.
    pub scope: Scope,
    /// The tuples.
    pub rows: Vec<(Tuple, Estimate)>,
}

/// A [`front`] under each model, [thinned](thin) unless `all` is asked for. Where the query's scope
/// has none, it looks in [`Scope::WIDE`].
pub fn listings(query: &Query, all: bool, job: &Job) -> Result<[Listing; 2]> {
    let list = |model| {
        let (mut scope, mut tuples) = (query.scope, front(query, model, job)?);
        if tuples.is_empty() {
            scope = Scope::WIDE;
            tuples = front(&Query { scope, ..*query }, model, job)?;
        }
        let tuples = if all { tuples } else { thin(&tuples) };
        let estimates = Estimate::each(&tuples, query.omega, job)?;
        Result::Ok(Listing { model, scope, rows: tuples.into_iter().zip(estimates).collect() })
    };
    Ok([list(Model::Paper)?, list(Model::Corrected)?])
}

/// A front's ends, and between them each tuple whose key is a tenth smaller than the last one kept.
pub fn thin(front: &[Tuple]) -> Vec<Tuple> {
    let mut kept: Vec<Tuple> = Vec::new();
    for tuple in front {
        let gains = |last: &Tuple| 10 * tuple.public_key_bytes() <= 9 * last.public_key_bytes();
        if kept.last().is_none_or(gains) || front.last() == Some(tuple) {
            kept.push(*tuple);
        }
    }
    kept
}

/// The largest subcode of the same parent with `k'` below `bound` and a key below `record`.
fn largest_below(tuple: &Tuple, bound: usize, record: u64) -> Option<Tuple> {
    let below = |bound: usize| (1..bound).rev().find_map(|k_prime| tuple.with_k_prime(k_prime));
    let is_too_large = |bound| below(bound).is_some_and(|it| it.public_key_bytes() >= record);
    // The key's size is concave in `k'`, so if the first is too large a bisection will do.
    below(if is_too_large(bound) { least(1..bound + 1, is_too_large)? - 1 } else { bound })
}

impl Query {
    /// For each `k` and `q`, the largest subcode that structural attacks allow.
    fn starts(&self, m: usize, model: Model) -> Vec<Tuple> {
        let shapes = (1..m.saturating_sub(1)).map(|k| Shape { m, n: m, k });
        if model == Model::Paper {
            return shapes.flat_map(|shape| self.largest_codes(shape, 0)).collect();
        }
        // A bilinear plan's size and reach do not depend on `k`, which only caps its degree.
        let bilinear = (2..m).filter_map(|checks| self.strongest(Plan::bilinear(m, checks, m)));
        let bilinear: Vec<_> = bilinear.map(|plan| (plan, plan.reach())).collect();
        let broken = |shape @ Shape { k, .. }| {
            let fitting = bilinear.iter().filter(|(plan, _)| plan.checks <= m - k);
            let (whole, capped): (Vec<(Plan, usize)>, Vec<_>) =
                fitting.partition(|(plan, _)| plan.degree <= k);
            let widest_capped = capped.last().map(|(plan, _)| plan.at(k + 1));
            let others =
                widest_capped.into_iter().chain(self.strongest(Plan::minors(k + 1, shape)));
            whole.iter().map(|&(_, reach)| reach).chain(others.map(|plan| plan.reach())).max()
        };
        let starts = |shape| {
            let (reached, bits) = (broken(shape).unwrap_or(0), self.bits.into());
            // Higher degrees are slow to price, and only shrink a code that decoding already breaks.
            let falls = |tuple: &Tuple| {
                MinRank::of(tuple).best(Solver::Kernel, Form::Plain, self.omega, bits).is_some()
            };
            if self.largest_codes(shape, reached).iter().all(falls) {
                return Vec::new();
            }
            self.largest_codes(shape, recovery_reach(shape, self.omega, bits, reached))
        };
        shapes.flat_map(starts).collect()
    }

    /// The plan at the highest degree, up to its own, that costs less than the bits.
    fn strongest(&self, plan: Plan) -> Option<Plan> {
        let is_dear = |degree| plan.at(degree).bits(self.omega.value()) >= self.bits.into();
        let degree = least(2..plan.degree + 1, is_dear).map_or(plan.degree, |dear| dear - 1);
        (degree >= 2).then(|| plan.at(degree))
    }

    /// For each `q`, the largest subcode that resists completion and has `c` above `broken`.
    fn largest_codes(&self, Shape { m, k, .. }: Shape, broken: usize) -> Vec<Tuple> {
        let fields =
            FIELD_SIZES.into_iter().filter(|q| q.ilog2() as usize * m <= self.scope.max_field_bits);
        let largest = |q: u64| {
            let against_completion = (self.bits as usize).div_ceil(q.ilog2() as usize * m);
            let k_prime = (k * m).checked_sub(against_completion.max(broken + 1))?;
            let k_prime = k_prime.checked_sub(k_prime.is_multiple_of(m).into())?;
            Tuple::new(q, self.delta, m, k, k_prime).ok()
        };
        fields.filter_map(largest).collect()
    }

    fn falls_to_wedge(&self, tuple: &Tuple) -> bool {
        Attack::Wedge.cost(tuple, self.omega, self.bits.into()).is_some()
    }

    fn resists_decoding(&self, tuple: &Tuple, model: Model) -> bool {
        let (instance, bits) = (MinRank::of(tuple), self.bits.into());
        let resists = |solver| instance.best(solver, Form::Both, self.omega, bits).is_none();
        let resists_refined = |refinement: Refinement| {
            model == Model::Paper || refinement.best(tuple, self.omega, bits).is_none()
        };
        // The attacks that are quickest to price come first.
        tuple.k_prime() as f64 * tuple.symbol_bits() >= bits
            && resists_refined(Refinement::GuessedVariables)
            && resists(Solver::Kernel)
            && resists_refined(Refinement::FewerColumns)
            && resists(Solver::SupportMinors)
            && (model == Model::Paper
                || Attack::MinorsModelling.cost(tuple, self.omega, bits).is_none())
    }
}
