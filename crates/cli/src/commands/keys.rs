//! `lgs keygen` and `lgs pubkey`.

use std::path::PathBuf;

use lgs::{Kem, KeyHeader, KeyKind, McEliece, Niederreiter, Params, SchemeId};
use lgs_analysis::estimate::is_broken;

use crate::{
    failure::{Failure, Result},
    files::{Content, Inputs, Key, KeyOptions, Outputs, Secrecy, WriteOptions},
    progress,
    random::SystemRng,
    scheme,
    sets::{SET_PARSER, SetName, agreed_scheme},
    terminal,
};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lgs keygen --pk key.pub --sk key.sec
  lgs keygen --scheme mceliece --raw --pk pk.bin --sk sk.bin")]
pub struct KeygenArgs {
    /// The one scheme that the keys will serve [default: kem, or the one that --set names]
    #[arg(long, value_parser = scheme::parser(&SchemeId::ALL))]
    scheme: Option<SchemeId>,
    /// A name from `lgs params`, or a custom tuple q,delta,m,k,k'
    #[arg(long, value_parser = SET_PARSER, hide_possible_values = true, default_value_t)]
    set: SetName,
    /// Where to write the public key; - is standard output
    #[arg(long, value_name = "FILE")]
    pk: PathBuf,
    /// Where to write the secret key, with mode 0600
    #[arg(long, value_name = "FILE")]
    sk: PathBuf,
    /// Run the paper's stabilizer filter on a named set too; a custom set always has it
    #[arg(long)]
    checked: bool,
    /// Write bare keys, with no header to name their scheme and set
    #[arg(long)]
    raw: bool,
    #[command(flatten)]
    write: WriteOptions,
}

pub fn keygen(args: KeygenArgs) -> Result {
    let KeygenArgs { set, raw, write, .. } = args;
    let (scheme, params) =
        (agreed_scheme(args.scheme, Some(set))?.unwrap_or(SchemeId::Kem), set.params);
    let paths = [(args.pk, Secrecy::Public), (args.sk, Secrecy::Secret)];
    let outputs = Outputs::plan(paths, &Inputs::default(), write.force)?;
    terminal::warn(standing(&params));
    let keys = (Operations::of(scheme).generate)(params, args.checked || params.name().is_none())?;
    outputs.write(keys.iter().map(|key| Content::key(key, raw, write.hex)))
}

/// What is known of a set's strength.
fn standing(set: &Params) -> String {
    let default = Params::default();
    let known = match is_broken(set) {
        true => format!("{set} is broken, and no known attack breaks the default set, {default}"),
        false => format!("no known attack breaks {set}"),
    };
    format!(
        "for research and evaluation only: {known}. The design is new and unreviewed; use ML-KEM \
         for real data"
    )
}

/// The library's functions for one scheme, whose keys have types of their own.
struct Operations {
    /// The public key, then the secret one. They pass the stabilizer filter if asked to.
    generate: fn(Params, bool) -> Result<[Key; 2]>,
    public_key: fn(&Key) -> Result<Key>,
}

impl Operations {
    fn of(scheme: SchemeId) -> Self {
        match scheme {
            SchemeId::Kem => Self::typed::<Kem>(),
            SchemeId::McEliece => Self::typed::<McEliece>(),
            SchemeId::Niederreiter => Self::typed::<Niederreiter>(),
        }
    }

    fn typed<S: lgs::Scheme>() -> Self {
        let generate = |params, checked| {
            let (public, secret) = if checked {
                let _spinner = progress::spinner("running the stabilizer filter");
                lgs::generate_checked::<S, _>(&params, &mut SystemRng)?
            } else {
                lgs::generate::<S, _>(&params, &mut SystemRng)?
            };
            let header = KeyHeader { kind: KeyKind::Secret, scheme: S::ID, params };
            Ok([Key::from(&public), Key::new(header, secret.as_bytes())])
        };
        Self { generate, public_key: |secret| Ok(Key::from(&secret.secret::<S>()?.public_key()?)) }
    }
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lgs pubkey --sk key.sec --pk key.pub
  lgs pubkey --scheme mceliece --set q4m109k61 --raw < sk.bin > pk.bin")]
pub struct PubkeyArgs {
    /// The secret key's scheme. A key file must agree; a bare key needs it, unless --set names it
    #[arg(long, value_parser = scheme::parser(&SchemeId::ALL))]
    scheme: Option<SchemeId>,
    /// The secret key; - is standard input
    #[arg(long, value_name = "FILE", default_value = "-")]
    sk: PathBuf,
    /// Where to write the public key; - is standard output
    #[arg(long, value_name = "FILE", default_value = "-")]
    pk: PathBuf,
    #[command(flatten)]
    key: KeyOptions,
    #[command(flatten)]
    write: WriteOptions,
}

pub fn pubkey(args: PubkeyArgs) -> Result {
    let PubkeyArgs { key, write, .. } = args;
    let scheme = agreed_scheme(args.scheme, key.set)?;
    let mut inputs = Inputs::default();
    let secret = inputs.open(&args.sk)?;
    let outputs = Outputs::plan([(args.pk, Secrecy::Public)], &inputs, write.force)?;
    let schemes = if scheme.is_some() { scheme.as_slice() } else { &SchemeId::ALL };
    let secret = Key::read(secret, KeyKind::Secret, schemes, key.set, write.hex)?;
    if secret.is_bare && scheme.is_none() {
        return Err(Failure::misuse(format!(
            "a bare key needs --scheme, since it gives each a different public key: {}",
            scheme::one_of(&SchemeId::ALL)
        )));
    }
    let public = (Operations::of(secret.scheme).public_key)(&secret)?;
    outputs.write([Content::key(&public, key.raw, write.hex)])
}
