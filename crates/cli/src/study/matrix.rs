//! `lgs matrix`.

use std::path::PathBuf;

use lgs::{Kem, KeyKind, SchemeId};
use lgs_analysis::{
    Set,
    algebra::Matrix,
    attack::{PublicCode, Role},
    study::StudyKey,
};

use super::Limit;
use crate::{
    failure::Result,
    files::{Content, Inputs, Key, Outputs, Secrecy, write_rows},
    sets::{STUDY_SET_PARSER, SetName},
};

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("matrices").required(true).multiple(true), after_help = "\
A matrix has one row to a line, with integers from 0 to q-1. Column j*m + i stands for entry (i, j)
of a codeword. `lgs audit` reads this form.

Examples:
  lgs matrix --pk key.pub --parity-check H.txt --generator G.txt
  lgs matrix --set q2m38k30 --generator - < pk.bin
  lgs matrix --set 3,1,12,6,65,n=11 --seed 1 --generator G.txt")]
pub struct Args {
    /// The public key, of any scheme; - is standard input
    #[arg(long, value_name = "FILE", default_value = "-")]
    pk: PathBuf,
    /// The key's set, as a name or q,delta,m,k,k'. A bare key needs it; a key file must agree
    #[arg(long, value_parser = STUDY_SET_PARSER, hide_possible_values = true)]
    set: Option<SetName<Set>>,
    /// In place of --pk, draw a key of --set for study. Any q up to 256 will do, and ,n=N a length
    #[arg(long, requires = "set", conflicts_with = "pk")]
    seed: Option<u64>,
    /// Where to write [I | T], which maps an error to its syndrome; - is standard output
    #[arg(long, value_name = "FILE", group = "matrices")]
    parity_check: Option<PathBuf>,
    /// Where to write the matrix that maps a McEliece message to its codeword
    #[arg(long, value_name = "FILE", group = "matrices")]
    generator: Option<PathBuf>,
    /// Replace files that exist
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    limit: Limit,
}

pub fn run(args: Args) -> Result {
    let mut inputs = Inputs::default();
    let key = args.seed.is_none().then(|| inputs.open(&args.pk)).transpose()?;
    let wanted = [(args.parity_check, Role::ParityCheck), (args.generator, Role::Generator)];
    let (paths, roles): (Vec<_>, Vec<_>) = wanted
        .into_iter()
        .filter_map(|(path, role)| Some(((path?, Secrecy::Public), role)))
        .unzip();
    let outputs = Outputs::plan(paths, &inputs, args.force)?;

    let matrices: Vec<Matrix> = if let Some(key) = key {
        let set = args.set.map(SetName::library).transpose()?;
        let key = Key::read(key, KeyKind::Public, &SchemeId::ALL, set, false)?;
        // The schemes share one form of key, so any of them checks the padding.
        let code = PublicCode::from_key(&key.params, key.public::<Kem>()?.as_bytes())?;
        roles.into_iter().map(|role| code.matrix(role)).collect()
    } else {
        let (set, seed) = args.set.zip(args.seed).expect("clap requires --set beside --seed");
        args.limit.run("drawing a key", |job| {
            let key = StudyKey::generate(set.params, seed, job)?;
            Ok(roles.into_iter().map(|role| key.matrix(role).clone()).collect())
        })?
    };
    outputs.write(matrices.into_iter().map(|matrix| {
        Content::with(move |out| write_rows(out, (0..matrix.rows()).map(|row| matrix.row(row))))
    }))
}
