//! `lgs audit`.

mod given_key;
mod given_matrix;
mod report;

use std::path::PathBuf;

use lgs::SchemeId;
use lgs_analysis::{
    Job, Set,
    attack::Role,
    study::audit::{Audited, Plaintext},
};

use super::Limit;
use crate::{
    failure::{Failure, Result, Status},
    files::{Content, Input, Inputs, Outputs, Secrecy, WriteOptions, write_rows},
    random, scheme,
    sets::{STUDY_SET_PARSER, SetName, agreed_scheme},
    table::Format,
    terminal,
};
use given_key::KeyInput;
use given_matrix::MatrixInput;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("key"), after_help = "\
A matrix has integers from 0 to q-1, or field elements, as Sage, Magma, NumPy, pandas or JSON write
them. Its rows may be dependent. It has m*n columns, for any length n <= m, and at most 4*m*m rows.

The last line is the verdict. The exit status is 0 whichever it is, but 1 if a plaintext or a
certificate is asked for and not found. If either goes to standard output, the report goes to
standard error.

Examples:
  lgs audit --set q2m38k30
  lgs audit --set q2m38k30 --control
  lgs audit --set 3,1,14,6,79,n=12
  lgs audit --pk key.pub --ct ct.bin --plaintext stolen.bin
  lgs audit --set q16m17k11 --parity-check H.txt --certificate key.json")]
pub struct Args {
    /// A name from `lgs params`, or a tuple q,delta,m,k,k'[,n=N] with any prime power q up to 256. A key file brings its own
    #[arg(long, value_parser = STUDY_SET_PARSER, hide_possible_values = true)]
    #[arg(required_unless_present = "pk")]
    set: Option<SetName<Set>>,
    /// Audit this public key, of any scheme, in place of a fresh one; - is standard input
    #[arg(long, value_name = "FILE", group = "key")]
    pk: Option<PathBuf>,
    /// Audit the code with this parity-check matrix
    #[arg(long, value_name = "FILE", group = "key")]
    parity_check: Option<PathBuf>,
    /// Audit the code with this generator matrix
    #[arg(long, value_name = "FILE", group = "key")]
    generator: Option<PathBuf>,
    /// Audit a random matrix of a key's size
    #[arg(long, conflicts_with = "key")]
    control: bool,
    /// Decrypt this ciphertext: a file for decaps or decrypt, or under a matrix a row of integers
    #[arg(long, value_name = "FILE", requires = "key")]
    ct: Option<PathBuf>,
    /// Where to write the shared secret, message or error, with mode 0600 [default: standard output]
    #[arg(long, value_name = "FILE", requires = "ct")]
    plaintext: Option<PathBuf>,
    /// Where to write the recovered key as JSON, with mode 0600
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    /// The scheme of --pk. A key file must agree; a bare key is taken for kem if neither this nor
    /// --set names one
    #[arg(long, conflicts_with_all = ["parity_check", "generator"], requires = "pk")]
    #[arg(value_parser = scheme::parser(&SchemeId::ALL))]
    scheme: Option<SchemeId>,
    /// Repeat the run that printed this seed
    #[arg(long)]
    seed: Option<u64>,
    #[command(flatten)]
    write: WriteOptions,
    #[command(flatten)]
    limit: Limit,
    #[command(flatten)]
    format: Format,
}

/// What is audited.
enum Given {
    Drawn { set: Set, is_control: bool },
    Key(KeyInput),
    Matrix(MatrixInput),
}

pub fn run(args: Args) -> Result {
    let mut inputs = Inputs::default();
    let mut open = |path: Option<&PathBuf>| path.map(|path| inputs.open(path)).transpose();
    let key = open(args.pk.as_ref().or(args.parity_check.as_ref()).or(args.generator.as_ref()))?;
    let ciphertext = open(args.ct.as_ref())?;
    let plaintext = args.ct.as_ref().map(|_| args.plaintext.clone().unwrap_or("-".into()));
    let paths = plaintext.iter().chain(&args.certificate).map(|path| (path, Secrecy::Secret));
    let outputs = Outputs::plan(paths, &inputs, args.write.force)?;

    let given = Given::read(&args, key, ciphertext)?;
    let seed = args.seed.map_or_else(draw_seed, Ok)?;
    let audited = args.limit.run("auditing", |job| Ok(given.audit(seed, job)))??;
    if let Some(reading) = audited.untried {
        terminal::warn(format!("the limit leaves no time to try the polynomial {reading}"));
    }

    let is_kem_key = !matches!(given, Given::Matrix(_)) && audited.set.library().is_ok();
    let prize = if is_kem_key { "shared secret" } else { "plaintext" };
    let report = report::render(&audited, prize, args.format);
    if outputs.take_standard_output() {
        terminal::print_aside(report);
    } else {
        terminal::print_line(report)?;
    }

    let missing = |what| Failure::new(Status::Mismatch, format!("{what}, so nothing is written"));
    let mut contents = Vec::new();
    match &audited.plaintext {
        Some(Plaintext::Bytes(bytes)) => contents.push(Content::bytes(bytes, args.write.hex)),
        Some(Plaintext::Row(row)) => {
            contents.push(Content::with(|out| write_rows(out, [row.clone()])));
        }
        None if args.ct.is_none() => {}
        None if audited.findings.key.is_some() => {
            return Err(missing("the ciphertext is not a valid one for this key"));
        }
        None => return Err(missing("no attack decrypted the ciphertext")),
    }
    if args.certificate.is_some() {
        let text = audited.certificate()?;
        let text = text.ok_or_else(|| missing("there is no key for a certificate"))?;
        contents.push(Content::with(move |out| out.write_all(text.as_bytes())));
    }
    outputs.write(contents)
}

/// A seed that is short enough to type again.
fn draw_seed() -> Result<u64> {
    let mut drawn = [0; 4];
    random::fill(&mut drawn)?;
    Ok(u32::from_le_bytes(drawn).into())
}

impl Given {
    fn read(args: &Args, key: Option<Input>, ciphertext: Option<Input>) -> Result<Self> {
        let set = || args.set.expect("clap requires --set without --pk").params;
        Ok(match key {
            Some(key) if args.pk.is_some() => {
                let set = args.set.map(SetName::library).transpose()?;
                let scheme = agreed_scheme(args.scheme, set)?;
                Self::Key(KeyInput::read(key, ciphertext, scheme, set, args.write.hex)?)
            }
            Some(matrix) => {
                let role =
                    if args.generator.is_some() { Role::Generator } else { Role::ParityCheck };
                Self::Matrix(MatrixInput::read(set(), role, matrix, ciphertext)?)
            }
            None => Self::Drawn { set: set(), is_control: args.control },
        })
    }

    fn audit(&self, seed: u64, job: &Job) -> Result<Audited> {
        match self {
            &Self::Drawn { set, is_control } => Ok(Audited::drawn(set, is_control, seed, job)?),
            Self::Key(given) => given.audit(seed, job),
            Self::Matrix(given) => given.audit(seed, job),
        }
    }
}
