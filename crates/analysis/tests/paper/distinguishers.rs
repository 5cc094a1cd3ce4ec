//! The distinguishers, and the count that predicts their reach.

use itertools::iproduct;
use lgs_analysis::{
    Error, Job,
    attack::{Plan, PublicCode, Shape, System},
    estimate::{Attack, Estimate, Omega, Setting},
    seeded,
    study::reach::{self, Case},
};

use crate::{set, study_set};

#[test]
fn a_key_has_m_solutions_and_a_random_matrix_none() {
    for params in ["q2m32k18", "q16m17k11", "4,2,12,6,58"].map(set) {
        let rng = &mut seeded(1);
        let (public, _) = lgs::generate::<lgs::Kem, _>(&params, rng).unwrap();
        let key = PublicCode::from_key(&params, public.as_bytes()).unwrap();
        let control = PublicCode::random(&params, rng);
        let degree = params.c() / params.m() + 2;
        for plan in [Plan::minors(degree, key.shape()), Plan::bilinear(degree + 2, 3, params.m())] {
            let solutions = [&key, &control].map(|it| plan.solve(it.code(), params.k(), rng));
            assert_eq!(solutions.each_ref().map(|it| it.dimension()), [params.m(), 0], "{plan:?}");
            assert_eq!(
                solutions.map(|it| it.field_basis(key.field(), rng).is_some()),
                [true, false]
            );
        }
    }
}

#[test]
fn a_random_code_with_m_solutions_gives_no_field() {
    let (params, rng) = (set("16,1,8,4,26"), &mut seeded(1));
    let control = PublicCode::random(&params, rng);
    let relations = Plan::bilinear(3, 2, 8).solve(control.code(), 4, rng);
    assert_eq!(relations.dimension(), 8);
    assert!(relations.field_basis(control.field(), rng).is_none());
}

#[test]
fn the_measured_reach_is_the_count_and_the_estimator_follows_it() {
    let binary = [("16,1,8,4,1", 2), ("8,2,8,3,1", 4), ("2,1,9,5,1", 3)];
    for (params, checks) in binary.into_iter().chain([("3,1,8,4,1", 3), ("25,2,8,3,1,n=7", 2)]) {
        let params = study_set(params);
        let (m, k) = (params.m(), params.k());
        let cases = Case::up_to(params, 4, checks).unwrap();
        for measured in reach::run(&cases, 5, 1, &Job::default()).unwrap() {
            let System::Plan(plan, _) = measured.case.system() else { panic!("{measured:?}") };
            let last = measured.last.unwrap();
            assert_eq!((last.c, measured.beyond.c), (plan.reach(), last.c + 1), "{measured:?}");
            assert!(last.c < measured.case.ceiling());

            let Some(tuple) = params.with_k_prime(k * m - last.c) else { continue };
            let estimate = Estimate::new(&tuple, Omega::PAPER, &Job::default()).unwrap();
            let cost = estimate.cost(Attack::KeyRecovery(plan.method)).unwrap();
            assert!(
                matches!(cost.setting, Setting::Recovery(best) if best.unknowns() <= plan.unknowns())
            );
        }
    }
}

#[test]
fn bisection_finds_the_smallest_plan() {
    for (m, k) in iproduct!(3..14, 1..12).filter(|(m, k)| k + 2 <= *m) {
        let shape = Shape { m, n: m, k };
        let bilinear = iproduct!(2..=k + 1, 2..=m - k).map(|(d, s)| Plan::bilinear(d, s, m));
        let all: Vec<_> = bilinear.chain((2..=k + 1).map(|d| Plan::minors(d, shape))).collect();
        for c in 1..k * m {
            assert!(all.iter().all(|plan| plan.reaches(c) == (c <= plan.reach())));
            let smallest = all.iter().filter(|plan| plan.reaches(c)).map(Plan::unknowns).min();
            assert_eq!(Plan::reaching(shape, c).first().map(Plan::unknowns), smallest);
        }
    }
}

#[test]
fn a_measurement_too_large_is_refused() {
    let cases = Case::up_to(set("q2m62k46"), 9, 2).unwrap();
    assert!(matches!(reach::run(&cases, 5, 1, &Job::default()), Err(Error::TooLarge { .. })));
    assert!(Case::up_to(set("q2m62k46"), 1, 2).is_err());
    assert!(Case::up_to(set("q2m62k46"), 2, 17).is_err());
}
