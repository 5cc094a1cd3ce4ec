//! Hex and other text that may hold a secret.
//!
//! Every hex digit takes the same path through this code, whatever its value.

use zeroize::Zeroizing;

/// Bytes that are wiped when dropped. Give them their full capacity first, so that they never move.
pub type Bytes = Zeroizing<Vec<u8>>;

/// `bytes` without a byte-order mark, and narrowed if the mark is that of UTF-16.
pub fn plain_text(bytes: &[u8]) -> Bytes {
    let narrow = |units: &[u8], read: fn([u8; 2]) -> u16| {
        let ascii = |&unit| u8::try_from(read(unit)).unwrap_or(b'?');
        units.as_chunks().0.iter().map(ascii).collect()
    };
    Zeroizing::new(match bytes {
        [0xFF, 0xFE, units @ ..] => narrow(units, u16::from_le_bytes),
        [0xFE, 0xFF, units @ ..] => narrow(units, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, text @ ..] | text => text.to_vec(),
    })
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
