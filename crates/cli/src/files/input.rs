//! The files that a command reads.

use std::{
    fs::{self, File},
    io::{self, IsTerminal, Read},
    os::unix::fs::FileTypeExt,
    path::Path,
};

use lgs::Params;

use super::{
    Bytes, FileId, is_dash, key_file,
    text::{decode_hex, plain_text},
    unbuffered,
};
use crate::{
    failure::{Failure, Result},
    scheme::Item,
    terminal,
};

/// Twice the largest key file of any custom set, which leaves room for UTF-16.
const MAX_BYTES: usize = 72 << 20;

/// Random bytes this many are all hex digits by chance less than once in 2^50.
const UNMISTAKABLE_HEX: usize = 16;

/// Opens inputs, and remembers them so that no output takes their place.
#[derive(Default)]
pub struct Inputs {
    regular_files: Vec<FileId>,
    streams: Vec<FileId>,
}

/// An open input, with the name that messages give it.
pub struct Input {
    name: String,
    file: File,
}

/// All the bytes of an input.
pub struct Contents {
    name: String,
    pub(super) bytes: Bytes,
}

impl Inputs {
    /// Opens a file, or standard input for `-`.
    pub fn open(&mut self, path: &Path) -> Result<Input> {
        let name = if is_dash(path) { "standard input".into() } else { path.display().to_string() };
        match self.open_file(path) {
            Ok(file) => Ok(Input { name, file }),
            Err(error) => Err(Failure::misuse(error).about(name)),
        }
    }

    /// The same, for a caller that reports failure in its own way.
    pub fn open_file(&mut self, path: &Path) -> io::Result<File> {
        let stdin = is_dash(path).then(|| unbuffered(io::stdin())).transpose()?;
        // Asked before opening, since a FIFO that was read to its end would block.
        let metadata = stdin.as_ref().map_or_else(|| fs::metadata(path), File::metadata)?;
        let id = FileId::of(&metadata);
        if metadata.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        if metadata.is_file() {
            self.regular_files.push(id);
        }
        if stdin.is_some() || metadata.file_type().is_fifo() {
            if self.streams.contains(&id) {
                return Err(io::Error::other(
                    "it can supply only one input; name a file for the other",
                ));
            }
            self.streams.push(id);
        }
        stdin.map_or_else(|| File::open(path), Ok)
    }

    pub(super) fn includes(&self, id: FileId) -> bool {
        self.regular_files.contains(&id)
    }
}

impl Input {
    pub fn read(mut self) -> Result<Contents> {
        if self.file.is_terminal() {
            terminal::tell("note", "reading from the terminal; end with Ctrl-D");
        }
        match read_wiping(&mut self.file) {
            Ok(bytes) => Ok(Contents { name: self.name, bytes }),
            Err(error) => Err(Failure::misuse(error).about(self.name)),
        }
    }
}

/// Like `read_to_end`, but bounded, and it leaves no copy behind as it grows.
fn read_wiping(file: &mut File) -> io::Result<Bytes> {
    let (mut bytes, mut length) = (Bytes::default(), 0);
    while length <= MAX_BYTES {
        if length == bytes.len() {
            let mut larger = Bytes::new(vec![0; (4 * length).clamp(4096, MAX_BYTES + 1)]);
            larger[..length].copy_from_slice(&bytes);
            bytes = larger;
        }
        match file.read(&mut bytes[length..]) {
            Ok(0) => {
                bytes.truncate(length);
                return Ok(bytes);
            }
            Ok(count) => length += count,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Err(io::Error::other(format!("over {} MiB, too large for any set", MAX_BYTES >> 20)))
}

impl Contents {
    /// The bytes of `item`, given raw or as hex. The size tells which; `prefer_hex` settles doubt.
    pub fn decode(&self, item: Item, params: &Params, prefer_hex: bool) -> Result<Bytes> {
        let expected = item.size(params);
        let is_raw_size = self.bytes.len() == expected;
        // One set's ciphertext in hex can be as long as another's raw, and the KEM would take it.
        let looks_random = matches!(item, Item::Ciphertext(_)) && expected >= UNMISTAKABLE_HEX;
        if is_raw_size && !looks_random && !(prefer_hex && expected >= UNMISTAKABLE_HEX) {
            return Ok(self.bytes.clone());
        }
        let text = plain_text(&self.bytes);
        if key_file::has_header(&text) {
            return Err(self.misuse(format!("this is a key file, not a {item}")));
        }
        let (found, form) = match decode_hex(&text).filter(|bytes| !bytes.is_empty()) {
            Some(bytes) if bytes.len() == expected => return Ok(bytes),
            Some(bytes) => (bytes.len(), format!(" in hex ({} in the file)", self.bytes.len())),
            None if is_raw_size => return Ok(self.bytes.clone()),
            None if looks_like_text(&text) => (self.bytes.len(), " of text that is not hex".into()),
            None => (self.bytes.len(), String::new()),
        };
        Err(self.wrong_size(item, params, found, &form))
    }

    pub(super) fn wrong_size(&self, item: Item, set: &Params, found: usize, form: &str) -> Failure {
        let (expected, fits) = (item.size(set), item.what_fits(found));
        self.misuse(format!(
            "expected {expected} bytes for a {item} of {set}, found {found}{form}{fits}"
        ))
    }

    pub(super) fn misuse(&self, message: String) -> Failure {
        Failure::misuse(message).about(&self.name)
    }
}

fn looks_like_text(bytes: &[u8]) -> bool {
    let is_text = |byte: &u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    !bytes.is_empty() && bytes.iter().all(is_text)
}
