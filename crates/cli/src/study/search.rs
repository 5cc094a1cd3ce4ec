//! `lgs search`.

use lgs_analysis::{
    study::search::{self, Model, Query, Scope},
    tables,
};

use super::{CostModel, Limit};
use crate::{failure::Result, table::Format, terminal::print_line};

#[derive(clap::Args)]
#[command(after_help = "\
It prints two lists: under the paper's attacks, and under all that `lgs estimate` prices. The
second gives lower bounds: the sizes that known attacks force, and not sizes that suffice. Sizes
are in bytes, and q is 2, 4, 8 or 16.

Examples:
  lgs search --bits 128
  lgs search --bits 80 --delta 2 --all --json")]
pub struct Args {
    /// The least cost of any attack in the model
    #[arg(long)]
    bits: u32,
    /// The rank of the multipliers
    #[arg(long, default_value_t = 1)]
    delta: usize,
    /// List every tuple that none beats in both sizes, not only those that save a tenth of the key
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    model: CostModel,
    #[command(flatten)]
    limit: Limit,
    #[command(flatten)]
    format: Format,
}

pub fn run(args: Args) -> Result {
    let (bits, omega, delta) = (args.bits, args.model.omega, args.delta);
    let query = &Query { bits, omega, delta, scope: Scope::LIBRARY };
    let lists = args.limit.run("searching", |job| search::listings(query, args.all, job))?;
    if args.format.json {
        return args.format.print(&tables::search(&lists));
    }
    for list in lists {
        print_line(match list.model {
            Model::Paper => "Under the paper's model, which misses cheaper attacks (verdict_bits):",
            Model::Corrected => {
                "\nUnder the corrected model, which is conjectural. Each size is a lower bound: what\n\
                 the known attacks force, and not what suffices."
            }
        })?;
        if list.rows.is_empty() {
            print_line(format!("none with m up to {}", list.scope.max_length))?;
            continue;
        }
        if list.scope != Scope::LIBRARY {
            print_line(
                "(none within the limits of a custom set, so the library cannot run these)",
            )?;
        }
        args.format.print(&tables::search(&[list]))?;
    }
    Ok(())
}
