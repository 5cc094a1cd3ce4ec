//! From a file's bytes to its text, or to the reason why it has none.

use std::{
    fmt,
    io::{self, Read},
};

use encoding_rs_io::DecodeReaderBytesBuilder;
use infer::archive;

/// How much of a file [`OtherFormat::of`] needs.
pub const SIGNATURE_BYTES: usize = 512;

/// `reader` as UTF-8, whichever byte-order mark it starts with. It passes through `buffer`.
pub fn as_utf8(reader: impl Read, buffer: impl AsMut<[u8]>) -> io::Result<impl Read> {
    DecodeReaderBytesBuilder::new().build_with_buffer(reader, buffer)
}

/// A format that people hand over by mistake. It only explains a failure, and is never read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OtherFormat {
    /// Compressed, by the program of this name.
    Compressed(&'static str),
    /// A tar archive.
    Tar,
    /// JSON.
    Json,
    /// UTF-16 with no byte-order mark.
    UnmarkedUtf16,
}

impl OtherFormat {
    /// The format of a file whose text, as [`as_utf8`] gives it, starts like this.
    pub fn of(start: &[u8]) -> Option<Self> {
        let start = &start[..start.len().min(SIGNATURE_BYTES)];
        let compressors: [(infer::Matcher, _); 7] = [
            (archive::is_gz, "gzip"),
            (archive::is_zip, "zip"),
            (archive::is_xz, "xz"),
            (archive::is_zst, "zstd"),
            (archive::is_bz2, "bzip2"),
            (archive::is_7z, "7z"),
            (archive::is_lz4, "lz4"),
        ];
        if let Some((_, name)) = compressors.iter().find(|(matches, _)| matches(start)) {
            return Some(Self::Compressed(name));
        }
        let mut marks = start.iter().filter(|byte| !byte.is_ascii_whitespace());
        match (marks.next(), marks.next(), start) {
            _ if archive::is_tar(start) => Some(Self::Tar),
            (Some(b'{'), Some(b'"' | b'}'), _)
            | (Some(b'['), Some(b'{' | b'[' | b']' | b'"' | b'0'..=b'9'), _) => Some(Self::Json),
            (.., [1..0x80, 0, 1..0x80, 0, ..] | [0, 1..0x80, 0, 1..0x80, ..]) => {
                Some(Self::UnmarkedUtf16)
            }
            _ => None,
        }
    }
}

impl fmt::Display for OtherFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Compressed(name) => write!(f, "the file is compressed ({name}); unpack it first"),
            Self::Tar => f.write_str("the file is a tar archive; unpack it first"),
            Self::Json => f.write_str("the file is JSON, which lgs does not read"),
            Self::UnmarkedUtf16 => {
                f.write_str("the file is UTF-16 with no byte-order mark; save it as UTF-8")
            }
        }
    }
}
