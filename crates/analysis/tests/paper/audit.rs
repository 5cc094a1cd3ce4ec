//! The audit, from end to end.

use itertools::iproduct;
use lgs::{McEliece, Params};
use lgs_analysis::{
    Job, Set, seeded,
    study::audit::{self, Outcome, Report, Subject, Test, Verdict},
};

use crate::{FIELDS, claimed_sets, set, study_set};

fn run(params: impl Into<Set>, subject: Subject, max_seconds: f64) -> Report {
    audit::run(params, subject, 1, &Job { max_seconds, ..Job::default() }).unwrap()
}

fn outcome(report: &Report, test: Test) -> Outcome {
    report.steps.iter().rfind(|step| step.test == test).unwrap().outcome
}

#[test]
fn each_of_the_papers_sets_gives_away_its_key() {
    for params in claimed_sets() {
        let report = run(params, Subject::Fresh, 60.0);
        assert_eq!(report.verdict(), Verdict::KeyRecovered, "{params}");
        let overbeck = if params.delta() == 1 { Outcome::Found } else { Outcome::NotApplicable };
        let expected = [Outcome::Nothing, Outcome::TooCostly, Outcome::TooCostly, overbeck];
        let expected = expected.into_iter().chain([Outcome::Found, Outcome::Recovered]);
        assert!(report.steps.iter().map(|step| step.outcome).eq(expected), "{report:#?}");
    }
}

#[test]
fn a_random_matrix_shows_no_structure() {
    for params in
        ["q2m38k30", "q16m17k11", "q8m30k18", "2,1,5,3,14", "4,2,12,6,40", "3,1,12,6,65,n=10"]
            .map(study_set)
    {
        let report = run(params, Subject::Control, 60.0);
        assert_eq!((report.verdict(), report.recovery_time), (Verdict::NoStructure, None));
    }
}

#[test]
fn the_bytes_of_a_public_key_are_enough() {
    let params = set("q8m30k18");
    let (public, _) = lgs::generate::<McEliece, _>(&params, &mut seeded(9)).unwrap();
    let report = run(params, Subject::Key(public.as_bytes()), 60.0);
    assert_eq!(report.verdict(), Verdict::KeyRecovered);
    assert!(audit::run(params, Subject::Key(&public.as_bytes()[1..]), 1, &Job::default()).is_err());
}

#[test]
fn custom_sets_fall_for_each_delta_and_for_c_above_m() {
    let shapes = [(1, 9, 5), (2, 9, 5), (2, 10, 3), (3, 12, 5), (1, 12, 10)];
    for (q, (delta, m, k), c) in iproduct!(FIELDS, shapes, [3, 8, 13]) {
        let params = study_set(&format!("{q},{delta},{m},{k},{}", k * m - c));
        let report = run(params, Subject::Fresh, 0.1);
        assert_eq!(outcome(&report, Test::Recovery), Outcome::Recovered, "{params}: {report:#?}");
    }
}

#[test]
fn the_papers_completion_search_recovers_a_tiny_key() {
    for params in ["2,1,5,3,14", "3,1,4,2,7"].map(study_set) {
        let report = run(params, Subject::Fresh, 60.0);
        assert_eq!(outcome(&report, Test::CompletionToDistinguish), Outcome::Found);
        assert_eq!(outcome(&report, Test::CompletionToRecover), Outcome::Recovered);
    }
}

#[test]
fn the_verdict_says_when_a_method_falls_short() {
    let verdict = |text, seconds| run(set(text), Subject::Fresh, seconds).verdict();
    assert_eq!(verdict("16,2,8,4,29", 60.0), Verdict::StructureFound);
    assert_eq!(verdict("2,1,38,30,300", 60.0), Verdict::BeyondLimit);
    assert_eq!(verdict("16,1,12,6,5", 60.0), Verdict::NoAttackApplies);

    let params = set("q16m17k11");
    let zero = run(params, Subject::Key(&vec![0; params.public_key_bytes()]), 60.0);
    assert_eq!(outcome(&zero, Test::Stabilizers), Outcome::Found);
    assert_eq!(zero.verdict(), Verdict::StructureFound);
}

#[test]
fn every_tiny_set_is_audited_without_a_false_acquittal() {
    let tuples = iproduct!([2, 4], 1..3, 3..7, 1..5, 1..24);
    for params in tuples.filter_map(|(q, d, m, k, k_prime)| Params::new(q, d, m, k, k_prime).ok()) {
        assert_ne!(run(params, Subject::Fresh, 0.1).verdict(), Verdict::NoStructure, "{params}");
        let control = run(params, Subject::Control, 0.1).verdict();
        assert!(params.m() < 5 || control != Verdict::KeyRecovered, "{params}");
    }
}
