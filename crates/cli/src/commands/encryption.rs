//! `lgs encrypt` and `lgs decrypt`.

use std::path::PathBuf;

use lgs::{Ciphertext, McEliece, Niederreiter};
use zeroize::Zeroizing;

use crate::{
    failure::{Failure, Result},
    files::{Content, Input, Inputs, Key, KeyOptions, Outputs, Secrecy, WriteOptions},
    random::{self, SystemRng},
    scheme::{Item, Scheme},
    sets::agreed_scheme,
};

/// What both commands take beside their files.
#[derive(clap::Args)]
struct Options {
    /// The key's scheme. A key file must agree; a bare key is taken for mceliece if neither
    /// this nor --set names one
    #[arg(long, value_parser = Scheme::parser(&ENCRYPTING))]
    scheme: Option<Scheme>,
    #[command(flatten)]
    key: KeyOptions,
    #[command(flatten)]
    write: WriteOptions,
}

const ENCRYPTING: [Scheme; 2] = [Scheme::Mceliece, Scheme::Niederreiter];

impl Options {
    fn read_key(&self, input: Input, kind: Item) -> Result<Key> {
        agreed_scheme(self.scheme, self.key.set)?;
        let schemes = if self.scheme.is_some() { self.scheme.as_slice() } else { &ENCRYPTING };
        Key::read(input, kind, schemes, self.key.set, self.write.hex)
    }
}

#[derive(clap::Args)]
#[command(after_help = "\
These are textbook schemes: malleable, and with no hiding of parts of a message. A message has one
fixed size. McEliece's must be uniformly random; Niederreiter's is a packed matrix of rank at most t.

Examples:
  lgs encrypt --pk key.pub --random-msg msg.bin --ct ct.bin
  lgs encrypt --pk key.pub < msg.bin > ct.bin")]
pub struct EncryptArgs {
    /// The public key; - is standard input
    #[arg(long, value_name = "FILE")]
    pk: PathBuf,
    /// The message
    #[arg(long, value_name = "FILE", default_value = "-")]
    msg: PathBuf,
    /// Draw a random McEliece message, and write it here with mode 0600
    #[arg(long, value_name = "FILE", conflicts_with = "msg")]
    random_msg: Option<PathBuf>,
    /// Where to write the ciphertext; - is standard output
    #[arg(long, value_name = "FILE", default_value = "-")]
    ct: PathBuf,
    #[command(flatten)]
    options: Options,
}

pub fn encrypt(args: EncryptArgs) -> Result {
    let WriteOptions { hex, force } = args.options.write;
    let mut inputs = Inputs::default();
    let key = inputs.open(&args.pk)?;
    let message = args.random_msg.is_none().then(|| inputs.open(&args.msg)).transpose()?;
    let mut paths = vec![(args.ct, Secrecy::Public)];
    paths.extend(args.random_msg.map(|path| (path, Secrecy::Secret)));
    let outputs = Outputs::plan(paths, &inputs, force)?;

    let key = args.options.read_key(key, Item::PublicKey)?;
    let (message, is_drawn) = match message {
        Some(input) => (input.read_item(Item::Message(key.scheme), &key.params, hex)?, false),
        None => (random_message(&key)?, true),
    };
    let ciphertext = if key.scheme == Scheme::Mceliece {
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

fn random_message(key: &Key) -> Result<Zeroizing<Vec<u8>>> {
    if key.scheme != Scheme::Mceliece {
        return Err(Failure::misuse("--random-msg needs a mceliece key"));
    }
    let mut message = Zeroizing::new(vec![0; key.params.message_bytes()]);
    random::fill(&mut message)?;
    lgs_kat::clear_message_padding(&key.params, &mut message);
    Ok(message)
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lgs decrypt --sk key.sec --ct ct.bin --msg msg.bin
  lgs decrypt --sk key.sec --hex < ct.bin")]
pub struct DecryptArgs {
    /// The secret key; - is standard input
    #[arg(long, value_name = "FILE")]
    sk: PathBuf,
    /// The ciphertext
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

    let key = args.options.read_key(key, Item::SecretKey)?;
    let bytes = ciphertext.read_item(Item::Ciphertext(key.scheme), &key.params, hex)?;
    let message = if key.scheme == Scheme::Mceliece {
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
