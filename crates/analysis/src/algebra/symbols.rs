//! The multiplication tables of the base fields.

use std::{array, sync::LazyLock};

use super::Matrix;

type Table = [[u8; 16]; 16];

/// The table whose entry `[a][b]` is `a·b` in `F_q`.
pub fn symbol_products(q: usize) -> &'static Table {
    static TABLES: LazyLock<[Table; 4]> = LazyLock::new(|| [2, 4, 8, 16].map(table));
    &TABLES[q.ilog2() as usize - 1]
}

/// The library's product of the column of all symbols and their row.
fn table(q: usize) -> Table {
    let symbols = Matrix::from_fn(q, 1, q, |_, symbol| symbol as u8);
    let products = &symbols.transpose() * &symbols;
    array::from_fn(|a| array::from_fn(|b| products.get(a % q, b % q)))
}
