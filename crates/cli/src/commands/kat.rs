//! `lgs kat`.

use std::{
    fs,
    io::{self, IsTerminal},
    path::PathBuf,
};

use clap::builder::TypedValueParser;
use indicatif::ProgressBar;
use lgs_kat::{Algorithm, Digests, FULL_COUNT, write_request, write_response};

use super::verify;
use crate::{
    failure::{Failure, Result},
    files::{Content, Inputs, Outputs, Secrecy},
    progress,
    scheme::Scheme,
    sets::{OneSet, SomeSets},
    terminal,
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

fn scheme_parser() -> impl TypedValueParser<Value = lgs_kat::Scheme> {
    Scheme::parser(&[Scheme::Kem, Scheme::Mceliece]).map(|scheme| match scheme {
        Scheme::Kem => lgs_kat::Scheme::Kem,
        _ => lgs_kat::Scheme::McEliece,
    })
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lgs kat generate --set q2m38k30 > kem.rsp
  lgs kat generate --set 4,2,9,5,33 --scheme mceliece --count 1")]
pub struct GenerateArgs {
    #[command(flatten)]
    set: OneSet,
    /// The scheme
    #[arg(long, default_value = "kem", value_parser = scheme_parser())]
    scheme: lgs_kat::Scheme,
    #[command(flatten)]
    count: Count,
}

fn generate(args: GenerateArgs) -> Result {
    let (algorithm, count) =
        (Algorithm { scheme: args.scheme, params: args.set.set }, args.count.count);
    let bar = if io::stdout().is_terminal() {
        ProgressBar::hidden()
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
    #[arg(long, value_parser = scheme_parser())]
    scheme: Option<lgs_kat::Scheme>,
    #[command(flatten)]
    count: Count,
    /// Replace files that exist
    #[arg(long)]
    force: bool,
}

fn export(args: ExportArgs) -> Result {
    let ExportArgs { folder, count: Count { count }, .. } = args;
    let schemes =
        if args.scheme.is_some() { args.scheme.as_slice() } else { &lgs_kat::Scheme::ALL };
    let of_set = |params| schemes.iter().map(move |&scheme| Algorithm { scheme, params });
    let algorithms: Vec<_> = args.sets.list().into_iter().flat_map(of_set).collect();

    fs::create_dir_all(&folder).map_err(|error| Failure::misuse(error).about(folder.display()))?;
    let paths = |algorithm: &Algorithm| {
        ["req", "rsp"].map(|suffix| (folder.join(format!("{algorithm}.{suffix}")), Secrecy::Public))
    };
    let plan = |algorithm| Outputs::plan(paths(algorithm), &Inputs::default(), args.force);
    // A plan for each pair: an interrupted run then leaves finished files, not temporary ones.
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
