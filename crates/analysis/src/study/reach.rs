//! Where the distinguishers stop: the largest `c` that each plan reaches, measured.

use std::time::Duration;

use lgs::Params;
use rayon::prelude::*;

use super::timed;
use crate::{
    Job, Result, Work,
    attack::{Method, Plan, Shape, System},
    codes::MatrixCode,
    counting::least,
    error::require,
    random,
    schemes::SecretKey,
};

/// One plan to measure, on parents like those of `params`. The set's own `k'` plays no part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Case {
    params: Params,
    system: System,
}

/// The trials at one `c`. Each is a new key and a new random code of the same size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sample {
    /// `km − k'`.
    pub c: usize,
    /// The trials in which the key had more solutions than its control, or alone gave a field.
    pub distinguished: usize,
    /// The trials in which the key's solutions gave a field.
    pub fields: usize,
    /// The keys' median number of independent solutions.
    pub key: usize,
    /// The controls' median.
    pub control: usize,
    /// The median time to solve one key's system.
    pub time: Duration,
}

/// What was seen of one case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Measurement {
    /// The case.
    pub case: Case,
    /// The largest `c ≥ 1` at which every key was told from its control, if there is one.
    pub last: Option<Sample>,
    /// The next `c`.
    pub beyond: Sample,
}

/// Small parents over three fields, of both kinds.
pub fn default_sets() -> Vec<Params> {
    let set = |[q, delta, m, k]: [usize; 4]| Params::new(q, delta, m, k, k * m - 1);
    let sizes = [[2, 1, 12, 6], [16, 1, 10, 6], [8, 2, 11, 5]];
    sizes.map(|size| set(size).expect("the sizes are valid")).to_vec()
}

impl Case {
    /// The minors, and the bilinear system on `checks` columns, at each degree that the set allows
    /// up to `max_degree`.
    pub fn up_to(params: &Params, max_degree: usize, checks: usize) -> Result<Vec<Self>> {
        let shape = Shape { m: params.m(), k: params.k() };
        require(max_degree >= 2, "the degree must be at least 2")?;
        require((2..=shape.m - shape.k).contains(&checks), "the checks must be from 2 to m - k")?;
        let degrees = |plan: Plan| (2..=max_degree.min(shape.k + 1)).map(move |d| plan.at(d));
        let plans = [Plan::minors(2, shape), Plan::bilinear(2, checks, shape.m)];
        let case = |plan: Plan| Self { params: *params, system: plan.into() };
        Ok(plans.into_iter().flat_map(degrees).map(case).collect())
    }

    /// The same case at degree `b` in the secret basis. Only the bilinear system has `b > 1`, and
    /// its count holds up to the plan's own degree.
    pub fn with_b(self, b: usize) -> Option<Self> {
        let highest = if self.plan().method == Method::Bilinear { self.plan().degree } else { 1 };
        (1..=highest).contains(&b).then_some(Self { system: System { b, ..self.system }, ..self })
    }

    /// The degree in the secret basis.
    pub fn b(&self) -> usize {
        self.system.b
    }

    /// The largest `c` that the count allows: the prediction that the estimator relies on.
    pub fn counted_reach(&self) -> usize {
        self.system.reach()
    }

    /// The cost `unknowns^ω`, in bits.
    pub fn bits(&self, omega: f64) -> f64 {
        match self.b() {
            1 => self.plan().bits(omega),
            b => self.plan().support_minors(b, 0).dense_bits(omega),
        }
    }

    /// The set whose `q`, `δ`, `m` and `k` it uses.
    pub fn params(&self) -> &Params {
        &self.params
    }

    /// The plan.
    pub fn plan(&self) -> &Plan {
        &self.system.plan
    }

    /// The reach if `d = ⌊c/m⌋ + 1` were enough, as was first conjectured for the minors.
    pub fn conjectured_reach(&self) -> usize {
        self.plan().dimension() * self.plan().m - 1
    }

    fn work(&self, trials: usize) -> Work {
        let (q, m, k) = (self.params.q(), self.params.m(), self.params.k());
        let codes = Work::elimination(q, (k * m) as f64, (m * m) as f64).times(6.0);
        let samples = f64::from(self.conjectured_reach().ilog2() + 3);
        let trial = codes + self.system.work(q, self.counted_reach()).times(2.0);
        trial.times(samples * trials as f64)
    }

    /// Bisects on `c`, since fewer codewords can only leave more solutions.
    fn measure(self, trials: usize, seed: u64) -> Measurement {
        let (sample, none_left) = (|c| self.sample(c, trials, seed), self.conjectured_reach() + 1);
        let fails = |c| sample(c).distinguished < trials;
        let c = least(1..none_left, fails).unwrap_or(none_left);
        Measurement { case: self, last: (c > 1).then(|| sample(c - 1)), beyond: sample(c) }
    }

    fn sample(&self, c: usize, trials: usize, seed: u64) -> Sample {
        let all: Vec<_> = (0..trials).into_par_iter().map(|i| self.trial(c, seed, i)).collect();
        Sample {
            c,
            distinguished: all.iter().map(|trial| trial.distinguished).sum(),
            fields: all.iter().map(|trial| trial.fields).sum(),
            key: median(all.iter().map(|trial| trial.key)),
            control: median(all.iter().map(|trial| trial.control)),
            time: median(all.iter().map(|trial| trial.time)),
        }
    }

    fn trial(&self, c: usize, seed: u64, index: usize) -> Sample {
        let (q, m, k) = (self.params.q(), self.params.m(), self.params.k());
        let rng = &mut random::substream(seed, index);
        let secret = SecretKey::random(&self.params, rng);
        let code = secret.parent.code().expand(&secret.basis).random_subcode(k * m - c, rng);
        let control = MatrixCode::random(q, m, m, k * m - c, rng);
        let (code, control) = code.ok().zip(control.ok()).expect("the dimension is below km");

        let (relations, time) = timed(|| self.system.solve(&code, k, rng));
        let [(key, has_field), (control, control_has_field)] =
            [relations, self.system.solve(&control, k, rng)].map(|relations| {
                (relations.dimension(), relations.field_basis(secret.basis.field(), rng).is_some())
            });
        let distinguished = (key > control || has_field && !control_has_field).into();
        Sample { c, distinguished, fields: has_field.into(), key, control, time }
    }
}

fn median<T: Ord>(values: impl Iterator<Item = T>) -> T {
    let mut values: Vec<_> = values.collect();
    values.sort();
    values.swap_remove(values.len() / 2)
}

/// Measures each case, with `trials` keys and as many controls at each `c` that it tries.
pub fn run(cases: &[Case], trials: usize, seed: u64, job: &Job) -> Result<Vec<Measurement>> {
    require(trials >= 1, "there must be at least one trial")?;
    job.admit(cases.iter().map(|case| case.work(trials)).sum())?;
    let step = job.steps(cases.len());
    Ok(cases.iter().map(|case| case.measure(trials, seed)).inspect(|_| step()).collect())
}
