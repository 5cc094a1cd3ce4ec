//! `lgs kat`.

use std::{
    fs,
    io::{self, IsTerminal},
    path::PathBuf,
};

use lgs_kat::{Algorithm, Digests, FULL_COUNT, write_request, write_response};

use super::verify;
use crate::{
    failure::{Failure, Result},
    files::{Content, Inputs, Outputs, Secrecy},
    progress::{self, Progress},
    scheme::Scheme,
    sets::{OneSet, SetName, SomeSets, agreed_scheme, distinct},
    terminal::{self, escaped},
};

#[derive(clap::Subcommand)]
#[command(after_help = "\
Examples:
  lgs kat generate --set q2m38k30 --count 3 | lgs kat verify -")]
pub enum Command {
    /// Print a response file
    Generate(GenerateArgs),
    /// Check response files against this library
    Verify(verify::Args),
    /// Write every set's request and response files into a folder
    Export(ExportArgs),
    /// Print the SHA-256 digests of a set's full files
    #[command(after_help = "Examples:\n  lgs kat digests --set q2m38k30")]
    Digests(OneSet),
}

pub fn run(command: Command) -> Result {
    match command {
        Command::Generate(args) => generate(args),
        Command::Verify(args) => verify::run(args),
        Command::Export(args) => export(args),
        Command::Digests(args) => digests(args),
    }
}

#[derive(clap::Args, Clone, Copy)]
struct Count {
    /// The number of records
    #[arg(long, value_name = "N", default_value_t = FULL_COUNT)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=u32::MAX.into()))]
    count: u64,
}

/// The schemes that have response files.
const WITH_ANSWERS: [Scheme; 2] = [Scheme::Kem, Scheme::Mceliece];

/// The scheme that `--scheme` or the name of `--set` gives, if either does.
pub(super) fn chosen_scheme(
    option: Option<Scheme>,
    set: SetName,
) -> Result<Option<lgs_kat::Scheme>> {
    set.scheme_among(&WITH_ANSWERS)?;
    Ok(agreed_scheme(option, Some(set))?.map(|scheme| match scheme {
        Scheme::Kem => lgs_kat::Scheme::Kem,
        _ => lgs_kat::Scheme::McEliece,
    }))
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lgs kat generate --set q2m38k30 > kem.rsp
  lgs kat generate --set 4,2,9,5,33 --scheme mceliece --count 1")]
pub struct GenerateArgs {
    #[command(flatten)]
    set: OneSet,
    /// The scheme; kem, if neither this nor --set names one
    #[arg(long, value_parser = Scheme::parser(&WITH_ANSWERS))]
    scheme: Option<Scheme>,
    #[command(flatten)]
    count: Count,
}

fn generate(args: GenerateArgs) -> Result {
    let GenerateArgs { set: OneSet { set }, count: Count { count }, .. } = args;
    let scheme = chosen_scheme(args.scheme, set)?.unwrap_or(lgs_kat::Scheme::Kem);
    let algorithm = Algorithm { scheme, params: set.params };
    let bar = if io::stdout().is_terminal() {
        Progress::default()
    } else {
        progress::bar(algorithm.to_string(), approximate_size(&algorithm, count))
    };
    terminal::print_with(|out| write_response(bar.wrap_write(out), &algorithm, count))
}

/// For progress bars: a response file is nearly all public keys.
fn approximate_size(algorithm: &Algorithm, count: u64) -> u64 {
    count * 2 * algorithm.params.public_key_bytes() as u64
}

#[derive(clap::Args)]
#[command(after_help = "\
The files are named like LGS-KEM-q2m38k30.rsp. All 76 take 760 MB.

Examples:
  lgs kat export answers
  lgs kat export answers --set q8m20k14 --scheme kem")]
pub struct ExportArgs {
    /// The folder, which is created if need be
    #[arg(value_hint = clap::ValueHint::DirPath)]
    folder: PathBuf,
    #[command(flatten)]
    sets: SomeSets,
    /// Only this scheme
    #[arg(long, value_parser = Scheme::parser(&WITH_ANSWERS))]
    scheme: Option<Scheme>,
    #[command(flatten)]
    count: Count,
    /// Replace files that exist
    #[arg(long)]
    force: bool,
}

fn export(args: ExportArgs) -> Result {
    let ExportArgs { folder, count: Count { count }, .. } = args;
    let mut algorithms = Vec::new();
    for set in args.sets.names() {
        let chosen = chosen_scheme(args.scheme, set)?;
        let schemes = if chosen.is_some() { chosen.as_slice() } else { &lgs_kat::Scheme::ALL };
        algorithms.extend(schemes.iter().map(|&scheme| Algorithm { scheme, params: set.params }));
    }
    let algorithms = distinct(algorithms);

    fs::create_dir_all(&folder)
        .map_err(|error| Failure::unusable(error).about(escaped(&folder)))?;
    let paths = |algorithm: &Algorithm| {
        ["req", "rsp"].map(|suffix| (folder.join(format!("{algorithm}.{suffix}")), Secrecy::Public))
    };
    let plan = |algorithm| Outputs::plan(paths(algorithm), &Inputs::default(), args.force);
    // A plan for each pair: an interrupted run then keeps the pairs that it has finished.
    let plans = algorithms.iter().map(plan).collect::<Result<Vec<_>>>()?;

    let total = algorithms.iter().map(|algorithm| approximate_size(algorithm, count)).sum();
    let bar = progress::bar("writing", total);
    for (algorithm, outputs) in algorithms.iter().zip(plans) {
        outputs.write([
            Content::with(|file| write_request(io::BufWriter::new(file), algorithm.scheme, count)),
            Content::with(|file| write_response(bar.wrap_write(file), algorithm, count)),
        ])?;
    }
    Ok(())
}

fn digests(OneSet { set }: OneSet) -> Result {
    set.scheme_among(&WITH_ANSWERS)?;
    let set = set.params;
    let spinner = progress::spinner(set.to_string());
    let digests = Digests::of(&set)?;
    drop(spinner);
    terminal::print_with(|out| {
        writeln!(out, "set = {set}")?;
        digests.named().into_iter().try_for_each(|(name, digest)| {
            writeln!(out, "{name} = {}", base16ct::upper::encode_string(digest))
        })
    })
}
