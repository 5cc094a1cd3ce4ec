//! Hex and other text that may hold a secret.
//!
//! Every hex digit takes the same path through this code, whatever its value.

use std::io::{self, Read};

use zeroize::Zeroizing;

/// Bytes that are wiped when dropped. Give them their full capacity first, so that they never move.
pub type Bytes = Zeroizing<Vec<u8>>;

/// Appends to `bytes` until the end, or until there are `most`. It leaves no copy behind as it grows.
pub fn read_up_to(mut reader: impl Read, bytes: &mut Bytes, most: usize) -> io::Result<()> {
    let mut length = bytes.len();
    let outcome = loop {
        if length >= most {
            break Ok(());
        }
        if length == bytes.len() {
            let mut larger = Bytes::new(vec![0; (2 * length).max(4096).min(most)]);
            larger[..length].copy_from_slice(bytes);
            *bytes = larger;
        }
        match reader.read(&mut bytes[length..]) {
            Ok(0) => break Ok(()),
            Ok(count) => length += count,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => break Err(error),
        }
    };
    bytes.truncate(length);
    outcome
}

/// `bytes` as UTF-8, whichever byte-order mark they start with.
pub fn utf8(bytes: &[u8]) -> Bytes {
    let (mut text, mut buffer) = (Bytes::default(), Zeroizing::new([0; 4096]));
    lgs_kat::text::as_utf8(bytes, &mut *buffer)
        .and_then(|reader| read_up_to(reader, &mut text, usize::MAX))
        .expect("reading from memory cannot fail");
    text
}

/// Whether `bytes` are hex digits, with at most white space and what a byte-order mark brings.
///
/// They may be a raw secret, so only the answer steers a branch.
pub fn is_hex_text(bytes: &[u8]) -> bool {
    // All ones if `byte` is in one of the ranges, and otherwise zero.
    let within = |byte: u8, ranges: &[[u8; 2]]| {
        let byte = i16::from(byte);
        let mask =
            |&[low, high]: &[u8; 2]| (i16::from(low) - 1 - byte) & (byte - i16::from(high) - 1);
        ranges.iter().fold(0, |any, range| any | mask(range) >> 8)
    };
    let marks = [[0xEF, 0xEF], [0xFE, 0xFF]];
    let is_marked = bytes.first().map_or(0, |&first| within(first, &marks));
    let (mut all_fit, mut any_digit) = (-1, 0);
    for &byte in bytes {
        let is_digit = within(byte, &[*b"09", *b"AF", *b"af"]);
        let is_encoding = within(byte, &marks) | within(byte, &[[0, 0], [0xBB; 2], [0xBF; 2]]);
        let fits = is_digit | within(byte, &[*b"\t\r", *b"  "]) | (is_marked & is_encoding);
        (all_fit, any_digit) = std::hint::black_box((all_fit & fits, any_digit | is_digit));
    }
    all_fit & any_digit != 0
}

/// Reads hex in either letter case, with white space anywhere.
pub fn decode_hex(text: &[u8]) -> Option<Bytes> {
    let mut digits = Zeroizing::new(Vec::with_capacity(text.len()));
    digits.extend(text.iter().filter(|&&byte| byte > b' ' || !byte.is_ascii_whitespace()));
    let mut bytes = Zeroizing::new(vec![0; digits.len() / 2]);
    base16ct::mixed::decode(&*digits, &mut bytes).ok()?;
    Some(bytes)
}

/// `heading`, then `bytes` as lines of upper-case hex, `per_line` bytes to each.
pub fn hex_lines(heading: &str, bytes: &[u8], per_line: usize) -> Bytes {
    let lines = bytes.chunks(per_line);
    let mut text = Bytes::new(Vec::with_capacity(heading.len() + 2 * bytes.len() + lines.len()));
    text.extend(heading.bytes());
    for line in lines {
        let start = text.len();
        text.resize(start + 2 * line.len(), 0);
        base16ct::upper::encode(line, &mut text[start..]).expect("there is room for the digits");
        text.push(b'\n');
    }
    text
}
