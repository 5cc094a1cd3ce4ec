//! `lgs audit`.

use std::{
    path::{Path, PathBuf},
    time::Duration,
};

use lgs::Kem;
use lgs_analysis::study::audit::{self, Report, Subject};
use serde_json::Value;

use super::Limit;
use crate::{
    failure::Result,
    files::{Inputs, Key},
    random,
    scheme::{Item, Scheme},
    sets::{SetName, SetParser},
    table::{Format, Table, rounded},
    terminal::{self, print_line},
};

#[derive(clap::Args)]
#[command(after_help = "\
The last line is the verdict, and the exit status is 0 whichever it is.

Examples:
  lgs audit --set q2m38k30
  lgs audit --set q2m38k30 --control
  lgs audit --pk key.pub")]
pub struct Args {
    /// A name from `lgs params`, or a tuple q,delta,m,k,k'. A key file brings its own
    #[arg(long, value_parser = SetParser, hide_possible_values = true)]
    #[arg(required_unless_present = "pk")]
    set: Option<SetName>,
    /// Audit this public key, of any scheme, in place of a fresh one; - is standard input
    #[arg(long, value_name = "FILE")]
    pk: Option<PathBuf>,
    /// Audit a random matrix of a key's size
    #[arg(long, conflicts_with = "pk")]
    control: bool,
    /// Repeat the run that printed this seed
    #[arg(long)]
    seed: Option<u64>,
    #[command(flatten)]
    limit: Limit,
    #[command(flatten)]
    format: Format,
}

pub fn run(args: Args) -> Result {
    let key = args.pk.as_deref().map(|path| read_key(path, args.set)).transpose()?;
    let params = key
        .as_ref()
        .map(|key| key.params)
        .or(args.set.map(|set| set.params))
        .expect("clap requires one");
    let (subject, described) = match &key {
        Some(key) => (Subject::Key(&key.bytes), "the given key"),
        None if args.control => (Subject::Control, "a random matrix"),
        None => (Subject::Fresh, "a fresh key"),
    };
    let mut drawn = [0; 4];
    if args.seed.is_none() {
        random::fill(&mut drawn)?;
    }
    let seed = args.seed.unwrap_or(u32::from_le_bytes(drawn).into());
    let report = args.limit.run("auditing", |job| audit::run(&params, subject, seed, job))?;

    if args.format.json {
        let mut table = Table::new(["set", "subject", "seed", "tests", "recovery_ms", "verdict"]);
        table.push([
            params.to_string().into(),
            described.into(),
            seed.into(),
            tests(&report).nested(),
            report.recovery_time.map(milliseconds).into(),
            report.verdict().to_string().into(),
        ]);
        return table.print(args.format);
    }
    print_line(format!("{params}: {described}, seed {seed}\n"))?;
    tests(&report).print(args.format)?;
    print_line("")?;
    if let Some(time) = report.recovery_time {
        print_line(format!("From the public key to a shared secret: {} ms", milliseconds(time)))?;
    }
    print_line(report.verdict())
}

fn read_key(path: &Path, set: Option<SetName>) -> Result<Key> {
    let schemes = [Scheme::Kem, Scheme::Mceliece, Scheme::Niederreiter];
    let key = Key::read(Inputs::default().open(path)?, Item::PublicKey, &schemes, set, false)?;
    // Random bytes make a good control, and seldom have zero padding.
    if key.public::<Kem>().is_err() {
        terminal::warn("the padding bits are not zero, as a key's are; they are ignored");
    }
    Ok(key)
}

fn tests(report: &Report) -> Table<4> {
    let mut table = Table::new(["test", "result", "ms", "detail"]);
    for step in &report.steps {
        table.push([
            step.test.to_string().into(),
            step.outcome.to_string().into(),
            milliseconds(step.time),
            step.detail.as_str().into(),
        ]);
    }
    table
}

fn milliseconds(time: Duration) -> Value {
    rounded(1e3 * time.as_secs_f64(), 1)
}
