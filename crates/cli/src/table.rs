//! Tables, for people or as JSON.

use std::mem;

use comfy_table::{CellAlignment, presets::NOTHING};
use lgs_analysis::tables::Table;
use serde_json::Value;

use crate::{
    failure::Result,
    terminal::{escaped, is_control, print_line, without_keys},
};

/// The option of every command that prints a table.
#[derive(clap::Args, Clone, Copy)]
pub struct Format {
    /// Print JSON: an array with one object for each row
    #[arg(long)]
    pub json: bool,
}

impl Format {
    pub fn print<const N: usize>(self, table: &Table<N>) -> Result {
        print_line(self.render(table))
    }

    pub fn render<const N: usize>(self, table: &Table<N>) -> String {
        let mut table = table.clone();
        for cell in table.rows.iter_mut().flatten() {
            if let Value::String(text) = cell {
                *text = without_keys(mem::take(text));
            }
        }
        if self.json { json(&table) } else { text(&table) }
    }
}

/// One object to a line, with its keys in the columns' order.
fn json<const N: usize>(Table { columns, rows }: &Table<N>) -> String {
    let object = |row: &[Value; N]| {
        let member = |(&name, cell)| format!("{}: {cell}", Value::from(name));
        let members: Vec<_> = columns.iter().zip(row).map(member).collect();
        format!("\n  {{{}}}", members.join(", "))
    };
    let text = format!("[{}\n]", rows.iter().map(object).collect::<Vec<_>>().join(","));
    // JSON itself demands escapes only below U+0020.
    let escape = |c| match c {
        '\u{7F}'.. if is_control(c) => format!("\\u{:04x}", u32::from(c)),
        _ => c.into(),
    };
    text.chars().map(escape).collect()
}

/// Aligned columns: numbers to the right with their points in line, text to the left.
fn text<const N: usize>(Table { columns, rows }: &Table<N>) -> String {
    let decimals: [usize; N] = std::array::from_fn(|column| {
        let fractions = rows.iter().map(|row| &row[column]).filter(|cell| cell.is_f64());
        let digits = |cell: &Value| cell.to_string().split_once('.').map(|(_, tail)| tail.len());
        fractions.filter_map(digits).max().unwrap_or(0)
    });
    let cell_text = |cell: &Value, decimals: usize| match (cell, cell.as_f64()) {
        (Value::Null, _) => "-".to_owned(),
        (&Value::Bool(is), _) => if is { "yes" } else { "no" }.to_owned(),
        (Value::String(text), _) => escaped(text),
        (_, Some(number)) if cell.is_f64() => format!("{number:.decimals$}"),
        _ => cell.to_string(),
    };
    let mut table = comfy_table::Table::new();
    table.load_style(NOTHING).set_header(*columns);
    for row in rows {
        table.add_row(row.iter().zip(decimals).map(|(cell, places)| cell_text(cell, places)));
    }
    for column in table.column_iter_mut() {
        column.set_padding((0, 2));
        if rows.iter().any(|row| row[column.index].is_number()) {
            column.set_cell_alignment(CellAlignment::Right);
        }
    }
    table.trim_fmt()
}
