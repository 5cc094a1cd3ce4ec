//! `lgs estimate`.

use lgs::Params;
use lgs_analysis::{
    estimate::{BROKEN_UNDER_BITS, Estimate, Tuple},
    tables,
};

use super::{CostModel, Limit};
use crate::{failure::Result, table::Format, terminal::print_line};

#[derive(clap::Args)]
#[command(after_help = "\
Costs are in bits. claimed_bits is the paper's figure, and all others are estimated. A set is
broken if its verdict is under 128. Without --set, each named set gets one row. A decoding attack
guesses a columns, h dimensions of the support and v variables. b is the degree of support minors.

Examples:
  lgs estimate
  lgs estimate --set q4m109k61
  lgs estimate --set 3,1,30,22,650 --omega 2.81 --json")]
pub struct Args {
    /// A name from `lgs params`, or a tuple q,delta,m,k,k'[,n=N] with any prime power q. May be repeated
    #[arg(long)]
    set: Vec<Tuple>,
    #[command(flatten)]
    model: CostModel,
    #[command(flatten)]
    limit: Limit,
    #[command(flatten)]
    format: Format,
}

pub fn run(args: Args) -> Result {
    let named: Vec<_> = Params::all().iter().map(Tuple::from).collect();
    let tuples = if args.set.is_empty() { &named } else { &args.set };
    let estimates =
        args.limit.run("estimating", |job| Estimate::each(tuples, args.model.omega, job))?;
    if args.format.json || args.set.is_empty() {
        return args.format.print(&tables::estimates(tuples, &estimates, args.format.json));
    }
    for (index, (tuple, estimate)) in tuples.iter().zip(&estimates).enumerate() {
        print_line(format!(
            "{}{tuple}: t = {}, c = {}, public key {} bytes ({:.2} kB), ciphertext {} bytes, \
             omega = {}\n",
            if index == 0 { "" } else { "\n" },
            tuple.t(),
            tuple.c(),
            tuple.public_key_bytes(),
            tuple.public_key_kilobytes(),
            tuple.ciphertext_bytes(),
            args.model.omega,
        ))?;
        args.format.print(&tables::attacks(estimate))?;
        print_line(conclusion(tuple, estimate))?;
    }
    Ok(())
}

fn conclusion(tuple: &Tuple, estimate: &Estimate) -> String {
    let (paper, least) = (estimate.paper(), estimate.least());
    let claim = match tuple.named().and_then(Params::claimed_bits) {
        Some(claimed) => format!("It claimed {claimed}."),
        None => "It has no claim for this set.".into(),
    };
    format!(
        "\nBy the paper's formulas: {:.1} bits, which it rounds to {} ({}). {claim}\n\
         {}\n\
         Verdict, the least of all estimated costs: {:.1} bits ({})",
        paper.bits,
        paper.rounded_as_in_paper(),
        paper.attack,
        match least.bits < BROKEN_UNDER_BITS {
            true => "This set is broken.",
            false => "No attack priced here breaks this set. That is no evidence of strength.",
        },
        least.bits,
        estimate.least_refinement().map_or(least.attack.to_string(), |it| it.to_string()),
    )
}
