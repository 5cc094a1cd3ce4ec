//! The experiment of section V-B: how often a random subcode has trivial stabilizers.

use std::iter::zip;

use itertools::iproduct;
use lgs::Params;
use rayon::prelude::*;

use crate::{
    Job, Result, Set, Work,
    codes::{Side, stabilizer_work},
    error::require,
    random,
    schemes::SecretKey,
    seeded,
};

/// The subcodes that the paper draws from each parent.
pub const PAPER_TRIALS: usize = 500;

/// How many of a parent's subcodes had only scalars in a stabilizer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tally {
    /// The sizes.
    pub params: Set,
    /// The subcodes drawn.
    pub trials: usize,
    /// Those trivial on the left.
    pub left: usize,
    /// Those trivial on the right.
    pub right: usize,
    /// Those trivial on both sides.
    pub both: usize,
}

/// The paper's lowest frequency of trivial stabilizers, if it tried this `q`.
pub fn paper_frequency(q: usize) -> Option<f64> {
    match q {
        2 => Some(0.998),
        8 | 16 => Some(1.0),
        _ => None,
    }
}

/// For each `q` that the paper tried, sizes from those where stabilizers are common to those where
/// none is seen. The paper does not give its own.
pub fn default_sets() -> Vec<Set> {
    const SIZES: [[usize; 4]; 9] = [
        [1, 4, 2, 1],
        [1, 4, 1, 2],
        [1, 4, 2, 2],
        [1, 4, 2, 3],
        [1, 4, 2, 6],
        [2, 6, 2, 2],
        [2, 6, 2, 11],
        [1, 8, 4, 29],
        [2, 12, 8, 90],
    ];
    let set = |(q, [delta, m, k, k_prime]): (_, [_; 4])| Params::new(q, delta, m, k, k_prime);
    iproduct!([2, 8, 16], SIZES)
        .map(|size| set(size).expect("the sizes are valid").into())
        .collect()
}

/// For each set, fixes one parent and tests `trials` random subcodes `P·G` of it.
pub fn run(
    sets: &[impl Into<Set> + Copy],
    trials: usize,
    seed: u64,
    job: &Job,
) -> Result<Vec<Tally>> {
    let sets: Vec<Set> = sets.iter().map(Set::from).collect();
    require(trials >= 1, "there must be at least one trial")?;
    job.admit(sets.iter().map(|params| trial_work(params).times(trials as f64)).sum())?;
    let step = job.steps(sets.len().saturating_mul(trials));
    let tally = |&params: &Set| {
        let secret = SecretKey::random(params, &mut seeded(seed));
        let parent = secret.parent.code().expand(&secret.basis);
        let trial = |index| {
            let code =
                parent.random_subcode(params.k_prime(), &mut random::substream(seed, index))?;
            let [left, right] = [Side::Left, Side::Right].map(|s| code.has_trivial_stabilizer(s));
            step();
            Result::Ok([left, right, left && right].map(usize::from))
        };
        let add = |mut sum: [usize; 3], counts| {
            zip(&mut sum, counts).for_each(|(sum, count)| *sum += count);
            Ok(sum)
        };
        let [left, right, both] =
            (0..trials).into_par_iter().panic_fuse().map(trial).try_reduce(|| [0; 3], add)?;
        Ok(Tally { params, trials, left, right, both })
    };
    sets.iter().map(tally).collect()
}

fn trial_work(params: &Set) -> Work {
    let (q, m, k_prime) = (params.q(), params.m(), params.k_prime());
    let subcode = Work::elimination(q, k_prime as f64, (m * params.n()) as f64).times(3.0);
    let product = Work::product(q, k_prime, params.k() * m, m * params.n());
    subcode + product + stabilizer_work(q, m, k_prime).times(2.0)
}
