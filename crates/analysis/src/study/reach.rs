//! Where the distinguishers stop: the largest `c` that each system reaches, measured.

use std::time::Duration;

use lgs::Params;
use rayon::prelude::*;

use super::timed;
use crate::{
    Job, Result, Set, Work,
    attack::{Method, Plan, System, Wedge},
    codes::MatrixCode,
    error::require,
    random,
    schemes::SecretKey,
};

/// One system to measure, on parents like those of `params`. The set's own `k'` plays no part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Case {
    params: Set,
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
pub fn default_sets() -> Vec<Set> {
    let set = |[q, delta, m, k]: [usize; 4]| Params::new(q, delta, m, k, k * m - 1);
    let sizes = [[2, 1, 12, 6], [16, 1, 10, 6], [8, 2, 11, 5]];
    sizes.map(|size| set(size).expect("the sizes are valid").into()).to_vec()
}

/// Which systems to measure on each set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Systems {
    /// Each degree from 2 to this.
    pub max_degree: usize,
    /// The redundant columns that the bilinear system keeps.
    pub checks: usize,
    /// Its degree in the secret basis.
    pub b: usize,
    /// If there are any, these wedge systems `[r, a, b]` instead.
    pub wedges: Vec<[usize; 3]>,
}

impl Systems {
    /// The cases, set by set.
    pub fn cases(&self, sets: &[Set]) -> Result<Vec<Case>> {
        let mut cases = Vec::new();
        for set in sets {
            for &setting in &self.wedges {
                cases.push(Case::wedge(set, setting)?);
            }
            if self.wedges.is_empty() {
                let at_first_degree = Case::up_to(set, self.max_degree, self.checks)?;
                cases.extend(at_first_degree.into_iter().filter_map(|case| case.with_b(self.b)));
            }
        }
        let has_any = sets.is_empty() || !cases.is_empty();
        require(has_any, "b must be from 1 to the largest degree, and at most k + 1")?;
        Ok(cases)
    }
}

impl Case {
    /// The minors, and the bilinear system on `checks` columns, at each degree that the set allows
    /// up to `max_degree`.
    pub fn up_to(set: impl Into<Set>, max_degree: usize, checks: usize) -> Result<Vec<Self>> {
        let params = set.into();
        let shape = params.shape();
        require(max_degree >= 2, "the degree must be at least 2")?;
        require(
            (2..=shape.n - shape.k).contains(&checks),
            "the checks must be from 2 to m - k, or to n - k at a length n",
        )?;
        let degrees = |plan: Plan| (2..=max_degree.min(shape.k + 1)).map(move |d| plan.at(d));
        let plans = [Plan::minors(2, shape), Plan::bilinear(2, checks, shape.m)];
        let case = |plan: Plan| Self { params, system: System::Plan(plan, 1) };
        Ok(plans.into_iter().flat_map(degrees).map(case).collect())
    }

    /// The wedge system with `[r, a, b]`.
    pub fn wedge(set: impl Into<Set>, setting: [usize; 3]) -> Result<Self> {
        let params = set.into();
        require(params.delta() == 1, "the wedge system needs delta = 1")?;
        let wedge = Wedge::new([params.m(), params.n(), params.k()], setting)?
            .in_characteristic(params.p());
        Ok(Self { params, system: System::Wedge(wedge) })
    }

    /// The same case at degree `b` in the secret basis. Only the bilinear system has `b > 1`, and
    /// its count holds up to the plan's own degree.
    pub fn with_b(self, b: usize) -> Option<Self> {
        let System::Plan(plan, _) = self.system else { return None };
        let highest = if plan.method == Method::Bilinear { plan.degree } else { 1 };
        (1..=highest).contains(&b).then_some(Self { system: System::Plan(plan, b), ..self })
    }

    /// The set whose `q`, `δ`, `m`, `n` and `k` it uses.
    pub fn params(&self) -> &Set {
        &self.params
    }

    /// The system.
    pub fn system(&self) -> System {
        self.system
    }

    /// The largest `c` that leaves the system a codeword. No count can reach further.
    pub fn ceiling(&self) -> usize {
        self.system.words(0) - 1
    }

    fn work(&self, trials: usize) -> Work {
        let (q, m, k) = (self.params.q(), self.params.m(), self.params.k());
        let codes = Work::elimination(q, (k * m) as f64, (m * self.params.n()) as f64).times(6.0);
        let trial = codes + self.system.work(q, self.system.reach()).times(2.0);
        // Two samples, if the count is right.
        trial.times(2.0 * trials as f64).keeping(trials as f64 * size_of::<Sample>() as f64)
    }

    /// Walks from the counted reach to the true one, since fewer codewords can only leave more
    /// solutions.
    fn measure(self, trials: usize, seed: u64) -> Measurement {
        let sample = |c| self.sample(c, trials, seed);
        let holds = |sample: &Sample| sample.distinguished == trials && sample.c <= self.ceiling();
        let (mut last, mut beyond) = (None, sample(self.system.reach() + 1));
        while holds(&beyond) {
            (last, beyond) = (Some(beyond), sample(beyond.c + 1));
        }
        while last.is_none() && beyond.c > 1 {
            let before = sample(beyond.c - 1);
            if holds(&before) { last = Some(before) } else { beyond = before }
        }
        Measurement { case: self, last, beyond }
    }

    fn sample(&self, c: usize, trials: usize, seed: u64) -> Sample {
        let all: Vec<_> =
            (0..trials).into_par_iter().panic_fuse().map(|i| self.trial(c, seed, i)).collect();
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
        let secret = SecretKey::random(self.params, rng);
        let code = secret.parent.code().expand(&secret.basis).random_subcode(k * m - c, rng);
        let control = MatrixCode::random(q, m, self.params.n(), k * m - c, rng);
        let (code, control) = code.ok().zip(control.ok()).expect("the dimension is below km");

        let (relations, time) = timed(|| self.system.solve(&code, k, rng));
        let control_relations = self.system.solve(&control, k, rng);
        let [(key, has_field), (control, control_has_field)] =
            [(relations, code), (control_relations, control)].map(|(relations, code)| {
                let basis = self.system.secret_basis(&relations, &code, secret.basis.field(), rng);
                (relations.dimension(), basis.is_some())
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
