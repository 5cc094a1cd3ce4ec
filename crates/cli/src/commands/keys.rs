//! `lgs keygen` and `lgs pubkey`.

use std::path::PathBuf;

use lgs::{Kem, McEliece, Niederreiter, Params};

use crate::{
    failure::{Failure, Result},
    files::{Content, Inputs, Key, KeyOptions, Outputs, Secrecy, WriteOptions},
    progress,
    random::SystemRng,
    scheme::{Item, Scheme},
    sets::{OneSet, SetName, agreed_scheme},
    terminal,
};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lgs keygen --scheme kem --set q2m38k30 --pk key.pub --sk key.sec
  lgs keygen --scheme mceliece --set 4,2,9,5,33 --raw --pk pk.bin --sk sk.bin")]
pub struct KeygenArgs {
    /// The one scheme that the keys will serve. Required, unless --set names it, as LGS-KEM-q2m38k30 does
    #[arg(long)]
    scheme: Option<Scheme>,
    #[command(flatten)]
    set: OneSet,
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
    let KeygenArgs { set: OneSet { set }, raw, write, .. } = args;
    let (scheme, params) = (required_scheme(args.scheme, Some(set))?, set.params);
    let paths = [(args.pk, Secrecy::Public), (args.sk, Secrecy::Secret)];
    let outputs = Outputs::plan(paths, &Inputs::default(), write.force)?;
    terminal::warn(
        "the paper's parameter sets are broken, and no custom set is known to be better: a public \
         key gives away an equivalent secret key. Protect no real data; use ML-KEM for that",
    );
    let generate = match scheme {
        Scheme::Kem => generate::<Kem>,
        Scheme::Mceliece => generate::<McEliece>,
        Scheme::Niederreiter => generate::<Niederreiter>,
    };
    let keys = generate(scheme, params, args.checked || params.name().is_none())?;
    outputs.write(keys.iter().map(|key| Content::key(key, raw, write.hex)))
}

fn required_scheme(option: Option<Scheme>, set: Option<SetName>) -> Result<Scheme> {
    agreed_scheme(option, set)?.ok_or_else(|| {
        let schemes = Scheme::one_of(&Scheme::ALL);
        Failure::misuse(format!(
            "--scheme is required: {schemes}; or name it in --set, as in LGS-KEM-q2m38k30"
        ))
    })
}

/// The public key, then the secret one.
fn generate<S: lgs::Scheme>(scheme: Scheme, params: Params, checked: bool) -> Result<[Key; 2]> {
    let (public, secret) = if checked {
        let _spinner = progress::spinner("running the stabilizer filter");
        lgs::generate_checked::<S, _>(&params, &mut SystemRng)?
    } else {
        lgs::generate::<S, _>(&params, &mut SystemRng)?
    };
    let key = |kind, bytes: &[u8]| Key { kind, scheme, params, bytes: bytes.to_vec().into() };
    Ok([key(Item::PublicKey, public.as_bytes()), key(Item::SecretKey, secret.as_bytes())])
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lgs pubkey --scheme kem --sk key.sec --pk key.pub
  lgs pubkey --scheme mceliece --set q2m38k30 --raw < sk.bin > pk.bin")]
pub struct PubkeyArgs {
    /// The secret key's scheme, since one seed gives each a different public key. Required, unless
    /// --set names it
    #[arg(long)]
    scheme: Option<Scheme>,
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
    let scheme = required_scheme(args.scheme, key.set)?;
    let mut inputs = Inputs::default();
    let secret = inputs.open(&args.sk)?;
    let outputs = Outputs::plan([(args.pk, Secrecy::Public)], &inputs, write.force)?;
    let secret = Key::read(secret, Item::SecretKey, &[scheme], key.set, write.hex)?;
    let bytes = match scheme {
        Scheme::Kem => derive::<Kem>(&secret),
        Scheme::Mceliece => derive::<McEliece>(&secret),
        Scheme::Niederreiter => derive::<Niederreiter>(&secret),
    }?;
    let public = Key { kind: Item::PublicKey, scheme, params: secret.params, bytes: bytes.into() };
    outputs.write([Content::key(&public, key.raw, write.hex)])
}

fn derive<S: lgs::Scheme>(secret: &Key) -> Result<Vec<u8>> {
    Ok(secret.secret::<S>()?.public_key()?.as_bytes().to_vec())
}
