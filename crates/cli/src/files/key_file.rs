//! Key files: a line `LGS1 KIND SCHEME SET`, then the key in hex.
//!
//! This is a stored format. Whatever replaces it takes a new first word, and this one stays readable.

use clap::ValueEnum;
use lgs::{Params, PublicKey, SEED_BYTES, SecretKey};

use super::{
    Bytes, Input,
    text::{decode_hex, hex_lines, plain_text},
};
use crate::{
    failure::{Failure, Result},
    scheme::{Item, Scheme},
    sets::{SetParser, parse_set},
};

const VERSION: &str = "LGS1";
const KINDS: [(Item, &str); 2] = [(Item::PublicKey, "public-key"), (Item::SecretKey, "secret-key")];
const BYTES_PER_LINE: usize = 32;

/// The options of every command that reads a key.
#[derive(clap::Args, Clone, Copy)]
pub struct KeyOptions {
    /// The key's set, as a name or q,delta,m,k,k'. A bare key needs it; a key file must agree
    #[arg(long, value_parser = SetParser, hide_possible_values = true)]
    pub set: Option<Params>,
    /// Write a key bare, with no header. Either form is recognised on input
    #[arg(long)]
    pub raw: bool,
}

/// A key of any scheme, with all that a key file says of it.
pub struct Key {
    /// [`Item::PublicKey`] or [`Item::SecretKey`].
    pub kind: Item,
    pub scheme: Scheme,
    pub params: Params,
    pub bytes: Bytes,
}

impl Key {
    /// Reads a key file of one of `schemes`, or a bare key, which is taken for the first of them.
    pub fn read(
        input: Input,
        kind: Item,
        schemes: &[Scheme],
        set: Option<Params>,
        prefer_hex: bool,
    ) -> Result<Self> {
        let contents = input.read()?;
        // No key file is this short, and a search of a bare seed for a header would branch on it.
        let is_seed = contents.bytes.len() == SEED_BYTES;
        let text = if is_seed { Bytes::default() } else { plain_text(&contents.bytes) };
        if !has_header(&text) {
            let params = set.ok_or_else(|| {
                let hex = decode_hex(&text).filter(|_| !is_seed);
 let size = hex.map_or(contents.bytes.len(), |bytes| bytes.len());
                contents.misuse(format!(
                    "no {VERSION} header names this key's set, so give --set; it has {size} bytes{}",
                    kind.what_fits(size)
                ))
            })?;
            let bytes = contents.decode(kind, &params, prefer_hex)?;
            return Ok(Self { kind, scheme: schemes[0], params, bytes });
        }
        let key = Self::parse(&text).map_err(|message| contents.misuse(message))?;
        key.check(kind, schemes, set).map_err(|message| contents.misuse(message))?;
        if key.bytes.len() != kind.size(&key.params) {
            return Err(contents.wrong_size(kind, &key.params, key.bytes.len(), ""));
        }
        Ok(key)
    }

    fn parse(text: &[u8]) -> std::result::Result<Self, String> {
        let (header, body) = split_header(text);
        let header = String::from_utf8_lossy(header).to_ascii_lowercase();
        let words: Vec<_> = header.split_whitespace().collect();
        if words.first().is_none_or(|version| !version.eq_ignore_ascii_case(VERSION)) {
            return Err(format!("this version of lgs reads only {VERSION} key files"));
        }
        let malformed =
            || format!("the header is not `{VERSION} public-key|secret-key SCHEME SET`");
        let [_, kind, scheme, set] = words[..] else { return Err(malformed()) };
        Ok(Self {
            kind: KINDS.iter().find(|(_, name)| *name == kind).ok_or_else(malformed)?.0,
            scheme: Scheme::from_str(scheme, false).map_err(|_| malformed())?,
            params: parse_set(set).map_err(|error| format!("the header's set: {error}"))?,
            bytes: decode_hex(body).ok_or("the key is not hex, or is cut short inside a byte")?,
        })
    }

    fn check(
        &self,
        kind: Item,
        schemes: &[Scheme],
        set: Option<Params>,
    ) -> std::result::Result<(), String> {
        if self.kind != kind {
            return Err(format!("this is a {}, and a {kind} is needed", self.kind));
        }
        if !schemes.contains(&self.scheme) {
            let wanted = schemes.iter().map(Scheme::to_string).collect::<Vec<_>>().join(" or ");
            return Err(format!("this is a {} key, and a {wanted} key is needed", self.scheme));
        }
        match set {
            Some(set) if set != self.params => {
                Err(format!("this is a key of {}, and --set is {set}", self.params))
            }
            _ => Ok(()),
        }
    }

    /// The text of the key's file.
    pub fn encode(&self) -> Bytes {
        let (_, kind) = KINDS.iter().find(|(kind, _)| *kind == self.kind).expect("it is a key");
        let header = format!("{VERSION} {kind} {} {}\n", self.scheme, self.params);
        hex_lines(&header, &self.bytes, BYTES_PER_LINE)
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

/// Whether `text` starts like a key file of any version. A bare key does so too rarely to matter.
pub(super) fn has_header(text: &[u8]) -> bool {
    let (header, _) = split_header(text);
    header.get(..3).is_some_and(|start| start.eq_ignore_ascii_case(b"LGS"))
        && header.windows(4).any(|word| word.eq_ignore_ascii_case(b"-key"))
        && str::from_utf8(header).is_ok()
}

/// The first line that is neither empty nor a `#` comment, and all that follows it.
fn split_header(mut text: &[u8]) -> (&[u8], &[u8]) {
    loop {
        text = text.trim_ascii_start();
        let end = text.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
        let (line, rest) = text.split_at(end.unwrap_or(text.len()));
        if !line.starts_with(b"#") {
            return (line, rest);
        }
        text = rest;
    }
}
