//! Reading a response file, one record at a time.

use std::io::BufRead;

use lgs::Params;

use crate::{
    algorithm::Algorithm,
    diagnosis::as_name,
    error::{Defect, VerifyError},
    lines::{Line, Lines},
    record::{Field, Values},
};

/// The most bytes of comments and empty lines in a row. Without it, an endless pipe of them hangs.
const LONGEST_GAP: usize = 1 << 20;

/// A record as a file has it.
#[derive(Default)]
pub(crate) struct Record {
    pub count: u64,
    /// The last header before it.
    pub header: Option<Algorithm>,
    /// The last comment before it that could be another algorithm's header, if none of ours is later.
    pub title: Option<String>,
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
pub(crate) struct Parser<R> {
    lines: Lines<R>,
    line_limit: usize,
    gap: usize,
    header: Option<Algorithm>,
    title: Option<String>,
    /// The record that is being read, which after an error is the one at fault.
    pub current: Option<Record>,
    /// The name on the line that gave [`Defect::UnknownLine`], if it has one.
    pub unknown_field: Option<String>,
}

impl<R: BufRead> Parser<R> {
    /// Lines may be as long as the named sets, `set` and the file's headers need.
    pub fn new(reader: R, set: Option<&Params>) -> Self {
        Self {
            lines: Lines::new(reader),
            line_limit: Params::all().iter().chain(set).map(longest_line).max().unwrap_or(0),
            gap: 0,
            header: None,
            title: None,
            current: None,
            unknown_field: None,
        }
    }

    /// What stands before the first record, as a record with no fields.
    pub fn preamble(&self) -> Record {
        Record { header: self.header, title: self.title.clone(), ..Record::default() }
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
            self.gap += line.len() + 1;
            if self.gap > LONGEST_GAP {
                return Err(Defect::LongGap(LONGEST_GAP));
            }
            self.take_comment(trim(comment));
            return Ok(None);
        }
        self.gap = 0;
        let (name, value) = content.split_once('=').ok_or(Defect::UnknownLine)?;
        let (name, value, line) = (trim(name), trim(value), self.lines.number());
        if name.eq_ignore_ascii_case("count") {
            let count = value.parse().map_err(|_| Defect::Count)?;
            let next = Record { count, last_line: line, ..self.preamble() };
            return Ok(self.current.replace(next));
        }
        let field = Field::ALL.into_iter().find(|field| name.eq_ignore_ascii_case(field.name()));
        let Some(field) = field else {
            self.unknown_field = as_name(name);
            return Err(Defect::UnknownLine);
        };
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

    fn take_comment(&mut self, comment: &str) {
        if let Ok(algorithm) = comment.parse::<Algorithm>() {
            self.line_limit = self.line_limit.max(longest_line(&algorithm.params));
            (self.header, self.title) = (Some(algorithm), None);
        } else if could_name_an_algorithm(comment) {
            // A name with no space, as NIST's program writes, is the likelier header.
            let is_phrase = |text: &str| text.contains(char::is_whitespace);
            if self.title.is_none() || !is_phrase(comment) {
                self.title = as_name(comment).or(self.title.take());
            }
        }
    }
}

/// Like `Kyber512` or `Classic McEliece 348864`, and unlike a sentence or a rule of dashes.
fn could_name_an_algorithm(comment: &str) -> bool {
    comment.contains(char::is_alphabetic) && comment.split_whitespace().nth(4).is_none()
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
