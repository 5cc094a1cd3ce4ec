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

    /// One object to a line, with its keys in the columns' order.
    fn json(&self) -> String {
        let object = |row: &[Value; N]| {
            let member = |(&name, cell)| format!("{}: {cell}", Value::from(name));
            let members: Vec<_> = self.columns.iter().zip(row).map(member).collect();
            format!("\n  {{{}}}", members.join(", "))
        };
        format!("[{}\n]", self.rows.iter().map(object).collect::<Vec<_>>().join(","))
    }

    /// Aligned columns: numbers to the right, words to the left.
    fn text(&self) -> String {
        let cell_text = |cell: &Value| match cell {
            Value::Null => "-".to_owned(),
            Value::String(text) => text.clone(),
            other => other.to_string(),
        };
        let mut lines = vec![self.columns.map(String::from)];
        lines.extend(self.rows.iter().map(|row| row.each_ref().map(cell_text)));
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
