//! Lines of bounded length, from text in any of the forms that editors and shells save.

use std::io::{self, BufRead, BufReader, Cursor, Read};

/// Splits UTF-8, or UTF-16 with a byte-order mark, at LF, CRLF or CR.
pub(crate) struct Lines<'a> {
    reader: Box<dyn BufRead + 'a>,
    number: u64,
    after_cr: bool,
}

pub(crate) enum Line {
    Text(Vec<u8>),
    TooLong,
    End,
}

impl<'a> Lines<'a> {
    pub fn new(mut reader: impl BufRead + 'a) -> io::Result<Self> {
        let mut start = Vec::new();
        reader.by_ref().take(2).read_to_end(&mut start)?;
        let reader: Box<dyn BufRead> = match start[..] {
            [0xFF, 0xFE] => Box::new(BufReader::new(Utf16(reader, u16::from_le_bytes))),
            [0xFE, 0xFF] => Box::new(BufReader::new(Utf16(reader, u16::from_be_bytes))),
            _ => Box::new(Cursor::new(start).chain(reader)),
        };
        Ok(Self { reader, number: 0, after_cr: false })
    }

    /// The number of the line last read, from 1.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// The next line, without its ending. Reading stops as soon as it passes `limit` bytes.
    pub fn next(&mut self, limit: usize) -> io::Result<Line> {
        let mut text = Vec::new();
        loop {
            let buffer = match self.reader.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                other => other?,
            };
            if buffer.is_empty() && text.is_empty() {
                return Ok(Line::End);
            }
            if std::mem::take(&mut self.after_cr) && buffer.starts_with(b"\n") {
                self.reader.consume(1);
                continue;
            }
            let ending = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let length = ending.unwrap_or(buffer.len());
            if text.len() + length > limit {
                self.number += 1;
                return Ok(Line::TooLong);
            }
            text.extend_from_slice(&buffer[..length]);
            self.after_cr = buffer.get(length) == Some(&b'\r');
            let is_complete = ending.is_some() || buffer.is_empty();
            self.reader.consume(length + usize::from(ending.is_some()));
            if is_complete {
                self.number += 1;
                return Ok(Line::Text(text));
            }
        }
    }
}

/// Narrows UTF-16 to ASCII, which is all that matters outside a comment.
struct Utf16<R>(R, fn([u8; 2]) -> u16);

impl<R: BufRead> Read for Utf16<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        for (written, byte) in out.iter_mut().enumerate() {
            let mut unit = [0; 2];
            match self.0.read_exact(&mut unit) {
                Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => return Ok(written),
                other => other?,
            }
            *byte = match self.1(unit) {
                ascii @ 0..0x80 => ascii as u8,
                0xA0 | 0xFEFF => b' ',
                _ => b'?',
            };
        }
        Ok(out.len())
    }
}
