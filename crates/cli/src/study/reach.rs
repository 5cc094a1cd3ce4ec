//! `lgs reach`.

use lgs_analysis::{
    estimate::Omega,
    study::reach::{self, Case, Measurement, Sample},
};

use super::Limit;
use crate::{
    failure::{Failure, Result},
    sets::SomeSets,
    table::{Format, Table, rounded},
    terminal::print_line,
};

#[derive(clap::Args)]
#[command(after_help = "\
It varies c = km - k', so a set gives only q, delta, m and k. Without --set it uses three small ones.

Examples:
  lgs reach
  lgs reach --set q16m17k11 --max-degree 3 --checks 4
  lgs reach --b 2 --checks 3")]
pub struct Args {
    #[command(flatten)]
    sets: SomeSets,
    /// Measure each degree from 2 to this
    #[arg(long, default_value_t = 4)]
    max_degree: usize,
    /// The redundant columns that the bilinear system keeps, from 2 to m - k
    #[arg(long, default_value_t = 2)]
    checks: usize,
    /// The bilinear system's degree in the secret basis. Above 1, the minors are left out
    #[arg(long, default_value_t = 1)]
    b: usize,
    /// The keys, and the random controls, at each c
    #[arg(long, default_value_t = 5)]
    trials: usize,
    /// The same seed gives the same result
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    limit: Limit,
    #[command(flatten)]
    format: Format,
}

const LEGEND: &str = "
conjectured  the largest c, if degree floor(c/m) + 2 were enough
counted      the largest c with enough equations, which `lgs estimate` relies on
measured     the largest c at which each key beats its random control: more solutions, or a field
at, beyond   the median solutions, key:control, at that c and at the next
fields       the keys at that c whose solutions gave the field
bits, ms     the estimated cost, and the median time to solve one system";

pub fn run(args: Args) -> Result {
    let mut cases = Vec::new();
    for set in args.sets.or(&reach::default_sets()) {
        let at_first_degree = Case::up_to(&set, args.max_degree, args.checks)?;
        cases.extend(at_first_degree.into_iter().filter_map(|case| case.with_b(args.b)));
    }
    if cases.is_empty() {
        return Err(Failure::misuse("--b must be from 1 to --max-degree, and at most k + 1"));
    }
    let measured =
        args.limit.run("systems", |job| reach::run(&cases, args.trials, args.seed, job))?;

    #[rustfmt::skip]
    let mut table = Table::new([
        "q", "delta", "m", "k", "method", "degree", "b", "conjectured", "counted", "measured",
        "at", "beyond", "fields", "bits", "ms",
    ]);
    let solutions = |sample: Sample| format!("{}:{}", sample.key, sample.control);
    for Measurement { case, last, beyond } in measured {
        let (set, plan) = (case.params(), case.plan());
        table.push([
            set.q().into(),
            set.delta().into(),
            set.m().into(),
            set.k().into(),
            plan.method.to_string().into(),
            plan.degree.into(),
            case.b().into(),
            case.conjectured_reach().into(),
            case.counted_reach().into(),
            last.map_or(0, |last| last.c).into(),
            last.map(solutions).into(),
            solutions(beyond).into(),
            last.map(|last| format!("{}/{}", last.fields, args.trials)).into(),
            rounded(case.bits(Omega::PAPER.value()), 1),
            last.map(|last| rounded(1e3 * last.time.as_secs_f64(), 2)).into(),
        ]);
    }
    table.print(args.format)?;
    if args.format.json { Ok(()) } else { print_line(LEGEND) }
}
