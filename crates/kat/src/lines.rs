//! Lines of bounded length.

use std::io::{self, BufRead};

/// Splits text at LF, CRLF or CR.
pub(crate) struct Lines<R> {
    reader: R,
    number: u64,
    after_cr: bool,
}

pub(crate) enum Line {
    Text(Vec<u8>),
    TooLong,
    End,
}

impl<R: BufRead> Lines<R> {
    pub fn new(reader: R) -> Self {
        Self { reader, number: 0, after_cr: false }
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
