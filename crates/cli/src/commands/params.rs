//! `lgs params`.

use lgs::{Params, SEED_BYTES, SHARED_SECRET_BYTES};
use lgs_analysis::{estimate::is_broken, tables::Table};

use crate::{failure::Result, sets::SomeSets, study, table::Format, terminal};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lgs params
  lgs params --set 4,2,9,5,33 --json
  lgs params --compare")]
pub struct Args {
    #[command(flatten)]
    sets: SomeSets,
    /// Print the paper's three tables of sizes beside other schemes
    #[arg(long, conflicts_with = "set")]
    compare: bool,
    #[command(flatten)]
    format: Format,
}

pub fn run(args: Args) -> Result {
    if args.compare {
        return study::compare::run(args.format);
    }
    #[rustfmt::skip]
    let mut table = Table::new([
        "set", "q", "delta", "m", "k", "k_prime", "t", "c",
        "pk", "sk", "kem_ct", "ss", "mceliece_msg", "mceliece_ct", "claimed_bits", "broken", "default",
    ]);
    for set in args.sets.list() {
        table.push([
            set.to_string().into(),
            set.q().into(),
            set.delta().into(),
            set.m().into(),
            set.k().into(),
            set.k_prime().into(),
            set.t().into(),
            set.c().into(),
            set.public_key_bytes().into(),
            SEED_BYTES.into(),
            set.syndrome_bytes().into(),
            SHARED_SECRET_BYTES.into(),
            set.message_bytes().into(),
            set.word_bytes().into(),
            set.claimed_bits().into(),
            is_broken(&set).into(),
            (set == Params::default()).into(),
        ]);
    }
    args.format.print(&table)?;
    if !args.format.json {
        terminal::tell(
            "note",
            "sizes are in bytes. The paper's sets are broken, whatever it claims. No known attack breaks \
             the default set, but it is new and unreviewed",
        );
    }
    Ok(())
}
