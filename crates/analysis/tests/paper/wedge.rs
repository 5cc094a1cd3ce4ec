//! The wedge system: its count, its price, and the key that it gives.

use itertools::iproduct;
use lgs::Params;
use lgs_analysis::{
    Job, Set,
    algebra::{Basis, Field},
    attack::{Target, Wedge},
    codes::{Gabidulin, MatrixCode},
    estimate::{Attack, Setting},
    seeded,
    study::audit::{self, Subject, Test},
};

use crate::{estimate, study_set as set};

fn key(params: &Set, n: usize) -> Target {
    let (field, rng) = (params.field(), &mut seeded(1));
    let parent = Gabidulin::random(field, n, params.k(), 1, rng).unwrap();
    let parent = parent.code().expand(&Basis::random(field, rng));
    Target::new(params, parent.random_subcode(params.k_prime(), rng).unwrap()).unwrap()
}

#[test]
fn the_wedge_system_gives_a_key_and_a_random_code_follows_the_count() {
    // Either side may have the more minors, and the words need not be square.
    for (params, n, setting) in [
        ("2,1,9,3,13", 9, [2, 2, 2]),
        ("4,1,9,3,12", 9, [5, 2, 2]),
        ("8,1,8,3,13", 8, [2, 1, 3]),
        ("16,1,9,3,13", 7, [2, 2, 2]),
        ("4,1,9,3,14", 7, [4, 3, 1]),
        ("3,1,9,3,13", 9, [2, 2, 2]),
        ("7,1,9,3,12", 9, [5, 2, 2]),
        ("9,1,9,3,14", 7, [4, 3, 1]),
    ] {
        let (params, rng) = (set(params), &mut seeded(2));
        let (target, field, m) = (key(&params, n), params.field(), params.m());
        let wedge = Wedge::new([m, n, params.k()], setting).unwrap();
        let relations = wedge.solve(target.code());
        assert_eq!(relations.dimension(), m, "{params}");
        let basis = wedge.secret_basis(&relations, target.code(), field, rng).unwrap();
        let secret = target.recover_key(basis, rng).unwrap();
        assert!(secret.parent.code().expand(&secret.basis).includes(target.code()));

        for words in [params.k_prime() - 2, params.k_prime()] {
            // Over a small field, chance adds solutions.
            let q = if params.q() % 2 == 0 { 16 } else { 127 };
            let control = MatrixCode::random(q, m, n, words, rng).unwrap();
            let relations = wedge.solve(&control);
            let predicted =
                wedge.in_characteristic(if q == 16 { 2 } else { 127 }).predicted_solutions(words);
            assert_eq!(predicted, relations.dimension().into(), "{params}");
            let field = Field::new(q, m).unwrap();
            assert!(wedge.secret_basis(&relations, &control, field, rng).is_none());
        }
    }
}

#[test]
fn the_count_depends_on_the_characteristic() {
    let (wedge, rng) = (Wedge::new([8, 8, 2], [3, 3, 3]).unwrap(), &mut seeded(1));
    for (p, words, expected) in [(2, 4, 148usize), (3, 4, 0), (3, 3, 366), (5, 3, 363)] {
        let solutions = wedge.solve(&MatrixCode::random(p, 8, 8, words, rng).unwrap()).dimension();
        let predicted = wedge.in_characteristic(p as u64).predicted_solutions(words);
        assert_eq!((solutions, predicted), (expected, expected.into()), "{p}");
    }
}

#[test]
fn one_word_past_the_edge_leaves_a_key_m_solutions_and_a_control_none() {
    let wedge = Wedge::new([17, 17, 7], [2, 2, 2]).unwrap();
    let control = MatrixCode::random(2, 17, 17, 42, &mut seeded(1)).unwrap();
    let codes = [key(&set("2,1,17,7,42"), 17).code().clone(), control];
    assert_eq!(codes.map(|code| wedge.solve(&code).dimension()), [17, 0]);
}

#[test]
fn the_audit_uses_the_wedge_system_where_it_is_cheapest() {
    let report = audit::run(set("4,1,9,6,19"), Subject::Fresh, 1, &Job::default()).unwrap();
    let last = report.steps.iter().rfind(|step| step.test == Test::Distinguisher).unwrap();
    assert!(last.detail.starts_with("wedge") && report.recovery_time.is_some(), "{report:#?}");
}

#[test]
fn the_wedge_is_priced_at_the_minimum_over_all_its_settings() {
    for (m, k, k_prime) in iproduct!([9, 16, 23], [1, 3, 7], [2, 5, 8, 13, 21, 40, 60]) {
        let Ok(params) = Params::new(2, 1, m, k, k_prime) else { continue };
        let settings = iproduct!(1..m, 1..m, 1..m).map(<[_; 3]>::from);
        let wedges = settings.filter_map(|setting| Wedge::new([m, m, k], setting).ok());
        let solvable = wedges.filter(|it| it.predicted_solutions(k_prime) <= m.into());
        let least = solvable.map(|it| it.bits(2.38)).min_by(f64::total_cmp);
        let found = estimate(&params.to_string()).cost(Attack::Wedge).map(|cost| cost.bits);
        assert_eq!(found, least, "{params}");
    }
    assert!(estimate("2,2,16,7,40").cost(Attack::Wedge).is_none());
}

#[test]
fn the_wedge_is_the_verdict_on_large_binary_tuples() {
    for (tuple, bits, setting) in [
        ("2,1,112,66,496", "126.6", [4, 43, 4, 8]),
        ("2,1,177,105,745", "188.1", [5, 68, 5, 13]),
        ("2,1,244,122,792", "251.8", [7, 116, 7, 18]),
    ] {
        let least = *estimate(tuple).least();
        assert_eq!(format!("{:.1}", least.bits), bits);
        assert!(matches!(least.setting, Setting::Wedge(wedge) if wedge.setting() == setting));
    }
}
