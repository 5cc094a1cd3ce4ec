//! Reading a response file, one record at a time.

use std::io::{self, BufRead};

use lgs::Params;

use crate::{
    algorithm::Algorithm,
    error::{Defect, VerifyError},
    lines::{Line, Lines},
    record::{Field, Values},
};

/// A record as a file has it.
#[derive(Default)]
pub(crate) struct Record {
    pub count: u64,
    /// The last header before it.
    pub header: Option<Algorithm>,
    pub values: Values,
    lines: [u64; Field::ALL.len()],
    last_line: u64,
}

impl Record {
    pub fn line_of(&self, field: Field) -> u64 {
        self.lines[field as usize]
    }

    pub fn malformed(&self, defect: Defect) -> VerifyError {
        VerifyError::Malformed { count: Some(self.count), line: self.last_line, defect }
    }
}

/// Splits a file into records. A record runs from its `count` to the next one.
pub(crate) struct Parser<'a> {
    lines: Lines<'a>,
    line_limit: usize,
    header: Option<Algorithm>,
    current: Option<Record>,
}

impl<'a> Parser<'a> {
    /// Lines may be as long as the named sets, `set` and the file's headers need.
    pub fn new(reader: impl BufRead + 'a, set: Option<&Params>) -> io::Result<Self> {
        let line_limit = Params::all().iter().chain(set).map(longest_line).max().unwrap_or(0);
        Ok(Self { lines: Lines::new(reader)?, line_limit, header: None, current: None })
    }

    pub fn next_record(&mut self) -> Result<Option<Record>, VerifyError> {
        loop {
            let finished = match self.lines.next(self.line_limit)? {
                Line::End => return Ok(self.current.take()),
                Line::TooLong => Err(Defect::LongLine(self.line_limit)),
                Line::Text(text) => self.take_line(&String::from_utf8_lossy(&text)),
            };
            let finished = finished.map_err(|defect| VerifyError::Malformed {
                count: self.current.as_ref().map(|record| record.count),
                line: self.lines.number(),
                defect,
            })?;
            if finished.is_some() {
                return Ok(finished);
            }
        }
    }

    /// Returns the record that this line ends, if it does.
    fn take_line(&mut self, line: &str) -> Result<Option<Record>, Defect> {
        let (content, comment) = line.split_once('#').unwrap_or((line, ""));
        if trim(content).is_empty() {
            if let Ok(algorithm) = trim(comment).parse::<Algorithm>() {
                self.line_limit = self.line_limit.max(longest_line(&algorithm.params));
                self.header = Some(algorithm);
            }
            return Ok(None);
        }
        let (name, value) = content.split_once('=').ok_or(Defect::UnknownLine)?;
        let (name, value, line) = (trim(name), trim(value), self.lines.number());
        if name.eq_ignore_ascii_case("count") {
            let count = value.parse().map_err(|_| Defect::Count)?;
            let next = Record { count, header: self.header, last_line: line, ..Record::default() };
            return Ok(self.current.replace(next));
        }
        let field = Field::ALL.into_iter().find(|field| name.eq_ignore_ascii_case(field.name()));
        let field = field.ok_or(Defect::UnknownLine)?;
        let record = self.current.as_mut().ok_or(Defect::NoCount(field))?;
        if record.values.has(field) {
            return Err(Defect::Repeated(field));
        }
        if value.is_empty() {
            return Err(Defect::Empty(field));
        }
        record.values.set(field, decode_hex(value).ok_or(Defect::Hex(field))?);
        (record.lines[field as usize], record.last_line) = (line, line);
        Ok(None)
    }
}

/// Room for a public key with a space after every byte, and to spare.
fn longest_line(params: &Params) -> usize {
    3 * params.public_key_bytes() + (1 << 16)
}

/// A byte-order mark counts as space, since joining files leaves one in the middle.
fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}')
}

fn decode_hex(text: &str) -> Option<Vec<u8>> {
    let decode = |digits: &str| base16ct::mixed::decode_vec(digits).ok();
    decode(text).or_else(|| decode(&text.replace(char::is_whitespace, "")))
}
