//! `lgs encrypt` and `lgs decrypt`.

use std::path::{Path, PathBuf};

use lgs::{Ciphertext, KeyKind, McEliece, Niederreiter, Params, SchemeId};
use lgs_analysis::estimate::{BROKEN_UNDER_BITS, is_broken, verdict_bits};
use zeroize::Zeroizing;

use super::sealed;
use crate::{
    failure::{Failure, Result},
    files::{Content, Input, Inputs, Key, KeyOptions, Outputs, Secrecy, WriteOptions},
    random::{self, SystemRng},
    scheme::{self, Item},
    sets::agreed_scheme,
};

/// What both commands take beside their files.
#[derive(clap::Args)]
struct Options {
    /// The key's scheme. A key file must agree; a bare key is taken for mceliece if neither
    /// this nor --set names one
    #[arg(long, value_parser = scheme::parser(&SchemeId::ALL))]
    scheme: Option<SchemeId>,
    #[command(flatten)]
    key: KeyOptions,
    #[command(flatten)]
    write: WriteOptions,
}

/// A bare key is taken for the first.
const SCHEMES: [SchemeId; 3] = [SchemeId::McEliece, SchemeId::Niederreiter, SchemeId::Kem];

impl Options {
    fn read_key(&self, input: Input, kind: KeyKind) -> Result<Key> {
        agreed_scheme(self.scheme, self.key.set)?;
        let schemes = if self.scheme.is_some() { self.scheme.as_slice() } else { &SCHEMES };
        Key::read(input, kind, schemes, self.key.set, self.write.hex)
    }
}

#[derive(clap::Args)]
#[command(after_help = "\
With a kem key this seals any file or pipe, of any size: it is encrypted and authenticated.

The other two schemes are textbook ones: malleable, and with a message of one fixed size. McEliece's
must be uniformly random; Niederreiter's is a packed matrix of rank at most t.

Examples:
  lgs encrypt --pk key.pub --msg letter.txt --ct letter.lgs
  tar c folder | lgs encrypt --pk key.pub > folder.tar.lgs
  lgs encrypt --pk mceliece.pub --random-msg msg.bin --ct ct.bin")]
pub struct EncryptArgs {
    /// The public key; - is standard input
    #[arg(long, value_name = "FILE")]
    pk: PathBuf,
    /// The message; - is standard input
    #[arg(long, value_name = "FILE", default_value = "-")]
    msg: PathBuf,
    /// Draw a random McEliece message, and write it here with mode 0600
    #[arg(long, value_name = "FILE", conflicts_with = "msg")]
    random_msg: Option<PathBuf>,
    /// Where to write the ciphertext; - is standard output
    #[arg(long, value_name = "FILE", default_value = "-")]
    ct: PathBuf,
    /// Allow what others can then read: sealing to a broken set, or a chosen McEliece message
    #[arg(long)]
    insecure: bool,
    #[command(flatten)]
    options: Options,
}

pub fn encrypt(args: EncryptArgs) -> Result {
    let WriteOptions { hex, force } = args.options.write;
    let mut inputs = Inputs::default();
    let key = args.options.read_key(inputs.open(&args.pk)?, KeyKind::Public)?;
    match (key.scheme, &args.random_msg) {
        (SchemeId::McEliece, Some(_)) => {}
        (_, Some(_)) => return Err(Failure::misuse("--random-msg needs a mceliece key")),
        (_, None) if args.insecure => {}
        (_, None) => refuse_leak(&key)?,
    }
    let message =
        args.random_msg.is_none().then(|| open_message(&mut inputs, &args.msg)).transpose()?;
    let mut paths = vec![(args.ct, Secrecy::Public)];
    paths.extend(args.random_msg.map(|path| (path, Secrecy::Secret)));
    let outputs = Outputs::plan(paths, &inputs, force)?;

    let (message, is_drawn) = match message {
        Some(input) if key.scheme == SchemeId::Kem => {
            return sealed::seal(&key, input, outputs, hex);
        }
        Some(input) => (input.read_item(Item::Message(key.scheme), &key.params, hex)?, false),
        None => (random_message(&key)?, true),
    };
    let ciphertext = if key.scheme == SchemeId::McEliece {
        key.public::<McEliece>()?.encrypt(&message, &mut SystemRng).map(|ct| ct.as_bytes().to_vec())
    } else {
        key.public::<Niederreiter>()?.encrypt(&message).map(|ct| ct.as_bytes().to_vec())
    };
    let ciphertext = ciphertext.map_err(|error| match error {
        lgs::Error::Padding => Failure::misuse(format!(
            "the message's last byte has padding set: only its low {} bits may be used",
            Item::Message(key.scheme).bits(&key.params) % 8
        )),
        other => other.into(),
    })?;
    let drawn = is_drawn.then(|| Content::bytes(&message, hex));
    outputs.write([Content::bytes(&ciphertext, hex)].into_iter().chain(drawn))
}

/// Words that name no file are likely the message itself, and are not printed back.
fn open_message(inputs: &mut Inputs, path: &Path) -> Result<Input> {
    if path.to_string_lossy().contains(char::is_whitespace) && !path.exists() {
        return Err(Failure::misuse(
            "the value of --msg names no file; to encrypt a text itself, pipe it to standard input",
        ));
    }
    inputs.open(path)
}

/// Fails if others could read a chosen message that is encrypted to this key.
fn refuse_leak(key: &Key) -> Result {
    let reason = match key.scheme {
        SchemeId::Kem if is_broken(&key.params) => format!(
            "{} is broken: its estimate is {:.1} bits, under {BROKEN_UNDER_BITS}. Seal to a key of \
             the default set, {}, which `lgs keygen` makes",
            key.params,
            verdict_bits(&key.params),
            Params::default()
        ),
        SchemeId::McEliece => format!(
            "McEliece hides only random messages: a chosen one can be read from its ciphertext. \
             Seal it to a kem key, {}, or draw one with --random-msg",
            if key.is_bare {
                "with --scheme kem if this bare key is one"
            } else {
                "which `lgs keygen` makes"
            }
        ),
        _ => return Ok(()),
    };
    Err(Failure::misuse(format!("{reason}. --insecure goes ahead anyway")))
}

fn random_message(key: &Key) -> Result<Zeroizing<Vec<u8>>> {
    let mut message = Zeroizing::new(vec![0; key.params.message_bytes()]);
    random::fill(&mut message)?;
    lgs_kat::clear_message_padding(&key.params, &mut message);
    Ok(message)
}

#[derive(clap::Args)]
#[command(after_help = "\
With a kem key this opens a sealed message. A file appears only if all of the message verifies. A pipe
gets each chunk once that verifies, so only the exit status says that the message was whole.

Examples:
  lgs decrypt --sk key.sec --ct letter.lgs --msg letter.txt
  lgs decrypt --sk key.sec < folder.tar.lgs | tar x")]
pub struct DecryptArgs {
    /// The secret key; - is standard input
    #[arg(long, value_name = "FILE")]
    sk: PathBuf,
    /// The sealed message or the ciphertext; - is standard input
    #[arg(long, value_name = "FILE", default_value = "-")]
    ct: PathBuf,
    /// Where to write the message, with mode 0600; - is standard output
    #[arg(long, value_name = "FILE", default_value = "-")]
    msg: PathBuf,
    #[command(flatten)]
    options: Options,
}

pub fn decrypt(args: DecryptArgs) -> Result {
    let WriteOptions { hex, force } = args.options.write;
    let mut inputs = Inputs::default();
    let (key, ciphertext) = (inputs.open(&args.sk)?, inputs.open(&args.ct)?);
    let outputs = Outputs::plan([(args.msg, Secrecy::Secret)], &inputs, force)?;

    let key = args.options.read_key(key, KeyKind::Secret)?;
    if key.scheme == SchemeId::Kem {
        return sealed::open(&key, ciphertext, outputs, hex);
    }
    let bytes = ciphertext.read_item(Item::Ciphertext(key.scheme), &key.params, hex)?;
    let message = if key.scheme == SchemeId::McEliece {
        key.secret::<McEliece>()?.decrypt(&Ciphertext::from_bytes(&key.params, &bytes)?)
    } else {
        key.secret::<Niederreiter>()?.decrypt(&Ciphertext::from_bytes(&key.params, &bytes)?)
    };
    // Set padding is one more way for a ciphertext to be damaged.
    let message = message.map_err(|error| match error {
        lgs::Error::Padding => lgs::Error::Decryption,
        other => other,
    })?;
    outputs.write([Content::bytes(message.as_bytes(), hex)])
}
