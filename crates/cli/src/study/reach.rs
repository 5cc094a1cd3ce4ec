//! `lgs reach`.

use lgs_analysis::{
    study::reach::{self, Systems},
    tables,
};

use super::Limit;
use crate::{failure::Result, sets::StudySets, table::Format, terminal::print_line};

#[derive(clap::Args)]
#[command(after_help = "\
It varies c = km - k', so a set gives only q, delta, m, n and k. Without --set it uses three small ones.

Examples:
  lgs reach
  lgs reach --set q16m17k11 --max-degree 3 --checks 4
  lgs reach --set 3,1,12,5,1,n=10
  lgs reach --b 2 --checks 3
  lgs reach --set 2,1,13,5,1 --wedge 2,2,3")]
pub struct Args {
    #[command(flatten)]
    sets: StudySets,
    /// Measure each degree from 2 to this
    #[arg(long, default_value_t = 4)]
    max_degree: usize,
    /// The redundant columns that the bilinear system keeps, from 2 to n - k
    #[arg(long, default_value_t = 2)]
    checks: usize,
    /// The bilinear system's degree in the secret basis. Above 1, the minors are left out
    #[arg(long, default_value_t = 1)]
    b: usize,
    /// Measure the wedge system instead, with this dimension r and these orders. May be repeated
    #[arg(long, value_name = "R,A,B", value_parser = wedge_setting, requires = "set")]
    #[arg(conflicts_with_all = ["max_degree", "checks", "b"])]
    wedge: Vec<[usize; 3]>,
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
conjectured  the largest c that leaves a codeword, which no system can pass
counted      the largest c with enough equations, which `lgs estimate` relies on
measured     the largest c at which each key beats its random control: more solutions, or a field
k_prime      km - c, at that c
at, beyond   the median solutions, key:control, at that c and at the next
fields       the keys at that c whose solutions gave the field
bits, ms     the estimated cost, and the median time to solve one system";

pub fn run(args: Args) -> Result {
    let Args { max_degree, checks, b, wedge: wedges, .. } = args;
    let cases =
        Systems { max_degree, checks, b, wedges }.cases(&args.sets.or(reach::default_sets))?;
    let measured =
        args.limit.run("systems", |job| reach::run(&cases, args.trials, args.seed, job))?;
    args.format.print(&tables::reach(&measured, args.trials))?;
    if args.format.json { Ok(()) } else { print_line(LEGEND) }
}

fn wedge_setting(text: &str) -> std::result::Result<[usize; 3], &'static str> {
    let numbers: Option<Vec<_>> = text.split(',').map(|it| it.trim().parse().ok()).collect();
    numbers.and_then(|it| it.try_into().ok()).ok_or("give three whole numbers, as in 2,2,3")
}
