//! The attacks that the paper's formulas leave out.

use itertools::iproduct;
use lgs_analysis::{
    Job,
    attack::System,
    estimate::{Attack, Refinement, Setting, Tuple},
    study::reach::{self, Case},
};
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::{estimate, estimator::choose, set};

/// The cost of one system, with the paper's `U_b` and `E_b` as printed, if it leaves few enough
/// solutions.
fn system_bits(is_binary: bool, [k, m, n, r, b]: [usize; 5], solutions: usize) -> Option<f64> {
    let signed = |i: usize| choose(n, r + i) * choose(m + i - 1, i) * (i as i64 % 2 * 2 - 1);
    let (e, u): (BigInt, BigInt) = if is_binary {
        let terms = (1..=b).flat_map(|j| (1..=j).map(move |i| signed(i) * choose(k, j - i)));
        (terms.sum(), (1..=b).map(|j| choose(n, r) * choose(k, j)).sum())
    } else {
        let terms = (1..=b).map(|i| signed(i) * choose(k + b - i - 1, b - i));
        (terms.sum(), choose(k + b - 1, b) * choose(n, r))
    };
    let bits = u.to_f64().unwrap().log2();
    (m > r && u - solutions <= e)
        .then(|| (2.38 * bits).min(((k * (r + 1)) as f64).log2() + 2.0 * bits))
}

#[test]
fn each_refinement_is_the_minimum_over_all_its_settings() {
    for text in ["2,1,16,6,41", "2,1,18,4,13", "3,1,14,6,61", "16,1,17,7,30", "49,2,19,3,20"] {
        let (tuple, estimate) = (text.parse::<Tuple>().unwrap(), estimate(text));
        let (m, k, t, words) = (tuple.m(), tuple.k(), tuple.t(), tuple.k_prime() + 1);
        let decoding = iproduct!(0..words.div_ceil(m), 0..=t, t + 1..=m, 1..t + 2);
        let decoding = decoding.filter(|&(a, v, n, _)| a * m + v + 2 <= words && n + a <= m);
        let decoding = decoding.filter_map(|(a, v, n, b)| {
            let solve = system_bits(tuple.q() == 2, [words - a * m - v, m, n, t, b], 1)?;
            let reduce = if a > 0 { 2.38 * (m as f64).log2() } else { 0.0 };
            Some((a * t + v) as f64 * tuple.symbol_bits() + solve.max(reduce))
        });
        let recovery = iproduct!(tuple.c() / m + 1..=k, 1..=m - k, 2..k + 2);
        let recovery = recovery.filter(|&(d, _, b)| b < d + 2).filter_map(|(d, checks, b)| {
            let at = |b| system_bits(false, [m, d * m - tuple.c(), d + checks, d, b], m);
            at(b).filter(|_| at(1).is_none())
        });
        for (refinement, expected) in [
            (Refinement::FewerColumns, decoding.min_by(f64::total_cmp)),
            (Refinement::HigherDegreeRecovery, recovery.min_by(f64::total_cmp)),
        ] {
            let found = estimate.refined(refinement).map(|refined| refined.cost.bits);
            let [found, expected] = [found, expected].map(|bits| bits.map(|it| format!("{it:.6}")));
            assert_eq!(found, expected, "{text}: {refinement}");
        }
    }
}

#[test]
fn the_verdict_uses_the_refinements_and_the_papers_figure_does_not() {
    for (tuple, paper, most, refinement) in [
        ("8,1,67,25,68", "128.4", 77.5, Refinement::GuessedVariables),
        ("16,1,64,40,13", "57.1", 33.0, Refinement::FewerColumns),
        ("2,1,103,63,900", "194.9", 86.9, Refinement::HigherDegreeRecovery),
    ] {
        let estimate = estimate(tuple);
        assert_eq!(format!("{:.1}", estimate.paper().bits), paper);
        assert!(estimate.least().bits <= most, "{tuple}: {:?}", estimate.least());
        assert_eq!(estimate.least_refinement(), Some(refinement));
    }
}

/// The figures are those of `cryptographic_estimators` 2.1.1, whose full search takes too long for CI.
#[test]
fn large_ranks_cost_no_more_than_a_second_opinion_says() {
    for (tuple, theirs) in [("8,1,67,27,77", 100.3), ("2,1,213,115,881", 238.4)] {
        let estimate = estimate(tuple);
        let bits = |refinement| estimate.refined(refinement).unwrap().cost.bits;
        let ours = bits(Refinement::GuessedVariables).min(bits(Refinement::FewerColumns));
        assert!((theirs - 5.0..theirs + 3.0).contains(&ours), "{tuple}: {ours}");
    }
}

/// The degrees are those of the same package, which takes them from the whole Hilbert series. The
/// field is so large that no guess pays.
#[test]
fn the_minors_modelling_solves_at_the_degree_of_its_hilbert_series() {
    for (k_prime, degree) in [(9, 4), (45, 4), (51, 5), (57, 6), (63, 7), (69, 8)] {
        let estimate = estimate(&format!("{},1,12,6,{k_prime}", 1u64 << 60));
        let cost = estimate.cost(Attack::MinorsModelling).unwrap();
        assert!(matches!(cost.setting, Setting::Minors(it) if it.degree == degree), "{cost:?}");
        let unknowns = choose(k_prime + degree, degree).to_f64().unwrap();
        assert!((cost.bits - 2.38 * unknowns.log2()).abs() < 1e-6);
    }
}

#[test]
fn the_second_degree_reaches_as_far_as_its_count() {
    for (params, checks) in [(set("16,1,8,4,1"), 2), (set("8,2,8,3,1"), 3)] {
        let cases = Case::up_to(params, 4, checks).unwrap();
        let cases: Vec<_> = cases.into_iter().filter_map(|case| case.with_b(2)).collect();
        assert_eq!(cases.len(), 3);
        for measured in reach::run(&cases, 3, 1, &Job::default()).unwrap() {
            let (case, last) = (measured.case, measured.last.unwrap());
            assert_eq!(last.c, case.system().reach(), "{measured:?}");
            let System::Plan(plan, _) = case.system() else { panic!("{case:?}") };
            assert!(last.c > plan.reach() || plan.degree == 2, "{measured:?}");
        }
    }
}
