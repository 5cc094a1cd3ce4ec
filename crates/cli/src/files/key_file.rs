//! Keys on input: a key file, which the library reads, or a bare key.

use std::iter::zip;

use lgs::{
    KeyFile, KeyFileDefect, KeyHeader, KeyKind, Params, PublicKey, SEED_BYTES, SchemeId, SecretKey,
};

use super::{Bytes, Input, contents::Contents, input::Limit, text::decode_hex};
use crate::{
    failure::{Failure, Result},
    scheme::{self, Item},
    sets::{SET_PARSER, SetName},
};

const NO_HEADER: lgs::Error = lgs::Error::KeyFile(KeyFileDefect::NoHeader);

/// The options of every command that reads a key.
#[derive(clap::Args, Clone, Copy)]
pub struct KeyOptions {
    /// The key's set, as a name or q,delta,m,k,k'. A bare key needs it; a key file must agree
    #[arg(long, value_parser = SET_PARSER, hide_possible_values = true)]
    pub set: Option<SetName>,
    /// Write a key bare, with no header. Either form is recognised on input
    #[arg(long)]
    pub raw: bool,
}

/// A key of any scheme, with all that a key file says of it.
pub struct Key {
    pub kind: KeyKind,
    pub scheme: SchemeId,
    pub params: Params,
    pub bytes: Bytes,
    /// Whether it came with no header, so that its scheme is only assumed.
    pub is_bare: bool,
}

impl Key {
    pub fn new(KeyHeader { kind, scheme, params }: KeyHeader, bytes: &[u8]) -> Self {
        Self { kind, scheme, params, bytes: bytes.to_vec().into(), is_bare: false }
    }

    /// Reads a key file of one of `schemes`, or a bare key, which is taken for the first of them.
    /// A scheme in the name of `set` narrows them to that one.
    pub fn read(
        input: Input,
        kind: KeyKind,
        schemes: &[SchemeId],
        set: Option<SetName>,
        prefer_hex: bool,
    ) -> Result<Self> {
        let named = set.map(|set| set.scheme_among(schemes)).transpose()?.flatten();
        let schemes = if named.is_some() { named.as_slice() } else { schemes };
        let (item, set) = (Item::Key(kind), set.map(|set| set.params));
        let contents = input.read_within(|start| limit(item, set, start))?;

        // Decoding a bare seed as text would branch on it.
        let is_seed = is_bare_seed(contents.bytes());
        let text = if is_seed { Bytes::default() } else { contents.text() };
        // Random bytes may start like a header by chance.
        let is_raw = kind == KeyKind::Public
            && set.is_some_and(|set| item.size(&set) == contents.bytes().len());
        let file = match KeyFile::parse(&text) {
            Ok(file) => file,
            Err(error) if is_raw || (error == NO_HEADER && headers_in(&text) == 0) => {
                let params = set.ok_or_else(|| needs_set(item, &contents, is_seed))?;
                let bytes = contents.decode(item, &params, prefer_hex)?;
                return Ok(Self { kind, scheme: schemes[0], params, bytes, is_bare: true });
            }
            Err(error) => return Err(explain(error, &text).about(&contents.name)),
        };
        let key = Self::new(*file.header(), file.key());
        let difference = match set {
            _ if key.kind != kind => format!("a {}, and a {item} is needed", Item::Key(key.kind)),
            _ if !schemes.contains(&key.scheme) => {
                format!("a {} key, and a {} key is needed", key.scheme, scheme::one_of(schemes))
            }
            Some(set) if set != key.params => {
                format!("a key of {}, and --set is {set}", key.params)
            }
            _ => return Ok(key),
        };
        Err(contents.misuse(format!("this is {difference}")))
    }

    /// The text of the key's file.
    pub fn encode(&self) -> Bytes {
        let header = KeyHeader { kind: self.kind, scheme: self.scheme, params: self.params };
        let text = KeyFile::new(header, &self.bytes).and_then(|file| file.to_text());
        text.expect("the key has its size, and the allocator never fails")
    }

    /// The library's type for a public key. `S` must be the key's scheme.
    pub fn public<S: lgs::Scheme>(&self) -> Result<PublicKey<S>> {
        PublicKey::from_bytes(&self.params, &self.bytes).map_err(Failure::from)
    }

    /// The library's type for a secret key. `S` must be the key's scheme.
    pub fn secret<S: lgs::Scheme>(&self) -> Result<SecretKey<S>> {
        SecretKey::from_bytes(&self.params, &self.bytes).map_err(Failure::from)
    }
}

impl<S: lgs::Scheme> From<&PublicKey<S>> for Key {
    fn from(key: &PublicKey<S>) -> Self {
        Self::new(
            KeyHeader { kind: KeyKind::Public, scheme: S::ID, params: *key.params() },
            key.as_bytes(),
        )
    }
}

/// The limit of an input that starts like this.
fn limit(item: Item, set: Option<Params>, start: &Contents) -> Result<Limit> {
    let text = start.opening();
    match (KeyHeader::parse(&text), set) {
        (Ok(header), _) => Ok(Limit::of(Item::Key(header.kind), &header.params, start)),
        (Err(error), _) if error != NO_HEADER && !start.is_long_binary() => {
            Err(explain(error, &text).about(&start.name))
        }
        (_, Some(set)) => Ok(Limit::of(item, &set, start)),
        // It will be refused, but its size may tell which set to ask for.
        (_, None) => {
            let largest = Params::all().iter().max_by_key(|set| item.size(set));
            let limit = Limit::of(item, largest.expect("there are named sets"), start);
            Ok(Limit { what: format!("a {item}"), ..limit })
        }
    }
}

fn needs_set(item: Item, contents: &Contents, is_seed: bool) -> Failure {
    let hex = (!is_seed).then(|| decode_hex(&contents.text(), true)).flatten();
    let size = hex.map_or(contents.bytes().len(), |bytes| bytes.len());
    let message = format!(
        "no LGS1 header names this key's set, so give --set; it has {size} bytes{}",
        item.what_fits(size)
    );
    if is_seed { contents.misuse(message) } else { contents.unreadable(message) }
}

/// Why the library refused `text`, and what to do about it.
fn explain(error: lgs::Error, text: &[u8]) -> Failure {
    let lgs::Error::KeyFile(defect) = error else {
        return Failure::from(error).about("the header's set");
    };
    Failure::misuse(match defect {
        KeyFileDefect::NoHeader => {
            "the header must come first, and on another line than any # comment".into()
        }
        KeyFileDefect::Digits if headers_in(text) > 1 => {
            "the file holds more than one key; give each a file of its own".into()
        }
        KeyFileDefect::Digits => {
            format!("the key file is damaged: {defect}, or text follows it with no #")
        }
        KeyFileDefect::Size { .. } => format!("the key file is damaged: {defect}"),
        _ => defect.to_string(),
    })
}

/// How often `text` has what starts a key file. Only the answer steers a branch.
fn headers_in(text: &[u8]) -> usize {
    let is = |part: &[u8], start: &[u8]| zip(part, start).fold(0, |any, (a, b)| any | (a ^ b)) == 0;
    text.windows(11).filter(|part| is(part, b"LGS1 secret") | is(part, b"LGS1 public")).count()
}

/// No whole key file is as short as a seed, but a cut one may be. Only the answer steers a branch.
fn is_bare_seed(bytes: &[u8]) -> bool {
    let starts_with = |header: &[u8; 16]| {
        bytes.first_chunk().map(|&start| u128::from_ne_bytes(start))
            == Some(u128::from_ne_bytes(*header))
    };
    bytes.len() == SEED_BYTES
        && !(starts_with(b"LGS1 secret-key ") | starts_with(b"LGS1 public-key "))
}
