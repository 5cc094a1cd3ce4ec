//! Rows of integers, as Sage, Magma, NumPy and JSON write them.
//!
//! A row ends at a closing bracket, or outside brackets at the end of its line. So a bracketed row
//! may be wrapped, as Magma and NumPy wrap long ones.

use std::{
    io::{self, BufRead, BufReader, Read, Write},
    mem,
};

use itertools::Itertools;
use lgs_kat::text::{OtherFormat, SIGNATURE_BYTES, as_utf8};

use super::Input;
use crate::{
    failure::{Failure, Result},
    terminal::escaped,
};

/// No entry is longer. NumPy's default, `1.000000000000000000e+00`, has 24 characters.
const LONGEST_ENTRY: usize = 32;

/// What a file may take for each entry, with its share of separators and indentation.
const BYTES_PER_ENTRY: u64 = 64;
const COMMENT_BYTES: u64 = 1 << 20;
const MAX_BYTES: u64 = 1 << 30;

/// What a file may hold.
#[derive(Clone, Copy)]
pub struct Bounds {
    /// Entries are below this.
    pub q: usize,
    pub rows: usize,
    pub columns: usize,
    /// The entries in all.
    pub entries: usize,
}

impl Bounds {
    fn bytes(&self) -> u64 {
        (BYTES_PER_ENTRY * self.entries as u64 + COMMENT_BYTES).min(MAX_BYTES)
    }
}

/// Why a file is refused.
enum Fault {
    Read(io::Error),
    Content(String),
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self::Read(error)
    }
}

type Checked = std::result::Result<(), String>;

impl Input {
    /// Hands each row to `take`, with the line on which it starts. There is at least one, and all
    /// have one length. Reading stops at the first fault, which `take` may find too.
    pub fn read_rows(&self, bounds: Bounds, take: impl FnMut(&[u8], usize) -> Checked) -> Result {
        self.note_terminal();
        let parser = Parser {
            bounds,
            take,
            line: 1,
            in_comment: false,
            brackets: Vec::new(),
            entry: Vec::new(),
            row: Vec::new(),
            row_line: 1,
            rows: 0,
            first_row: None,
        };
        let failure = |fault| match fault {
            Fault::Read(error) => Failure::unusable(error),
            Fault::Content(message) => Failure::misuse(message),
        };
        self.parse(parser).map_err(|fault| failure(fault).about(&self.name))
    }

    fn parse(
        &self,
        mut parser: Parser<impl FnMut(&[u8], usize) -> Checked>,
    ) -> std::result::Result<(), Fault> {
        let most = parser.bounds.bytes();
        let too_large = || Fault::Content(format!("too large: the limit is {most} bytes"));
        if self.file.metadata().is_ok_and(|it| it.is_file() && it.len() > most) {
            return Err(too_large());
        }
        let mut file = (&*self.file).take(most + 1);
        let (mut text, mut start) = (as_utf8(&mut file, [0; 4096])?, Vec::new());
        text.by_ref().take(SIGNATURE_BYTES as u64).read_to_end(&mut start)?;
        if let Some(message) = other_format(&start) {
            return Err(Fault::Content(message));
        }

        let (mut text, mut previous) = (BufReader::new(start.chain(text)), 0);
        while let chunk @ [_, ..] = text.fill_buf()? {
            for &byte in chunk {
                if (mem::replace(&mut previous, byte), byte) != (b'\r', b'\n') {
                    parser.push(byte).map_err(Fault::Content)?;
                }
            }
            let length = chunk.len();
            text.consume(length);
        }
        drop(text);
        if file.limit() == 0 { Err(too_large()) } else { parser.finish().map_err(Fault::Content) }
    }
}

/// What to tell someone whose file starts like this, if it is plainly not rows of integers.
fn other_format(start: &[u8]) -> Option<String> {
    let message = match start.trim_ascii_start() {
        [b'{', ..] => "this is a JSON object; give the array of rows alone",
        [b'L', b'G', b'S', ..] => "this is a key file, not rows of integers; --pk reads those",
        [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => "this is a binary .npy file; use numpy.savetxt",
        _ => match OtherFormat::of(start) {
            None if start.contains(&0) => "this is binary data, not rows of integers",
            None | Some(OtherFormat::Json) => return None,
            Some(format) => return Some(format.to_string()),
        },
    };
    Some(message.into())
}

struct Parser<F> {
    bounds: Bounds,
    take: F,
    line: usize,
    in_comment: bool,
    /// The closing bracket that each open one awaits, and its line.
    brackets: Vec<(u8, usize)>,
    /// The characters of the entry under way.
    entry: Vec<u8>,
    row: Vec<u8>,
    row_line: usize,
    rows: usize,
    /// The first row's length and line.
    first_row: Option<(usize, usize)>,
}

impl<F: FnMut(&[u8], usize) -> Checked> Parser<F> {
    fn push(&mut self, byte: u8) -> Checked {
        match byte {
            b'\n' | b'\r' => {
                self.end_entry()?;
                if self.brackets.is_empty() {
                    self.end_row()?;
                }
                (self.line, self.in_comment) = (self.line + 1, false);
            }
            _ if self.in_comment => {}
            b'#' => self.in_comment = true,
            b' ' | b'\t' | b',' | b';' | b'|' | b'"' => self.end_entry()?,
            b'[' | b'(' => self.open(if byte == b'[' { b']' } else { b')' })?,
            b']' | b')' => {
                self.end_entry()?;
                if self.brackets.pop().is_none_or(|(awaited, _)| awaited != byte) {
                    return self.fault(format!("this `{}` closes no bracket", char::from(byte)));
                }
                self.end_row()?;
            }
            _ if self.entry.len() == LONGEST_ENTRY => return self.bad_entry(),
            _ => self.entry.push(byte),
        }
        Ok(())
    }

    fn open(&mut self, awaited: u8) -> Checked {
        // The brackets of `array([[…]])` are as deep as a matrix needs.
        const DEEPEST: usize = 3;
        if matches!(&self.entry[..], b"array" | b"matrix" | b"vector") {
            self.entry.clear();
        }
        self.end_entry()?;
        if !self.row.is_empty() || self.brackets.len() == DEEPEST {
            return self.fault("a bracket opens inside a row");
        }
        self.brackets.push((awaited, self.line));
        Ok(())
    }

    fn end_entry(&mut self) -> Checked {
        let value = match self.entry[..] {
            [] => return Ok(()),
            [digit @ b'0'..=b'9'] => Some(f64::from(digit - b'0')),
            _ if self.entry.starts_with(b"dtype=") => None,
            _ => match str::from_utf8(&self.entry).map(str::parse) {
                Ok(Ok(value)) => Some(value),
                _ => return self.bad_entry(),
            },
        };
        if let Some(value) = value {
            let symbol = value as u8;
            if f64::from(symbol) != value || usize::from(symbol) >= self.bounds.q {
                return self.bad_entry();
            }
            if self.row.is_empty() {
                self.row_line = self.line;
            }
            if self.row.len() == self.bounds.columns {
                let (line, most) = (self.row_line, self.bounds.columns);
                return Err(format!("line {line}: this row has more than {most} entries"));
            }
            self.row.push(symbol);
        }
        self.entry.clear();
        Ok(())
    }

    fn end_row(&mut self) -> Checked {
        let (length, line) = (self.row.len(), self.row_line);
        if length == 0 {
            return Ok(());
        }
        self.rows += 1;
        let checked = match *self.first_row.get_or_insert((length, line)) {
            (first, first_line) if first != length => Err(format!(
                "row {} has {length} entries, and the first, on line {first_line}, has {first}",
                self.rows
            )),
            _ if self.rows > self.bounds.rows => {
                Err(format!("too large: the limit is {} rows", self.bounds.rows))
            }
            _ => (self.take)(&self.row, line),
        };
        self.row.clear();
        checked.map_err(|message| format!("line {line}: {message}"))
    }

    fn finish(mut self) -> Checked {
        self.end_entry()?;
        if let Some((_, line)) = self.brackets.last() {
            return Err(format!("line {line}: a bracket is never closed; is the file cut short?"));
        }
        self.end_row()?;
        if self.rows == 0 { Err("the file is empty: it has no entries".into()) } else { Ok(()) }
    }

    fn bad_entry(&self) -> Checked {
        let (entry, most) = (String::from_utf8_lossy(&self.entry), self.bounds.q - 1);
        let hint = match entry.as_bytes() {
            b"..." => "; the matrix was abridged in print, so use numpy.savetxt",
            [b'a'..=b'z', b'0'..=b'9' | b'^' | b'+', ..] | [b'a'..=b'z'] | [b'$', ..] => {
                "; write a field element as the integer whose bits are its coefficients"
            }
            _ => "",
        };
        let (place, entry) = (self.row.len() + 1, escaped(&*entry));
        self.fault(format!("entry {place} is `{entry}`, not an integer from 0 to {most}{hint}"))
    }

    fn fault(&self, message: impl AsRef<str>) -> Checked {
        Err(format!("line {}: {}", self.line, message.as_ref()))
    }
}

/// Writes each row as one line, with spaces between its entries.
pub fn write_rows(out: &mut dyn Write, rows: impl IntoIterator<Item = Vec<u8>>) -> io::Result<()> {
    rows.into_iter().try_for_each(|row| out.write_all((row.iter().join(" ") + "\n").as_bytes()))
}
