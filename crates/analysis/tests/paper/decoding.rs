//! Section VI-B: the decoding attacks, run.

use itertools::iproduct;
use lgs_analysis::{
    Job,
    algebra::{Matrix, unfold},
    attack::{PublicCode, Target},
    codes::MatrixCode,
    decoding::Strategy,
    estimate::{Form, Solver},
    seeded,
    study::audit::{self, Outcome, Subject},
};

use crate::{set, study_set};

#[test]
fn each_decoding_attack_finds_the_error() {
    let mut ran = Vec::new();
    let sets =
        ["2,1,9,5,13", "4,1,7,3,9", "8,1,8,6,11", "16,1,6,2,3", "3,1,8,3,11,n=7", "9,1,6,2,7"];
    for (params, solver, form) in iproduct!(sets.map(study_set), Solver::ALL, Form::ALL) {
        let (q, m, rng) = (params.q(), params.m(), &mut seeded(1));
        let code = MatrixCode::random(q, m, params.n(), params.k_prime(), rng).unwrap();
        let target = &Target::new(params, code).unwrap();
        let strategy = Strategy::cheapest(target, solver, form);
        let Some(strategy) = strategy.filter(|it| it.work().seconds() < 0.2) else { continue };
        let error = Matrix::random_of_rank(q, m, params.n(), params.t(), rng);
        let received = unfold(&(&target.code().words()[0] + &error));
        let run = strategy.run(target, &received, 1, |_| true);
        assert_eq!(run.error, Some(unfold(&error)), "{params}: {strategy}");
        assert_eq!(strategy.run(target, &received, 1, |_| false).error, None);
        ran.push((q % 2, solver, form));
    }
    assert!(iproduct!(0..2, Solver::ALL, Form::ALL).all(|attack| ran.contains(&attack)), "{ran:?}");
}

#[test]
fn support_minors_leave_the_one_solution_that_the_count_predicts() {
    for (params, b) in [(set("16,1,16,8,9"), 1), (set("16,1,7,3,13"), 2)] {
        let (m, rng) = (params.m(), &mut seeded(2));
        let code = PublicCode::random(&params, rng);
        let strategy =
            Strategy::cheapest(code.target(), Solver::SupportMinors, Form::Plain).unwrap();
        assert_eq!(strategy.system().unwrap().b, b);
        let error = unfold(&Matrix::random_of_rank(16, m, m, params.t(), rng));
        assert_eq!(strategy.run(code.target(), &error, 1, |_| true).solutions, Some(1));

        let far = Matrix::random(16, 1, m * m, rng).row(0);
        let refuted = strategy.run(code.target(), &far, 1, |_| true);
        assert_eq!((refuted.error, refuted.solutions), (None, Some(0)));
    }
}

#[test]
fn the_audit_decodes_where_no_key_recovery_applies() {
    let (params, job) = (set("16,1,12,6,5"), &Job::default());
    let examine = |subject| audit::examine_key(params, subject, None, 1, job).unwrap();
    let findings = examine(Subject::Fresh);
    assert_eq!(findings.conclusion(), "plaintext recovered");
    assert!(findings.key.is_none() && findings.decodings[0].outcome == Outcome::Recovered);
    assert!(examine(Subject::Control).decodings.is_empty());
}

#[test]
fn a_system_that_the_parent_code_defeats_is_given_up_at_once() {
    let (params, rng) = (set("2,1,11,3,12"), &mut seeded(1));
    let (public, _) = lgs::generate::<lgs::Kem, _>(&params, rng).unwrap();
    let key = PublicCode::from_key(&params, public.as_bytes()).unwrap();
    let error = unfold(&Matrix::random_of_rank(2, 11, 11, params.t(), rng));
    let strategy = Strategy::cheapest(key.target(), Solver::SupportMinors, Form::Plain).unwrap();
    let run = strategy.run(key.target(), &error, 1, |_| true);
    assert!(run.is_degenerate && run.guesses <= 4, "{run:?}");
    let control = PublicCode::random(&params, rng);
    assert_eq!(strategy.run(control.target(), &error, 1, |_| true).error, Some(error));
}
