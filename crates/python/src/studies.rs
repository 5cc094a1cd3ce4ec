//! Sets, and the studies that give tables.

use lgs::Params;
use lgs_analysis::{
    Set,
    estimate::{Estimate, Omega, Tuple, least_bits},
    study::{
        self,
        reach::Systems,
        search::{Query, Scope},
    },
    tables,
};
use pyo3::prelude::*;

use crate::calls::{self, Result, json, unlimited};

/// The default set's name, and every name.
#[pyfunction]
pub fn named_sets() -> (String, Vec<String>) {
    (Params::default().to_string(), Params::all().iter().map(Params::to_string).collect())
}

/// The set's own text, its `q` and `p`, and `[δ, m, n, k, k', t, c]`.
#[pyfunction]
pub fn describe(set: &str) -> Result<(String, u64, u64, [usize; 7])> {
    let it: Tuple = set.parse()?;
    let sizes = [it.delta(), it.m(), it.n(), it.k(), it.k_prime(), it.t(), it.c()];
    Ok((it.to_string(), it.q(), it.p(), sizes))
}

#[pyfunction]
pub fn is_broken(py: Python, set: &str) -> Result<bool> {
    unlimited(py, || Ok(lgs_analysis::estimate::is_broken(set.parse::<Tuple>()?)))
}

#[pyfunction]
pub fn verdict_bits(py: Python, set: &str) -> Result<f64> {
    unlimited(py, || Ok(least_bits(&set.parse()?)))
}

/// The table of the sets that can be priced, and for each set why it cannot.
#[pyfunction]
pub fn estimate(
    py: Python,
    sets: Vec<String>,
    omega: f64,
    max_seconds: f64,
) -> Result<(String, Vec<Option<String>>)> {
    calls::study(py, max_seconds, |job| {
        let admitted = |tuple: Tuple| job.admit(Estimate::work(&tuple)).map(|()| tuple);
        let parsed: Vec<_> = sets.iter().map(|set| set.parse().and_then(admitted)).collect();
        let tuples: Vec<_> = parsed.iter().flatten().copied().collect();
        let estimates = Estimate::each(&tuples, Omega::new(omega)?, job)?;
        let causes = parsed.iter().map(|it| it.as_ref().err().map(ToString::to_string));
        Ok((json(&tables::estimates(&tuples, &estimates, true)), causes.collect()))
    })
}

fn parse_or(
    sets: Option<Vec<String>>,
    default: fn() -> Vec<Set>,
) -> lgs_analysis::Result<Vec<Set>> {
    sets.map_or_else(|| Ok(default()), |sets| sets.iter().map(|set| set.parse()).collect())
}

#[pyfunction]
pub fn experiment(
    py: Python,
    sets: Option<Vec<String>>,
    trials: usize,
    seed: u64,
    max_seconds: f64,
) -> Result<String> {
    calls::study(py, max_seconds, |job| {
        let sets = parse_or(sets, study::experiment::default_sets)?;
        Ok(json(&tables::experiment(&study::experiment::run(&sets, trials, seed, job)?)))
    })
}

#[pyfunction]
pub fn reach(
    py: Python,
    sets: Option<Vec<String>>,
    systems: (usize, usize, usize, Vec<[usize; 3]>),
    trials: usize,
    seed: u64,
    max_seconds: f64,
) -> Result<String> {
    let (max_degree, checks, b, wedges) = systems;
    calls::study(py, max_seconds, |job| {
        let sets = parse_or(sets, study::reach::default_sets)?;
        let cases = Systems { max_degree, checks, b, wedges }.cases(&sets)?;
        Ok(json(&tables::reach(&study::reach::run(&cases, trials, seed, job)?, trials)))
    })
}

#[pyfunction]
pub fn search(
    py: Python,
    bits: u32,
    delta: usize,
    all: bool,
    omega: f64,
    max_seconds: f64,
) -> Result<String> {
    calls::study(py, max_seconds, |job| {
        let query = Query { bits, omega: Omega::new(omega)?, delta, scope: Scope::LIBRARY };
        Ok(json(&tables::search(&study::search::listings(&query, all, job)?)))
    })
}
