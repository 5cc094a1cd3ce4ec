//! Matrices over `F_q` as text, the way that Sage, Magma, NumPy, pandas and spreadsheets save them.
//!
//! `records` cuts the text into rows, `cells` cuts a row into cells, `entry` reads a cell, and
//! `table` tells the matrix from its title, header and index.

mod cells;
mod entry;
mod records;
mod table;

use std::io::{self, BufRead, BufReader, Read, Write};

use itertools::Itertools;
use lgs_analysis::study::audit::Notation;
use lgs_kat::text::{OtherFormat, SIGNATURE_BYTES, as_utf8};

use records::{Checked, Records};
pub use table::Bounds;
use table::Table;

use super::Input;
use crate::failure::{Failure, Result};

/// What a file may take for each entry, with its share of separators and indentation.
const BYTES_PER_ENTRY: u64 = 64;
const COMMENT_BYTES: u64 = 1 << 20;
const MAX_BYTES: u64 = 1 << 30;

impl Input {
    /// Hands each row to `take`, with the line on which it starts. There is at least one, and all
    /// have one length. Reading stops at the first fault, which `take` may find too.
    pub fn read_rows(
        &self,
        bounds: Bounds,
        take: impl FnMut(&[u8], usize) -> Checked,
    ) -> Result<Notation> {
        self.note_terminal();
        self.parse(bounds, take).map_err(|failure| failure.about(&self.name))
    }

    fn parse(&self, bounds: Bounds, take: impl FnMut(&[u8], usize) -> Checked) -> Result<Notation> {
        let room = |entries| (BYTES_PER_ENTRY * entries as u64 + COMMENT_BYTES).min(MAX_BYTES);
        // A header may come before a row.
        let (most, longest_gap) = (room(bounds.entries), room(2 * bounds.columns));
        let too_large = || Failure::misuse(format!("too large: the limit is {most} bytes"));
        if self.file.metadata().is_ok_and(|it| it.is_file() && it.len() > most) {
            return Err(too_large());
        }
        let (mut file, mut start) = ((&*self.file).take(most + 1), Vec::new());
        let mut text = as_utf8(&mut file, [0; 4096]).map_err(Failure::unusable)?;
        let mut signature = text.by_ref().take(SIGNATURE_BYTES as u64);
        signature.read_to_end(&mut start).map_err(Failure::unusable)?;
        if let Some(message) = other_format(&start) {
            return Err(Failure::misuse(message));
        }

        let (mut records, mut table) = (Records::new(), Table::new(bounds, take));
        let (mut text, mut gap) = (BufReader::new(start.chain(text)), 0);
        while let chunk @ [_, ..] = text.fill_buf().map_err(Failure::unusable)? {
            let (length, rows) = (chunk.len(), table.rows());
            records
                .push(chunk, &mut |text, line| table.push(text, line))
                .map_err(Failure::misuse)?;
            gap = if table.rows() == rows { gap + length as u64 } else { 0 };
            if gap > longest_gap {
                let why = table.passed_over().map(|why| format!("; {why}")).unwrap_or_default();
                let message = format!("too large: over {longest_gap} bytes with no row{why}");
                return Err(Failure::misuse(message));
            }
            text.consume(length);
        }
        drop(text);
        if file.limit() == 0 {
            return Err(too_large());
        }
        records.finish(&mut |text, line| table.push(text, line)).map_err(Failure::misuse)?;
        table.finish().map_err(Failure::misuse)
    }
}

/// What to tell someone whose file starts like this, if it is plainly not a matrix.
fn other_format(start: &[u8]) -> Option<String> {
    let message = match start.trim_ascii_start() {
        [b'{', ..] => "this is a JSON object; give the array of rows alone",
        [b'L', b'G', b'S', b'1', rest @ ..] if rest.windows(4).take(16).contains(&&b"-key"[..]) => {
            "this is a key file, not rows of integers; --pk reads those"
        }
        [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => "this is a binary .npy file; use numpy.savetxt",
        _ => match OtherFormat::of(start) {
            Some(OtherFormat::Compressed("zip")) => {
                "this is a zip archive or a workbook; unpack it, or save the sheet as CSV"
            }
            None if start.contains(&0) => "this is binary data, not rows of integers",
            None | Some(OtherFormat::Json) => return None,
            Some(format) => return Some(format.to_string()),
        },
    };
    Some(message.into())
}

/// Writes each row as one line, with spaces between its entries.
pub fn write_rows(out: &mut dyn Write, rows: impl IntoIterator<Item = Vec<u8>>) -> io::Result<()> {
    rows.into_iter().try_for_each(|row| out.write_all((row.iter().join(" ") + "\n").as_bytes()))
}
