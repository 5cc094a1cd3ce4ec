//! The tuples with the best trade between ciphertext and key size, at a given cost of attack.

use std::{cmp::Reverse, collections::BinaryHeap};

use rayon::prelude::*;

use crate::{
    Job, Result, Work,
    attack::{Plan, Shape},
    counting::least,
    error::require,
    estimate::{Form, MinRank, Omega, Solver, Tuple},
};

/// The library's limits, so that it can run each tuple found.
const FIELD_SIZES: [u64; 4] = [2, 4, 8, 16];
const MAX_FIELD_BITS: usize = 256;
/// The longest code that the library takes.
pub const MAX_LENGTH: usize = 128;

/// Which attacks a tuple must resist. Both include exhaustive search, or `k' = 1` would win.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    /// The paper's. **Tuples that resist only these are broken.**
    Paper,
    /// Those and the key recovery. **This is conjectural**: it extrapolates from small systems, and
    /// better attacks are likely.
    Corrected,
}

/// What to look for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Query {
    /// The least cost of any attack in the model.
    pub bits: u32,
    /// The exponent of linear algebra.
    pub omega: Omega,
    /// `δ`. In both models a larger one only lowers `t`, so 1 is best.
    pub delta: usize,
    /// The largest `m` to try.
    pub max_length: usize,
}

/// The tuples that reach the cost and that no other beats in both sizes, smallest ciphertext first.
///
/// For fixed `(q, m, k)`, structural attacks bound `k'` from above. So each such triple is walked
/// down from there, all in order of ciphertext size, and decoding is priced only where the key would
/// be a record. That price is a sawtooth: it rises with `k'` to a peak at each `k' ≡ −1 (mod m)`, and
/// the peaks rise too.
pub fn front(query: &Query, model: Model, job: &Job) -> Result<Vec<Tuple>> {
    require(query.bits >= 1, "the bits must be at least 1")?;
    require(query.delta >= 1, "delta must be at least 1")?;
    require(query.max_length <= MAX_LENGTH, "m must be at most 128")?;
    let lengths = (3..=query.max_length).flat_map(|m| (1..m - 1).map(move |k| Shape { m, k }));
    let shapes: Vec<_> = lengths.collect();
    job.admit(Work::operations(5e5).times(shapes.len() as f64))?;
    let step = job.steps(shapes.len());
    let starts = shapes.par_iter().map(|&shape| query.largest_codes(shape, model));
    let mut walks: Vec<Tuple> = starts.inspect(|_| step()).flatten().collect();

    let entry = |walk, at: &Tuple| Reverse((at.ciphertext_bytes(), at.public_key_bytes(), walk));
    let mut queue: BinaryHeap<_> = (0..).zip(&walks).map(|(i, at)| entry(i, at)).collect();
    let (mut front, mut record) = (Vec::<Tuple>::new(), u128::MAX);
    while let Some(Reverse((ciphertext, key, walk))) = queue.pop() {
        let tuple: Tuple = walks[walk];
        let (m, mut bound) = (tuple.m(), tuple.k_prime());
        if key < record && query.resists_decoding(&tuple) {
            front.pop_if(|last| last.ciphertext_bytes() == ciphertext);
            front.push(tuple);
            record = key;
        } else if key < record {
            bound = if bound % m == m - 1 { 0 } else { bound / m * m };
        }
        if let Some(next) = largest_below(&tuple, bound, record) {
            walks[walk] = next;
            queue.push(entry(walk, &next));
        }
    }
    Ok(front)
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
fn largest_below(tuple: &Tuple, bound: usize, record: u128) -> Option<Tuple> {
    let below = |bound: usize| (1..bound).rev().find_map(|k_prime| tuple.with_k_prime(k_prime));
    let is_too_large = |bound| below(bound).is_some_and(|it| it.public_key_bytes() >= record);
    // The key's size is concave in `k'`, so if the first is too large a bisection will do.
    below(if is_too_large(bound) { least(1..bound + 1, is_too_large)? - 1 } else { bound })
}

impl Query {
    /// For each `q`, the largest `k'` that structural attacks allow.
    fn largest_codes(&self, shape: Shape, model: Model) -> Vec<Tuple> {
        let Shape { m, k } = shape;
        let broken = if model == Model::Corrected { self.recovery_reach(shape) } else { 0 };
        let fields = FIELD_SIZES.into_iter().filter(|q| q.ilog2() as usize * m <= MAX_FIELD_BITS);
        let largest = |q: u64| {
            let against_completion = (self.bits as usize).div_ceil(q.ilog2() as usize * m);
            let k_prime = (k * m).checked_sub(against_completion.max(broken + 1))?;
            let k_prime = k_prime.checked_sub(k_prime.is_multiple_of(m).into())?;
            Tuple::new(q, self.delta, m, k, k_prime).ok()
        };
        fields.filter_map(largest).collect()
    }

    /// The largest `c` that key recovery reaches below the cost.
    fn recovery_reach(&self, shape: Shape) -> usize {
        let reach = |family: Plan| {
            let is_dear = |degree| family.at(degree).bits(self.omega.value()) >= self.bits.into();
            let degree = least(2..shape.k + 2, is_dear).unwrap_or(shape.k + 2) - 1;
            if degree < 2 { 0 } else { family.at(degree).reach() }
        };
        Plan::families(shape).map(reach).max().unwrap_or(0)
    }

    fn resists_decoding(&self, tuple: &Tuple) -> bool {
        let (instance, bits) = (MinRank::of(tuple), self.bits.into());
        let falls_short = |solver| instance.best(solver, Form::Both, self.omega, bits).is_none();
        tuple.k_prime() as f64 * tuple.symbol_bits() >= bits
            && Solver::ALL.into_iter().all(falls_short)
    }
}
