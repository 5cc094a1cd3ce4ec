//! `lgs experiment`.

use lgs_analysis::{
    study::experiment::{self, PAPER_TRIALS},
    tables,
};

use super::Limit;
use crate::{failure::Result, sets::StudySets, table::Format, terminal::print_line};

#[derive(clap::Args)]
#[command(after_help = "\
For each set it fixes a parent code, draws random subcodes, and counts those whose stabilizers hold
only the scalars. Without --set it covers a range of small sizes for q = 2, 8 and 16.

Examples:
  lgs experiment
  lgs experiment --set 2,1,4,2,3 --trials 5000 --seed 7
  lgs experiment --set 3,1,5,2,3,n=4")]
pub struct Args {
    #[command(flatten)]
    sets: StudySets,
    /// The subcodes to draw for each set
    #[arg(long, default_value_t = PAPER_TRIALS)]
    trials: usize,
    /// The same seed gives the same result
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    limit: Limit,
    #[command(flatten)]
    format: Format,
}

pub fn run(args: Args) -> Result {
    let (sets, trials) = (args.sets.or(experiment::default_sets), args.trials);
    let tallies =
        args.limit.run("subcodes", |job| experiment::run(&sets, trials, args.seed, job))?;
    args.format.print(&tables::experiment(&tallies))?;
    if args.format.json {
        return Ok(());
    }
    print_line(
        "\nFrequencies of a trivial stabilizer. At sizes that it does not give, the paper reports 1\n\
         throughout, but for two cases with q = 2 and 0.998 on the left.",
    )
}
