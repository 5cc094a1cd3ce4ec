//! Tells a matrix's rows from what people save around them: titles, a header, an index and notes.

use std::collections::BTreeSet;

use csv::StringRecord;
use itertools::Itertools;
use lgs_analysis::study::audit::Notation;

use super::{
    cells,
    entry::{Entry, Symbols, quoted},
    records::Checked,
};

/// No matrix has narrower rows, since `m` and `n` are at least 3.
const NARROWEST: usize = 9;

/// Labels are told apart by this many characters.
const LONGEST_LABEL: usize = 256;

/// What a file may hold.
#[derive(Clone, Copy)]
pub struct Bounds<'a> {
    /// Entries are below this.
    pub q: usize,
    pub rows: usize,
    pub columns: usize,
    /// The entries in all.
    pub entries: usize,
    /// Whether a row may have so many entries. One with a cell more starts with its label.
    pub fits: &'a dyn Fn(usize) -> bool,
}

pub struct Table<'a, F> {
    bounds: Bounds<'a>,
    take: F,
    symbols: Symbols,
    delimiter: Option<u8>,
    rows: usize,
    /// The first row's entries and line.
    first_row: Option<(usize, usize)>,
    /// The labels so far, if the rows have them.
    index: Option<BTreeSet<String>>,
    /// The cells of the widest record that was no row, and why it was none. The first row clears it.
    passed_over: Option<(usize, String)>,
    has_header: bool,
    /// Each row's first entry. In a large field, an index can pass for entries.
    first_column: Vec<u8>,
}

impl<'a, F: FnMut(&[u8], usize) -> Checked> Table<'a, F> {
    pub fn new(bounds: Bounds<'a>, take: F) -> Self {
        Self {
            bounds,
            take,
            symbols: Symbols::new(bounds.q),
            delimiter: None,
            rows: 0,
            first_row: None,
            index: None,
            passed_over: None,
            has_header: false,
            first_column: Vec::new(),
        }
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn passed_over(&mut self) -> Option<String> {
        self.passed_over.take().map(|(_, why)| why)
    }

    pub fn push(&mut self, text: &str, line: usize) -> Checked {
        let declared = text.trim_matches(['"', ' ']).as_bytes().strip_prefix(b"sep=");
        if let (Some(&[delimiter, ..]), None) = (declared, self.first_row) {
            self.delimiter = Some(delimiter).filter(u8::is_ascii);
            return Ok(());
        }
        // A rule, as under a Markdown header or between Sage's blocks, or a row of empty cells.
        if text.chars().all(|c| c.is_whitespace() || "-+=:|,;\"".contains(c)) {
            return Ok(());
        }
        let cells = cells::split(text, self.delimiter);
        if cells.is_empty() {
            return Ok(());
        }
        if !self.is_row(text, &cells) {
            if self.passed_over.as_ref().is_none_or(|(widest, _)| *widest < cells.len()) {
                self.passed_over = Some((cells.len(), self.why_no_row(&cells, line)));
            }
            return Ok(());
        }
        match self.passed_over.take() {
            Some((widest, _)) if self.first_row.is_none() => {
                self.has_header = widest + 1 >= cells.len();
            }
            // Only notes below the last row are passed over.
            Some((_, why)) => return Err(why),
            None => {}
        }
        self.push_row(&cells, line).map_err(|message| {
            let has_gap = [",,", ";;", "\t\t"].iter().any(|gap| text.contains(gap));
            let hint =
                if has_gap || text.starts_with([',', ';']) { "; a cell is empty" } else { "" };
            format!("line {line}: {message}{hint}")
        })
    }

    fn is_row(&self, text: &str, cells: &StringRecord) -> bool {
        // Labels such as `x1, x2, …` differ, where a generator has one name.
        let mut generator = None;
        let mut is_entry = |cell: &str| match Entry::parse(cell) {
            Some(Entry::Polynomial(name, _)) => generator.get_or_insert(name.to_owned()) == name,
            entry => entry.is_some(),
        };
        match self.first_row {
            Some((width, _)) if width > 1 && 2 * cells.len() > width => true,
            Some(_) => cells.iter().skip((cells.len() > 1).into()).all(is_entry),
            None if cells.len() < NARROWEST && !(self.bounds.fits)(1) => false,
            // The header that pandas gives a column.
            None if text.trim_end() == ",0" => false,
            None => {
                2 * cells.iter().filter(|cell| is_entry(cell)).count() > cells.len()
                    && !numbers_columns(cells)
            }
        }
    }

    fn why_no_row(&self, cells: &StringRecord, line: usize) -> String {
        let mut symbols = Symbols::new(self.bounds.q);
        match cells.iter().find_position(|cell| symbols.read(cell).is_none()) {
            Some((at, cell)) => format!("line {line}: entry {} is {}", at + 1, symbols.fault(cell)),
            None => format!("line {line}: this row has {} entries", cells.len()),
        }
    }

    fn push_row(&mut self, cells: &StringRecord, line: usize) -> Checked {
        let Bounds { rows, columns, fits, .. } = self.bounds;
        if self.first_row.is_none() && !fits(cells.len()) && fits(cells.len() - 1) {
            self.index = Some(BTreeSet::new());
        }
        let mut row = Vec::with_capacity(cells.len());
        for cell in cells.iter().skip(self.index.is_some().into()) {
            let symbol = self.symbols.read(cell);
            let fault = || format!("entry {} is {}", row.len() + 1, self.symbols.fault(cell));
            row.push(symbol.ok_or_else(fault)?);
        }
        self.rows += 1;
        let (width, first_line) = *self.first_row.get_or_insert((row.len(), line));
        if row.len() > columns {
            return Err(format!("this row has more than {columns} entries"));
        }
        if row.len() != width {
            let (number, length) = (self.rows, row.len());
            let first = format!("the first, on line {first_line}, has {width}");
            return Err(format!("row {number} has {length} entries, and {first}"));
        }
        let label = || cells[0].chars().take(LONGEST_LABEL).collect();
        if self.index.as_mut().is_some_and(|labels| !labels.insert(label())) {
            return Err(format!("{}: it has {} twice", one_too_many(width), quoted(&cells[0])));
        }
        if self.rows > rows {
            return Err(format!("too large: the limit is {rows} rows"));
        }
        self.first_column.extend(row.first());
        (self.take)(&row, line)
    }

    pub fn finish(mut self) -> Checked<Notation> {
        let Some((width, line)) = self.first_row else {
            return Err(self
                .passed_over()
                .map_or("the file is empty: it has no entries".into(), |why| {
                    format!("the file has no row of a matrix; {why}")
                }));
        };
        let is_symbol = |label: &String| Symbols::new(self.bounds.q).read(label).is_some();
        if !self.has_header && self.index.is_some_and(|labels| labels.iter().all(is_symbol)) {
            return Err(format!("line {line}: {}: it has no header", one_too_many(width)));
        }
        let counts_up = self.first_column.windows(2).all(|it| it[0].checked_add(1) == Some(it[1]));
        if counts_up && width > 1 && self.rows >= NARROWEST {
            let short = width - 1;
            return Err(format!(
                "line {line}: the first column is an index, which leaves {short} entries to a row"
            ));
        }
        Ok(self.symbols.notation)
    }
}

fn one_too_many(width: usize) -> String {
    format!("this row has {} entries, not {width}, and the first column is no index", width + 1)
}

/// Whether the cells count up, as pandas's header does. The first may name the index.
fn numbers_columns(cells: &StringRecord) -> bool {
    let numbers = cells.iter().skip(1).map(|cell| cell.parse::<f64>().unwrap_or(f64::NAN));
    cells.len() >= NARROWEST && numbers.tuple_windows().all(|(a, b)| a + 1.0 == b)
}
