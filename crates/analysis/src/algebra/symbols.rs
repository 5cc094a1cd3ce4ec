//! The multiplication tables of the base fields.

type Table = [[u8; 16]; 16];

static TABLES: [Table; 4] = [table(1), table(2), table(3), table(4)];

/// The table whose entry `[a][b]` is `a·b` in `F_q`.
pub fn symbol_products(q: usize) -> &'static Table {
    &TABLES[q.ilog2() as usize - 1]
}

/// Horner's rule on the bits of `b`, with `w^e = w + 1`.
const fn table(e: usize) -> Table {
    let (mut table, mut index) = ([[0; 16]; 16], 0);
    while index < 1 << (2 * e) {
        let (a, b) = (index >> e, index & ((1 << e) - 1));
        let doubled = table[a][b >> 1] << 1;
        let reduced = if doubled >> e == 1 { doubled ^ (1 << e | 3) } else { doubled };
        table[a][b] = reduced ^ (a * (b & 1)) as u8;
        index += 1;
    }
    table
}
