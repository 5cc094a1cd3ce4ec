//! The tables of the studies that run codes.

use std::time::Duration;

use serde_json::Value;

use super::{Table, rounded};
use crate::{
    attack::{Order, System},
    estimate::{Omega, is_broken},
    study::{
        audit::{Audited, Findings},
        experiment::{Tally, paper_frequency},
        reach::{Measurement, Sample},
    },
};

/// One row, with [the tests](audit_tests) nested in it.
pub fn audit(audited: &Audited) -> Table<8> {
    let Audited { set, subject, seed, findings, other_reading, .. } = audited;
    #[rustfmt::skip]
    let mut table = Table::new([
        "set", "subject", "seed", "tests", "transposed", "polynomial", "recovery_ms", "verdict",
    ]);
    table.push([
        set.to_string().into(),
        subject.as_str().into(),
        (*seed).into(),
        audit_tests(findings).nested(),
        findings.key.as_ref().map(|key| key.order == Order::Rows).into(),
        other_reading.map(|it| it.to_string()).into(),
        findings.report.recovery_time.map(|time| milliseconds(time, 1)).into(),
        findings.conclusion().into(),
    ]);
    table
}

/// The structural tests, and then the decoding attacks.
pub fn audit_tests(findings: &Findings) -> Table<4> {
    let steps = findings.report.steps.iter();
    let steps = steps.map(|it| (it.test.to_string(), it.outcome, it.time, &it.detail));
    let decodings = findings.decodings.iter();
    let decodings = decodings.map(|it| (it.attack.to_string(), it.outcome, it.time, &it.detail));

    let mut table = Table::new(["test", "result", "ms", "detail"]);
    for (test, outcome, time, detail) in steps.chain(decodings) {
        let outcome = outcome.to_string();
        table.push([test.into(), outcome.into(), milliseconds(time, 1), detail.as_str().into()]);
    }
    table
}

/// How often each set's subcodes had trivial stabilizers.
pub fn experiment(tallies: &[Tally]) -> Table<8> {
    let mut table =
        Table::new(["set", "q", "trials", "left", "right", "both", "paper_lowest", "broken"]);
    for &Tally { params: set, trials, left, right, both } in tallies {
        // Enough decimals that one subcode shows.
        let frequency =
            |count| rounded(count as f64 / trials as f64, trials.max(100).ilog10() as usize + 1);
        table.push([
            set.to_string().into(),
            set.q().into(),
            trials.into(),
            frequency(left),
            frequency(right),
            frequency(both),
            paper_frequency(set.q()).into(),
            is_broken(*set).into(),
        ]);
    }
    table
}

/// Each system's measured reach beside its count, from so many trials at each `c`.
pub fn reach(measured: &[Measurement], trials: usize) -> Table<17> {
    let has_wedges = measured.iter().any(|it| matches!(it.case.system(), System::Wedge(_)));
    let (name, order) = if has_wedges { ("r,s", "a,b") } else { ("degree", "b") };
    #[rustfmt::skip]
    let mut table = Table::new([
        "q", "delta", "m", "n", "k", "method", name, order, "conjectured", "counted", "measured",
        "k_prime", "at", "beyond", "fields", "bits", "ms",
    ]);
    let solutions = |sample: Sample| format!("{}:{}", sample.key, sample.control);
    for &Measurement { case, last, beyond } in measured {
        let (set, system) = (case.params(), case.system());
        let [method, name, order]: [Value; 3] = match system {
            System::Plan(plan, b) => [plan.method.to_string().into(), plan.degree.into(), b.into()],
            System::Wedge(wedge) => {
                let [r, s, a, b] = wedge.setting();
                ["wedge".into(), format!("{r},{s}").into(), format!("{a},{b}").into()]
            }
        };
        table.push([
            set.q().into(),
            set.delta().into(),
            set.m().into(),
            set.n().into(),
            set.k().into(),
            method,
            name,
            order,
            case.ceiling().into(),
            system.reach().into(),
            last.map_or(0, |last| last.c).into(),
            last.map(|last| set.k() * set.m() - last.c).into(),
            last.map(solutions).into(),
            solutions(beyond).into(),
            last.map(|last| format!("{}/{}", last.fields, trials)).into(),
            rounded(system.bits(Omega::PAPER.value()), 1),
            last.map(|last| milliseconds(last.time, 2)).into(),
        ]);
    }
    table
}

fn milliseconds(time: Duration, decimals: usize) -> Value {
    rounded(1e3 * time.as_secs_f64(), decimals)
}
