//! Tables, for people or as JSON.

use serde_json::Value;

use crate::{failure::Result, terminal::print_line};

/// The option of every command that prints a table.
#[derive(clap::Args, Clone, Copy)]
pub struct Format {
    /// Print JSON: an array with one object for each row
    #[arg(long)]
    pub json: bool,
}

/// A cell for a number, rounded to so many decimals.
pub fn rounded(number: f64, decimals: usize) -> Value {
    format!("{number:.decimals$}").parse::<f64>().ok().into()
}

/// Rows of `N` cells. A column's name is both its heading and its JSON key.
pub struct Table<const N: usize> {
    columns: [&'static str; N],
    rows: Vec<[Value; N]>,
}

impl<const N: usize> Table<N> {
    pub fn new(columns: [&'static str; N]) -> Self {
        Self { columns, rows: Vec::new() }
    }

    /// Adds a row. Numbers, strings and options all become cells through `into()`.
    pub fn push(&mut self, row: [Value; N]) {
        self.rows.push(row);
    }

    pub fn print(&self, format: Format) -> Result {
        print_line(if format.json { self.json() } else { self.text() })
    }

    /// The rows as one cell, for JSON that nests a table in another.
    pub fn nested(&self) -> Value {
        let object = |row: &[Value; N]| Value::from_iter(self.columns.into_iter().zip(row.clone()));
        self.rows.iter().map(object).collect()
    }

    /// One object to a line, with its keys in the columns' order.
    fn json(&self) -> String {
        let object = |row: &[Value; N]| {
            let member = |(&name, cell)| format!("{}: {cell}", Value::from(name));
            let members: Vec<_> = self.columns.iter().zip(row).map(member).collect();
            format!("\n  {{{}}}", members.join(", "))
        };
        format!("[{}\n]", self.rows.iter().map(object).collect::<Vec<_>>().join(","))
    }

    /// Aligned columns: numbers to the right with their points in line, words to the left.
    fn text(&self) -> String {
        let decimals: [usize; N] = std::array::from_fn(|column| {
            let fractions = self.rows.iter().map(|row| &row[column]).filter(|cell| cell.is_f64());
            let digits =
                |cell: &Value| cell.to_string().split_once('.').map(|(_, tail)| tail.len());
            fractions.filter_map(digits).max().unwrap_or(0)
        });
        let cell_text = |cell: &Value, decimals: usize| match (cell, cell.as_f64()) {
            (Value::Null, _) => "-".to_owned(),
            (Value::String(text), _) => text.clone(),
            (_, Some(number)) if cell.is_f64() => format!("{number:.decimals$}"),
            _ => cell.to_string(),
        };
        let mut lines = vec![self.columns.map(String::from)];
        let line = |row: &[Value; N]| std::array::from_fn(|i| cell_text(&row[i], decimals[i]));
        lines.extend(self.rows.iter().map(line));
        for column in 0..N {
            let width = lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
            let is_numeric = self.rows.iter().any(|row| row[column].is_number());
            for cell in lines.iter_mut().map(|line| &mut line[column]) {
                *cell =
                    if is_numeric { format!("{cell:>width$}") } else { format!("{cell:width$}") };
            }
        }
        let lines: Vec<_> =
            lines.iter().map(|line| line.join("  ").trim_end().to_owned()).collect();
        lines.join("\n")
    }
}
