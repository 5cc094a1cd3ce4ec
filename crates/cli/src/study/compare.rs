//! `lgs params --compare`.

use lgs_analysis::estimate::published::{COMPARISONS, Comparison};

use crate::{
    failure::Result,
    table::{Format, Table, rounded},
    terminal::print_line,
};

pub fn run(format: Format) -> Result {
    if format.json {
        return table(&COMPARISONS).print(format);
    }
    for comparison in COMPARISONS {
        table(&[comparison]).print(format)?;
        print_line("")?;
    }
    print_line("Other schemes' sizes are those in arXiv:2604.18282. The LGS sets are broken.")
}

fn table(comparisons: &[Comparison]) -> Table<5> {
    let mut table = Table::new(["claimed_bits", "scheme", "set", "pk_kB", "ct"]);
    for comparison in comparisons {
        for row in comparison.rows() {
            table.push([
                comparison.claimed_bits.into(),
                row.scheme.into(),
                row.set.into(),
                rounded(row.public_key_kilobytes, 2),
                row.ciphertext_bytes.into(),
            ]);
        }
    }
    table
}
