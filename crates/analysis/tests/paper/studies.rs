//! The stabilizer experiment and the search.

use std::sync::atomic::{AtomicU64, Ordering};

use itertools::{Itertools, iproduct};
use lgs_analysis::{
    Error, Job,
    estimate::{Attack, Estimate, Omega, Tuple},
    study::{
        experiment,
        search::{self, Model, Query, Scope},
    },
    supervise,
};

use crate::study_set as set;

#[test]
fn stabilizers_appear_only_in_tiny_subcodes() {
    let sets = [
        "2,1,4,1,2",
        "8,1,4,2,1",
        "16,1,4,2,1",
        "3,1,4,2,1",
        "2,1,8,4,29",
        "5,1,7,3,17,n=6",
        "8,2,6,2,11",
        "16,1,6,4,21",
    ];
    let tallies = experiment::run(&sets.map(set), 500, 1, &Job::default()).unwrap();
    // One plane of F_16 in seven is a line over F_4.
    assert!((50..95).contains(&(500 - tallies[0].left)), "{:?}", tallies[0]);
    assert!(tallies[..4].iter().all(|tally| tally.both < 500));
    assert!(tallies[4..].iter().all(|tally| tally.both == 500));
}

#[test]
fn the_experiment_is_seeded_reports_progress_and_refuses_too_much() {
    let done = AtomicU64::new(0);
    let progress = &|steps, total| {
        assert_eq!(total, 300);
        done.fetch_max(steps, Ordering::Relaxed);
    };
    let job = &Job { progress, ..Job::default() };
    let run = |trials, seed| experiment::run(&[set("2,1,4,2,2")], trials, seed, job);
    assert_eq!(run(300, 1), run(300, 1));
    assert_ne!(run(300, 1), run(300, 2));
    assert_eq!(done.load(Ordering::Relaxed), 300);
    assert!(matches!(run(usize::MAX, 1), Err(Error::TooLarge { .. })));
    assert!(matches!(run(0, 1), Err(Error::Invalid(_))));
}

#[test]
fn a_supervised_run_stops_when_it_is_told_to() {
    let job = &Job { max_seconds: f64::INFINITY, ..Job::default() };
    for params in ["2,1,12,6,65", "3,1,12,6,65"] {
        let endless = || experiment::run(&[set(params)], usize::MAX, 1, job);
        assert_eq!(supervise(endless, || Err(Error::Invalid("stop"))), Err(Error::Invalid("stop")));
    }
    assert_eq!(supervise(|| Ok(7), || Ok::<_, Error>(())), Ok(7));
}

fn sizes(tuple: &Tuple) -> (u64, u64) {
    (tuple.ciphertext_bytes(), tuple.public_key_bytes())
}

#[test]
fn the_search_finds_what_pricing_every_tuple_finds() {
    let (job, max_length) = (&Job::default(), 14);
    let tuples =
        iproduct!([2, 4, 8, 16], 3..=max_length, 1..max_length, 1..max_length * max_length);
    let tuples = tuples.filter_map(|(q, m, k, k_prime)| Tuple::new(q, 1, m, k, k_prime).ok());
    let price = |tuple: Tuple| {
        let estimate = Estimate::new(&tuple, Omega::PAPER, job).unwrap();
        let exhaustive = estimate.cost(Attack::Exhaustive).unwrap().bits;
        (sizes(&tuple), estimate.paper().bits.min(exhaustive), estimate.least().bits)
    };
    let priced = tuples.map(price).sorted_by_key(|row| row.0).collect_vec();

    for (bits, model) in iproduct!(12..=30, [Model::Paper, Model::Corrected]) {
        let mut expected: Vec<(u64, u64)> = Vec::new();
        for &(sizes, paper, corrected) in &priced {
            let cost = if model == Model::Paper { paper } else { corrected };
            if cost >= bits.into() && expected.last().is_none_or(|last| sizes.1 < last.1) {
                expected.push(sizes);
            }
        }
        let scope = Scope { max_length: max_length as u16, ..Scope::LIBRARY };
        let query = Query { bits, omega: Omega::PAPER, delta: 1, scope };
        let front = search::front(&query, model, job).unwrap();
        assert_eq!(front.iter().map(sizes).collect_vec(), expected, "{bits} {model:?}");

        let thin = search::thin(&front);
        assert!(!front.is_empty() && (thin.first(), thin.last()) == (front.first(), front.last()));
    }
}
