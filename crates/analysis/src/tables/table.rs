//! Rows of cells.

use serde_json::Value;

/// Rows of `N` cells. A column's name is both its heading and its JSON key.
#[derive(Clone, Debug, PartialEq)]
pub struct Table<const N: usize> {
    /// The columns' names.
    pub columns: [&'static str; N],
    /// The rows. Numbers, strings and options all become cells through `into()`.
    pub rows: Vec<[Value; N]>,
}

impl<const N: usize> Table<N> {
    /// A table with no rows.
    pub fn new(columns: [&'static str; N]) -> Self {
        Self { columns, rows: Vec::new() }
    }

    /// Adds a row.
    pub fn push(&mut self, row: [Value; N]) {
        self.rows.push(row);
    }

    /// The rows as one cell, for JSON that nests a table in another.
    pub(super) fn nested(&self) -> Value {
        let object = |row: &[Value; N]| Value::from_iter(self.columns.into_iter().zip(row.clone()));
        self.rows.iter().map(object).collect()
    }
}

/// A cell for a number, rounded to so many decimals.
pub fn rounded(number: f64, decimals: usize) -> Value {
    format!("{number:.decimals$}").parse::<f64>().ok().into()
}
